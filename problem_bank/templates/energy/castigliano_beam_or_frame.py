"""The movement of the free end of a cantilever, a bent bar or a quarter ring, by Castigliano's theorem."""

from problem_bank import (
    Figure,
    Given,
    Measure,
    Number,
    OneOf,
    Option,
    Range,
    Sign,
    Slip,
    Template,
    Term,
    Working,
    cos,
    pi,
    sin,
    symbols,
    total,
)
from problem_bank.subjects import beams
from problem_bank.subjects.beams import LEFT_END, Fixed, LineLoad, LoadedBeam, PointLoad

ONE_LEG_LEFT_OUT = Slip(
    "one-leg-left-out", "Only the leg $BC$ was counted. $AB$ stores energy too, and so adds to the movement."
)
HALF_KEPT = Slip(
    "half-kept-in-derivative", "The ½ of the strain energy was kept. It cancels when $M^2$ is differentiated."
)
DUMMY_ZEROED_FIRST = Slip(
    "dummy-zeroed-first", "The dummy load was set to zero too soon. Differentiate with respect to it first."
)
SPREAD_LOAD_LEFT_OUT = Slip(
    "spread-load-left-out", "The uniform load was left out. $M$ must include every load on the bar."
)
RING_AS_STRAIGHT = Slip(
    "ring-as-straight", "The ring was taken as a straight cantilever $R$ long. Integrate round its arc."
)
ASKED = {
    "vertical": ("deflection", "δ", "Find the vertical deflection of $C$.", Sign.DOWNWARDS, "the force $P$"),
    "horizontal": (
        "sideways_deflection",
        "δ_h",
        "Find the horizontal deflection of $C$.",
        Sign.RIGHTWARDS,
        "a dummy force $Q$, to the right at $C$",
    ),
    "rotation": ("rotation", "θ", "Find the rotation of $C$.", Sign.CLOCKWISE, "a dummy couple $Q$, clockwise at $C$"),
}


class CastiglianoBeamOrFrame(Template):
    id = "castigliano-beam-or-frame"
    title = "Deflection of a beam, a bent bar or a ring by Castigliano's theorem"

    member = Option("bent-bar", "cantilever", "quarter-ring", "crank")
    find = Option("vertical", "horizontal", "rotation")
    forbids = {
        "the end does not move sideways": member.is_("cantilever", "crank") & find.is_("horizontal"),
        "a crank turns about two axes": member.is_("crank") & find.is_("rotation"),
    }

    with member.is_("bent-bar", "cantilever", "crank"):
        length = Given("L", si=Range(0.8, 2, 0.1, "m"), us=Range(30, 80, 2, "in"))
    arm = Given("a", si=Range(0.5, 1.2, 0.1, "m"), us=Range(20, 48, 2, "in"), when=member.is_("bent-bar", "crank"))
    radius = Given("R", si=Range(0.6, 1.5, 0.05, "m"), us=Range(24, 60, 2, "in"), when=member.is_("quarter-ring"))
    point_load = Given("P", si=Range(0.5, 3, 0.1, "kN"), us=Range(100, 700, 25, "lbf"))
    intensity = Given("w", si=Range(0.8, 3, 0.2, "kN/m"), us=Range(5, 17, 1, "lbf/in"), when=member.is_("cantilever"))
    youngs_modulus = beams.STEEL_MODULUS.like("E")
    with member.is_("crank"):
        shear_modulus = Given("G", si=OneOf(77, 80, unit="GPa"), us=OneOf(11200, 11500, unit="ksi"))
    second_moment = Given("I", si=Range(1.5e6, 5e6, 1e5, "mm^4"), us=Range(3.5, 12, 0.5, "in^4"))

    statement = """
        {% if member == "cantilever" %} A cantilever {{ length }} long, built in at $A$, carries {{ intensity }} along
        its length and {% elif member == "quarter-ring" %} A slender quarter ring of radius {{ radius }}, built in at
        $A$, carries {% elif member == "crank" %} A round tube lies in a level plane. $AB$, {{ length }} long, is built
        in at $A$, and $BC$, {{ arm }} long, is square to it. It carries {% else %} An upright $AB$, {{ length }} high
        and built in at $A$, has a level arm $BC$, {{ arm }} long. It carries {% endif %} {{ point_load | equation }}
        downwards at its free end $C$. It has {{ youngs_modulus | equation }} and {{ second_moment | equation }}
        throughout {% if member == "crank" %}, with {{ shear_modulus | equation }} and $J$ = $2I$ {% endif %}. Use
        Castigliano's theorem, and neglect the energy of axial and shear forces."""

    def legs(self, work: Working, EI: Term) -> dict[str, tuple[Term, dict[str, tuple[Term, Term]]]]:
        """For each leg from C: its moment and, for each movement, the derivative and the integral over the rigidity."""
        P, one, (x, phi) = self.point_load, Number(1), symbols("x φ")
        if self.member == "quarter-ring":
            R = self.radius
            moves = {"vertical": (R * sin(phi), pi * P * R**3 / (4 * EI)), "rotation": (one, P * R**2 / EI)}
            return {"AC": (P * R * sin(phi), moves | {"horizontal": (R * (1 - cos(phi)), P * R**3 / (2 * EI))})}
        L = self.length
        if self.member == "cantilever":
            w = 0 * self.intensity if work.slipping(SPREAD_LOAD_LEFT_OUT) else self.intensity
            moves = {
                "vertical": (x, P * L**3 / (3 * EI) + w * L**4 / (8 * EI)),
                "rotation": (one, P * L**2 / (2 * EI) + w * L**3 / (6 * EI)),
            }
            return {"AC": (P * x + w * x**2 / 2, moves)}
        a = self.arm
        arm = P * x, {"vertical": (x, P * a**3 / (3 * EI)), "rotation": (one, P * a**2 / (2 * EI))}
        if self.member == "crank":
            twist = P * a**2 * L / (2 * self.shear_modulus * self.second_moment)
            return {
                "BC": arm,
                "AB": (P * x, {"vertical": (x, P * L**3 / (3 * EI))}),
                "AB,T": (P * a, {"vertical": (a, twist)}),
            }
        moves = {
            "vertical": (a, P * a**2 * L / EI),
            "horizontal": (x, P * a * L**2 / (2 * EI)),
            "rotation": (one, P * a * L / EI),
        }
        return {"BC": arm, "AB": (P * a, moves)}

    def solve(self, work: Working) -> None:
        EI, (name, symbol, ask, sign, by) = beams.rigidity_of(work, self), ASKED[self.find]
        Q, unit = "P" if self.find == "vertical" else "Q", "rad" if self.find == "rotation" else Measure.SIZE
        work.note(
            "The movement is the derivative of the strain energy with respect to {{ by }}. That is the integral of "
            "$M(∂M/∂{{ Q }})/(EI)$ along the bar.",
            by=by,
            Q=Q,
        )
        work.note(
            "Measure $φ$ from $C$, so that $ds$ = $R dφ$."
            if self.member == "quarter-ring"
            else "Measure $x$ along each leg from its end nearer $C$."
        )
        shares: list[Term] = []
        for leg, (moment, moves) in self.legs(work, EI).items():
            if self.find not in moves:
                work.note("The dummy force runs along ${{ leg }}$, and does not bend it.", leg=leg)
                continue
            (derivative, integral), letter = moves[self.find], "T" if leg == "AB,T" else "M"
            work.explain(
                "${{ on }}$ is also twisted, against $GJ$."
                if letter == "T"
                else "Cut ${{ on }}$, and find the moment there.",
                on=leg[:2],
            )
            dummy = symbols("Q")[0] if self.find == "rotation" else symbols("Q")[0] * derivative
            work.equation(letter, moment if Q == "P" else moment + dummy)
            work.equation(f"∂{letter}/∂{Q}", derivative)
            work.explain("Integrate along it." if Q == "P" else "Now set $Q$ to zero, and integrate along it.")
            shares.append(work.step(f"share_{len(shares) + 1}", f"{symbol[0]}_{leg}", integral, unit))
        slips = {HALF_KEPT: total(shares) / 2} | ({DUMMY_ZEROED_FIRST: 0 * shares[0]} if Q == "Q" else {})
        slips |= {ONE_LEG_LEFT_OUT: shares[0]} if shares[1:] else {}
        if self.member == "quarter-ring" and Q == "P":
            slips[RING_AS_STRAIGHT] = self.point_load * self.radius**3 / (3 * EI)
        work.explain("Add up the shares." if shares[1:] else "That is the whole movement.")
        work.answer(name, symbol, total(shares), unit, ask=ask, sign=sign, slips=slips)

    def figure(self) -> Figure:
        if self.member == "quarter-ring":
            return beams.quarter_ring(self.radius, self.point_load)
        if self.member != "cantilever":
            return (beams.crank if self.member == "crank" else beams.bent_bar)(self.length, self.arm, self.point_load)
        L, P = self.length, self.point_load
        loads: list[beams.Load] = [
            LineLoad.uniform(LEFT_END, L, self.intensity),
            PointLoad(L, P),
            PointLoad(L / 2, 0 * P),
        ]
        return beams.beam_figure(LoadedBeam(L, [Fixed(LEFT_END)], loads), dimensions=[], overall=L)
