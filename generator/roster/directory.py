"""Find the student that a row of a submission or a gradebook belongs to."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from generator.roster.student import Student, name_words, tidy_identifier

_DIGITS = re.compile(r"([0-9]+)(\.00)?")


@dataclass(frozen=True)
class Match:
    """`student` is set when the status is "found"; otherwise `reason` says why not, as a clause."""

    status: Literal["found", "unknown", "ambiguous", "conflicting"]
    student: Student | None = None
    reason: str = ""


class Directory:
    """Students by any identifier that the roster had, and by name."""

    def __init__(self, students: Iterable[Student]) -> None:
        self._by_identifier: dict[str, set[Student]] = defaultdict(set)
        self._by_name: dict[tuple[str, ...], set[Student]] = defaultdict(set)
        for student in students:
            for identifier in (student.id, *student.aliases, student.email):
                if key := _loose(tidy_identifier(identifier)):
                    self._by_identifier[key].add(student)
            if words := name_words(student.name):
                self._by_name[words].add(student)

    def find(self, identifiers: Sequence[str], name: str = "") -> Match:
        """The one student whom the identifiers point to. A name counts only where there is no identifier to compare."""
        given = [text for text in map(tidy_identifier, identifiers) if text]
        namesakes = self._by_name.get(name_words(name), set())
        if not given:
            return self._find_by_name(name.strip(), namesakes)
        known = {text: self._by_identifier[_loose(text)] for text in given if _loose(text) in self._by_identifier}
        if not known:
            # A roster of names alone has no identifier that could have matched.
            if len(namesakes) == 1 and all(student.id == student.name and not student.aliases for student in namesakes):
                return Match("found", next(iter(namesakes)))
            return Match("unknown", reason=f"{_quoted(given)} is not on the roster")
        candidates = set.intersection(*known.values())
        if not candidates:
            owners = " but ".join(f"'{text}' is {_listed(students)}" for text, students in known.items())
            return Match("conflicting", reason=owners)
        if len(candidates) == 1:
            return Match("found", next(iter(candidates)))
        exact = [student for student in candidates if student.id in given] or [
            student for student in candidates if not set(student.aliases).isdisjoint(given)
        ]
        if len(exact) == 1 and (exact[0] in namesakes or not namesakes & candidates):
            return Match("found", exact[0])
        return Match("ambiguous", reason=f"{_quoted(known)} could be {_listed(candidates)}")

    def _find_by_name(self, name: str, namesakes: set[Student]) -> Match:
        if not name:
            return Match("unknown", reason="there is no identifier or name")
        # A column headed "Student" may hold logins, which look like names.
        candidates = namesakes or self._by_identifier.get(_loose(name), set())
        if not candidates:
            return Match("unknown", reason=f"'{name}' is not on the roster")
        if len(candidates) > 1:
            return Match("ambiguous", reason=f"'{name}' could be {_listed(candidates)}")
        return Match("found", next(iter(candidates)))


def _loose(identifier: str) -> str:
    """What is left of an identifier after a keyboard and a spreadsheet have done their worst."""
    if digits := _DIGITS.fullmatch(identifier):
        return digits[1].lstrip("0") or "0"
    return identifier.casefold()


def _quoted(identifiers: Iterable[str]) -> str:
    return " or ".join(f"'{text}'" for text in identifiers)


def _listed(students: set[Student]) -> str:
    if len(students) > 4:
        return f"any of {len(students)} students"
    return " or ".join(sorted(f"{student.name} ({student.id})" if student.name else student.id for student in students))
