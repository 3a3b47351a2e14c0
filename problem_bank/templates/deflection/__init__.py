"""Slopes and deflections of statically determinate beams."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Deflection of beams", order=850)
LEVELS = {
    "deflection-by-superposition": "basic",
    "moment-area-stepped-beam": "advanced",
}
