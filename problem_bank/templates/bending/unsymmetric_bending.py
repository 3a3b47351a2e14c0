"""The corner stresses and the neutral axis of a section that is loaded in an inclined plane."""

from problem_bank import (
    Data,
    Figure,
    Given,
    Measure,
    Option,
    Range,
    Sign,
    Slip,
    Template,
    Working,
    arctan,
    cos,
    quantity,
    sin,
    tan,
)
from problem_bank.subjects import sections

AXIS_SQUARE_TO_LOAD = Slip(
    "axis-square-to-load", "The neutral axis was put square to the loads. It turns further, towards the weak axis."
)
COMPONENT_WITH_WRONG_I = Slip(
    "component-with-wrong-i", "Each component of the moment was divided by the other axis's second moment of area."
)


class UnsymmetricBending(Template):
    id = "unsymmetric-bending"
    title = "Bending about both axes of a section"

    section = Option("rectangle", "rolled")

    with section.is_("rectangle"):
        width = Given("b", si=Range(80, 150, 10, "mm"), us=Range(3, 6, 0.5, "in"))
        depth = Given("h", si=Range(180, 300, 10, "mm"), us=Range(7, 12, 0.5, "in"))
    with section.is_("rolled"):
        shape = sections.Rolled(si=["HEA", "HEB"], us=["W6x15", "W6x25", "W8x24", "W8x31", "W10x33", "W10x45"])
    angle = Given("θ", Range(10, 40, 1, "deg"))
    bending_moment = Given("M", si=sections.round_numbers(2, 120, "kN*m"), us=sections.round_numbers(18, 600, "kip*in"))
    bending_moment.such_that(
        lambda p: sections.causes_stress(p.bending_moment, p.outline, *((3, 8) if p.has("width") else (25, 75)))
    )

    statement = """
        A beam {% if section == "rectangle" %} of rectangular section, {{ width }} wide and {{ depth }} deep, {% else %}
        of the shape {{ shape }} {% endif %} has a sagging bending moment of {{ bending_moment }}. The loads that cause
        it act in a plane through the centroid, which leans {{ angle | equation }} from the $y$ axis as shown. The beam
        stays elastic."""

    @property
    def outline(self) -> sections.BuiltUp:
        return sections.rectangle(self.width, self.depth) if self.section == "rectangle" else self.shape.outline

    def solve(self, work: Working) -> None:
        M, theta, is_solid = self.bending_moment, self.angle, self.section == "rectangle"
        work.require(theta < quantity(90, "deg"), "the angle must be less than 90°")
        b, h = (self.width, self.depth) if is_solid else (self.shape.flange_width, self.shape.depth)
        if is_solid:
            work.explain("Find both second moments of area.")
            I_x = work.step("second_moment_x", "I_x", b * h**3 / 12, Measure.SECOND_MOMENT)
            I_y = work.step("second_moment_y", "I_y", h * b**3 / 12, Measure.SECOND_MOMENT)
        else:
            I_x, I_y = self.shape.I_x, self.shape.I_y
        M_x = work.step("moment_x", "M_x", M * cos(theta), M.unit, why="Resolve the moment about the two axes.")
        M_y = work.step("moment_y", "M_y", M * sin(theta), M.unit)
        unit = Measure.SMALL_STRESS if is_solid else Measure.STRESS
        first, second = (I_y, I_x) if work.slipping(COMPONENT_WITH_WRONG_I) else (I_x, I_y)
        work.explain("$M_x$ shortens the top face and stretches the bottom.")
        about_x = work.step("stress_from_x", "σ_1", M_x * h / (2 * first), unit)
        work.explain("$M_y$ shortens the right side and stretches the left.")
        about_y = work.step("stress_from_y", "σ_2", M_y * b / (2 * second), unit)
        corners = {"A": about_y - about_x, "B": -about_x - about_y, "C": about_x - about_y, "D": about_x + about_y}
        work.explain("Add the two at each corner. Opposite corners have equal and opposite stresses.")
        for corner, formula in corners.items():
            stress = work.step(f"stress_at_{corner.lower()}", f"σ_{corner}", formula, unit)
            work.ask(stress, "Find the stress at ${{ at }}$.", at=corner, sign=Sign.TENSION, optional=corner in "BC")
        work.explain("The neutral axis is the line along which the two stresses cancel.")
        beta = work.step(
            "neutral_axis_angle", "β", arctan(first * tan(theta) / second), "deg", slips={AXIS_SQUARE_TO_LOAD: theta}
        )
        work.ask(beta, "Find the angle from the $x$ axis to the neutral axis.", sign=Sign.CLOCKWISE)
        work.show(lambda: sections.inclined_loading(self.outline, theta, beta))

    def figure(self) -> Figure:
        return sections.inclined_loading(self.outline, self.angle)

    def printed_data(self) -> list[Data]:
        return [sections.shape_table([self.shape], "depth", "flange_width", "I_x", "I_y")] if self.has("shape") else []
