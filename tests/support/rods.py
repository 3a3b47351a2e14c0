"""A small sound template, for tests of the kit and the audit to vary."""

from problem_bank import Given, Measure, Range, Slip, Template, pi
from problem_bank.kit.settings import problem_from

RADIUS = Slip("radius", "The diameter was used as the radius.")
HALVED = Slip("halved", "The extension was halved.")
WRITTEN = {"load": "10 kN", "diameter": "20 mm", "length": "2 m", "modulus": "200 GPa"}
# Of the rod as WRITTEN, in pascals and metres: 10 000 N over 314.159 mm², and that over E times L.
STRESS = 31.830989e6
EXTENSION = 0.31830989e-3


class Rod(Template):
    id = "rod"
    title = "A rod"
    load = Given("P", si=Range(10, 40, 1, "kN"), us=Range(2, 9, 0.25, "kip"))
    diameter = Given("d", si=Range(14, 30, 1, "mm"), us=Range(0.5, 1.25, 0.05, "in"))
    length = Given("L", si=Range(1, 4, 0.05, "m"), us=Range(5, 14, 0.1, "ft"))
    modulus = Given("E", si=Range(180, 220, 1, "GPa"), us=Range(28000, 31000, 100, "ksi"))
    statement = "A rod {{ length }} long and {{ diameter }} across carries {{ load }}. Take {{ modulus | equation }}."

    def solve(self, work):
        P, d, L, E = self.load, self.diameter, self.length, self.modulus
        A = work.step("area", "A", pi * d**2 / 4, Measure.AREA, slips={RADIUS: pi * d**2})
        stress = work.answer("stress", "σ", P / A, Measure.STRESS, ask="Find the stress.")
        work.answer(
            "extension",
            "δ",
            stress * L / E,
            Measure.SIZE,
            ask="Find the extension.",
            also=[P * L / (A * E)],
            slips={HALVED: stress * L / (2 * E)},
        )
        self.then(work)

    def then(self, work):
        """Further steps."""


def rod_with(then=Rod.then, **attributes):
    return type("Varied", (Rod,), {"then": then, **attributes})


def written_rod(template=Rod, **changed):
    return problem_from(template, WRITTEN | changed)
