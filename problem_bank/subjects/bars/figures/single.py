"""Single members: hanging, driven, tapered, shrunk on or struck."""

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.geometry import polar
from problem_bank.drawing.labels import Label, spoken
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars.figures.parts import draw_force, draw_ground, draw_support

_HEIGHT = 120.0


def hanging_bar(length: Label, size: str, load: Label | None) -> Figure:
    """A bar of this `length` that hangs from its top, with the caption `size` and any `load` at its foot."""
    figure = Figure(f"A bar {spoken(length)} long, {spoken(size)}, hangs from its top.")
    figure.rectangle((-4, 0), (4, _HEIGHT), fill="light")
    draw_ground(figure, (0, _HEIGHT), 90, 20)
    figure.vertical_dimension((-4, 0), (-20, _HEIGHT), length, x=-32)
    figure.label((4, _HEIGHT / 2), size, "right")
    if load:
        draw_force(figure, (0, 0), 270, load)
        figure.description += f" It carries {spoken(load)} at its foot."
    return figure


def pile(length: Label, load: Label, friction: Label, *, grows: bool, bears: bool) -> Figure:
    """A pile of this `length` under a `load`. If it `bears`, its foot takes a force too.

    The `friction` is uniform, or `grows` to that value from nothing at the surface.
    """
    spread = "grows with depth to" if grows else "is uniform at"
    figure = Figure(f"A pile {spoken(length)} long carries {spoken(load)}. The friction {spread} {spoken(friction)}.")
    figure.rectangle((-7, 0), (7, _HEIGHT), fill="light")
    for side in (-1, 1):
        draw_ground(figure, (side * 26, _HEIGHT), 270, 19)
        for y in range(4, 100, 19):
            figure.arrow((side * 12, y), (side * 12, y + (17 - y / 9 if grows else 13)), weight="thin")
    draw_force(figure, (0, _HEIGHT), 270, load, pushes=True)
    if bears:
        draw_force(figure, (0, 0), 90, "$R$", pushes=True)
    figure.vertical_dimension((-14, 0), (-45, _HEIGHT), length, x=-56)
    figure.shape([(52, 0), (76, 0), (52 if grows else 76, _HEIGHT), (52, _HEIGHT)], weight="thin")
    figure.label((76, 4), friction, "right")
    return figure


def tapered_bar(length: Term, large: Term, small: Term, load: Term, uniform: Term | None = None) -> Figure:
    """A bar under a `load`, which tapers over `length` from the size `large` to `small`.

    It is fixed at its large end, where it may have a `uniform` length as well.
    """
    figure = Figure(
        f"A bar tapers from {spoken(large)} to {spoken(small)} over {spoken(length)}, under {spoken(load)}."
    )
    end, half, tip = 230.0, 24.0, 24 * (small / large).value
    start = end * (uniform / (uniform + length)).value if uniform else 0
    figure.shape([(0, half), (start, half), (end, tip), (end, -tip), (start, -half), (0, -half)], fill="light")
    draw_ground(figure, (0, 0), 180, half + 8)
    figure.vertical_dimension((-6, -half), (-6, half), large, x=-18)
    figure.vertical_dimension((end, -tip), (end, tip), "", x=end + 9)
    figure.label((end + 9, tip + 10), small, "above")
    draw_force(figure, (end + 16, 0), 0, load)
    feet = [(0.0, -half - 8), *([(start, -half)] if uniform else []), (end, -tip)]
    figure.dimension_chain(feet, [uniform, length] if uniform else [length], y=-half - 18, side="below")
    if uniform:
        figure.description += f" The first {spoken(uniform)} is uniform."
    return figure


def ring_beside_wheel(bore: Label, wheel: Label) -> Figure:
    """A thin ring whose inside diameter is `bore`, beside a wheel whose diameter is `wheel`."""
    figure = Figure(f"A thin ring of inside diameter {spoken(bore)}, beside a wheel of diameter {spoken(wheel)}.")
    figure.circle((0, 0), 45, hole=40, fill="mid")
    figure.circle((115, 0), 42, fill="light")
    for x, radius, label, name in ((0, 40, bore, "Ring"), (115, 42, wheel, "Wheel")):
        figure.dimension(polar((x, 0), radius, 180), polar((x, 0), radius, 0), label)
        figure.label((x, -46), name, "below")
    return figure


def struck_member(
    member: str,
    length: Label,
    weight: Label,
    *,
    drop: Label | None = None,
    speed: Label | None = None,
    cushioned: bool = False,
) -> Figure:
    """A `weight` about to strike a `member` of this `length`: a "rod", a "beam" or a "cantilever".

    It falls through `drop`, or moves on a level at `speed`, when the member is seen from above. If the blow is
    `cushioned`, there is a spring in its way.
    """
    figure = Figure(f"A weight of {spoken(weight)} about to strike a {member} {spoken(length)} long.")
    x, y = {"rod": (0, 5), "beam": (100, 4), "cantilever": (190, 4)}[member]
    if member == "rod":
        figure.rectangle((-2.5, 0), (2.5, _HEIGHT), fill="light")
        figure.rectangle((-16, 0), (16, y), fill="mid")
        draw_ground(figure, (0, _HEIGHT), 90, 20)
        figure.vertical_dimension((-16, y), (-20, _HEIGHT), length, x=-36)
    else:
        end = 200 if member == "beam" else x
        figure.rectangle((0, -4), (end + 4 * (member != "beam"), 4), fill="light")
        if member == "beam":
            draw_support(figure, (0, -4))
            draw_support(figure, (end, -4), rolls=True)
        else:
            draw_ground(figure, (0, 0), 180, 18)
        figure.horizontal_dimension((0, -24), (end, -24), length, y=-34, side="below")
    if cushioned:
        figure.line((x, y), *((x + 8 * (-1) ** n, y + 1.5 + 3 * n) for n in range(6)), (x, y + 18))
        figure.line((x - 10, y + 18), (x + 10, y + 18))
        figure.description += " A spring cushions the blow."
        y += 18
    underside = y + (26 if drop or speed else 0)
    figure.rectangle((x - 13, underside), (x + 13, underside + 16), fill="mid")
    figure.label((x + 13, underside + 11), weight, "right")
    if drop:
        figure.vertical_dimension((x + 16, y), (x + 13, underside), drop, x=x + 26)
        figure.description += f" It falls {spoken(drop)}."
    if speed:
        figure.arrow((x + 9, underside), (x + 9, y + 5))
        figure.label((x + 11, underside - 10), speed, "right")
        figure.label((x, figure.frame.bottom), "Seen from above", "below")
        figure.description += f" Seen from above, it moves at {spoken(speed)}."
    return figure
