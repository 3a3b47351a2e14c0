from collections import Counter
from random import Random

import pytest

from loadcase.web.practice.host import PracticeEntry
from loadcase.web.practice.planning import in_place_of, spread_over, suggested
from loadcase.web.practice.progress import PracticeProgress
from loadcase.web.practice.topics import Skill

# An id is a topic's letter, a level, and a letter to tell equals apart.
COURSE = {
    name: Skill(name, name, name, name[0], name[0], int(name[1]))
    for name in ("a0x", "a1x", "t0x", "t0y", "t0z", "t1x", "t1y", "t2x", "z0x", "z1x")
}
AMONG = list(COURSE.values())


def after(*history, among=AMONG, **how):
    """Everything that can be suggested after these pairs of a skill and a score."""
    entries = {f"{name}/si/{at}": PracticeEntry({"slips": {}}, score, at) for at, (name, score) in enumerate(history)}
    found = [suggested(PracticeProgress(entries, 100), among, Random(seed), **how) for seed in range(60)]
    return {each.skill.id for each in found}, {each.why for each in found}


@pytest.mark.parametrize(
    ("history", "skills", "why"),
    [
        ([], {"a0x"}, ""),
        ([("t2x", 0)], {"t1x", "t1y"}, "easier"),
        ([("t2x", 0), ("t1x", 0.25)], {"t0x", "t0y", "t0z"}, "easier"),
        ([("t0x", 0)], {"t0x"}, "again"),
        ([("t1x", 0.75)], {"t1x"}, "again"),
        ([("t1x", 0), ("t0x", 1)], {"t1x"}, ""),
        ([("a1x", 0), ("t0x", 1)], {"t0y", "t0z"}, ""),
        ([("t0x", 1), ("t0y", 1)], {"t1x", "t1y"}, "harder"),
        ([("a0x", 1), ("a1x", 1)], {"t0x", "t0y", "t0z"}, "next_topic"),
        ([("z0x", 1), ("z1x", 1)], {"a0x"}, "next_topic"),
        ([("withdrawn", 0)], {"a0x"}, ""),
    ],
)
def test_the_next_problem(history, skills, why):
    assert after(*history) == (skills, {why})


def test_a_mixed_set_moves_among_its_topics_but_not_after_a_failure():
    assert {name[0] for name in after(("t1x", 1), is_mixed=True)[0]} == {"a", "t", "z"}
    assert {name[0] for name in after(("t1x", 0), is_mixed=True)[0]} == {"t"}


def test_a_student_who_gets_everything_right_meets_every_skill_once_before_any_again():
    entries, chance = {}, Random(1)
    for at in range(len(AMONG) + 1):
        entries[f"{suggested(PracticeProgress(entries, 100), AMONG, chance).skill.id}/si/{at}"] = PracticeEntry(
            {"slips": {}}, 1, at
        )
    assert sorted(name[:3] for name in list(entries)[:-1]) == sorted(COURSE)


def test_a_problem_that_is_passed_over_gives_way_to_another_of_its_topic():
    found = {in_place_of(COURSE["t1x"], AMONG, Random(seed)).id for seed in range(60)}
    assert found == {"t0x", "t0y", "t0z", "t1y"}
    assert in_place_of(COURSE["t1x"], [COURSE["t1x"]], Random(1)).id == "t1x"


@pytest.mark.parametrize("count", [3, 5, 10])
def test_problems_are_shared_evenly_among_topics_of_any_size(count):
    groups = [AMONG[:1], AMONG[2:8], AMONG[8:]]
    for seed in range(50):
        picked = spread_over(groups, count, Random(seed))
        shares = Counter(each.topic for each in picked)
        assert list(shares) == ["a", "t", "z"] and set(shares.values()) <= {count // 3, -(-count // 3)}
        assert len(picked) == count and len({each for each in picked if each.topic == "t"}) == shares["t"]
