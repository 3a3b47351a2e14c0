"""A PDF for each student: any scanned pages, what they wrote and what it earned, then their own worked solution."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from generator.edition.groups import offers_of
from generator.edition.problems import restored_if_possible
from generator.edition.records import Edition, Enrolment
from generator.edition.variants import Variant, problem_number
from generator.files import file_stem
from generator.papers import passages
from generator.papers.composing import HeldVariant, Style, document
from generator.papers.document import Block, Heading, Paragraph, PrintedTable, Rich, Together, plain, rich
from generator.papers.engines import Engine, render
from generator.papers.fonts import legible
from generator.rules import Rules
from generator.workers import Progress, silently, streamed
from graders.intake.scans.scanned_page import Pictures
from graders.marking import PartMark
from graders.marks import StudentMark
from graders.results.marked_pages import with_marked_pages
from problem_bank.quantities.dialect import Dialect
from problem_bank.quantities.numbers import score_text
from problem_bank.quantities.reading import LONGEST_TEXT

_VERDICTS = {
    "correct": "Correct.",
    "follow_through": "Right, given your earlier answers.",
    "wrong": "Wrong.",
    "blank": "No answer.",
    "review": "Not read.",
}
_CHOSEN = {"counted": "Counted", "extra": "Answered, but not counted", "missing": "Counted with no answer"}
_ASIDE = {"extra": "{}, not counted", "unchosen": "Not chosen"}
_SCANNED_AT_A_TIME = 100
# It would run out of its column.
_LONG_WORD = re.compile(r"\S{15}(?=\S{3})")
_WIDER_THAN_A_LINE = re.compile(r"\S{40}(?=\S)")


class Feedback(NamedTuple):
    student: Enrolment
    name: str
    pdf: bytes


def feedback_files(
    edition: Edition, marks: Sequence[StudentMark], engine: Engine, progress: Progress, pictures: Pictures | None = None
) -> Iterator[Feedback]:
    """A student who is pending or absent gets none."""
    variants = {variant.code: variant for variant in edition.variants}
    finished = [marked for marked in marks if marked.status == "marked"]
    shared, has_scans = (replace(edition, students=[], variants=[]), engine), any(marked.pages for marked in finished)
    # Workers cannot share a database's connection, so pictures are fetched here, for so many students at a time.
    step = _SCANNED_AT_A_TIME if has_scans else max(len(finished), 1)
    for start in range(0, len(finished), step):
        jobs = [(one, variants[one.code], _pictures_of(one, pictures)) for one in finished[start : start + step]]
        for done, printed in enumerate(streamed(_feedback, shared, jobs, silently, "", prints=True), start + 1):
            yield printed
            progress("Printing feedback", done, len(finished))


def _pictures_of(marked: StudentMark, pictures: Pictures | None) -> dict[str, bytes]:
    return {page.picture: data for page in marked.pages if pictures and (data := pictures.get(page.picture))}


def _feedback(shared: tuple[Edition, Engine], job: tuple[StudentMark, Variant, dict[str, bytes]]) -> Feedback:
    (edition, engine), (marked, variant, pictures) = shared, job
    held, dialect = HeldVariant(marked.student, variant, ()), edition.rules.dialect
    total = dialect.text(f"You scored {score_text(marked.score_so_far)} out of {score_text(marked.max_score)}")
    marks = {part.label: part for part in marked.parts}
    rows: list[tuple[Rich, ...]] = []
    solutions: list[Block] = []
    for record in variant.problems:
        parts = [marks[part.label] for part in record.parts]
        problem = restored_if_possible(record, edition.templates)
        problem = problem and problem.in_dialect(dialect)
        say = (problem.dialect if problem else dialect).text
        keys = {
            answer.label: say(passages.key_text(answer, answer.value if part.key is None else part.key))
            for answer, part in zip(record.answers, parts, strict=False)
        }
        rows += [
            (
                plain(part.label),
                _written(part),
                rich(keys.get(part.label, "")),
                _score(part, dialect),
                _verdict(part, dialect),
            )
            for part in parts
            if part.counting != "unchosen"
        ]
        if problem is None:
            continue
        earned = _ASIDE.get(parts[0].counting, "{}").format(_out_of(parts))
        heading = Heading(plain(f"Problem {problem_number(parts[0].label)}"), plain(dialect.text(earned)))
        table = [passages.answer_table(record, problem)] if passages.listed(record, problem) else []
        solutions += [
            Together((heading, *passages.statement(record, problem), *table)),
            *passages.working(record, problem),
        ]
    # All that a student looks for first is on the first page.
    blocks = [
        Heading(plain(total)),
        *(
            Paragraph(plain(dialect.text(text)))
            for text in (*_about(marked), *_choices(marked, variant, edition.rules))
        ),
        PrintedTable(("Part", "You wrote", "Answer", "Points", "Verdict"), (7, 20, 19, 12, 42), tuple(rows)),
        *(Paragraph(_in_full(part)) for part in marked.parts if max(len(part.typed), len(part.reading)) > LONGEST_TEXT),
        Paragraph(plain("Your own paper is worked out below.")),
        *solutions,
    ]
    name = f"{file_stem(marked.student.id, variant.code, is_shared=True)}.pdf"
    style = Style(edition.title, edition.paper_size, edition.rules)
    pdf = render(engine, document(style, held, "Feedback", blocks))
    if pictures:
        notes = {part.label: "".join(span.text for span in _verdict(part, dialect)) for part in marked.parts}
        cap = dialect.text(f", capped at {round(marked.score or 0, 2):g}") * (marked.score != marked.score_so_far)
        pdf = with_marked_pages(pdf, marked, total + cap, notes, pictures, dialect)
    return Feedback(marked.student, name, pdf)


def _about(marked: StudentMark) -> Iterator[str]:
    if marked.score != marked.score_so_far:
        yield f"Marks at this sitting are capped, so it counts as {score_text(marked.score or 0)}."
    if any(key.isdigit() for row in marked.scores for key in row.labels):
        yield "Where a problem was marked as a whole, its score is spread evenly over its parts."


def _choices(marked: StudentMark, variant: Variant, rules: Rules) -> Iterator[str]:
    """For each group of choice, which of its problems make the total."""
    counting = {problem_number(part.label): part.counting for part in marked.parts}
    offers = offers_of(variant.problems, rules)
    for offer in (offer for offer in dict.fromkeys(offers.values()) if offer.is_a_choice):
        named = {
            what: ", ".join(str(number) for number in offer.numbers if counting[number] == wanted)
            for wanted, what in _CHOSEN.items()
        }
        yield " ".join([offer.instruction, *(f"{what}: {listed}." for what, listed in named.items() if listed)])


def _out_of(parts: Sequence[PartMark], joint: str = "out of") -> str:
    score, most = sum(part.score for part in parts), sum(part.max_score for part in parts)
    return f"{score_text(score)} {joint} {score_text(most)}"


def _score(part: PartMark, dialect: Dialect) -> Rich:
    text = dialect.text(_out_of([part], "of")) if part.max_score and part.verdict != "review" else ""
    return plain(f"({text})" if text and not part.counts else text)


def _written(part: PartMark) -> Rich:
    if max(len(part.typed), len(part.reading)) > LONGEST_TEXT:
        return plain("See below.")
    return plain(_LONG_WORD.sub(r"\g<0> ", _as_written(part)))


def _in_full(part: PartMark) -> Rich:
    """A row of a table cannot run on to the next page, as a paragraph can."""
    return plain(f"For {part.label} you wrote: " + _WIDER_THAN_A_LINE.sub(r"\g<0> ", _as_written(part)))


def _as_written(part: PartMark) -> str:
    return legible(part.typed + (f"\n(read as {part.reading})" if part.reading not in ("", part.typed) else ""))


def _verdict(part: PartMark, dialect: Dialect) -> Rich:
    if not part.max_score:
        return plain("Not counted.")
    if part.verdict == "review" and not part.awaits_review:
        return plain(dialect.text("Not marked, as this problem could not have counted."))
    is_partly_right = part.verdict == "wrong" and part.score > 0
    text = plain(
        " ".join(
            filter(None, ("Partly right." if is_partly_right else _VERDICTS[part.verdict], dialect.text(part.message)))
        )
    )
    if part.diagnoses:
        text += rich(
            f" It is what this slip gives: {' So does this: '.join(dialect.text(each.text) for each in part.diagnoses)}"
        )
    text += rich(f" {dialect.text(part.method_note)}") if part.method_note else ()
    return text + plain(dialect.text("\nFrom the marker: ") + legible(part.comment)) if part.comment else text
