"""The envelopes of the theories of failure in plane stress, to scale: a state inside one is safe by that theory."""

import math
from collections.abc import Mapping
from itertools import combinations
from typing import NamedTuple

from problem_bank.drawing.figure import Dash, Figure, Point, Weight, polar
from problem_bank.drawing.labels import spoken
from problem_bank.quantities.terms import Term

_YIELD = 76.0
_ELLIPSE_STEP = 3
_KEY_LINE = 30.0
_KEY_SPACING = 14.0


class _Style(NamedTuple):
    shape: str
    weight: Weight
    dash: Dash


# Tresca's hexagon shares four sides with Rankine's square, so it is the heavy broken line over the light solid one.
_STYLES = {
    "rankine": _Style("a square", "thin", "solid"),
    "tresca": _Style("a hexagon", "thick", "dashed"),
    "st_venant": _Style("a rhombus", "normal", "centre"),
    "haigh": _Style("an ellipse that passes inside the point (σ_Y, σ_Y)", "thin", "dashed"),
    "von_mises": _Style("an ellipse that passes through the point (σ_Y, σ_Y)", "thick", "solid"),
}


def envelope(theory: str, poisson_ratio: float) -> list[Point]:
    """Points (σ_1, σ_2) in order round the envelope, as multiples of the yield stress."""
    nu = poisson_ratio
    if theory in ("haigh", "von_mises"):
        cross = 2 * nu if theory == "haigh" else 1
        rays = [polar((0, 0), 1, angle) for angle in range(0, 360, _ELLIPSE_STEP)]
        return [(a / math.sqrt(1 - cross * a * b), b / math.sqrt(1 - cross * a * b)) for a, b in rays]
    # Each pair (p, q) is the limit |pσ_1 + qσ_2| ≤ σ_Y. The last of Saint-Venant's is the strain out of the plane.
    limits: dict[str, list[Point]] = {
        "rankine": [(1, 0), (0, 1)],
        "tresca": [(1, 0), (0, 1), (1, -1)],
        "st_venant": [(1, -nu), (-nu, 1), (nu, nu)],
    }
    sides = [(sign * p, sign * q) for p, q in limits[theory] for sign in (1, -1)]
    meetings = [
        ((s - q) / (p * s - q * r), (p - r) / (p * s - q * r))
        for (p, q), (r, s) in combinations(sides, 2)
        if p * s != q * r
    ]
    corners = [(a, b) for a, b in meetings if all(p * a + q * b < 1 + 1e-9 for p, q in sides)]
    return sorted(corners, key=lambda corner: math.atan2(corner[1], corner[0]))


def failure_envelopes(
    names: Mapping[str, str], yield_stress: Term, poisson_ratio: Term | None, state: tuple[Term, Term] | None = None
) -> Figure:
    """The envelopes of a material with this `yield_stress` and `poisson_ratio`, and any `state` (σ_1, σ_2).

    `names` gives the theories to draw, by key, and what to call each.
    """
    curves = {theory: envelope(theory, 0 if poisson_ratio is None else poisson_ratio.value) for theory in names}
    shapes = "; ".join(f"{spoken(name)} is {_STYLES[theory].shape}" for theory, name in names.items())
    figure = Figure(
        f"Failure envelopes on axes of σ_1 and σ_2, each cutting both axes at plus and minus "
        f"{spoken(yield_stress)}: {shapes}."
    )
    ratios = [stress.value / yield_stress.value for stress in state or ()]
    furthest = max(abs(a) for curve in curves.values() for a, _ in curve)
    # A state far outside the envelopes shrinks them, so that it stays on the page.
    scale = _YIELD / max([1, *(abs(ratio) / 1.4 for ratio in ratios)])
    reach = scale * max([furthest, *map(abs, ratios)]) + 14
    for name, direction in (("$σ_1$", 0), ("$σ_2$", 90)):
        figure.arrow(polar((0, 0), 6 - reach, direction), polar((0, 0), reach, direction), weight="thin")
        figure.label(polar((0, 0), reach, direction), name, direction)
    for row, (theory, curve) in enumerate(curves.items()):
        _, weight, dash = _STYLES[theory]
        figure.shape([(scale * a, scale * b) for a, b in curve], fill="none", weight=weight, dash=dash)
        left, level = reach + 26, reach - 16 - row * _KEY_SPACING
        figure.line((left, level), (left + _KEY_LINE, level), weight=weight, dash=dash)
        figure.label((left + _KEY_LINE, level), names[theory], "right", gap=5)
    for direction, name, side in ((0, "$σ_Y$", -45), (90, "$σ_Y$", 135), (180, "$-σ_Y$", 135), (270, "$-σ_Y$", -45)):
        figure.label(polar((0, 0), scale, direction), name, side)
    if state:
        point = scale * ratios[0], scale * ratios[1]
        figure.line((0, 0), point, weight="thin")
        figure.dot(point, 2.4)
        text = f"({state[0].printed}, {state[1].printed})"
        figure.dot((reach + 26 + _KEY_LINE / 2, -30), 2.4)
        figure.label((reach + 26 + _KEY_LINE, -30), text, "right", gap=5)
        figure.description += f" A dot marks the state {spoken(text)}."
    return figure


def brittle_envelope(tension: Term, compression: Term, first: Term, second: Term, *, is_modified: bool) -> Figure:
    """Coulomb-Mohr's envelope, unless it `is_modified`, for these strengths in `tension` and `compression`.

    It marks the point of the principal stresses `first` and `second`.
    """
    figure = Figure(
        f"The envelope of fracture, from {tension} in tension to {compression} in compression, and the stresses "
        f"{first} and {second}."
    )
    scale = 100 / max(compression.value, abs(first.value), abs(second.value))
    t, c, point = scale * tension.value, scale * compression.value, (scale * first.value, scale * second.value)
    knee = -t if is_modified else 0
    figure.shape([(t, t), (knee, t), (-c, 0), (-c, -c), (0, -c), (t, knee)], fill="light")
    for tip, tail, name, side in (((t + 24, 0), (-c - 10, 0), "$σ_1$", 0), ((0, t + 24), (0, -c - 10), "$σ_2$", 90)):
        figure.arrow(tail, tip, weight="thin")
        figure.label(tip, name, side)
    figure.line((0, 0), point, dash="dashed")
    figure.dot(point, 2.2)
    return figure
