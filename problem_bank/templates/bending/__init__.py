"""Bending stresses in beams."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Bending stress", order=400)
LEVELS = {
    "beam-bending-stress": "basic",
    "bending-curvature": "basic",
    "modulus-of-rupture": "basic",
    "allowable-beam-load": "advanced",
    "curved-bar-stress": "advanced",
    "overhanging-tee-beam-stresses": "advanced",
    "plastic-moment-and-shape-factor": "advanced",
    "reinforced-concrete-beam": "advanced",
    "tapered-cantilever-stress": "advanced",
    "unsymmetric-bending": "advanced",
}
