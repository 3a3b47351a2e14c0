import json
import math
import re
from collections import Counter

import pytest

import loadcase
from generator import workers
from support.classes import ADA, IDS, QUIZ, ROSTER, Class, read_rows
from support.commands import snapshot

FIVE = "title: Five\nseed: tests\nproblems: [305, 309, 425, 9.6, 16.4]\n"
NEWCOMER = "0001,Early Example,s0001@example.edu\n"


def roster_of(numbers):
    return "student_id,name\n" + "".join(f"{number:04},Student {number}\n" for number in numbers)


def papers(course):
    variants = {variant["code"]: variant for variant in course.edition["variants"]}
    return {student["id"]: [variants[code] for code in student["codes"]] for student in course.edition["students"]}


def again(course, **options):
    return loadcase.build(
        course.home / "quiz.yaml", course.folder, roster=course.home / "roster.csv", pdf=False, **options
    )


def test_neither_the_order_of_the_roster_nor_the_workers_change_a_variant(tmp_path, monkeypatch):
    # So few variants that twins have to be drawn again.
    narrow = (
        "title: Quiz\nseed: tests\nproblems:\n  - template: 305\n    givens: {length: 5 m, allowable_twist: 3 deg}\n"
    )
    first = papers(Class.built(tmp_path / "first", narrow, roster_of(range(90))))
    monkeypatch.setenv("LOADCASE_WORKERS", "2")
    shuffled = roster_of(number * 37 % 90 for number in range(90))
    assert papers(Class.built(tmp_path / "second", narrow, shuffled)) == first
    monkeypatch.setattr(workers, "START_METHOD", "spawn")
    assert papers(Class.built(tmp_path / "spawned", narrow, shuffled)) == first
    numbers = {tuple(given["value"] for given in own[0]["problems"][0]["givens"][1:]) for own in first.values()}
    assert len(numbers) == 90


def test_the_seed_is_secret_unless_it_is_set(tmp_path):
    first, second = (Class.built(tmp_path / name, QUIZ.replace("seed: tests\n", "")) for name in "ab")
    assert re.fullmatch("[0-9a-f]{32}", first.edition["seed"])
    assert first.key(ADA) != second.key(ADA)


def test_the_key_follows_from_the_givens_as_printed(tmp_path):
    for [variant] in papers(Class.built(tmp_path, FIVE, roster_of(range(30)))).values():
        shaft = variant["problems"][0]
        givens = {given["name"]: given["value"] for given in shaft["givens"]}
        torque, length, twist, modulus = map(givens.get, ("torque", "length", "allowable_twist", "shear_modulus"))
        for printed in (f"{torque:g} kN·m", f"{length:g} m", f"{twist:g}°", f"{modulus:g} GPa"):
            assert printed in shaft["statement"].replace("\u00a0", " ")
        diameter = (32 * torque * 1e6 * length * 1e3 / (math.pi * modulus * 1e3 * math.radians(twist))) ** 0.25
        stress = 16 * torque * 1e6 / (math.pi * diameter**3)
        assert [answer["value"] for answer in shaft["answers"]] == pytest.approx([diameter, stress])
        assert re.fullmatch(r"[A-Z]\d[A-Z]{2}\d[A-Z]", variant["code"])


def test_a_newcomer_or_a_leaver_changes_nobody(tmp_path):
    course = Class.built(tmp_path, QUIZ.replace("seed: tests\n", ""))
    before = papers(course)
    header, _, *others = ROSTER.splitlines(keepends=True)
    (tmp_path / "roster.csv").write_text("".join([header, NEWCOMER, *others]), encoding="utf-8")
    built = again(course)
    assert (built["papers"], built["new"]) == (5, 1)
    assert ADA in built["notes"][0]
    assert {student: own for student, own in papers(course).items() if student != "0001"} == before


def test_a_filled_sheet_is_left_alone_when_a_newcomer_joins(tmp_path):
    course = Class.built(tmp_path)
    sheet = course.folder / "responses.csv"
    sheet.write_bytes(filled := sheet.read_bytes().replace(b",,,,", b",12,,,", 1))
    (tmp_path / "roster.csv").write_text(ROSTER + NEWCOMER, encoding="utf-8")
    again(course)
    assert sheet.read_bytes() == filled
    assert [row["student_id"] for row in read_rows(course.folder / "responses-2.csv")] == ["0001"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("seed: tests", "seed: other"),
        ("seed: tests", "units: us"),
        ("seed: tests", "shuffle: true"),
        ("reaction_1, reaction_2", "reaction_1"),
        ("torque\n", "torque\n    options: {section: hollow}\n"),
        ("torque\n", "torque\n    givens: {length: 5 m}\n"),
        ("torque\n", "torque\n    multiple_choice: true\n"),
        ("problems:\n", "problems:\n  - 309\n"),
    ],
)
def test_a_changed_problem_needs_a_reissue_which_archives_the_edition(tmp_path, old, new):
    course = Class.built(tmp_path)
    before, code = snapshot(course.folder), course.code(ADA)
    (tmp_path / "quiz.yaml").write_text(QUIZ.replace(old, new), encoding="utf-8")
    with pytest.raises(loadcase.InputError, match="--reissue"):
        again(course)
    assert snapshot(course.folder) == before
    again(course, reissue=True)
    assert snapshot(course.folder / "archive" / "1") == before
    assert course.code(ADA) != code


def test_a_title_points_or_a_tolerance_changes_no_draw(tmp_path):
    course = Class.built(tmp_path)
    before = papers(course)
    changed = QUIZ.replace("Quiz", "Test").replace("points: 2", "points: 5") + "tolerance: 0.01%\n"
    (tmp_path / "quiz.yaml").write_text(changed, encoding="utf-8")
    assert "unfair to those who work to 3 figures" in again(course)["notes"][0]
    assert papers(course) == before


def test_pools_and_shuffling_keep_every_paper_worth_the_same(tmp_path):
    text = "title: Q\nseed: t\nshuffle: true\nproblems:\n  - 16.4\n  - {pick: 2, from: [305, 309, 425], points: 6}\n"
    course = Class.built(tmp_path, text, roster_of(range(40)))
    orders = [[problem["id"] for problem in variant["problems"]] for variant in course.edition["variants"]]
    assert all(len(set(order)) == 3 for order in orders)
    assert len({frozenset(order) for order in orders}) == 3
    assert {order.index("limiting-principal-stress") for order in orders} == {0, 1, 2}
    marked = loadcase.grade(course.folder, course.folder / "key.csv")["students"]
    assert {(student["score"], student["max_score"]) for student in marked} == {(15, 15)}


def test_a_pool_can_be_a_topic(tmp_path):
    course = Class.built(tmp_path, "title: Q\nseed: t\nproblems: [{pick: 1, topic: plane-stress}]\n", variants=30)
    topic = {template["id"] for template in loadcase.list_templates() if template["topic"] == "plane-stress"}
    assert {variant["problems"][0]["template"] for variant in course.edition["variants"]} == topic


def test_pools_repeat_nothing_that_the_paper_has(tmp_path):
    problems = "[{pick: 2, topic: failure}, {pick: 2, topic: failure}, 16.4, {pick: 1, from: [305, 309]}, 305]"
    course = Class.built(tmp_path, f"title: Q\nseed: t\nproblems: {problems}\n", variants=8)
    orders = [[problem["template"] for problem in variant["problems"]] for variant in course.edition["variants"]]
    assert [len(set(order)) for order in orders] == [7] * 8
    assert len({tuple(order) for order in orders}) > 1


def test_a_pool_repeats_when_it_must_or_when_the_options_differ(tmp_path):
    hollow = "{template: 305, id: hollow, options: {section: hollow}}"
    problems = f"[305, {{pick: 1, from: [{hollow}, 309]}}, {{pick: 5, topic: failure}}, 16.4]"
    course = Class.built(tmp_path, f"title: Q\nseed: t\nproblems: {problems}\n", variants=8)
    assert {len(variant["problems"]) for variant in course.edition["variants"]} == {8}
    assert len({variant["problems"][1]["id"] for variant in course.edition["variants"]}) == 2


@pytest.mark.parametrize(("asked", "spares"), [(1, 0), (4, 0), (6, 2)])
def test_versions_count_among_the_variants_asked_for(tmp_path, asked, spares):
    course = Class.built(tmp_path, QUIZ + "versions: 4\n", variants=asked)
    assert Counter(variant["seat"].split()[0] for variant in course.edition["variants"]) == Counter(
        version=4, spare=spares
    )


def test_versions_are_shared_evenly_and_spares_belong_to_nobody(tmp_path):
    course = Class.built(tmp_path, QUIZ + "versions: 4\nspares: 2\n", roster_of(range(12)))
    assert Counter(own[0]["seat"] for own in papers(course).values()) == {f"version {letter}": 3 for letter in "ABCD"}
    assert len(course.edition["variants"]) == 6


def test_a_make_up_is_a_second_paper_for_one_student(tmp_path):
    course = Class.built(tmp_path)
    before = papers(course)
    (tmp_path / "quiz.yaml").write_text(QUIZ + "make_up: [s0101@example.edu]\n", encoding="utf-8")
    assert [again(course)["new"], again(course)["new"]] == [1, 0]
    first, make_up = papers(course)[ADA]
    assert first == before[ADA][0]
    assert make_up["problems"][0]["givens"] != first["problems"][0]["givens"]
    assert all(papers(course)[student] == before[student] for student in IDS[1:])


def test_twins_come_only_when_the_givens_run_out_and_are_reported(tmp_path):
    givens = "{length: 5 m, allowable_twist: 3 deg, shear_modulus: 80 GPa, torque: [10 kN*m, 12 kN*m, 20 kN*m]}"
    course = Class.built(tmp_path, f"title: Q\nseed: t\nproblems:\n  - template: 305\n    givens: {givens}\n")
    assert len({course.key(student)["1a"] for student in IDS}) == 3
    report = (course.folder / "fairness.html").read_text(encoding="utf-8")
    assert "2 papers share their numbers" in report
    # One pair of the six shares a key.
    assert "16.7% of pairs" in report


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda data: data[: len(data) // 2], "is damaged"),
        (lambda data: b"", "is damaged"),
        (lambda data: json.dumps(json.loads(data) | {"variants": []}).encode(), "is missing"),
        (lambda data: json.dumps(json.loads(data) | {"format": 3}).encode(), "newer Loadcase"),
        (lambda data: b'{"format": 7, "all": "new"}', "newer Loadcase"),
    ],
    ids=["cut short", "empty", "variants lost", "newer", "newer and unlike"],
)
def test_a_damaged_or_newer_edition_is_left_as_it_is(tmp_path, damage, words):
    course = Class.built(tmp_path)
    path = course.folder / "edition.json"
    path.write_bytes(damage(path.read_bytes()))
    before = snapshot(course.folder)
    for use in (
        lambda: again(course),
        lambda: loadcase.grade(course.folder, course.folder / "key.csv"),
        lambda: loadcase.explain(course.folder, ADA),
    ):
        with pytest.raises(loadcase.InputError, match=f"edition.json.*{words}"):
            use()
    assert snapshot(course.folder) == before


def test_a_large_class_gets_the_same_files_from_one_process_as_from_several(tmp_path, monkeypatch):
    two = "title: Two\nseed: tests\nshuffle: true\nproblems: [305, 16.4]\n"
    files = []
    for count in "12":
        monkeypatch.setenv("LOADCASE_WORKERS", count)
        folder = Class.built(tmp_path / count, two, roster_of(range(500))).folder
        loadcase.grade(folder, folder / "key.csv")
        names = ("edition.json", "key.csv", "responses.csv", "marks/marks.csv", "marks/answers.csv")
        files.append([(folder / name).read_text(encoding="utf-8") for name in names])
    assert files[0] == files[1]
    assert [len(text.splitlines()) for text in files[1][2:4]] == [501, 501]
