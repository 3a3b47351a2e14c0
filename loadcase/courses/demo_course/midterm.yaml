title: Mechanics of Materials, Midterm
instructions: |
  Time allowed: 90 minutes. You may use a calculator. Answer every problem.
units: si
# So that the demo is the same everywhere. Leave the seed out of a real exam, and a secret one is made.
seed: demo
problems:
  - template: shaft-diameter-for-torque
    points: 4
  - template: shaft-strength-and-stiffness-design
    points: 8
  - template: overhang-beam-point-loads
    points: 12
  - template: allowable-beam-load
    points: 10
  - template: limiting-principal-stress
    points: 6
