"""An assignment as a course has it: the keys of its YAML, whether they came from a file or from a form."""

import json
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from generator.assignment.loading import Assignment
from generator.assignment.online import UNLIMITED, Schedule, schedule_of
from generator.assignment.problems import SetProblem
from generator.assignment.schema import AssignmentFile, validated
from generator.rules import Rules
from graders.diagrams import task_of
from problem_bank.catalogue import Catalogue
from problem_bank.yaml_text.source import KeyPath, LocatedError, Source

# With the seed, a draw here could repeat one on paper. The others share papers out, or name one class's students.
_FOR_ONE_SITTING = ("seed", "versions", "versions_by_section", "spares", "make_up", "large_print")


class _Unwritten(Source):
    """It has no lines for an error to name."""

    def error(self, place: KeyPath, message: str) -> LocatedError:
        if len(place) > 1 and place[0] == "problems":
            return LocatedError(f"Problem {int(place[1]) + 1}: {message}")
        return LocatedError(message[:1].upper() + message[1:])


@dataclass(frozen=True)
class Homework:
    """But for the catalogue and the last two, these are the columns of its row."""

    catalogue: Catalogue
    course_id: str
    name: str
    #: As `content_of` gives it.
    content: str
    proposed: str = ""
    file_name: str = ""
    file_content: str = ""
    regrades: int = 0
    is_removed: bool = False
    keeps_old_defaults: bool = False
    #: Whether the folder still has that file, with an `online` block, for this course.
    has_file: bool = False
    #: What is wrong with the file. Meanwhile its last sound content is used.
    fault: str = ""

    def saying(self, content: str) -> "Homework":
        return replace(self, content=content, proposed="")

    @property
    def wanted(self) -> "Homework":
        """With any change that is held back."""
        return self.saying(self.proposed or self.content)

    @property
    def data(self) -> dict[str, Any]:
        data: dict[str, Any] = json.loads(self.content)
        return data

    @property
    def pinned_data(self) -> dict[str, Any]:
        """With every listed problem's id written out, so that moving or removing one never renames another."""

        def pinned(entry: Any, problem: SetProblem) -> dict[str, Any]:
            return ({"template": entry} if isinstance(entry, str) else entry) | {"id": problem.id}

        data = self.data
        for index, (entry, slot) in enumerate(zip(self.file.problems, self.assignment.slots, strict=True)):
            if entry.template or entry.question:
                data["problems"][index] = pinned(data["problems"][index], slot.problems[0])
            elif entry.pool:
                data["problems"][index]["from"] = list(map(pinned, data["problems"][index]["from"], slot.problems))
        return data

    @property
    def file(self) -> AssignmentFile:
        return _read(self.content, self.keeps_old_defaults)[0]

    @property
    def title(self) -> str:
        return self.file.title

    @property
    def schedule(self) -> Schedule | None:
        return _read(self.content, self.keeps_old_defaults)[1]

    @property
    def has_lost_its_file(self) -> bool:
        return bool(self.file_content) and not self.has_file

    @property
    def is_in_use(self) -> bool:
        return not (self.is_removed or self.has_lost_its_file)

    @property
    def is_offered(self) -> bool:
        """On the students' own pages."""
        return bool(self.file.online and self.file.online.offered) and self.is_in_use

    @property
    def assignment(self) -> Assignment:
        return _settled(self.content, self.keeps_old_defaults, self.catalogue)

    @property
    def rules(self) -> Rules:
        """The same for every edition of it, down to how points are shared among parts."""
        return self.assignment.rules if self.keeps_old_defaults else self.assignment.rules.shared_as(None)

    @property
    def points(self) -> float:
        """Of a typical paper: a dropped part can leave the problems of a pool worth different amounts."""
        rules = self.rules.problems
        picked = (problem for slot in self.assignment.slots for problem in slot.problems[: slot.pick])
        return self.rules.most({one.id: sum(rules[one.id].points_of(one.part_names).values()) for one in picked})


def content_of(data: dict[str, Any]) -> str:
    return json.dumps({key: value for key, value in data.items() if key not in _FOR_ONE_SITTING})


def checked(source: Source, catalogue: Catalogue) -> Assignment:
    assignment = Assignment(source, catalogue)
    for problem in assignment.problems.values():
        if any(part.drawing and not task_of(problem.sample, part.drawing) for part in problem.entry.hand_marked):
            raise source.error((*problem.place, "hand_marked"), "this template has no beam to draw diagrams for.")
    return assignment


def _source(content: str, keeps_old_defaults: bool) -> Source:
    data = json.loads(content)
    online = data.get("online") or {}
    if keeps_old_defaults and "online" in data:
        online = data["online"] = {"choice_attempts": UNLIMITED} | online
    # Without verdicts, keeping the best would let a student hand in every guess.
    is_last = keeps_old_defaults or online.get("verdicts") == "at_end"
    data["repeats"] = data.get("repeats") or ("last" if is_last else "best")
    return _Unwritten("The assignment", content, data)


@lru_cache(256)
def _read(content: str, keeps_old_defaults: bool) -> tuple[AssignmentFile, Schedule | None]:
    source = _source(content, keeps_old_defaults)
    file = validated(source)
    return file, schedule_of(file.online, source) if file.online else None


@lru_cache(64)
def _settled(content: str, keeps_old_defaults: bool, catalogue: Catalogue) -> Assignment:
    return checked(_source(content, keeps_old_defaults), catalogue)
