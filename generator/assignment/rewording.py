"""A problem's `statement`, `symbols` and reworded questions, checked against all that its template prints."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile
from string import ascii_uppercase

from generator.assignment.schema import ProblemEntry
from problem_bank.drawing.figure import Figure
from problem_bank.errors import InputError, did_you_mean
from problem_bank.kit.exposition import set_out
from problem_bank.kit.givens import Given
from problem_bank.kit.problem import Problem
from problem_bank.kit.prose import require_places
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.statements import with_paragraphs
from problem_bank.kit.steps import Changes
from problem_bank.kit.template import givens_of
from problem_bank.kit.wording import AS_WRITTEN, Wording
from problem_bank.quantities.renaming import SYMBOL, names_in
from problem_bank.quantities.terms import Symbol, Term
from problem_bank.yaml_text.source import KeyPath, Source

_MOST_COMBINATIONS = 50
_FACTORS = (0.97, 1.03)


def wording_of(entry: ProblemEntry, recipe: Recipe, place: KeyPath, source: Source) -> Wording:
    asks = {part.name: " ".join(part.ask.split()) for part in entry.parts if part.ask}
    wording = Wording(with_paragraphs(entry.statement), asks, entry.symbols)
    if wording == AS_WRITTEN:
        return AS_WRITTEN
    if len(recipe.combinations) > _MOST_COMBINATIONS:
        message = f"a reworded problem can have at most {_MOST_COMBINATIONS} combinations of options. List fewer."
        raise source.error((*place, "options"), message)
    with source.at(*place):
        samples = [recipe.plan(options).sample for options in recipe.combinations]
    with source.at(*place, "symbols"):
        _require_symbols(wording, samples)
    for sample in samples:
        places = {name: isinstance(value, Term) for name, value in sample.places.items()}
        for index, part in enumerate(entry.parts):
            with source.at(*place, "parts", index if entry.lists_its_parts else part.name, "ask"):
                require_places(part.ask if part.name in sample.parts else "", places)
        with source.at(*place, "statement" if entry.statement else "parts"):
            require_places(entry.statement, places)
            _require_all_told(sample, replace(wording, symbols={}), recipe)
    return wording


def _require_symbols(wording: Wording, samples: list[Problem]) -> None:
    if not wording.symbols:
        return
    for old, new in wording.symbols.items():
        if not SYMBOL.fullmatch(new) or new in ("pi", "π") or old in ("pi", "π"):
            raise InputError(f"{old} cannot become '{new}'. Write a symbol like φ or F_B, with no dollar signs.")
        if new in wording.symbols:
            raise InputError(f"{new} is both an old symbol and a new one. Choose one that the problem does not use.")
    used: set[str] = set()
    for sample in samples:
        names = wording.renaming.symbols_in(_markup_of(sample))
        if confused := wording.renaming.confused(names):
            raise InputError(f"{confused} would stand for two things. Choose a symbol that the problem does not use.")
        if points := _points_in(sample) & wording.symbols.keys():
            raise InputError(f"{min(points)} names a point of the figure, so it cannot be renamed here.")
        used |= names | {name.partition("_")[0] for name in names}
    for old in wording.symbols:
        if re.sub("[{}]", "", old) not in used:
            raise InputError(f"This problem has no symbol '{old}'. {did_you_mean(old, sorted(used))}")


def _points_in(problem: Problem) -> set[str]:
    """Points are lettered from A."""
    labels = figure.texts() if (figure := problem.figure()) else []
    return set(takewhile(lambda letter: f"${letter}$" in labels, ascii_uppercase))


def _markup_of(problem: Problem) -> Iterator[str]:
    passages = list(set_out(problem))
    figures: list[Figure | None] = [problem.figure(), *(passage.figure for passage in passages)]
    yield problem.statement
    yield from (part.wording for part in problem.parts.values())
    yield from (text for each in (*figures, *problem.printed_data) if each for text in each.texts())
    yield from (text for passage in passages for text in (passage.text, *names_in(passage.equation)))


def _require_all_told(problem: Problem, wording: Wording, recipe: Recipe) -> None:
    """Whatever changes the template's own words must change the new ones, or some student is not told it."""
    asked = recipe.asked_in(problem)

    def told(each: Problem) -> list[str]:
        return [each.statement, *(each.parts[name].ask for name in asked if name in each.parts)]

    own, new = told(problem), told(problem.reworded(wording))
    dropped: dict[str, None] = {}
    for name, other in _neighbours(problem, recipe):
        # Some givens cannot change alone, as the position of a wall cannot without the length of its beam.
        with suppress(InputError):
            if told(other) != own and told(other.reworded(wording)) == new:
                dropped[name] = None
    for name, value in problem.givens.items():
        if isinstance(value, Symbol) and _shows(own, value) and not _shows(new, value):
            dropped[name] = None
    if dropped:
        places = ", ".join(f"{{{{ {name} }}}}" for name in dropped)
        raise InputError(f"The new wording drops what students must be told. Put in {places}.")


def _shows(texts: list[str], value: Symbol) -> bool:
    """A bare number, such as a count, may stand in the text for another reason."""
    size = re.escape(" ".join(value.size.split()))
    return bool(value.unit.text) and any(re.search(rf"(?<![\d.]){size}(?!\w)", " ".join(t.split())) for t in texts)


def _neighbours(problem: Problem, recipe: Recipe) -> Iterator[tuple[str, Problem]]:
    """The problem with one thing changed: a size, or a sign, word or option that varies and changes an answer."""
    template, system, options, givens = problem.template, problem.system, problem.options, problem.givens
    varying: list[tuple[str, Problem]] = []
    for name, value in givens.items():
        given, setting = givens_of(template)[name], recipe.settings.get(name)
        others: list[Symbol | str] = []
        if isinstance(given, Given):
            assert isinstance(value, Symbol)
            assert not isinstance(setting, tuple)
            for factor in _FACTORS:
                scaled = Symbol(value.name, value.number * factor or factor / 8, value.unit)
                yield name, Problem(template, system, options, {**givens, name: scaled})
            if (values := setting or given.ranges[system]).low < 0 < values.high:
                others.append(Symbol(value.name, -value.number, value.unit))
        else:
            others += setting if isinstance(setting, tuple) else given.choices
        varying += [(name, Problem(template, system, options, {**givens, name: other})) for other in others]
    for combination in recipe.combinations:
        differing = [name for name in combination if combination[name] != options.get(name)]
        if differing and recipe.plan(combination).sample.givens.keys() == givens.keys():
            varying.append((differing[0], Problem(template, system, combination, givens)))
    keys = problem.answers_in(problem.solution)
    yield from ((name, other) for name, other in varying if problem.answers_in(other.replay(Changes())) != keys)
