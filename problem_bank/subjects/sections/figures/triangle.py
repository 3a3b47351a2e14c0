"""An isosceles triangular section, with its base level and its apex at the top."""

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.labels import spoken
from problem_bank.quantities.terms import Term

_HEIGHT = 80.0
_WIDTH = 120.0
_GAP = 26.0
_PEAK = 70.0


def triangle_figure(base: Term, depth: Term) -> Figure:
    """The section with this `base` and `depth`, dimensioned."""
    figure = Figure(f"Cross-section: isosceles triangle, apex up, {spoken(base)} wide and {spoken(depth)} deep.")
    half, top = _draw(figure, base, depth)
    figure.horizontal_dimension((-half, 0), (half, 0), base, y=-9, side="below")
    figure.vertical_dimension((half, 0), (0, top), depth, x=half + 12)
    return figure


def triangle_shear_distribution(base: Term, depth: Term, *, peak: Term, at_axis: Term) -> Figure:
    """The shear stress over a triangle of this `base` and `depth`: its `peak` at mid-depth, and that `at_axis`."""
    figure = Figure(
        f"The shear stress over the triangle is a parabola, zero at the apex and the base. It is "
        f"{spoken(peak)} at mid-depth and {spoken(at_axis)} at the neutral axis."
    )
    half, top = _draw(figure, base, depth)
    zero = half + _GAP

    def on_curve(share: float) -> tuple[float, float]:
        return zero + _PEAK * 4 * share * (1 - share), share * top

    figure.shape([on_curve(step / 32) for step in range(33)], fill="light")
    for share in (0, 1 / 2, 1):
        figure.line((half * (1 - share) + 2, share * top), on_curve(share), weight="thin", dash="dashed")
    figure.line((-half, top / 3), on_curve(1 / 3), weight="thin", dash="centre")
    figure.label((-half, top / 3), "NA", "left", gap=2)
    for share, stress, side in ((1 / 2, peak, 10), (1 / 3, at_axis, -25)):
        figure.dot(on_curve(share), 1.2)
        figure.leader(on_curve(share), stress, side, length=9)
    return figure


def _draw(figure: Figure, base: Term, depth: Term) -> tuple[float, float]:
    """Returns the half-width and the height as drawn."""
    scale = min(_HEIGHT / depth.value, _WIDTH / base.value)
    half, top = scale * base.value / 2, scale * depth.value
    figure.shape([(-half, 0), (half, 0), (0, top)], fill="light")
    return half, top
