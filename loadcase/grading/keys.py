"""Knowing an edition's own key among the files to mark, whatever it is called. It must never count as a hand-in."""

import re
from collections.abc import Sequence

from generator.edition.records import Edition
from graders.intake.hand_ins import HandIn

_NUMBER = re.compile(r"-?\d+\.?\d*(e[-+]?\d+)?", re.IGNORECASE)
# The key has seven figures.
_SAME = 1e-6
_MORE_FIGURES_THAN_STUDENTS_GIVE = re.compile(r"(\d\.?){6}")


def is_key(hand_ins: Sequence[HandIn], edition: Edition, *, whole: bool = True) -> bool:
    """It has a row for each answer of every paper. One that need not be `whole` is known by its many figures."""
    if not hand_ins or any(hand_in.kind != "answer" for hand_in in hand_ins):
        return False
    given = [((hand_in.code, label), cell.text) for hand_in in hand_ins for label, cell in hand_in.cells.items()]
    keys = {
        (variant.code, answer.label): answer.value
        for variant in edition.variants
        for problem in variant.problems
        for answer in problem.answers
    }
    if not all(part in keys and _says(text, keys[part]) for part, text in given):
        return False
    if whole:
        # A key that was copied before a later sitting was built lacks that sitting.
        codes = {code for (code, _), _ in given}
        sittings = {variant.sitting for variant in edition.variants if variant.code in codes}
        sat = {variant.code for variant in edition.variants if variant.sitting in sittings}
        return len(dict(given)) == sum(code in sat for code, _ in keys) and "" in sittings
    return any(_MORE_FIGURES_THAN_STUDENTS_GIVE.search(text) for _, text in given)


def _says(text: str, key: float | str) -> bool:
    if isinstance(key, str):
        return text == key
    number = _NUMBER.match(text.replace(",", "."))
    return number is not None and abs(float(number[0]) - key) <= _SAME * abs(key)
