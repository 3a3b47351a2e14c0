"""A student's work in the 4,096 characters that SCORM 1.2 keeps for it. What was once stored must always be read."""

import json
from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from typing import Any

from generator.lms.interactions import packed, unpacked

MOST_CHARACTERS = 4096
#: The text of each part in order, or nothing at all.
Answers = tuple[str, ...]


@dataclass(frozen=True)
class ProblemWork:
    """Its fields are stored by position, so a new one goes last."""

    attempts: int = 0
    #: Those of the attempt that counts, those of the latest, and what has been typed since.
    counted: Answers = ()
    latest: Answers = ()
    draft: Answers = ()
    #: The name that the tab which last wrote the boxes gave itself.
    tab: str = ""
    #: Each different wrong choice at a multiple-choice part, after the part's label and a space.
    guesses: tuple[str, ...] = ()
    has_seen_solution: bool = False

    @property
    def boxes(self) -> Answers:
        return self.draft or self.latest


@dataclass(frozen=True)
class SavedWork:
    #: Of its variant.
    code: str
    #: By the problem's position.
    problems: Sequence[ProblemWork]
    #: In milliseconds since 1970.
    changed_at: int = 0
    is_finished: bool = False

    def with_problem(self, index: int, problem: ProblemWork) -> "SavedWork":
        return replace(self, problems=(*self.problems[:index], problem, *self.problems[index + 1 :]))

    def to_text(self) -> str:
        """The code comes first and as it is, since the page needs it before Python has started."""
        rows = [astuple(problem) for problem in self.problems]
        stored = json.dumps([self.changed_at, self.is_finished, rows], ensure_ascii=False, separators=(",", ":"))
        return f"{self.code}:{packed(stored)}"

    @classmethod
    def from_text(cls, text: str) -> "SavedWork | None":
        """None if it is damaged, or was not written by a package of ours."""
        code, _, rest = text.strip().partition(":")
        if (stored := unpacked(rest)) is None:
            return None
        changed_at, is_finished, rows = json.loads(stored)
        return cls(code, tuple(ProblemWork(*map(_frozen, row)) for row in rows), changed_at, is_finished)

    @property
    def fits(self) -> bool:
        return len(self.to_text()) <= MOST_CHARACTERS

    def with_only_what_counts(self) -> "SavedWork":
        """Every problem gives up its draft, and the answers of an attempt that does not count."""
        return replace(self, problems=[replace(one, latest=one.counted, draft=(), tab="") for one in self.problems])


def _frozen(stored: Any) -> Any:
    return tuple(stored) if isinstance(stored, list) else stored
