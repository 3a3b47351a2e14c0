"""Materials, with the round values that textbooks print for them."""

from dataclasses import dataclass
from typing import Any, Literal

from problem_bank.errors import TemplateError, did_you_mean
from problem_bank.kit.givens import Given, TextGiven
from problem_bank.kit.options import ALWAYS, Condition
from problem_bank.kit.ranges import Chance, OneOf, Range, one_of
from problem_bank.quantities.terms import Symbol
from problem_bank.quantities.units import System

Property = Literal[
    "youngs_modulus",
    "shear_modulus",
    "poisson_ratio",
    "yield_stress",
    "allowable_stress",
    "allowable_shear_stress",
    "expansion",
    "unit_weight",
]
_Grid = tuple[float, float, float]

# Stiffness tells materials apart; strength does not, as every metal comes in many grades.
_TELLING: tuple[Property, ...] = ("youngs_modulus", "shear_modulus")
_LIKENESS = 0.15
_UNNAMED = "metal"


@dataclass(frozen=True)
class Substance:
    """What `self.material` is in a problem. It prints as its name."""

    name: str
    ranges: dict[Property, dict[System, Range]]

    @property
    def yield_stress(self) -> Symbol:
        """That of a strong ordinary grade: a stress beyond it is unrealistic for an elastic problem."""
        return Symbol("σ_Y", self.ranges["yield_stress"]["si"].high, "MPa")

    @property
    def shear_yield(self) -> Symbol:
        return Symbol("τ_Y", self.yield_stress.number / 2, "MPa")

    def __str__(self) -> str:
        return self.name


def _row(
    moduli: tuple[_Grid, _Grid],
    shear_moduli: tuple[_Grid, _Grid],
    poisson_ratios: tuple[float, float],
    yield_stresses: tuple[_Grid, _Grid],
    allowable: tuple[_Grid, _Grid],
    allowable_shear: tuple[_Grid, _Grid],
    expansion: tuple[float, float],
    unit_weight: tuple[float, float],
) -> dict[Property, dict[System, Range]]:
    def pair(grids: tuple[_Grid, _Grid], si: str) -> dict[System, Range]:
        return {"si": Range(*grids[0], si), "us": Range(*grids[1], "ksi")}

    return {
        "youngs_modulus": pair(moduli, "GPa"),
        "shear_modulus": pair(shear_moduli, "GPa"),
        "poisson_ratio": {"si": Range(*poisson_ratios, 0.01), "us": Range(*poisson_ratios, 0.01)},
        "yield_stress": pair(yield_stresses, "MPa"),
        "allowable_stress": pair(allowable, "MPa"),
        "allowable_shear_stress": pair(allowable_shear, "MPa"),
        "expansion": {
            "si": OneOf(expansion[0] / 1e6, unit="1/delta_degC"),
            "us": OneOf(expansion[1] / 1e6, unit="1/delta_degF"),
        },
        "unit_weight": {"si": OneOf(unit_weight[0], unit="kN/m^3"), "us": OneOf(unit_weight[1], unit="lbf/in^3")},
    }


# Each pair is SI then US; each triple is low, high and step.
# fmt: off
_TABLE = {
    "steel": _row(
        ((200, 210, 5), (29000, 30000, 500)), ((76, 84, 1), (11000, 12000, 200)), (0.27, 0.30),
        ((240, 450, 10), (35, 65, 1)), ((100, 180, 5), (15, 26, 1)), ((40, 100, 5), (6, 14, 0.5)),
        (11.7, 6.5), (77, 0.284)),
    "stainless steel": _row(
        ((190, 200, 5), (28000, 29000, 500)), ((74, 78, 1), (10800, 11200, 200)), (0.27, 0.30),
        ((210, 400, 10), (30, 58, 1)), ((100, 160, 5), (15, 23, 1)), ((40, 90, 5), (6, 13, 0.5)),
        (17.3, 9.6), (78, 0.286)),
    "aluminium": _row(
        ((69, 73, 1), (10000, 10600, 200)), ((26, 28, 1), (3700, 4000, 100)), (0.32, 0.34),
        ((150, 320, 10), (22, 46, 1)), ((60, 120, 5), (9, 17, 1)), ((30, 70, 5), (4, 10, 0.5)),
        (23, 12.8), (27, 0.098)),
    "brass": _row(
        ((100, 110, 5), (14500, 16000, 500)), ((36, 40, 1), (5200, 5800, 200)), (0.33, 0.35),
        ((140, 300, 10), (20, 44, 1)), ((60, 110, 5), (9, 16, 1)), ((30, 65, 5), (4, 9, 0.5)),
        (20, 11.1), (83, 0.306)),
    "bronze": _row(
        ((100, 115, 5), (14500, 16500, 500)), ((36, 44, 1), (5200, 6400, 200)), (0.33, 0.35),
        ((150, 340, 10), (22, 50, 1)), ((70, 120, 5), (10, 17, 1)), ((35, 70, 5), (5, 10, 0.5)),
        (18, 10), (86, 0.318)),
    "copper": _row(
        ((110, 120, 5), (16000, 17500, 500)), ((42, 46, 1), (6000, 6600, 200)), (0.33, 0.35),
        ((100, 260, 10), (15, 38, 1)), ((50, 90, 5), (7, 13, 1)), ((25, 50, 5), (3.5, 7, 0.5)),
        (17, 9.4), (88, 0.322)),
    "titanium": _row(
        ((110, 120, 5), (16000, 17500, 500)), ((41, 45, 1), (6000, 6400, 200)), (0.32, 0.35),
        ((700, 900, 10), (100, 130, 2)), ((250, 400, 10), (36, 58, 2)), ((120, 220, 10), (18, 32, 1)),
        (9, 5), (44, 0.16)),
}
# fmt: on
# What a statement calls a material whose modulus, set by a person, is that of none of the template's.
_TABLE[_UNNAMED] = _TABLE["steel"]
_SUBSTANCES = {name: Substance(name, ranges) for name, ranges in _TABLE.items()}


class Material(TextGiven[Substance]):
    """A metal drawn for each student, whose properties are then drawn to suit it.

    Args:
        names: Any of steel, stainless steel, aluminium, brass, bronze, copper and titanium.
        when: The options under which a problem has it.

    >>> material = Material("steel", "aluminium")
    >>> modulus = material.given("youngs_modulus", "E")
    """

    def __init__(self, *names: str, when: Condition = ALWAYS) -> None:
        super().__init__(names, when)
        for name in names:
            if name not in _TABLE:
                raise TemplateError(f"There is no material '{name}'. {did_you_mean(name, _TABLE)}")
        self._properties: list[_PropertyGiven] = []

    def given(self, quality: Property, symbol: str, *, when: Condition | None = None) -> Given:
        """A given whose range is that of whichever material is drawn.

        Args:
            quality: The property, such as "youngs_modulus" or "allowable_stress".
            symbol: As formulas print it.
            when: The options under which a problem has it, if not those of the material.
        """
        self._properties.append(_PropertyGiven(self, quality, symbol, when or self.when))
        return self._properties[-1]

    @property
    def allowed(self) -> tuple[str, ...]:
        return tuple(_TABLE)

    def value_of(self, text: str) -> Substance:
        return _SUBSTANCES[text]

    def draw(self, problem: Any, chance: Chance) -> str:
        """Of the materials that fit any modulus already set, so that steel is never given aluminium's."""
        known = [
            (given.quality, vars(problem)[given.name].value)
            for given in self._properties
            if given.quality in _TELLING and given.name in vars(problem)
        ]
        fitting = [name for name in self.choices if not known or all(_fits(name, *fact) for fact in known)]
        return one_of(fitting or [_UNNAMED], chance)


def _fits(name: str, quality: Property, value: float) -> bool:
    usual = _TABLE[name][quality]["si"]
    return usual.low * (1 - _LIKENESS) <= value / usual.unit.scale <= usual.high * (1 + _LIKENESS)


class _PropertyGiven(Given):
    def __init__(self, material: Material, quality: Property, symbol: str, when: Condition) -> None:
        usual = _TABLE[material.choices[0]]
        if quality not in usual:
            raise TemplateError(f"A material has no property '{quality}'. {did_you_mean(quality, usual)}")
        super().__init__(symbol, si=usual[quality]["si"], us=usual[quality]["us"], when=when)
        self.material, self.quality = material, quality

    def range_in(self, problem: Any) -> Range:
        substance: Substance = getattr(problem, self.material.name)
        return substance.ranges[self.quality][problem.system]
