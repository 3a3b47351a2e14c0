# A problem of your own. Copy this file, change the id, and check it with 'loadcase audit ID'.
id: hanging-rod
title: Stress and extension of a hanging rod

# Each student gets their own numbers.
givens:
  load: {symbol: P, min: 10, max: 40, step: 1, unit: kN}
  length: {symbol: L, min: 1.5, max: 4, step: 0.25, unit: m}
  diameter: {symbol: d, min: 14, max: 30, step: 2, unit: mm}
  modulus: {symbol: E, value: 200, unit: GPa}

# A draw that fails this is made again.
conditions: [σ < 250 MPa]

statement: >
  A solid round steel rod, {{ length }} long and {{ diameter }} in diameter, hangs from a rigid ceiling
  and carries a load of {{ load }}. Neglect its own weight, and take {{ modulus | equation }}.

# The key, the worked solution, follow-through and feedback all come from these. Units are converted for you.
steps:
  area:
    symbol: A
    formula: pi*d^2/4
    unit: mm^2
    why: The section is a circle.
    # Slips are optional. A student who makes one is shown its feedback.
    slips:
      diameter-as-radius:
        formula: pi*d^2
        feedback: The diameter was used in $πr^2$. The area is $πd^2/4$.
  stress:
    symbol: σ
    formula: P/A
    unit: MPa
    why: The load spreads evenly over it.
    ask: Find the tensile stress.
  extension:
    symbol: δ
    formula: σ*L/E
    unit: mm
    why: By Hooke's law the strain is $σ/E$, and it acts along the whole length.
    ask: Find the extension of the rod.
