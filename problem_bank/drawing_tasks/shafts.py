"""The torque along a shaft. It is positive when its vector points out of the cut face."""

from itertools import accumulate
from math import copysign

from problem_bank.drawing_tasks.members import cut_from_the_right, is_printed, results_of, under, value_of
from problem_bank.drawing_tasks.tasks import Graph, MemberDiagrams
from problem_bank.kit.measures import Sign, unit_in
from problem_bank.kit.problem import Problem
from problem_bank.mechanics.checks import without_round_off
from problem_bank.mechanics.curves import Curve, CurvePiece
from problem_bank.quantities.terms import Term
from problem_bank.quantities.units import Unit
from problem_bank.subjects.beams.figures.diagrams import stepped_curve
from problem_bank.subjects.shafts.figures.segments import DrawnShaft, ShaftStation
from problem_bank.subjects.shafts.model import SEGMENTS
from problem_bank.subjects.shafts.steps.torsion import TORQUE


def torque(problem: Problem) -> MemberDiagrams | None:
    if not ((figure := problem.figure()) and isinstance(shaft := figure.subject, DrawnShaft)):
        return None
    stations = shaft.stations
    if not all(is_printed(station.torque) and len(station.name) == 1 for station in stations):
        return None
    found = _spread(problem, shaft) if shaft.spread else _in_steps(problem, shaft) if stations[2:] else None
    if found is None:
        return None
    curve, unit = found
    causes = tuple(map(_cause, stations))
    must_close = not (stations[0].is_wall and stations[-1].is_wall)
    graph = Graph("torque", unit, Sign.AS_STATED, curve, shaft.xs, causes, must_close, takes_either_sign=True)
    return under(figure, "".join(station.name for station in stations), graph, "Torque", "$T$")


def _cause(station: ShaftStation) -> str:
    if station.is_wall:
        return "the reaction"
    return f"the torque of the {station.wheel.kind}" if station.wheel and station.powers else "the applied torque"


def _in_steps(problem: Problem, shaft: DrawnShaft) -> tuple[Curve, Unit] | None:
    stations = shaft.stations
    applied = [value_of(station.torque) for station in stations]
    printed = [station.torque for station in stations if isinstance(station.torque, Term)]
    powers = [value_of(each.wheel.power_in) - value_of(each.wheel.power_out) if each.wheel else 0 for each in stations]
    sizes = results_of(problem, [f"{piece.prefix}torque" for piece in SEGMENTS[: len(stations) - 1]])
    if any(powers):
        # The solution finds each size. Power flows one way or the other through each segment.
        flows = cut_from_the_right(powers[1:])
        torques = [copysign(size.value, flow) for size, flow in zip(sizes, flows, strict=False)]
    elif not printed:
        return None
    elif stations[0].is_wall and stations[-1].is_wall:
        torques = _between_walls(applied, [abs(size.value) for size in sizes])
    elif stations[-1].is_wall:
        torques = [-total for total in accumulate(applied[:-1])]
    else:
        torques = cut_from_the_right(applied[1:])
    return (stepped_curve(shaft.xs, torques), (printed or sizes)[0].unit) if len(torques) == len(stations) - 1 else None


def _between_walls(applied: list[float], sizes: list[float]) -> list[float]:
    """The solution gives sizes alone. The signs are those with which they differ by the applied torques."""
    for first in (sizes[0], -sizes[0]) if sizes else ():
        torques = list(accumulate((-each for each in applied[1:-1]), initial=first))
        if not any(without_round_off(abs(each) - size, max(sizes)) for each, size in zip(torques, sizes, strict=False)):
            return torques
    return []


def _spread(problem: Problem, shaft: DrawnShaft) -> tuple[Curve, Unit] | None:
    """The shaft is uniform, so a second wall takes the mean of the torque that it would otherwise carry."""
    if not (shaft.spread and isinstance(length := shaft.spread.length, Term)):
        return None
    span, tapers, far = shaft.xs[-1], shaft.spread.tapers, shaft.stations[-1]
    whole = shaft.spread.intensity.value * length.value / (2 if tapers else 1)
    at_end = -whole / (3 if tapers else 2) if far.is_wall else value_of(far.torque)
    slopes = (-2 * whole / span, whole / span**2) if tapers else (-whole / span,)
    return Curve([CurvePiece(0, span, (whole + at_end, *slopes))], abs(whole)), unit_in(problem.system, TORQUE)
