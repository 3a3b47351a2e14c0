title: "Homework 03: compound shafts"
problems:
  - template: multi-torque-shaft-twist
  - template: stepped-shaft-allowable-torque
  - template: composite-shaft-torque-sharing
  - template: fixed-fixed-shaft
online:
  attempts: 3
  solutions: after_attempts
