"""What to do next, and which problems make a sheet or a mock exam. docs/practice-reference.md outlines the rules."""

from collections.abc import Sequence
from itertools import cycle, islice
from random import Random
from typing import Literal, NamedTuple

from loadcase.web.practice.progress import PracticeProgress, PracticeResult
from loadcase.web.practice.topics import Skill, by_topic

_FAILED = 0.5
_GOOD_SCORES_TO_STEP_UP = 2


class Suggestion(NamedTuple):
    skill: Skill
    why: Literal["easier", "again", "harder", "next_topic", ""] = ""


def suggested(
    progress: PracticeProgress, among: Sequence[Skill], chance: Random, *, is_mixed: bool = False
) -> Suggestion:
    """The next skill, which is in the topic of the last one until that topic is done.

    Args:
        progress: The learner's.
        among: What may be chosen, in the order of a course.
        chance: Chooses among equals.
        is_mixed: Whether they chose these to practise together. A good score then leads to any of them.

    Example:
        `suggested(visit.progress, visit.skills_in([]), Random()).skill`
    """
    by_id, topics = {each.id: each for each in among}, by_topic(among)
    recent = [result for result in progress.results if result.skill in by_id]
    if not recent:
        return Suggestion(_nearest(among if is_mixed else topics[among[0].topic], 0, chance))
    last = by_id[recent[0].skill]
    if not recent[0].is_good:
        easier = [each for each in topics[last.topic] if each.level < last.level]
        if easier and recent[0].score < _FAILED:
            unmastered = [each for each in easier if progress.standing(each).status != "mastered"]
            return Suggestion(_nearest(unmastered or easier, last.level, chance), "easier")
        return Suggestion(last, "again")
    if not is_mixed:
        names = list(topics)
        for topic in islice(cycle(names), start := names.index(last.topic), start + len(names)):
            level = _level_earned(last, recent[:_GOOD_SCORES_TO_STEP_UP], by_id) if topic == last.topic else 0
            if found := _unlearnt(progress, topics[topic], level, chance):
                is_harder = found.level > last.level and not progress.standing(found).tried
                return Suggestion(found, "next_topic" if topic != last.topic else "harder" if is_harder else "")
    return Suggestion(progress.next_among(among, chance))


def _level_earned(last: Skill, latest: Sequence[PracticeResult], by_id: dict[str, Skill]) -> int:
    at_this_level = [
        result
        for result in latest
        if result.is_good and (by_id[result.skill].topic, by_id[result.skill].level) == (last.topic, last.level)
    ]
    return last.level + (len(at_this_level) == _GOOD_SCORES_TO_STEP_UP)


def _unlearnt(progress: PracticeProgress, topic: Sequence[Skill], level: int, chance: Random) -> Skill | None:
    """The easiest that needs work, or else a new one, or else one that is due."""
    for status, wanted in (("weak", 0), ("new", level), ("due", level)):
        if found := [each for each in topic if progress.standing(each).status == status]:
            return _nearest(found, wanted, chance)
    return None


def _nearest(skills: Sequence[Skill], level: int, chance: Random) -> Skill:
    least = min(abs(each.level - level) for each in skills)
    return chance.choice([each for each in skills if abs(each.level - level) == least])


def in_place_of(passed: Skill, among: Sequence[Skill], chance: Random) -> Skill:
    """For a problem that was left untried: another of its topic that is no harder, if there is one."""
    others = [each for each in among if each != passed]
    in_its_topic = [each for each in others if each.topic == passed.topic]
    return chance.choice(
        [each for each in in_its_topic if each.level <= passed.level] or in_its_topic or others or among
    )


def spread_over(groups: Sequence[Sequence[Skill]], count: int, chance: Random) -> list[Skill]:
    """One from each group in turn, in the order of the groups. A group repeats none until it has used them all."""
    turns = list(islice(cycle(chance.sample(range(len(groups)), len(groups))), count))
    return [
        skill
        for index, group in enumerate(groups)
        for skill in sorted(islice(cycle(chance.sample(group, len(group))), turns.count(index)), key=group.index)
    ]
