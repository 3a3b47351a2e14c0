"""What is taken as an attempt, and which attempt counts. The server and a SCORM package both go by these rules."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence

from generator.edition.variants import IssuedProblem
from generator.rules import Rules
from graders.diagrams import half_drawn
from graders.marking import PartMark
from graders.marking.totals import most_possible
from problem_bank.errors import InputError
from problem_bank.kit.problem import Problem

Marks = Sequence[PartMark]


class NotTaken(InputError):
    """The answers were not stored, and cost no attempt. `queries` says what is unclear, by label."""

    def __init__(self, status: int, reason: str, queries: Mapping[str, str] | None = None) -> None:
        super().__init__(reason)
        self.status, self.reason, self.queries = status, reason, queries or {}


def why_spent(used: int, allowed: int | None, *, has_seen_solution: bool) -> str:
    """Why the student's own doing has closed a problem; nothing if it has not. None `allowed` is no limit."""
    if has_seen_solution:
        return "You have seen the solution."
    return "You have used all your attempts." if allowed and used >= allowed else ""


def require_open(why_closed: str) -> None:
    if why_closed:
        raise NotTaken(409, f"{why_closed} These answers were not accepted.")


def gaps_in_drawings(
    record: IssuedProblem, problem: Callable[[], Problem], answers: Mapping[str, str], rules: Rules
) -> list[str]:
    """What is only half drawn, or cannot be read. It raises if one is no drawing at all."""
    return [
        gap
        for part in record.hand_marked
        if part.kind == "diagrams" and answers.get(part.label)
        for gap in half_drawn(problem(), answers[part.label], part.drawing, rules)
    ]


def require_whole(gaps: Sequence[str]) -> None:
    if gaps:
        raise NotTaken(422, f"Nothing was handed in. {' '.join(gaps)} Zero is a value too. This cost no attempt.")


def require_clear(record: IssuedProblem, marks: Marks) -> None:
    """A written part always waits for a person, so only the other answers can be unclear."""
    if not any(part.typed and part.verdict != "blank" for part in marks):
        raise NotTaken(422, "Answer at least one part. This cost no attempt.")
    if queries := {part.label: part.message for part in marks[: len(record.answers)] if part.verdict == "review"}:
        raise NotTaken(422, "Nothing was handed in, as an answer is unclear. This cost no attempt.", queries)


def wrong_choices(record: IssuedProblem, marks: Marks) -> list[PartMark]:
    choices = {part.name for part in record.answers if part.kind == "choice"}
    return [part for part in marks if part.name in choices and part.verdict == "wrong"]


def guessed_out(guessed: Iterable[str], limit: int | None) -> set[str]:
    """The parts that can earn no more. `guessed` names a part once for each different wrong choice at it."""
    return {part for part, count in Counter(guessed).items() if limit and count >= limit}


def counts_instead(repeats: str, later: Marks, earlier: Marks) -> bool:
    """Whether a later attempt takes the place of the one that has counted so far."""
    if repeats != "best":
        return repeats == "last"
    # A person's mark never makes a draft count in place of its revision, nor loses a tie to an answer without one.
    given = {part.name: part for part in later if part.is_given_by_hand}
    as_revised = [given.get(part.name, part) if part.awaits_review else part for part in earlier]
    is_marked = any(part.is_given_by_hand for part in earlier)
    return (most_possible(later), bool(given)) >= (most_possible(as_revised), is_marked)
