"""Centroids and second moments of area."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Properties of sections", order=350)
LEVELS = {
    "composite-section-properties": "basic",
    "product-of-inertia-principal-axes": "advanced",
}
