title: "Homework 08: plane stress"
problems:
  - template: stress-on-inclined-plane
  - template: principal-stresses-mohr-circle
  - template: plane-stress-hookes-law
  - template: principal-strains
online:
  attempts: 3
  solutions: after_attempts
