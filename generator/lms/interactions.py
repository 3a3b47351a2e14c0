"""Answers as SCORM 1.2's interactions: written in a student's browser, and read again from the LMS's report.

Each response starts with its part's label. A report only numbers its columns, and a spreadsheet would otherwise take an
answer for a number, a date or a formula.
"""

import re
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from generator.edition.variants import Variant
from problem_bank.errors import InputError

#: The format's name, which also begins the seat of each variant of a package.
SCORM = "scorm"
_MOST_CHARACTERS = 255
# An LMS takes no gaps in the numbering, so every drawing has this many pieces, whatever its length.
_PIECES, _PIECE = 3, 230
_MOST_UNPACKED = 1_000_000
VARIANT = re.compile(
    r"Loadcase variant (?P<code>\w{6})(?: with (?P<answered>\d{1,3}) answered)?(?: for (?P<student>.*))?", re.DOTALL
)
_RESPONSE = re.compile(r"(?P<label>\d+[a-z]+)(?: drawing (?P<piece>\d))?: ?(?P<text>.*)", re.DOTALL)


class Interaction(NamedTuple):
    id: str
    #: That of its part; nothing for the first, which names the variant.
    label: str
    #: None for a part of a problem that has not been handed in here, as another device may have done so.
    response: str | None


def is_packaged(variant: Variant) -> bool:
    return variant.seat.startswith(f"{SCORM} ")


def interactions_of(variant: Variant, answers: Mapping[str, str], student: str) -> list[Interaction]:
    """The same number of them for any `answers`, which are by label, and hold every part of a problem or none."""
    answered = sum(record.parts[0].label in answers for record in variant.problems)
    heading = f"Loadcase variant {variant.code} with {answered} answered for {student[:100]}".removesuffix(" for ")
    found = [Interaction("variant", "", heading)]
    for part in (part for record in variant.problems for part in record.parts):
        label, text = part.label, answers.get(part.label, "")
        if part.kind == "diagrams":
            text = text and packed(text)
            starts = range(0, max(len(text), _PIECES * _PIECE), _PIECE)
            own = {f"{label}-{n}": f"{label} drawing {n}: {text[at : at + _PIECE]}" for n, at in enumerate(starts, 1)}
        else:
            own = {label: f"{label}: {text}"}
        # An LMS counts in the units of UTF-16.
        if len(own) > _PIECES or any(len(one.encode("utf-16-le")) > 2 * _MOST_CHARACTERS for one in own.values()):
            raise InputError(f"The answer to {label} is too long for the LMS. Shorten it. This cost no attempt.")
        found += [Interaction(name, label, one.strip() if label in answers else None) for name, one in own.items()]
    return found


def labels_in(responses: Iterable[str]) -> set[str]:
    """Of the parts that any of these cells is a response to, whole or not."""
    return {found["label"] for text in responses if (found := _RESPONSE.fullmatch(text.strip()))}


def answers_in(responses: Iterable[str]) -> dict[str, str]:
    """By label, for those of these cells that are responses. A drawing that is damaged is not among them."""
    answers, drawn = dict[str, str](), dict[str, dict[str, str]]()
    for found in filter(None, (_RESPONSE.fullmatch(text.strip()) for text in responses)):
        if found["piece"]:
            drawn.setdefault(found["label"], {})[found["piece"]] = found["text"]
        else:
            answers[found["label"]] = found["text"]
    for label, pieces in drawn.items():
        text = "".join(pieces[number] for number in sorted(pieces))
        if (drawing := text and unpacked(text)) is not None:
            answers[label] = drawing
    return answers


def packed(text: str) -> str:
    """Shorter, and in characters that no LMS escapes."""
    return urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def unpacked(text: str) -> str | None:
    """None if it is damaged or cut short."""
    stream = zlib.decompressobj()
    try:
        whole = stream.decompress(urlsafe_b64decode(f"{text}==="), _MOST_UNPACKED).decode()
    except (zlib.error, ValueError):
        return None
    return whole if stream.eof else None
