"""The steps of a template's file, each as a function that writes it into a problem's working."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from problem_bank.kit.measures import Sign
from problem_bank.kit.prose import Prose
from problem_bank.kit.steps import Slip
from problem_bank.kit.working import Working
from problem_bank.quantities import units
from problem_bank.quantities.functions import number_in, pi, with_unit
from problem_bank.quantities.terms import Power, Symbol, Term
from problem_bank.quantities.units import Unit
from problem_bank.yaml_templates.entries import YamlEntry
from problem_bank.yaml_templates.formulas import ByCase, Scope, Values

#: It is also given what may fill a place in its words.
Writer = Callable[[Working, Values, Mapping[str, object]], None]

SIGNS = {sign.name.lower().replace("_", " "): sign for sign in Sign}
_WORDS = ("ask", "why", "optional", "known")
_KEYS = ("symbol", "formula", "unit", "sign", "slips", *_WORDS)
_MOST_CHOICES = 8
# Of an expression with its earlier steps and its powers written out.
_MOST_FACTORS = 300


@dataclass
class StepReader:
    scope: Scope
    variables: YamlEntry
    _factors: dict[str, float] = field(default_factory=dict)
    _slips: dict[str, Slip] = field(default_factory=dict)

    def read(self, entry: YamlEntry) -> Writer:
        self.scope.named(entry)
        return (self._choice if entry["choices"] else self._expression if entry["of"] else self._number)(entry)

    def _number(self, entry: YamlEntry) -> Writer:
        scope, name = self.scope, entry.having(*_KEYS).name
        symbol, unit, sign = scope.symbol_of(entry), entry["unit"].unit(), _sign(entry)
        formulas = scope.by_case(entry["formula"], lambda case: self._speed(case, unit) or scope.formula(case, unit))
        ask, why, is_optional = self._words(entry, needs_question=bool(sign or entry["optional"]))
        slips = self._slips_of(entry, scope)
        self._factors[symbol] = max(map(self._size, formulas.each.values()))
        scope.declare(symbol, unit)
        remedy = "put its formula in abs( )" if sign else "state its 'sign', such as 'sign: tension'"
        line = entry.source.line_of(entry.place)
        rule = f"the answer '{name}' must not be negative (if it may be, {remedy} on line {line})"

        def write(work: Working, values: Values, places: Mapping[str, object]) -> None:
            wrong = {slip: values.of(formula.pick(values)) for slip, formula in slips.items()}
            formula, reason = values.of(formulas.pick(values)), Prose(why.pick(values), **places)
            values.terms[symbol] = result = work.step(name, symbol, formula, unit, why=reason, slips=wrong)
            if ask:
                work.require(result.value >= 0 or sign not in (None, Sign.MAGNITUDE), rule)
                work.ask(result, Prose(ask, **places), sign=sign, optional=is_optional)

        return write

    def _speed(self, entry: YamlEntry, unit: Unit) -> Term | None:
        """A speed in turns as one in radians, whether it is written N or 2*pi*N/60."""
        term = self.scope.term(entry)
        match list(term.symbols()):
            case [speed] if speed.dimension.angle and unit == units.unit("rad/s"):
                turns = 2 * pi * number_in(speed, speed.unit.text)
                converted = turns / 60 if speed.unit.text == "rpm" else turns
                if term is speed or math.isclose(term.value / speed.value, converted.value):
                    return with_unit(converted, "rad/s")
        return None

    def _expression(self, entry: YamlEntry) -> Writer:
        name, unit, sign = entry.having(*_KEYS[:-1], "of").name, entry["unit"].unit(), _sign(entry)
        symbol, scope = self.scope.symbol_of(entry), Scope(dict(self.scope.symbols), self.scope.cases)
        spans = {}
        for variable in self.variables.members():
            own = variable.having("from", "to", "unit")["unit"].unit()
            if variable.key in [item.text() for item in entry["of"].items()]:
                start, end = (self.scope.formula(variable[key], own) for key in ("from", "to"))
                spans[variable.key] = (start, end, own)
                scope.declare(scope.symbol_of(variable), own)
        of = list(dict.fromkeys(item.word(scope.symbols) for item in entry["of"].items()))
        formulas = scope.by_case(entry["formula"], lambda case: scope.formula(case, unit))
        ask, why, is_optional = self._words(entry, needs_question=True)
        slips = self._slips_of(entry, scope)
        if not of:
            raise entry["of"].error("list the symbols that the answer is a formula in, as in [x] or [P, L].")
        if any(self._size(term) > _MOST_FACTORS for one in (formulas, *slips.values()) for term in one.each.values()):
            raise entry.error("with its earlier steps written out, this is too long for an answer. Simplify it.")

        def write(work: Working, values: Values, places: Mapping[str, object]) -> None:
            running = {
                x: work.variable(x, values.of(low), values.of(high), own) for x, (low, high, own) in spans.items()
            }
            inner = Values(values.terms | running, values.cases)
            work.explain(Prose(why.pick(values), **places))
            work.expression(
                name,
                symbol,
                inner.of(formulas.pick(values)),
                unit,
                of=[found for each in of if isinstance(found := inner.terms[each], Symbol)],
                ask=Prose(ask, **places),
                slips={slip: inner.of(formula.pick(values)) for slip, formula in slips.items()},
                sign=sign,
                optional=is_optional,
            )

        return write

    def _size(self, term: Term) -> float:
        if isinstance(term, Symbol):
            return self._factors.get(term.name, 1)
        power = max(abs(term.exponent), 1) if isinstance(term, Power) else 1
        return min(power * (sum(map(self._size, term.operands)) or 1), _MOST_FACTORS + 1)

    def _choice(self, entry: YamlEntry) -> Writer:
        name, choices = entry.having("choices", *_WORDS).name, entry["choices"].members()
        labels = [YamlEntry(choice.source, choice.place, choice.key).text() for choice in choices]
        if (
            labels != [one.key for one in choices]
            or not 2 <= len({*map(str.casefold, labels)}) == len(labels) <= _MOST_CHOICES
        ):
            raise entry["choices"].error(f"give 2 to {_MOST_CHOICES} different choices, each with when it is right.")
        last = [choice.key for choice in choices if choice.value == "otherwise"]
        tests = {one.key: self.scope.comparison(one) for one in choices if one.value not in ("otherwise", "never")}
        if len(last) != 1:
            raise entry["choices"].error(
                "exactly one choice must be 'otherwise', as in {safe: σ < σ_a, unsafe: otherwise}."
            )
        self.scope.cases[name] = tuple(labels)
        ask, why, is_optional = self._words(entry, needs_question=True)

        def write(work: Working, values: Values, places: Mapping[str, object]) -> None:
            for left, right in (pair for test in tests.values() for pair in test.pairs(values)):
                work.apart(left, right, f"the values that decide '{name}'")
            values.cases[name] = right_one = next((label for label in tests if tests[label].holds(values)), last[0])
            work.explain(Prose(why.pick(values), **places))
            values.cases[name] = work.choice(name, right_one, labels, ask=Prose(ask, **places), optional=is_optional)

        return write

    def _words(self, entry: YamlEntry, *, needs_question: bool) -> tuple[str, ByCase[str], bool]:
        return (
            self.scope.prose(entry["ask"], None if needs_question else ""),
            self.scope.by_case(entry["why"], lambda case: self.scope.prose(case, "")),
            entry["optional"].word(("true", "false"), "false") == "true",
        )

    def _slips_of(self, entry: YamlEntry, scope: Scope) -> dict[Slip, ByCase[Term]]:
        found = {}
        for written in entry["slips"].members():
            if not re.fullmatch(r"[a-z0-9]+([-_][a-z0-9]+)*", written.key):
                raise written.error("name a slip with lower-case words joined by hyphens, like radius-for-diameter.")
            slip = Slip(written.key, Scope().prose(written.having("formula", "feedback")["feedback"]))
            if self._slips.setdefault(slip.id, slip) != slip:
                raise written.error(
                    f"the slip '{slip.id}' has other feedback above. Give it the same, or another name."
                )
            found[slip] = scope.by_case(written["formula"], scope.term)
        return found


def _sign(entry: YamlEntry) -> Sign | None:
    return SIGNS[entry["sign"].word(SIGNS)] if entry["sign"] else None
