"""Slopes and deflections of a beam with several loads, by Macaulay's method."""

from problem_bank import Option, Sign, Working
from problem_bank.subjects import beams
from problem_bank.subjects.beams import DeterminateBeam, Place, Stretch


def _room_for_section(beam: "DeflectionBySingularityFunctions") -> Stretch:
    """Beyond a wall on the left, a load's cancelling bracket matters only well past where the load stops."""
    return beam.whole.share(0.8, 0.92) if vars(beam).get("wall") == "left" else beam.whole.share(0.3, 0.65)


class DeflectionBySingularityFunctions(DeterminateBeam):
    id = "deflection-by-singularity-functions"
    title = "Slope and deflection by singularity functions (Macaulay's method)"

    coverage = Option("part", "whole", when=DeterminateBeam.distributed_loads.is_(1))

    section_1_position = Place("c_1", _room_for_section)
    stiffness, youngs_modulus, second_moment, flexural_rigidity = beams.stiffness()

    statement = """
        {{ words.whole() }} {{ stiffness_words }} Use singularity functions (Macaulay's method), with the deflection
        $v$ positive upwards."""

    def room_for_end_of_load(self) -> Stretch:
        """On a cantilever it stops well short of the right-hand end, so that cancelling it matters."""
        return self.whole.share(0.45, 0.55) if self.supports == "cantilever" else super().room_for_end_of_load()

    def solve(self, work: Working) -> None:
        layout, section = self.layout, self.section_1_position
        supported = beams.reactions(work, layout)
        curve = beams.Macaulay(work, layout, supported, self.rigidity(work), with_slips=True)
        if curve.first_constant:
            ask = "Find the constant of integration in $EIθ$, which is its value at $A$."
            work.ask(curve.first_constant, ask, sign=Sign.AS_STATED, optional=True)
            curve.slope("slope_at_left_end", beams.LEFT_END, optional=self.supports == "cantilever")
        # Near midspan the slope is a small difference of large terms, so it is not usually asked there.
        curve.slope("slope_at_section", section, optional=self.supports != "cantilever")
        curve.deflection("deflection_at_section", section)
        if self.length.value in self.free_ends:
            curve.slope("slope_at_right_end", self.length, optional=True)
            curve.deflection("deflection_at_right_end", self.length, optional=self.supports == "cantilever")
        curve.greatest(optional=self.supports == "overhang")
        curve.show()
