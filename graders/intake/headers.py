"""Which part a column's header, or a row's label, stands for."""

import re
from collections.abc import Mapping

from problem_bank.quantities.reading import in_plain_form

#: The label of each part, and whether it has an answer box.
Labels = Mapping[str, bool]

_LABEL = re.compile(
    r"""(?:\d{4,}:\s*)?                                     # Canvas puts a question's id first
    (?:(?:your\s+)?(?:answer|ans)(?:\s+(?:to|for))?[\s._:-]*)?
    (?:(?:qn?|question|p|prob|problem|part|exercise|task)[\s._:-]*)?
    [(#]?0?(?P<number>\d{1,3})
    (?:[\s.,:_-]*(?:part\s*)?\(?(?P<letters>[a-z]{1,2})(?![^\W_])\)?)?
    (?![^\W_]|\.\d)(?P<rest>.*)""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_ABOUT_THE_ANSWER = re.compile(r"\W*(marks?|scores?|points?|comments?|feedback|notes?|verdict)\W*$", re.IGNORECASE)
_UNIT_COLUMN = re.compile(r"\W*units?\W*$", re.IGNORECASE)
_NO_SCORES = re.compile(
    r"\b(comments?|feedback|notes?|remarks?|verdict|units?|answers?|ans|responses?)\b", re.IGNORECASE
)
_OUT_OF = re.compile(
    r"(?:[/(\[]|\bof|\bmax\w*)[\s.:=]*(\d+(?:[.,]\d+)?)(?![^\W_]|\s*%)|\b(\d+(?:[.,]\d+)?)\s*(?:marks?|points?|pts?|m)\b",
    re.IGNORECASE,
)
_BEFORE_A_SCORE = re.compile(r"^\W*(marks?|scores?|points?)(\s+(for|in|of))?[\s._:-]*", re.IGNORECASE)


def _score_heading(header: str) -> re.Match[str] | None:
    plain = _BEFORE_A_SCORE.sub("", in_plain_form(header).replace("_", " "))
    return None if _NO_SCORES.search(plain) else _LABEL.match(re.sub(r"(?i)(?<!out) of ", " /", plain))


def looks_like_a_score_column(header: str) -> bool:
    return _score_heading(header) is not None


def score_column(header: str, labels: Labels) -> tuple[str, float] | None:
    """("1", 10) for "Q1 (10 marks)", and ("1a", 0) for "1a", which does not say what it is out of."""
    if (found := _score_heading(header)) is None:
        return None
    key = f"{int(found['number'])}{(found['letters'] or '').lower()}"
    most = _OUT_OF.search(found["rest"])
    is_known = key in labels or (key.isdigit() and f"{key}a" in labels)
    return (key, float((most[1] or most[2]).replace(",", ".")) if most else 0) if is_known else None


def _parsed(header: str, labels: Labels) -> tuple[str, str] | None:
    found = _LABEL.match(in_plain_form(header))
    if found is None:
        return None
    label = f"{found['number']}{(found['letters'] or 'a').lower()}"
    # A bare number will do for a problem that has only one box.
    is_clear = found["letters"] or not labels.get(f"{found['number']}b")
    return (label, found["rest"].replace("_", " ")) if label in labels and is_clear else None


def label_in(header: str, labels: Labels) -> str | None:
    """1a for "1a", "Q1 (a)" or "1a Reaction at A (kN)"."""
    parsed = _parsed(header, labels)
    return parsed[0] if parsed and not (_ABOUT_THE_ANSWER.match(parsed[1]) or _UNIT_COLUMN.match(parsed[1])) else None


def label_of_unit_column(header: str, labels: Labels) -> str | None:
    """1a for "1a unit"."""
    parsed = _parsed(header, labels)
    return parsed[0] if parsed and _UNIT_COLUMN.match(parsed[1]) else None


def heading_in(header: str, labels: Labels) -> str:
    """The header with its label in plain form, so that the (m) of "1(m)" cannot pass for a unit."""
    parsed = _parsed(header, labels)
    return "".join(parsed or ())
