"""What every document about a variant starts from, and its solution."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from generator.edition.problems import restored
from generator.edition.records import Enrolment
from generator.edition.variants import Answer, HandMarked, IssuedProblem, Variant
from generator.papers import passages
from generator.papers.document import (
    Block,
    Document,
    Heading,
    Logo,
    PageBreak,
    Paragraph,
    Title,
    Together,
    plain,
)
from generator.papers.fonts import unprintable
from generator.papers.groups import banners
from generator.papers.layout import PaperSize
from generator.papers.paging import Ruler, evenly_paged
from generator.rules import Rules
from problem_bank.catalogue import Catalogue
from problem_bank.kit.problem import Problem
from problem_bank.quantities import typeface
from problem_bank.quantities.dialect import DEFAULT_DIALECT, Dialect

# In ems: one line of a page's header, and what leaves a line of it for the student's id.
_LONGEST_WORD, _LONGEST_NAME = 27, 44


@dataclass(frozen=True)
class Style:
    """What all the papers of an assignment share."""

    title: str
    paper_size: PaperSize
    rules: Rules
    instructions: str = ""
    #: In millimetres, by the problem's id.
    working_space: dict[str, float] = field(default_factory=dict)
    has_cover: bool = False
    formula_sheet: tuple[Block, ...] = ()
    logo: Logo | None = None
    css: str = ""
    #: The parts with grids to sketch on, as (problem id, part name), where an assignment may have changed since issue.
    grids: tuple[tuple[str, str], ...] | None = None
    institution: str = ""
    course: str = ""
    date: str = ""
    duration: str = ""
    is_double_sided: bool = False
    is_for_booklets: bool = False
    has_answer_sheet: bool = False
    prints_outcomes: bool = False

    def has_grids(self, record: IssuedProblem, part: Answer | HandMarked) -> bool:
        return part.kind == "diagrams" if self.grids is None else (record.id, part.name) in self.grids


@dataclass(frozen=True)
class HeldVariant:
    """A variant in the hands of a student, or of nobody. `problems` are the variant's own, brought back to life."""

    student: Enrolment | None
    variant: Variant
    problems: Sequence[Problem]

    @classmethod
    def of(
        cls, student: Enrolment | None, variant: Variant, catalogue: Catalogue, dialect: Dialect = DEFAULT_DIALECT
    ) -> "HeldVariant":
        return cls(student, variant, [restored(record, catalogue).in_dialect(dialect) for record in variant.problems])

    def numbered(self) -> Iterator[tuple[int, IssuedProblem, Problem]]:
        for record, problem in zip(self.variant.problems, self.problems, strict=True):
            yield record.number, record, problem


def owner_of(student: Enrolment | None) -> str:
    """What heads each of their pages."""
    if student is None:
        return ""
    name, student_id = student.name, student.id
    if unprintable(student_id):
        return ""
    short_id = _shortened(student_id, _LONGEST_WORD)
    if not name or name == student_id or unprintable(name):
        return short_id
    words = (_shortened(word, _LONGEST_WORD) for word in name.split(" "))
    return f"{_shortened(' '.join(words), _LONGEST_NAME)} ({short_id})"


def document(style: Style, held: HeldVariant, kind: str, blocks: Sequence[Block], *facts_of_paper: str) -> Document:
    """`kind` says what it is, if not the paper itself."""
    version = f"Version {held.variant.version}" if held.variant.version else ""
    subtitle = " · ".join(filter(None, (kind, owner_of(held.student), version)))
    facts = " · ".join(filter(None, (style.course, style.date, *facts_of_paper)))
    title = Title(plain(style.title), plain(subtitle), plain(style.institution), plain(facts))
    name = f"{style.title}: {kind.lower()}" if kind else style.title
    return Document(
        name,
        owner_of(held.student),
        held.variant.code,
        style.paper_size,
        (title, *blocks),
        logo=style.logo,
        css=style.css,
        is_tagged=not kind,
    )


def instructions(style: Style) -> list[Paragraph]:
    return [Paragraph(plain(text.strip())) for text in style.instructions.split("\n\n") if text.strip()]


def formula_pages(style: Style, ruler: Ruler, *, is_paged: bool = True) -> list[Block]:
    if not style.formula_sheet:
        return []
    sheet = [Heading(plain("Formula sheet")), *style.formula_sheet]
    return [PageBreak(), *(evenly_paged(sheet, ruler) if is_paged else sheet)]


def solution(style: Style, held: HeldVariant) -> Document:
    blocks: list[Block] = []
    above = banners(held.variant, style.rules)
    for number, record, problem in held.numbered():
        heading = Heading(plain(f"Problem {number}"), plain(problem.dialect.text(problem.template.title)))
        answers = passages.answer_table(record, problem)
        asked = (*passages.statement(record, problem), *[answers] * bool(answers.rows))
        blocks.append(Together((*above.get(number, ()), heading, *asked)))
        blocks += passages.working(record, problem)
    return document(style, held, "Solution", blocks)


def header_of(style: Style) -> str:
    """The title, for the head of a page that is nobody's."""
    return _shortened(style.title, _LONGEST_WORD)


def _shortened(text: str, ems: float) -> str:
    if typeface.width(text) <= ems:
        return text
    kept = sum(width <= ems for width in accumulate(map(typeface.width, text)))
    return f"{text[:kept].rstrip()}…"
