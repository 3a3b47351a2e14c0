"""The givens of a bent bar, whose sizes depend on what it is."""

from typing import Any

from problem_bank import Figure, Given, OneOf, Option, Range, Several
from problem_bank.subjects import shafts
from problem_bank.subjects.combined.figures.oblique import bent_bar

_STEPS = [*range(-25, -5), *range(6, 26)]
_NEWTONS, _POUNDS = OneOf(*(100 * n for n in _STEPS), unit="N"), OneOf(*(25 * n for n in _STEPS), unit="lbf")


class _Size(Given):
    """Each pair of ranges is SI, then US."""

    def __init__(self, symbol: str, pipe: tuple[Range, Range], sign: tuple[Range, Range]) -> None:
        super().__init__(symbol, si=pipe[0], us=pipe[1])
        self._by_structure = {"pipe": pipe, "sign": sign}

    def range_in(self, problem: Any) -> Range:
        return self._by_structure[problem.structure][problem.system == "us"]


class BentBar(shafts.Shaft):
    """A base for templates: a round bar that runs `length` along x, `arm` along z, and perhaps `drop` down.

    It has the options, givens and figure of `bent_bar`. Its `components` are those of its load.

    >>> class TorqueAtWall(BentBar):
    ...     statement = "A pipe with {{ sizes }} is loaded as shown."
    ...
    ...     def solve(self, work):
    ...         work.answer("torque", "T", abs(self.force_y) * self.arm, Measure.MOMENT, ask="Find the torque.")
    """

    structure = Option("pipe", "sign")
    section = Option("hollow", "solid")
    forces = Option("xy", "y", "yz", "xyz")
    legs = Option(2, 3, when=structure.is_("pipe") & forces.is_("xy", "yz", "xyz"))

    diameter = _Size(
        "d",
        (Range(40, 80, 2, "mm"), Range(1.5, 3.25, 0.125, "in")),
        (Range(100, 160, 5, "mm"), Range(4, 6.5, 0.25, "in")),
    )
    inner_diameter = shafts.usual_bore(section, si=Range(24, 136, 2, "mm"), us=Range(1, 5.5, 0.125, "in"))
    length = _Size(
        "a", (Range(300, 900, 25, "mm"), Range(12, 36, 1, "in")), (Range(3, 5, 0.25, "m"), Range(10, 16, 1, "ft"))
    )
    arm = _Size(
        "b", (Range(150, 450, 25, "mm"), Range(6, 18, 1, "in")), (Range(1.5, 2.4, 0.1, "m"), Range(5, 8, 0.5, "ft"))
    )
    drop = Given("c", si=Range(100, 300, 25, "mm"), us=Range(4, 12, 1, "in"), when=legs.is_(3))
    force_x = Given("F_x", si=_NEWTONS, us=_POUNDS, when=forces.is_("xy", "xyz"))
    # On a sign this is its weight.
    force_x.such_that(lambda p: p.structure == "pipe" or p.force_x < 0)
    force_y, force_z = force_x.like("F_y"), force_x.like("F_z", when=forces.is_("yz", "xyz"))
    components = Several(force_x, force_y, force_z)

    def figure(self) -> Figure:
        forces = dict(zip(self.forces, self.components, strict=True))
        drop = self.given_or("drop", None)
        return bent_bar(self.length, self.arm, forces, self.shape, drop=drop, is_sign=self.structure == "sign")
