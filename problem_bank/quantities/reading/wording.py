"""Take off the words around a quantity: its name, marks of approximation, and sense words."""

import re
from typing import NamedTuple

from problem_bank.quantities.reading.headings import unit_in_heading
from problem_bank.quantities.reading.outcome import ReadingRefusal
from problem_bank.quantities.reading.senses import SENSE_OF_WORD, with_rotations_joined
from problem_bank.quantities.units import FORCE, NUMBER, TEMPERATURE, Unit

# A name holds no bound, and no bracket after a space: "σ (C) = 5" says something that must not be dropped.
_NAME = re.compile(r"(?:[^\W\d]|[|∆∅⌀Ø])(?:[\w|'.,*/^)°\u0300-\u036f-]|(?<! )\(| (?!\d(?! ?=)))*(?:~?=|~|:=?) ?")
# The place in "M(x = 3) = 12" or "M at 3 m = 12".
_PLACE = re.compile(r"^(\w+)(?: ?\(x ?= ?[\d.]+ ?(?:m|ft)?\)| at (?:x ?= ?)?[\d.]+ ?(?:m|ft)?)(?= ?[=~:])")
_BRACKET_IN_NAME = re.compile(r"(\D+) (\([^()]+\) ?[=~:].*)")
# The formula in "τ = 16T/πd^3 = 48.3". With a space in it, it could be a first answer and the name of a second.
_WORKING = re.compile(r"(?=[^ =]*[/*^])[^ =,;<>!]+ ?~?= ?")
# (c) may be a sense, and later letters units.
_PART_LABEL = re.compile(r"(?:\d{0,2}\(?[abd-g]\) |∴ ?|=> ?|[→⇒] ?(?=[^\W\d]))")
_IN_A_SENTENCE = re.compile(r"^([A-Za-z][A-Za-z _]*?) (?:is|equals) (?=[-+\d.,~])")
_QUALIFIER = re.compile(r"\b(?:not|no|non|or|than|least|most|minus|negative|err|error|page)\b", re.IGNORECASE)
_OPENING = re.compile(
    r"(?:(?:['=~]|approximately|approx\.?|about|around|roughly|ca?\.(?= )|ca\.?|ans(?:wer)?\b\.?|[⌀Øø∅]) ?)+", re.I
)
_REMARK = (
    r"approximately|approx\.?|rounded|ans(?:wer)?\.?|max(?:imum)?\.?|minimum|diam?\.?|diameter|no units?"
    r"|(?:to )?\d ?(?:s\.? ?f|d\.? ?p|sig(?:nificant|\.)? ?fig(?:ure)?s?|decimal places?)\.?"
)
_CLOSING = re.compile(rf"(?: ?\((?:{_REMARK})\)| (?:{_REMARK})|(?<=[a-z]) \(min\.?\))?[.,;]?$", re.IGNORECASE)
_FIGURES_GO_ON = re.compile(r"([.,]\d+)\.{3}(?![\d.]| [-\d])")
_ZERO = re.compile(r"^(?:zero|nil)\b", re.IGNORECASE)

_WORDS = "|".join(sorted((word for word in SENSE_OF_WORD if word.isalpha() and len(word) > 1), key=len, reverse=True))
_ARROWS = "".join(word for word in SENSE_OF_WORD if not word.isalpha())
_LEAD_IN = r"(?:(?:acting|directed|pointing) )?(?:(?:to|towards?|in) the |to |under )?"
_SENSE = rf"(?:{_LEAD_IN}(?<![^\W\d])({_WORDS})\b\.?(?: (?:direction|sense|stress|force|moment))?|([{_ARROWS}]))"
_BRACKETED_SENSE = rf"\( ?(?:in )?(?:{_SENSE}|([TC])) ?\)"
_SENSE_AFTER = re.compile(rf"(?: ?[,;] ?| - | ?)(?:{_BRACKETED_SENSE}|{_SENSE})$", re.IGNORECASE)
# An arrow to the right before a number means "therefore".
_SENSE_BEFORE = re.compile(rf"^(?![→➡⇒⇨])(?:{_BRACKETED_SENSE}|{_SENSE})(?: of |[,:]? ?)(?=[-+\d.,(=~])", re.I)
_LETTER_AFTER = re.compile(r"(?:,? |(?<=\d))([TC])$", re.IGNORECASE)
_DEGREES_BEFORE = re.compile(r"(?:°|deg(?:ree)?s?\.?|/|per) ?$", re.IGNORECASE)
_SENSE_IN_NAME = re.compile(rf"\b(?!(?:left|right|ten)\b)({_WORDS})\b", re.IGNORECASE)


class AnswerWording(NamedTuple):
    quantity: str
    sense: str | None
    #: The unit in the quantity's name, as in "d (m) = 0.114".
    unit: str


def split_wording(text: str, asked: Unit) -> AnswerWording:
    text = _CLOSING.sub("", _FIGURES_GO_ON.sub(r"\1", with_rotations_joined(text)), count=1)
    # After anything but a pure number, this may be a sign.
    if asked.dimension == NUMBER:
        text = text.removesuffix("(-)").rstrip()
    if label := _PART_LABEL.match(text):
        text = text[label.end() :]
    text = _PLACE.sub(r"\1", _IN_A_SENTENCE.sub(r"\1 = ", text))
    if (named := _BRACKET_IN_NAME.fullmatch(text)) and unit_in_heading(named[2].partition(")")[0], asked):
        text = named[1] + named[2]
    words: list[str] = []
    unit = ""
    while (name := _NAME.match(text)) and not _QUALIFIER.search(name[0]):
        words += _SENSE_IN_NAME.findall(name[0])
        text, unit = text[name.end() :], unit_in_heading(name[0], asked)
        if working := _WORKING.match(text):
            text = text[working.end() :]
    while found := _SENSE_AFTER.search(text) or _SENSE_BEFORE.match(text) or _sense_letter(text, asked):
        words += filter(None, found.groups())
        text = text[: found.start()] + text[found.end() :]
    if opening := _OPENING.match(text):
        text = text[opening.end() :]
    senses = {SENSE_OF_WORD.get(word.lower()) for word in words}
    if len(senses) > 1 or None in senses:
        raise ReadingRefusal("This does not name one sense. Give the number with its sign.", "ambiguous")
    return AnswerWording(_ZERO.sub("0", text), senses.pop() if senses else None, unit)


def _sense_letter(text: str, asked: Unit) -> re.Match[str] | None:
    """A final T or C without brackets, unless it may be degrees Celsius or tons."""
    if not (letter := _LETTER_AFTER.search(text)) or asked.dimension == TEMPERATURE:
        return None
    before = text[: letter.start()]
    may_be_tons = letter[1] in "Tt" and asked.dimension == FORCE and before[-1:].isdigit()
    return None if may_be_tons or _DEGREES_BEFORE.search(before) else letter
