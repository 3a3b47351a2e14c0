"""A pivoted rigid bar on wires: one movement or strain gives all the others by geometry."""

from problem_bank import Figure, Given, Measure, Number, Option, Range, Slip, Template, Term, Working, sin
from problem_bank.subjects import bars, shafts

TIP_FOR_WIRE = Slip(
    "tip-movement-for-wire",
    "A wire's end was taken to move as far as $D$. Each point drops in proportion to its distance from $A$.",
)
WRONG_LENGTH = Slip(
    "strain-over-distance-from-pin",
    "The distance from the pin was used. Strain is extension over the wire's own length.",
)
SLOPE_OR_SLACK = Slip(
    "drop-taken-as-extension", "The drop of $B$ was taken as the extension. Allow for the wire's slope or slack."
)
STRETCH = {
    "inclined": "The wire lengthens by the part of the drop of $B$ that lies along it.",
    "slack": "The wire lengthens by the drop of $B$, less its slack.",
}


class RigidBarWireStrain(Template):
    id = "rigid-bar-wire-strain"
    title = "Strain in the wires that hold a rigid bar"

    wires = Option(2, 1)
    known = Option("displacement", "strain", "rotation")
    first_wire = Option("upright", "inclined", "slack")

    wire_1_distance = Given("a", si=Range(0.8, 1.6, 0.1, "m"), us=Range(30, 60, 2, "in"))
    wire_1_length = Given("L_B", si=Range(1, 3, 0.1, "m"), us=Range(40, 120, 4, "in"))
    wire_1_angle = Given("θ", Range(30, 60, 5, "deg"), when=first_wire.is_("inclined"))
    slack = Given("s", si=Range(0.2, 0.6, 0.1, "mm"), us=Range(0.008, 0.024, 0.002, "in"), when=first_wire.is_("slack"))
    with wires.is_(2):
        wire_2_distance = Given("b", si=Range(2.2, 2.8, 0.1, "m"), us=Range(84, 110, 2, "in"))
        wire_2_length = wire_1_length.like("L_C")
    load_distance = Given("L", si=Range(3.2, 4, 0.1, "m"), us=Range(126, 156, 2, "in"))
    with known.is_("displacement"):
        displacement = Given("v_D", si=Range(3, 8, 0.25, "mm"), us=Range(0.12, 0.32, 0.01, "in"))
    wire_1_strain = Given("ε_B", Range(4e-4, 16e-4, 5e-5), when=known.is_("strain"))
    rotation = Given("φ", Range(0.05, 0.15, 0.005, "deg"), when=known.is_("rotation"))

    statement = """
        A rigid bar is pinned at $A$ and held level by {{ "a wire at $B$" if wires == 1 else "wires at $B$ and $C$" }}.
        {% if first_wire == "slack" %} The wire at $B$ has {{ slack }} of slack to take up before it stretches.
        {% elif first_wire == "inclined" %} The wire at $B$ is at {{ wire_1_angle }} to the bar. {% endif %}
        A load at $D$ then {% if known == "displacement" %} moves that point down by {{ displacement }}.
        {% elif known == "strain" %} gives the wire at $B$ a normal strain of {{ wire_1_strain }}.
        {% else %} turns the bar through {{ rotation }}. {% endif %} Treat all movements as small."""

    def solve(self, work: Working) -> None:
        a, L = self.wire_1_distance, self.load_distance
        work.show(lambda: self.bar.displaced({"A": 0, "D": 1}, "BCD"))
        if self.known == "displacement":
            v_D: Term = self.displacement
        else:
            formula, slips = (
                self._from_strain(work) if self.known == "strain" else (L * shafts.in_radians(work, self.rotation), {})
            )
            work.explain("The bar stays straight, so each point drops in proportion to its distance from $A$.")
            v_D = work.step("displacement", "v_D", formula, Measure.SIZE, slips=slips)
            work.ask(v_D, "Find how far $D$ moves down.")
        if self.known != "strain":
            v_B = self._drop(work, 1, "B", a, v_D)
            if self.first_wire != "upright":
                work.explain(STRETCH[self.first_wire])
                formula = v_B - self.slack if self.first_wire == "slack" else v_B * sin(self.wire_1_angle)
                v_B = work.step("wire_1_extension", "δ_B", formula, Measure.SIZE, slips={SLOPE_OR_SLACK: v_B})
                work.require(v_B > 0, "the wire at B must be taut")
            self._strain(work, 1, "B", v_B / self.wire_1_length, v_B / a)
        if self.wires == 2:
            v_C = self._drop(work, 2, "C", self.wire_2_distance, v_D)
            self._strain(work, 2, "C", v_C / self.wire_2_length, v_C / self.wire_2_distance)

    def _from_strain(self, work: Working) -> tuple[Term, dict[Slip, Term]]:
        strain, a = self.wire_1_strain, self.wire_1_distance
        work.explain("The wire's extension is its strain times its length.")
        slips = {WRONG_LENGTH: strain * a}
        drop = delta = work.step("wire_1_extension", "δ_B", strain * self.wire_1_length, Measure.SIZE, slips=slips)
        if self.first_wire != "upright":
            work.explain(STRETCH[self.first_wire])
            formula = delta + self.slack if self.first_wire == "slack" else delta / sin(self.wire_1_angle)
            drop = work.step("wire_1_drop", "v_B", formula, Measure.SIZE, slips={SLOPE_OR_SLACK: delta})
        return drop * self.load_distance / a, {TIP_FOR_WIRE: drop}

    def _drop(self, work: Working, n: int, at: str, distance: Term, v_D: Term) -> Term:
        work.explain("By similar triangles, find how far ${{ at }}$ drops.", at=at)
        slips = {TIP_FOR_WIRE: v_D}
        return work.step(f"wire_{n}_drop", f"v_{at}", v_D * distance / self.load_distance, Measure.SIZE, slips=slips)

    def _strain(self, work: Working, n: int, at: str, formula: Term, wrong: Term) -> None:
        work.explain(work.once("strain", "Strain is extension over original length."))
        strain = work.step(f"wire_{n}_strain", f"ε_{at}", formula, "", slips={WRONG_LENGTH: wrong})
        work.ask(strain, "Find the normal strain in the wire at ${{ at }}$.", at=at)

    @property
    def bar(self) -> bars.RigidBar:
        stations = {"A": Number(0), "B": self.wire_1_distance, "D": self.load_distance}
        wires = [bars.Rod("B", self.wire_1_length, angle=self.given_or("wire_1_angle", None), kind="wire")]
        if self.wires == 2:
            stations["C"] = self.wire_2_distance
            wires.append(bars.Rod("C", self.wire_2_length, kind="wire"))
        return bars.RigidBar(stations, wires, {"D": "$P$"}, pin="A")

    def figure(self) -> Figure:
        return self.bar.figure()
