"""Shafts joined by gears: their stresses and rotation, their allowable torque, or their diameters."""

from functools import reduce
from operator import mul

from problem_bank import Figure, Given, Material, Option, Range, Several, Symbol, Template, Term, Working, symbols
from problem_bank.subjects import shafts
from problem_bank.subjects.shafts import GEARED, TORQUE


class GearedShaftPair(Template):
    id = "geared-shaft-pair"
    title = "Shafts joined by gears"

    layout = Option("two-shafts", "three-shafts", "both-fixed")
    unknown = Option("rotation", "torque", "diameters")
    gears = Option("radii", "teeth")
    forbids = {"a held pair is set for its rotation": layout.is_("both-fixed") & unknown.is_("torque", "diameters")}
    three = layout.is_("three-shafts")

    material = Material("steel", "stainless steel")
    with unknown.is_("rotation", "diameters"):
        torque = Given("T", si=Range(100, 600, 10, "N*m"), us=Range(1, 5, 0.1, "kip*in"))
    with gears.is_("radii"):
        radius_b = Given("r_B", si=Range(50, 80, 5, "mm"), us=Range(2, 3.25, 0.25, "in"))
        radius_c = Given("r_C", si=Range(90, 160, 10, "mm"), us=Range(3.5, 6.5, 0.5, "in"))
        radius_d, radius_e = radius_b.like("r_D", when=three), radius_c.like("r_E", when=three)
    with gears.is_("teeth"):
        teeth_b, teeth_c = Given("N_B", Range(20, 32, 2)), Given("N_C", Range(36, 64, 4))
        teeth_d, teeth_e = teeth_b.like("N_D", when=three), teeth_c.like("N_E", when=three)
    with unknown.is_("rotation", "torque"):
        diameter_ab = Given("d_AB", si=Range(26, 42, 2, "mm"), us=Range(1, 1.625, 0.125, "in"))
        diameter_cd = Given("d_CD", si=Range(36, 52, 2, "mm"), us=Range(1.375, 2, 0.125, "in"))
        diameter_ef = Given("d_EF", si=Range(46, 66, 2, "mm"), us=Range(1.75, 2.5, 0.125, "in"), when=three)
        length_ab = Given("L_AB", si=Range(400, 1000, 50, "mm"), us=Range(16, 40, 2, "in"))
        length_cd, length_ef = length_ab.like("L_CD"), length_ab.like("L_EF", when=three)
        shear_modulus = material.given("shear_modulus", "G")
    allowable_shear_stress = material.given(
        "allowable_shear_stress", "τ_allow", when=unknown.is_("torque", "diameters")
    )
    sizes = Several(radius_b, radius_c, radius_d, radius_e, teeth_b, teeth_c, teeth_d, teeth_e)
    diameters, lengths = Several(diameter_ab, diameter_cd, diameter_ef), Several(length_ab, length_cd, length_ef)

    statement = """
        The solid {{ material }} shafts shown are joined by gears, and their bearings let them turn freely.
        {% if layout == "both-fixed" %} Ends $A$ and $D$ are fixed, and a torque of {{ torque }} acts on gear $B$.
        {% else %} End ${{ "D" if layout == "two-shafts" else "F" }}$ is fixed, and a torque
            {% if unknown == "torque" %} $T$ {% else %} of {{ torque }} {% endif %} acts at $A$. {% endif %}
        {% if unknown != "rotation" %} The allowable shear stress is {{ allowable_shear_stress }}. {% endif %}
        {% if unknown != "diameters" %} Take {{ shear_modulus | equation }}. {% endif %}"""

    def solve(self, work: Working) -> None:
        ratios = shafts.gear_ratios(work, self.sizes)
        if self.unknown == "diameters":
            for shaft, T in zip(GEARED, self._torques(work, self.torque, ratios), strict=False):
                name, symbol = f"{shaft.prefix}diameter", f"d{shaft.subscript}"
                d = shafts.diameter_for_stress(work, name, symbol, T, self.allowable_shear_stress)
                work.ask(d, "Find the least diameter of {{ shaft }}.", shaft=shaft)
            return
        Js = [shafts.polar_moment(work, d, of=shaft) for shaft, d in zip(GEARED, self.diameters, strict=False)]
        if self.layout == "both-fixed":
            torques = self._shared(work, ratios[0], *Js)
        else:
            applied = self.torque if self.unknown == "rotation" else self._allowable(work, ratios, Js)
            torques = self._torques(work, applied, ratios)
        twists = []
        for shaft, T, d, J, L in zip(GEARED, torques, self.diameters, Js, self.lengths, strict=False):
            if self.unknown == "rotation":
                tau = work.ask(shafts.shear_stress(work, T, d, J, of=shaft))
                shafts.prefer_working_stress(work, tau, self.material)
            names = f"{shaft.prefix}twist", f"θ{shaft.subscript}"
            twists.append(shafts.angle_of_twist(work, T, L, self.shear_modulus, J, name=names[0], symbol=names[1]))
        if self.layout == "both-fixed":
            work.explain("$A$ is fixed, so gear $B$ turns through the twist of $AB$. Put it in degrees.")
            work.ask(shafts.in_degrees(work, twists[0]), "Find the angle through which gear $B$ turns.")
        else:
            angle = shafts.rotation_through_gears(work, twists, ratios)
            work.ask(angle, "Find the angle through which $A$ turns under that torque.")

    def _torques(self, work: Working, applied: Term, ratios: list[Symbol]) -> list[Term]:
        torques = [applied]
        for shaft, n in zip(GEARED[1:], ratios, strict=False):
            work.explain("The gears pass the torque on to {{ shaft }}.", shaft=shaft)
            torques.append(
                work.ask(shafts.segment_torque(work, shaft, n * torques[-1]), optional=self.unknown == "torque")
            )
        return torques

    def _allowable(self, work: Working, ratios: list[Symbol], Js: list[Symbol]) -> Term:
        limits, tau = [], self.allowable_shear_stress
        for index, (shaft, d, J) in enumerate(zip(GEARED, self.diameters, Js, strict=False)):
            T = shafts.torque_for_stress(work, f"{shaft.prefix}capacity", f"T_{index + 1}", tau, d, J, TORQUE)
            if index:
                work.explain("Work back through the gears to the torque at $A$ that loads {{ it }} so.", it=shaft)
                T = work.step(f"{shaft.prefix}limit", f"T_{{A,{index + 1}}}", T / reduce(mul, ratios[:index]), TORQUE)
            limits.append(shafts.torque_limit(shaft.subscript[1:].lower(), f"stress in {shaft}", T))
        return shafts.allowable_torque(work, limits, "Find the greatest allowable torque $T$.")

    def _shared(self, work: Working, n: Term, J_1: Term, J_2: Term) -> list[Term]:
        T_1, T_2, theta_C = symbols("T_AB T_CD θ_C")
        work.equation("T", T_1 + T_2 / n, why="Equilibrium: shaft $AB$ and the teeth of gear $C$ share the torque.")
        work.equation("θ_B", n * theta_C, why="Compatibility: the rims of the two gears move together.")
        work.explain("Each gear turns through its shaft's twist, $TL/(GJ)$. That fixes $k$, which is $T_CD/T_AB$.")
        k = self.length_ab * J_2 / (n * self.length_cd * J_1)
        k = work.step("torque_ratio", "k", k, "", slips={shafts.slips.GEARS_TURN_ALIKE: n * k})
        work.explain("Put this into the equation of equilibrium.")
        first = work.ask(shafts.segment_torque(work, GEARED[0], self.torque / (1 + k / n)))
        return [first, work.ask(shafts.segment_torque(work, GEARED[1], k * first, also=[n * (self.torque - first)]))]

    def figure(self) -> Figure:
        unsized = [shafts.GearedShaft(None, f"$d{shaft.subscript}$") for shaft in GEARED[: len(self.sizes) // 2 + 1]]
        sized = list(map(shafts.GearedShaft, self.lengths, self.diameters))
        T = self.given_or("torque", "$T$")
        return shafts.gear_train(sized or unsized, self.sizes, T, is_held=self.layout == "both-fixed")
