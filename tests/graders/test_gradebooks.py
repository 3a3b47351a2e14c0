import csv
from pathlib import Path

import pytest

from generator.edition.records import Enrolment
from generator.roster import Student, read_roster
from generator.uploads import Upload
from graders.gradebooks import gradebook_file
from graders.marking import PartMark
from graders.marks import StudentMark
from problem_bank.errors import InputError

SAMPLES = Path(__file__).parents[1] / "data" / "lms"
CANVAS = SAMPLES / "canvas_gradebook_export.csv"
CANVAS_SPLIT = SAMPLES / "canvas_gradebook_export_bom_semicolon_splitnames.csv"
MOODLE = SAMPLES / "moodle_gradebook_export.csv"
BLACKBOARD = SAMPLES / "blackboard_gradebook_export.csv"
BLACKBOARD_UTF16 = SAMPLES / "blackboard_gradebook_export_utf16_tab.xls"
BRIGHTSPACE = SAMPLES / "brightspace_gradebook_export.csv"
EXPORTS = [CANVAS, CANVAS_SPLIT, MOODLE, BLACKBOARD, BLACKBOARD_UTF16, BRIGHTSPACE]

CLASS = [
    Student("00123456", "Ada Quill", ("aquill", "aquill@example.edu")),
    Student("00123457", "Zoë Núñez-Öberg", ("znunez", "znunez@example.edu")),
    Student("sobrien", "Seán O'Brien, Jr.", ("sobrien@example.edu",)),
    Student("00123459", "明 李", ("mli", "mli@example.edu")),
]
SCORES = {"00123456": 9.25, "00123457": 10, "sobrien": 0, "00123459": 7}


def cells(data):
    return list(csv.reader(data.decode().splitlines()))


def listed(book, heading):
    """Whom the note that begins so names."""
    return [who for note in book.notes if note.startswith(heading) for who in note.partition(": ")[2][:-1].split("; ")]


def marked(student, score, max_score):
    verdict = ("blank", "no_answer") if score is None else ("correct", "matches_key")
    part = PartMark("1a", "p", "x", "", *verdict, score or 0, max_score)
    return StudentMark(Enrolment(student.id, student.name, list(student.aliases), [""]), "", [part])


@pytest.fixture
def write():
    def write(export, scores=SCORES, title="HW 1", max_score=10, students=CLASS, **options):
        upload = Upload("export.csv", export.encode()) if isinstance(export, str) else Upload.read(export)
        students = [*students, *(Student(who, "") for who in scores.keys() - {student.id for student in students})]
        marks = [marked(student, scores.get(student.id), max_score) for student in students]
        return gradebook_file(upload, title, marks, **{"replace": True} | options)

    return write


@pytest.mark.parametrize("export", [CANVAS, CANVAS_SPLIT])
def test_canvas_updates_the_existing_assignment(write, export):
    book = write(export)
    assert (book.lms, book.name) == ("Canvas", "gradebook-canvas.csv")
    assert cells(book.data) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "HW 1 (55501)"],
        ["    Points Possible", "", "", "", "", "10"],
        ["Quill, Ada", "4101", "00123456", "aquill", "ENGR 201-01", "9.25"],
        ["Núñez-Öberg, Zoë", "4102", "00123457", "znunez", "ENGR 201-01", "10"],
        ["O'Brien, Jr., Seán", "4103", "", "sobrien", "ENGR 201-01", "0"],
    ]


@pytest.mark.parametrize("export", [BLACKBOARD, BLACKBOARD_UTF16])
def test_blackboard_gets_its_sample_import_file(write, export):
    expected = SAMPLES / "blackboard_gradebook_import.csv"
    assert write(export).data.splitlines() == expected.read_bytes().splitlines()


def test_brightspace_gets_its_sample_import_file(write):
    assert cells(write(BRIGHTSPACE).data) == cells((SAMPLES / "brightspace_gradebook_import.csv").read_bytes())


def test_moodle_is_keyed_by_the_column_that_everyone_has(write):
    assert cells(write(MOODLE).data) == [
        ["Email address", "HW 1"],
        ["znunez@example.edu", "10"],
        ["sobrien@example.edu", "0"],
        ["aquill@example.edu", "9.25"],
        ["mli@example.edu", "7"],
    ]


def test_moodle_never_gets_a_blank_key(write):
    export = "First name,Last name,ID number\nAda,Quill,00123456\nBo,Reed,\n"
    book = write(export, {"00123456": 4, "Bo Reed": 5}, students=[*CLASS, Student("Bo Reed", "Bo Reed")])
    assert cells(book.data) == [["ID number", "HW 1"], ["00123456", "4"]]
    assert listed(book, "Marked, but") == ["Bo Reed"]


@pytest.mark.parametrize("export", EXPORTS)
def test_only_marked_students_are_in_the_file_and_the_rest_are_reported(write, export):
    book = write(export, {"00123457": 6.5, "latecomer": 3})
    text = book.data.decode()
    assert "znunez" in text and "6.5" in text and "HW 2" not in text
    assert len(cells(book.data)) == (3 if book.lms == "Canvas" else 2)
    assert listed(book, "Marked, but") == ["latecomer"]
    assert sorted(who.split()[0] for who in listed(book, "Without a mark")) == ["Ada", "Seán", "明"]


@pytest.mark.parametrize("export", EXPORTS)
def test_an_export_that_served_as_the_roster_places_everyone(write, export):
    students = read_roster(Upload.read(export)).students
    book = write(export, {student.id: 5 for student in students}, students=students)
    assert len(cells(book.data)) - (2 if book.lms == "Canvas" else 1) + len(listed(book, "Excused")) == 4
    assert listed(book, "Without a mark") == listed(book, "Marked, but") == []


@pytest.mark.parametrize("export", [CANVAS, CANVAS_SPLIT, BLACKBOARD, BRIGHTSPACE])
def test_marks_are_scaled_to_an_existing_item(write, export):
    book = write(export, {"00123456": 20}, title=" hw  1", max_score=30)
    assert "6.67" in cells(book.data)[-1]
    assert any("out of 30 were scaled" in note for note in book.notes)


@pytest.mark.parametrize(
    ("possible", "mark"), [('"1,000.00"', "500"), ('"1.000,00"', "500"), ('"12,5"', "6.25"), ("100", "50"), ("0", "5")]
)
def test_the_maximum_is_read_in_any_locale(write, possible, mark):
    export = f"Student,ID,SIS Login ID,Section,HW 1 (7)\nPoints Possible,,,,{possible}\nAda Quill,1,aquill,A,\n"
    assert cells(write(export, {"00123456": 5}).data)[-1][-1] == mark


@pytest.mark.parametrize(
    ("export", "title", "heading"),
    [
        (CANVAS, "HW", "HW"),
        (CANVAS, "Final Score resit", "Final-Score resit"),
        (CANVAS, "=SUM(A1)", "'=SUM(A1)"),
        (BLACKBOARD, "Test |880011", "Test /880011"),
        (BRIGHTSPACE, "HW 11", "HW 11 Points Grade"),
    ],
)
def test_a_new_title_makes_a_new_item_with_unscaled_marks(write, export, title, heading):
    book = write(export, {"00123456": 17}, title=title, max_score=20)
    rows = cells(book.data)
    assert rows[-1][rows[0].index(heading)] == "17"
    assert any(" 20" in note for note in book.notes)


@pytest.mark.parametrize(
    ("old", "published", "by_default", "when_asked"),
    [
        ("", [], True, True),
        ("9.25", [], True, True),
        ("8.50", [], False, True),
        ("0", [], False, True),
        ("B+", [], False, True),
        ("8.50", [(17, 20)], True, True),
        ('"6,67"', [(1, 3), (2, 3)], True, True),
        ("8.50", [(8, 10)], False, True),
        ("EX", [(8, 10)], False, False),
        ("Befreit", [], False, False),
        ("免除", [], False, False),
    ],
)
def test_only_our_own_grades_are_replaced_unasked_and_an_excusal_never(write, old, published, by_default, when_asked):
    export = f"Student,ID,SIS Login ID,Section,HW 1 (7)\nPoints Possible,,,,10\nAda Quill,1,aquill,A,{old}\n"
    for replace, is_written in ((False, by_default), (True, when_asked)):
        book = write(export, {"00123456": 9.25}, published={"00123456": published}, replace=replace)
        assert len(listed(book, ("Excused", "Left out"))) == (not is_written)
        assert (b"aquill" in book.data) == is_written


@pytest.mark.parametrize(
    ("export", "rows"),
    [
        (
            "Jméno,Příjmení,ID,Instituce,Odbor,E-mailová adresa,Úkol: HW 1 (Body),Úkol: HW 1 (%),Staženo\n"
            "Ada,Quill,,,,aquill@example.edu,-,-,1790000000\n"
            "Zoë,Núñez,,,,znunez@example.edu,3.00,30 %,1790000000\n",
            [["E-mailová adresa", "HW 1"], ["aquill@example.edu", "9.25"]],
        ),
        (
            "名字,姓氏,编号,作业：HW 1（实数）,上次下载\n"
            "Ada,Quill,00123456,-,1790000000\nZ,N,00123457,3.00,1790000000\n",
            [["编号", "HW 1"], ["00123456", "9.25"]],
        ),
        (
            "Hallgató;Azonosító;SIS-azonosító;SIS-belépés;Csoport;HW 1 (55)\n    Pontok;;;;;20,00\n"
            "Quill, Ada;4101;00123456;aquill;A;\nNúñez, Zoë;4102;00123457;znunez;A;3,00\n",
            [
                ["Student", "ID", "Section", "HW 1 (55)"],
                ["    Points Possible", "", "", "20"],
                ["Quill, Ada", "4101", "A", "18.5"],
            ],
        ),
    ],
    ids=["Czech Moodle", "Chinese Moodle", "Hungarian Canvas"],
)
def test_an_export_is_known_by_its_structure(write, export, rows):
    book = write(export, replace=False)
    [left_out] = listed(book, "Left out")
    assert cells(book.data) == rows and "who has 3" in left_out


def test_the_decimal_comma_of_an_export_is_kept(write):
    export = "Username;HW 1 Points Grade <Numeric MaxPoints:10>;End-of-Line Indicator\n#aquill;8,5;#\n"
    assert cells(write(export, {"00123456": 9.25}).data)[1] == ["#aquill", "9,25", "#"]


def test_a_canvas_number_is_not_taken_for_another_students_id(write):
    students = [*CLASS[1:], Student("4101", "Bo Reed"), Student("4102", "Cy Marsh")]
    book = write(CANVAS, {"4101": 1, "4102": 2, "00123457": 3}, students=students)
    assert [(row[1], row[-1]) for row in cells(book.data)[2:]] == [("4102", "3")]
    assert listed(book, "Marked, but") == ["4101", "4102"]


def test_a_canvas_number_serves_when_the_name_agrees(write):
    book = write(CANVAS, {"4101": 1}, students=[Student("4101", "Ada Quill")])
    assert [(row[1], row[-1]) for row in cells(book.data)[2:]] == [("4101", "1")]


def test_namesakes_do_not_share_a_mark_and_a_repeated_row_is_written_once(write):
    export = "First name,Last name,Email address\nBo,Reed,a@x.edu\nBo,Reed,b@x.edu\nCy,Low,c@x.edu\nCy,Low,c@x.edu\n"
    students = [Student("Bo Reed", "Bo Reed"), Student("Cy Low", "Cy Low")]
    book = write(export, {"Bo Reed": 1, "Cy Low": 2}, students=students)
    assert cells(book.data)[1:] == [["c@x.edu", "2"]]
    assert listed(book, "Marked, but") == ["Bo Reed"]


@pytest.mark.parametrize(
    ("export", "title", "message"),
    [
        ("id,name\n00123456,Ada Quill\n", "HW 1", "not a gradebook export"),
        ("a,b\n1,2\n", "HW 1", "exports from its gradebook"),
        ("Email,End-of-Line Indicator\naquill@example.edu,#\n", "HW 1", "no column OrgDefinedId or Username"),
        ("Username,End-of-Line Indicator\n#stranger,#\n", "HW 1", "none of the marked students"),
        ("Username,Test |1,Test |2\naquill,,\n", "Test", "could each be 'Test'"),
        ("Username,Test [Total Pts: 10 Percentage] |1\naquill,\n", "Test", "does not take a score"),
        (BLACKBOARD, "Total", "does not take a score"),
    ],
)
def test_an_unusable_export_is_refused(write, export, title, message):
    with pytest.raises(InputError, match=message):
        write(export, title=title)


def test_what_a_spreadsheet_added_to_an_identifier_is_not_sent_back(write):
    export = "Student,ID,SIS User ID,Section\nAda Quill,4101.0,'00123456,A\n"
    assert cells(write(export, {"00123456": 5}).data)[-1] == ["Ada Quill", "4101", "00123456", "A", "5"]
