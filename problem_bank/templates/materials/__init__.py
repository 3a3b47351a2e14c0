"""What tests and elastic constants tell of a material."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Properties of materials", order=70)
LEVELS = {
    "poisson-lateral-change": "basic",
    "resilience-and-toughness": "basic",
    "shear-pad-deformation": "basic",
}
