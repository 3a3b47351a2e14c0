"""What the instructor should be told about a class's marks, beyond the marks themselves."""

from collections import Counter
from collections.abc import Iterator, Sequence
from string import ascii_lowercase

from generator.edition.problems import template_if_possible
from generator.edition.records import Edition
from generator.edition.variants import label_order, problem_number
from generator.lms.interactions import is_packaged
from generator.rules import Rules
from graders.marks import StudentMark
from problem_bank.errors import so_many, some_of
from problem_bank.quantities.numbers import score_text
from problem_bank.quantities.reading import read_answer

_MOST_NAMED = 30


def remarks(edition: Edition, marks: Sequence[StudentMark]) -> Iterator[str]:
    yield from (text for marked in marks for text in marked.notes)
    for (problem, part), count in Counter(key for marked in marks for key in marked.corrected).items():
        yield (
            f"The key to {part} in '{problem}' differs from the one issued, "
            f"on {so_many(count, 'paper')}. The new key is used."
        )
    for problem_id, issued in edition.definitions.items():
        if template_if_possible(issued["template"], edition.templates) is None:
            yield (
                f"The template of '{problem_id}' no longer loads, so answers that are not its stored key go to review. "
                "To have them marked, mend the template and grade with --assignment."
            )
    present = [marked for marked in marks if marked.status != "absent"]
    # A package's report is checked for gaps as it is read.
    packaged = {variant.code for variant in edition.variants if is_packaged(variant)}
    question = "" if all(marked.code in packaged for marked in present) else " Is a column or a file missing?"
    yield from (text + question for text in (*_unanswered(present), *_too_few(present, edition.rules)))
    yield from _about_grids(present)
    if edition.rules.decimal_mark is None:
        yield from _undeclared_mark(present)


def _unanswered(present: Sequence[StudentMark]) -> Iterator[str]:
    """A marker's sheet that was left out would otherwise cost the whole class its points in silence."""
    blank, answered = set[str](), set[str]()
    for part in (part for marked in present for part in marked.parts if part.max_score and part.is_chosen):
        (blank if part.verdict == "blank" else answered).add(part.label)
    if labels := sorted(blank - answered, key=label_order):
        yield f"Nobody has an answer to {', '.join(labels)}, which scores nothing."


def _too_few(present: Sequence[StudentMark], rules: Rules) -> Iterator[str]:
    """Nor may it pass for a problem that nobody chose."""
    parts = [part for marked in present for part in marked.parts] if rules.groups else []
    for group in rules.groups:
        own = [part for part in parts if part.problem in group.problems]
        unchosen = {part.problem for part in own if part.max_score} - {part.problem for part in own if part.is_chosen}
        if unchosen and any(part.counting == "missing" for part in own):
            names = ", ".join(f"'{name}'" for name in group.problems if name in unchosen)
            yield f"Some answered too few problems, and nobody chose {names}."


def _about_grids(present: Sequence[StudentMark]) -> Iterator[str]:
    if blanks := [f"{marked.student.id} ({', '.join(marked.left_blank)})" for marked in present if marked.left_blank]:
        yield f"Blank among a marker's scores, so taken as not attempted: {some_of(blanks, _MOST_NAMED)}."
    scored = [marked for marked in present if marked.scores]
    keys = {key for marked in scored for row in marked.scores for key in row.scores}
    columns = {key.rstrip(ascii_lowercase) for key in keys}
    unseen = {str(problem_number(one.label)) for marked in scored for one in marked.parts if one.reason == "unseen"}
    if lacking := sorted(unseen - columns, key=int):
        yield (
            f"No marker's sheet has a column for {', '.join(lacking)} yet, so any total that it could change waits. "
            "If nobody attempted it, add a column of dashes."
        )
    scaled = {}
    for marked in scored:
        worth = {key: sum(part.max_score for part in parts) for key, parts in marked.columns.items()}
        for row in marked.scores:
            if any(score.kind == "absent" for score in row.scores.values()):
                yield f"{row.where} has {marked.student.id} as absent, but they have other answers or scores."
            for key, score in row.scores.items():
                if score.out_of and worth.get(key) and abs(score.out_of - worth[key]) > 0.011:
                    scaled[row.marker, key] = score.out_of, worth[key]
    for (marker, key), (out_of, most) in scaled.items():
        what = f"problem {key}" if key.isdigit() else key
        yield f"{marker} scores {what} out of {out_of:g}, which is scaled to its {score_text(most)} points."


def _undeclared_mark(present: Sequence[StudentMark]) -> Iterator[str]:
    settled = [
        part.typed
        for marked in present
        for part in marked.parts
        if part.awaits_review and "," in part.typed and not marked.is_held
        if read_answer(part.typed, part.unit).status == "ambiguous"
        if read_answer(part.typed, part.unit, decimal_mark=".").status == "value"
    ]
    if len(settled) > 1:
        yield (
            f"{len(settled)} answers, such as '{settled[0]}', depend on the decimal mark. To settle them all, add "
            "'decimal_mark: point' or 'decimal_mark: comma' to the assignment and grade with --assignment."
        )
