title: "Homework 01: axial load and uniform shafts"
problems:
  - template: restrained-bar-load-and-temperature
  - template: shaft-stress-and-twist
  - template: shaft-stress-at-radius
  - template: shaft-diameter-for-torque
online:
  attempts: 3
  solutions: after_attempts
