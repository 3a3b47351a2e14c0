"""Between a live problem and its record in an edition."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from operator import attrgetter
from typing import Any

from generator.edition.variants import Answer, IssuedProblem, label_of
from problem_bank.catalogue import Catalogue
from problem_bank.errors import InputError, UnloadableTemplate
from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.givens import Given
from problem_bank.kit.options import Options
from problem_bank.kit.problem import Problem
from problem_bank.kit.quantities import quantity_of, value_and_unit
from problem_bank.kit.recipe import Fingerprint, fingerprint
from problem_bank.kit.steps import ChoiceStep, Part
from problem_bank.kit.template import Template, givens_with, options_of
from problem_bank.kit.wording import AS_WRITTEN, Wording
from problem_bank.quantities.terms import Symbol

_NAME_AND_VALUE = attrgetter("name", "value")


def answer_of(part: Part, label: str) -> Answer:
    step = part.step
    answer = Answer(step.name, *value_and_unit(step), label, part.wording)
    if type(step) is ChoiceStep:
        answer.choices = step.choices
    elif type(step) is ExpressionStep:
        answer.variables = tuple(each.name for each in step.variables)
    return answer


def recorded(problem_id: str, number: int, problem: Problem, parts: Iterable[str]) -> IssuedProblem:
    return IssuedProblem(
        problem_id,
        problem.template.id,
        dict(problem.options),
        [quantity_of(name, value) for name, value in problem.givens.items()],
        [answer_of(problem.parts[name], label_of(number, index)) for index, name in enumerate(parts)],
        problem.statement,
        units=problem.system,
        symbols=dict(problem.wording.symbols),
        reworded=problem.wording.statement,
        asks=dict(problem.wording.asks),
    )


def fingerprint_of_record(record: IssuedProblem, catalogue: Catalogue) -> Fingerprint:
    givens = map(_NAME_AND_VALUE, record.givens)
    template = catalogue.template(record.template)
    return fingerprint(template, _options_of(record, template), givens)


def _options_of(record: IssuedProblem, template: type[Template]) -> Options:
    return _with_defaults((template, *record.options.items()))


@lru_cache(maxsize=1024)
def _with_defaults(key: tuple[Any, ...]) -> Options:
    """An option that the template has gained since takes its default."""
    template, stored, options = key[0], dict(key[1:]), dict[str, str | int]()
    for name, option in options_of(template).items():
        if option.when.holds(options) and not option.is_unsaid(value := stored.get(name, option.values[0])):
            options[name] = value
    return options


@lru_cache(maxsize=16)
def _catalogue(own: tuple[tuple[str, str], ...]) -> Catalogue:
    return Catalogue(dict(own))


def template_if_possible(template_id: str, own: Mapping[str, str]) -> type[Template] | None:
    """None if it is in one of these files of an edition, and that no longer loads."""
    try:
        return _catalogue(tuple(own.items())).template(template_id)
    except UnloadableTemplate:
        return None


def restored_if_possible(record: IssuedProblem, own: Mapping[str, str]) -> Problem | None:
    return restored(record, _catalogue(tuple(own.items()))) if template_if_possible(record.template, own) else None


def restored(record: IssuedProblem, catalogue: Catalogue) -> Problem:
    """The problem again, from its stored givens."""
    template = catalogue.template(record.template)
    options = _options_of(record, template)
    stored = {given.name: given for given in record.givens}
    givens: dict[str, Symbol | str] = {}
    for name, given in givens_with(template, options).items():
        if name not in stored or isinstance(stored[name].value, str) == isinstance(given, Given):
            raise InputError(f"The template {template.id} needs the given '{name}', which this edition does not have.")
        value = stored[name].value
        givens[name] = Symbol(given.symbol, float(value), stored[name].unit) if isinstance(given, Given) else str(value)
    is_reworded = record.reworded or record.asks or record.symbols
    wording = Wording(record.reworded, record.asks, record.symbols) if is_reworded else AS_WRITTEN
    problem = Problem(template, record.units, options, givens, wording)
    for answer in record.answers:
        if answer.name not in problem.parts:
            raise InputError(f"The template {template.id} no longer has the part '{answer.name}' that was issued.")
    return problem
