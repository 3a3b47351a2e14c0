"""Average stress and strain in bars, and in the pins, bolts and glue that join them."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Stress, strain and connections", order=50)
LEVELS = {
    "distorted-plate-strain": "basic",
    "glued-splice-and-notch-shear": "basic",
    "punching-shear": "basic",
    "stepped-bar-normal-stress": "basic",
    "two-member-bracket-stress": "basic",
    "pin-shear-and-bearing": "advanced",
    "truss-member-stress": "advanced",
}
