# 'loadcase serve' offers this as graded work, because it has an online block.
title: Homework 1
online:
  attempts: 3
  solutions: after_attempts
problems:
  - template: power-shaft-stress
  - template: simple-beam-point-loads
    drawings:
      - {kind: shear-and-moment, name: diagrams, points: 4}
