"""The lightest rolled shape that will carry a beam's loads, and checks of its web, own weight or deflection."""

import math
from functools import cached_property
from zlib import crc32

from problem_bank import Data, Derived, Given, Measure, OneOf, Option, Range, Sign, Slip, Term, Working
from problem_bank.subjects import beams, sections, shafts
from problem_bank.subjects.beams import DeterminateBeam

NEAREST_MODULUS = Slip(
    "nearest-modulus", "That shape has the nearest modulus, but a deeper one is strong enough and weighs less."
)
WHOLE_AREA_IN_SHEAR = Slip(
    "whole-area-in-shear", "The shear force was spread over the whole section. The web carries nearly all of it."
)
WEB_AS_RECTANGLE = Slip(
    "web-as-rectangle",
    "The factor 1.5 is for a solid rectangle. Between flanges, the stress in a web is nearly uniform.",
)
FAMILIES = {"wide-flange": {"si": "W-metric", "us": "W"}, "narrow-flange": {"si": "IPE", "us": "S"}}


class SelectRolledBeam(DeterminateBeam):
    id = "select-rolled-beam"
    title = "Lightest rolled shape for a loaded beam"

    shapes = Option("wide-flange", "narrow-flange")
    further_check = Option("none", "weight", "deflection", when=DeterminateBeam.supports.is_("simple", "cantilever"))
    forbids = {
        "the beam must carry a force": DeterminateBeam.distributed_loads.is_(0) & DeterminateBeam.point_loads.is_(0),
        "a couple could make the weight relieve the beam": further_check.is_("weight") & DeterminateBeam.couples.is_(1),
    }

    allowable_bending_stress = Given("σ_allow", si=Range(140, 180, 5, "MPa"), us=Range(20, 26, 1, "ksi"))
    allowable_shear_stress = Derived("τ_allow", lambda p: 0.6 * p.allowable_bending_stress, Measure.STRESS)
    with further_check.is_("deflection"):
        youngs_modulus, deflection_ratio = beams.STEEL_MODULUS.like("E"), Given("n", OneOf(240, 300, 360, 480))

    statement = """
        {{ words.whole() }} It is to be the lightest of the steel shapes in the table whose bending stress does not
        exceed {{ allowable_bending_stress }}. The mean shear stress in its web, over the full depth, may not exceed
        {{ allowable_shear_stress }}.
        {% if check == "weight" %} Once you have chosen the shape, check it again with its weight added.
        {% elif check == "deflection" %} Once you have chosen the shape, check whether it deflects by more than its
        length over {{ deflection_ratio }}. Take {{ youngs_modulus | equation }}. {% endif %}"""

    @property
    def check(self) -> str:
        return self.further_check if self.has("further_check") else "none"

    @cached_property
    def offered(self) -> list[sections.RolledShape]:
        """The lightest of the family that will do, among its neighbours in strength. None ties with it in weight."""
        family = sections.rolled_shapes(FAMILIES[self.shapes][self.system])
        needed = self.beam.solved().max_abs_moment / self.allowable_bending_stress.value
        best = min(family, key=lambda shape: (shape.S_x.value < needed, shape.weight.value, shape.depth.value))
        others = [each for each in family if not (each.weight.equals(best.weight) and each.S_x.value >= needed)]
        nearest = sorted(others, key=lambda shape: abs(math.log(shape.S_x.value / (1.1 * needed or 1))))[:6]
        return [shape for shape in family if shape is best or shape in nearest]

    def solve(self, work: Working) -> None:
        diagrams = beams.Diagrams(work, self.layout, supported := beams.unasked_reactions(work, self.layout))
        V, M, sigma = diagrams.greatest_shear(), diagrams.greatest_bending(), self.allowable_bending_stress
        work.explain("The greatest stress is $M/S$. Set it to the limit.")
        in_feet = shafts.feet_slip(lambda factor: M / (factor * sigma), M.unit)
        S = work.step("required_section_modulus", "S_req", M / sigma, Measure.FIRST_MOMENT, slips=in_feet)
        work.ask(S, "Find the least elastic section modulus that will do.")
        strong = [shape for shape in self.offered if shape.S_x >= S]
        work.require(bool(strong), "some shape in the tables must be strong enough")
        best = min(strong or self.offered, key=lambda shape: shape.weight.value)
        nearest = min(strong or self.offered, key=lambda shape: shape.S_x.value)
        work.prefer(
            all(abs(shape.S_x / S - 1) > 0.012 for shape in self.offered), "no shape may be only just strong enough"
        )
        work.explain("Of the shapes with at least that modulus, {{ shape }} is the lightest.", shape=best)
        # In the table's order the answer, which is a deep shape, would nearly always come late.
        names = sorted(map(str, self.offered), key=lambda name: crc32(f"{name} {sigma} {self.length}".encode()))
        ask = "Which is the lightest shape that is strong enough in bending?"
        shape = sections.rolled_shape(
            work.choice("lightest_shape", best.name, names, ask=ask, slips={NEAREST_MODULUS: nearest.name})
        )
        work.explain("The web carries the shear. Spread it over the depth times the thickness.")
        mean = V / (shape.depth * shape.web_thickness)
        slips = {WHOLE_AREA_IN_SHEAR: V / shape.area, WEB_AS_RECTANGLE: 1.5 * mean}
        tau = work.step("web_shear_stress", "τ", mean, Measure.STRESS, slips=slips)
        work.ask(tau, "Find the greatest mean shear stress in the web of that shape.")
        work.prefer(is_safe := tau < self.allowable_shear_stress, "the web must be strong enough")
        work.explain("That is within the limit." if is_safe else "That is over the limit, so a thicker web is needed.")
        work.step("share_of_shear_limit", "η", tau / self.allowable_shear_stress, "")
        work.explain("Its own modulus gives the stress that it really has.")
        stress = work.step("max_bending_stress", "σ_max", M / shape.S_x, Measure.STRESS)
        work.ask(stress, "Find the greatest bending stress that the loads cause in that shape.", optional=True)
        if self.check == "weight":
            self._add_weight(work, shape, M, diagrams.critical_section())
        elif self.check == "deflection":
            work.explain("The table gives the second moment of that shape.")
            EI = work.step("flexural_rigidity", "EI", self.youngs_modulus * shape.I_x, beams.RIGIDITY)
            v = abs(beams.Macaulay(work, self.layout, supported, EI).greatest(is_placed=False))
            limit = work.step("allowable_deflection", "v_allow", self.length / self.deflection_ratio, Measure.SIZE)
            work.apart(v, limit, "the deflection and its limit")
            work.explain(
                "That is within the limit." if v < limit else "That is too much, so a stiffer shape is needed."
            )
            work.choice(
                "is_stiff_enough", "yes" if v < limit else "no", ("yes", "no"), ask="Is that shape stiff enough?"
            )

    def _add_weight(self, work: Working, shape: sections.RolledShape, M: Term, x: Term) -> None:
        w, L = shape.weight, self.length
        work.explain("The weight is a uniform load, which bends the beam the same way as the others.")
        formula = w * x * (L - x) / 2 if self.supports == "simple" else w * L**2 / 2
        added = work.step("weight_moment", "M_w", formula, self.layout.moment_unit)
        work.ask(
            added, "Find the moment that its weight adds where the loads' moment is greatest.", sign=Sign.MAGNITUDE
        )
        stress = work.step("stress_with_weight", "σ", (M + added) / shape.S_x, Measure.STRESS)
        work.ask(stress, "Find the greatest bending stress at that section, with the weight included.")
        work.prefer(is_safe := stress < self.allowable_bending_stress, "the shape must carry its own weight too")
        work.note("That is within the limit, so the choice stands." if is_safe else "So a stronger shape is needed.")

    def printed_data(self) -> list[Data]:
        columns = "weight", "area", "depth", "web_thickness", "S_x", *["I_x"] * (self.check == "deflection")
        return [sections.shape_table(self.offered, *columns)]
