title: Frozen exam
seed: format-1
tolerance: 2%
follow_through_credit: 50%
slip_credit: 25%
spares: 1
problems:
  - template: 305
    points: 4
    givens:
      torque: {min: 8, max: 16, step: 0.5, unit: kN*m}
    parts:
      diameter: {points: 3, tolerance: 1 mm}
  - template: 425
    points: 6
    parts: [reaction_1, reaction_2]
    hand_marked: [{name: sketch, ask: Sketch the diagrams., points: 2, grids: true}]
  - template: hanging-rod
    parts:
      extension: {multiple_choice: true}
