"""The net distributed load at the two ends of a segment, as formulas with no needless zeros."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from problem_bank import Number, Term
from problem_bank.subjects.beams.labels import ValueLabel, Whereabouts, label_of
from problem_bank.subjects.beams.model import LineLoad, Station

#: What is not there, as against a value that happens to be zero.
ZERO = Number(0)


def added(*terms: Term) -> Term:
    """Their sum, leaving out what is not there."""
    whole: Term = ZERO
    for term in terms:
        if term is not ZERO:
            whole = term if whole is ZERO else whole + term
    return whole


def times(sign: int, term: Term, factor: Term | None = None) -> Term:
    if term is ZERO:
        return ZERO
    return sign * (term if factor is None else term * factor)


class Intensity(NamedTuple):
    """Downward. It has no label if it needs no step: there is no load, or it is one of the givens."""

    label: ValueLabel | None
    formula: Term
    load_count: int


_UNLOADED = Intensity(None, ZERO, 0)


def intensities_at(
    stations: tuple[Station, Station],
    covering: Sequence[LineLoad],
    limits: Sequence[Term],
    distance: Callable[[float], Term],
) -> tuple[Intensity, Intensity]:
    """They are one and the same where the load is uniform. `limits` are where any load starts or stops."""
    if not covering:
        return _UNLOADED, _UNLOADED

    def of_one(load: LineLoad, x: Term) -> Term:
        first, second = (term if term.value else ZERO for term in (load.start_intensity, load.end_intensity))
        if load.is_uniform or x.equals(load.start):
            return first
        if x.equals(load.end):
            return second
        rise, start = added(second, times(-1, first)), load.start.value
        return added(first, rise * distance(x.value - start) / distance(load.end.value - start))

    def net_at(station: Station, side: Whereabouts) -> Intensity:
        net = added(*(of_one(load, station.position) for load in covering))
        is_given = net is ZERO or any(net is load.start_intensity or net is load.end_intensity for load in covering)
        site: Whereabouts = side if any(station.position.equals(limit) for limit in limits) else "at"
        return Intensity(None if is_given else label_of("intensity", site, station.letter), net, len(covering))

    left, right = net_at(stations[0], "right"), net_at(stations[1], "left")
    if not left.formula.equals(right.formula):
        return left, right
    throughout = label_of("intensity", "throughout", stations[0].letter + stations[1].letter)
    uniform = left._replace(label=throughout) if left.label else left
    return uniform, uniform
