"""Bars under axial load and changes of temperature."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Axial load", order=100)
LEVELS = {
    "free-expansion-and-shrink-fit": "basic",
    "stepped-bar-elongation": "basic",
    "misfit-post-under-rigid-cap": "advanced",
    "rigid-bar-on-three-rods": "advanced",
    "self-weight-and-distributed-axial-load": "advanced",
    "thermal-rigid-bar-and-rods": "advanced",
    "three-bar-concurrent-truss": "advanced",
}
