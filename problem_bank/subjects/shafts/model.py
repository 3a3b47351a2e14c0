"""The parts of a shaft that has several, as its steps name them."""

from dataclasses import dataclass
from typing import NamedTuple

from problem_bank import Term


@dataclass(frozen=True)
class Piece:
    """One part of a shaft: the `prefix` of its steps' names, the `subscript` of their symbols, and what it is `called`.

    >>> stub = Piece("stub_", "_s", "the stub")
    >>> polar_moment(Working("si"), quantity(40, "mm"), of=stub).name
    'J_s'
    """

    prefix: str
    subscript: str
    called: str

    def __str__(self) -> str:
        return self.called


class Carrying(NamedTuple):
    """A section with the `torque` inside it, its outside `diameter` and its `polar_moment`.

    >>> section = Carrying(quantity(500, "N*m"), quantity(40, "mm"), quantity(250e3, "mm^4"))
    >>> print(shear_stress(Working("si"), *section))
    40 MPa
    """

    torque: Term
    diameter: Term
    polar_moment: Term


AB, BC, _ = SEGMENTS = [
    Piece(f"segment_{number}_", f"_{name}", f"${name}$") for number, name in enumerate(("AB", "BC", "CD"), 1)
]
CORE, SLEEVE = Piece("core_", "_c", "the core"), Piece("sleeve_", "_s", "the sleeve")
SOLID, HOLLOW = Piece("solid_", "_s", "the solid shaft"), Piece("hollow_", "_h", "the hollow shaft")
