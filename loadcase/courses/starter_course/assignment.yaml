# yaml-language-server: $schema=assignment.schema.json
# Build it with:  loadcase build assignment.yaml --roster roster.csv --out homework-1
title: Homework 1
instructions: |
  Show your working.
units: si            # or us
tolerance: 1%

problems:
  # 'loadcase list' shows every template, and 'loadcase show ID' its options, givens and parts.
  - template: shaft-diameter-for-torque
    points: 4
    options:
      section: hollow
    givens:
      torque: {min: 8, max: 16, step: 0.5, unit: kN*m}   # a narrower range
      allowable_twist: 3 deg                             # the same for everyone

  # A list of parts is all that is asked.
  - template: overhang-beam-point-loads
    parts: [reaction_1, reaction_2, max_sagging_moment]

  # One of your own, from templates/hanging_rod.yaml.
  - template: hanging-rod
