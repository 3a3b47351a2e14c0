"""Two members meet at a loaded joint: their stresses, the sizes that they need, or the load that they allow."""

from problem_bank import (
    Figure,
    Given,
    Limit,
    Measure,
    Number,
    OneOf,
    Option,
    Range,
    Several,
    Sign,
    Slip,
    Template,
    Term,
    Unknown,
    Working,
    arctan,
    cos,
    quantity,
    sin,
    symbols,
)
from problem_bank.subjects import connections, trusses

LOAD_RESOLVED = Slip(
    "load-resolved-along-member",
    "The load was resolved along the member. Resolve the members' forces instead, and balance the joint both ways.",
)
# For AB and then BC: which way it runs from B, and whether it rises. One that rises is in tension.
RUNS = {"hanging": ((-1, 1), (1, 1)), "bracket": ((-1, 1), (-1, -1)), "standing": ((-1, -1), (1, -1))}


class TwoMemberBracketStress(Template):
    id = "two-member-bracket-stress"
    title = "Stresses in two members that carry a joint"

    frame = Option("hanging", "bracket", "standing")
    geometry = Option("angles", "dimensions")
    find = Option("stresses", "load", "sizes")
    sizes = Option("diameters", "areas")

    load = Given("P", si=Range(10, 50, 1, "kN"), us=Range(2, 12, 0.25, "kip"), when=find.is_("stresses", "sizes"))
    # A slope or a rise is negative for a member that leans the other way, as the tie of a jib crane may.
    with geometry.is_("angles"):
        angle_ab = Given("α", OneOf(0, *range(25, 65, 5), unit="deg"), signed=True)
        angle_bc = angle_ab.like("β")
    with geometry.is_("dimensions"):
        run_ab = Given("x_AB", si=Range(1, 2.4, 0.2, "m"), us=Range(4, 8, 0.5, "ft"))
        rise_ab = Given("y_AB", si=Range(0, 2.1, 0.3, "m"), us=Range(0, 7, 1, "ft"), signed=True)
        run_bc, rise_bc = run_ab.like("x_BC", when=frame.is_("hanging", "standing")), rise_ab.like("y_BC")
    with find.is_("stresses", "load"):
        with sizes.is_("diameters"):
            diameter_ab = Given("d_AB", si=Range(16, 32, 2, "mm"), us=Range(0.625, 1.25, 0.125, "in"))
            diameter_bc = diameter_ab.like("d_BC")
        with sizes.is_("areas"):
            area_ab = Given("A_AB", si=Range(200, 800, 25, "mm^2"), us=Range(0.3, 1.2, 0.05, "in^2"))
            area_bc = area_ab.like("A_BC")
    with find.is_("load", "sizes"):
        allowable_stress_ab = Given("σ_AB", si=Range(80, 170, 5, "MPa"), us=Range(12, 24, 1, "ksi"))
        allowable_stress_bc = allowable_stress_ab.like("σ_BC")
    sections = Several(diameter_ab, diameter_bc, area_ab, area_bc)
    limits = Several(allowable_stress_ab, allowable_stress_bc)

    statement = """
        Two light pin-ended {{ "round rods" if sizes == "diameters" else "bars" }}, $AB$ and $BC$, carry a vertical
        load {{ "$P$" if find == "load" else "of %s" % load }} at $B$.
        {% if frame == "bracket" %} They form a bracket on a wall.
        {% else %} They hold it from {{ "above" if frame == "hanging" else "below" }}. {% endif %}
        {% if find != "sizes" %}
            Their {{ "diameters" if sizes == "diameters" else "cross-sectional areas" }} are {{ sections[0] }} and
            {{ sections[1] }} respectively.
        {% endif %}{% if find != "stresses" %}
            The normal stress may not exceed {{ limits[0] }} in $AB$ or {{ limits[1] }} in $BC$.
        {% endif %}{% if frame != "hanging" %} Nothing buckles. {% endif %}"""

    def solve(self, work: Working) -> None:
        alpha, beta = self._angles(work)
        work.require(min(cos(alpha), cos(beta)) >= 0, "a member cannot slope by more than 90°")
        work.require(sin(alpha + beta) > 0, "the members must not lie in one line, or cross over")
        work.prefer(sin(alpha + beta) > 0.4, "the members must not be nearly in line")
        (_, up_ab), (right, up_bc) = RUNS[self.frame]
        work.show(lambda: trusses.joint_free_body("B", [*self._pulls(alpha, beta), (270, "$P$")]))
        F_AB, F_BC, P = symbols("F_AB F_BC P")
        work.explain("Balance the joint $B$, with tension positive. $α$ and $β$ are the slopes of $AB$ and $BC$.")
        work.equation("ΣF_x", right * F_BC * cos(beta) - F_AB * cos(alpha), 0)
        work.equation("ΣF_y", up_ab * F_AB * sin(alpha) + up_bc * F_BC * sin(beta) - P, 0)
        work.explain("Solve for each force as a multiple $k$ of $P$." if self.find == "load" else "Solve the two.")
        forces = [self._force(work, "AB", up_ab, alpha, beta), self._force(work, "BC", up_bc, beta, alpha)]
        limits = [self._member(work, n, bar, forces[n]) for n, bar in enumerate(("AB", "BC"))]
        if self.find == "load":
            connections.allowable_load(work, limits)

    def _angles(self, work: Working) -> tuple[Term, Term]:
        if self.geometry == "angles":
            return self.angle_ab, self.angle_bc
        work.explain("Find each member's slope from the horizontal.")
        alpha = work.step("angle_ab", "α", arctan(self.rise_ab / self.run_ab), "deg")
        return alpha, work.step("angle_bc", "β", arctan(self.rise_bc / self.given_or("run_bc", self.run_ab)), "deg")

    def _force(self, work: Working, bar: str, sense: int, own: Term, other: Term) -> Term:
        def times_load(term: Term) -> Term:
            return sense * (term if self.find == "load" else self.load * term)

        formula = times_load(cos(other)) / sin(own + other)
        slips = {
            connections.slips.SINE_FOR_COSINE: times_load(sin(other)) / sin(own + other),
            LOAD_RESOLVED: times_load(sin(own)),
        }
        if self.find == "load":
            # With a level member, these slips would leave one with no force, and so with no limit.
            shown = slips if own.value and other.value else None
            return work.step(f"force_ratio_{bar.lower()}", f"k_{bar}", formula, "", slips=shown)
        slips |= {connections.slips.SENSE_OF_FORCE: -formula} if sense < 0 else {}
        F = work.step(f"force_{bar.lower()}", f"F_{bar}", formula, Measure.FORCE, slips=slips)
        return work.ask(F, "Find the force in ${{ bar }}$.", bar=bar, sign=Sign.TENSION)

    def _member(self, work: Working, n: int, bar: str, F: Term) -> Limit:
        name, is_round = bar.lower(), self.sizes == "diameters"
        if self.find == "sizes":
            work.explain("The area of ${{ bar }}$ must keep its stress within the limit.", bar=bar)
            A: Term = work.step(f"area_{name}", f"A_{bar}", abs(F) / self.limits[n], Measure.AREA)
            size = connections.least_diameter(work, f"diameter_{name}", f"d_{bar}", A) if is_round else A
            return Limit(
                name, work.ask(size, "Find the smallest {{ size }} for ${{ bar }}$.", size=self.sizes[:-1], bar=bar)
            )
        A = connections.round_area(work, f"area_{name}", f"A_{bar}", self.sections[n]) if is_round else self.sections[n]
        if self.find == "load":
            work.explain("Find the load that brings ${{ bar }}$ to its limit.", bar=bar)
            result = work.step(f"load_{name}", f"P_{bar}", self.limits[n] * A / abs(F), Measure.FORCE)
            work.ask(result, "Find the load that ${{ bar }}$ alone would allow.", bar=bar)
        else:
            work.explain(work.once("stress", "Stress is force over area."))
            result = work.step(f"stress_{name}", f"σ_{bar}", F / A, Measure.STRESS)
            work.ask(result, "Find the normal stress in ${{ bar }}$.", bar=bar, sign=Sign.TENSION)
            connections.prefer_working_stress(work, result)
        return Limit(name, result, label=f"member {bar}")

    def _pulls(self, *slopes: Term) -> list[tuple[float, str]]:
        turns = [(slope / quantity(1, "deg")).value for slope in slopes]
        return [
            (up * (turn if right > 0 else 180 - turn), name)
            for (right, up), turn, name in zip(RUNS[self.frame], turns, ("$F_AB$", "$F_BC$"), strict=True)
        ]

    def figure(self) -> Figure:
        runs, angles = RUNS[self.frame], []
        if self.geometry == "angles":
            slopes = self.angle_ab, self.angle_bc
            lengths = [
                1 / cos(slope) if self.frame == "bracket" and cos(slope) > 0.1 else Number(1) for slope in slopes
            ]
            offsets = [(L * cos(slope), L * sin(slope)) for L, slope in zip(lengths, slopes, strict=True)]
            angles = [
                trusses.Angle(bar, 90 - 90 * right, abs(slope))
                for bar, (right, _), slope in zip(("BA", "BC"), runs, slopes, strict=True)
                if slope.value
            ]
        else:
            offsets = [(self.run_ab, self.rise_ab), (self.given_or("run_bc", self.run_ab), self.rise_bc)]
        ends = {end: (right * x, up * y) for end, (right, up), (x, y) in zip("AC", runs, offsets, strict=True)}
        walls = {
            end: trusses.Support(90 * up if y.value and self.frame != "bracket" else 90 - 90 * right)
            for end, (right, up), (_, y) in zip("AC", runs, offsets, strict=True)
        }
        load = -self.load if self.has("load") else Unknown("$P$", Number(-1))
        joints = {"B": (Number(0), Number(0)), **ends}
        return trusses.truss_figure(
            joints, ["AB", "BC"], walls, {"B": (None, load)}, angles=angles, dimensioned="" if angles else "xy"
        )
