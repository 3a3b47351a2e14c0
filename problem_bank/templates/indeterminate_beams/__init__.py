"""Beams with more supports than statics can solve for."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Indeterminate beams", order=870)
LEVELS = {
    "propped-cantilever-reactions": "basic",
    "beam-with-elastic-prop": "advanced",
    "continuous-two-span-beam": "advanced",
}
