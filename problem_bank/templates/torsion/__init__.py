"""Torsion of round shafts."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Torsion", order=200)
LEVELS = {
    "power-shaft-stress": "basic",
    "power-torque-speed": "basic",
    "shaft-diameter-for-torque": "basic",
    "shaft-stress-and-twist": "basic",
    "shaft-stress-at-radius": "basic",
    "torsional-stiffness": "basic",
    "composite-shaft-allowable-torque": "advanced",
    "distributed-torque-shaft": "advanced",
    "elasto-plastic-torsion": "advanced",
    "geared-shaft-pair": "advanced",
    "tapered-shaft-twist": "advanced",
}
