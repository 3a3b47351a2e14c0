"""The slope and the deflection at one point of a beam, added up from a table of standard cases."""

from problem_bank import Data, Option, Sign, Slip, Working
from problem_bank.subjects import beams
from problem_bank.subjects.beams import DeterminateBeam, Place, Stretch

STRAIGHT_PART_LEFT_OUT = Slip(
    "straight-part-left-out",
    "A part of the beam that does not bend was taken not to move. It turns, so add the slope times its length.",
)
RESULTANT_FOR_SPREAD_LOAD = Slip(
    "resultant-for-spread-load",
    "A distributed load was replaced by its resultant. That serves for reactions, but it bends the beam differently.",
)
SLOPE_REVERSED = Slip(
    "slope-reversed", "The size is right, but the sign is not: a beam that falls to the right has a clockwise slope."
)
OWN_DEFLECTIONS_ADDED = Slip(
    "own-deflections-added", "The deflection was taken under each load. All must be taken at the point asked about."
)
UPWARD_LOAD_ADDED = Slip(
    "upward-load-added", "An upward load was taken to act downwards, as in the table. Reverse the sign of its share."
)
# The givens of the load that each value of `upward_load` turns over.
_UPWARD = {"point": ("point_load_1",), "distributed": ("distributed_1_intensity", "distributed_1_end_intensity")}


def _point(beam: "DeflectionBySuperposition") -> float:
    return beam.free_ends[0] if beam.free_ends else beam.length.value / 2


class DeflectionBySuperposition(DeterminateBeam):
    id = "deflection-by-superposition"
    title = "Slope and deflection by superposition"

    upward_load = Option("none", on_request=["point", "distributed"])

    forbids = {
        **DeterminateBeam.forbids,
        "the beam must carry a load of the kind that is to act upwards": (
            (upward_load.is_("point") & DeterminateBeam.point_loads.is_(0))
            | (upward_load.is_("distributed") & DeterminateBeam.distributed_loads.is_(0))
        ),
        "a short distributed load is lost among several point loads on a cantilever": (
            DeterminateBeam.supports.is_("cantilever")
            & DeterminateBeam.coverage.is_("part")
            & DeterminateBeam.point_loads.is_(2, 3)
        ),
    }

    section_1_position = Place("c_1", at=_point)
    stiffness, youngs_modulus, second_moment, flexural_rigidity = beams.stiffness()

    statement = "{{ words.whole() }} {{ stiffness_words }} Use superposition, with the cases in the table."

    def room_for_point_load(self, number: int) -> Stretch:
        """The point asked about is at the tip, so the first load stands clear of it."""
        if self.point_loads > 1:
            return super().room_for_point_load(number)
        return self.whole.share(0.25, 0.75) if self.supports == "cantilever" else self.whole.share(0.15, 0.45)

    def is_drawn_upwards(self, name: str) -> bool:
        return self.has("upward_load") and name in _UPWARD[self.upward_load]

    @property
    def released(self) -> beams.Released:
        return beams.Released(self.layout, *(support.position for support in self.beam.supports))

    def solve(self, work: Working) -> None:
        EI, beam, point = self.rigidity(work), self.released, self.section_1_position
        work.require(self.beam.is_stable, "the supports must stand apart")
        for name in filter(self.is_drawn_upwards, vars(self)):
            work.require(vars(self)[name] <= 0, f"{name} must be negative to act upwards, as upward_load asks")
        if self.has("upward_load") and work.slipping(UPWARD_LOAD_ADDED):
            beam.turn_downwards()
        if self.distributed_loads and work.slipping(RESULTANT_FOR_SPREAD_LOAD):
            beam.concentrate()
        forgets = any(effect.arm for effect in beam.effects(point)) and work.slipping(STRAIGHT_PART_LEFT_OUT)
        # At midspan the slope is slight or nothing, so that of the left-hand support is asked.
        turning = self.support_1_position if self.supports == "simple" else point
        work.note("The beam is linear, so each load can be taken alone. Start with the slope.")
        theta = beam.movement(work, "slope", "slope", turning, EI, slips={SLOPE_REVERSED: -1})
        work.ask(theta, "Find the slope at ${{ at }}$.", at=self.beam.letter_at(turning), sign=Sign.CLOCKWISE)
        work.note("Now do the same for the deflection at ${{ at }}$.", at=self.beam.letter_at(point))
        is_misplaced = self.supports == "simple" and not self.distributed_loads and work.slipping(OWN_DEFLECTIONS_ADDED)
        delta = beam.movement(work, "deflection", "deflection", point, EI, forgets_arms=forgets, at_loads=is_misplaced)
        work.ask(delta, "Find the deflection at ${{ at }}$.", at=self.beam.letter_at(point), sign=Sign.DOWNWARDS)
        work.show(lambda: beams.elastic_curve(self.beam, [(point, delta)]))

    def printed_data(self) -> list[Data]:
        ends = self.released.effects(self.support_1_position) if self.supports == "simple" else []
        return [beams.deflection_table([*ends, *self.released.effects(self.section_1_position)])]
