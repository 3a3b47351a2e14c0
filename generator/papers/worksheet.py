"""A tutorial sheet: problems set closely, with their answers at the back."""

from collections.abc import Iterator
from dataclasses import replace

from generator.edition.variants import IssuedProblem, letter_of
from generator.papers import passages
from generator.papers.compact import beside, compact
from generator.papers.composing import HeldVariant, Style, document, formula_pages, instructions, solution
from generator.papers.document import Block, Document, Heading, Item, PageBreak, Together, plain, rich
from generator.papers.groups import banners
from generator.papers.paging import Ruler
from generator.papers.sketches import finished_for
from problem_bank.kit.problem import Problem
from problem_bank.quantities.numbers import NO_BREAK_SPACE

_SCALE = 0.9


def worksheet(style: Style, held: HeldVariant, *, with_solutions: bool = False) -> Document:
    """The answers follow the last problem. Worked solutions start on a new page, so that they can be held back."""
    ruler, above = Ruler(style.paper_size, _SCALE), banners(held.variant, style.rules)
    blocks: list[Block] = [*instructions(style)]
    answers: list[Block] = [Heading(plain("Answers"))]
    for number, record, problem in held.numbered():
        parts = [
            Item(part.label, passages.question(part, problem.dialect)) for part in passages.listed(record, problem)
        ]
        heading = Heading(plain(f"Problem {number}"))
        blocks.append(Together((*above.get(number, ()), heading, *compact(record, problem, parts, ruler))))
        answers += _answers(style, ruler, number, record, problem)
    blocks += [*answers, *formula_pages(style, ruler, is_paged=False)]
    if with_solutions:
        blocks += [PageBreak(), *solution(style, held).blocks]
    return replace(document(style, held, "", blocks), scale=_SCALE)


def _answers(style: Style, ruler: Ruler, number: int, record: IssuedProblem, problem: Problem) -> Iterator[Block]:
    keys = (f"({letter_of(answer)}) {passages.recomputed_key(answer, problem)}" for answer in record.answers)
    if line := f"{NO_BREAK_SPACE * 3} ".join(key.replace(") ", f"){NO_BREAK_SPACE}", 1) for key in keys):
        yield Item(str(number), rich(line))
    for part in record.hand_marked:
        if style.has_grids(record, part) and (diagrams := finished_for(problem, part.drawing)):
            yield from beside([Item(part.label, plain("The diagrams are as shown."))], diagrams, ruler)
        elif problem.template.is_plain_question and (model := passages.model_answer(problem)):
            yield Item(str(number), model)
