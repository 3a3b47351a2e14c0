"""Size a shaft for a bending moment and a torque, by an equivalent torque or an equivalent moment."""

from problem_bank import Figure, Given, Material, Measure, Option, Range, Slip, Template, Term, Working, pi, root
from problem_bank.figures.loaded_shafts import loaded_shaft
from problem_bank.methods import combined_loads as combined
from problem_bank.methods import torsion
from problem_bank.methods.combined_loads import MOMENT_AND_TORQUE_ADDED
from problem_bank.methods.sections import HOLLOW_IGNORED, J_FOR_I
from problem_bank.quantities.terms import Symbol

BENDING_OMITTED = Slip("bending-omitted", "Only the torque was counted. Bending raises the greatest stress too.")
TORQUE_OMITTED = Slip("torque-omitted", "Only the moment was counted. The torque raises the greatest stress too.")


class ShaftBendingTorsionSizing(Template):
    id = "shaft-bending-torsion-sizing"
    title = "Diameter of a shaft under bending and torsion"

    section = Option("hollow", "solid")
    limit = Option("shear", "normal")

    material = Material("steel", "stainless steel")
    torque = Given("T", si=Range(3, 9, 0.25, "kN*m"), us=Range(2.2, 6.6, 0.2, "kip*ft"))
    bending_moment = Given("M", si=Range(2, 7, 0.25, "kN*m"), us=Range(1.6, 5, 0.2, "kip*ft"))
    allowable_shear_stress = material.given("allowable_shear_stress", "τ_allow", when=limit.is_("shear"))
    allowable_stress = material.given("allowable_stress", "σ_allow", when=limit.is_("normal"))
    bore_ratio = Given("k", Range(0.5, 0.8, 0.05), when=section.is_("hollow"))

    examples = {
        "notes-10": {
            "torque": "4 kN*m",
            "bending_moment": "3 kN*m",
            "allowable_shear_stress": "80 MPa",
            "bore_ratio": "0.5",
        }
    }

    statement = """
        A {{ section }} {{ material }} shaft is to carry a torque of {{ torque }} together with a bending moment of
        {{ bending_moment }}.
        {% if section == "hollow" %}
            Its outside diameter is $d$ and its inside diameter is $kd$, where {{ bore_ratio | equation }}.
        {% endif %}
        {% if limit == "shear" %} The shear stress may not exceed {{ allowable_shear_stress }}
        {% else %} The normal stress may not exceed {{ allowable_stress }} {% endif %} on any plane at any point."""

    def solve(self, work: Working) -> None:
        M, T, k = self.bending_moment, self.torque, torsion.bore_ratio_of(self)
        torsion.require_wall(work, k)
        equivalent = work.step(
            "equivalent_torque",
            "T_e",
            root(M**2 + T**2),
            Measure.MOMENT,
            why="Where the bending stress is greatest, $σ/2$ = $Mr/J$ and $τ$ = $Tr/J$. The radius of Mohr's circle is "
            "the root of the sum of their squares, so the greatest shear stress is that of one torque $T_e$.",
            slips={MOMENT_AND_TORQUE_ADDED: M + T, BENDING_OMITTED: T, TORQUE_OMITTED: M},
        )
        if self.limit == "shear":
            work.ask(equivalent, "Find the torque that, acting alone, would cause the same greatest shear stress.")
            d = torsion.diameter_for_stress(work, "diameter", "d", equivalent, self.allowable_shear_stress, k)
        else:
            d = self._for_normal_stress(work, equivalent)
        work.ask(d, f"Find the smallest {'diameter' if k is None else 'outside diameter'} $d$ that meets the limit.")
        if k is not None:
            work.ask(torsion.bore_from_ratio(work, d, k), "Find the inside diameter of that shaft.", optional=True)

    def _for_normal_stress(self, work: Working, equivalent_torque: Term) -> Symbol:
        moment = work.answer(
            "equivalent_moment",
            "M_e",
            (self.bending_moment + equivalent_torque) / 2,
            Measure.MOMENT,
            ask="Find the bending moment that, acting alone, would cause the same greatest normal stress.",
            why="The greatest principal stress is the centre plus the radius, $(M + T_e)r/J$. With $J$ = $2I$, "
            "that is the bending stress of one moment $M_e$.",
            slips={BENDING_OMITTED: self.torque / 2},
        )
        solid, k = pi * self.allowable_stress, torsion.bore_ratio_of(self)
        strength = solid if k is None else solid * (1 - k**4)
        slips = {J_FOR_I: root(16 * moment / strength, 3), HOLLOW_IGNORED: root(32 * moment / solid, 3)}
        slips |= torsion.feet_slip(lambda lost: root(32 * moment / (lost * strength), 3), moment.unit)
        why = f"Set $M_e r/I$ = {'$32M_e/(πd^3)$' if k is None else '$32M_e/[πd^3(1 - k^4)]$'} to the limit."
        return work.step("diameter", "d", root(32 * moment / strength, 3), Measure.SIZE, why=why, slips=slips)

    def figure(self) -> Figure:
        section = combined.unsized_section(torsion.bore_ratio_of(self))
        return loaded_shaft(torque=self.torque, moment=self.bending_moment, section=section)
