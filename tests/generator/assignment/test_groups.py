"""Groups of choice, headings and outcomes, as an assignment writes them."""

import pytest

from generator.assignment.loading import Assignment
from generator.edition.groups import offers_of
from generator.edition.issuing import issue
from generator.workers import silently
from problem_bank.catalogue import Catalogue
from problem_bank.errors import InputError
from problem_bank.yaml_text.source import Source
from support.choosing import beam, exam, group

PART_B = """\
  - answer_any: 2
    heading: Part B
    from:
      - {template: 305, points: 10, outcomes: [CO2], level: apply}
      - {template: 425, points: 10, outcomes: [CO1]}
      - {template: 9.6, points: 10, outcomes: [CO3]}
"""


def loaded(text):
    return Assignment(Source.decode("exam.yaml", text.encode()), Catalogue())


def papers(text, count=1):
    edition = issue(loaded(text), [], count, None, silently)
    return edition.rules, edition.variants


def test_a_paper_has_every_problem_of_a_group_and_is_worth_those_to_be_answered():
    rules, [paper] = papers(exam(f"  - {beam('first', 'points: 5')}\n", PART_B, group(1, "xy", "keeps: first", 4)))
    offers = offers_of(paper.problems, rules)
    assert paper.max_score(rules) == 5 + 20 + 4 and list(offers) == [2, 3, 4, 5, 6]
    assert offers[3].instruction == "Answer any two of problems 2 to 4. If you answer more, the best two count."
    assert offers[5].instruction == "Answer either problem 5 or problem 6. If you answer both, the first one counts."
    assert (offers[2].group.heading, offers[2].is_either_or, offers[6].is_either_or) == ("Part B", False, True)


def test_a_choice_names_its_problems_by_their_own_numbers_once_an_earlier_one_is_taken_out():
    rules, [paper] = papers(exam(f"  - {beam('first', 'points: 5')}\n", PART_B))
    assert offers_of(paper.problems[1:], rules)[2].instruction.startswith("Answer any two of problems 2 to 4.")


def test_shuffling_keeps_each_problem_under_its_heading():
    first = f"  - {beam('a', 'heading: Part A')}\n  - {beam('b')}\n"
    rules, variants = papers(exam(first, group(1, "xyz"), f"  - {beam('last')}\n", more="shuffle: true\n"), 12)
    orders = [[record.id for record in variant.problems] for variant in variants]
    assert all((set(ids[:2]), set(ids[2:5]), ids[5]) == (set("ab"), set("xyz"), "last") for ids in orders)
    assert len({ids[0] for ids in orders}) == 2 and len({ids[2] for ids in orders}) == 3
    offers = offers_of(variants[0].problems, rules)
    assert [offer.is_a_choice for offer in offers.values()] == [False] * 2 + [True] * 3


def test_a_group_can_be_picked_from_a_pool():
    rules, variants = papers(exam(group(2, "abcde", "pick: 3")), 6)
    assert {(len(variant.problems), variant.max_score(rules)) for variant in variants} == {(3, 20)}


def test_a_part_takes_the_outcomes_and_level_of_its_problem_or_group_unless_it_has_its_own():
    own = "{template: overhang-beam-point-loads, id: b, outcomes: CO3, parts: [reaction_1, {reaction_2: {level: L4}}]}"
    written = beam("c", "hand_marked: [{name: why, ask: Say why., outcomes: [CO4]}]")
    rules = loaded(exam(group(1, ["a", own, written], "outcomes: CO1, CO2\n    level: L2"))).rules.problems
    asked = [("a", "reaction_1"), ("b", "reaction_1"), ("b", "reaction_2"), ("c", "why")]
    assert [(rules[name].outcomes_of(part), rules[name].level_of(part)) for name, part in asked] == [
        (("CO1", "CO2"), "L2"),
        (("CO3",), "L2"),
        (("CO3",), "L4"),
        (("CO4",), "L2"),
    ]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (exam(group(3, "ab")), "cannot answer 3 of 2"),
        (exam(group(0, "ab")), "'answer_any' cannot be '0'"),
        (exam(group("four", "ab")), "such as 2"),
        (exam(group(1, "ab", "keeps: last")), "'keeps' cannot be 'last'"),
        (exam(group(1, ["a", beam("b", "points: 12")])), "must be worth the same"),
        (exam(group(1, ["a", "{answer_any: 1, from: [305, 425]}"])), "'answer_any' cannot stand under 'from'"),
        (exam(group(1, ["a", beam("b", "heading: B")])), "'heading' cannot stand under 'from'"),
        (exam("  - {answer_any: 1}\n"), "a group needs either"),
        (exam("  - {answer_any: 1, template: 305}\n"), "a group takes no 'template'"),
        (exam("  - {answer_any: 1, topic: torsion}\n"), "with 'pick'"),
        (exam("  - {heading: Part A, from: [305, 425]}\n"), "'answer_any: 2'"),
        (exam("  - {template: 305, keeps: first}\n"), "beside 'answer_any'"),
        (exam(PART_B, more="outcomes: {CO1: Draw diagrams, CO2: Size shafts}\n"), "'CO3' is not among"),
        (exam(f"  - {beam('a', 'outcomes: ' + 'x' * 31)}\n"), "at most 30 characters"),
    ],
)
def test_what_cannot_be_meant_is_refused_with_its_line(text, said):
    with pytest.raises(InputError, match=rf"exam.yaml, line \d+.*{said}"):
        loaded(text)
