"""From the text that a student typed to a value, without a glance at the key."""

import re
from collections.abc import Sequence
from string import ascii_uppercase

from generator.edition.choices import choices_of
from generator.edition.variants import Answer
from generator.rules import Rules
from graders.marking.answers import Handed, Scanned, Typed, Unseen, in_full
from graders.marking.expressions import Formula
from graders.marking.verdicts import Judgement, Response
from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.measures import Sign
from problem_bank.kit.steps import Part
from problem_bank.kit.tolerance import differs
from problem_bank.quantities import units
from problem_bank.quantities.notation.formulas import in_symbols
from problem_bank.quantities.notation.plain import text_of
from problem_bank.quantities.reading import DecimalMark, read_answer, read_choice
from problem_bank.quantities.reading.expressions import Form, read_expression
from problem_bank.quantities.reading.outcome import ReadingRefusal

BLANK = Judgement("no_answer")
_SHEETS_DISAGREE = Judgement("sheets_disagree", "The sheets disagree about this answer. Give the right reading.")
_UNSURE = Judgement("unsure_reading", "The handwriting could not be read with confidence. Give the right reading.")
_UNSEEN = Judgement("unseen", "This answer has not been seen. Give its reading from the paper.")
_SAME = 1e-9
# Not for a choice, where a dash could mean "negative".
_NO_ANSWER = re.compile(r"[-–—−_?]+|\(?(n/a|absent|blank|no answer|not answered|skip(ped)?)\)?\.?", re.IGNORECASE)
_IN_BRACKETS = re.compile(r"\([0-9][0-9.,]*\)")
_SUM_OR_DIFFERENCE = re.compile(r"\d ?[-−+] ?\d(?!\d?/)")
_STARTS_WITH_A_LETTER = re.compile(r"\W*[A-Za-z]")


def read_all(handed: Sequence[Handed], answer: Answer, part: Part | None, rules: Rules) -> Response | Judgement:
    """Sheets agree if they are read alike, and a blank gives way to an answer. A template may have lost the `part`."""
    if len(handed) == 1:
        return _read_one(handed[0], answer, part, rules)
    found = {_read_one(each, answer, part, rules) for each in handed} - {BLANK}
    if len(found) > 1:
        found.discard(_UNSEEN)
    values = [response.value for response in found if isinstance(response, Response)]
    if len(found) > 1 and (len(values) < len(found) or any(differs(value, values[0], _SAME) for value in values)):
        return _SHEETS_DISAGREE
    return next(iter(found), BLANK)


def _read_one(handed: Handed, answer: Answer, part: Part | None, rules: Rules) -> Response | Judgement:
    if isinstance(handed, Unseen):
        return _UNSEEN
    if isinstance(handed, Scanned) and not (handed.is_sure and _is_one_number(handed.text, answer)):
        return _UNSURE
    text, is_number = in_full(answer, handed).strip(), isinstance(handed, Typed) and handed.is_number
    if part and isinstance(part.step, ExpressionStep):
        return read_as_formula(text, part.step.form, "." if is_number else rules.decimal_mark)
    if answer.variables:
        return Response(text, text) if text else BLANK
    return read_response(text, answer, part.sign if part else Sign.AS_STATED, rules, is_number=is_number)


def _is_one_number(text: str, answer: Answer) -> bool:
    """Handwriting is read as one, so a formula is for a person, as is a 12-5 that may well be 12.5."""
    return not (answer.variables and text) and not _SUM_OR_DIFFERENCE.search(text)


def read_as_formula(text: str, form: Form, decimal_mark: DecimalMark | None) -> Formula | Judgement:
    if not text or _NO_ANSWER.fullmatch(text):
        return BLANK
    try:
        term = read_expression(text, form, decimal_mark)
    except ReadingRefusal as refusal:
        return Judgement("ambiguous" if refusal.status == "ambiguous" else "unreadable", refusal.message)
    as_read = text_of(in_symbols(term))
    return Formula(as_read, as_read, term=term)


def read_response(
    text: str, answer: Answer, sign: Sign | None, rules: Rules, *, is_number: bool = False
) -> Response | Judgement:
    """A Judgement if the text alone settles it. `is_number` says that a workbook stored it as one, with a point."""
    if not text:
        return BLANK
    if answer.choices or (answer.offered and _STARTS_WITH_A_LETTER.match(text)):
        choices = choices_of(answer)
        # A paper may have been printed before its language was set.
        for labels in dict.fromkeys([tuple(map(rules.dialect.text, choices)), choices]):
            if len(set(labels)) == len(set(choices)) and (label := read_choice(text, labels)) is not None:
                index = labels.index(label)
                return _offered(answer, index) if answer.offered else Response(choices[index], choices[index])
        return BLANK if read_answer(text, "").status == "blank" else _not_a_choice(answer)
    if _NO_ANSWER.fullmatch(text):
        return BLANK
    if sign not in (None, Sign.MAGNITUDE) and _IN_BRACKETS.fullmatch(text):
        return Judgement("ambiguous", "A spreadsheet may write a negative number in brackets. Give its sign.")
    reading = read_answer(
        text,
        answer.unit,
        decimal_mark="." if is_number else rules.decimal_mark,
        require_unit=rules.require_units and not answer.offered,
        senses=sign.senses if sign else None,
        magnitude=sign in (None, Sign.MAGNITUDE),
    )
    if reading.status == "blank":
        return BLANK
    if reading.value is None:
        return Judgement("unreadable" if reading.status == "value" else reading.status, reading.message)
    number = abs(reading.value) if sign is Sign.MAGNITUDE else reading.value
    if answer.offered:
        near = [index for index, offered in enumerate(answer.offered) if abs(number - offered) <= 0.01 * abs(offered)]
        return _offered(answer, near[0]) if near else _not_a_choice(answer)
    return Response(number * units.unit(answer.unit).scale, number)


def _offered(answer: Answer, index: int) -> Response:
    scale = units.unit(answer.unit).scale
    return Response(
        answer.offered[index] * scale, answer.offered[index], tuple(number * scale for number in answer.offered)
    )


def _not_a_choice(answer: Answer) -> Judgement:
    last = ascii_uppercase[len(choices_of(answer)) - 1]
    return Judgement("not_a_choice", f"This is not clearly one of the choices. Give one letter, from A to {last}.")
