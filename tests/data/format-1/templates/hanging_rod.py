"""A template of your own. Copy this file, change the id, and check it with 'loadcase audit ID'."""

from problem_bank import Figure, Given, Material, Measure, Range, Slip, Template, Working, pi

# Mistakes that students make. One who makes it is shown the sentence.
DIAMETER_AS_RADIUS = Slip("diameter-as-radius", "The diameter was used in $πr^2$. The area is $πd^2/4$.")
HALF_THE_LENGTH = Slip("half-the-length", "The factor ½ belongs to a rod's own weight. An end load strains it evenly.")


class HangingRod(Template):
    id = "hanging-rod"
    title = "Stress and extension of a hanging rod"

    # Drawn afresh for each student: a symbol, then Range(low, high, step, unit).
    material = Material("steel", "aluminium")
    load = Given("P", si=Range(10, 40, 1, "kN"), us=Range(2, 9, 0.25, "kip"))
    length = Given("L", si=Range(1.5, 4, 0.25, "m"), us=Range(5, 14, 0.5, "ft"))
    diameter = Given("d", si=Range(14, 30, 2, "mm"), us=Range(0.5, 1.25, 0.125, "in"))
    modulus = material.given("youngs_modulus", "E")

    # Jinja text. Symbols go between dollar signs.
    statement = """
        A solid round {{ material }} rod, {{ length }} long and {{ diameter }} in diameter, hangs from a rigid ceiling
        and carries a load of {{ load }}. Neglect its own weight, and take {{ modulus | equation }}."""

    # The key, the worked solution, follow-through marks and feedback all come from these steps.
    def solve(self, work: Working) -> None:
        P, L, d, E = self.load, self.length, self.diameter, self.modulus
        A = work.step(
            "area",
            "A",
            pi * d**2 / 4,
            Measure.AREA,
            why="The section is a circle.",
            slips={DIAMETER_AS_RADIUS: pi * d**2},
        )
        stress = work.answer(
            "stress", "σ", P / A, Measure.STRESS, ask="Find the tensile stress.", why="The load spreads evenly over it."
        )
        work.answer(
            "extension",
            "δ",
            stress * L / E,
            Measure.SIZE,
            ask="Find the extension of the rod.",
            why="By Hooke's law the strain is $σ/E$, and it acts along the whole length.",
            slips={HALF_THE_LENGTH: stress * L / (2 * E)},
        )
        # A draw that fails this is made again.
        work.prefer(stress < self.material.yield_stress, "the rod must stay elastic")

    # In points, with y upwards. Labels find a clear place for themselves.
    def figure(self) -> Figure:
        figure = Figure(f"A rod {self.length} long hangs from a ceiling, with {self.load} pulling its end down.")
        figure.rectangle((-4, 0), (4, 80), fill="light")
        figure.ground((30, 80), (-30, 80))
        figure.arrow((0, 0), (0, -24), weight="thick")
        figure.label((0, -16), self.load, "right")
        figure.vertical_dimension((-4, 0), (-4, 80), self.length, x=-22)
        return figure
