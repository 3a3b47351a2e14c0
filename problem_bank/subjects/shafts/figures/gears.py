"""Parallel shafts that are joined by gears."""

from collections.abc import Sequence
from string import ascii_uppercase
from typing import NamedTuple

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.labels import Label, spoken, text_of
from problem_bank.quantities.terms import Term
from problem_bank.subjects.shafts.figures import parts

_SHAFT, _MESH, _LENGTH, _LEAST_GEAR = 4.5, 62.0, 300.0, 15.0


class GearedShaft(NamedTuple):
    """One shaft of a `gear_train`, with its `diameter` and any `length`.

    >>> shaft = GearedShaft(quantity(600, "mm"), "$d$")
    """

    length: Term | None
    diameter: Label


def _size_of(gear: Term) -> str:
    return f"radius {gear.printed}" if gear.unit.text else f"{gear.printed} teeth"


def gear_train(shafts: Sequence[GearedShaft], gears: Sequence[Term], torque: Label, *, is_held: bool = False) -> Figure:
    """The `shafts` AB, CD and so on, of which the last is fixed. The `gears` are the radii or teeth at B, C ...

    The `torque` acts at A or, if that end `is_held` too, on the gear B.
    """
    letters = ascii_uppercase[: 2 * len(shafts)]
    named = [f"{letter} ({spoken(_size_of(gear))})" for letter, gear in zip(letters[1:], gears, strict=False)]
    words = [f"Gear {first} meshes with gear {second}." for first, second in zip(named[::2], named[1::2], strict=True)]
    words.append(f"End {letters[-1]} is fixed{', and so is A' * is_held}.")
    figure = Figure(" ".join([*words, f"A torque of {spoken(torque)} acts at {'B' if is_held else 'A'}."]))
    radii: list[float] = [0]
    for first, second in zip(gears[::2], gears[1::2], strict=True):
        radius = min(max(_MESH * (first / (first + second)).value, _LEAST_GEAR), _MESH - _LEAST_GEAR)
        radii += [radius, _MESH - radius]
    radii.append(0)
    lengths, x = [shaft.length.value if shaft.length else 1 for shaft in shafts], 0.0
    for index, shaft in enumerate(shafts):
        span = 85 + (_LENGTH - 70 * len(shafts)) * lengths[index] / sum(lengths)
        ends = slice(2 * index, 2 * index + 2)
        piece = _shaft(shaft, span, radii[ends], None if index else torque, is_held)
        figure.include(piece, (x, -_MESH * index))
        figure.description += piece.description.replace("#", letters[ends])
        _letter(figure, (x, x + span), -_MESH * index, letters[ends], gears[max(2 * index - 1, 0) :], radii[ends])
        x += span
    return figure


def _letter(
    figure: Figure, xs: Sequence[float], y: float, letters: str, gears: Sequence[Term], radii: Sequence[float]
) -> None:
    """A gear's name goes on the side away from its mate."""
    sizes = iter(gears)
    for x, letter, radius, up in zip(xs, letters, radii, (-1, 1), strict=True):
        if radius:
            text = f"${letter}$, {_size_of(next(sizes))}"
            figure.label((x - 3 * up, y + up * radius), text, "above right" if up > 0 else "below left", gap=5)
        else:
            figure.label((x + 10 * up, y), f"${letter}$", "right" if up > 0 else "left")


def _shaft(shaft: GearedShaft, span: float, radii: Sequence[float], torque: Label | None, is_held: bool) -> Figure:
    sizes = [f"{text_of(shaft.diameter)} dia.", *([f"{shaft.length.printed} long"] if shaft.length else [])]
    figure = Figure(f" Shaft # is {spoken(' and '.join(sizes))}.")
    walls = (bool(torque) and is_held, not radii[1])
    at, ring = 2.0, (7.0, 15.0)
    if is_held:
        at, ring = span, (parts.SLANT * radii[1] + 10, radii[1] + 8)
    if torque:
        parts.far_half_of_torque(figure, at, ring, 1)
    if radii[0]:
        parts.wheel(figure, 0, radii[0], "gear")
    parts.barrel(figure, (parts.WHEEL_HALF_WIDTH * bool(radii[0]), span), (_SHAFT, _SHAFT), "light", walls)
    if radii[1]:
        parts.wheel(figure, span, radii[1], "gear")
    for x, inwards, is_wall in zip((0, span), (1, -1), walls, strict=True):
        if is_wall:
            figure.ground((x, 18 * inwards), (x, -18 * inwards))
        else:
            parts.bearing(figure, x + 27 * inwards, _SHAFT)
    if torque:
        parts.near_half_of_torque(figure, at, ring, 1)
        figure.label((at - ring[0] * is_held, ring[1] - 4 * is_held), torque, "above left" if is_held else "above")
    is_first = torque is not None
    figure.label((span / 2, -11 if is_first else 11), "\n".join(sizes), "below" if is_first else "above")
    return figure
