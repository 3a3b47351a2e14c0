"""Theories of failure under combined stress."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Theories of failure", order=800)
LEVELS = {
    "failure-factor-of-safety": "basic",
    "bolt-diameter-failure-theories": "advanced",
}
