"""Shear stresses in beams."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Shear stress in beams", order=500)
LEVELS = {
    "simple-section-shear": "basic",
    "bolted-cover-plate-spacing": "advanced",
    "shear-centre-open-section": "advanced",
    "thin-walled-flange-shear-flow": "advanced",
    "web-shear-share-and-flow": "advanced",
}
