"""The reactions and diagrams of a compound beam, whose two pieces meet at a hinge."""

from problem_bank import Option, Slip, Working
from problem_bank.subjects import beams
from problem_bank.subjects.beams import LEFT_END, Fixed, MixedLoads, Pin, Place, Roller, Stretch, Support, right_end

HINGE_FORCE_NOT_REVERSED = Slip(
    "hinge-force-not-reversed", "The hinge's force was drawn the same way on both pieces. On the second it is reversed."
)


def _room_for_hinge(beam: "HingedBeamDiagrams") -> Stretch:
    if beam.supports == "wall-and-roller":
        return beam.whole.share(0.3, 0.55)
    return beam.whole.share(0.52, 0.65) if beam.is_heavy_on_right else beam.whole.share(0.7, 0.8)


def _room_for_support(beam: "HingedBeamDiagrams") -> Stretch:
    """The reaction at the left-hand end is then clearly downwards, or clearly upwards."""
    return beam.whole.share(0.28, 0.42) if beam.is_heavy_on_right else beam.whole.share(0.54, 0.64)


class HingedBeamDiagrams(MixedLoads):
    id = "hinged-beam-diagrams"
    title = "Shear and moment in a beam with an internal hinge"

    supports = Option("wall-and-roller", "three-supports")
    forbids = {"the beam must carry a force": MixedLoads.distributed_loads.is_(0) & MixedLoads.point_loads.is_(0)}

    hinge_1_position = Place("h", _room_for_hinge)
    middle_support_position = Place("s_1", _room_for_support, when=supports.is_("three-supports"))
    roller_position = Place("s_2", at=right_end)
    # The couple is declared here so that it is drawn after the hinge is placed.
    couple_1, couple_1_position = beams.couple(1, beams.along(0.15, 0.85), MixedLoads.couples.is_(1))

    @property
    def extent(self) -> str:
        return "usual" if self.supports == "wall-and-roller" else "long"

    @property
    def is_heavy_on_right(self) -> bool:
        return self.distributed_loads == 1 and self.coverage == "whole" and self.distributed_1_shape == "varying"

    def supporting(self) -> list[Support]:
        if self.supports == "wall-and-roller":
            return [Fixed(LEFT_END), Roller(self.roller_position)]
        return [Pin(LEFT_END), Roller(self.middle_support_position), Roller(self.roller_position)]

    def room_for_end_of_load(self) -> Stretch:
        """With no point load, it must reach the piece beyond the hinge."""
        return super().room_for_end_of_load() if self.point_loads else self.whole.share(0.85, 0.95)

    def room_for_point_load(self, number: int) -> Stretch:
        """The last is on the piece beyond the hinge."""
        if number == self.point_loads:
            return self.whole.share(0.85, 0.95) if self.supports == "three-supports" else self.whole.share(0.7, 0.9)
        return self.whole.share(0.08, 0.5).portion(number, self.point_loads - 1)

    def solve(self, work: Working) -> None:
        statics = beams.Statics(work, self.layout, hinge_sense=-1 if work.slipping(HINGE_FORCE_NOT_REVERSED) else 1)
        diagrams = beams.Diagrams(work, self.layout, statics.finish())
        diagrams.greatest_shear(optional=self.supports == "wall-and-roller")
        diagrams.greatest_moments()
