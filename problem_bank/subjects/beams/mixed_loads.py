"""Bases for templates that take a beam under whatever loads a person sets."""

from collections.abc import Mapping
from typing import ClassVar

from problem_bank import Condition, Option, Range, Symbol, Term
from problem_bank.kit.ranges import Chance
from problem_bank.subjects.beams.givens import Length, LoadSize, Place, couple, intensity, load_start, point_load
from problem_bank.subjects.beams.placing import Stretch, along, left_end, past_start, right_end
from problem_bank.subjects.beams.template import BeamTemplate

# The steps are fine enough for a beam with one load to give a class a variant each.
_LENGTHS = {
    "short": {"si": Range(1.5, 5.5, 0.1, "m"), "us": Range(5, 16, 0.25, "ft")},
    "usual": {"si": Range(4, 10, 0.1, "m"), "us": Range(12, 30, 0.25, "ft")},
    "long": {"si": Range(8, 16, 0.2, "m"), "us": Range(24, 48, 0.5, "ft")},
}


class _SuitedLength(Length):
    def range_in(self, problem: "MixedLoads") -> Range:
        return _LENGTHS[problem.extent][problem.system]


class _FirstIntensity(LoadSize):
    """A varying load is drawn as a triangle."""

    def draw(self, problem: BeamTemplate, chance: Chance) -> Symbol:
        other = problem.given_or("distributed_1_end_intensity", None)
        is_zero = vars(problem)["distributed_1_shape"] == "varying" and (other is None or other.value)
        return Symbol(self.symbol, 0, self.unit(problem.system)) if is_zero else super().draw(problem, chance)


def _end_of_first(beam: "MixedLoads") -> Stretch:
    return past_start(1, 0.25, 0.55)(beam) if beam.distributed_loads == 2 else beam.room_for_end_of_load()


def _after_first(beam: "MixedLoads") -> float:
    return beam.distributed_1_end.value


class MixedLoads(BeamTemplate):
    """A `BeamTemplate` that declares the length and the loads. A template adds the supports, and any hinges.

    Its options are `point_loads`, `distributed_loads`, `couples`, `distributed_1_shape` and `coverage`.

    >>> class Propped(MixedLoads):
    ...     def supporting(self):
    ...         return [Fixed(LEFT_END), Roller(self.length)]
    ...
    ...     def solve(self, work):
    ...         any_reactions(work, self.layout)
    """

    point_loads = Option(1, 0, 2, 3)
    distributed_loads = Option(1, 0, 2)
    couples = Option(0, 1)
    first, second = distributed_loads.is_(1, 2), distributed_loads.is_(2)
    distributed_1_shape = Option("uniform", "varying", when=first)
    coverage = Option("whole", "part", when=distributed_loads.is_(1))
    unloaded = couples.is_(0) & point_loads.is_(0) & distributed_loads.is_(0)
    forbids: ClassVar[Mapping[str, Condition]] = {"the beam must carry a load": unloaded}

    length = _SuitedLength(**_LENGTHS["usual"])
    distributed_1_start = load_start(1, along(0, 0.35), first, at=left_end, at_when=coverage.is_("whole") | second)
    distributed_1_end = Place("e_1", _end_of_first, at=right_end, at_when=coverage.is_("whole"), when=first)
    distributed_2_start = Place("b_2", at=_after_first, when=second)
    distributed_2_end = Place("e_2", at=right_end, when=second)
    point_load_1, point_load_1_position = point_load(1, point_loads.is_(1, 2, 3))
    point_load_2, point_load_2_position = point_load(2, point_loads.is_(2, 3))
    point_load_3, point_load_3_position = point_load(3, point_loads.is_(3))
    distributed_1_intensity = _FirstIntensity("w_1", -1, Range(4, 30, 1, "kN/m"), Range(0.4, 2.4, 0.1, "kip/ft"), first)
    distributed_1_end_intensity = intensity("w'_1", distributed_1_shape.is_("varying"))
    distributed_2_intensity = intensity("w_2", second, unlike="distributed_1_intensity")
    couple_1, couple_1_position = couple(1, along(0.15, 0.85), couples.is_(1))

    @property
    def extent(self) -> str:
        """Which lengths are drawn: "short", "usual" or "long"."""
        return "usual"

    def room_for_end_of_load(self) -> Stretch:
        """Of a lone distributed load that covers part of the beam."""
        return past_start(1, 0.25, 0.9)(self)


class DeterminateBeam(MixedLoads):
    """`MixedLoads` on two supports or one wall, as its options `supports` and `wall` say.

    >>> class GreatestMoment(DeterminateBeam):
    ...     def solve(self, work):
    ...         diagrams(work, self.layout).greatest_bending()
    """

    supports = Option("simple", "overhang", "cantilever")
    wall = Option("left", "right", when=supports.is_("cantilever"))

    with supports.is_("simple", "overhang"):
        support_1_position = Place("s_1", at=left_end)
        support_2_position = Place("s_2", along(0.68, 0.84), at=right_end, at_when=supports.is_("simple"))

    @property
    def extent(self) -> str:
        return "short" if self.supports == "cantilever" else "usual"

    def ends_at(self, position: Term) -> bool:
        return self.supports == "simple" and self.has("support_2_position") and self.support_2_position.equals(position)

    def room_for_point_load(self, number: int) -> Stretch:
        """One of the loads, by its `number`, stands at the free end, so that no overhang is idle."""
        at_tip = 1 if vars(self).get("wall") == "right" else self.point_loads
        if self.supports != "simple" and number == at_tip:
            return self.whole.share(*[vars(self).get("wall") != "right"] * 2)
        return self.whole.share(0.1, 0.9 if self.supports != "overhang" else 0.8).portion(number, self.point_loads)
