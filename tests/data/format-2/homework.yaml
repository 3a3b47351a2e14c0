title: Homework 1
online:
  due: 2999-01-02 12:00 UTC
  attempts: 3
problems:
  - {template: bar-on-two-rods, points: 2}
  - {template: 425, points: 2, parts: [reaction_1, reaction_2]}
