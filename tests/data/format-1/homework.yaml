title: Homework 1
online:
  due: 2999-01-02 12:00 UTC
  attempts: 3
problems:
  - template: shaft-diameter-for-torque
    points: 2
  - template: overhang-beam-point-loads
    points: 2
    parts: [reaction_1, reaction_2]
