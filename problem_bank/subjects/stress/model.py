"""The state of stress or strain at a point, and the five theories of failure.

Tension is positive, and so is a shear stress that acts along +y on the +x face. Angles run anticlockwise from x.
The theories take a material to be equally strong in tension and compression.
"""

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from problem_bank import Measure, Symbol, Term, Working
from problem_bank.kit.measures import ResultUnit

MICROSTRAIN = ("um/m", "uin/in")


@dataclass(frozen=True)
class PlaneStress:
    """The stresses `normal_x`, `normal_y` and `shear` at a point, whose results are printed in `unit`.

    `normal_y` is None where there is only one normal stress, as on the surface of a shaft.

    >>> surface = PlaneStress(quantity(80, "MPa"), None, quantity(30, "MPa"))
    """

    normal_x: Term
    normal_y: Term | None
    shear: Term
    unit: ResultUnit = Measure.STRESS

    noun: ClassVar[str] = "stress"
    plural: ClassVar[str] = "stresses"
    letter: ClassVar[str] = "σ"

    @property
    def difference(self) -> Term:
        return self.normal_x if self.normal_y is None else self.normal_x - self.normal_y

    @property
    def ordinate(self) -> Term:
        """What Mohr's circle plots against the normal component."""
        return self.shear

    @property
    def twice_ordinate(self) -> Term:
        return 2 * self.shear


@dataclass(frozen=True)
class PlaneStrain(PlaneStress):
    """The strains `normal_x` and `normal_y` at a point, and the engineering `shear` strain.

    >>> state = PlaneStrain(*(quantity(strain, "um/m") for strain in (400, -200, 800)))
    >>> print(principal_values(Working("si"), state).major)
    600 µm/m
    """

    unit: ResultUnit = MICROSTRAIN

    noun = "strain"
    plural = "strains"
    letter = "ε"

    @property
    def ordinate(self) -> Term:
        return self.shear / 2

    @property
    def twice_ordinate(self) -> Term:
        return self.shear


class Principal(NamedTuple):
    """The `centre` and `radius` of Mohr's circle, and the `major` and `minor` principal values in the plane.

    >>> state = PlaneStress(quantity(80, "MPa"), None, quantity(30, "MPa"))
    >>> print(*principal_values(Working("si"), state))
    40 MPa 50 MPa 90 MPa −10 MPa
    """

    centre: Symbol
    radius: Symbol
    major: Symbol
    minor: Symbol


@dataclass(frozen=True)
class Theory:
    """It prints with both its person and what it limits, as books differ over which of the two they use."""

    key: str
    person: str
    limits: str
    subscript: str

    def __str__(self) -> str:
        return f"the {self.person} ({self.limits}) theory"


RANKINE = Theory("rankine", "Rankine", "maximum principal stress", "R")
TRESCA = Theory("tresca", "Tresca", "maximum shear stress", "Tr")
ST_VENANT = Theory("st_venant", "Saint-Venant", "maximum principal strain", "SV")
HAIGH = Theory("haigh", "Haigh", "total strain energy", "H")
VON_MISES = Theory("von_mises", "von Mises", "distortion energy", "VM")

#: The theories that each value of a template's `theories` option stands for.
THEORIES = {
    "two": (TRESCA, VON_MISES),
    "three": (TRESCA, HAIGH, VON_MISES),
    "five": (RANKINE, TRESCA, ST_VENANT, HAIGH, VON_MISES),
}


def require_real_poisson_ratio(work: Working, poisson_ratio: Term) -> None:
    work.require(poisson_ratio <= 0.5, "Poisson's ratio cannot exceed 0.5")
