id: bar-on-two-rods
title: Rigid bar on two rods
givens:
  load: {symbol: P, min: 20, max: 60, step: 2, unit: kN}
  span: {symbol: L, values: [2, 2.5, 3], unit: m}
  position: {symbol: a, min: 0.4, max: 0.9, step: 0.1, unit: m}
  diameter: {symbol: d, min: 12, max: 20, step: 2, unit: mm}
statement: >
  A rigid bar {{ span }} long hangs from rods A and B, each {{ diameter }} in diameter.
  It carries {{ load }} at {{ position }} from A.
steps:
  force_b: {symbol: F_B, formula: P*a/L, unit: kN, why: Take moments about A., ask: Find the force in rod B.}
  area: {symbol: A, formula: pi*d^2/4, unit: mm^2}
  stress_b: {symbol: σ_B, formula: F_B/A, unit: MPa, ask: Find the stress in rod B.}
