"""The pin of a beam, lever or bell crank that a link holds against a load."""

from problem_bank import (
    Figure,
    Given,
    Measure,
    Option,
    Range,
    Sign,
    Slip,
    Template,
    Term,
    Working,
    cos,
    pi,
    root,
    side_by_side,
    sin,
    total,
)
from problem_bank.subjects import connections

ONE_COMPONENT = Slip(
    "one-component-for-pin-force", "Only one component of the reaction was used. The pin carries their resultant."
)
ARMS_INVERTED = Slip(
    "link-and-load-arms-inverted", "The arms were exchanged. The force with the shorter arm is the greater."
)
# The angle between the two arms.
BETWEEN = {"beam": 0, "bell-crank": 90, "lever": 180}


class PinShearAndBearing(Template):
    id = "pin-shear-and-bearing"
    title = "Shear and bearing at the pin of a beam or lever"

    body = Option("beam", "bell-crank", "lever")
    link = Option("inclined", "square")
    loading = Option("square", "inclined")
    shear = Option("double", "single")
    find = Option("stresses", "diameter")

    load = Given("P", si=Range(8, 28, 0.5, "kN"), us=Range(1.8, 6.4, 0.1, "kip"))
    load_arm = Given("a", si=Range(300, 900, 25, "mm"), us=Range(12, 36, 1, "in"))
    link_arm = Given("b", si=Range(200, 600, 25, "mm"), us=Range(8, 24, 1, "in"))
    link_arm.such_that(lambda p: 1.3 < (p.load_arm / p.link_arm).value < 2.6)
    # Each angle is between the force and the line from it to the pin.
    link_angle = Given("θ", Range(30, 65, 5, "deg"), when=link.is_("inclined"))
    load_angle = Given("φ", Range(50, 75, 5, "deg"), when=loading.is_("inclined"))
    pin_diameter = Given("d", si=Range(14, 32, 2, "mm"), us=Range(0.5, 1.25, 0.125, "in"), when=find.is_("stresses"))
    with find.is_("diameter"):
        allowable_shear_stress = Given("τ_allow", si=Range(50, 110, 5, "MPa"), us=Range(7, 16, 0.5, "ksi"))
    thickness = Given("t", si=Range(14, 24, 2, "mm"), us=Range(0.5, 1, 0.125, "in"))
    support_thickness = Given("t_s", si=Range(8, 14, 1, "mm"), us=Range(0.3125, 0.5625, 0.0625, "in"))

    statement = """
        A light rigid {{ body | replace("-", " ") }}, {{ thickness }} thick, carries {{ load | equation }} at $C$
        {% if loading == "square" %}, at right angles to $AC$ {% endif %}. It is held by the link $BD$
        {% if link == "square" %}, which is at right angles to $AB$, {% endif %} and by a pin at $A$ that passes through
        {{ "two support plates, each" if shear == "double" else "one support plate," }} {{ support_thickness }} thick.
        {% if find == "stresses" %} The pin's diameter is {{ pin_diameter }}.
        {% else %} The average shear stress in the pin may not exceed {{ allowable_shear_stress }}. {% endif %}"""

    @property
    def arms(self) -> tuple[connections.Arm, connections.Arm, int]:
        load = connections.Arm(self.load_arm, self.load, self.given_or("load_angle", None))
        return load, connections.Arm(self.link_arm, "$F$", self.given_or("link_angle", None)), BETWEEN[self.body]

    def solve(self, work: Working) -> None:
        (F, R), planes = self._forces(work), 2 if self.shear == "double" else 1
        work.ask(R, "Find the resultant force on the pin at $A$.", sign=Sign.MAGNITUDE)
        V = connections.force_per_plane(work, R, planes)
        if self.find == "stresses":
            d, A = self.pin_diameter, connections.round_area(work, "pin_area", "A_p", self.pin_diameter)
            tau = work.step("shear_stress", "τ", V / A, Measure.STRESS, why="Spread that force over the section.")
            connections.prefer_working_stress(work, work.ask(tau, "Find the average shear stress in that pin."), 200)
        else:
            work.explain("Find the area that keeps the stress within its limit.")
            tau = self.allowable_shear_stress
            A = work.step("pin_area", "A_p", V / tau, Measure.AREA)
            d = connections.least_diameter(work, "pin_diameter", "d", A)
            work.ask(d, "Find the smallest diameter for that pin.")
        A_b, body = connections.bearing_area(work, d, self.thickness), self.body.replace("-", " ")
        sigma = work.step("bearing_stress", "σ_b", R / A_b, Measure.STRESS)
        work.ask(sigma, "Find the bearing stress between that pin and the {{ body }}.", body=body)
        work.explain("A support plate takes the force on one plane.")
        formula = V / (d * self.support_thickness)
        slips = {connections.slips.CURVED_BEARING_AREA: 2 * formula / pi}
        sigma = work.step("support_bearing_stress", "σ_s", formula, Measure.STRESS, slips=slips)
        work.ask(sigma, "Find the bearing stress in a support plate.", optional=True)
        work.explain("A pin at $B$ carries the link's force in place of $R$.")
        tau = work.step("link_pin_shear_stress", "τ_B", tau * F / R, Measure.STRESS)
        work.ask(tau, "Find the average shear stress in a pin at $B$ that is like the one at $A$.", optional=True)

    def _forces(self, work: Working) -> tuple[Term, Term]:
        """In the link, and on the pin."""
        P, a, b = self.load, self.load_arm, self.link_arm
        theta, phi = self.given_or("link_angle", None), self.given_or("load_angle", None)
        work.require(all(sin(angle) > 0 for angle in (theta, phi) if angle), "each angle must be between 0° and 180°")
        down, left = (P * sin(phi), [P * cos(phi)]) if phi else (P, [])
        work.show(lambda: connections.lever_figure(*self.arms, is_free=True))
        work.explain("The link's force acts along it. Take moments about $A$, with $a$ = $AC$ and $b$ = $AB$.")
        formula, wrong = (down * one / (other * sin(theta) if theta else other) for one, other in ((a, b), (b, a)))
        F = work.step("link_force", "F", formula, Measure.FORCE, slips={ARMS_INVERTED: wrong})
        work.ask(F, "Find the tension in the link.")
        across, along = (F * sin(theta), [F * cos(theta)]) if theta else (F, [])
        xs, ys = {
            "beam": (along, [-across]),
            "bell-crank": ([across], along),
            "lever": ([-each for each in along], [across]),
        }[self.body]
        work.explain("Balance the forces, to the right and upwards.")
        R_y = work.step("reaction_y", "R_y", total([down, *ys]), Measure.FORCE)
        if not left + xs:
            work.explain("Nothing acts sideways, so that is all that the pin carries.")
            return F, work.step("pin_force", "R", abs(R_y), Measure.FORCE)
        R_x = work.step("reaction_x", "R_x", total(left + xs), Measure.FORCE)
        work.explain("The pin carries the resultant.")
        return F, work.step("pin_force", "R", root(R_x**2 + R_y**2), Measure.FORCE, slips={ONE_COMPONENT: abs(R_y)})

    def figure(self) -> Figure:
        sizes = self.given_or("pin_diameter", "$d$"), self.thickness, self.support_thickness
        pin = connections.pin_section(2 if self.shear == "double" else 1, *sizes)
        return side_by_side(connections.lever_figure(*self.arms), pin, captions=("", "The pin at $A$, from above"))
