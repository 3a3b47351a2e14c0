"""The formula of a step among wrong ones, for a student to choose from."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple
from zlib import crc32

from graders.tutoring.lessons import Lesson, is_conversion, is_worked_out, named_in
from graders.tutoring.simplifying import simplified
from graders.tutoring.variations import variations
from problem_bank.errors import TemplateError
from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.measures import Sign
from problem_bank.kit.steps import AnyStep, Changes, Slip, Step
from problem_bank.kit.tolerance import SLIP_DISTANCE, differs
from problem_bank.quantities.algebra import rewritten
from problem_bank.quantities.notation.formulas import in_symbols
from problem_bank.quantities.notation.plain import text_of
from problem_bank.quantities.terms import Symbol, Term

_MOST_OFFERED, _FEWEST_OFFERED = 4, 3
# A formula that is out by one of these is right in some other units.
_CONVERSIONS = (12, 100, 144, 180 / math.pi, 1e3, 1e6, 1e9)


class Relation(NamedTuple):
    """The right one has no `slip`. Its `id` does not tell which that is."""

    id: str
    formula: Term
    slip: Slip | None


def shuffling_key(lesson: Lesson, *texts: str) -> str:
    """The same for one draw in any process, and unrelated from one draw to the next."""
    return f"{crc32(repr([*texts, *(given.value for given in lesson.issued.givens)]).encode()):08x}"


def symbol_of(step: Step | ExpressionStep) -> str:
    return step.result.name if isinstance(step, Step) else step.symbol


def has_a_relation(step: AnyStep) -> bool:
    """Whether its formula says something, and stops short of being the answer."""
    if isinstance(step, ExpressionStep):
        return not step.is_in_symbols
    return is_worked_out(step) and not is_conversion(step)


# One page asks for them several times.
@lru_cache(maxsize=4)
def relations_of(lesson: Lesson, name: str) -> Sequence[Relation]:
    """The right formula of this step and up to three wrong ones, shuffled; none if there is nothing to choose.

    The template's own slips come first, and general slips make up the number.
    """
    step = lesson.steps[name]
    own, general = wrong_relations(lesson, name)
    wrong = own[: _MOST_OFFERED - 1]
    for relation in general:
        if len(wrong) < _FEWEST_OFFERED - 1 and all(_is_another(relation, each) for each in wrong):
            wrong.append(relation)
    if not (wrong and isinstance(step, Step | ExpressionStep)):
        return []
    return sorted([_relation(lesson, step.formula, None), *wrong], key=lambda relation: relation.id)


def wrong_relations(lesson: Lesson, name: str) -> tuple[list[Relation], list[Relation]]:
    """Those of the template's own slips, and those of general slips with the dimensionally sound ones first."""
    step = lesson.steps[name]
    if not (isinstance(step, Step | ExpressionStep) and has_a_relation(step)):
        return [], []
    seen = {_relation(lesson, step.formula, None).id}

    def usable(slip: Slip, formula: Term, *, is_own: bool) -> Iterator[Relation]:
        if _is_wrong(lesson, step, formula, counts_sign=is_own):
            relation = _relation(lesson, formula, slip)
            names = [symbol.name for symbol in named_in(relation.formula)]
            # A pure number can be a slip, as a ratio of 1 is. A quantity in figures is no relation.
            is_relation = names != [symbol_of(step)] if names else is_own and not any(relation.formula.symbols())
            if is_relation and relation.id not in seen:
                seen.add(relation.id)
                yield relation

    own = [each for slip, formula in _own_slips(lesson, step) for each in usable(slip, formula, is_own=True)]
    varied = variations(symbol_of(step), step.formula, _symbols_before(lesson, name))
    general = [each for slip, formula in varied for each in usable(slip, formula, is_own=False)]
    return own, sorted(general, key=lambda each: (not is_sound(each.formula, step.formula), each.id))


def _relation(lesson: Lesson, formula: Term, slip: Slip | None) -> Relation:
    formula = simplified(formula)
    return Relation(shuffling_key(lesson, text_of(in_symbols(formula))), formula, slip)


def _is_another(relation: Relation, other: Relation) -> bool:
    is_same_kind = relation.slip and other.slip and relation.slip.id == other.slip.id and relation.formula.operands
    return not is_same_kind and differs(relation.formula.value, other.formula.value, SLIP_DISTANCE)


def _own_slips(lesson: Lesson, step: Step | ExpressionStep) -> Iterator[tuple[Slip, Term]]:
    """A slip that the solution branches on has no formula of its own, so a replay from right values finds it."""
    solution = lesson.problem.solution
    for slip, formulas in solution.slips.items():
        if step.name in formulas:
            yield slip, formulas[step.name]
        elif slip in solution.branching:
            right = {name: each.value for name, each in solution.steps.items() if isinstance(each, Step)}
            slipped = lesson.problem.replay(Changes(right, slip, until=step.name)).steps.get(step.name)
            if isinstance(slipped, Step | ExpressionStep) and (formula := _in_known_symbols(lesson, slipped, step)):
                yield slip, formula


def _in_known_symbols(lesson: Lesson, slipped: Step | ExpressionStep, step: Step | ExpressionStep) -> Term | None:
    """With the solution's own symbols. None if the branch gives one another value, or brings in a new one."""
    known = {(each.name, each.value): each for each in (*_symbols_before(lesson, step.name), *named_in(step.formula))}
    if not all((symbol.name, symbol.value) in known for symbol in named_in(slipped.formula)):
        return None
    return rewritten(slipped.formula, lambda symbol: known.get((symbol.name, symbol.value), symbol))


def _symbols_before(lesson: Lesson, name: str) -> list[Symbol]:
    """Those that a student has met on the way here, and that stand for only one value in the whole solution."""
    values: dict[str, set[float]] = {}
    met: dict[str, Symbol] = {}
    is_before = True
    for step in lesson.steps.values():
        is_before &= step.name != name
        for symbol in (*named_in(step.formula), step.result) if isinstance(step, Step) else ():
            values.setdefault(symbol.name, set()).add(symbol.value)
            if is_before and step.name in lesson.route:
                met[symbol.name] = symbol
    return [symbol for symbol in met.values() if len(values[symbol.name]) == 1]


def _is_wrong(lesson: Lesson, step: Step | ExpressionStep, formula: Term, *, counts_sign: bool) -> bool:
    """For this draw, in any units. Only a template knows whether the opposite sign is a slip or another convention."""
    part = lesson.problem.parts.get(step.name)
    right, value = step.formula.value, formula.value
    if not counts_sign or (part and part.sign is Sign.MAGNITUDE):
        right, value = abs(right), abs(value)
    if not math.isfinite(value):
        return False
    if not right:
        return isinstance(step, Step) and abs(value) > SLIP_DISTANCE * lesson.problem.scale_of(step)
    rights = [right, *(right * factor**way for factor in _CONVERSIONS for way in (1, -1))]
    return all(differs(value, each, SLIP_DISTANCE) for each in rights)


def is_sound(formula: Term, right: Term) -> bool:
    """Whether it has the dimension of the `right` one."""
    try:
        return formula.dimension in (None, right.dimension)
    except TemplateError:
        return False
