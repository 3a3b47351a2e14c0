"""The product of area of an angle or a Z-section, and its principal second moments and axes."""

from problem_bank import Figure, Given, Measure, Option, Range, Sign, Slip, Template, Working, arctan, root, total
from problem_bank.subjects import built_up, stress

TRANSFER_SIGN = Slip(
    "product-of-area-sign", "Each offset has a sign. Above and left of the centroid, $xy$ is negative."
)


class ProductOfInertiaPrincipalAxes(Template):
    id = "product-of-inertia-principal-axes"
    title = "Product of area and principal axes"

    shape = Option("angle", "zed")

    width = Given("b", si=Range(60, 120, 5, "mm"), us=Range(2.5, 5, 0.25, "in"))
    depth = Given("h", si=Range(130, 220, 5, "mm"), us=Range(5.5, 9, 0.25, "in"))
    thickness = Given("t", si=Range(8, 20, 2, "mm"), us=Range(0.375, 0.875, 0.125, "in"))

    statement = """
        The {{ area.name }} shown is {{ thickness }} thick throughout. Take $x$ to the right and $y$ upwards, through
        its centroid. The product of area $I_xy$ is the integral of $xy$ over the section."""

    @property
    def area(self) -> built_up.PlaneArea:
        return (built_up.angle_area if self.shape == "angle" else built_up.zed_area)(
            self.width, self.depth, self.thickness
        )

    def solve(self, work: Working) -> None:
        found, unit = built_up.area_properties(work, self.area), Measure.SECOND_MOMENT
        Ix, Iy = work.ask(found.I_x), work.ask(found.I_y)
        work.explain("A rectangle has no product about its own centre, so only the transfer terms are left.")
        product = total(piece.area * (piece.x - found.x) * (piece.y - found.y) for piece in found.pieces)
        Ixy = work.step("product_of_area", "I_xy", product, unit, slips={TRANSFER_SIGN: -product})
        work.ask(Ixy, "Find the product of area $I_xy$.", sign=Sign.AS_STATED)
        work.explain("Second moments transform as stresses do. Find the radius of their circle.")
        slips = {stress.slips.DIFFERENCE_NOT_HALVED: root((Ix - Iy) ** 2 + Ixy**2)}
        R = work.step("circle_radius", "R", root(((Ix - Iy) / 2) ** 2 + Ixy**2), unit, slips=slips)
        work.explain("The principal values lie one radius either side of the mean.")
        I_1 = work.step("major_second_moment", "I_1", (Ix + Iy) / 2 + R, unit)
        work.ask(I_1, "Find the greater principal value, $I_1$.")
        work.answer(
            "minor_second_moment", "I_2", (Ix + Iy) / 2 - R, unit, ask="Find the lesser, $I_2$.", also=[Ix + Iy - I_1]
        )
        work.explain("The product of area is zero about the principal axes, which fixes their slope.")
        angle = arctan(-2 * Ixy / (Ix - Iy)) / 2 if Ix > Iy else arctan((Ix - I_1) / Ixy)
        theta = work.step("principal_angle", "θ_p", angle, "deg", slips={stress.slips.DOUBLE_ANGLE: 2 * angle})
        work.ask(theta, "Find the angle, between −90° and 90°, from $x$ to the axis of $I_1$.", sign=Sign.ANTICLOCKWISE)

    def figure(self) -> Figure:
        return self.area.figure()
