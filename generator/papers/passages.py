"""A problem's statement, parts and worked solution as blocks of a document."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from string import ascii_uppercase

from generator.edition.choices import choices_of, quantity_text
from generator.edition.variants import Answer, HandMarked, IssuedProblem
from generator.papers.document import Block, Maths, Paragraph, PrintedTable, Rich, plain, rich
from problem_bank.drawing.picture import Picture
from problem_bank.kit.data import DataTable
from problem_bank.kit.exposition import Passage, set_out
from problem_bank.kit.problem import Problem
from problem_bank.kit.quantities import result_of
from problem_bank.quantities import markup, units
from problem_bank.quantities.dialect import DEFAULT_DIALECT, Dialect
from problem_bank.quantities.numbers import NO_BREAK_SPACE, score_text

# In ems. A longer cell takes several lines.
_WIDEST_COLUMN = 16

_WHOLE_POWER = re.compile(r"\^(\d+)")
# What a table of answers says of a part that has no key.
_UNKEYED = {"diagrams": "A drawing"}


def points_text(points: float, dialect: Dialect = DEFAULT_DIALECT) -> str:
    return dialect.text(f"{score_text(points)} {'point' if points == 1 else 'points'}")


def unit_words(answer: Answer) -> str:
    """What stands beside its box: kN, degrees or 1/°C; nothing for a choice."""
    unit = "" if choices_of(answer) else units.unit(answer.unit).printed
    return "degrees" if unit == "°" else f"1{unit}" if unit.startswith("/") else unit


def right_choice(answer: Answer, key: float | str) -> int:
    if isinstance(key, str):
        return answer.choices.index(key)
    return min(range(len(answer.offered)), key=lambda index: abs(answer.offered[index] - key))


def key_text(answer: Answer, key: float | str) -> str:
    if answer.variables:
        formula = _WHOLE_POWER.sub(lambda power: units.superscript(int(power[1])), str(key))
        return f"({formula}){NO_BREAK_SPACE}{units.unit(answer.unit).printed}" if answer.unit else formula
    text = key if isinstance(key, str) else quantity_text(key, answer.unit)
    return f"({ascii_uppercase[right_choice(answer, key)]}) {text}" if choices_of(answer) else text


def question(part: Answer | HandMarked, dialect: Dialect) -> Rich:
    if isinstance(part, HandMarked):
        return plain(part.ask)
    ask, choices = dialect.text(part.ask), map(dialect.text, choices_of(part))
    lettered = [f"({letter}) {choice}" for letter, choice in zip(ascii_uppercase, choices, strict=False)]
    if not lettered:
        return rich(ask)
    if sum(map(len, lettered)) > 110:
        return rich("\n".join([ask, *lettered]))
    gap = f"{NO_BREAK_SPACE * 3} "
    return rich(f"{ask}\n{gap.join(choice.replace(' ', NO_BREAK_SPACE) for choice in lettered)}")


def question_with_unit(part: Answer | HandMarked, dialect: Dialect) -> Rich:
    """Where no box shows the unit. A question that asks for a formula names its own."""
    unit = unit_words(part) if isinstance(part, Answer) and not part.variables else ""
    return question(part, dialect) + (rich(f" (unit:{NO_BREAK_SPACE}{unit})") if unit else ())


def listed(record: IssuedProblem, problem: Problem) -> Sequence[Answer | HandMarked]:
    """The parts that have something to ask. A plain question with a written answer has said it all already."""
    return record.answers if problem.template.is_plain_question else record.parts


def statement(record: IssuedProblem, problem: Problem) -> Iterator[Block]:
    yield from (Paragraph(rich(paragraph)) for paragraph in problem.dialect.text(record.statement).split("\n\n"))
    if picture := _picture(problem):
        yield picture
    for data in problem.printed_data:
        if isinstance(data, DataTable):
            yield Paragraph(rich(data.caption), stays_with_next=True)
            yield _table(data)
        else:
            yield data.picture()


def _table(data: DataTable) -> PrintedTable:
    """Each column's share of the page goes by its widest cell."""
    columns = zip(data.headers, *data.rows, strict=True)
    ems = [min(max(map(markup.width, column)), _WIDEST_COLUMN) + 1 for column in columns]
    widths = tuple(int(100 * each / sum(ems)) for each in ems)
    return PrintedTable(data.headers, widths, tuple(tuple(map(rich, row)) for row in data.rows))


@lru_cache(maxsize=128)
def _picture(problem: Problem) -> Picture | None:
    """Drawn once for a paper and its solution."""
    figure = problem.figure()
    return figure.picture() if figure else None


def recomputed_key(answer: Answer, problem: Problem) -> str:
    return problem.dialect.text(key_text(answer, result_of(problem.parts[answer.name].step).value))


def answer_table(record: IssuedProblem, problem: Problem) -> PrintedTable:
    rows = tuple(
        (
            plain(part.label),
            question(part, problem.dialect),
            rich(recomputed_key(part, problem) if isinstance(part, Answer) else _UNKEYED.get(part.kind, "")),
        )
        for part in listed(record, problem)
    )
    return PrintedTable(("Part", "Question", "Answer"), (7, 69, 24), rows, is_drawable=True)


def model_answer(problem: Problem) -> Rich:
    """Of a plain question."""
    return rich("\n".join(passage.text for passage in set_out(problem, with_figures=False)))


def working(record: IssuedProblem, problem: Problem) -> Iterator[Block]:
    labels = {answer.name: answer.label for answer in record.answers}
    for (name, text, equation, figure), following in pairwise([*set_out(problem, labels), Passage()]):
        label = labels.get(name, "")
        if figure:
            yield figure.picture()
        elif equation is None:
            yield Paragraph(rich(f"{text} ({label})" if label else text), stays_with_next=bool(following.figure))
        else:
            if text:
                yield Paragraph(rich(text), stays_with_next=True)
            yield Maths(equation, label)
