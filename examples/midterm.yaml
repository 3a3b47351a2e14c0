title: Mechanics of Materials, Midterm
instructions: |
  Time allowed: 90 minutes. You may use a calculator. Answer every problem.
cover: true
formula_sheet: true
spares: 2
problems:
  - template: shaft-diameter-for-torque
    points: 6
    options: {section: hollow}
  - pick: 1
    from: [stepped-shaft-allowable-torque, composite-shaft-allowable-torque]
    points: 10
  - template: overhang-beam-point-loads
    points: 14
    drawings:
      - {kind: shear-and-moment, points: 5}
  - template: cantilever-mixed-loads
    points: 10
