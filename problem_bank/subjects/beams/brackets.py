"""The bending moment of a whole beam as one sum of singularity functions, which can be integrated term by term."""

from collections.abc import Iterator, Sequence
from math import factorial
from typing import NamedTuple

from problem_bank import Symbol, Term, symbols, total
from problem_bank.quantities.numbers import numeral
from problem_bank.quantities.terms import Negative
from problem_bank.quantities.units import Unit
from problem_bank.subjects.beams.intensities import ZERO, added, times
from problem_bank.subjects.beams.layout import Layout
from problem_bank.subjects.beams.model import Reactions

#: How many times the bending moment is integrated.
SHEAR, MOMENT, SLOPE, DEFLECTION = -1, 0, 1, 2


class Bracket(NamedTuple):
    """size ⟨x − at⟩ⁿ/n! in the bending moment. The constants of integration have negative powers."""

    size: Term
    at: float
    power: int

    def is_felt(self, x: float, order: int) -> bool:
        """Just to the right of x."""
        power = self.power + order
        return power == 0 and x > self.at - 1e-12 if power <= 0 else x > self.at + 1e-12

    def factor(self, x: float, order: int) -> float:
        power = self.power + order
        return (x - self.at) ** power / factorial(power) if self.is_felt(x, order) else 0.0

    def over(self, reach: Term, order: int) -> Term:
        """As a formula, with `reach` for what is in the brackets."""
        power = self.power + order
        if power < 2:
            return self.size * reach if power else self.size
        return self.size * reach**power / factorial(power)


def of_supports(layout: Layout, supported: Reactions) -> list[Bracket]:
    """A wall at the right-hand end has nothing beyond it to bend."""
    forces = zip(layout.beam.supports, supported.forces, strict=True)
    walls = zip(layout.walls, supported.wall_moments, strict=True)
    return [Bracket(M, 0, 0) for at, M in walls if not at] + [Bracket(R, each.position.value, 1) for each, R in forces]


def of_loads(layout: Layout, couple_sense: int = 1, *, are_cancelled: bool = True) -> Iterator[Bracket]:
    """A distributed load runs on to the end of the beam, and an opposite one cancels it from where it stops."""
    for station, forces, couples in zip(layout.stations, layout.forces, layout.couples, strict=True):
        yield from (Bracket(-force, station.position.value, 1) for force in forces)
        yield from (Bracket(couple_sense * couple, station.position.value, 0) for couple in couples)
    for load in layout.line_loads:
        start, end = load.start.value, load.end.value
        first, second = (w if w.value else ZERO for w in (load.start_intensity, load.end_intensity))
        rate = ZERO if load.is_uniform else added(second, times(-1, first)) / layout.distance(end - start)
        for sign, at, w in ((-1, start, first), (1, end, second))[: 1 + are_cancelled]:
            yield from (Bracket(sign * size, at, n) for n, size in ((2, w), (3, rate)) if size is not ZERO)


def constant(name: str, at: float, order: int) -> Bracket:
    """One that first appears in the slope, or in the deflection, and has no value yet."""
    return Bracket(symbols(name)[0], at, -order)


def value_at(brackets: Sequence[Bracket], layout: Layout, x: float, order: int, *, keeps_all: bool = False) -> Term:
    """ZERO if no term counts. `keeps_all` is the slip of counting a negative bracket."""
    felt = [each for each in brackets if each.is_felt(x, order) or (keeps_all and each.power >= 0 and each.at > x)]
    return added(*(each.over((-1 if each.at > x else 1) * layout.distance(x - each.at), order) for each in felt))


def value_in(brackets: Sequence[Bracket], layout: Layout, x: Term, order: int) -> Term:
    """At a position that has a symbol of its own."""
    felt = [each for each in brackets if each.is_felt(x.value, order)]
    return added(*(each.over(x - layout.distance(each.at) if each.at else x, order) for each in felt))


def written(brackets: Sequence[Bracket], length: float, order: int, unit: Unit) -> Term:
    """For showing only: each bracket is a symbol."""

    def reach(at: float) -> Symbol:
        return Symbol(f"⟨x − {numeral(at / unit.scale, keep_zeros=False)}⟩" if at else "x", 1, "")

    def term(bracket: Bracket) -> Term:
        if bracket.power + order == 0 and bracket.at:
            return bracket.size * reach(bracket.at) ** 0
        return bracket.over(reach(bracket.at), order)

    within = [each for each in brackets if each.power + order >= 0 and each.at < length * (1 - 1e-9)]
    return total(map(term, sorted(within, key=lambda each: (each.power < 0, each.at, isinstance(each.size, Negative)))))
