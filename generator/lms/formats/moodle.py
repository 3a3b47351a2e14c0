"""Moodle XML: a category for each problem, and a cloze question for each variant."""

import re
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from decimal import ROUND_CEILING, Context
from fractions import Fraction
from itertools import groupby
from math import gcd, lcm
from operator import itemgetter

from markupsafe import Markup

from generator.assignment.online import UNLIMITED
from generator.assignment.terms import Terms
from generator.assignment.times import duration_text
from generator.lms.banks import Bank, Format, KeptItem, WrittenItem
from generator.lms.pages import Medium, Page, asking, unit_of, with_mathjax
from generator.lms.questions import Band, LmsQuestion, QuestionBox, decimal_text
from generator.lms.tags import RUN, as_text, html_of, tag, xml_file
from generator.papers.document import Rich
from generator.papers.passages import points_text
from problem_bank.drawing.svg import svg_of

_MEDIUM = Medium(
    with_mathjax,
    lambda picture: svg_of(picture, fits_any_font=True).encode(),
    ".svg",
    "@@PLUGINFILE@@/",
    {"style": "max-width: 100%; background: white"},
)
# PHP's usual limit on an upload is 2 MiB.
_LARGEST_UPLOAD = 2_000_000
_FAR_MORE = 10_000
_UPWARDS = Context(6, ROUND_CEILING)
# Inside a gap these are syntax. Moodle decodes entities once there, and then eats a backslash before } or #.
_IN_A_GAP = str.maketrans({"&": "&amp;", "\\": "&amp;&#35;92;"} | {sign: f"&#{ord(sign)};" for sign in "{}~#"})
_BRACES = str.maketrans({"{": "&#123;"})
# Moodle's emoticon filter would draw these labels of parts as a heart and two thumbs.
_EMOTICON = re.compile(r"(\([hny])\)")

#: A category, and one of its questions.
_Filed = tuple[Markup, KeptItem]


def _item(question: LmsQuestion) -> WrittenItem:
    text, solution = Page(question, _MEDIUM), Page(question, _MEDIUM)
    paragraphs = [_without_gaps(paragraph) for paragraph in (*text.statement(), *text.how_to_answer())]
    for box, weight in zip(question.boxes, _weights([box.points for box in question.boxes]), strict=True):
        ask = _without_gaps(Markup().join(asking(box.answer, question.problem.dialect)))
        if box.choices:
            paragraphs += [tag("p", ask), tag("div", _gap(weight, "MULTICHOICE_V", _choices(box)))]
        else:
            gap = _gap(weight, "NUMERICAL", map(_number, box.bands))
            paragraphs.append(tag("p", ask, tag("br"), gap, " ", unit_of(box.answer)))
    xml = tag(
        "question",
        tag("name", _text(_name(f"{question.problem.dialect.text(question.problem.template.title)} {question.code}"))),
        _field("questiontext", paragraphs, text),
        _field("generalfeedback", solution.solution(), solution),
        tag("idnumber", question.code),
        type="cloze",
    )
    return WrittenItem(question.code, xml)


def _field(name: str, paragraphs: Iterable[Markup], page: Page) -> Markup:
    text = _text(_EMOTICON.sub(r"\1&#41;", as_text(paragraphs)))
    files = [
        tag("file", b64encode(data).decode(), name=file, path="/", encoding="base64")
        for file, data in page.files.items()
    ]
    return tag(name, text, files, format="html")


def _text(text: str) -> Markup:
    """In CDATA, as Moodle's own files have it."""
    return Markup(f"<text><![CDATA[{text.replace(']]>', ']]]]><![CDATA[>')}]]></text>")


def _weights(points: Sequence[float]) -> list[int]:
    """Whole numbers in the same proportions. Any other weight shows students the gap's text, key and all."""
    shares = [Fraction(share).limit_denominator(100_000) for share in points]
    scale = lcm(*(share.denominator for share in shares))
    weights = [int(share * scale) for share in shares]
    if not all(weights):
        # Not every Moodle is known to take a weight of 0, so a part that is worth nothing gets next to nothing.
        return [_FAR_MORE * weight // max(gcd(*weights), 1) or 1 for weight in weights]
    return weights if scale == 1 else [weight // gcd(*weights) for weight in weights]


def _without_gaps(html: Markup) -> Markup:
    return Markup(str(html).translate(_BRACES))


def _gap(weight: int, kind: str, alternatives: Iterable[str]) -> Markup:
    return Markup(f"{{{weight}:{kind}:{'~'.join(alternatives)}}}")


def _alternative(credit: float, value: str, feedback: Rich, *, is_right: bool) -> str:
    # A slip never gets 100 %, or Moodle could show it as the right answer.
    share = "=" if is_right else f"%{min(round(100 * credit), 99)}%"
    return share + value + f"#{_in_a_gap(feedback)}" * bool(feedback)


def _in_a_gap(text: Rich) -> str:
    return str(html_of(text)).translate(_IN_A_GAP)


def _number(band: Band) -> str:
    value = band.middle
    tolerance = _UPWARDS.create_decimal(max(band.high - value, value - band.low))
    number = f"{decimal_text(value)}:{decimal_text(tolerance)}"
    return _alternative(band.credit, number, band.feedback, is_right=band.is_right)


def _choices(box: QuestionBox) -> Iterator[str]:
    for choice in box.choices:
        yield _alternative(choice.credit, _in_a_gap(choice.text), choice.feedback, is_right=choice.is_right)


def _name(text: str) -> str:
    """Moodle strips from a name whatever looks like a tag."""
    return re.sub(r"<(?! )", "&lt;", " ".join(text.split()))


def _category(*levels: str) -> Markup:
    # A slash is doubled to be part of a name, and must not touch the one that separates names.
    names = (re.sub(r"^(?=/)|(?<=/)$", " ", _name(level).replace("/", "//")) for level in levels)
    return tag("question", tag("category", _text("/".join(["$course$", "top", *names]))), type="category")


def _filed(bank: Bank) -> Iterator[_Filed]:
    for group in bank.groups:
        for shelf in group.shelves:
            category = _category(bank.title, group.title, *[shelf.title] * (len(group.shelves) > 1))
            yield from ((category, item) for item in shelf.items)


def _entries(filed: Iterable[_Filed]) -> Iterator[Markup]:
    for category, own in groupby(filed, itemgetter(0)):
        yield category
        yield from (question.read().xml for _, question in own)


def _file(filed: Iterable[_Filed]) -> bytes:
    return xml_file(tag("quiz", "\n", RUN), _entries(filed))


def _pieces(bank: Bank) -> dict[str, list[_Filed]]:
    """Moodle adds to a category that it has already, so one can go on in the next file."""
    pieces: list[list[_Filed]] = [[]]
    size = empty = len(_file([]))
    for category, question in _filed(bank):
        heading, own = len(category.encode()) + 1, len(question.read().xml.encode()) + 1
        added = own if pieces[-1] and pieces[-1][-1][0] == category else heading + own
        if pieces[-1] and size + added >= _LARGEST_UPLOAD:
            pieces.append([])
            size, added = empty, heading + own
        pieces[-1].append((category, question))
        size += added
    return {f"moodle-part-{number}.xml": piece for number, piece in enumerate(pieces, 1) if len(pieces) > 1}


def _terms(terms: Terms) -> Iterator[str]:
    """A question bank holds no quiz to set them on."""
    dates = {"opens": terms.opens, "closes": terms.due}
    settings = [f"{name} {moment:%Y-%m-%d %H:%M %Z}" for name, moment in dates.items() if moment]
    settings += [f"time limit {duration_text(terms.time_limit)}"] if terms.time_limit else []
    settings += ["its access code as the password"] if terms.access_code else []
    yield f"Give the quiz the assignment's terms: {', '.join([*settings, f'attempts {terms.attempts or UNLIMITED}'])}."


def _steps(bank: Bank) -> list[str]:
    categories = [
        f"\n{group.title}{', with its subcategories' * (len(group.shelves) > 1)} ({points_text(group.points)})"
        for group in bank.groups
    ]
    upload = "moodle.xml."
    if pieces := _pieces(bank):
        upload = f"each of these in turn: {', '.join(pieces)}. If your site allows, upload only moodle.xml instead."
    return [
        f"In your course, open Question bank, then Import. Choose 'Moodle XML format' and upload {upload}",
        "Make a quiz. Add one random question from each of these categories, and set its mark:" + "".join(categories),
        *(_terms(bank.terms) if bank.terms else ()),
        "In the quiz's review options, hold back 'General feedback' (the solution) and 'Right answer' until it closes.",
        "To mark with follow-through: open Results, then Responses, tick 'question text', download the table as CSV, "
        "and give it to 'loadcase grade'.",
    ]


FORMAT = Format(
    "Moodle XML",
    "moodle.xml",
    _item,
    lambda bank: _file(_filed(bank)),
    _steps,
    (
        "Moodle gives no points for follow-through; 'loadcase grade' does, from its download.",
        "Moodle reads the number at the start of a box and ignores the rest, a wrong unit included.",
        "The file makes questions, not a quiz, so the assignment's instructions are not in it.",
    ),
    pieces=lambda bank: {name: _file(piece) for name, piece in _pieces(bank).items()},
)
