"""The stresses at the faces of a member whose axial load misses the centroid, and the offset that reverses one."""

from problem_bank import Figure, Given, Measure, Option, Range, Sign, Slip, Template, Term, Working, quantity
from problem_bank.subjects import combined, sections

OFFSET_FROM_FACE = Slip(
    "eccentricity-from-face", "The load's lever arm was measured from a face. Measure it from the centroid."
)

# An I-section is deeper than a solid bar, and its load can stand further out before the far face changes sense.
_I_SECTION = {
    "depth": {"si": Range(160, 300, 10, "mm"), "us": Range(6, 12, 0.5, "in")},
    "eccentricity": {"si": Range(30, 180, 5, "mm"), "us": Range(1.25, 7, 0.25, "in")},
}


class _SuitedSize(Given):
    def range_in(self, problem: "EccentricAxialLoad") -> Range:
        return _I_SECTION[self.name][problem.system] if problem.section == "i-section" else super().range_in(problem)


class EccentricAxialLoad(Template):
    id = "eccentric-axial-load"
    title = "Stresses under an eccentric axial load"

    section = Option("tee", "rectangle", "circle", on_request=["i-section"])
    sense = Option("tension", "compression")

    with section.is_("tee", "i-section"):
        flange_width = Given("b", si=Range(120, 200, 10, "mm"), us=Range(5, 8, 0.5, "in"))
        flange_thickness = Given("t_f", si=Range(10, 20, 2, "mm"), us=Range(0.5, 0.875, 0.125, "in"))
        web_thickness = flange_thickness.like("t_w")
    with section.is_("tee"):
        web_height = Given("h", si=Range(110, 160, 10, "mm"), us=Range(4.5, 6.5, 0.5, "in"))
        load_height_from_bottom = Given("y_P", si=Range(55, 120, 5, "mm"), us=Range(2.25, 5, 0.25, "in"))
    width = Given("b", si=Range(25, 60, 5, "mm"), us=Range(1, 2.5, 0.25, "in"), when=section.is_("rectangle"))
    with section.is_("rectangle", "i-section"):
        depth = _SuitedSize("h", si=Range(100, 200, 10, "mm"), us=Range(4, 8, 0.5, "in"))
    diameter = Given("d", si=Range(90, 160, 5, "mm"), us=Range(3.5, 6.5, 0.25, "in"), when=section.is_("circle"))
    with section.is_("rectangle", "circle", "i-section"):
        eccentricity = _SuitedSize("e", si=Range(8, 44, 2, "mm"), us=Range(0.3, 1.7, 0.1, "in"))
    axial_load = Given("P", si=Range(80, 240, 10, "kN"), us=Range(18, 54, 2, "kip"))

    statement = """
        A short steel {{ "tie" if sense == "tension" else "strut" }} of the section shown carries a
        {{ "tensile" if sense == "tension" else "compressive" }} load of {{ axial_load }}, parallel to its length.
        The line of the load lies in the vertical plane of symmetry,
        {% if section == "tee" %} {{ load_height_from_bottom }} above the underside of the flange.
        {% else %} {{ eccentricity }} above the centroid. {% endif %}
        Consider a section well away from the ends, and neglect the member's weight and deflection."""

    @property
    def shape(self) -> sections.Shape:
        if self.section == "tee":
            sizes = self.flange_width, self.flange_thickness, self.web_thickness, self.web_height
            return sections.tee(*sizes, inverted=True)
        if self.section == "i-section":
            return sections.i_section(self.flange_width, self.flange_thickness, self.web_thickness, depth=self.depth)
        is_round = self.section == "circle"
        return sections.Circle(self.diameter) if is_round else sections.rectangle(self.width, self.depth)

    def solve(self, work: Working) -> None:
        work.note(
            "First find the section's properties for bending alone, whose neutral axis passes through the centroid. "
            "The direct stress, added later, moves the line of zero stress away from it."
        )
        section = sections.section_properties(work, shape := self.shape)
        P, I, below = self.axial_load, section.second_moment, section.centroid
        if self.section == "tee":
            work.ask(below, "Find the height of the centroid above the underside.")
            y, above = self.load_height_from_bottom, sections.distance_to_top(work, section)
            work.explain("The eccentricity is the height of the load above the centroid.")
            e = work.step("eccentricity", "e", y - below, Measure.SIZE, slips={OFFSET_FROM_FACE: y})
            work.prefer(e > 0, "the load must be above the centroid")
        else:
            e, above = self.eccentricity, below
        work.ask(I, "Find the second moment of area about the horizontal axis through the centroid.")
        A = sections.section_area(work, shape)
        work.explain(
            "The load is equivalent to the same force at the centroid, which spreads evenly, and a moment $Pe$."
        )
        direct = work.step("direct_stress", "σ_d", P / A, Measure.STRESS)
        top = self._at_face(work, "top", direct, P * e * above / I, [])
        from_top = (abs(top) - direct) * below / above
        bottom = self._at_face(work, "bottom", direct, P * e * below / I, [from_top] if e > 0 else [])
        state, sign = ("tension", "positive") if bottom > 0 else ("compression", "negative")
        work.explain("This stress is {{ sign }}, so the bottom is in {{ state }}.", sign=sign, state=state)
        ask = "Is the bottom of the section in tension or in compression?"
        work.choice("bottom_sense", state, ["tension", "compression"], ask=ask, optional=True)
        work.prefer(abs(top) < quantity(220, "MPa"), "the member must stay elastic")
        work.show(lambda: sections.bending_distribution(shape, top=top, bottom=bottom, with_axial_load=True))
        work.explain(
            "At the bottom, the bending stress must cancel $P/A$. A load any higher reverses the stress there."
        )
        e_0 = work.step("limiting_eccentricity", "e_0", I / (A * below), Measure.SIZE)
        work.ask(e_0, "How far above the centroid would the load have to act for the stress at the bottom to be zero?")

    def _at_face(self, work: Working, face: str, direct: Term, formula: Term, also: list[Term]) -> Term:
        sense, (side, subscript) = 1 if self.sense == "tension" else -1, (1, "top") if face == "top" else (-1, "bot")
        work.explain("The bending stress at the {{ face }} is $My/I$, with $M$ = $Pe$.", face=face)
        bending = work.step(f"{face}_bending_stress", f"σ_{{b,{subscript}}}", formula, Measure.STRESS, also=also)
        if face == "top":
            work.explain("A load above the centroid adds {{ sense }} at the top.", sense=self.sense)
        else:
            work.explain("At the bottom, bending opposes the direct stress.")
        slips = {combined.slips.DIRECT_STRESS_OMITTED: sense * side * bending}
        slips[combined.slips.BENDING_REVERSED] = sense * (direct - side * bending)
        formula = sense * direct + sense * side * bending
        sigma = work.step(f"{face}_stress", f"σ_{subscript}", formula, Measure.STRESS, slips=slips)
        return work.ask(sigma, "Find the normal stress at the {{ face }} of the section.", face=face, sign=Sign.TENSION)

    def figure(self) -> Figure:
        P, is_tee, is_pushed = self.axial_load, self.section == "tee", self.sense == "compression"
        offset = self.load_height_from_bottom if is_tee else self.eccentricity
        return combined.eccentric_member(self.shape, P, offset, is_pushed=is_pushed, from_centroid=not is_tee)
