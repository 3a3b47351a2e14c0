"""A file as people type it is read as they meant it, or refused at its line."""

import pytest

import loadcase
from generator.assignment.loading import Assignment
from problem_bank.catalogue import Catalogue
from problem_bank.yaml_text.source import Source

CLEAN = """title: Quiz 1
instructions: |
  Show your working.
problems:
  - template: 305  # a shaft
    givens:
      length: [4 m, 5 m]

    points: 4
"""


def read(text):
    return Assignment(Source.decode("quiz.yaml", text.encode()), Catalogue())


def torques(written):
    return f"title: Q\nproblems:\n  - template: 305\n    givens:\n      torque: {written}\n"


@pytest.mark.parametrize(
    "line",
    [
        "title: Homework #3",
        "title: Homework # 3",
        "title: Quiz\t#A",
        "title: #1 of the term",
        "instructions: Use a #2 pencil.",
        "problems:\n  - question: Why does bolt #3 fail first?",
        "problems:\n  - question: Why?\n    answer: It is bolt #3",
        "problems:\n  - question: Which fails?\n    answer: none\n    choices:\n      - none\n      - bolt #3",
        "problems:\n  - template: 305\n    heading: Part #2",
        "instructions: #2 pencils only",
        "instructions: !Important Read all of it.",
        "problems:\n  - template: 305\n    hand_marked:\n      - name: why\n        ask: Explain step #2",
    ],
)
def test_text_that_yaml_would_cut_short_is_refused(line):
    with pytest.raises(loadcase.InputError, match=f"line {line.count(chr(10)) + 2}:.*in quotes"):
        read(f"units: si\n{line}\n")


@pytest.mark.parametrize(
    ("written", "title"),
    [('"Homework #3"', "Homework #3"), ("Quiz # for Monday", "Quiz"), ("Quiz  # 2031", "Quiz"), ("C#3", "C#3")],
)
def test_quotes_and_comments_are_read(written, title):
    assert read(f"title: {written}\nproblems: [305] #one\n").file.title == title


@pytest.mark.parametrize(
    "written",
    [
        *(
            f"{{unit: N*m, values: {values}}}"
            for values in ("[1,500, 2,500]", "[2,5, 3,5]", "[1,500]", "[2,5]", "[12,000]", "[2,5,3,5]", "[0,75]")
        ),
        "[8,500 N*m, 9,500 N*m]",
        "[8,5 kN*m]",
        "{min: 8,5, max: 12, unit: kN*m}",
        "{min: 8000, max: 12,000, unit: N*m}",
        "8,500 N*m",
    ],
)
def test_a_comma_that_may_be_in_a_number_is_named(written):
    with pytest.raises(loadcase.InputError, match=r"line 5:.*(comma|8,500)"):
        read(torques(written))


@pytest.mark.parametrize("values", ["[8,9,12]", "[8.5,9.5]", "[10,20]", "[8, 500]"])
def test_a_list_with_one_meaning_is_read(values):
    [problem] = read(torques(f"{{unit: kN*m, values: {values}}}")).file.problems
    assert problem.givens["torque"].values == values.strip("[]").replace(" ", "").split(",")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("\n", "\t\n"),
        ("\n", " \t\r\n"),
        (": ", ":\t"),
        ("  # a", "\t# a"),
        ("4 m, ", "4\tm,\t"),
        ("- ", "-\t"),
        ("problems:", "\t# set last year too\nproblems:"),
        ("  ", "\xa0\xa0"),
        (": ", ":\xa0"),
        ("- ", "-\xa0"),
    ],
)
def test_white_space_of_any_kind_is_read_as_spaces(old, new):
    typed = CLEAN.replace(old, new)
    assert read(typed).file == read(CLEAN).file


def test_a_tab_that_indents_is_refused():
    with pytest.raises(loadcase.InputError, match=r"line 9:.*Indent with spaces"):
        read(CLEAN.replace("    points", "\tpoints"))


@pytest.mark.parametrize(
    ("problems", "limit"),
    [
        (f"[{{pick: 1, from: {[305] * 3000}}}]", "200 items"),
        (f"[{', '.join([f'{{pick: 1, from: {[305] * 200}}}'] * 3)}]", "500 problems"),
        (f"[{', '.join(['{pick: 1, topic: torsion}'] * 100)}]", "500 problems"),
        (f"[{{template: 305, givens: {{length: {list(range(1, 1002))}}}}}]", "1,000 items"),
        (f"[{{template: 305, hand_marked: {[{'name': n, 'ask': 'Why'} for n in range(51)]}}}]", "50 items"),
        (f"[{{template: 305, parts: {['diameter'] * 101}}}]", "100 items"),
        (f"[{{template: 305, id: {'x' * 201}}}]", "200 characters"),
    ],
    ids=["a pool", "pools", "topics", "values", "hand-marked parts", "parts", "a name"],
)
def test_every_list_has_a_limit(problems, limit):
    with pytest.raises(loadcase.InputError, match=f"line 2:.*at most {limit}"):
        read(f"title: Q\nproblems: {problems}\n")


def test_grids_need_a_diagram_even_when_nothing_is_printed():
    with pytest.raises(loadcase.InputError, match="no diagram"):
        read("title: Q\nproblems: [{template: 305, hand_marked: [{name: a, ask: Sketch it., grids: true}]}]")
