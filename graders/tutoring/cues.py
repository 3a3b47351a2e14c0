"""What a student may be told about a step before they have found its result."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby, takewhile, zip_longest

from graders.marking.recalculation import hidden_steps
from graders.tutoring.lessons import Lesson, is_conversion, is_copy, is_worked_out, meaning_of, named_in
from graders.tutoring.relations import has_a_relation, symbol_of
from graders.tutoring.spoilers import short_of_choice, without_answers
from problem_bank.kit.exposition import Passage, passage_of, shown_equation
from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.prose import FILTERS, Prose, Sentences, listed
from problem_bank.kit.steps import AnyStep, ChoiceStep, Line, Note, Slip, SolutionFigure, Step
from problem_bank.quantities.functions import Call
from problem_bank.quantities.notation.formulas import in_symbols
from problem_bank.quantities.notation.tree import Equation, Name
from problem_bank.quantities.terms import Symbol, Term, as_term

_MOST_COMPARED = 5
# A reason this much shorter than that of a like step before it, as "Likewise in BC." is, leans on that one.
_LEANING = 3
_equation = FILTERS["equation"]
_UNIT_NAMES = {"rad": "radians", "deg": "degrees", "": "a plain number"}


def notes_for(lesson: Lesson, name: str, known: Collection[str] = ()) -> dict[int, Passage]:
    """By their places in the solution: the laws stated at any time before this step, and the remarks leading to it.

    Laws that a `known` step has put to use are left out, unless they speak of what this step finds.
    """
    lines = _lines_before(lesson, name)
    nearest = [*_remarks(lines), *_remarks(_lines_before(lesson, _leader(lesson, name).name))]
    found: dict[int, Passage] = {}
    for is_note, run in groupby(enumerate(lines), lambda pair: isinstance(pair[1], Note)):
        notes = {place: line for place, line in run if isinstance(line, Note)}
        is_used = is_note and any(getattr(line, "name", None) in known for line in lines[max(notes) :])
        is_needed = not is_used or any(_speaks_of(note, lesson.steps[name]) for note in notes.values())
        found |= {
            place: _guarded_note(lesson, note)
            for place, note in notes.items()
            if (note.equality and is_needed) or any(note is each for each in nearest)
        }
    return {place: passage for place, passage in found.items() if passage.text or passage.equation}


def _speaks_of(note: Note, step: AnyStep) -> bool:
    """A law for EIv also speaks of EIv_C."""
    if not note.equality or isinstance(step, ChoiceStep):
        return False
    left, sides = note.equality
    symbols = {symbol.name for side in sides for symbol in as_term(side).symbols()}
    return symbol_of(step) in symbols or symbol_of(step).startswith(left) or f"${left}$" in step.why


def _guarded_note(lesson: Lesson, note: Note) -> Passage:
    _, text, equation, _ = passage_of(lesson.problem, note)
    formulas = {step.notation for step in _asked(lesson) if isinstance(step, ExpressionStep)}
    return Passage(
        text=_guarded(lesson, text), equation=equation if equation and formulas.isdisjoint(equation.sides) else None
    )


def notes_along(lesson: Lesson, names: Iterable[str]) -> dict[str, list[Passage]]:
    """For each of these steps, its notes that none before it has."""
    told: set[int] = set()
    found = {}
    for name in names:
        notes = notes_for(lesson, name)
        found[name] = [note for place, note in notes.items() if place not in told]
        told |= notes.keys()
    return found


def _remarks(lines: list[Line]) -> list[Line]:
    """The notes that these lines end with. After a choice they draw its conclusion, so they are left out."""
    remarks = list(takewhile(lambda line: isinstance(line, Note), reversed(lines)))
    return [] if any(isinstance(line, ChoiceStep) for line in lines[-len(remarks) - 1 :]) else remarks


def reason_for(lesson: Lesson, name: str, told: Collection[object] = ()) -> str:
    """Its reason, short of any answer. `told` names the steps whose own reasons the student has before them."""
    step = lesson.steps[name]
    if lesson.problem.template.is_plain_question:
        # Its solution is its answer, and no more.
        return ""
    if isinstance(step, ChoiceStep):
        return lesson.problem.shown(short_of_choice(step.why, step) or _how_to_decide(lesson, step))
    if isinstance(step, Step) and name in lesson.asked and _is_read_off(step):
        return "No formula gives this. Decide where it is from the values that you have, and read it from the figure."
    leader = _leader(lesson, name)
    reasons = [leader.why * (leader is not step and leader.name not in told), step.why]
    if isinstance(step, Step) and is_conversion(step):
        reasons.append(_conversion(step))
    return lesson.problem.shown(_guarded(lesson, str(Sentences(*reasons))))


def relation_for(lesson: Lesson, name: str, formula: Term | None = None) -> Equation | None:
    """In symbols: its own formula, or this other one for it."""
    step = lesson.steps[name]
    if not (isinstance(step, Step | ExpressionStep) and has_a_relation(step)):
        return None
    return shown_equation(lesson.problem, Equation(Name(symbol_of(step)), (in_symbols(formula or step.formula),)))


def values_for(lesson: Lesson, name: str, known: Collection[str] = (), others: Iterable[Term] = ()) -> str:
    """What the symbols stand for in its formula and these `others`, since a figure shows most sizes without a name.

    The results of steps are given only if they are `known`. Nothing is, for a step that only copies a value.
    """
    step = lesson.steps[name]
    if not (isinstance(step, Step | ExpressionStep) and has_a_relation(step)):
        return ""
    unknown = [*hidden_steps(lesson.problem.solution, known), *getattr(step, "variables", ())]
    symbols = [each for formula in (step.formula, *others) for each in named_in(formula) if each not in unknown]
    if not symbols or (isinstance(step, Step) and is_copy(step)):
        return ""
    values = sorted({_equation(each) for each in symbols}, key=str.casefold)
    return lesson.problem.shown(str(Prose("Here {{ values }}.", values=values)))


def meanings_for(lesson: Lesson, name: str, told: Collection[object]) -> str:
    """What the results in its formula are, where no hint has `told` of their steps and no part asks for them."""
    step = lesson.steps[name]
    if not (isinstance(step, Step) and has_a_relation(step)):
        return ""
    used, steps = named_in(step.formula), hidden_steps(lesson.problem.solution, {*map(str, told), *lesson.asked})
    meant = [
        f"${result.name}$ is the {words}"
        for result, each in steps.items()
        if result in used and (words := meaning_of(each))
    ]
    return lesson.problem.shown(f"In it, {listed(meant)}.") if meant else ""


def feedback_for(lesson: Lesson, slip: Slip) -> str:
    return lesson.problem.shown(_guarded(lesson, str(slip.feedback)))


def symbols_of(lesson: Lesson, names: Iterable[str]) -> str:
    """These steps, as a list in prose. A choice has no symbol, so it goes by its part."""
    steps = (lesson.steps[name] for name in names)
    named = [
        f"the answer to {lesson.answer(step.name).label}" if isinstance(step, ChoiceStep) else f"${symbol_of(step)}$"
        for step in steps
    ]
    return lesson.problem.shown(listed(named))


def results_of(lesson: Lesson, names: Iterable[str]) -> str:
    """Those of these steps that are numbers, as a list in prose."""
    steps = (lesson.steps.get(name) for name in names)
    return lesson.problem.shown("; ".join(_equation(step.result) for step in steps if isinstance(step, Step)))


def worked_step(lesson: Lesson, name: str) -> Passage:
    """In full, once it has been found."""
    return worked_line(lesson, lesson.steps[name])


def worked_line(lesson: Lesson, line: Line) -> Passage:
    """Of the solution or of a replay. A choice is given with its question, as its reason may not name it."""
    passage = passage_of(lesson.problem, line)
    if not isinstance(line, ChoiceStep):
        return passage
    chosen = Prose("{{ question }} Answer: {{ choice }}.", question=lesson.answer(line.name).ask, choice=line.value)
    return passage._replace(text=lesson.problem.shown(str(Sentences(chosen, line.why))))


def _asked(lesson: Lesson) -> Iterator[AnyStep]:
    return (lesson.steps[name] for name in lesson.asked)


def _guarded(lesson: Lesson, text: str) -> str:
    return without_answers(text, _asked(lesson))


def _lines_before(lesson: Lesson, name: str) -> list[Line]:
    return list(takewhile(lambda line: line is not lesson.steps[name], without_figures(lesson.problem.solution.lines)))


def without_figures(lines: Sequence[Line]) -> Iterator[Line]:
    """A remark that introduces a figure goes with it."""
    for line, after in zip_longest(lines, lines[1:]):
        is_caption = isinstance(line, Note) and not line.equality and isinstance(after, SolutionFigure)
        if not (is_caption or isinstance(line, SolutionFigure)):
            yield line


def _leader(lesson: Lesson, name: str) -> AnyStep:
    """The step whose reason also serves this one: that of AB, where BC has none. Most steps lead themselves."""
    step = lesson.steps[name]
    if not isinstance(step, Step):
        return step
    leader, is_next = step, True
    for line in reversed(_lines_before(lesson, name)):
        if not isinstance(line, Step):
            break
        is_next &= line.result.unit == step.result.unit and not step.why
        carries_on = is_next and not {line.result, *named_in(line.formula)}.isdisjoint(named_in(step.formula))
        is_twin = line.result.unit == step.result.unit and _shape(line.formula) == _shape(step.formula)
        if (carries_on or is_twin) and len(line.why) >= _LEANING * len(step.why):
            leader = line
            if line.why:
                break
        is_next &= not line.why
    return leader


def _shape(term: Term) -> object:
    """Equal for one formula written for two members, whose symbols differ only in their subscripts."""
    if term.operands:
        return type(term), *map(_shape, term.operands)
    return term.name.partition("_")[0].lower() if isinstance(term, Symbol) else None


def _is_read_off(step: Step) -> bool:
    """Whether it is a length of the figure, which its reason points at."""
    return isinstance(step.formula, Symbol) and not step.formula.name and not is_worked_out(step)


def _how_to_decide(lesson: Lesson, step: ChoiceStep) -> str:
    before = [line for line in _lines_before(lesson, step.name) if isinstance(line, Step) and line.name in lesson.route]
    if before and isinstance(last := before[-1].formula, Call) and last.function in ("min", "max"):
        return str(Prose("Compare {{ values }}.", values=[f"${each.name}$" for each in named_in(last)]))
    if like := [each for each in before if each.result.unit == before[-1].result.unit][-_MOST_COMPARED:]:
        return str(Prose("Decide this from {{ values }}.", values=[f"${each.result.name}$" for each in like]))
    if len(step.choices) > 2:
        slipped = lesson.problem.telling_slips(step.name).values()
        wrong = next(label for label in (*slipped, *step.choices) if label != step.value)
        return str(Prose("You can rule out “{{ choice }}”.", choice=wrong))
    return ""


def _conversion(step: Step) -> str:
    source = step.formula
    old, new = (_UNIT_NAMES.get(unit.text, unit.printed) for unit in (source.unit, step.result.unit))
    if isinstance(source, Symbol) and not source.name:
        return str(Prose("Convert {{ value }} to {{ new }}.", value=source, new=new))
    return "" if step.why else str(Prose("Convert it from {{ old }} to {{ new }}.", old=old, new=new))
