"""The key to every paper, for marking by eye: each part's answer and points, and the values on the way to it."""

from collections.abc import Iterable, Iterator

from generator.edition.choices import quantity_text
from generator.edition.variants import Answer, IssuedProblem
from generator.papers import passages
from generator.papers.composing import HeldVariant, Style, header_of, owner_of
from generator.papers.document import Block, Document, Heading, Paragraph, PrintedTable, Rich, Together, plain, rich
from generator.papers.groups import choice_instructions
from generator.papers.sketches import finished_for
from generator.rules import Rules
from problem_bank.kit import steps
from problem_bank.kit.problem import Problem
from problem_bank.kit.quantities import result_of
from problem_bank.quantities.numbers import NO_BREAK_SPACE

_HEADERS, _WIDTHS = ("Part", "Points", "Answer", "On the way"), (6, 7, 22, 65)
_SCALE = 0.8


def marker_key(style: Style, variants: Iterable[HeldVariant]) -> Document:
    blocks: list[Block] = []
    say = style.rules.dialect.text
    for held in variants:
        owner = f"Version {held.variant.version}" if held.variant.version else owner_of(held.student)
        key: list[Block] = [Heading(plain(held.variant.code), plain(owner))]
        key += [Paragraph(plain(text)) for text in choice_instructions(held.variant, style.rules)]
        for number, record, problem in held.numbered():
            rows = tuple(_rows(record, problem, style.rules))
            key += [
                PrintedTable(tuple(map(say, _HEADERS)) * (number == 1), _WIDTHS, rows, is_drawable=True),
                *_diagrams(record, problem, style),
            ]
        blocks.append(Together(tuple(key)))
    header = say("Marker's key: ") + header_of(style)
    return Document(f"{style.title}: key", header, "", style.paper_size, tuple(blocks), scale=_SCALE, is_tagged=False)


def _rows(record: IssuedProblem, problem: Problem, rules: Rules) -> Iterator[tuple[Rich, ...]]:
    points, on_the_way, say = record.points(rules), _on_the_way(record, problem), rules.dialect.text
    for part in record.parts:
        answer = (
            problem.dialect.text(passages.key_text(part, part.value))
            if isinstance(part, Answer)
            else say("Marked by hand")
        )
        cells = part.label, say(f"{round(points[part.name], 2):g}"), answer, say(on_the_way.get(part.name, ""))
        yield tuple(map(rich, cells))


def _on_the_way(record: IssuedProblem, problem: Problem) -> dict[str, str]:
    """For each part, the steps between it and the part that is solved before it."""
    asked = {answer.name for answer in record.answers}
    found: dict[str, str] = {}
    values: list[str] = []
    for name, step in problem.solution.steps.items():
        if name in asked:
            found[name], values = f"{';' if problem.dialect.has_comma else ','}{NO_BREAK_SPACE} ".join(values), []
        elif isinstance(step, steps.Step):
            result = result_of(step)
            value = quantity_text(float(result.value), result.unit)
            values.append(f"${step.result.name}$ = {value}".replace(" ", NO_BREAK_SPACE))
    return found


def _diagrams(record: IssuedProblem, problem: Problem, style: Style) -> Iterator[Block]:
    for part in record.hand_marked:
        if style.has_grids(record, part) and (diagrams := finished_for(problem, part.drawing)):
            yield Paragraph(rich(f"The diagrams for {part.label}:"), stays_with_next=True)
            yield diagrams
