"""The centroid, second moments, section modulus and radius of gyration of an area of simple pieces."""

from problem_bank import Figure, Given, Measure, Option, Range, Template, Working, largest, root
from problem_bank.subjects import built_up


class CompositeSectionProperties(Template):
    id = "composite-section-properties"
    title = "Properties of a composite area"

    shape = Option("angle", "tee", "trapezoid", "holed-plate")

    width = Given("b", si=Range(90, 150, 5, "mm"), us=Range(3.5, 6, 0.25, "in"))
    depth = Given("h", si=Range(140, 240, 5, "mm"), us=Range(5.5, 9.5, 0.25, "in"))
    with shape.is_("angle", "tee"):
        thickness = Given("t", si=Range(10, 30, 2, "mm"), us=Range(0.375, 1.25, 0.125, "in"))
    top_width = Given("a", si=Range(30, 70, 5, "mm"), us=Range(1.25, 2.75, 0.25, "in"), when=shape.is_("trapezoid"))
    with shape.is_("holed-plate"):
        hole_diameter = Given("d", si=Range(50, 70, 5, "mm"), us=Range(2, 2.75, 0.25, "in"))
        hole_from_left = Given("x_h", si=Range(45, 55, 5, "mm"), us=Range(1.75, 2.25, 0.25, "in"))
        hole_from_bottom = Given("y_h", si=Range(90, 190, 5, "mm"), us=Range(3.5, 7.5, 0.25, "in"))
        hole_from_bottom.such_that(lambda p: 0.6 * p.depth < p.hole_from_bottom < p.depth - 0.6 * p.hole_diameter)

    statement = """
        The cross-section of a beam is the {{ area.name }} shown, which is {{ width }} wide and {{ depth }} deep
        overall. The $x$ axis is level, and the $y$ axis upright."""

    @property
    def area(self) -> built_up.PlaneArea:
        b, h = self.width, self.depth
        if self.shape == "holed-plate":
            return built_up.holed_area(b, h, self.hole_diameter, self.hole_from_left, self.hole_from_bottom)
        if self.shape == "trapezoid":
            return built_up.trapezoid_area(b, h, self.top_width)
        return (built_up.angle_area if self.shape == "angle" else built_up.tee_area)(b, h, self.thickness)

    def solve(self, work: Working) -> None:
        found = built_up.area_properties(work, self.area)
        work.ask(found.x, optional=self.shape == "tee")
        y, I = work.ask(found.y), work.ask(found.I_x)
        work.ask(found.I_y)
        work.explain("The section modulus is least for the edge that is furthest from the centroid.")
        modulus = I / largest(y, self.depth - y)
        ask = "Find $I_x/c$, where $c$ runs to the further of the top and bottom."
        work.answer("section_modulus", "S_x", modulus, Measure.FIRST_MOMENT, ask=ask)
        for axis, moment in (("x", I), ("y", found.I_y)):
            work.explain(work.once("gyration", "A radius of gyration is the root of a second moment over the area."))
            radius = work.step(f"radius_of_gyration_{axis}", f"r_{axis}", root(moment / found.area), Measure.SIZE)
            work.ask(
                radius, "Find the radius of gyration about the centroid's ${{ axis }}$ axis.", axis=axis, optional=True
            )

    def figure(self) -> Figure:
        return self.area.figure()
