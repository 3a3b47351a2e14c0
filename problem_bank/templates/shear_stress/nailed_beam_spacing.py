"""A beam of nailed boards: the spacing of its nails, the force in each, or the shear that it can carry."""

from problem_bank import Derived, Figure, Given, Option, Range, Template, Working, quantity
from problem_bank.subjects import built_up, sections


class NailedBeamSpacing(Template):
    id = "nailed-beam-spacing"
    title = "Nails in a beam of boards"

    section = Option("i", "tee", "box", "box-side-nailed")
    unknown = Option("spacing", "nail-force", "shear")

    flange_width = Given("b", si=Range(120, 220, 10, "mm"), us=Range(5, 9, 0.5, "in"))
    flange_thickness = Given("t_f", si=Range(25, 50, 5, "mm"), us=Range(1, 2, 0.25, "in"))
    web_thickness = Given("t_w", si=Range(25, 50, 5, "mm"), us=Range(1, 2, 0.25, "in"))
    web_height = Given("h", si=Range(160, 280, 10, "mm"), us=Range(6.5, 11, 0.5, "in"))
    rows = Derived("n", lambda p: 2 if p.section.startswith("box") else 1, "")
    with unknown.is_("spacing", "nail-force"):
        shear_force = Given("V", si=Range(1.5, 5, 0.1, "kN"), us=Range(350, 1100, 25, "lbf"))
    with unknown.is_("spacing", "shear"):
        nail_capacity = Given("F", si=Range(500, 1500, 50, "N"), us=Range(110, 340, 10, "lbf"))
    with unknown.is_("nail-force", "shear"):
        spacing = Given("s", si=Range(40, 120, 5, "mm"), us=Range(1.5, 5, 0.25, "in"))

    statement = """
        A timber beam is nailed together from boards, as shown. {{ "The" if section == "tee" else "Each" }} level
        board is {{ flange_width }} by {{ flange_thickness }}, and {{ "each" if "box" in section else "the" }} upright
        one is {{ web_thickness }} by {{ web_height }}. The top board is held by {{ rows }}
        {{ "row" if rows.value == 1 else "rows" }} of nails in all.
        {% if unknown != "shear" %} The beam carries a vertical shear force of {{ shear_force }}. {% endif %}
        {% if unknown != "spacing" %} In a row, the nails are {{ spacing }} apart. {% endif %}
        {% if unknown != "nail-force" %} Each nail may carry {{ nail_capacity }} in shear. {% endif %}"""

    @property
    def shape(self) -> sections.BuiltUp:
        b, t_f, t_w, h = self.flange_width, self.flange_thickness, self.web_thickness, self.web_height
        if self.section == "tee":
            return sections.tee(b, t_f, t_w, h)
        if self.section == "i":
            return sections.i_section(b, t_f, t_w, h)
        return built_up.boxed_boards(b, t_f, t_w, h, webs_outside=self.section == "box-side-nailed")

    def solve(self, work: Working) -> None:
        b, t, n, shape = self.flange_width, self.flange_thickness, self.rows, self.shape
        is_side_nailed, webs = self.section == "box-side-nailed", sections.web_widths(shape)[0]
        whole = (
            sections.box_section(b + webs, shape.depth, self.web_thickness, flange_thickness=t)
            if is_side_nailed
            else shape
        )
        section = sections.section_properties(work, whole)
        I, top = work.ask(section.second_moment), sections.distance_to_top(work, section)
        to_axis = b * t * (top - t / 2) + webs * (top if is_side_nailed else top - t) ** 2 / 2
        slips = {built_up.slips.Q_AT_AXIS: to_axis, sections.slips.LEVER_TO_FACE: b * t * top}
        Q = work.ask(built_up.joint_first_moment(work, b * t, top - t / 2, slips))
        if self.unknown == "shear":
            V = built_up.shear_for_fasteners(work, self.nail_capacity, self.spacing, n, Q, I)
            work.ask(V, "Find the greatest shear force that the nails allow.")
            return
        q = work.ask(built_up.shear_flow(work, self.shear_force, Q, I))
        if self.unknown == "spacing":
            s = work.ask(
                built_up.fastener_spacing(work, q, self.nail_capacity, n), "Find the greatest spacing of the nails."
            )
            work.prefer(quantity(30, "mm") < s < quantity(300, "mm"), "the nails must have a practical spacing")
        else:
            work.ask(built_up.fastener_force(work, q, self.spacing, n), "Find the shear force in each nail.")

    def figure(self) -> Figure:
        return built_up.nailed_boards(self.shape, round(self.rows.value), self.given_or("spacing", "$s$"))
