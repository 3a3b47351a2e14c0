title: "Homework 05: beams with distributed loads"
problems:
  - template: load-shear-moment-relations
  - template: cantilever-mixed-loads
  - template: overhang-beam-mixed-loads
  - template: simple-beam-trapezoidal-load
online:
  attempts: 3
  solutions: after_attempts
