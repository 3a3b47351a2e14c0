title: "Homework 02: shafts that transmit power"
problems:
  - template: power-torque-speed
  - template: power-shaft-stress
  - template: gear-shaft-power-takeoff
  - template: shaft-strength-and-stiffness-design
online:
  attempts: 3
  solutions: after_attempts
