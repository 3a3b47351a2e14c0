title: Frozen final
seed: format-2
date: 12 March 2031
answer_sheet: true
pass_mark: 40%
outcomes:
  CO1: Find the stress in a rod.
  CO2: Find a beam's reactions.
sittings:
  resit: {title: Frozen resit, date: 20 August 2031, counts: capped}
problems:
  - {template: bar-on-two-rods, points: 4, outcomes: [CO1], level: apply}
  - answer_any: 1
    heading: Part B
    points: 6
    outcomes: [CO2]
    from:
      - {template: 425, parts: [reaction_1, reaction_2]}
      - {template: 425, id: second-beam, parts: [reaction_1, reaction_2]}
