"""Loads that suit a section, and the choice of sections whose neutral axis is not at mid-depth."""

from problem_bank import Given, OneOf, Option, Range, Template, Term, Working, pi
from problem_bank.caching import cached_property
from problem_bank.quantities.numbers import rounded
from problem_bank.subjects.sections.figures.section import NeutralAxis, section_figure
from problem_bank.subjects.sections.model import BuiltUp, Circle, Shape, channel, i_section, tee
from problem_bank.subjects.sections.steps.properties import distance_to_top, section_properties

_ROUND_NUMBERS = (1, 1.2, 1.4, 1.5, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9)


def round_numbers(low: float, high: float, unit: str) -> OneOf:
    """A range from `low` to `high`, spread evenly over the decades, for a load that must suit many sections.

    >>> load = Given("P", round_numbers(2, 500, "kN"))
    """
    numbers = (rounded(number * 10.0**decade, 2) for decade in range(-3, 6) for number in _ROUND_NUMBERS)
    return OneOf(*(number for number in numbers if low <= number <= high), unit=unit)


def causes_stress(moment: Term, shape: Shape, low: float, high: float) -> bool:
    """Whether a `moment` stresses a `shape` to between `low` and `high`, in MPa: for a load's `such_that`.

    >>> causes_stress(quantity(4, "kN*m"), rectangle(quantity(100, "mm"), quantity(200, "mm")), 5, 10)
    True
    """
    if isinstance(shape, Circle):
        outer, inner = shape.radii
        modulus = pi.value * (outer**4 - inner**4) / (4 * outer)
    else:
        section = shape.section
        modulus = section.second_moment / max(section.centroid, section.height - section.centroid)
    return low <= moment.value / modulus / 1e6 <= high


class AsymmetricSection(Template):
    """A base for templates, whose option `section` makes its `shape` a channel, a T or an unequal I.

    Its option `wide_side` is where the base of a channel or the flange of a T lies.

    >>> class Properties(AsymmetricSection):
    ...     statement = "A beam has the {{ section_name }} shown."
    ...
    ...     def solve(self, work):
    ...         I, faces = self.ask_properties(work)
    """

    section = Option("channel", "tee", "i-section")
    wide_side = Option("bottom", "top", when=section.is_("channel", "tee"))

    with section.is_("channel"):
        base_width = Given("b", si=Range(120, 220, 10, "mm"), us=Range(5, 9, 0.5, "in"))
        base_thickness = Given("t_b", si=Range(15, 30, 5, "mm"), us=Range(0.5, 1.25, 0.25, "in"))
        leg_thickness = Given("t", si=Range(10, 25, 5, "mm"), us=Range(0.5, 1, 0.25, "in"))
        leg_height = Given("h", si=Range(80, 160, 10, "mm"), us=Range(3, 6.5, 0.5, "in"))
    with section.is_("tee"):
        flange_width, flange_thickness = base_width.like("b"), base_thickness.like("t_f")
    with section.is_("i-section"):
        top_flange_width = Given("b_top", si=Range(60, 110, 10, "mm"), us=Range(2.5, 4.5, 0.5, "in"))
        top_flange_thickness = Given("t_top", si=Range(15, 25, 5, "mm"), us=Range(0.5, 1, 0.25, "in"))
    with section.is_("tee", "i-section"):
        web_thickness, web_height = base_thickness.like("t_w"), leg_height.like("h")
    with section.is_("i-section"):
        bottom_flange_width = base_width.like("b_bot")
        bottom_flange_thickness = Given("t_bot", si=Range(25, 40, 5, "mm"), us=Range(1, 1.5, 0.25, "in"))

    @property
    def is_wide_below(self) -> bool:
        """As the ranges draw it: an I-section has its larger flange at the bottom."""
        return self.section == "i-section" or self.wide_side == "bottom"

    @property
    def section_name(self) -> str:
        return {"channel": "channel section", "tee": "T-section", "i-section": "I-section"}[self.section]

    @cached_property
    def shape(self) -> BuiltUp:
        if self.section == "channel":
            sizes = self.base_width, self.base_thickness, self.leg_thickness, self.leg_height
            return channel(*sizes, legs="up" if self.is_wide_below else "down")
        web = self.web_thickness, self.web_height
        if self.section == "tee":
            return tee(self.flange_width, self.flange_thickness, *web, inverted=self.is_wide_below)
        top = self.top_flange_width, self.top_flange_thickness
        return i_section(
            *top, *web, bottom_width=self.bottom_flange_width, bottom_thickness=self.bottom_flange_thickness
        )

    def ask_properties(self, work: Working) -> tuple[Term, list[tuple[str, Term]]]:
        """The second moment, and each face with its distance from the neutral axis, the bottom first."""
        section = section_properties(work, self.shape)
        below, I = work.ask(section.centroid), work.ask(section.second_moment)
        faces: list[tuple[str, Term]] = [("bottom", below), ("top", distance_to_top(work, section))]
        work.show(lambda: section_figure(self.shape, neutral_axis=NeutralAxis("$y_NA$", "$y_top$")))
        return I, faces
