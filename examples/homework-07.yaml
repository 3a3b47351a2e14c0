title: "Homework 07: shear stress in beams"
problems:
  - template: simple-section-shear
  - template: i-section-shear
  - template: tee-section-shear
  - template: web-shear-share-and-flow
online:
  attempts: 3
  solutions: after_attempts
