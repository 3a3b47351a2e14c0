# 'loadcase serve' offers this as graded work, because it has an online block.
title: Homework 1
online:
  attempts: 3
  solutions: after_attempts
problems:
  - template: power-shaft-stress
  - template: simple-beam-point-loads
    hand_marked:
      - {name: diagrams, ask: Draw the shear and moment diagrams., points: 4, grids: true}
