"""An assignment's drawings."""

import pytest

from generator.assignment.loading import Assignment
from problem_bank.catalogue import Catalogue
from problem_bank.errors import InputError
from problem_bank.yaml_text.source import Source


def read(lines):
    text = f"title: Quiz\nproblems:\n  - template: simple-beam-point-loads\n    {lines}\n"
    return Assignment(Source.decode("quiz.yaml", text.encode()), Catalogue())


@pytest.mark.parametrize("written", ["free-body", "[free-body]", "[{kind: free-body}]"])
def test_a_kind_alone_asks_the_usual_question_for_a_point(written):
    assignment = read(f"drawings: {written}")
    [problem] = assignment.problems.values()
    [part] = problem.entry.hand_marked
    assert (part.name, part.ask, part.drawing) == ("free_body", "Complete the free-body diagram.", "free-body")
    assert assignment.rules.problems[problem.id].points == len(problem.part_names)


def test_a_drawing_moved_from_hand_marked_is_the_same_part():
    same = "name: diagrams, ask: Sketch them., points: 4, outcomes: [CO1]"
    old, new = read(f"hand_marked: [{{{same}, grids: true}}]"), read(f"drawings: [{{{same}, kind: shear-and-moment}}]")
    definitions = [[problem.definition() for problem in one.problems.values()] for one in (old, new)]
    assert definitions[0] == definitions[1] and old.rules == new.rules


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("[sketch]", "'drawings' cannot be 'sketch'"),
        ("[{points: 2}]", "'kind' is missing"),
        ("[torque]", "It offers shear-and-moment, free-body"),
        ("[free-body, free-body]", "a name that no other part has"),
    ],
)
def test_a_mistake_is_refused_at_its_line(written, message):
    with pytest.raises(InputError, match=f"line 4.*{message}"):
        read(f"drawings: {written}")
