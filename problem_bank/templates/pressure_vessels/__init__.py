"""Cylinders and spheres under pressure."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Pressure vessels", order=650)
LEVELS = {
    "thin-cylinder-stresses": "basic",
    "thin-sphere-design": "basic",
    "thick-cylinder-lame": "advanced",
    "vessel-strain-and-volume-change": "advanced",
}
