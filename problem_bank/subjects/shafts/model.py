"""The parts of a shaft that has several, as its steps name them."""

from dataclasses import dataclass
from typing import NamedTuple

from problem_bank import Term


@dataclass(frozen=True)
class Piece:
    """What starts the names of its steps, what ends their symbols, and what a sentence calls it."""

    prefix: str
    subscript: str
    called: str

    def __str__(self) -> str:
        return self.called


class Carrying(NamedTuple):
    """A piece's section, with the torque inside it. The diameter is that of its outside."""

    torque: Term
    diameter: Term
    polar_moment: Term


AB, BC, _ = SEGMENTS = [
    Piece(f"segment_{number}_", f"_{name}", f"${name}$") for number, name in enumerate(("AB", "BC", "CD"), 1)
]
CORE, SLEEVE = Piece("core_", "_c", "the core"), Piece("sleeve_", "_s", "the sleeve")
SOLID, HOLLOW = Piece("solid_", "_s", "the solid shaft"), Piece("hollow_", "_h", "the hollow shaft")
