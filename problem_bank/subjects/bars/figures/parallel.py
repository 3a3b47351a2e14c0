"""Upright members side by side under a rigid plate: one in the middle, and a tube or two more around it."""

from collections.abc import Sequence
from typing import Literal

from problem_bank.drawing.figure import Figure, side_by_side
from problem_bank.drawing.geometry import polar
from problem_bank.drawing.labels import Label, is_negative, is_shown, size_of, spoken
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars.figures.parts import draw_force, draw_ground

_HEIGHT, _PLATE, _GAP = 96.0, 8.0, 7.0


def parallel_bars(
    middle: str,
    outer: str,
    length: Label,
    *,
    is_tube: bool = False,
    is_filled: bool = False,
    load: Label | None = None,
    on_floor: bool = True,
    misfit: Label | None = None,
    fastener: Literal["nut", "turnbuckle"] | None = None,
) -> Figure:
    """Upright members side by side under a rigid plate.

    Args:
        middle: The caption of the member in the middle.
        outer: The caption of the two beside it, or of the tube round it.
        length: Their length.
        is_tube: Whether the outer member is a tube, seen in section.
        is_filled: Whether the middle member fills that tube.
        load: On the plate, positive when it pulls.
        on_floor: Whether they stand on the ground, and not on a second plate.
        misfit: How much too short the middle member is, or too long if it is negative.
        fastener: A "nut" on the middle member, or a "turnbuckle" in each outer one.
    """
    around = "inside a tube, seen in section" if is_tube else "between two others"
    figure = Figure(f"An upright member {around}, under a rigid plate. Length: {spoken(length)}.")
    figure.description += f" Middle: {spoken(middle)}. Outer: {spoken(outer)}."
    x, half = (24.0, 4.0) if is_tube else (40.0, 2.0 if fastener else 7.0)
    core, edge = x - half if is_filled else 5 if fastener == "nut" else 13 if is_tube else 9, x + half + 7
    is_long = misfit is not None and is_negative(misfit)
    tops = _HEIGHT - _GAP * (bool(misfit) and not is_long), _HEIGHT - _GAP * is_long
    for side in (-x, x):
        figure.rectangle((side - half, 0), (side + half, tops[1]), fill="hatched" if is_tube else "white")
        if fastener == "turnbuckle":
            figure.rectangle((side - 5, 18), (side + 5, 40), fill="mid")
    figure.rectangle((-edge, _HEIGHT), (edge, _HEIGHT + _PLATE), fill="mid")
    if on_floor:
        draw_ground(figure, (0, 0), 270, edge + 4)
    else:
        figure.rectangle((-edge, -_PLATE), (edge, 0), fill="mid")
    reach = (_PLATE + 14) * (fastener == "nut")
    figure.rectangle((-core, -0.6 * reach), (core, tops[0] + reach), fill="light")
    for level in (-_PLATE - 8, _HEIGHT + _PLATE) if fastener == "nut" else ():
        figure.rectangle((-11, level), (11, level + 8))
    for y, text, start in ((0.72 * _HEIGHT, middle, 0.0), (0.22 * _HEIGHT - 8 * bool(fastener), outer, x)):
        figure.dot((start, y), 1.3)
        figure.line((start, y), (edge + 10, y), weight="thin")
        figure.label((edge + 10, y), text, "right")
    figure.vertical_dimension((-edge - 4, 0), (-edge - 4, tops[1]), length, x=-edge - 16)
    if misfit:
        at = x + half if is_long else core
        figure.vertical_dimension((at, _HEIGHT - _GAP), (edge, _HEIGHT), size_of(misfit), x=edge + 12)
        figure.description += f" The middle one is {spoken(size_of(misfit))} too {'long' if is_long else 'short'}."
    if load is not None and is_shown(load):
        draw_force(figure, (0, _HEIGHT + _PLATE), 90, load)
        if not on_floor:
            draw_force(figure, (0, -_PLATE), 270, load)
        figure.description += f" {spoken(size_of(load))} {'pushes' if is_negative(load) else 'pulls'} on the plate."
    return figure


def plate_free_body(middle: str, outer: str, load: Label | None = None, *, pushed: bool = False) -> Figure:
    """The plate of `parallel_bars`, under an upward `load` and the forces labelled `middle` and `outer`.

    The members pull on it, unless it is `pushed`.
    """
    figure = Figure(f"The free-body diagram of the plate, with the forces {spoken(f'{outer}, {middle} and {outer}')}.")
    figure.rectangle((-56, 0), (56, _PLATE), fill="mid")
    for x, force in ((-42, outer), (0, middle), (42, outer)):
        draw_force(figure, (x, 0), 90 if pushed else 270, force, pushes=pushed)
    if load is not None and is_shown(load):
        draw_force(figure, (0, _PLATE), 90, load)
        figure.description += f" {spoken(size_of(load))} acts {'down' if is_negative(load) else 'up'} on it."
    return figure


def reinforced_post(length: Term, sizes: Sequence[Term], count: int, load: Label) -> Figure:
    """A concrete post of this `length` under a `load`, beside its section with `count` steel bars.

    The `sizes` are a width and a depth, or a diameter alone.
    """
    post = Figure(f"A concrete post {spoken(length)} high, with {spoken(size_of(load))} on its cap.")
    post.rectangle((-16, 0), (16, _HEIGHT), fill="light")
    for x in (-10, 10):
        post.line((x, 0), (x, _HEIGHT), dash="dashed")
    post.rectangle((-22, _HEIGHT), (22, _HEIGHT + _PLATE), fill="mid")
    draw_ground(post, (0, 0), 270, 28)
    draw_force(post, (0, _HEIGHT + _PLATE), 90, load)
    post.vertical_dimension((-28, 0), (-22, _HEIGHT), length, x=-40)
    section = Figure(
        f"Its section, {spoken(' by '.join(size.printed for size in sizes))}, has steel bars near its edge."
    )
    half_width, half_depth = (32 * (size / max(sizes)).value for size in (sizes[0], sizes[-1]))
    if len(sizes) == 1:
        section.circle((0, 0), half_width, fill="light")
        places = [polar((0, 0), half_width - 8, 360 * n / count) for n in range(count)]
    else:
        section.rectangle((-half_width, -half_depth), (half_width, half_depth), fill="light")
        section.vertical_dimension((half_width, -half_depth), (half_width, half_depth), sizes[1], x=half_width + 12)
        row = count // 2
        xs = [(half_width - 8) * (2 * n - row + 1) / max(row - 1, 1) for n in range(row)]
        places = [(x, side * (half_depth - 8)) for x in xs for side in (-1, 1)] + [(0, 0)] * (count % 2)
    for place in places:
        section.dot(place, 2.6)
    edge = 0 if len(sizes) == 1 else -half_depth
    section.horizontal_dimension((-half_width, edge), (half_width, edge), sizes[0], y=-half_depth - 12, side="below")
    return side_by_side(post, section)
