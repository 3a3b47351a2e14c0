"""The notation tree."""

from dataclasses import dataclass
from typing import Literal

from problem_bank.quantities.numbers import Numeral
from problem_bank.quantities.units import Unit


@dataclass(frozen=True, slots=True)
class Name:
    """A symbol, spelt as in markup: τ_max."""

    symbol: str


@dataclass(frozen=True, slots=True)
class Amount:
    numeral: Numeral
    unit: Unit | None = None


@dataclass(frozen=True, slots=True)
class Operator:
    """A sign with space on both sides: = + − × /."""

    sign: str


@dataclass(frozen=True, slots=True)
class Word:
    """Upright text with no space around it: a function's name, a leading minus, a comma, a lone bracket."""

    text: str


@dataclass(frozen=True, slots=True)
class Row:
    items: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Fraction:
    above: "Node"
    below: "Node"


@dataclass(frozen=True, slots=True)
class Radical:
    body: "Node"
    degree: int


@dataclass(frozen=True, slots=True)
class Raised:
    base: "Node"
    exponent: str


@dataclass(frozen=True, slots=True)
class Fenced:
    body: "Node"
    fences: Literal["()", "[]", "||"]


Node = Name | Amount | Operator | Word | Row | Fraction | Radical | Raised | Fenced


@dataclass(frozen=True, slots=True)
class Equation:
    """A chain of equal things: name = formula = numbers = result."""

    name: Name
    sides: tuple[Node, ...]


def row(*nodes: Node) -> Node:
    """The nodes in one flat row."""
    items = tuple([item for node in nodes for item in (node.items if isinstance(node, Row) else (node,))])
    return items[0] if len(items) == 1 else Row(items)


def items_of(node: Node) -> tuple[Node, ...]:
    return node.items if isinstance(node, Row) else (node,)


def needs_a_gap(before: Node, item: Node) -> bool:
    """Whether `item` is a function's name that follows a factor, as in 2 sin θ."""
    return isinstance(item, Word) and item.text.isalpha() and not isinstance(before, Operator | Word)
