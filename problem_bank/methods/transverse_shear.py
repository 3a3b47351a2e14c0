"""The shear stress VQ/(It) in a beam, and the first moments of area that it needs."""

from collections.abc import Mapping

from problem_bank import Measure, Slip, Term, Working, quantity
from problem_bank.figures.distributions import shear_distribution
from problem_bank.figures.shapes import BuiltUp, Circle, Plate, Shape
from problem_bank.methods.sections import full_width, section_area
from problem_bank.quantities.terms import Symbol

LEVER_TO_FACE = Slip(
    "lever-to-face", "In $Q$, an area was multiplied by the distance to its far edge. Use the distance to its centroid."
)
WEB_LEFT_OUT = Slip(
    "web-left-out", "Only the flange was counted in $Q$. The part of the web beyond the level belongs in it too."
)
WRONG_WIDTH = Slip(
    "wrong-width",
    "The wrong width was put into $VQ/(It)$. It is the width of material at the level where the stress is wanted.",
)
ONE_WALL = Slip("one-wall", "The width $t$ was taken as one wall. The cut crosses two, so $t$ is their sum.")
MEAN_FOR_PEAK = Slip(
    "mean-for-peak-shear-stress", "That is the mean shear stress, $V/A$. The stress varies over the depth as $VQ/(It)$."
)

ASK_SECOND_MOMENT = "Find the second moment of area about the neutral axis."
ASK_PEAK = "Find the greatest shear stress."

_HIGHEST_LIKELY = quantity(110, "MPa")


def flange_first_moment(work: Working, flange: Plate, to_face: Term, name: str = "flange", mark: str = "f") -> Symbol:
    """`to_face` runs from the neutral axis to the outer face of the flange."""
    work.require(to_face > flange.height, "the neutral axis must lie in the web")
    area = flange.width * flange.height
    return work.step(
        f"{name}_first_moment",
        f"Q_{mark}",
        area * (to_face - flange.height / 2),
        Measure.FIRST_MOMENT,
        why=f"At the junction of the web with the {name.replace('_', ' ')}, $Q$ is the area of that flange times the "
        "distance of its centroid from the neutral axis.",
        slips={LEVER_TO_FACE: area * to_face},
    )


def first_moment_with_flange(work: Working, web: Plate, flange: Plate, of_flange: Term, to_face: Term) -> Symbol:
    """At the neutral axis, from the side of a flange whose own first moment is known."""
    of_web = full_width(web) * (to_face - flange.height) ** 2
    why = f"For $Q$ at the neutral axis, take the {flange.name} and the web between it and the axis."
    return _at_axis(work, of_flange + of_web / 2, why, {WEB_LEFT_OUT: of_flange, LEVER_TO_FACE: of_flange + of_web})


def first_moment_from_tip(work: Working, web: Plate, to_tip: Term) -> Symbol:
    """At the neutral axis, from the side that has no flange."""
    work.require(to_tip < web.height, "the neutral axis must lie in the web")
    moment = full_width(web) * to_tip**2
    why = "For $Q$ at the neutral axis, take the side that has no flange: its centroid is halfway to the tip."
    return _at_axis(work, moment / 2, why, {LEVER_TO_FACE: moment})


def first_moment_of_half(work: Working, shape: Shape) -> Symbol:
    """At the neutral axis of a section that is symmetric about it."""
    if isinstance(shape, Circle):
        cubes = shape.diameter**3 - shape.bore**3 if shape.bore else shape.diameter**3
        why = "For $Q$ at the neutral axis, a half circle has the area $πd^2/8$, with its centroid $2d/(3π)$ away."
        return _at_axis(work, cubes / 12, why + " Take off the same for the bore." * bool(shape.bore), {})
    whole = shape.plates[0].width * shape.depth**2
    why = "For $Q$ at the neutral axis, take the upper half, whose centroid is a quarter of the depth from the axis."
    if len(shape.plates) > 1:
        flange, web, _ = shape.plates
        whole -= (flange.width - full_width(web)) * web.height**2
        why = "For $Q$ at the neutral axis, take the upper half of the enclosing rectangle, less that of the space."
    return _at_axis(work, whole / 8, why, {LEVER_TO_FACE: whole / 4})


def _at_axis(work: Working, formula: Term, why: str, slips: Mapping[Slip, Term]) -> Symbol:
    return work.step("first_moment", "Q_NA", formula, Measure.FIRST_MOMENT, why=why, slips=slips)


def web_widths(shape: Shape) -> tuple[Term, dict[Slip, Term]]:
    """The width of material at the neutral axis, and the widths that are mistaken for it."""
    if isinstance(shape, Circle):
        if not shape.bore:
            return shape.diameter, {}
        walls = shape.diameter - shape.bore
        return walls, {ONE_WALL: walls / 2, WRONG_WIDTH: shape.diameter}
    web = web_of(shape)
    flanges = [plate for plate in shape.plates if plate is not web]
    wrong = {WRONG_WIDTH: flanges[-1].width} if flanges else {}
    return full_width(web), wrong | ({ONE_WALL: web.width} if web.span else {})


def web_of(shape: BuiltUp) -> Plate:
    return next((plate for plate in shape.plates if plate.name == "web"), shape.plates[0])


class ShearedSection:
    """A section under a shear force, which writes the steps for its stresses."""

    def __init__(self, work: Working, shape: Shape, force: Term, second_moment: Term) -> None:
        self.work, self.shape, self.force, self.second_moment = work, shape, force, second_moment

    def in_web(self, name: str, symbol: str, first_moment: Term, why: str) -> Symbol:
        return self._stress(name, symbol, first_moment, *web_widths(self.shape), why)

    def in_flange(self, first_moment: Term, flange: Plate) -> Symbol:
        why = "Just inside the flange, the width is that of the flange."
        wrong = {WRONG_WIDTH: web_widths(self.shape)[0]}
        return self._stress("flange_shear_stress_at_junction", "τ_f", first_moment, flange.width, wrong, why)

    def peak(self, first_moment: Term, mean: Term | None = None) -> Symbol:
        """With `mean`, giving that instead is a named slip."""
        width, wrong = web_widths(self.shape)
        why = "The shear stress $VQ/(It)$ is greatest at the neutral axis."
        why += " The width there is that of both walls together." * (ONE_WALL in wrong)
        peak = self._stress("max_shear_stress", "τ_max", first_moment, width, wrong, why, mean)
        self.work.prefer(peak < _HIGHEST_LIKELY, "the shear stress must be one that steel can carry")
        return peak

    def mean(self) -> Symbol:
        formula, why = self.force / section_area(self.work, self.shape), "The mean is the force over the whole area."
        return self.work.step("mean_shear_stress", "τ_mean", formula, Measure.STRESS, why=why)

    def show(self, peak: Term) -> None:
        self.work.show(lambda: shear_distribution(self.shape, self.force, peak.unit))

    def _stress(
        self,
        name: str,
        symbol: str,
        first_moment: Term,
        width: Term,
        wrong_widths: Mapping[Slip, Term],
        why: str,
        mean: Term | None = None,
    ) -> Symbol:
        def over(t: Term) -> Term:
            return self.force * first_moment / (self.second_moment * t)

        slips = {slip: over(t) for slip, t in wrong_widths.items()} | ({MEAN_FOR_PEAK: mean} if mean else {})
        return self.work.step(name, symbol, over(width), Measure.STRESS, why=why, slips=slips)


def peak_to_mean(work: Working, peak: Term, mean: Term) -> Symbol:
    return work.step("max_to_mean_ratio", "k", peak / mean, "", why="Compare the greatest stress with the mean.")
