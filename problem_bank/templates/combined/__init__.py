"""Axial load, bending and torsion acting together."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Combined loads", order=700)
LEVELS = {
    "shaft-bending-torsion-stresses": "basic",
    "beam-point-principal-stresses": "advanced",
    "bent-pipe-stress-element": "advanced",
    "biaxial-eccentric-load-and-kern": "advanced",
    "flywheel-shaft-stresses": "advanced",
    "rectangular-post-combined-loads": "advanced",
    "two-plane-pulley-shaft": "advanced",
}
