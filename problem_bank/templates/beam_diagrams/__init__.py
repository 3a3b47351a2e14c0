"""Reactions, shear force and bending moment in statically determinate beams."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Shear force and bending moment", order=300)
LEVELS = {
    "beam-determinacy": "basic",
    "cantilever-mixed-loads": "basic",
    "overhang-beam-point-loads": "basic",
    "simple-beam-point-loads": "basic",
    "beam-on-distributed-reaction": "advanced",
    "general-beam": "advanced",
    "hinged-beam-diagrams": "advanced",
    "moving-loads-maximum-moment": "advanced",
    "simple-beam-trapezoidal-load": "advanced",
}
