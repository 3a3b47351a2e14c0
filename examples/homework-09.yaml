title: "Homework 09: combined loads"
problems:
  - template: eccentric-axial-load
  - template: shaft-bending-torsion-stresses
  - template: propeller-shaft-thrust-and-torque
  - template: flywheel-shaft-stresses
online:
  attempts: 3
  solutions: after_attempts
