"""Givens and options as a person writes them: in an example, on the command line or in an assignment."""

from collections import Counter
from collections.abc import Mapping, Sequence

from problem_bank.errors import InputError, did_you_mean
from problem_bank.kit.combinations import combinations_for, required_givens
from problem_bank.kit.givens import Given, Nonsense
from problem_bank.kit.options import Options
from problem_bank.kit.problem import Problem
from problem_bank.kit.ranges import OneOf
from problem_bank.kit.recipe import Setting, unscreened
from problem_bank.kit.soundness import require_sound
from problem_bank.kit.template import AnyGiven, Template, givens_of, options_of
from problem_bank.quantities.reading import read_quantity
from problem_bank.quantities.units import System


def read_setting(given: AnyGiven, texts: Sequence[str], system: System) -> Setting:
    """One value, or a list to draw from."""
    if not isinstance(given, Given):
        return tuple(map(given.read, texts))
    try:
        quantities = [read_quantity(text) for text in texts]
    except InputError as error:
        raise InputError(f"{given.name}: {error}") from None
    units = {given.checked_unit(number, unit, system) for number, unit in quantities}
    if len(units) != 1:
        raise InputError(f"List one or more values of {given.name}, all in the same unit.")
    return OneOf(*(number for number, _ in quantities), unit=units.pop().text)


def options_from(template: type[Template], written: Mapping[str, object], example: str | None = None) -> Options:
    """These options, with the others as the example has them, or else at their defaults."""
    declared = options_of(template)
    for name in written:
        if name not in declared:
            raise InputError(f"{template.id} has no option '{name}'. {did_you_mean(name, declared)}")
    chosen = {name: [declared[name].read(str(value))] for name, value in written.items()}
    usual = problem_from(template, template.examples[example]).options if example else None
    return combinations_for(template, chosen, (), usual=usual)[0]


def problem_from(template: type[Template], written: Mapping[str, object]) -> Problem:
    """The problem that has exactly these givens. Options and units that are not stated follow from the givens."""
    givens, options = givens_of(template), options_of(template)
    for name in written:
        if name not in givens and name not in options:
            raise InputError(
                f"{template.id} has no given or option '{name}'. {did_you_mean(name, [*givens, *options])}"
            )
    texts = {name: str(value) for name, value in written.items() if name in givens}
    system = template.only_system or _system_of(template, texts)
    settings = {name: read_setting(givens[name], [text], system) for name, text in texts.items()}
    chosen = {name: [options[name].read(str(value))] for name, value in written.items() if name in options}
    combination = combinations_for(template, chosen, settings, complete=True)[0]
    if missing := [name for name in required_givens(template, combination) if name not in settings]:
        raise InputError(f"{template.id} also needs {', '.join(missing)}. Give each as NAME=VALUE, with its unit.")
    try:
        problem = unscreened(template, system, combination, settings, lambda: 0.0)
        require_sound(problem)
    except Nonsense as nonsense:
        raise InputError(f"These givens make no sense for {template.id}: {nonsense}.") from None
    return problem


def _system_of(template: type[Template], texts: Mapping[str, str]) -> System:
    settings = (
        read_setting(givens_of(template)[name], [text], "si") for name, text in texts.items() if text.strip() != "0"
    )
    votes = Counter(setting.unit.system for setting in settings if isinstance(setting, OneOf))
    return "us" if votes["us"] > votes["si"] else "si"
