"""A lap or butt joint, which can fail by shear, by bearing or by tearing."""

from problem_bank import Figure, Given, Limit, Measure, Option, Range, Slip, Template, Term, Working, quantity, smallest
from problem_bank.subjects import connections

ONE_ROW_CARRIES = Slip(
    "one-row-of-bolts-counted", "Only one row was counted. All the bolts through a plate share its load."
)
STRONGER_MODE = Slip(
    "stronger-mode-of-bolt", "A bolt is only as good as the smaller of its loads in shear and in bearing."
)


class BoltedJointCapacity(Template):
    id = "bolted-joint-capacity"
    title = "Strength of a bolted or riveted joint"

    joint = Option("lap", "double-cover")
    find = Option("load", "stresses", "bolts")
    holes = Option("fitted", "clearance", when=find.is_("load", "stresses"))

    bolt_diameter = Given("d", si=Range(16, 24, 2, "mm"), us=Range(0.625, 1, 0.125, "in"))
    thickness = Given("t", si=Range(8, 20, 1, "mm"), us=Range(0.3125, 0.75, 0.0625, "in"))
    with find.is_("load", "stresses"):
        rows, bolts_per_row = Given("m", Range(1, 3)), Given("k", Range(2, 3))
        width = Given("b", si=Range(100, 260, 10, "mm"), us=Range(4, 11, 0.25, "in"))
        width.such_that(lambda p: 2.8 < (p.width / (p.bolts_per_row * p.bolt_diameter)).value < 4.5)
    with holes.is_("clearance"):
        hole_diameter = Given("d_h", si=Range(18, 27, 1, "mm"), us=Range(0.6875, 1.125, 0.0625, "in"))
        hole_diameter.such_that(lambda p: 1e-3 < (p.hole_diameter - p.bolt_diameter).value < 3.3e-3)
    load = Given("P", si=Range(80, 320, 5, "kN"), us=Range(18, 72, 1, "kip"), when=find.is_("stresses", "bolts"))
    with find.is_("load", "bolts"):
        allowable_shear_stress = Given("τ", si=Range(70, 120, 5, "MPa"), us=Range(10, 18, 0.5, "ksi"))
        allowable_bearing_stress = Given("σ_b", si=Range(180, 300, 10, "MPa"), us=Range(26, 44, 1, "ksi"))
    with find.is_("load"):
        allowable_tensile_stress = Given("σ_t", si=Range(110, 165, 5, "MPa"), us=Range(16, 24, 1, "ksi"))

    statement = """
        Two plates, each {% if find != "bolts" %} {{ width }} wide and {% endif %} {{ thickness }} thick, are
        {% if joint == "lap" %} lapped
        {% else %} butted between two covers, which together are thicker than a plate, {% endif %}
        and joined by bolts {{ bolt_diameter }} in diameter.
        {% if find != "bolts" %}
            Each plate has {{ rows }} row{{ "s" if rows > 1 }} of {{ bolts_per_row }} across its width, in holes
            {% if holes == "fitted" %} of the same size {% else %} {{ hole_diameter }} in diameter {% endif %}.
        {% endif %}{% if find != "load" %} The joint carries a pull of {{ load }}. {% endif %}
        {% if find != "stresses" %}
            The allowable stresses are {{ allowable_shear_stress }} in shear
            {% if find == "load" %}, {{ allowable_tensile_stress }} in tension {% endif %}
            and {{ allowable_bearing_stress }} in bearing.
        {% endif %}
        The bolts share the load equally. Use the bolt's diameter for shear and bearing, and ignore friction."""

    def solve(self, work: Working) -> None:
        d, t = self.bolt_diameter, self.thickness
        A_s = connections.sheared_area(work, d, 1 if self.joint == "lap" else 2)
        A_b = connections.bearing_area(work, d, t)
        if self.find == "bolts":
            self._count(work, A_s, A_b)
            return
        m, k, hole = self.rows, self.bolts_per_row, self.given_or("hole_diameter", d)
        work.require({m.number, k.number} <= set(range(1, 13)), "there must be 1 to 12 rows, each of 1 to 12 bolts")
        work.require(hole >= d, "the bolts must fit their holes")
        n = work.step("bolts", "n", m * k, "", why="Count the bolts through one plate.", slips={ONE_ROW_CARRIES: k})
        A_net = connections.net_area(work, self.width, k * hole, t)
        if self.find == "stresses":
            work.explain("The bolts share the load, but the plate carries all of it as far as the first row.")
            tau = work.step("shear_stress", "τ", self.load / (n * A_s), Measure.STRESS)
            work.ask(tau, "Find the shear stress in the bolts.")
            bearing_stress = work.step("bearing_stress", "σ_b", self.load / (n * A_b), Measure.STRESS)
            work.ask(bearing_stress, "Find the bearing stress on a plate.")
            sigma = work.step("tensile_stress", "σ_t", self.load / A_net, Measure.STRESS)
            work.ask(sigma, "Find the greatest average tensile stress in a plate.")
            work.prefer(max(1.5 * tau, sigma) < quantity(220, "MPa"), "the joint must not yield")
            return
        work.explain("Each way of failing allows its stress times the area that resists it.")
        modes = {
            "shear": n * A_s * self.allowable_shear_stress,
            "bearing": n * A_b * self.allowable_bearing_stress,
            "tearing": A_net * self.allowable_tensile_stress,
        }
        limits = [Limit(mode, work.step(f"{mode}_load", f"P_{mode}", modes[mode], Measure.FORCE)) for mode in modes]
        for limit in limits:
            work.ask(limit.allows, "Find the load that {{ mode }} alone would allow.", mode=limit.id)
        P = connections.allowable_load(work, limits)
        work.explain("Compare that with the load on a plate with no holes.")
        efficiency = work.step("efficiency", "η", P / (self.width * t * self.allowable_tensile_stress), "percent")
        work.ask(efficiency, "Find the joint's efficiency: its allowable load over that of a plate with no holes.")

    def _count(self, work: Working, A_s: Term, A_b: Term) -> None:
        work.explain("One bolt may carry the smaller of its loads in shear and in bearing.")
        loads = A_s * self.allowable_shear_stress, A_b * self.allowable_bearing_stress
        F = work.step("bolt_load", "F", smallest(*loads), Measure.FORCE, slips={STRONGER_MODE: max(loads)})
        work.ask(F, "Find the allowable load on one bolt.")
        needed = work.step("bolts_needed", "n_min", self.load / F, "", why="Divide the load among the bolts.")
        connections.whole_number(work, "bolts", needed, "How many bolts must pass through each plate?")

    def figure(self) -> Figure:
        rows, per_row = (1, 1) if self.find == "bolts" else (round(self.rows.value), round(self.bolts_per_row.value))
        width, load = self.given_or("width", None), self.given_or("load", "$P$")
        return connections.bolted_joint(self.joint == "lap", rows, per_row, width, self.thickness, load)
