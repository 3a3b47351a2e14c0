"""What a marker's grid says of a part or a problem, and what it leaves unsaid."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from generator.edition.variants import IssuedProblem, problem_number
from generator.rules import Rules
from problem_bank.quantities.reading import in_plain_form

#: A "dash" was not attempted. So was a "blank", unless it is "unfinished": most of its column is empty too.
Kind = Literal["points", "dash", "blank", "unfinished", "absent"]
Gap = Literal["dash", "blank", "unchosen", "awaited"]

_NUMBER = r"(?:[0-9]{1,6}(?:[.,][0-9]*)?|[.,][0-9]+)(?:e[-+]0?[0-9])?"
_POINTS = re.compile(
    rf"(?P<whole>{_NUMBER})? ?(?P<fraction>[¼½¾])? ?"
    rf"(?:(?:/|(?:out )?of) ?(?P<most>{_NUMBER})|(?P<percent>%)|marks?|points?|pts?)?"
)
_FRACTIONS = {"¼": 0.25, "½": 0.5, "¾": 0.75}
_DASH = re.compile(r"[-–—−_x×]+|n[./]?a\.?|not (attempted|answered)|no answer|skip(ped)?|blank")
_ABSENT = re.compile(r"\(?(a|ab|abs|absent|dns)\.?\)?")


@dataclass(frozen=True, slots=True)
class Score:
    kind: Kind
    points: float = 0
    #: What the sheet says that they are out of, if it does.
    out_of: float = 0


def read_score(text: str, out_of: float = 0) -> Score | None:
    """None if it is no score. 1/2 is none, as it could be half a point or one of two."""
    text = " ".join(text.casefold().split())
    if not text:
        return Score("blank")
    if _DASH.fullmatch(text) or _ABSENT.fullmatch(text):
        return Score("dash" if _DASH.fullmatch(text) else "absent")
    found = _POINTS.fullmatch("".join(one if one in _FRACTIONS else in_plain_form(one) or one for one in text))
    if not found or not (found["whole"] or found["fraction"]) or text.replace(" ", "") in ("1/2", "1/4", "3/4"):
        return None
    points = _number_in(found["whole"] or "0") + _FRACTIONS.get(found["fraction"], 0)
    return Score("points", points, 100 if found["percent"] else _number_in(found["most"] or "0") or out_of)


def _number_in(text: str) -> float:
    return float(text.replace(",", "."))


def gaps(
    problems: Iterable[IssuedProblem], rows: Collection[Mapping[str, Score]], columns: Collection[str], rules: Rules
) -> dict[str, Gap]:
    """By label, what to make of each part to which one student's `rows` give no points.

    `columns` are those of all the sheets. Whoever marks a problem of a choice never sees those who passed it over.
    """
    problems, found = list(problems), dict[str, Gap]()
    for record in problems:
        group = rules.group_of(record.id)
        is_optional = group and group.count < sum(one.id in group.problems for one in problems)
        for label in (part.label for part in record.parts):
            keys = label, str(problem_number(label))
            kinds = {row[key].kind for row in rows for key in keys if key in row}
            if "points" in kinds:
                continue
            if "dash" in kinds:
                found[label] = "dash"
            elif is_optional and any(key in columns for key in keys):
                found[label] = "unchosen"
            else:
                found[label] = "blank" if "blank" in kinds else "awaited"
    return found
