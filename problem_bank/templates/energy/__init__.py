"""Strain energy, impact, and the movements that energy methods find."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Energy and impact", order=1100)
LEVELS = {
    "strain-energy-of-members": "basic",
    "castigliano-beam-or-frame": "advanced",
    "truss-deflection-unit-load": "advanced",
}
