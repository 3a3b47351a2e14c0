"""Which problems count, against trying every selection in exact fractions."""

from fractions import Fraction
from itertools import combinations, product
from random import Random

import pytest

from generator.rules import ChoiceGroup, Rules
from graders.marking import PartMark, totalled


def part(problem, score, most=10, reason=None, typed="1", key=1.0):
    """A score of None is a blank, and "?" waits for a person."""
    verdict = {None: "blank", "?": "review"}.get(score, "correct" if score == most else "wrong")
    reason = reason or {"blank": "no_answer", "review": "unreadable"}.get(verdict, "unexplained")
    earned = 0 if score in (None, "?") else score
    return PartMark("", problem, "", typed * (score is not None), verdict, reason, earned, most, key=key)


def choice(problems, count, keeps="best"):
    return Rules({}, groups=(ChoiceGroup(tuple(problems), count, keeps=keeps),))


def countings(parts, rules):
    return list({one.problem: one.counting for one in totalled(parts, rules).parts}.values())


def best_share(paper, groups):
    """`paper` holds each problem's (score, points) pairs. A place left empty costs the most that it could have won."""
    worth = {name: sum(most for _, most in parts) for name, parts in paper.items()}
    selections = []
    for group in groups:
        tried = [name for name in group.problems if any(score is not None for score, _ in paper[name])]
        rest = sorted(set(group.problems) - set(tried), key=worth.get, reverse=True)
        is_fixed = group.keeps == "first" or len(tried) < group.count
        selections.append([(tried + rest)[: group.count]] if is_fixed else combinations(tried, group.count))
    compulsory = [name for name in paper if all(name not in group.problems for group in groups)]
    shares = []
    for selection in product(*selections):
        names = compulsory + [name for some in selection for name in some]
        shares.append(
            Fraction(sum(score or 0 for name in names for score, _ in paper[name]), sum(map(worth.get, names)))
        )
    return max(shares)


def random_paper(chance):
    paper, groups = {"compulsory": [(chance.randint(0, 6), 6)]}, []
    for letter in "AB"[: chance.randint(1, 2)]:
        names = tuple(f"{letter}{number}" for number in range(chance.randint(2, 5)))
        groups.append(ChoiceGroup(names, chance.randint(1, len(names)), keeps=chance.choice(["best", "best", "first"])))
        for name in names:
            points, is_tried = [most * (chance.random() > 0.15) for most in (4, 6)], chance.random() < 0.7
            answers = [chance.choices([chance.randint(0, most), most, None, "?"], [9, 6, 2, 1])[0] for most in points]
            paper[name] = [(score if is_tried else None, most) for score, most in zip(answers, points, strict=True)]
    return paper, tuple(groups)


def resolved(paper):
    """Each way in which the waiting parts could turn out to be all right or all wrong."""
    waiting = [(name, index) for name in paper for index, (score, _) in enumerate(paper[name]) if score == "?"]
    for shares in product((0, 1), repeat=len(waiting)):
        found = {name: list(parts) for name, parts in paper.items()}
        for (name, index), share in zip(waiting, shares, strict=True):
            found[name][index] = (share * paper[name][index][1], paper[name][index][1])
        yield found


def test_totals_agree_with_brute_force():
    chance, spared, pending = Random(21), 0, 0
    for _ in range(3000):
        paper, groups = random_paper(chance)
        total = totalled([part(name, *pair) for name in paper for pair in paper[name]], Rules({}, groups=groups))
        shares = {best_share(one, groups) for one in resolved(paper)}
        waits = any(score == "?" and most for parts in paper.values() for score, most in parts)
        assert total.score / total.max_score == pytest.approx(min(shares)), (paper, groups)
        assert total.is_pending >= (len(shares) > 1) and waits >= total.is_pending, (paper, groups)
        spared, pending = spared + (waits and not total.is_pending), pending + total.is_pending
    assert spared > 50 and pending > 500


@pytest.mark.parametrize(
    ("scores", "keeps", "total", "expected"),
    [
        ([3, 9, 7], "best", 16, ["extra", "counted", "counted"]),
        ([3, 9, 7], "first", 12, ["counted", "counted", "extra"]),
        ([None, 9, 0], "first", 9, ["unchosen", "counted", "counted"]),
        ([None, None, 7], "best", 7, ["missing", "unchosen", "counted"]),
        ([5, 5, 5], "best", 10, ["counted", "counted", "extra"]),
        ([10, 10, "?"], "best", 20, ["counted", "counted", "extra"]),
        ([10, 9, "?"], "best", 19, ["counted", "counted", "undecided"]),
        ([1, 1, "?"], "first", 2, ["counted", "counted", "extra"]),
    ],
)
def test_two_of_three(scores, keeps, total, expected):
    parts, rules = list(map(part, "abc", scores)), choice("abc", 2, keeps)
    found = totalled(parts, rules)
    assert (found.score, found.max_score, found.is_pending) == (total, 20, "undecided" in expected)
    assert countings(parts, rules) == expected and totalled(found.parts, rules) == found


def test_whoever_chose_a_problem_that_lost_a_part_can_still_earn_full_points():
    total = totalled([part("a", 4, 4), part("a", 0, 0), part("b", 9), part("c", 10)], choice("abc", 2))
    assert (total.score, total.max_score) == (14, 14)


def test_a_zero_given_to_an_empty_problem_displaces_no_answer():
    zero, rules = part("a", 0, reason="lower_score_given", typed=""), choice("ab", 1, "first")
    assert countings([zero, part("b", 7)], rules) == ["unchosen", "counted"]
    assert countings([zero, part("b", None)], rules) == ["counted", "unchosen"]


def test_what_only_a_person_can_see_waits_unless_empty_boxes_and_enough_answers_rule_it_out():
    sketch, rules = part("a", "?", 4, "unseen", "", None), choice("ab", 1)
    assert not totalled([part("a", None, 6), sketch, part("b", 1)], rules).is_pending
    assert totalled([part("a", None, 6), sketch, part("b", None)], rules).is_pending
    assert totalled([part("a", "?", 10, "unseen", "", None), part("b", 1)], rules).is_pending
