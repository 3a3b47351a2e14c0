"""The shear stress VQ/(It) in a beam, and the first moments of area that it needs."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Literal

from problem_bank import Measure, Prose, Question, Sentences, Slip, Term, Words, Working, quantity, total
from problem_bank.quantities.terms import Symbol
from problem_bank.subjects.sections import slips
from problem_bank.subjects.sections.figures.distributions import shear_distribution
from problem_bank.subjects.sections.figures.section import NeutralAxis, section_figure
from problem_bank.subjects.sections.model import BuiltUp, Circle, Plate, Shape
from problem_bank.subjects.sections.steps.properties import (
    SectionProperties,
    full_width,
    section_area,
    width_times_depth,
)

_FIRST_MOMENT = Question("Find the first moment, about the neutral axis, of the area above that axis.")
# A beam also has shear stress along its flanges and, where it is bent, on inclined planes.
_PEAK = Question("Find the greatest vertical shear stress.")
_MEAN = Question("Find the mean shear stress over the whole section.")
_OF_FLANGE = (
    "At the junction of the web with the {{ flange }}, $Q$ is the area of that flange times the distance of its "
    "centroid from the neutral axis."
)
_HIGHEST_LIKELY = quantity(110, "MPa")

#: The width of material at a level, and the widths that are mistaken for it.
Widths = tuple[Term, dict[Slip, Term]]


def flange_first_moment(
    work: Working, flange: Plate, to_face: Term, side: Literal["top", "bottom"] | None = None
) -> Symbol:
    """Q of a `flange` whose outer face is `to_face` from the neutral axis. `side` tells it from another."""
    work.require(to_face > flange.height, "the neutral axis must lie in the web")
    work.explain(_OF_FLANGE, flange=flange.name if side else "flange")
    area = flange.width * flange.height
    formula, slipped = area * (to_face - flange.height / 2), {slips.LEVER_TO_FACE: area * to_face}
    name, symbol = (f"{side}_flange_first_moment", f"Q_{side[:3]}") if side else ("flange_first_moment", "Q_f")
    return work.step(name, symbol, formula, Measure.FIRST_MOMENT, slips=slipped)


def first_moment_with_flange(
    work: Working, section: SectionProperties[BuiltUp], of_flange: Term, to_face: Term
) -> Symbol:
    """Q at the neutral axis of a `section` that is an I, from above: a standard quantity.

    The top flange's own first moment is `of_flange`, and its outer face is `to_face` from the axis.
    """
    _, web, flange = section.shape.plates
    of_web = full_width(web) * (to_face - flange.height) ** 2
    why = Prose(
        "For $Q$ at the neutral axis, take the {{ name }} and the web between it and the axis.", name=flange.name
    )
    slipped = {slips.WEB_LEFT_OUT: of_flange, slips.LEVER_TO_FACE: of_flange + of_web}
    return _at_axis(work, of_flange + of_web / 2, why, slipped, _from_each_side(section))


def first_moment_from_tip(work: Working, section: SectionProperties[BuiltUp], to_tip: Term) -> Symbol:
    """Q at the neutral axis of a `section`, from the side that has no flange, whose edge is `to_tip` away."""
    web = web_of(section.shape)
    work.require(to_tip < web.height, "the neutral axis must lie in the web")
    moment = full_width(web) * to_tip**2
    why = "For $Q$ at the neutral axis, take the side that has no flange: its centroid is halfway to the tip."
    return _at_axis(work, moment / 2, why, {slips.LEVER_TO_FACE: moment}, _from_each_side(section))


def _from_each_side(section: SectionProperties[BuiltUp]) -> list[Term]:
    """Of the areas above and below the neutral axis, which differ when a student has put it in the wrong place."""
    axis = section.centroid
    above, below = [], []
    for plate in section.shape.plates:
        width, low, high = full_width(plate), plate.bottom - axis, plate.top - axis
        if low < 0 < high:
            above.append(width * high**2 / 2)
            below.append(width * low**2 / 2)
        else:
            (above if high > 0 else below).append(width * plate.height * abs(low + high) / 2)
    return [total(above), total(below)]


def first_moment_of_half(work: Working, shape: Shape) -> Symbol:
    """Q at the neutral axis of a `shape` that is symmetric about it: a standard quantity."""
    work.show(lambda: section_figure(shape, neutral_axis=NeutralAxis(), shade_above=shape.depth / 2))
    if isinstance(shape, Circle):
        cubes = shape.diameter**3 - shape.bore**3 if shape.bore else shape.diameter**3
        why = "For $Q$ at the neutral axis, a half circle has the area $πd^2/8$, with its centroid $2d/(3π)$ away."
        return _at_axis(work, cubes / 12, Sentences(why, "Take off the same for the bore." if shape.bore else None), {})
    whole = width_times_depth(shape.plates[0].width, shape.depth, 2)
    why = "For $Q$ at the neutral axis, take the upper half, whose centroid is a quarter of the depth from the axis."
    if len(shape.plates) > 1:
        flange, web, _ = shape.plates
        whole -= width_times_depth(flange.width - full_width(web), web.height, 2)
        why = "For $Q$ at the neutral axis, take the upper half of the enclosing rectangle, less that of the space."
    return _at_axis(work, whole / 8, why, {slips.LEVER_TO_FACE: whole / 4})


def _at_axis(
    work: Working, formula: Term, why: Words, slipped: Mapping[Slip, Term], also: Sequence[Term] = ()
) -> Symbol:
    unit = Measure.FIRST_MOMENT
    return work.step("first_moment", "Q_NA", formula, unit, why=why, slips=slipped, also=also, question=_FIRST_MOMENT)


def web_widths(shape: Shape) -> Widths:
    """The width of a `shape` at its neutral axis, and the width that each slip takes for it.

    >>> width, mistaken = web_widths(Circle(quantity(60, "mm"), quantity(50, "mm")))
    >>> print(width, [slip.id for slip in mistaken])
    10 mm ['one-wall', 'wrong-width']
    """
    if isinstance(shape, Circle):
        if not shape.bore:
            return shape.diameter, {}
        walls = shape.diameter - shape.bore
        return walls, {slips.ONE_WALL: walls / 2, slips.WRONG_WIDTH: shape.diameter}
    web = web_of(shape)
    flanges = [plate for plate in shape.plates if plate is not web]
    wrong = {slips.WRONG_WIDTH: flanges[-1].width} if flanges else {}
    return full_width(web), wrong | ({slips.ONE_WALL: web.width} if web.span else {})


def web_of(shape: BuiltUp) -> Plate:
    return next((plate for plate in shape.plates if plate.is_web), shape.plates[0])


class ShearedSection:
    """A `shape` with this `second_moment` under a shear `force`. Its methods write the steps for its stresses.

    >>> work, shape = Working("si"), rectangle(quantity(100, "mm"), quantity(200, "mm"))
    >>> sheared = ShearedSection(work, shape, quantity(40, "kN"), second_moment(work, shape))
    >>> print(sheared.peak(first_moment_of_half(work, shape)))
    3 MPa
    """

    def __init__(self, work: Working, shape: Shape, force: Term, second_moment: Term) -> None:
        self.work, self.shape, self.force, self.second_moment = work, shape, force, second_moment
        #: Each stress so far, with its Q/t.
        self._found: list[tuple[Term, Term]] = []

    def in_web(self, name: str, symbol: str, first_moment: Term, why: Words = "Use the width of the web.") -> Symbol:
        """The stress in the web, at a level that has this `first_moment`."""
        self.work.explain(why)
        return self._stress(name, symbol, first_moment, web_widths(self.shape))

    def in_flange(self, first_moment: Term, flange: Plate) -> Symbol:
        """The stress just inside a `flange` that has this `first_moment`."""
        self.work.explain("Just inside the flange, the width is that of the flange.")
        widths = flange.width, {slips.WRONG_WIDTH: web_widths(self.shape)[0]}
        return self._stress("flange_shear_stress_at_junction", "τ_f", first_moment, widths)

    def peak(self, first_moment: Term, mean: Term | None = None) -> Symbol:
        """The greatest stress, from the `first_moment` at the neutral axis. Giving any `mean` instead is a slip."""
        widths = web_widths(self.shape)
        both = "The width there is that of both walls together." if slips.ONE_WALL in widths[1] else None
        self.work.explain(Sentences("The shear stress $VQ/(It)$ is greatest at the neutral axis.", both))
        peak = self._stress("max_shear_stress", "τ_max", first_moment, widths, mean, _PEAK)
        self.work.prefer(peak < _HIGHEST_LIKELY, "the shear stress must be one that steel can carry")
        return peak

    def mean(self) -> Symbol:
        """The force over the whole area, a standard quantity."""
        formula, why = self.force / section_area(self.work, self.shape), "The mean is the force over the whole area."
        return self.work.step("mean_shear_stress", "τ_mean", formula, Measure.STRESS, why=why, question=_MEAN)

    def show(self, peak: Term) -> None:
        """Draws the distribution in the solution, in the unit of `peak`."""
        self.work.show(partial(shear_distribution, self.shape, self.force, peak.unit))

    def _stress(
        self,
        name: str,
        symbol: str,
        Q: Term,
        widths: Widths,
        mean: Term | None = None,
        question: Question | None = None,
    ) -> Symbol:
        def over(t: Term) -> Term:
            return self.force * Q / (self.second_moment * t)

        width, mistaken = widths
        slipped = {slip: over(t) for slip, t in mistaken.items()} | ({slips.MEAN_FOR_PEAK: mean} if mean else {})
        # Students also scale an earlier stress: by the ratio of widths at a junction, or the mean by 3/2 or 4/3.
        routes = [stress * Q / width / ratio for stress, ratio in self._found]
        if mean and (factor := _peak_factor(self.shape)):
            routes.append(factor * mean)
        stress = self.work.step(
            name, symbol, over(width), Measure.STRESS, slips=slipped, also=routes, question=question
        )
        self._found.append((stress, Q / width))
        return stress


def _peak_factor(shape: Shape) -> float | None:
    """The greatest stress over the mean, for the two shapes whose ratio is learnt by heart."""
    if isinstance(shape, Circle):
        return None if shape.bore else 4 / 3
    return 3 / 2 if len(shape.plates) == 1 else None


def peak_to_mean(work: Working, peak: Term, mean: Term, *, optional: bool) -> Symbol:
    """Asks for the ratio of the `peak` shear stress to the `mean`."""
    ask = "Find the ratio of the greatest shear stress to the mean shear stress over the whole section."
    why = "Compare the greatest stress with the mean."
    return work.answer("max_to_mean_ratio", "k", peak / mean, "", ask=ask, why=why, optional=optional)
