"""The givens that round shafts have in common, and what follows from them alone."""

from typing import Any

from problem_bank import Given, Option, Prose, Range, Symbol, Template, Term, Words, Working
from problem_bank.subjects.sections import Circle
from problem_bank.subjects.shafts.figures.segments import Segment
from problem_bank.subjects.shafts.steps.torsion import polar_moment


class Shaft(Template):
    """A base for templates about a round shaft. It reads whichever of these givens its options include.

    They are `diameter` and `inner_diameter`, or a `bore_ratio`; `length`; `power`; and `speed` or `frequency`.

    >>> class ShaftStress(Shaft):
    ...     statement = "A shaft with {{ sizes }} carries {{ torque }}."
    ...     diameter, torque = Given("d", Range(40, 80, 2, "mm")), Given("T", Range(400, 900, 25, "N*m"))
    ...
    ...     def solve(self, work):
    ...         work.ask(shear_stress(work, self.torque, self.diameter, self.polar_moment(work)))
    """

    diameter: Given
    power: Given

    @property
    def bore(self) -> Term | None:
        return self.given_or("inner_diameter", None)

    @property
    def k(self) -> Term | None:
        return self.given_or("bore_ratio", None)

    @property
    def shape(self) -> Circle:
        return Circle(self.diameter, self.bore)

    @property
    def segment(self) -> Segment:
        """For a figure. A diameter that is not given is shown as a symbol."""
        return Segment(self.given_or("length", None), self.given_or("diameter", "$d$"), "$kd$" if self.k else self.bore)

    @property
    def sizes(self) -> Words:
        if self.bore is None:
            return Prose("a diameter of {{ d }}", d=self.diameter)
        return Prose("outside and inside diameters of {{ d }} and {{ bore }}", d=self.diameter, bore=self.bore)

    @property
    def bore_sentence(self) -> Words:
        sentence = "Its outside diameter is $d$ and its inside diameter is $kd$, where {{ k | equation }}."
        return Prose(sentence, k=self.k) if self.k else ""

    @property
    def diameter_name(self) -> str:
        return "outside diameter" if self.k else "diameter"

    @property
    def turning(self) -> Symbol:
        speed: Symbol = getattr(self, "speed" if self.has("speed") else "frequency")
        return speed

    @property
    def power_and_speed(self) -> str:
        """For a figure."""
        return f"{self.power.printed} at {self.turning.printed}"

    def turning_in_words(self) -> Words:
        """Some courses use the hertz only for vibration, so it is spelt out."""
        is_in_hertz = self.turning.unit.text == "Hz"
        return Prose("{{ speed }} (revolutions per second)" if is_in_hertz else "{{ speed }}", speed=self.turning)

    def polar_moment(self, work: Working) -> Symbol:
        """J of its section, a standard quantity."""
        return polar_moment(work, self.diameter, self.bore)


def usual_bore(section: Option[str], *, si: Range, us: Range) -> Given:
    """The `inner_diameter`, where the option `section` is "hollow". It is from 0.5 to 0.85 of the `diameter`.

    >>> inner_diameter = usual_bore(Option("solid", "hollow"), si=Range(20, 70, 2, "mm"), us=Range(1, 3, 0.25, "in"))
    """
    bore = Given("d_i", si=si, us=us, when=section.is_("hollow"))
    bore.such_that(lambda shaft: 0.5 * shaft.diameter <= shaft.inner_diameter <= 0.85 * shaft.diameter)
    return bore


def interior_radius(*, si: Range, us: Range) -> Given:
    """A `radius_of_interest` that is clear of the axis, the surface and any bore."""

    def is_clear(shaft: Any) -> bool:
        least = 1.04 * shaft.bore if shaft.bore else 0.2 * shaft.diameter
        return bool(least <= 2 * shaft.radius_of_interest <= 0.93 * shaft.diameter)

    return Given("ρ", si=si, us=us, such_that=is_clear)
