"""The stresses at the base of a rectangular post, under an axial load and one or two forces across it."""

from problem_bank import (
    Derived,
    Figure,
    Given,
    Measure,
    Option,
    Prose,
    Range,
    Sentences,
    Sign,
    Slip,
    Template,
    Term,
    Working,
    side_by_side,
)
from problem_bank.subjects import combined, shafts, stress

MEAN_SHEAR = Slip("mean-shear-at-a-point", "That is the mean, $V/A$. The shear stress at a point is $VQ/(It)$.")
FLOW_ALONG_WALL_OMITTED = Slip(
    "flow-along-wall-omitted", "Only $F_x$ was counted. In a box, $F_z$ also sends a shear flow along the wall at $H$."
)


class RectangularPostCombinedLoads(Template):
    id = "rectangular-post-combined-loads"
    title = "Stresses in a rectangular post under combined loads"

    section = Option("solid", "box")
    lateral_forces = Option(2, 1)
    axial = Option("central", "eccentric")
    point = Option("middle", "offset")

    width = Given("b", si=Range(100, 160, 10, "mm"), us=Range(4, 6.5, 0.5, "in"))
    depth = Given("d", si=Range(50, 90, 5, "mm"), us=Range(2, 3.5, 0.25, "in"))
    wall_thickness = Given("t", si=Range(8, 14, 1, "mm"), us=Range(0.375, 0.625, 0.125, "in"), when=section.is_("box"))
    height = Given("h", si=Range(200, 450, 25, "mm"), us=Range(8, 18, 1, "in"))
    axial_load = Given("P", si=Range(40, 160, 5, "kN"), us=Range(9, 36, 1, "kip"), signed=True)
    force_x = Given("F_x", si=Range(10, 40, 1, "kN"), us=Range(2, 9, 0.25, "kip"), signed=True)
    with lateral_forces.is_(2):
        force_z = Given("F_z", si=Range(4, 16, 1, "kN"), us=Range(1, 3.5, 0.25, "kip"), signed=True)
        force_z_height = Derived("h_z", lambda p: p.height, Measure.SIZE)
    with axial.is_("eccentric"):
        eccentricity = Given("e", si=Range(15, 40, 5, "mm"), us=Range(0.5, 1.5, 0.25, "in"), signed=True)
    with point.is_("offset"):
        point_offset = Given("x_H", si=Range(15, 35, 5, "mm"), us=Range(0.5, 1.25, 0.25, "in"), signed=True)

    statement = """
        A steel post of the {{ section }} section shown is fixed at its base. A load of {{ axial_load }} presses down
        on it {% if axial == "central" %} along its axis {% else %} at $x$ = {{ eccentricity }} on the $x$ axis
        {% endif %}. A force {{ force_x | equation }} acts through its axis {{ height }} above the base
        {% if lateral_forces == 2 %}, and a force {{ force_z | equation }} at a height of
        {{ force_z_height }} {% endif %}.
        At the base, $H$ is on the +$z$ face at $x$ = {{ point_offset if point == "offset" else 0 }}, $K$ is in the
        middle of the +$x$ face, and $C$ is at the corner between them."""

    def solve(self, work: Working) -> None:
        b, d, t = self.width, self.depth, self.given_or("wall_thickness", None)
        P, unit = self.axial_load, Measure.STRESS
        x, Fx, Fz = self.given_or("point_offset", None), self.force_x, self.given_or("force_z", None)
        work.require(not t or 2 * t < min(b, d), "the walls must leave a hollow")
        work.require(not x or abs(x) < (b / 2 - t if t else b / 2), "H must be clear of the faces at the ends of x")
        A, Iz, Ix = combined.rectangle_properties(work, b, d, t)
        work.explain("Take moments about the centre of the base. This one compresses the +$x$ face.")
        moment = Fx * self.height + P * self.eccentricity if self.axial == "eccentric" else Fx * self.height
        Mz = work.step("moment_z", "M_z", moment, shafts.TORQUE)
        if Fz:
            Mx = work.step("moment_x", "M_x", Fz * self.force_z_height, shafts.TORQUE, why="And this, the +$z$ face.")
        normal = {}
        for at, across, is_in_front in (("H", x, True), ("K", b / 2, False), ("C", b / 2, True)):
            formula = -P / A - Mz * across / Iz if across else -P / A
            formula = formula - Mx * d / (2 * Ix) if Fz and is_in_front else formula
            work.explain(
                "At ${{ at }}$, add the direct and bending stresses. A moment causes none on its own axis.", at=at
            )
            slips = {combined.slips.DIRECT_STRESS_OMITTED: formula + P / A}
            normal[at] = sigma = work.step(f"normal_stress_{at.lower()}", f"σ_{at}", formula, unit, slips=slips)
            work.ask(sigma, "Find the normal stress at ${{ at }}$.", at=at, sign=Sign.TENSION)
            combined.prefer_elastic(work, abs(sigma) / 1.6)
        shear = {}
        for at, V, I, along, across, offset in (("H", Fx, Iz, b, d, x), ("K", Fz, Ix, d, b, None)):
            if V:
                has_both = bool(t and Fz and offset)
                which = "At ${{ at }}$, first take {{ V }}." if has_both else "At ${{ at }}$ only {{ V }} causes shear."
                cut = "Cut across its line there, and take $Q$ beyond the cut."
                work.explain(Sentences(Prose(which, at=at, V=f"${V.name}$"), cut))
                beyond = first_moment(along, across, offset)
                beyond = beyond - first_moment(along - 2 * t, across - 2 * t, offset) if t else beyond
                Q = work.step(f"first_moment_{at.lower()}", f"Q_{at}", beyond, Measure.FIRST_MOMENT)
                formula = (abs(V) if V < 0 and not has_both else V) * Q / (I * (2 * t if t else across))
                slips = {MEAN_SHEAR: abs(V) / A}
                if has_both:
                    formula, slips = self._with_flow_along_wall(work, formula, Ix, slips)
                shear[at] = tau = work.step(f"shear_stress_{at.lower()}", f"τ_{at}", formula, unit, slips=slips)
                work.ask(tau, "Find the shear stress on the section at ${{ at }}$.", at=at, sign=Sign.MAGNITUDE)
        principal = stress.principal_values(work, stress.PlaneStress(normal["H"], None, shear["H"]))
        work.ask(principal.centre, "Find the mean of the principal stresses at $H$.", optional=True)
        work.ask(principal.major, "Find the greater principal stress at $H$.", optional=True)
        work.ask(principal.minor, "Find the lesser principal stress at $H$.", optional=True)
        work.ask(principal.radius, "Find the greatest shear stress on any plane through $H$.", optional=True)

    def _with_flow_along_wall(
        self, work: Working, formula: Term, Ix: Term, slips: dict[Slip, Term]
    ) -> tuple[Term, dict[Slip, Term]]:
        """The size of the shear stress at H, and its slips, from the `formula` for that of F_x alone."""
        from_x = work.step("shear_from_force_x", "τ_1", formula, Measure.STRESS)
        work.explain(
            "$F_z$ sends a shear flow along the +$z$ wall, from each corner to its middle. For $Q$, take the strip of "
            "that wall between its middle and $H$. Its thickness cancels."
        )
        formula = self.force_z * self.point_offset * (self.depth - self.wall_thickness) / (2 * Ix)
        from_z = work.step("shear_from_force_z", "τ_2", formula, Measure.STRESS)
        work.explain("$τ_1$ acts along +$x$ and $τ_2$ along −$x$, so take their difference.")
        return abs(from_x - from_z), slips | {FLOW_ALONG_WALL_OMITTED: abs(from_x)}

    def figure(self) -> Figure:
        b, d, e = self.width, self.depth, self.given_or("eccentricity", None)
        forces = {axis: force for axis in "xz" if (force := self.given_or(f"force_{axis}", None))}
        lower = (self.force_z_height / self.height).value if self.lateral_forces == 2 else 1
        post = combined.post(self.height, forces, self.axial_load, (2 * (e / b).value if e else 0, 0), z_level=lower)
        points = {"H": (self.given_or("point_offset", None), d / 2), "K": (b / 2, None), "C": (b / 2, d / 2)}
        return side_by_side(post, combined.plan(b, d, points, self.given_or("wall_thickness", None)))


def first_moment(along: Term, across: Term, offset: Term | None) -> Term:
    """Of the part of a rectangle that lies beyond a cut, which is `offset` from its centre."""
    return across * (along**2 / 4 - offset**2) / 2 if offset else across * along**2 / 8
