"""Thin-walled sections, which are measured between the middles of their walls."""

from problem_bank import Figure, Symbol, Term, Working
from problem_bank.drawing.labels import spoken
from problem_bank.subjects.bars import draw_member
from problem_bank.subjects.sections import second_moment_step
from problem_bank.subjects.sections.slips import PARALLEL_AXIS_OMITTED

_DEPTH = 100.0


def thin_second_moment(work: Working, b: Term, h: Term, t_f: Term, webs: Term, lip: Term | None = None) -> Symbol:
    """I of two flanges `b` wide, `t_f` thick and `h` apart, on webs whose thicknesses add up to `webs`.

    Each flange may have a `lip` of that length, as thick as itself. It is a standard quantity.
    """
    own = webs * h**3 / 12
    formula = own + 2 * b * t_f * (h / 2) ** 2
    if lip:
        formula += 2 * lip * t_f * (lip**2 / 12 + (h - lip) ** 2 / 4)
    why = "A thin flange adds its area times the square of its distance from the axis, and nothing of its own."
    return second_moment_step(work, formula, why, {PARALLEL_AXIS_OMITTED: own})


def thin_section(
    kind: str,
    b: Term,
    h: Term,
    *,
    lip: Term | None = None,
    point: Term | None = None,
    other: Term | None = None,
) -> Figure:
    """The figure of a section `b` wide and `h` deep, whose `kind` is "channel", "i" or "box".

    A channel may have a `lip`. A is marked on the top flange, `point` right of the web or the middle. With `other` it
    is an H, whose right-hand upright is that high.
    """
    sizes = f"{spoken(b)} wide and {spoken(h)} deep"
    figure = Figure(f"A thin-walled section, {sizes} between the middles of its walls.")
    scale = min(_DEPTH / max(h.value, other.value if other else 0), 130 / b.value)
    x, y = scale * b.value, scale * h.value / 2
    left, right = (0.0, x) if kind == "channel" or other else (-x / 2, x / 2)
    if other:
        far = scale * other.value / 2
        walls = [((0.0, 0.0), (x, 0.0)), ((0.0, -y), (0.0, y)), ((x, -far), (x, far))]
        figure.vertical_dimension((x + 2, -far), (x + 2, far), other, x=x + 12)
        figure.description += f" It is an H, whose right-hand upright is {spoken(other)} high."
    else:
        walls = [((at, -y), (at, y)) for at in ((left, right) if kind == "box" else (0.0,))]
        walls += [((left - 1.5, at), (right + 1.5, at)) for at in (y, -y)]
    if lip:
        walls += [((x, side * y), (x, side * (y - scale * lip.value))) for side in (1, -1)]
        figure.vertical_dimension((x + 2, y - scale * lip.value), (x + 2, y), lip, x=x + 12)
        figure.description += f" Each flange has a lip of {spoken(lip)}, turned inwards."
    for wall in walls:
        draw_member(figure, *wall, 3, "black")
    figure.vertical_dimension((left - 2, -y), (left - 2, y), h, x=left - 12)
    figure.horizontal_dimension((left, -y - 2), (right, -y - 2), b, y=-_DEPTH / 2 - 12, side="below")
    if point:
        figure.circle((scale * point.value, y), 2.6)
        figure.label((scale * point.value, y - 2), "$A$", "below")
        figure.horizontal_dimension((0, y + 2), (scale * point.value, y + 2), point, y=y + 12)
        start = "middle" if kind == "box" else "web"
        figure.description += f" Point A is on the top flange, {spoken(point)} right of the {start}."
    return figure
