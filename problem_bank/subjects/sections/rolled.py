"""An extract of the tables of rolled steel shapes. The x axis is the strong one.

Issued problems are marked from these values, so a row may be added to rolled_shapes.csv but never changed.
"""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from problem_bank import Condition, DataTable, Symbol
from problem_bank.errors import InputError, TemplateError, did_you_mean
from problem_bank.kit.givens import TextGiven
from problem_bank.kit.options import ALWAYS
from problem_bank.kit.ranges import Chance, one_of
from problem_bank.quantities.units import System, superscript, unit
from problem_bank.subjects.sections.model import BuiltUp, channel, i_section

_AISC, _EN = "the AISC Shapes Database", "the dimensions in EN 10365"
_FAMILIES: dict[str, tuple[System, str]] = {
    **dict.fromkeys(("W", "S", "C"), ("us", _AISC)),
    "W-metric": ("si", _AISC),
    **dict.fromkeys(("IPE", "HEA", "HEB", "UPN"), ("si", _EN)),
}


class _Column(NamedTuple):
    symbol: str
    si: str = "mm"
    us: str = "in"
    #: In SI it is counted in this power of ten.
    exponent: int = 0
    words: str = ""

    def value(self, number: str, system: System) -> Symbol:
        if system == "us":
            return Symbol(self.symbol, float(number), self.us)
        return Symbol(self.symbol, float(f"{number}e{self.exponent}"), self.si)

    def header(self, system: System) -> str:
        power = f"10{superscript(self.exponent)} " if system == "si" and self.exponent else ""
        return f"{self.words} ${self.symbol}$ ({power}{unit(getattr(self, system)).printed})".strip()

    def cell(self, value: Symbol, system: System) -> str:
        return f"{value.number / 10 ** (self.exponent if system == 'si' else 0):g}"


_COLUMNS = {
    "weight": _Column("w_s", "N/m", "lbf/ft", words="Weight"),
    "area": _Column("A", "mm^2", "in^2", words="Area"),
    "depth": _Column("d", words="Depth"),
    "flange_width": _Column("b_f", words="Flange"),
    "web_thickness": _Column("t_w", words="Web"),
    "flange_thickness": _Column("t_f", words="Flange"),
    **{f"I_{axis}": _Column(f"I_{axis}", "mm^4", "in^4", 6) for axis in "xy"},
    **{f"S_{axis}": _Column(f"S_{axis}", "mm^3", "in^3", 3) for axis in "xy"},
    **{f"r_{axis}": _Column(f"r_{axis}") for axis in "xy"},
    "centroid": _Column("x_c", words="Back to centroid"),
}


@dataclass(frozen=True, eq=False)
class RolledShape:
    """One row of the tables, as `rolled_shape` gives it. It prints as its `name`, and belongs to a `family`.

    Its terms are `weight`, `area`, `depth`, `flange_width`, `web_thickness` and `flange_thickness`; the second moments
    `I_x` and `I_y`; the elastic moduli `S_x` and `S_y`; the radii of gyration `r_x` and `r_y`; and the distance of a
    channel's `centroid` from its back, which is zero for any other shape.

    >>> print(rolled_shape("W8x31").I_x)
    110 in⁴
    """

    family: str
    name: str
    weight: Symbol
    area: Symbol
    depth: Symbol
    flange_width: Symbol
    web_thickness: Symbol
    flange_thickness: Symbol
    I_x: Symbol
    S_x: Symbol
    r_x: Symbol
    I_y: Symbol
    S_y: Symbol
    r_y: Symbol
    centroid: Symbol

    @property
    def outline(self) -> BuiltUp:
        """For a figure, without its fillets. A channel lies on its back."""
        if self.centroid.value:
            return channel(self.depth, self.web_thickness, self.flange_thickness, depth=self.flange_width)
        return i_section(self.flange_width, self.flange_thickness, self.web_thickness, depth=self.depth)

    def __str__(self) -> str:
        return self.name


def _plain(name: str) -> str:
    return "".join(name.split()).casefold().replace("×", "x")


@cache
def _shapes() -> dict[str, RolledShape]:
    shapes = {}
    for row in csv.DictReader(files(__package__).joinpath("rolled_shapes.csv").read_text("utf-8").splitlines()):
        system, _ = _FAMILIES[row["family"]]
        values = {name: column.value(row[name] or "0", system) for name, column in _COLUMNS.items()}
        shapes[_plain(row["name"])] = RolledShape(row["family"], row["name"], **values)
    return shapes


def rolled_shape(name: str) -> RolledShape:
    """By a name such as "W8x31" or "IPE 200"."""
    if _plain(name) not in _shapes():
        raise InputError(f"There is no rolled shape '{name}'. {did_you_mean(name, map(str, _shapes().values()))}")
    return _shapes()[_plain(name)]


@cache
def rolled_shapes(*names: str) -> tuple[RolledShape, ...]:
    """Each of the `names` is that of a shape, or of a whole family."""
    return tuple(
        shape
        for name in names
        for shape in ([each for each in _shapes().values() if each.family == name] or [rolled_shape(name)])
    )


def shape_table(shapes: Iterable[RolledShape], *columns: str) -> DataTable:
    """The table, for `printed_data`, of `shapes` from one source. The `columns` name their terms."""
    shapes = list(shapes)
    (system, source), *others = {_FAMILIES[shape.family] for shape in shapes}
    if others or not _COLUMNS.keys() >= set(columns):
        raise TemplateError(f"A table's shapes must have one source, and its columns be among {', '.join(_COLUMNS)}.")
    headers = ["Shape", *(_COLUMNS[name].header(system) for name in columns)]
    rows = ([shape.name, *(_COLUMNS[name].cell(getattr(shape, name), system) for name in columns)] for shape in shapes)
    modulus = " $S$ is the elastic section modulus." * any(name.startswith("S_") for name in columns)
    return DataTable(f"Rolled steel shapes, from {source}. The $x$ axis is the strong one.{modulus}", headers, rows)


class Rolled(TextGiven[RolledShape]):
    """A given that is a `RolledShape`, drawn from the shapes or families that `si` or `us` names.

    A person may set any shape in the tables.

    >>> shape = Rolled(si=["HEB"], us=["W8x31", "W10x45"])
    """

    def __init__(self, *, si: Sequence[str], us: Sequence[str], when: Condition = ALWAYS) -> None:
        super().__init__(tuple(shape.name for shape in rolled_shapes(*si, *us)), when)
        self._names = {"si": si, "us": us}

    def draw(self, problem: Any, chance: Chance) -> str:
        return one_of(rolled_shapes(*self._names[problem.system]), chance).name

    def value_of(self, text: str) -> RolledShape:
        return rolled_shape(text)

    def read(self, text: str) -> str:
        return rolled_shape(text).name
