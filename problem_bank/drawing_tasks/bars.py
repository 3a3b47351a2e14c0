"""The axial force along bars that are end to end, and the free body of a rigid bar."""

from problem_bank.drawing.figure import Figure
from problem_bank.drawing_tasks.members import cut_from_the_right, is_printed, results_of, under, value_of
from problem_bank.drawing_tasks.tasks import BodyStation, BodySupport, Figures, FreeBody, Graph, MemberDiagrams
from problem_bank.kit.measures import Measure, Sign, unit_in
from problem_bank.kit.problem import Problem
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars.figures.rigid import RigidBar
from problem_bank.subjects.bars.figures.stepped import SteppedBar
from problem_bank.subjects.beams.figures.diagrams import stepped_curve

_ROOM_FOR_ARROWS = 48


def axial_force(problem: Problem) -> MemberDiagrams | None:
    if not ((figure := problem.figure()) and isinstance(bar := figure.subject, SteppedBar)):
        return None
    loads, count = [bar.loads.get(letter) for letter in bar.letters], len(bar.letters) - 1
    if bar.walls != "both" and all(map(is_printed, loads)):
        forces = cut_from_the_right([value_of(load) for load in loads[1:]])
    elif found := results_of(problem, [f"segment_{number}_force" for number in range(1, count + 1)]):
        forces = [force.value for force in found]
    elif not any(map(value_of, loads)) and (found := results_of(problem, ["axial_force"])):
        forces = [found[0].value] * count
    else:
        return None
    causes = ["the load"] * len(loads)
    for end in {"left": [0], "both": [0, -1], "none": []}[bar.walls]:
        causes[end] = "the net force" if value_of(loads[end]) else "the reaction"
    unit = next((load.unit for load in loads if isinstance(load, Term) and is_printed(load)), None)
    unit = unit or unit_in(problem.system, Measure.FORCE)
    graph = Graph(
        "axial", unit, Sign.TENSION, stepped_curve(bar.xs, forces), bar.xs, tuple(causes), bar.walls != "both"
    )
    return under(figure, bar.letters, graph, "Axial force", "$N$")


def free_body(problem: Problem) -> FreeBody | None:
    if not ((figure := problem.figure()) and isinstance(bar := figure.subject, RigidBar)):
        return None
    supports = {rod.at: BodySupport(rod.kind, slant=round(rod.direction % 180, 6)) for rod in bar.rods}
    supports |= {bar.pin: BodySupport("pin")} if bar.pin else {}
    positions = {letter: position.value for letter, position in bar.stations.items()}
    units = None
    if _is_found_by_statics(bar, supports):
        for here, other in (list(supports), list(supports)[::-1]):
            moment = sum(value_of(load) * (positions[at] - positions[other]) for at, load in bar.loads.items())
            supports[here] = supports[here]._replace(force=moment / (positions[here] - positions[other]))
        force = next(load.unit for load in bar.loads.values() if isinstance(load, Term))
        units = force, unit_in(problem.system, Measure.MOMENT)
    places: dict[float, BodyStation] = {}
    for letter, x in bar.xs.items():
        # Where two letters share a point, it goes by that of its support.
        if x not in places or letter in supports:
            is_below = letter == bar.pin or any(rod.is_below for rod in bar.rods if rod.at == letter)
            places[x] = BodyStation(letter, positions[letter], x, -1 if is_below else 1, supports.get(letter))

    def isolated() -> Figure:
        return problem.as_shown(bar.loaded("The rigid bar with its loads, and without its supports."))

    figures = Figures(isolated, lambda: with_room(isolated()), lambda: problem.as_shown(bar.free_body()))
    return FreeBody("bar", tuple(places.values()), figures, units, is_lettered=True)


def _is_found_by_statics(bar: RigidBar, supports: dict[str, BodySupport]) -> bool:
    is_upright = all(support.slant == 90 for support in supports.values())
    are_loads_printed = any(map(value_of, bar.loads.values())) and all(map(is_printed, bar.loads.values()))
    return len(supports) == 2 and is_upright and are_loads_printed and not (bar.dimensions or bar.intensity)


def with_room(body: Figure) -> Figure:
    """In a frame that leaves room for a student's arrows."""
    framed, (left, bottom, right, top) = Figure(body.description), body.frame
    corners = (
        (left - _ROOM_FOR_ARROWS, min(bottom - 8, -_ROOM_FOR_ARROWS)),
        (right + _ROOM_FOR_ARROWS, max(top + 8, _ROOM_FOR_ARROWS)),
    )
    framed.rectangle(*corners, weight="thin")
    framed.include(body, (0, 0))
    return framed
