"""Bases for templates about columns: a section, and the ends that hold it."""

from typing import Any

from problem_bank import (
    Condition,
    Data,
    Derived,
    Figure,
    Given,
    Measure,
    Number,
    OneOf,
    Option,
    Prose,
    Range,
    Sentences,
    Symbol,
    Template,
    Term,
    Words,
    Working,
    pi,
    root,
    side_by_side,
)
from problem_bank.kit.options import ALWAYS
from problem_bank.subjects import sections
from problem_bank.subjects.columns import slips
from problem_bank.subjects.columns.figures import column_figure
from problem_bank.subjects.columns.steps import ENDS, effective_length

SECTIONS = ("rolled", "circle", "tube", "rectangle", "box", "properties")

_SECTION_WORDS = {
    "rolled": "Its section is the rolled shape {{ shape }}, whose properties are in the table.",
    "circle": "Its section is a solid circle {{ diameter }} in diameter.",
    "tube": "It is a tube with diameters of {{ outer_diameter }} outside and {{ inner_diameter }} inside.",
    "rectangle": "Its section is a solid rectangle, {{ width }} by {{ depth }}.",
    "box": "It is a rectangular tube, {{ width }} by {{ depth }} outside, with walls {{ wall_thickness }} thick.",
    "properties": "Its section has an area of {{ area }}.",
}


class ColumnSection(Template):
    """A base for templates, with the option `section`, its givens and `youngs_modulus`.

    It prints the table of a rolled shape. The x axis of the section is the level one in its figure.

    >>> class WeakAxis(ColumnSection):
    ...     statement = "A strut is to be checked. {{ section_sentence }}"
    ...
    ...     def solve(self, work):
    ...         work.answer("i_y", "I", self.moment_about("y"), Measure.SECOND_MOMENT, ask="Find $I_y$.")
    """

    section = Option(*SECTIONS)

    shape = sections.Rolled(
        si=[f"{family} {size}" for family in ("HEA", "HEB") for size in range(100, 220, 20)]
        + ["IPE 160", "IPE 200", "IPE 240"],
        us=["W4x13", "W5x16", "W6x15", "W6x16", "W6x20", "W8x18", "W8x21", "W8x24", "W8x31", "W10x22", "W10x30"],
        when=section.is_("rolled"),
    )
    diameter = Given("d", si=Range(50, 110, 5, "mm"), us=Range(2, 4.5, 0.25, "in"), when=section.is_("circle"))
    with section.is_("tube"):
        outer_diameter = Given("D", si=Range(80, 160, 5, "mm"), us=Range(3, 6.5, 0.25, "in"))
        inner_diameter = Given("d", si=Range(60, 150, 2, "mm"), us=Range(2.25, 6, 0.125, "in"))
        inner_diameter.such_that(lambda p: 0.72 < (p.inner_diameter / p.outer_diameter).value < 0.9)
    with section.is_("rectangle", "box"):
        width = Given("b", si=Range(50, 80, 5, "mm"), us=Range(2, 3.25, 0.25, "in"))
        depth = Given("h", si=Range(90, 200, 10, "mm"), us=Range(3.5, 8, 0.5, "in"))
    wall_thickness = Given("t", si=Range(5, 10, 1, "mm"), us=Range(0.25, 0.375, 0.125, "in"), when=section.is_("box"))
    with section.is_("properties"):
        area = Given("A", si=Range(2000, 5000, 100, "mm^2"), us=Range(3, 8, 0.2, "in^2"))
    youngs_modulus = Given("E", si=Range(200, 210, 5, "GPa"), us=Range(29000, 30000, 500, "ksi"))

    @property
    def section_sentence(self) -> Words:
        return Prose(_SECTION_WORDS[self.section], **vars(self)) if self.has("section") else ""

    @property
    def _outline(self) -> sections.Shape:

        if self.section == "circle":
            return sections.Circle(self.diameter)
        if self.section == "tube":
            return sections.Circle(self.outer_diameter, self.inner_diameter)
        if self.section == "box":
            return sections.box_section(self.width, self.depth, self.wall_thickness)
        return sections.rectangle(self.width, self.depth)

    @property
    def section_area(self) -> Term:
        if self.section in ("rolled", "properties"):
            return self.shape.area if self.section == "rolled" else self.area
        if self.section in ("circle", "tube"):
            return pi * self._diameters_to_the(2) / 4
        whole, wall = self.width * self.depth, self.given_or("wall_thickness", None)
        return whole - (self.width - 2 * wall) * (self.depth - 2 * wall) if wall else whole

    def moment_about(self, axis: str) -> Term:
        """The formula for the second moment of area about this `axis`, "x" or "y"."""
        if self.section == "rolled":
            return self.shape.I_x if axis == "x" else self.shape.I_y
        if self.section == "properties":
            given: Term = vars(self)["second_moment" if self.has("second_moment") else f"second_moment_{axis}"]
            return given
        if self.section in ("circle", "tube"):
            return pi * self._diameters_to_the(4) / 64
        along, across = (self.width, self.depth)[:: 1 if axis == "x" else -1]
        whole, wall = along * across**3, self.given_or("wall_thickness", None)
        return (whole - (along - 2 * wall) * (across - 2 * wall) ** 3 if wall else whole) / 12

    def _diameters_to_the(self, power: int) -> Term:
        if self.section == "circle":
            return self.diameter**power
        return self.outer_diameter**power - self.inner_diameter**power

    def area_on(self, work: Working) -> Term:
        """A step, unless it is given."""
        if self.section == "tube":
            work.require(self.inner_diameter < self.outer_diameter, "the bore must be smaller than the tube")
        if self.section == "box":
            work.require(2 * self.wall_thickness < min(self.width, self.depth), "the walls must leave a hollow")
        if isinstance(area := self.section_area, Symbol):
            return area
        return work.step("area", "A", area, Measure.AREA, why="Find the area of the section.")

    def printed_data(self) -> list[Data]:
        is_rolled = self.has("shape")
        return [sections.shape_table([self.shape], "area", "depth", "flange_width", "I_x", "I_y")] if is_rolled else []

    def beside_section(self, *columns: Figure, captions: tuple[str, ...] = ()) -> Figure:
        """The figures in `columns`, with any `captions`, and then the section unless it is a tabulated one."""
        # A rolled shape is not drawn, as its sizes would tempt a student to work out what the table gives.
        if not self.has("section") or self.section in ("rolled", "properties"):
            return side_by_side(*columns, captions=captions)
        return side_by_side(*columns, sections.section_figure(self._outline), captions=captions and (*captions, ""))


class Column(ColumnSection):
    """A `ColumnSection` whose `ends` hold it alike in every direction. A template declares its `length`.

    >>> class CriticalLoad(Column):
    ...     statement = "A column is {{ length }} long. {{ description }} Take {{ youngs_modulus | equation }}."
    ...     length = length_given(110, 200)
    ...
    ...     def solve(self, work):
    ...         I, L = self.least_second_moment(work), self.effective_length(work, self.length)
    ...         work.ask(euler_load(work, self.youngs_modulus, I, L, self.factor), "Find Euler's load.")
    """

    ends = Option(*ENDS)

    with ColumnSection.section.is_("properties"):
        second_moment = Given("I", si=Range(1e6, 8e6, 2e5, "mm^4"), us=Range(2.5, 20, 0.5, "in^4"))
    # Books take 0.7, 0.699 or 0.707.
    effective_length_factor = Derived("K", lambda _: 0.7, "", when=ends.is_("fixed-pinned"))

    @property
    def factor(self) -> Term:
        return self.given_or("effective_length_factor", Number(ENDS[self.ends].factor))

    @property
    def description(self) -> Words:
        """Sentences on its ends and its section."""
        return Sentences(
            Prose("It is {{ held }}.", held=ENDS[self.ends].words),
            Prose("For these ends take {{ K | equation }}.", K=self.factor) if self.ends == "fixed-pinned" else None,
            self.section_sentence,
            Prose("Its least second moment of area is {{ I }}.", I=self.second_moment)
            if self.has("second_moment")
            else None,
        )

    @property
    def weak_and_strong(self) -> list[Term]:
        return sorted((self.moment_about("y"), self.moment_about("x")), key=lambda moment: moment.value)

    def least_second_moment(self, work: Working) -> Term:
        """A step, unless it is given."""
        weak, strong = self.weak_and_strong
        if self.section == "properties":
            return weak
        if self.section in ("circle", "tube"):
            why, slipped = "A round section is equally stiff about every diameter.", {sections.slips.J_FOR_I: 2 * weak}
        else:
            why = "It will buckle about the axis with the least second moment of area."
            slipped = {slips.GREATER_I: strong}
        return work.step("least_second_moment", "I", weak, Measure.SECOND_MOMENT, why=why, slips=slipped)

    def effective_length(self, work: Working, length: Term) -> Term:
        """The step for K times this `length`, after a figure of the buckled shape."""
        work.show(lambda: column_figure(self.ends, "$L$", "$P$", buckled=True))
        return effective_length(work, self.factor, length)


def length_given(least: float, most: float, *, when: Condition = ALWAYS) -> Given:
    """The `length` of a `Column`, drawn so that its slenderness ratio is between `least` and `most`."""

    def suits(p: Any) -> bool:
        if not p.has("section"):
            return bool(p.length.value < 5)
        return bool(least < (p.factor * p.length / root(p.weak_and_strong[0] / p.section_area)).value < most)

    metres = [n / 10 for n in (*range(6, 30), *range(30, 102, 2))]
    feet = [n / 2 for n in (*range(4, 30), *range(30, 68, 2))]
    return Given("L", si=OneOf(*metres, unit="m"), us=OneOf(*feet, unit="ft"), when=when, such_that=suits)


def load_given(*, when: Condition = ALWAYS) -> Given:
    """A `load` over several decades, for a `such_that` to suit to the column."""
    return Given("P", si=sections.round_numbers(20, 1500, "kN"), us=sections.round_numbers(5, 350, "kip"), when=when)
