"""Bars that are built in at A and loaded at their free end: bent in their plane, bent out of it, or curved."""

from problem_bank import Figure, Term
from problem_bank.drawing.geometry import Point, polar

_SIZE = 120.0


def _loaded(figure: Figure, tip: Point, load: Term, letters: dict[str, tuple[Point, float]]) -> Figure:
    figure.arrow((tip[0], tip[1] + 36), (tip[0], tip[1] + 3), weight="thick")
    figure.label((tip[0], tip[1] + 30), load, "right", gap=5)
    for letter, (point, side) in letters.items():
        figure.label(point, f"${letter}$", side, gap=6)
    return figure


def bent_bar(post: Term, arm: Term, load: Term) -> Figure:
    """An upright of height `post`, built in at its foot, with a level `arm` that carries a downward `load`."""
    h, a = (_SIZE * size.value / max(post.value, arm.value) for size in (post, arm))
    figure = Figure(
        f"A post AB, {post} high and built in at A, has an arm BC, {arm} to the right, with {load} down at C."
    )
    figure.shape([(-3, 0), (-3, h + 3), (a, h + 3), (a, h - 3), (3, h - 3), (3, 0)], fill="light")
    figure.ground((-18, 0), (18, 0))
    figure.vertical_dimension((-18, 0), (-3, h), post, x=-34)
    figure.horizontal_dimension((0, h + 3), (a, h + 36), arm, y=h + 46)
    return _loaded(figure, (a, h), load, {"A": ((3, 2), 40), "B": ((3, h - 3), -45), "C": ((a, h), 0)})


def crank(shaft: Term, arm: Term, load: Term) -> Figure:
    """A level bar of length `shaft` in an oblique view, with an `arm` square to it that carries a downward `load`."""
    L, a = (1.3 * _SIZE * size.value / max(shaft.value, arm.value) for size in (shaft, arm))
    tip = polar((L, 0), 0.65 * a, -40)
    figure = Figure(
        f"A level bar AB, {shaft} long and built in at A, has a level arm BC, {arm} long and square to it, with "
        f"{load} down at C."
    )
    figure.shape([(-14, 32), (14, 9), (14, -32), (-14, -9)], fill="mid")
    figure.shape([(0, 3), (L + 1, 3), polar(tip, 3, 50), polar(tip, -3, 50), (L - 1, -3), (0, -3)], fill="light")
    figure.horizontal_dimension((0, 22), (L, 3), shaft, y=36)
    figure.dimension((L, 0), tip, arm, offset=-16)
    return _loaded(figure, tip, load, {"A": ((14, -3), -40), "B": ((L, 3), 30), "C": (tip, -20)})


def quarter_ring(radius: Term, load: Term) -> Figure:
    """A quarter ring of this `radius`, built in at its foot, with a downward `load` at its free end."""
    R, angles = 0.8 * _SIZE, range(90, 181, 3)
    figure = Figure(
        f"A quarter ring of radius {radius} rises from A, where it is built in, and curves right to C, with {load} "
        "down at C."
    )
    edges = [polar((0, 0), R + 3, a) for a in angles] + [polar((0, 0), R - 3, a) for a in reversed(angles)]
    figure.shape(edges, fill="light")
    figure.ground((-R - 18, 0), (-R + 18, 0))
    figure.line((-R + 22, 0), (0, 0), (0, R - 6), weight="thin", dash="centre")
    figure.arrow((0, 0), polar((0, 0), R, 135), weight="thin")
    figure.label(polar((0, 0), R / 2, 135), radius, "below left")
    return _loaded(figure, (0, R), load, {"A": ((-R - 3, 2), 140), "C": ((0, R), 0)})
