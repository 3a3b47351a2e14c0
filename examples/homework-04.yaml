title: "Homework 04: beams with point loads"
problems:
  - template: beam-determinacy
  - template: simple-beam-point-loads
  - template: overhang-beam-point-loads
  - template: beam-with-couple
online:
  attempts: 3
  solutions: after_attempts
