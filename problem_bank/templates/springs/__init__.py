"""Helical springs and leaf springs."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Springs", order=1200)
LEVELS = {
    "close-coiled-helical-spring": "basic",
}
