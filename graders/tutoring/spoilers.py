"""Taking out of a solution's prose whatever states an answer."""

import re
from collections.abc import Iterable
from itertools import takewhile

from problem_bank.kit.steps import AnyStep, ChoiceStep, Step
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, differs
from problem_bank.quantities.markup import readable
from problem_bank.quantities.reading import in_plain_form

_SENTENCE_END = re.compile(r"(?<=[.?])\s+(?=[A-Z$])")
_CLAUSE_END = re.compile(r"(?=, so )|(?=: )|(?<=\.)(?= )")
_CONCLUSION = re.compile(r"(, so| ?(So|This|That|It))\b")
_WORD = re.compile(r"\w+(?:[.×]\w+)*")
_QUANTITY = re.compile(r"(?<![\w^/.])(\d+(?:\.\d+)?)(?![\w/^(]|\.\d)(?: × 10([⁻⁰¹²³⁴-⁹]+))? ?([^\s,.;:]*)")
# Too common to tell one choice from another.
_SMALL_WORDS = frozenset({"a", "an", "the", "it", "is", "in", "of", "to", "and", "at", "on", "by", "like"})


def without_answers(text: str, steps: Iterable[AnyStep]) -> str:
    """Without the sentences that hold the number or the formula of any of these steps."""
    steps = list(steps)
    sentences = _SENTENCE_END.split(text)
    return " ".join(each for each in sentences if not any(_states(readable(each), step) for step in steps))


def _states(sentence: str, step: AnyStep) -> bool:
    if isinstance(step, Step):
        unit, size = step.result.unit.printed, abs(step.result.number)
        return any(
            not differs(float(f"{digits}e{in_plain_form(power).lstrip('^') or 0}"), size, DEFAULT_TOLERANCE)
            for digits, power, after in _QUANTITY.findall(sentence)
            if not unit or after.rstrip(")") == unit.rstrip(")")
        )
    return not isinstance(step, ChoiceStep) and step.value.replace(" ", "") in sentence.replace(" ", "")


def short_of_choice(text: str, step: ChoiceStep) -> str:
    """The argument for a choice, as far as the first clause that names any of the choices or draws a conclusion."""
    labels = [_words(label) for label in step.choices]
    telling = set.union(*labels) - set.intersection(*labels)

    def is_premise(clause: str) -> bool:
        return not _CONCLUSION.match(clause) and telling.isdisjoint(_words(clause, with_small=True))

    kept = "".join(takewhile(is_premise, _CLAUSE_END.split(text)))
    return kept and kept.removesuffix(".") + "."


def _words(text: str, *, with_small: bool = False) -> set[str]:
    """Cut short, so that "buckles" and "buckling" are one. A capital that stands alone is a name."""
    words = {word if len(word) == 1 else word.lower() for word in _WORD.findall(readable(text))}
    words = words if with_small else (words - _SMALL_WORDS or words)
    return {word[:5] if word.isalpha() else word for word in words}
