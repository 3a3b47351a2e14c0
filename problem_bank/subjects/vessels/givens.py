"""The givens that thin-walled vessels have in common."""

from problem_bank import Given, Measure, Option, Prose, Symbol, Template, Term, Words, Working
from problem_bank.subjects.vessels.slips import DIAMETER_FOR_RADIUS

PRESSURE = ("MPa", "psi")


class ThinVessel(Template):
    """A base for templates, each of which declares its `diameter` and, unless that is sought, its `wall_thickness`.

    Its option `measured` says whether that diameter is the "inside" or the "outside" one.

    >>> class HoopStress(ThinVessel):
    ...     statement = "A pipe with {{ sizes }} holds {{ pressure }}. {{ theory }}"
    ...     diameter, wall_thickness = Given("d", Range(400, 900, 25, "mm")), Given("t", Range(6, 12, 1, "mm"))
    ...     pressure = Given("p", Range(1, 3, 0.1, "MPa"))
    ...
    ...     def solve(self, work):
    ...         t = self.wall_thickness
    ...         work.ask(hoop_stress(work, self.pressure, self.inner_radius(work, t), t))
    """

    measured = Option("inside", "outside")

    diameter: Given

    @property
    def wall(self) -> Term | str:
        """For a figure."""
        return self.given_or("wall_thickness", "$t$")

    @property
    def sizes(self) -> Words:
        sentence = "an {{ side }} diameter of {{ d }}"
        if self.has("wall_thickness"):
            sentence = "an {{ side }} diameter of {{ d }} and a wall {{ t }} thick"
        return Prose(sentence, side=self.measured, d=self.diameter, t=self.wall)

    @property
    def theory(self) -> str:
        return "Use thin-wall theory with the inside radius, and neglect the radial stress."

    def inner_radius(self, work: Working, wall: Term) -> Symbol:
        """The step for r, within a `wall` of that thickness. It refuses a wall that is not thin."""
        radius = self.diameter / 2 if self.measured == "inside" else self.diameter / 2 - wall
        work.require(radius > 4 * wall, "the wall must be thin, less than a quarter of the radius")
        work.prefer(radius >= 10 * wall, "the radius must be at least ten times the wall")
        why = "The pressure acts on the inside, so take the inside radius."
        return work.step("inner_radius", "r", radius, Measure.SIZE, why=why, slips={DIAMETER_FOR_RADIUS: 2 * radius})

    def wall_for(self, pressure: Term, strength: Term) -> Term:
        """The formula for the thickness at which pr/t under this `pressure` comes to `strength`."""
        return pressure * self.diameter / (2 * (strength if self.measured == "inside" else strength + pressure))

    @property
    def radius_in_words(self) -> str:
        return "Here $r$ = $d/2$." if self.measured == "inside" else "Here $r$ = $d/2 - t$."
