"""A variant's paper: with boxes and room for working, or with its questions alone, to be answered in a booklet."""

from collections.abc import Iterator
from dataclasses import replace

from generator.edition.choices import choices_of
from generator.edition.variants import HandMarked, IssuedProblem, Variant
from generator.papers import passages
from generator.papers.boxes import answer_boxes, identity_boxes, in_columns
from generator.papers.compact import compact
from generator.papers.composing import HeldVariant, Style, document, formula_pages, header_of, instructions, solution
from generator.papers.document import (
    POINTS_PER_MILLIMETRE,
    Block,
    Document,
    Grids,
    Heading,
    Item,
    PageBreak,
    Paragraph,
    PrintedTable,
    Rich,
    Space,
    Together,
    plain,
)
from generator.papers.groups import banners, gives_a_choice
from generator.papers.paging import Asked, Ruler, flowing, joined, paged
from generator.papers.sketches import blank_for
from problem_bank.kit.problem import Problem
from problem_bank.quantities.numbers import NO_BREAK_SPACE, score_text

LARGE_PRINT = 1.55
_IN_BOXES = "Write each answer in its box, in the unit shown, to at least three significant figures."
_IN_A_BOOKLET = "Give each answer in the unit shown, to at least three significant figures."
_HOW_TO_CHOOSE = " Where there are choices, write the letter of one."
_HOW_TO_CORRECT = " To change an answer, cross it out and write the new one in the correction box to its right."
_FOR_WORKING = Space("", "This page is for working.")
_LEFT_BLANK = Paragraph(plain("This page is left blank."))


def paper(style: Style, held: HeldVariant, *, scale: float = 1.0, is_paged: bool = True) -> Document:
    """One that is to be edited is not `is_paged`: its problems are not shared among pages, but run on."""
    ruler = Ruler(style.paper_size, scale, style.logo is not None)
    whole = document(style, held, "", [*_front_matter(style, held)], *_facts(style, held.variant))
    front = list(whole.blocks)
    cover = [*front, _points_table(style, held.variant), PageBreak()] if style.has_cover else []
    front, above = [] if cover else front, banners(held.variant, style.rules)
    if style.is_for_booklets:
        sheet = _answer_sheet(style, held, ruler) if style.has_answer_sheet else []
        questions = (Together((*above.get(each[0], ()), *_question(style, ruler, *each))) for each in held.numbered())
        blocks = [*sheet, *cover, *front, *questions]
    else:
        problems = (_asked(style, ruler, above.get(each[0], ()), *each) for each in held.numbered())
        blocks = [*cover, *(paged(front, problems, ruler) if is_paged else flowing(front, problems))]
    is_scanned = not style.is_for_booklets or style.has_answer_sheet
    blocks += formula_pages(style, ruler, is_paged=is_paged)
    return replace(whole, blocks=tuple(blocks), is_paper=is_scanned, scale=scale)


def padded(style: Style, unpadded: Document, pages: int) -> Document:
    spare = _LEFT_BLANK if style.is_for_booklets else _FOR_WORKING
    return replace(unpadded, blocks=unpadded.blocks + (PageBreak(), spare) * pages)


def paper_and_solution(style: Style, held: HeldVariant, *, is_paged: bool = True) -> Document:
    front = paper(style, held, is_paged=is_paged)
    return replace(front, blocks=(*front.blocks, PageBreak(), *solution(style, held).blocks))


def extra_sheet(style: Style) -> Document:
    """For a student who runs out of room. Each side says whose it is, as scanning may part them."""
    heading = Heading(plain("Extra sheet"), plain("Fill in these boxes on each side that you use."))
    side = (heading, identity_boxes("name", "student_id", "problem"), Space("", style.rules.dialect.text("Working")))
    blocks = (*side, PageBreak(), *side) if style.is_double_sided else side
    title = header_of(style)
    return Document(style.title, title, "", style.paper_size, blocks, is_paper=True, is_tagged=False, is_fillable=False)


def _facts(style: Style, variant: Variant) -> Iterator[str]:
    if style.duration:
        yield f"Time allowed: {style.duration}"
    if style.is_for_booklets or gives_a_choice(variant, style.rules):
        yield f"Total: {passages.points_text(variant.max_score(style.rules), style.rules.dialect)}"


def _front_matter(style: Style, held: HeldVariant) -> Iterator[Block]:
    if held.student is None and not style.is_for_booklets:
        yield identity_boxes("name", "student_id")
    yield from instructions(style)
    if not style.is_for_booklets:
        yield Paragraph(plain(_how_to_answer(_IN_BOXES, style, held.variant) + _HOW_TO_CORRECT))
        return
    working = style.rules.dialect.text("working")
    code = f"Write the code {held.variant.code} on the front of your booklet, and do your {working} there. "
    sheet = " Copy your final answers on to the answer sheet, and hand it in too." * style.has_answer_sheet
    yield Paragraph(plain(code + _how_to_answer(_IN_A_BOOKLET, style, held.variant) + sheet))


def _how_to_answer(start: str, style: Style, variant: Variant) -> str:
    how = start + _HOW_TO_CHOOSE * any(choices_of(answer) for record in variant.problems for answer in record.answers)
    how += " Write the unit too." * style.rules.require_units
    if mark := style.rules.decimal_mark:
        how += f" Use a decimal {'comma' if mark == ',' else 'point'}."
    return how


def _answer_sheet(style: Style, held: HeldVariant, ruler: Ruler) -> list[Block]:
    """It is the paper's first leaf, to be torn off. Questions are left out if they do not fit."""
    parts = [answer_boxes(part, (), ruler, one.dialect) for _, each, one in held.numbered() for part in each.answers]
    how = "Tear this sheet off and hand it in. " + _how_to_answer(_IN_BOXES, style, held.variant)
    how += " Leave the boxes of problems that you do not choose empty." * gives_a_choice(held.variant, style.rules)
    top: list[Block] = [Heading(plain("Answer sheet"), plain(header_of(style)))]
    top += [identity_boxes("name", "student_id")] * (held.student is None)
    top.append(Paragraph(plain(how + _HOW_TO_CORRECT)))
    blocks = [*top, *joined(parts)]
    if ruler.height(blocks) > ruler.page_height:
        blocks = [*top, *in_columns(parts, ruler.page_height - ruler.height(top), ruler)]
    needs_a_back = style.is_double_sided and blocks.count(PageBreak()) % 2 == 0
    return [*blocks, *(PageBreak(), _LEFT_BLANK) * needs_a_back, PageBreak()]


def _points_table(style: Style, variant: Variant) -> PrintedTable:
    totals = [sum(record.points(style.rules).values()) for record in variant.problems]
    rows = [(str(number), total) for number, total in enumerate(totals, 1)]
    total = "Total of those that count" if gives_a_choice(variant, style.rules) else "Total"
    rows.append((total, variant.max_score(style.rules)))
    say = style.rules.dialect.text
    cells = tuple((plain(name), plain(say(score_text(total))), ()) for name, total in rows)
    return PrintedTable(("Problem", "Points available", "Points awarded"), (30, 35, 35), cells)


def _question(style: Style, ruler: Ruler, number: int, record: IssuedProblem, problem: Problem) -> tuple[Block, ...]:
    heading, notes = _worth(style, number, record)
    ask = passages.question_with_unit
    parts = [
        Item(part.label, ask(part, problem.dialect) + notes[part.name]) for part in passages.listed(record, problem)
    ]
    return heading, *compact(record, problem, parts, ruler)


def _asked(
    style: Style, ruler: Ruler, above: tuple[Block, ...], number: int, record: IssuedProblem, problem: Problem
) -> Asked:
    heading, notes = _worth(style, number, record)
    parts: list[tuple[Block, ...]] = []
    for part in (listed := passages.listed(record, problem)):
        boxes = answer_boxes(part, notes[part.name], ruler, problem.dialect)
        grids = (
            blank_for(problem, part.drawing) if isinstance(part, HandMarked) and style.has_grids(record, part) else None
        )
        parts.append((boxes, Grids(grids, part.label)) if grids else (boxes,))
    height = style.working_space.get(record.id, 0) * POINTS_PER_MILLIMETRE
    caption = f"Working for problem {number}" if listed else f"Answer to problem {number}"
    space = Space(str(number), style.rules.dialect.text(caption) if height else "", height)
    return Asked((*above, heading, *passages.statement(record, problem)), parts, space)


def _worth(style: Style, number: int, record: IssuedProblem) -> tuple[Heading, dict[str, Rich]]:
    """A problem's heading, and a note for each part by name. What all the parts share is said once, in the heading."""
    rules, dialect, points = style.rules.problems[record.id], style.rules.dialect, record.points(style.rules)
    aims = {name: (*rules.outcomes_of(name), rules.level_of(name)) * style.prints_outcomes for name in points}
    shared = next(iter(aims.values())) if len(set(aims.values())) == 1 else ()
    aside = " · ".join(filter(None, (passages.points_text(sum(points.values()), dialect), *shared)))
    shows_points = len(set(points.values())) > 1 or (style.is_for_booklets and len(points) > 1)
    notes = {}
    for name, worth in points.items():
        own = passages.points_text(worth, dialect).replace(" ", NO_BREAK_SPACE) * shows_points
        said = " · ".join(filter(None, (own, *(() if shared else aims[name]))))
        notes[name] = plain(f" [{said}]" * bool(said))
    return Heading(plain(f"Problem {number}"), plain(aside)), notes
