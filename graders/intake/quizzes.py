"""An LMS deals each attempt its own hand of questions. The hand becomes a variant, and is marked as a paper is."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from generator.edition.choices import choices_of
from generator.edition.codes import new_code
from generator.edition.records import Edition
from generator.edition.variants import Answer, IssuedProblem, Variant, label_order, letter_of, problem_number
from generator.rules import Rules
from graders.intake.hand_ins import HandIn
from graders.marking import Scanned, Typed
from problem_bank.kit.seeding import seeded
from problem_bank.quantities.markup import readable

# What is left of a choice after an LMS has turned its HTML into text.
_NOT_KEPT = re.compile(r"[\s_^{}*]")

#: A question, and the text that the download has for each of its boxes.
Answered = tuple[Variant, list[str]]


def new_variants(edition: Edition, hand_ins: Iterable[HandIn]) -> list[Variant]:
    """One for each hand that the edition lacks. They must be added to it before the hand-ins are matched."""
    variants = {variant.code: variant for variant in edition.variants}
    codes, seats = set(variants), {variant.seat for variant in edition.variants}
    hands = {seat_of(hand_in, variants): hand_in for hand_in in hand_ins if hand_in.questions}
    return [
        Variant(new_code(seeded(edition.seed, seat), codes), seat, list(_records(_hand(hand_in, variants))))
        for seat, hand_in in hands.items()
        if seat not in seats
    ]


def seat_of(hand_in: HandIn, variants: Mapping[str, Variant]) -> str:
    return " ".join(["attempt", *(question.code for question in _hand(hand_in, variants))])


def answers_to(questions: Sequence[Answered], rules: Rules) -> dict[str, Typed | Scanned]:
    """By the labels that the hand's variant has."""
    questions = sorted(questions, key=lambda found: _place(found[0]))
    return {
        answer.label: _typed(text, answer, rules)
        for record, (_, texts) in zip(_records([question for question, _ in questions]), questions, strict=True)
        for answer, text in zip(record.answers, texts, strict=True)
        if text
    }


def _hand(hand_in: HandIn, variants: Mapping[str, Variant]) -> list[Variant]:
    return sorted((variants[code] for code in hand_in.questions), key=_place)


def _place(question: Variant) -> tuple[int, int, str]:
    return label_order(question.problems[0].answers[0].label)


def _records(questions: Sequence[Variant]) -> Iterator[IssuedProblem]:
    """A quiz may draw twice for one problem. The second is numbered after all the others."""
    records = [question.problems[0] for question in questions]
    number = max(problem_number(record.answers[0].label) for record in records)
    taken = set()
    for record in records:
        if record.answers[0].label in taken:
            number += 1
            answers = [replace(answer, label=f"{number}{letter_of(answer)}") for answer in record.answers]
            record = replace(record, answers=answers)
        taken.add(record.answers[0].label)
        yield record


def _typed(text: str, answer: Answer, rules: Rules) -> Typed:
    choices = map(readable, choices_of(answer))
    chosen = [choice for choice in choices if _bare(text) in (_bare(choice), _bare(rules.dialect.text(choice)))]
    if len(chosen) == 1:
        # This is our own text of a number on offer, so its decimal mark is a point.
        return Typed(chosen[0], is_number=bool(answer.offered))
    # The unit stood beside the box, so the student did not have to type it.
    if answer.exponent:
        return Typed(text, f"× 10^{answer.exponent} {answer.unit}".rstrip())
    return Typed(text, answer.unit if rules.require_units else "")


def _bare(text: str) -> str:
    return _NOT_KEPT.sub("", unicodedata.normalize("NFKC", text)).casefold()
