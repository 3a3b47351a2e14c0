"""`explain`: one variant's solution, and what a student's answers say about where they went wrong."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from generator.edition.problems import restored_if_possible
from generator.edition.records import Edition
from generator.edition.variants import Variant
from generator.papers.passages import key_text
from graders.intake.hand_ins import tidy_code
from graders.marking import PartMark, Typed, mark_problem
from loadcase.folders import RECORD_FILE, folder_of, read_edition
from loadcase.record.entries import RuleSet
from loadcase.record.exam import ExamRecord
from loadcase.record.rules import as_ruled
from loadcase.transcript import transcript
from loadcase.trust import require_trust
from problem_bank.errors import InputError, did_you_mean, some_of
from problem_bank.quantities.dialect import Dialect
from problem_bank.quantities.markup import readable

_VERDICTS = {
    "correct": "is correct.",
    "follow_through": "is right for the earlier answers.",
    "wrong": "is wrong.",
    "blank": "is no answer.",
    "review": "needs a person.",
}


def explanation(folder: Path, code: str, answers: Mapping[str, str], *, trust: bool = False) -> Iterator[str]:
    """With `answers`, by label, only their problems are shown."""
    edition = read_edition(folder)
    edition = as_ruled(edition, ExamRecord.of_file(folder_of(folder) / RECORD_FILE, edition.id, [RuleSet]).all(RuleSet))
    require_trust(edition.templates, folder, lambda _: None, approves=trust)
    variant, dialect = _variant(edition, code), edition.rules.dialect
    cells = {label.strip().lower(): [Typed(text.strip())] for label, text in answers.items()}
    labels = [answer.label for record in variant.problems for answer in record.answers]
    if unknown := [label for label in cells if label not in labels]:
        raise InputError(f"The variant {variant.code} has no part '{unknown[0]}'. {did_you_mean(unknown[0], labels)}")
    owners = [owner.name_and_id for owner in edition.students if variant.code in owner.codes]
    yield f"{edition.title}, variant {variant.code}" + (f": {owners[0]}" if len(owners) == 1 else "")
    for record in variant.problems:
        if cells and not any(answer.label in cells for answer in record.answers):
            continue
        problem = restored_if_possible(record, edition.templates)
        title = dialect.text(problem.template.title) if problem else record.id
        yield f"\nProblem {record.number}: {title}"
        if problem:
            yield from transcript(problem.in_dialect(dialect), {answer.name: answer.label for answer in record.answers})
        else:
            yield readable(dialect.text(record.statement))
            yield "\nIts template no longer loads, so only the stored key can be shown."
            yield from (f"{answer.label}: {dialect.text(key_text(answer, answer.value))}" for answer in record.answers)
        marks = mark_problem(record, problem, cells, replace(edition.rules, method_marks="offer"))
        yield from (_diagnosis(mark, dialect) for mark in marks if mark.label in cells)


def _variant(edition: Edition, code: str) -> Variant:
    """By its code, or by any identifier of a student who has it."""
    variants = {variant.code: variant for variant in edition.variants}
    if tidy_code(code) in variants:
        return variants[tidy_code(code)]
    if found := edition.directory().find([], code).student:
        return variants[next(student.codes[-1] for student in edition.students if student.id == found.id)]
    alike = [one.name_and_id for one in edition.students if code.strip().casefold() in one.name.casefold()]
    hint = f"Did you mean {some_of(alike, 5, ' or ')}?" if alike else did_you_mean(tidy_code(code), variants)
    raise InputError(f"There is no variant or student '{code}'. {hint}".strip())


def _diagnosis(part: PartMark, dialect: Dialect) -> str:
    named = (f"({each.id}): {readable(dialect.text(each.text))}" for each in part.diagnoses)
    why = f"The likely slip {' Or '.join(named)}" if part.diagnoses else dialect.text(part.message)
    if part.reason == "same_mistake":
        why = "It has only the mistake that is named above."
    if part.reason == "unexplained":
        why = "No known slip gives it."
    if part.rubric:
        items = (
            f"\n  [{'x' if item.is_earned else ' '}] {item.share:.0%} for the {'method' if item.step else 'value'} "
            f"of {readable(f'${item.symbol}$')}"
            for item in part.rubric
        )
        why += dialect.text(f"\nMethod marks would give it {part.proposed_share:.0%}:{''.join(items)}")
    return f"\n{part.label} = {part.typed} {_VERDICTS[part.verdict]} {why}".rstrip()
