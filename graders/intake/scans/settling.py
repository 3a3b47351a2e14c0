"""Which of a problem's scanned answers may be marked with no person looking. It is worked out at each marking."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from generator.edition.variants import IssuedProblem
from graders.intake.handwriting.settling import Readings, is_settled
from graders.marking import Handed, PartMark, Ruling, Scanned, Verdict
from graders.marking.follow_through import Replays
from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import Step

Answers = Mapping[str, Sequence[Handed]]
#: Marks one problem.
MarkProblem = Callable[[Answers, Mapping[str, Ruling]], list[PartMark]]

# A later answer is not marked wrong until so much of an unsettled earlier one's probability has been tried on it.
_MOST_TRIED, _ENOUGH_TRIED = 4, 0.9
# Far enough each way to change which of several values is the least.
_UPSETS = (1.1, 0.1, 10, -1)
_BY_HAND = "This part is marked by hand. Give it a score."
_WHY = {
    "crossed_out": "Something here is crossed out.",
    "two_numbers": "There is more than one answer here.",
    "illegible": "This could not be read.",
    "faint": "This is too faint to read.",
    "outside_box": "There is writing outside the box.",
    "no_box": "This box could not be found with certainty, so look at the page itself.",
    "": "The handwriting could not be read with confidence.",
}


@dataclass(frozen=True, slots=True)
class Settled:
    """What the reader alone makes of a box, whatever a person has since said of it."""

    crop: str
    readings: Readings | None
    verdict: Verdict = "review"
    #: The verdict on a person's reading of it, apart from any score that they gave.
    as_read: Verdict = "review"


def mark_scanned(
    issued: IssuedProblem, problem: Problem | None, answers: Answers, rulings: Mapping[str, Ruling], mark: MarkProblem
) -> tuple[list[PartMark], dict[str, Settled]]:
    """Boxes are settled in the order in which they are worked out."""
    names, steps = (
        {answer.label: answer.name for answer in issued.answers},
        list(problem.solution.steps if problem else ()),
    )
    labels = sorted(names, key=lambda label: steps.index(names[label]) if names[label] in steps else len(steps))
    boxes = {
        label: (handed[0], handed[0].readings)
        for label in labels
        if len(handed := answers.get(label, ())) == 1 and isinstance(handed[0], Scanned) and handed[0].readings
    }
    texts: dict[str, str | None] = {label: None if said.doubt else said.best for label, (_, said) in boxes.items()}

    @cache
    def marked(chosen: tuple[str | None, ...], ruled: frozenset[str]) -> dict[str, PartMark]:
        cells = {
            label: [replace(box, is_sure=False) if text is None else replace(box, text=text, is_sure=True)]
            for (label, (box, _)), text in zip(boxes.items(), chosen, strict=True)
        }
        return {part.label: part for part in mark({**answers, **cells}, {label: rulings[label] for label in ruled})}

    def verdict(label: str, changes: Mapping[str, str]) -> Verdict:
        return marked(tuple((texts | dict(changes)).values()), frozenset(rulings) - {label})[label].verdict

    def verdict_if(label: str, text: str) -> Verdict:
        return verdict(label, {label: text})

    def may_follow(label: str, earlier: str, unsure: Readings) -> bool:
        tried = unsure.ranked[:_MOST_TRIED]
        if not unsure.doubt and sum(one.probability for one in tried) >= _ENOUGH_TRIED:
            return any(verdict(label, {earlier: one.text}) != "wrong" for one in tried)
        return problem is None or _rests_on(problem, names[label], names[earlier])

    settled: dict[str, Settled] = {}
    unread: dict[str, Readings] = {}
    for label, (box, said) in boxes.items():
        is_sure = is_settled(said, partial(verdict_if, label))
        found = verdict(label, {}) if is_sure else "review"
        if found == "wrong" and any(may_follow(label, *earlier) for earlier in unread.items()):
            found = "review"
        settled[label] = Settled(box.crop, said, found)
        if label in rulings and rulings[label].reading:
            settled[label] = replace(settled[label], as_read=verdict_if(label, rulings[label].reading))
        if found == "review":
            texts[label] = None
            if not (label in rulings and (rulings[label].reading or rulings[label].share is not None)):
                unread[label] = said
    parts = marked(tuple(texts.values()), frozenset(rulings))
    for label, (_, said) in boxes.items():
        if parts[label].reason == "unsure_reading":
            parts[label].message = f"{_WHY[said.doubt]} Give the right reading, or 'blank'."
    for part in parts.values():
        part.message = _BY_HAND if part.reason == "by_hand" else part.message
    return list(parts.values()), settled


def _rests_on(problem: Problem, name: str, earlier: str) -> bool:
    """Whether another answer to the earlier part could change this one's, by any route."""
    if not isinstance(step := problem.parts[earlier].step, Step):
        return True
    replays = Replays(problem)
    usual = [value for value, _ in replays.outcomes(name, {})]
    upsets = ({earlier: (step.value or problem.scale_of(step)) * factor} for factor in _UPSETS)
    return any([value for value, _ in replays.outcomes(name, values)] != usual for values in upsets)
