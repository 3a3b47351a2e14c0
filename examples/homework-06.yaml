title: "Homework 06: bending stress"
problems:
  - template: bending-curvature
  - template: beam-bending-stress
  - template: asymmetric-section-bending
  - template: flitched-beam-side-plates
online:
  attempts: 3
  solutions: after_attempts
