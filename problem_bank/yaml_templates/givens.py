"""The givens and options of a template's file."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import Any

from problem_bank.kit.givens import Derived, Given, Nonsense
from problem_bank.kit.options import Option
from problem_bank.kit.ranges import OneOf, Range
from problem_bank.quantities.terms import Symbol, Term
from problem_bank.quantities.units import System
from problem_bank.yaml_templates.entries import YamlEntry
from problem_bank.yaml_templates.formulas import Scope, Values

_MOST_COMBINATIONS = 200
_MOST_VALUES = 1_000_000
_KINDS = {"min": ("max", "step"), "values": (), "value": (), "formula": ()}


def values_of(problem: object) -> Values:
    """The givens and options that a problem has, or has so far."""
    found = vars(problem)
    # Formulas use the file's symbols, whatever an assignment prints for them.
    declared = vars(type(problem))
    return Values(
        {declared[name].symbol: value for name, value in found.items() if isinstance(value, Symbol)},
        {name: value for name, value in found.items() if isinstance(value, str)},
    )


def read_options(entry: YamlEntry, scope: Scope) -> dict[str, Option[str]]:
    options = {}
    for option in entry.members():
        values = tuple(item.text() for item in option.items())
        if len({value.casefold() for value in values}) < max(len(values), 2):
            raise option.error("an option needs two or more different values, as in [pinned, fixed].")
        options[scope.named(option)] = Option(*values)
        scope.cases[option.name], scope.places[option.name] = values, False
    if math.prod(len(option.values) for option in options.values()) > _MOST_COMBINATIONS:
        raise entry.error(f"the options can have at most {_MOST_COMBINATIONS} combinations. Remove some.")
    return options


def read_given(entry: YamlEntry, scope: Scope) -> Given:
    symbol = scope.symbol_of(entry)
    if isinstance(entry.value, str):
        number, unit = entry.quantity()
        given = Given(symbol, OneOf(number, unit=unit.text))
    else:
        kind = entry.one_of(_KINDS).key
        entry.having("symbol", kind, *_KINDS[kind], "unit", "original")
        given = _derived(entry, symbol, scope) if kind == "formula" else Given(symbol, _range(entry, kind))
    scope.declare(symbol, given.unit("si"))
    scope.places[scope.named(entry)] = True
    return given


def _range(entry: YamlEntry, kind: str) -> Range:
    unit = entry["unit"].unit().text
    with entry.blamed():
        if kind != "min":
            listed = entry[kind].items() if kind == "values" else [entry[kind]]
            return OneOf(*(item.number() for item in listed), unit=unit)
        values = Range(entry["min"].number(), entry["max"].number(), entry["step"].number(), unit)
    if values.count > _MOST_VALUES:
        raise entry["step"].error(f"this range has more than {_MOST_VALUES:,} values. Take a larger step.")
    return values


def _derived(entry: YamlEntry, symbol: str, scope: Scope) -> Derived:
    unit = entry["unit"].unit()
    formulas = scope.by_case(entry["formula"], lambda case: scope.formula(case, unit))

    def worked_out(problem: Any) -> Term:
        values = values_of(problem)
        if not math.isfinite((term := values.of(formulas.pick(values))).value):
            raise Nonsense(f"the given '{entry.name}' must have a real value")
        return term

    return Derived(symbol, worked_out, unit, signed=True)


def system_of(givens: Iterable[Given]) -> System:
    votes = Counter(given.unit("si").system for given in givens)
    return "us" if votes["us"] > votes["si"] else "si"
