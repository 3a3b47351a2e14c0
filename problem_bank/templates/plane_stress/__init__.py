"""Stress and strain at a point, in two dimensions."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Plane stress and strain", order=600)
LEVELS = {
    "plane-stress-hookes-law": "basic",
    "principal-stresses-mohr-circle": "basic",
    "stress-on-inclined-plane": "basic",
}
