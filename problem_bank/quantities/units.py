"""A small closed table of units. Values are held in newtons, metres, seconds, kelvins and radians."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from problem_bank.errors import InputError

System = Literal["si", "us"]


class Dimension(NamedTuple):
    """The exponent of each base quantity."""

    force: float = 0
    length: float = 0
    time: float = 0
    temperature: float = 0
    angle: float = 0

    # Few dimensions ever occur, and a comparison of a formula with a bare number works out many.
    @lru_cache(maxsize=1024)  # noqa: B019
    def times(self, other: "Dimension") -> "Dimension":
        return Dimension(*(round(mine + theirs, 9) for mine, theirs in zip(self, other, strict=True)))

    @lru_cache(maxsize=1024)  # noqa: B019
    def to_the(self, power: float) -> "Dimension":
        return Dimension(*(round(exponent * power, 9) for exponent in self))

    @lru_cache(maxsize=1024)  # noqa: B019
    def without_angle(self) -> "Dimension":
        return self._replace(angle=0)

    def __str__(self) -> str:
        factors = [name if power == 1 else f"{name}^{power:g}" for name, power in self._asdict().items() if power]
        return " × ".join(factors) or "a pure number"


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
STRESS = Dimension(force=1, length=-2)
POWER = Dimension(force=1, length=1, time=-1)
TIME = Dimension(time=1)
TEMPERATURE = Dimension(temperature=1)
ANGLE = Dimension(angle=1)
ROTATION_SPEED = Dimension(angle=1, time=-1)


@dataclass(frozen=True, slots=True)
class Unit:
    """A unit: `text` is its ASCII spelling (kN*m), `printed` the one on paper (kN·m)."""

    text: str
    printed: str
    scale: float
    dimension: Dimension
    system: System | None = None

    def __hash__(self) -> int:
        return hash(self.text)


_INCH = 0.0254
_POUND = 4.4482216152605
_TURN = 2 * math.pi


def _table(dimension: Dimension, system: System | None, **scales: float) -> dict[str, Unit]:
    return {text: Unit(text, _PRINTED.get(text, text), scale, dimension, system) for text, scale in scales.items()}


_PRINTED = {
    "lbf": "lb",
    "um": "µm",
    "uin": "µin",
    "deg": "°",
    "percent": "%",
    "hour": "h",
    "delta_degC": "°C",
    "delta_degF": "°F",
}

ATOMS: dict[str, Unit] = {
    **_table(LENGTH, "si", um=1e-6, mm=1e-3, cm=1e-2, m=1, km=1e3),
    **_table(LENGTH, "us", **{"in": _INCH}, uin=1e-6 * _INCH, ft=12 * _INCH, yd=36 * _INCH, mi=63360 * _INCH),
    **_table(FORCE, "si", N=1, kN=1e3, MN=1e6, GN=1e9, kgf=9.80665),
    **_table(FORCE, "us", lbf=_POUND, kip=1e3 * _POUND),
    **_table(STRESS, "si", Pa=1, kPa=1e3, MPa=1e6, GPa=1e9),
    **_table(STRESS, "us", psi=_POUND / _INCH**2, ksi=1e3 * _POUND / _INCH**2),
    **_table(POWER, "si", W=1, kW=1e3, MW=1e6),
    **_table(POWER, "us", hp=550 * 12 * _INCH * _POUND),
    **_table(TIME, None, s=1, min=60, hour=3600),
    **_table(TEMPERATURE, "si", delta_degC=1),
    **_table(TEMPERATURE, "us", delta_degF=5 / 9),
    **_table(ANGLE, None, rad=1, mrad=1e-3, deg=math.pi / 180, rev=_TURN),
    # A shaft's frequency is its revolutions per second.
    **_table(ROTATION_SPEED, None, Hz=_TURN, rpm=_TURN / 60),
    **_table(NUMBER, None, percent=0.01),
}

_OTHER_SPELLINGS = {"inch": "in", "lb": "lbf", "%": "percent", "h": "hour"}
_FACTOR = re.compile(r"([*/])([A-Za-z_%]+)(?:\^(-?\d))?")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def superscript(number: int) -> str:
    return str(number).translate(_SUPERSCRIPTS)


@lru_cache(maxsize=1024)
def unit(text: str) -> Unit:
    """The unit that a program spells as `text`, such as "kN*m", "mm^4" or "1/delta_degC"; "" is a pure number."""
    spelt = text.replace("**", "^").replace(" ", "")
    if spelt in ("", "dimensionless"):
        return Unit("", "", 1.0, NUMBER)
    spelt = spelt[1:] if spelt.startswith("1/") else f"*{spelt}"
    factors = [
        (_OTHER_SPELLINGS.get(name, name), int(power or 1) * (1 if operator == "*" else -1))
        for operator, name, power in _FACTOR.findall(spelt)
    ]
    if _FACTOR.sub("", spelt) or any(name not in ATOMS for name, _ in factors):
        raise InputError(f"'{text}' is not a unit that Loadcase knows. Write it like kN*m, mm^4, MPa, lbf*ft or deg.")
    return compose(factors)


@lru_cache(maxsize=256)
def is_made_with(unit: Unit, atom: str) -> bool:
    """As kip*ft is with ft."""
    return any(name == atom for _, name, _ in _FACTOR.findall(f"*{unit.text}"))


def compose(factors: list[tuple[str, int]]) -> Unit:
    """The product of atoms of the table, each raised to a whole power."""
    scale, dimension, system = 1.0, NUMBER, None
    for name, power in factors:
        atom = ATOMS[name]
        scale *= atom.scale**power
        dimension = dimension.times(atom.dimension.to_the(power))
        system = system or atom.system
    above = [(ATOMS[name], power) for name, power in factors if power > 0]
    below = [(ATOMS[name], -power) for name, power in factors if power < 0]

    def ascii_of(atom: Unit, power: int) -> str:
        return atom.text if power == 1 else f"{atom.text}^{power}"

    def printed_of(atom: Unit, power: int) -> str:
        return atom.printed if power == 1 else atom.printed + superscript(power)

    text = "*".join(ascii_of(*factor) for factor in above) or ("1" if below else "")
    text += "".join(f"/{ascii_of(*factor)}" for factor in below)
    printed = "·".join(printed_of(*factor) for factor in above)
    if below:
        divisor = "·".join(printed_of(*factor) for factor in below)
        printed += f"/({divisor})" if len(below) > 1 else f"/{divisor}"
    return Unit(text, printed, scale, dimension, system)
