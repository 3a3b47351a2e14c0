"""A question's text and its worked solution, as HTML that every LMS lets through."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from hashlib import sha256
from textwrap import shorten

from markupsafe import Markup

from generator.edition.codes import CODE_CAPTION
from generator.edition.variants import Answer, letter_of
from generator.lms.questions import LmsQuestion
from generator.lms.tags import html_of, tag
from generator.papers import passages
from generator.papers.document import Block, Maths, Paragraph, PrintedTable, rich
from generator.papers.pictures import png_of
from problem_bank.drawing.picture import Picture
from problem_bank.drawing.svg import svg_of
from problem_bank.quantities.dialect import Dialect
from problem_bank.quantities.notation.tex import equation_tex
from problem_bank.quantities.notation.tree import Equation
from problem_bank.quantities.numbers import NO_BREAK_SPACE, Numeral
from problem_bank.quantities.units import superscript

# In ems: what is left for text in a narrow quiz page.
MATHS_WIDTH = 28.0
# Figures are drawn for 10 pt print, and an LMS's text is 16 px.
PIXELS_PER_POINT = 1.6


def with_mathjax(equation: Equation) -> str:
    return " ".join(f"\\({piece}\\)" for piece in equation_tex(equation, MATHS_WIDTH))


def sharp_png(picture: Picture) -> bytes:
    """Twice the size at which it is shown, to be sharp on a dense screen."""
    return png_of(picture, 2 * PIXELS_PER_POINT * 72)


@dataclass(frozen=True)
class Medium:
    """How one format shows maths and figures."""

    maths: Callable[[Equation], str]
    image: Callable[[Picture], bytes]
    suffix: str
    #: What stands before a file's name in a reference to it.
    address: str
    image_attributes: dict[str, str] = field(default_factory=dict)
    longest_description: int = 10_000


@dataclass
class Page:
    """Writes paragraphs about one question, and collects the files that they refer to."""

    question: LmsQuestion
    medium: Medium
    files: dict[str, bytes] = field(default_factory=dict)

    def statement(self) -> Iterator[Markup]:
        # First, since a download may cut the text short.
        yield tag("p", tag("small", f"{CODE_CAPTION} {self.question.code}"))
        yield from map(self._paragraph, passages.statement(self.question.record, self.question.problem))

    def how_to_answer(self) -> Iterator[Markup]:
        if any(box.bands for box in self.question.boxes):
            yield tag("p", tag("small", "Use the unit beside each box. ", how_to_type(self.question.problem.dialect)))

    def solution(self) -> Iterator[Markup]:
        if not self.question.shows_solution:
            yield tag("p", "The solution to this question is not shown.")
            return
        record = self.question.record
        lettered = replace(record, answers=[replace(answer, label=letter_of(answer)) for answer in record.answers])
        yield tag("p", tag("b", "Worked solution"))
        yield from map(self._paragraph, passages.working(lettered, self.question.problem))

    def _paragraph(self, block: Block) -> Markup:
        if isinstance(block, Maths):
            return tag(
                "p",
                self.medium.maths(block.equation),
                [tag("b", f"{NO_BREAK_SPACE}({block.tag})")] if block.tag else [],
            )
        if isinstance(block, PrintedTable):
            head = tag("tr", [tag("th", html_of(header), scope="col") for header in block.heading_row])
            rows = [tag("tr", [tag("td", html_of(cell)) for cell in row]) for row in block.rows]
            # The classes by which Moodle and Canvas rule a table.
            return tag("table", tag("thead", head), tag("tbody", rows), **{"class": "table generaltable ic-Table"})
        assert isinstance(block, Paragraph | Picture)
        return self._picture(block) if isinstance(block, Picture) else tag("p", html_of(block.text))

    def _picture(self, picture: Picture) -> Markup:
        # Named by its contents, so that no import replaces the figure of another.
        name = f"figure-{sha256(svg_of(picture).encode()).hexdigest()[:16]}{self.medium.suffix}"
        self.files[name] = self.medium.image(picture)
        description = shorten(picture.description, self.medium.longest_description, placeholder=" …")
        attributes = {"width": round(picture.width * PIXELS_PER_POINT), **self.medium.image_attributes}
        return tag("p", tag("img", src=self.medium.address + name, alt=description, **attributes))


def asking(answer: Answer, dialect: Dialect) -> list[str]:
    return [tag("b", f"({letter_of(answer)})"), " ", html_of(rich(dialect.text(answer.ask)))]


def how_to_type(dialect: Dialect, exponent: int = 0) -> Markup:
    """In a box that counts in this power of ten. Not every LMS reads a times sign, but all read an e."""
    example = dialect.text(str(Numeral("1.23", exponent or 6))).replace(" ", NO_BREAK_SPACE)
    typed = "1.23" if exponent else "1.23e6"
    return html_of(rich(f"Type only the number, to at least three significant figures. For {example}, type {typed}."))


def unit_of(answer: Answer) -> Markup:
    power = f"× 10{superscript(answer.exponent)} " if answer.exponent else ""
    return html_of(rich(f"{power}{passages.unit_words(answer)}".strip()))
