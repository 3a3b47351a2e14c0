"""`language` and `decimal_mark`, held to a word list that owes nothing to the glossary."""

import csv
import html
import json
import re
import zipfile
from pathlib import Path

import pytest

import loadcase
from generator.edition.variants import Answer
from generator.rules import Rules
from graders.marking.responses import read_response
from loadcase.auditing.templates import varied_combinations
from problem_bank.catalogue import Catalogue
from problem_bank.kit.data import data_text
from problem_bank.kit.exposition import set_out
from problem_bank.kit.givens import Nonsense
from problem_bank.kit.recipe import unscreened
from problem_bank.kit.seeding import seeded
from problem_bank.kit.steps import ChoiceStep
from problem_bank.quantities.dialect import Dialect
from problem_bank.quantities.notation.plain import equation_text
from support.commands import page_texts
from support.coursework import Course, homework, words, write_course
from support.serving import client_for

BRITISH = re.compile(
    r"anti-?clock|second\s+moment|(moments?|products?)\s+of\s+area|contraflex|(?<![a-z])(sag|hog)|aluminium|trapezium"
    r"|per\s+cent\b|(centre|fibre|metre|litre|grey|tonne|tyre|mould|storey|sulph|whilst|amongst|programme|spelt)"
    r"|\b\w{3,}our(s|ed|ing)?\b(?<!contour)|\w{2}[lmnrt][iy]s(ed?|ing|ation)\b(?<!rise)(?<!rising)|\wwards\b"
    r"|\w{2}[aeiou][a-z]?[ae]ll(ed|ing)\b(?<!walled)|\d\s+marks?\b|marked by hand|marker",
    re.IGNORECASE,
)
POINT = re.compile(r"\b\d+\.\d")
BOTH = Dialect("en-US", has_comma=True)
SETTINGS = "language: en-US\ndecimal_mark: comma\n"
OWN_WORDS = "Centre 2.5"
PROBLEMS = """\
problems:
  - template: cantilever-mixed-loads
    points: 7.5
  - template: shaft-stress-and-twist
    multiple_choice: 4
"""


def faults_in(text):
    text = re.sub(r"\b[CW]\d+[x×][\d.]+", "", text.replace(OWN_WORDS, ""))
    return [text[max(hit.start() - 20, 0) : hit.end() + 20] for rule in (BRITISH, POINT) for hit in rule.finditer(text)]


def text_of(problem):
    texts = [problem.template.title, problem.statement, *(slip.feedback for slip in problem.solution.slips)]
    for part in problem.parts.values():
        texts += [part.wording, *(part.step.choices if isinstance(part.step, ChoiceStep) else ())]
    texts = [*map(problem.dialect.text, texts), *map(data_text, problem.printed_data)]
    passages = list(set_out(problem))
    texts += [f"{one.text} {equation_text(one.equation) if one.equation else ''}" for one in passages]
    for figure in filter(None, [problem.figure(), problem.sketch_grids(), *(one.figure for one in passages)]):
        texts += [figure.description, *figure.texts()]
    return "\n".join(texts)


def draws_of(template_id):
    template, chance = Catalogue().template(template_id), seeded("language")
    for options in varied_combinations(template):
        for _ in range(200):
            try:
                problem = unscreened(template, template.only_system or "si", options, {}, chance)
                assert problem.solution.lines
            except Nonsense:
                continue
            yield problem
            break


@pytest.mark.parametrize("template_id", Catalogue().ids)
def test_no_british_term_and_no_decimal_point_is_left_in_the_bank(template_id):
    texts = [text_of(problem.in_dialect(BOTH)) for problem in draws_of(template_id)]
    assert texts
    assert not faults_in("\n".join(texts))


def test_the_word_list_finds_what_is_written():
    found = " ".join(faults_in(text_of(next(draws_of("cantilever-mixed-loads")))))
    assert "sagging" in found
    assert POINT.search(found)


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("Centre (1.5, −2), then 3, 4.5 and 6.", "Center (1,5; −2), then 3; 4,5 and 6."),
        ("A C10x15.3 is 2.5 m long, and marked.", "A C10x15.3 is 2,5 m long, and marked."),
        ("'2.5 metre' is near a point of contraflexure.", "'2.5 metre' is near an inflection point."),
        (
            "An anticlockwise couple has an anticlockwise sense.",
            "A counterclockwise couple has a counterclockwise sense.",
        ),
        ("At A aluminium meets an aluminium centre.", "At A aluminum meets an aluminum center."),
    ],
)
def test_lists_names_and_quotations(written, shown):
    assert BOTH.text(written) == shown


@pytest.mark.parametrize(
    ("choices", "offered", "typed", "meant"),
    [
        (("sagging", "hogging"), (), "negative", "hogging"),
        (("sagging", "hogging"), (), "sagging", "sagging"),
        (("sagging", "positive"), (), "positive", "positive"),
        (("a triangle", "a trapezium"), (), "trapezoid", "a trapezium"),
        (("clockwise", "anticlockwise"), (), "counterclockwise", "anticlockwise"),
        (("1.5 m", "2.5 m"), (), "2,5 m", "2.5 m"),
        ((), (1.25, 4.25), "(B) 4,25 kN", 4.25),
        ((), (1.25, 4.25), "1,25", 1.25),
    ],
)
def test_a_choice_is_read_as_it_was_printed(choices, offered, typed, meant):
    answer = Answer("x", 0, "kN" * bool(offered), "1a", "Which?", choices, offered)
    assert read_response(typed, answer, None, Rules({}, ",", language="en-US")).written == meant


def assignment_in(folder, settings):
    folder.mkdir()
    path = folder / "quiz.yaml"
    path.write_text(f"title: {OWN_WORDS}\nseed: s\ncover: true\nformula_sheet: true\n{settings}{PROBLEMS}", "utf-8")
    return path


def test_what_is_printed_changes_and_what_is_drawn_does_not(tmp_path):
    editions, roster = [], tmp_path / "roster.csv"
    roster.write_text("id,name\n4101,Ada Sample\n", "utf-8")
    for name, settings in (("gb", ""), ("us", SETTINGS)):
        out = tmp_path / name / "out"
        loadcase.build(assignment_in(tmp_path / name, settings), out, roster=roster, engine="typst")
        editions.append(json.loads((out / "edition.json").read_text("utf-8")))
    assert editions[0]["variants"] == editions[1]["variants"]
    code = editions[1]["variants"][0]["code"]
    with (sheet := tmp_path / "answers.csv").open("w", newline="") as file:
        csv.writer(file).writerows([["student_id", "variant", "1a", "2a"], ["4101", code, "1,5", "A"]])
    loadcase.grade(out, sheet, feedback=True, engine="typst")
    [feedback] = out.glob("**/feedback/*.pdf")
    for file in (*out.glob("papers/*.pdf"), *out.glob("solutions/*.pdf"), out / "key.pdf", feedback):
        text = " ".join(page_texts(file))
        assert OWN_WORDS in text
        assert not faults_in(text)
    assert "7,5 points" in " ".join(page_texts(out / "print.pdf"))
    assert not faults_in(loadcase.explain(out, code, {"1a": "1"}))


@pytest.mark.parametrize("lms", ["moodle", "canvas", "qti21"])
def test_exported_questions(tmp_path, lms):
    path = loadcase.export(assignment_in(tmp_path / "us", SETTINGS), tmp_path / "out", to=lms, variants=1)["path"]
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as package:
            source = "".join(package.read(name).decode() for name in package.namelist() if name.endswith(".xml"))
    else:
        source = re.sub(r"<file .*?</file>", "", Path(path).read_text("utf-8"), flags=re.DOTALL)
    assert not BRITISH.search(html.unescape(source).replace(OWN_WORDS, ""))
    assert "top is in compression" in source
    assert re.search(r"\d,\d+\s(m|kN|MPa)", source)


def test_a_students_pages(tmp_path):
    by_hand = f"hand_marked: [{{name: why, ask: {OWN_WORDS}, points: 1.5}}]"
    with client_for(
        write_course(tmp_path / "mechanics", homework(SETTINGS + PROBLEMS.replace("points: 7.5", by_hand)))
    ) as client:
        course = Course.of(client)
        course.keys(student := course.students[0], 1)
        student.answer(1, {"1a": "1"})
        page = student.get("/course/assignments/homework/problems/1").text
        for path in ("", "/marks", "/assignments/homework", "/assignments/homework/problems/1"):
            shown = student.get(f"/course{path}")
            assert '<html lang="en-US">' in shown.text
            assert not re.search(r"(?i)\bmark(?!ed at)", words(shown)) and not faults_in(words(shown)), path
    text = html.unescape(re.sub(r"<[^>]*>", " ", page))
    assert OWN_WORDS in text
    assert "graded by your instructor" in text
    assert 'href="/course/marks' in page
    assert not faults_in(text)


@pytest.mark.parametrize(
    "problem",
    [
        "{template: simple-beam-trapezoidal-load, options: {shape: uniform}, "
        "givens: {length: 2.5 m, uniform_intensity: 4.5 kN/m}}",
        "{template: shear-and-moment-functions, options: {point_loads: 0}, "
        "givens: {length: 2.5 m, distributed_1_intensity: 4.5 kN/m}}",
    ],
)
def test_the_key_earns_full_points_where_a_point_could_part_thousands(tmp_path, problem):
    (path := tmp_path / "quiz.yaml").write_text(f"title: Quiz\n{SETTINGS}problems: [{problem}]\n", "utf-8")
    loadcase.build(path, tmp_path / "out", variants=1, pdf=False)
    assert "5.625" in (tmp_path / "out/key.csv").read_text("utf-8")
    [student] = loadcase.grade(tmp_path / "out", tmp_path / "out/key.csv")["students"]
    assert student["score"] == student["max_score"]


def test_an_instructors_questions_keep_their_terms(tmp_path):
    parts = "[{name: polar_moment, ask: Find the polar moment of area.}]"
    problem = f"{{template: shaft-stress-and-twist, parts: {parts}}}"
    problem += f", {{question: Pick for {OWN_WORDS}., choices: [sagging, hogging], answer: hogging}}"
    (path := tmp_path / "quiz.yaml").write_text(f"title: Quiz\n{SETTINGS}problems: [{problem}]\n", "utf-8")
    loadcase.build(path, tmp_path / "out", variants=1, engine="typst")
    paper, key = (" ".join(" ".join(page_texts(tmp_path / "out" / name)).split()) for name in ("print.pdf", "key.pdf"))
    assert "polar moment of area" in paper
    assert f"Pick for {OWN_WORDS}." in paper
    assert "(B) hogging" in paper
    assert "(B) hogging" in key
