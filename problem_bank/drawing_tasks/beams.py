"""The shear and moment diagrams of a beam, and its free body."""

from collections.abc import Sequence
from string import ascii_uppercase

from problem_bank import mechanics
from problem_bank.drawing.figure import Figure
from problem_bank.drawing_tasks.bars import with_room
from problem_bank.drawing_tasks.tasks import BodyStation, BodySupport, Figures, FreeBody, Graph, MemberDiagrams
from problem_bank.kit.measures import Sign
from problem_bank.kit.problem import Problem
from problem_bank.mechanics.checks import MechanicsError, without_round_off
from problem_bank.mechanics.loading import positions_of
from problem_bank.quantities.units import Unit
from problem_bank.subjects.beams.figures.beam import SPAN, beam_figure, free_body_figure, isolated_figure
from problem_bank.subjects.beams.figures.diagrams import beam_diagrams, beam_sketch_grids
from problem_bank.subjects.beams.layout import Layout
from problem_bank.subjects.beams.model import Fixed, LoadedBeam, Pin, beam_of

_FORCES: dict[type, str] = dict.fromkeys((mechanics.Pin, mechanics.Roller, mechanics.Fixed), "the reaction")
_FORCES[mechanics.PointLoad] = "the load"
_COUPLES: dict[type, str] = {mechanics.Couple: "the couple", mechanics.Fixed: "the wall's couple"}


def shear_and_moment(problem: Problem) -> MemberDiagrams | None:
    if not (found := _solved_beam(problem)):
        return None
    beam, solved = found
    units = Layout(beam).diagram_units(problem.system)

    def given() -> Figure:
        # A template's own figure may show a bracket, say. It lines up only if nothing is set beside the beam.
        own = problem.figure() if problem.sketch_grids() else None
        return own if own and isinstance(own.subject, LoadedBeam) else problem.as_shown(beam_figure(beam))

    figures = Figures(
        given,
        lambda: problem.sketch_grids() or problem.as_shown(beam_sketch_grids(beam, *units)),
        lambda: problem.as_shown(beam_diagrams(beam, *units)),
    )
    stations = [station.position.value for station in beam.stations]
    return diagrams_of(solved, stations, (beam.length.unit, *units), figures)


def diagrams_of(
    beam: mechanics.Beam, stations: Sequence[float], units: tuple[Unit, Unit, Unit], figures: Figures
) -> MemberDiagrams:
    """`stations` can be more than the loads call for. `units` are those of length, force and moment."""

    def causes(names: dict[type, str], several: str) -> tuple[str, ...]:
        named = [(positions_of(each)[0], names.get(type(each))) for each in (*beam.supports, *beam.loads)]
        found = [[name for at, name in named if name and not without_round_off(at - x, beam.length)] for x in stations]
        return tuple(here[0] if len(here) == 1 else several for here in found)

    at = tuple(stations)
    graphs = (
        Graph("shear", units[1], Sign.SHEAR, beam.shear_curve, at, causes(_FORCES, "the net force")),
        Graph("moment", units[2], Sign.SAGGING, beam.moment_curve, at, causes(_COUPLES, "the net couple")),
    )
    varies = any(load.slope for load in beam.loads if isinstance(load, mechanics.LineLoad))
    xs = tuple(SPAN * x / beam.length for x in stations)
    return MemberDiagrams(ascii_uppercase[: len(stations)], xs, graphs, figures, units[0], varies)


def free_body(problem: Problem) -> FreeBody | None:
    """Only where the problem's figure is the plain beam, as the loads on any other may be for the student to find."""
    found, figure = _solved_beam(problem), problem.figure() if beam_of(problem) else None
    if not (found and figure and figure.subject is found[0] and found[0].supports):
        return None
    (beam, solved), supports = found, dict[str, BodySupport]()
    couples = iter(solved.wall_couples)
    for support, force in zip(beam.supports, solved.reactions, strict=True):
        if isinstance(support, Fixed):
            held = BodySupport("wall", force, next(couples))
        else:
            held = BodySupport("pin" if isinstance(support, Pin) else "roller", force)
        supports[beam.letter_at(support.position)] = held
    places = tuple(
        BodyStation(letter, at.value, SPAN * at.value / beam.length.value, -1, supports.get(letter))
        for letter, at in beam.stations
    )
    has_sizes = not beam.redundancy and not any(load.label for load in beam.loads)
    figures = Figures(
        lambda: problem.as_shown(isolated_figure(beam, letters=False)),
        lambda: with_room(problem.as_shown(isolated_figure(beam))),
        lambda: problem.as_shown(free_body_figure(beam)),
    )
    units = Layout(beam).diagram_units(problem.system) if has_sizes else None
    return FreeBody("beam", places, figures, units, is_lettered=False)


def _solved_beam(problem: Problem) -> tuple[LoadedBeam, mechanics.Beam] | None:
    try:
        return (beam, beam.solved()) if (beam := beam_of(problem)) and beam.loads else None
    except MechanicsError:
        return None
