"""What a marker's grid says of a part or a problem, and what it leaves unsaid."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from generator.edition.records import Edition
from generator.edition.variants import IssuedProblem, problem_number
from generator.rules import Rules
from problem_bank.quantities.reading import in_plain_form

#: A "dash" was not attempted. So was a "blank", unless it is "unfinished": most of its column is empty too.
Kind = Literal["points", "dash", "blank", "unfinished", "absent"]
Gap = Literal["dash", "blank", "unchosen", "awaited"]

#: How the headings of marks.csv end.
OF_A_PROBLEM, OF_A_PART = " total", " marks"

_NUMBER = r"(?:[0-9]{1,6}(?:[.,][0-9]*)?|[.,][0-9]+)(?:e[-+]0?[0-9])?"
_POINTS = re.compile(
    rf"(?P<whole>{_NUMBER})? ?(?P<fraction>[¼½¾])? ?"
    rf"(?:(?:/|(?:out )?of) ?(?P<most>{_NUMBER})|(?P<percent>%)|marks?|points?|pts?)?"
)
_SAMPLE = 200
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
    found = _POINTS.fullmatch("".join(map(_plain_character, text)))
    if not found or not (found["whole"] or found["fraction"]) or text.replace(" ", "") in ("1/2", "1/4", "3/4"):
        return None
    points = _number_in(found["whole"] or "0") + _FRACTIONS.get(found["fraction"], 0)
    return Score("points", points, 100 if found["percent"] else _number_in(found["most"] or "0") or out_of)


@lru_cache(maxsize=1024)
def _plain_character(character: str) -> str:
    return character if character in _FRACTIONS else in_plain_form(character) or character


def _number_in(text: str) -> float:
    return float(text.replace(",", "."))


def points_by_column(edition: Edition) -> dict[str, set[float]]:
    """What each part's label and each problem's number is worth. Shuffled papers may differ in that."""
    found = dict[str, set[float]]()
    for record in (record for variant in edition.variants[:_SAMPLE] for record in variant.problems):
        points = record.points(edition.rules)
        found.setdefault(str(record.number), set()).add(round(sum(points.values()), 6))
        for part in record.parts:
            found.setdefault(part.label, set()).add(round(points[part.name], 6))
    return found


def named_columns(problems: Iterable[IssuedProblem]) -> dict[str, str]:
    """What one paper calls each heading that goes by a problem's id, and so holds whatever the order."""
    found = {}
    for record in problems:
        found[f"{record.id}{OF_A_PROBLEM}"] = str(record.number)
        found |= {f"{record.id} {part.name}{OF_A_PART}": part.label for part in record.parts}
    return found


def as_printed(scores: Mapping[str, Score], named: Mapping[str, str]) -> list[dict[str, Score]]:
    """A row by that paper's numbers and labels. Its cells that went by ids stand apart, as they may contradict it.

    A cell for a problem that the paper lacks matters only if it gives points.
    """
    by_number = {key: score for key, score in scores.items() if " " not in key}
    by_id = {
        named.get(key, key): score
        for key, score in scores.items()
        if key not in by_number and (key in named or score.kind == "points")
    }
    return [row for row in (by_number, by_id) if row]


@dataclass(frozen=True, slots=True)
class ScoreColumns:
    """Those that the markers' sheets have for anyone at a sitting, and for anyone in one student's section."""

    of_class: frozenset[str] = frozenset()
    of_section: frozenset[str] = frozenset()

    def as_printed(self, named: Mapping[str, str]) -> "ScoreColumns":
        return ScoreColumns(
            *(frozenset(named.get(key, key) for key in keys) for keys in (self.of_class, self.of_section))
        )


def gaps(
    problems: Iterable[IssuedProblem],
    rows: Collection[Mapping[str, Score]],
    columns: ScoreColumns,
    rules: Rules,
    answered: Collection[str] = (),
) -> dict[str, Gap]:
    """By label, what to make of each part to which one student's `rows` give no points.

    `answered` are the ids of the problems to which they have typed or scanned answers.
    """
    keys = {
        record.id: {part.label: {part.label, str(problem_number(part.label))} for part in record.parts}
        for record in problems
    }
    kinds = {
        label: {row[key].kind for row in rows for key in own if key in row}
        for parts in keys.values()
        for label, own in parts.items()
    }
    chosen = {*answered, *(name for name, parts in keys.items() if any("points" in kinds[label] for label in parts))}
    found = dict[str, Gap]()
    for name, parts in keys.items():
        group = rules.group_of(name)
        offered = keys.keys() & set(group.problems if group else ())
        is_optional = group is not None and group.count < len(offered)
        # Whoever marks a problem of a choice never sees those who passed it over. But where that would leave a place
        # empty, the sheet of the student's own section may just not have come yet.
        if name in chosen:
            passed_over = frozenset[str]()
        elif group and len(offered & chosen) >= group.count:
            passed_over = columns.of_class
        else:
            is_listed = any(one in chosen or any(kinds[label] for label in keys[one]) for one in offered)
            passed_over = columns.of_section if is_listed else frozenset()
        for label, own in parts.items():
            if "points" in kinds[label]:
                continue
            if "dash" in kinds[label]:
                found[label] = "dash"
            elif is_optional and (kinds[label] - {"absent"} or own & passed_over):
                found[label] = "unchosen"
            else:
                found[label] = "blank" if "blank" in kinds[label] else "awaited"
    return found
