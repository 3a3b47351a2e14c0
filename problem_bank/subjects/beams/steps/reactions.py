"""The reactions of a beam, by statics."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from problem_bank import Prose, Question, Sign, Slip, Term, Words, Working, total
from problem_bank.kit.measures import ResultUnit
from problem_bank.quantities.terms import Negative, Symbol
from problem_bank.subjects.beams import slips
from problem_bank.subjects.beams.figures.beam import free_body_figure
from problem_bank.subjects.beams.layout import Layout
from problem_bank.subjects.beams.model import LineLoad, Reactions

_UNIFORM = "For the reactions, replace the uniform load on ${{ on }}$ by its resultant, at its middle."
_TRIANGLE = (
    "The resultant of the triangle on ${{ on }}$ that peaks at ${{ at }}$ is its area, "
    "and acts a third of its length from ${{ at }}$."
)


class Force(NamedTuple):
    """A downward force at `position`, or a third of `base` to the right (+1) or left (−1) of it."""

    size: Term
    position: float
    base: Term | None = None
    towards: int = 0


def reactions(work: Working, layout: Layout, *, symmetrical: bool = False) -> Reactions:
    """Asks for the reactions of a `layout` on two supports or one wall: only the first, if it is `symmetrical`.

    >>> L = quantity(6, "m")
    >>> layout = Layout(LoadedBeam(L, [Pin(LEFT_END), Roller(L)], [PointLoad(L / 3, quantity(9, "kN"))]))
    >>> print(*reactions(Working("si"), layout).forces)
    6 kN 3 kN
    """
    work.require(len(set(layout.supports)) == len(layout.supports), "the supports must stand apart")
    is_determinate = len(layout.supports) + len(layout.walls) == 2 and not layout.beam.hinges
    work.require(is_determinate, "the beam must have two simple supports or one wall, and no hinge")
    work.show(lambda: free_body_figure(layout.beam, wall_sense=wall_sense(layout)))
    forces = [
        Force(force, station.position.value)
        for station, here in zip(layout.stations, layout.forces, strict=True)
        for force in here
    ]
    for number, load in enumerate(layout.line_loads, 1):
        forces += _resultants(work, layout, load, number, needs_arms=not symmetrical)
    if layout.walls:
        return _at_wall(work, layout, layout.walls[0], forces)
    return _by_symmetry(work, layout, forces) if symmetrical else _by_moments(work, layout, forces)


def unasked_reactions(work: Working, layout: Layout) -> Reactions:
    """The `reactions` of a `layout` as optional parts, for a problem that is about something else."""
    earlier, found = set(work.parts), reactions(work, layout)
    for name in work.parts.keys() - earlier:
        work.parts[name].optional = True
    return found


def wall_sense(layout: Layout) -> Literal["clockwise", "anticlockwise"]:
    """That of the couple at the first wall which would make the beam sag."""
    return "anticlockwise" if any(layout.walls[:1]) else "clockwise"


def couple_sense(work: Working, layout: Layout) -> int:
    """−1 for a student who reverses the couples."""
    return -1 if any(layout.couples) and work.slipping(slips.COUPLE_REVERSED) else 1


def nothing(work: Working, unit: ResultUnit) -> Term:
    """Zero as the whole formula of a step, which then prints once, with its unit."""
    return Symbol("", 0, work.unit(unit))


def _resultants(work: Working, layout: Layout, load: LineLoad, number: int, needs_arms: bool) -> list[Force]:
    start, end = load.start.value, load.end.value
    length = layout.distance(end - start)
    left, right = layout.beam.letter_at(load.start), layout.beam.letter_at(load.end)

    def resultant(tag: str, intensity: Term, why: Words) -> Term:
        sense, w = (-1, intensity.operands[0]) if isinstance(intensity, Negative) else (1, intensity)
        if load.is_uniform:
            per_length = w * layout.distance(layout.length_unit.scale)
            formula, slipped = w * length, {slips.INTENSITY_FOR_RESULTANT: per_length}
        else:
            formula, slipped = w * length / 2, {slips.TRIANGLE_NOT_HALVED: w * length}
        name, symbol = f"resultant_{number}{tag}", f"W_{number}{tag}"
        return sense * work.step(name, symbol, formula, layout.force_unit, why=why, slips=slipped)

    if load.is_uniform:
        why = Prose(_UNIFORM, on=left + right)
        return [Force(resultant("", load.start_intensity, why), (start + end) / 2)]
    is_trapezium = load.start_intensity.value and load.end_intensity.value
    if is_trapezium:
        work.note("Split the load on ${{ on }}$ into two triangles, each with its peak at one end.", on=left + right)
    # The two triangles of a trapezium err in opposite ways, and other loads would hide what is left.
    can_slip = needs_arms and (not is_trapezium or len(layout.beam.loads) == 1)
    triangles = []
    for tag, peak, letter, heavy, light in (
        ("a", load.start_intensity, left, start, end),
        ("b", load.end_intensity, right, end, start),
    ):
        if peak.value:
            size = resultant(tag if is_trapezium else "", peak, Prose(_TRIANGLE, on=left + right, at=letter))
            if can_slip and work.slipping(slips.CENTROID_AT_WRONG_END):
                heavy, light = light, heavy
            triangles.append(Force(size, heavy, length, 1 if light > heavy else -1))
    return triangles


def moments_about(layout: Layout, forces: Sequence[Force], pivot: float, side: int) -> list[tuple[int, Term]]:
    """Each force times its lever arm, with +1 if it is on that `side` of the pivot and −1 if on the other."""
    found = []
    round_off = 1e-9 * layout.beam.length.value
    for size, position, base, towards in forces:
        reach = position - pivot
        lever = reach + (towards * base.value / 3 if base else 0)
        if abs(lever) > round_off:
            hand = 1 if lever > 0 else -1
            arm: list[Term] = [(hand if reach > 0 else -hand) * layout.distance(reach)] * (abs(reach) > round_off)
            if base:
                arm.append(hand * towards * (base / 3))
            found.append((hand * side, size * total(arm)))
    return found


def _reaction(
    work: Working,
    layout: Layout,
    name: str,
    support: int,
    formula: Term,
    slipped: Mapping[Slip, Term] | None = None,
    also: Sequence[Term] = (),
) -> Symbol:
    letter = layout.stations[support].letter
    question = Question(Prose("Find the vertical reaction at ${{ at }}$.", at=letter), Sign.UPWARDS)
    return work.step(name, f"R_{letter}", formula, layout.force_unit, slips=slipped, also=also, question=question)


def _by_moments(work: Working, layout: Layout, forces: Sequence[Force]) -> Reactions:
    sense = couple_sense(work, layout)
    couples = [sense * couple for here in layout.couples for couple in here]
    load = total(force.size for force in forces)
    formulas, slipped = [], list[dict[Slip, Term]]()
    for own, other in (layout.supports, layout.supports[::-1]):
        pivot = layout.stations[other].position.value
        span, side = layout.distance(layout.stations[own].position.value - pivot), 1 if own > other else -1
        moments, turns = moments_about(layout, forces, pivot, side), [side * couple for couple in couples]
        signed = [hand * moment for hand, moment in moments]
        formulas.append(total(signed + turns) / span)
        slipped.append({})
        if any(hand < 0 for hand, _ in moments):
            slipped[-1][slips.OVERHANG_TURNS_SAME_WAY] = total([moment for _, moment in moments] + turns) / span
        if couples and forces:
            slipped[-1][slips.COUPLE_LEFT_OUT] = total(signed) / span
    has_overhang_slip = any(slips.OVERHANG_TURNS_SAME_WAY in each for each in slipped)
    found: list[Term] = []
    for index, (own, other) in enumerate((layout.supports, layout.supports[::-1])):
        slipped[index][slips.REACTIONS_SWAPPED] = formulas[1 - index]
        if not has_overhang_slip:
            slipped[index][slips.LOAD_SHARED_EQUALLY] = load / 2
        work.explain("Take moments about ${{ at }}$, so that $R_{{ at }}$ drops out.", at=layout.stations[other].letter)
        routes = [load - first for first in found]
        reaction = _reaction(work, layout, f"reaction_{index + 1}", own, formulas[index], slipped[index], routes)
        found.append(work.ask(reaction))
    if load.value:
        why = "As a check, the reactions add up to the whole downward load."
        work.step("sum_of_reactions", "ΣR", total(found), layout.force_unit, why=why)
    return Reactions(found)


def _by_symmetry(work: Working, layout: Layout, forces: Sequence[Force]) -> Reactions:
    (left, right), load = layout.supports, total(force.size for force in forces)
    work.explain("The beam and its load are symmetrical, so each support carries half the load.")
    first = work.ask(_reaction(work, layout, "reaction_1", left, load / 2, {slips.WHOLE_LOAD_ON_ONE_SUPPORT: load}))
    work.explain("The other reaction is the same.")
    return Reactions([first, _reaction(work, layout, "reaction_2", right, first)])


def _at_wall(work: Working, layout: Layout, wall: int, forces: Sequence[Force]) -> Reactions:
    work.require(not layout.couples[wall], "a couple must not act at the wall, where it would not load the beam")
    letter, position = layout.stations[wall]
    if forces:
        work.explain("The wall alone balances the vertical loads.")
        force = work.ask(_reaction(work, layout, "fixed_end_reaction", wall, total(force.size for force in forces)))
    else:
        work.explain("A couple needs no force to balance it.")
        force = _reaction(work, layout, "fixed_end_reaction", wall, nothing(work, layout.force_unit))
    side = 1 if wall == 0 else -1
    sense = couple_sense(work, layout)
    couples = [-side * sense * couple for here in layout.couples for couple in here]

    def about(pivot: float) -> list[Term]:
        return [-moment for _, moment in moments_about(layout, forces, pivot, side)]

    formula = total(about(position.value) + couples)
    slipped = {slips.ARM_FROM_FREE_END: total(about(layout.beam.length.value - position.value) + couples)}
    if couples and forces:
        slipped[slips.COUPLE_LEFT_OUT] = total(about(position.value))
    slipped[slips.HOGGING_AS_POSITIVE] = -formula
    why = "Take moments about ${{ at }}$. A downward load makes a cantilever hog, so it counts as negative."
    work.explain(why, at=letter)
    moment = work.step("fixed_end_moment", f"M_{letter}", formula, layout.moment_unit, slips=slipped)
    work.ask(moment, "Find the bending moment in the beam at the wall ${{ at }}$.", at=letter, sign=Sign.SAGGING)
    return Reactions([force], [-moment if work.slipping(slips.HOGGING_AS_POSITIVE) else moment])
