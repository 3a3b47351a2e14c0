from collections import Counter
from random import Random

import pytest

from loadcase.web.practice.host import PracticeEntry
from loadcase.web.practice.progress import PracticeProgress
from loadcase.web.practice.topics import skills_in
from loadcase.web.practice_server.bank import skills

NOW = 2e9


def results(skill, scores, days_ago=0):
    return {
        f"{skill.id}/si/{seed}": PracticeEntry({"slips": {}}, score, NOW - days_ago * 86400)
        for seed, score in enumerate(scores)
    }


@pytest.mark.parametrize(
    ("latest_first", "days_ago", "mastery", "status"),
    [
        ([], 0, 0, "new"),
        ([0.75], 0, 0.25, "weak"),
        ([1], 0.9, 1 / 3, "learning"),
        ([1], 1, 1 / 3, "due"),
        ([1, 1, 0.5], 2.9, 2.5 / 3, "mastered"),
        ([1, 1, 0.5], 3, 2.5 / 3, "due"),
        ([0.8, 0.8, 0.8, 0], 9, 0.8, "mastered"),
        ([1, 1, 1, 1], 10, 1, "due"),
        ([0, 1, 1, 1], 0, 2 / 3, "weak"),
    ],
)
def test_standing(latest_first, days_ago, mastery, status):
    skill = skills_in(skills(), ["torsion"])[0]
    standing = PracticeProgress(results(skill, latest_first, days_ago), NOW).standing(skill)
    assert (standing.mastery, standing.status) == (pytest.approx(mastery), status)


def test_the_next_problem_favours_what_is_weak_or_due():
    among = skills_in(skills(), ["torsion"])
    just_done, weak, due, mastered = among[:4]
    history = results(just_done, [0]) | results(weak, [0.5]) | results(mastered, [1] * 3) | results(due, [1], 2)
    progress, chance = PracticeProgress(history, NOW), Random(1)
    picks = Counter(progress.next_among(among, chance) for _ in range(900))
    assert (picks[weak], picks[due]) == pytest.approx((400, 300), abs=45)
    assert picks[just_done] == picks[mastered] == 0


def test_a_set_of_one_mastered_skill_still_gives_a_problem():
    [only] = among = skills_in(skills(), ["torsional-stiffness"])
    assert PracticeProgress(results(only, [1] * 3), NOW).next_among(among, Random(1)) == only
