"""Changing how an edition is marked, and seeing who moves."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from generator.edition.records import Edition
from generator.edition.sittings import counting_of
from generator.edition.variants import OPTIONAL_KEYS
from generator.rules import PartRules, ProblemRules
from graders.marking.totals import tidy
from graders.marks import StudentMark

if TYPE_CHECKING:
    from generator.assignment.loading import Assignment


@dataclass(frozen=True)
class Move:
    id: str
    before: float
    after: float
    change: float


def with_new_rules(edition: Edition, assignment: "Assignment", notify: Callable[[str], None]) -> Edition:
    """The points, tolerances, dropped parts and credits of this assignment, and its own templates as they are now."""
    assignment = assignment.as_issued(edition)
    for problem in assignment.problems.values():
        issued = edition.definitions.get(problem.id)
        if issued is None or issued["template"] != problem.recipe.template.id:
            known = ", ".join(edition.definitions)
            raise assignment.source.error(problem.place, f"'{problem.id}' was not issued. The edition has: {known}.")
    problems: dict[str, ProblemRules] = {}
    for problem_id, issued in edition.definitions.items():
        if problem_id not in assignment.problems:
            raise assignment.source.error(
                ("problems",),
                f"'{problem_id}' was issued, but is not here. To drop it, keep it and add 'dropped: true'.",
            )
        problem, rules = assignment.problems[problem_id], assignment.rules.problems[problem_id]
        now = problem.definition()
        if added := [name for name in now["parts"] if name not in issued["parts"]]:
            raise assignment.source.error(
                problem.place, f"the part '{added[0]}' was not issued, so it cannot be marked."
            )
        removed = {name: PartRules(0, dropped=True) for name in issued["parts"] if name not in now["parts"]}
        problems[problem_id] = replace(rules, parts=rules.parts | removed)
        if removed:
            notify(f"In '{problem_id}', what is no longer listed is dropped: {', '.join(removed)}.")
        if any(now[key] != issued[key] for key in ("options", "givens")):
            notify(f"In '{problem_id}', the givens or options have changed. The papers are marked as they were issued.")
        if changed := [key for key in OPTIONAL_KEYS if now.get(key) != issued.get(key)]:
            notify(f"In '{problem_id}', the change of {' and '.join(changed)} is ignored. The papers stay as issued.")
    templates = edition.templates | assignment.own_templates
    countings = {name: counting_of(assignment, edition, name) for name in edition.sittings}
    ruled = replace(assignment.rules, problems=problems, sittings=countings)
    return replace(edition, rules=ruled.shared_as(edition.rules), templates=templates)


def moves(before: Mapping[str, float], marks: Sequence[StudentMark]) -> list[Move]:
    """The largest first."""
    found = [
        Move(marked.student.id, earlier, score, tidy(score - earlier))
        for marked in marks
        if (earlier := before.get(marked.student.id)) is not None and (score := marked.score) is not None
    ]
    return sorted((move for move in found if abs(move.change) > 1e-4), key=lambda move: -abs(move.change))
