import json
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

import loadcase
from generator import spool, workers
from problem_bank.errors import InputError, described
from support.coursework import PROBLEMS
from support.exports import course_with_tie, exported, load_of
from support.question_banks import READERS, read_moodle

TIES = "title: Ties\nseed: ties\nproblems: [tie]\n"
SHAFTS = "title: Shafts\nseed: shafts\nproblems: [shaft-diameter-for-torque]\n"
POOL = """title: Pool
problems:
  - {pick: 2, points: 6, from: [tie, shaft-diameter-for-torque, shaft-power-capacity]}
"""


@pytest.fixture
def course(tmp_path):
    return course_with_tie(tmp_path)


def loads(export):
    return {question.code: load_of(question) for question in export.package.questions}


def givens_in(folder):
    variants = json.loads((folder / "edition.json").read_bytes())["variants"]
    return [[given["value"] for given in variant["problems"][0]["givens"]] for variant in variants]


def test_the_same_seed_does_not_draw_the_papers_again(tmp_path):
    (tmp_path / "shafts.yaml").write_text(SHAFTS)
    (tmp_path / "elsewhere").mkdir()
    loadcase.build(tmp_path / "shafts.yaml", tmp_path / "papers", variants=5, pdf=False)
    export = exported(tmp_path / "elsewhere", SHAFTS, "moodle", 5)
    assert not [givens for givens in givens_in(export.folder) if givens in givens_in(tmp_path / "papers")]


def test_papers_beside_the_assignment_are_never_drawn_even_when_few_others_are_left(course):
    (course / "exam.yaml").write_text(TIES)
    loadcase.build(course / "exam.yaml", course / "exam", variants=30, pdf=False)
    export = exported(course, TIES, "moodle", 30)
    on_paper = {load for [load] in givens_in(course / "exam")}
    assert sorted(loads(export).values()) == sorted(set(range(11, 51)) - on_paper)
    assert any("'tie' ran out, so it has 10 variants, not 30" in note for note in export.notes)


def test_fixed_givens_make_one_question_for_each_part_and_a_warning(course):
    export = exported(course, "title: T\nproblems: [{template: tie, givens: {load: 20 kN}}]", "canvas", 5)
    assert [len(group.questions) for group in export.package.groups] == [1, 1, 1]
    assert any("may share its numbers" in note for note in export.notes)


def test_exporting_again_keeps_every_question(course):
    unseeded = "title: Ties\nproblems: [tie]\n"
    first = exported(course, unseeded, "moodle", 4)
    package = first.done.package
    assert exported(course, unseeded, "moodle", 4).done.package == package
    more = exported(course, unseeded.replace("Ties", "Mended"), "moodle", 6)
    assert (more.done.questions, more.done.new) == (6, 2)
    assert loads(first).items() < loads(more).items()
    assert exported(course, unseeded, "moodle", 1).records == more.records


def test_formats_share_a_folder_but_no_question(course):
    moodle, qti = exported(course, TIES, "moodle", 20), exported(course, TIES, "qti21", 3)
    assert qti.records.keys() == loads(moodle).keys() | loads(qti).keys()
    assert len({*loads(moodle).values(), *loads(qti).values()}) == 23
    assert moodle.path.exists()


def test_a_code_never_stands_for_two_questions_of_one_seed(course):
    alone = loads(exported(course, TIES, "moodle", 25, out="alone"))
    exported(course, TIES, "qti21", 20)
    after_others = loads(exported(course, TIES, "moodle", 25))
    assert after_others.keys() - alone.keys()
    assert all(alone[code] == after_others[code] for code in alone.keys() & after_others.keys())


def test_a_changed_problem_is_refused_and_nothing_is_touched(course):
    folder = exported(course, TIES, "moodle").folder
    before = {path: path.read_bytes() for path in folder.iterdir()}
    with pytest.raises(InputError, match=r"'tie' has changed its givens since the export.*another folder"):
        exported(course, TIES.replace("[tie]", "[{template: tie, givens: {load: 20 kN}}]"), "moodle")
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_papers_and_exports_never_share_a_folder(course):
    (course / "exam.yaml").write_text(TIES)
    loadcase.build(course / "exam.yaml", course / "exam", variants=2, pdf=False)
    before = (course / "exam" / "edition.json").read_bytes()
    with pytest.raises(InputError, match="holds an edition of papers"):
        exported(course, TIES, "moodle", out="exam")
    assert (course / "exam" / "edition.json").read_bytes() == before
    with pytest.raises(InputError, match="holds an export"):
        loadcase.build(course / "exam.yaml", exported(course, TIES, "moodle").folder, variants=2, pdf=False)


def test_a_package_whose_edition_is_lost_is_not_overwritten(course):
    (exported(course, TIES, "moodle").folder / "edition.json").unlink()
    with pytest.raises(InputError, match=r"holds moodle\.xml but no edition\.json"):
        exported(course, TIES, "moodle")


@pytest.mark.parametrize(
    ("assignment", "to", "variants", "message"),
    [
        (TIES, "blackboard", 1, "no format 'blackboard'.*canvas, moodle, qti21"),
        (TIES, "moodle", 0, "from 1 to 20,000 here, not 0"),
        (TIES, "canvas", 7000, "from 1 to 6,666 here"),
        ("title: T\nproblems: [{template: tie, dropped: true}]", "qti21", 1, "every part is dropped"),
    ],
)
def test_bad_orders_are_refused(course, assignment, to, variants, message):
    with pytest.raises(InputError, match=message):
        exported(course, assignment, to, variants)
    assert not (course / "quiz").exists()


@pytest.mark.parametrize("to", ["moodle", "canvas", "qti21"])
def test_what_a_format_cannot_carry_is_named_and_keeps_its_points(course, to):
    assignment = """title: T
require_units: true
problems:
  - {template: tie, points: 8, hand_marked: [{name: sketch, ask: Sketch it., points: 2}]}
  - {template: shaft-diameter-for-torque, dropped: true}
"""
    export = exported(course, assignment, to, 1)
    said = " ".join(export.done.limits)
    assert all(
        words in said for words in ("'sketch' of 'tie'", "dropped", "shaft-diameter-for-torque", "require_units")
    )
    assert sum(box.most for question in export.package.questions for box in question.boxes) == 6


def test_a_pool_is_dealt_out_so_that_no_problem_comes_up_twice(course):
    export = exported(course, POOL, "qti21")
    dealt = [{export.records[question.code]["id"] for question in group.questions} for group in export.package.groups]
    assert dealt == [{"tie", "shaft-power-capacity"}, {"shaft-diameter-for-torque"}]
    assert [group.points for group in export.package.groups] == [6, 6]
    moodle = exported(course, POOL, "moodle")
    assert [group.title.count(" > ") > 0 for group in moodle.package.groups] == [True, True, False]
    assert "Problem 1, with its subcategories (6 points)" in moodle.done.steps[1]


def test_canvas_names_the_problems_of_a_pool_that_it_leaves_out(course):
    export = exported(course, POOL, "canvas", 1)
    assert any("Left out: 'shaft-power-capacity'" in limit for limit in export.done.limits)
    assert sum(group.points for group in export.package.groups) == pytest.approx(12)


def test_canvas_keeps_to_the_options_that_ask_the_same_parts(tmp_path):
    assignment = """title: T
seed: options
problems: [{template: shaft-stress-and-twist, points: 12, options: {interior_point: any}}]
"""
    moodle = exported(tmp_path, assignment, "moodle", 8, out="moodle")
    assert len({len(question.boxes) for question in moodle.package.questions}) == 2
    canvas = exported(tmp_path, assignment, "canvas", 2)
    assert {record["options"]["interior_point"] for record in canvas.records.values()} == {"asked"}
    assert sum(group.points for group in canvas.package.groups) == pytest.approx(12)
    assert any("interior_point: omitted, which has other parts" in limit for limit in canvas.done.limits)


def test_an_unfair_tolerance_is_warned_of(tmp_path):
    notes = exported(tmp_path, SHAFTS + "tolerance: 0.01%\n", "moodle", 5).notes
    assert any("unfair to those who work to 3 figures" in note for note in notes)


def test_spawned_workers_write_the_same_file(course, monkeypatch):
    assignment = "title: T\nseed: t\nproblems: [tie, shaft-diameter-for-torque]\n"
    monkeypatch.setenv("LOADCASE_WORKERS", "1")
    alone = exported(course, assignment, "moodle", 100).done.package
    monkeypatch.setenv("LOADCASE_WORKERS", "2")
    monkeypatch.setattr(workers, "START_METHOD", "spawn")
    assert exported(course, assignment, "moodle", 100, out="shared").done.package == alone


@pytest.mark.parametrize("to", READERS)
def test_the_same_seed_makes_the_same_file_in_another_course(course, to):
    first = exported(course, f"seed: s\n{POOL}", to, 3).path.read_bytes()
    (course / "elsewhere").mkdir()
    course = course_with_tie(course / "elsewhere")
    assert exported(course, f"seed: s\n{POOL}", to, 3).path.read_bytes() == first


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux has /dev/full")
def test_a_full_temporary_folder_is_named_and_the_earlier_export_stays(course, monkeypatch):
    earlier = exported(course, TIES, "moodle", 2).folder
    before = {path: path.read_bytes() for path in earlier.iterdir()}
    monkeypatch.setattr(spool, "TemporaryFile", lambda: Path("/dev/full").open("w+b"))  # noqa: SIM115
    with pytest.raises(OSError, match="No space") as refusal:
        exported(course, TIES, "moodle", 3)
    assert described(refusal.value).startswith(f"{tempfile.gettempdir()}: No space left on device. Free some space")
    assert {path: path.read_bytes() for path in earlier.iterdir()} == before


@pytest.mark.parametrize("to", ["canvas", "qti21"])
def test_a_figure_that_questions_share_is_packed_once(tmp_path, to):
    drawn = "{diameter: 60 mm, inner_diameter: 35 mm, speed: 1140 rpm}"
    export = exported(tmp_path, f"title: T\nproblems: [{{template: shaft-power-capacity, givens: {drawn}}}]", to, 3)
    assert export.done.questions >= 3
    with zipfile.ZipFile(export.path) as package:
        assert sum(name.endswith(".png") for name in package.namelist()) == 1


def test_the_command_ends_with_the_steps_and_the_limits(course):
    (course / "ties.yaml").write_text(TIES)
    command = [sys.executable, "-m", "loadcase", "export", "ties.yaml", "--to", "moodle", "--out", "bank"]
    said = subprocess.run(command, cwd=course, capture_output=True, encoding="utf-8", check=True).stdout
    assert said.startswith("Ties: 30 questions in bank")
    assert said.index("To import it:") < said.index("(3 points)") < said.index("What this format gives up:")
    assert sorted(path.name for path in (course / "bank").glob("[!.]*")) == ["edition.json", "moodle.xml"]


@pytest.mark.parametrize("to", ["moodle", "canvas"])
@pytest.mark.parametrize(
    ("problems", "places"),
    [
        ("[{pick: 1, from: [309, 316]}, {pick: 1, from: [309, 316]}]", 2),
        ("[{pick: 1, from: [305, 309]}, 305]", 2),
        ("[{pick: 1, from: [305, 309]}, {pick: 1, from: [316, 305]}, {pick: 1, from: [305, 316]}]", 3),
        ("[{pick: 2, topic: failure}, 16.4, {pick: 1, topic: failure}]", 4),
    ],
)
def test_pools_that_overlap_share_their_problems_out(tmp_path, to, problems, places):
    records = exported(tmp_path, f"title: T\nproblems: {problems}\n", to, 1).records.values()
    dealt = {(record["template"], record["answers"][0]["label"][0]) for record in records}
    assert len({template for template, _ in dealt}) == len(dealt)
    assert len({place for _, place in dealt}) == places


def test_a_problem_comes_up_twice_only_when_it_must(tmp_path):
    problems = "[305, 305, {pick: 2, from: [305, 305]}]"
    assert len(exported(tmp_path, f"title: T\nproblems: {problems}\n", "moodle", 1).package.groups) == 4


def canvas_settings(export):
    with zipfile.ZipFile(export.path) as package:
        root = ElementTree.fromstring(package.read(next(name for name in package.namelist() if "meta" in name)))
    return {child.tag.partition("}")[2]: child.text for child in root}


@pytest.mark.parametrize(
    ("online", "settings"),
    [
        ("", {"hide_results": "always", "show_correct_answers": "false"}),
        (
            "online: {timezone: US/Central, opens: 2031-03-01, due: 2031-03-08 17:00, attempts: 3, solutions: never}",
            {
                "hide_results": "always",
                "unlock_at": "2031-03-01T06:00:00Z",
                "due_at": "2031-03-08T23:00:00Z",
                "lock_at": "2031-03-08T23:00:00Z",
                "allowed_attempts": "3",
            },
        ),
        ("online: {solutions: after_attempts}", {"hide_results": "always", "allowed_attempts": "-1"}),
        (
            "repeats: best\nonline: {attempts: 2, solutions: after_attempts}",
            {"hide_results": "until_after_last_attempt", "scoring_policy": "keep_highest"},
        ),
    ],
)
def test_canvas_hides_results_and_has_the_terms(tmp_path, online, settings):
    assert canvas_settings(exported(tmp_path, SHAFTS + online, "canvas", 1)).items() >= settings.items()


def contents_of(export):
    if export.path.suffix == ".xml":
        return export.path.read_text(encoding="utf-8")
    with zipfile.ZipFile(export.path) as package:
        return "".join(package.read(name).decode() for name in package.namelist() if name.endswith(".xml"))


@pytest.mark.parametrize("to", ["moodle", "canvas", "qti21"])
@pytest.mark.parametrize("solutions", ["never", "after_due"])
def test_a_solution_that_is_never_to_be_seen_is_left_out(tmp_path, to, solutions):
    export = exported(tmp_path, SHAFTS + f"online: {{solutions: {solutions}}}", to, 1)
    assert ("Worked solution" in contents_of(export)) == (solutions != "never")


def test_qti_hides_feedback_and_has_the_attempts(tmp_path):
    with zipfile.ZipFile(exported(tmp_path, SHAFTS + "online: {attempts: 2}", "qti21", 1).path) as package:
        control = ElementTree.fromstring(package.read("test.xml")).find("{*}testPart/{*}itemSessionControl")
    assert (control.get("showFeedback"), control.get("maxAttempts")) == ("false", "2")


def test_a_large_moodle_bank_also_comes_in_files_that_can_be_uploaded(tmp_path):
    assignment = "title: T\nproblems: [i-section-shear, overhang-beam-point-loads]\n"
    export = exported(tmp_path, assignment, "moodle", 70)
    pieces = sorted(export.folder.glob("moodle-part-*.xml"))
    assert export.path.stat().st_size > 2_000_000 > max(piece.stat().st_size for piece in pieces)
    assert all(piece.name in export.done.steps[0] for piece in pieces)

    def filed(*packages):
        return [(group.title, one.code) for package in packages for group in package.groups for one in group.questions]

    assert filed(*map(read_moodle, pieces)) == filed(export.package)
    exported(tmp_path, assignment, "moodle", 1)
    assert not any(piece.exists() for piece in pieces)


def test_a_canvas_quiz_is_small_enough_for_statistics_unless_that_drops_a_question(course):
    assignment = f"title: Four parts\n{PROBLEMS}"
    sizes = [exported(course, assignment, "canvas", count).done.questions for count in (None, 26, None)]
    assert sizes == [100, 104, 104]
