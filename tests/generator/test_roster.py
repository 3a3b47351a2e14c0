from pathlib import Path

import pytest

import loadcase
from generator.edition.records import Enrolment
from generator.handing_out import mail_merge, moodle_participants
from generator.roster import Directory, Student, header_fit, identity_columns, read_roster, recognised
from generator.tables import read_table
from generator.uploads import Upload
from loadcase.folders import read_edition
from problem_bank.errors import InputError
from support.classes import workbook

SAMPLES = Path(__file__).parents[1] / "data" / "lms"
ADA, ZOE, SEAN, MING = "Ada Quill", "Zoë Núñez-Öberg", "Seán O'Brien, Jr.", "明 李"

# Each student is a name, then the id and the aliases. A final @ stands for @example.edu.
CANVAS = [
    (ADA, "00123456 aquill 4101"),
    (ZOE, "00123457 znunez 4102"),
    (SEAN, "sobrien 4103"),
    (MING, "00123459 mli 4104"),
]
BLACKBOARD = [(ADA, "00123456 aquill"), (ZOE, "00123457 znunez"), (SEAN, "sobrien"), (MING, "00123459 mli")]
BY_EMAIL = [(ADA, "aquill@"), (ZOE, "znunez@")]
NAMELESS = [("", "aquill@"), ("", "znunez@")]
EXPECTED = {
    "blackboard_gradebook_export.csv": ("Blackboard", BLACKBOARD),
    "blackboard_gradebook_export_utf16_tab.xls": ("Blackboard", BLACKBOARD),
    "blackboard_gradebook_import.csv": (
        "Blackboard",
        [(ADA, "aquill"), (ZOE, "znunez"), (SEAN, "sobrien"), (MING, "mli")],
    ),
    "brightspace_gradebook_export.csv": (
        "Brightspace",
        [
            (ADA, "00123456 aquill aquill@"),
            (ZOE, "00123457 znunez znunez@"),
            (SEAN, "sobrien sobrien@"),
            (MING, "00123459 mli mli@"),
        ],
    ),
    "brightspace_gradebook_import.csv": (
        "Brightspace",
        [("", "00123456 aquill"), ("", "00123457 znunez"), ("", "sobrien"), ("", "00123459 mli")],
    ),
    "canvas_classic_student_analysis.csv": ("Canvas", [(ADA, "00123456 4101"), (ZOE, "00123457 4102")]),
    "canvas_gradebook_export.csv": ("Canvas", CANVAS),
    "canvas_gradebook_export_bom_semicolon_splitnames.csv": ("Canvas", CANVAS),
    "canvas_gradebook_import.csv": ("Canvas", CANVAS),
    "canvas_newquizzes_student_analysis.csv": ("Canvas", [(ADA, "00123456 4101")]),
    "canvas_roster_analytics.csv": (
        "Canvas",
        [
            (ADA, "00123456 aquill@ 4101"),
            (ZOE, "00123457 znunez@ 4102"),
            (SEAN, "sobrien@ 4103"),
            (MING, "00123459 mli@ 4104"),
        ],
    ),
    "google_forms_direct_download.csv": ("Google Forms", NAMELESS),
    "google_forms_linked_sheet.csv": ("Google Forms", NAMELESS),
    "microsoft_forms_quiz_responses.xlsx": ("Microsoft Forms", BY_EMAIL),
    "microsoft_forms_responses.xlsx": ("Microsoft Forms", BY_EMAIL),
    "moodle_gradebook_export.csv": (
        "Moodle",
        [(ZOE, "00123457 znunez@"), (SEAN, "sobrien@"), (ADA, "00123456 aquill@"), (MING, "00123459 mli@")],
    ),
    "moodle_gradebook_import.csv": ("plain", [*NAMELESS, ("", "mli@")]),
    "moodle_participants.csv": (
        "Moodle",
        [(ZOE, "znunez@"), (SEAN, "sobrien@"), (ADA, "aquill@"), ("Tess Tutor", "teach@"), (MING, "mli@")],
    ),
    "moodle_quiz_grades.csv": ("Moodle", BY_EMAIL),
    "moodle_quiz_responses.csv": ("Moodle", BY_EMAIL),
}


@pytest.fixture
def roster(tmp_path):
    def roster(text):
        (tmp_path / "class.csv").write_text(text, encoding="utf-8")
        return read_roster(Upload.read(tmp_path / "class.csv"))

    return roster


@pytest.mark.parametrize("path", sorted(SAMPLES.iterdir()), ids=lambda path: path.name)
def test_every_sample_builds_a_class_of_its_students(path, tmp_path):
    layout, expected = EXPECTED[path.name]
    assert identity_columns(read_table(Upload.read(path), header_fit).headers).layout == layout
    (tmp_path / "quiz.yaml").write_text("title: Quiz\nproblems: [305]\n", encoding="utf-8")
    loadcase.build(tmp_path / "quiz.yaml", tmp_path / "quiz", roster=path, pdf=False)
    assert [(student.name, [student.id, *student.aliases]) for student in read_edition(tmp_path / "quiz").students] == [
        (name, identifiers.replace("@", "@example.edu").split()) for name, identifiers in expected
    ]


@pytest.mark.parametrize(
    ("name", "reported"),
    [
        ("canvas_gradebook_export.csv", ["line 2 was left out", "line 3 was left out", "test student"]),
        ("moodle_quiz_grades.csv", ["line 4 was left out"]),
        ("moodle_participants.csv", ["includes teachers"]),
        ("microsoft_forms_responses.xlsx", ["not used: '1a", "row 4 repeats aquill@example.edu from row 2"]),
        ("brightspace_gradebook_export.csv", []),
    ],
)
def test_rows_left_out_of_a_sample_are_reported(name, reported):
    assert all(
        words in note for words, note in zip(reported, read_roster(Upload.read(SAMPLES / name)).notes, strict=True)
    )


@pytest.mark.parametrize(
    "text",
    [
        "id,name,email,section\n007,Ada Quill,a@x.edu,B\n",
        "Students\n\nGROUP;E-Mail;SURNAME;First_Name;Student No.\nB;a@x.edu;Quill;Ada;007\n",
        "Matrikelnummer\tName\tVorname\tE-Mail-Adresse\tGruppe\n007\tQuill\tAda\ta@x.edu\tB\n",
        "Your student ID (3 digits),Full name,Email,Section\n'007, Ada\xa0Quill ,a@x.edu,B\nTotal,,,\n",
        'id,name,email,section\n="007",Ada Quill,a@x.edu,B\n',
    ],
)
def test_plain_lists_as_people_head_them(roster, text):
    assert roster(text).students == [Student("007", ADA, ("a@x.edu",), "B", "a@x.edu")]


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("007\n008\n", ["007", "008"]),
        ("a@x.edu\nb@x.edu\n", ["a@x.edu", "b@x.edu"]),
        ("name\nQuill, Ada\nBo Reed\n", ["Quill, Ada", "Bo Reed"]),
        ("id\n007\n7\n1e5\nNA\n", ["007", "7", "1e5", "NA"]),
    ],
)
def test_lists_of_one_column(roster, text, ids):
    assert [student.id for student in roster(text).students] == ids


def test_repeats_staff_and_empty_identities_are_reported(roster):
    found = roster(
        "id,name,login,role\n1,Ada Quill,,Student\n1,Ada Quill,aq,Student\n2,Tess Tutor,,Teacher\n,,,Student\n"
    )
    assert found.students == [Student("1", ADA, ("aq",))]
    reported = ["line 3 repeats 1 from line 2", "Tess Tutor, whose role is Teacher", "line 5 was left out"]
    assert all(words in note for words, note in zip(reported, found.notes, strict=True))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\n", "lists no students"),
        ("Ada Quill\nBo Reed\n", "Add a first row that names the columns"),
        ("id,name\n1,Ada Quill\n1,Bo Reed\n", "line 2 and line 3 give the id 1 to two people"),
        ("name\nBo Reed\nBo Reed\n", "both list Bo Reed"),
        ("id,name\n2.02612E+11,Bo Reed\n", "line 2, column 'id': a spreadsheet has rounded"),
    ],
)
def test_a_roster_that_could_mislead_is_refused(roster, text, message):
    with pytest.raises(InputError, match=f"class.csv.*{message}"):
        roster(text)


def test_more_than_the_most_students_are_refused(roster):
    with pytest.raises(InputError, match="more than 100,000 students"):
        roster("id\n" + "\n".join(map(str, range(100_001))))


DIRECTORY = Directory(
    [
        Student("00123", ADA, ("aquill", "aquill@example.edu")),
        Student("0045", ZOE),
        Student("045", "Bo Reed"),
        Student("9", "Bo Reed"),
        Student("Cy Marsh", "Cy Marsh"),
    ]
)


@pytest.mark.parametrize(
    ("identifiers", "name", "outcome"),
    [
        (["00123"], "", "00123"),
        (["123"], "", "00123"),
        (["123.0"], "", "00123"),
        (["#aquill"], "", "00123"),
        ([" AQuill@Example.edu "], "", "00123"),
        (["home@example.org", "aquill"], "", "00123"),
        (["045"], "", "045"),
        ([], "nunez-oberg, zoe", "0045"),
        (["cy@example.edu"], "Cy Marsh", "Cy Marsh"),
        (["45"], "", "ambiguous"),
        ([], "Bo Reed", "ambiguous"),
        (["aquill", "9"], "", "conflicting"),
        (["1230"], ADA, "unknown"),
        (["anonymous"], "", "unknown"),
    ],
)
def test_finding_a_student(identifiers, name, outcome):
    match = DIRECTORY.find(identifiers, name)
    assert (match.student.id if match.status == "found" else match.status) == outcome
    assert bool(match.reason) == (match.student is None)


@pytest.mark.parametrize(
    ("text", "students"),
    [
        ("UČO;Jméno;Příjmení;Ročník\n512001;Ada;Quill;2\n512002;Bo;Reed;2\n", ["512001", "512002"]),
        (
            "Sl,USN,Name,Phone\n1,1RV21ME001,Ada Quill,5550101\n2,1RV21ME002,Bo Reed,5550102\n",
            ["1RV21ME001", "1RV21ME002"],
        ),
        ("Neptun,Név,Született\nA1234B,Ada Quill,2005-01-02\nB2345C,Bo Reed,2004-03-04\n", ["A1234B", "B2345C"]),
        ("512001,Ada Quill,Student\n512002,Bo Reed,Student\n", ["512001", "512002"]),
        ("name,id\nGruppe 1,\nAda Quill,1\nGruppe 2,\nBo Reed,2\nDurchschnitt,\n", ["1", "2"]),
        ("id,name\nSkupina A,\n11,Ada Quill\nSkupina B,\n12,Bo Reed\nCelkem,2\n", ["11", "12"]),
        ("Name,NIA\nDue date,\nAda Quill,123\nBo Reed,124\nMedia de la clase,\n", ["123", "124"]),
        ("name,kerberos\nAda Quill,aquill\nBo Reed,breed\n", ["aquill", "breed"]),
        ("id,name\n11,Ada Quill\n,Bo Reed\n,Max: 10\n", ["11", "Bo Reed"]),
    ],
)
def test_columns_and_stray_rows_are_known_by_their_values(roster, text, students):
    assert [(one.id, one.name) for one in roster(text).students] == list(zip(students, [ADA, "Bo Reed"], strict=True))


def test_every_unused_column_is_named(roster):
    [note] = roster("id,name,Status,Hobby,\n1,Ada Quill,C,chess,x\n2,Bo Reed,C,go,x\n").notes
    assert note.endswith("'Status', 'Hobby', column E.")


def sample(name):
    return read_roster(Upload.read(SAMPLES / name)).students


@pytest.mark.parametrize(
    "second",
    [
        "canvas_roster_analytics.csv",
        "moodle_gradebook_export.csv",
        "moodle_participants.csv",
        "blackboard_gradebook_export.csv",
    ],
)
def test_another_systems_list_of_the_class_doubles_nobody(second):
    listed = sample(second)
    found = recognised(sample("canvas_gradebook_export.csv"), listed)
    assert [known and known.name for known in found] == [
        None if one.name == "Tess Tutor" else one.name for one in listed
    ]


@pytest.mark.parametrize(
    ("listed", "outcome"),
    [
        (Student("101", "Ada Married"), None),
        (Student("101", "Ada Married", ("ada@x.edu",)), "0101"),
        (Student("101", "Quill, Ada"), "0101"),
        (Student(ADA, ADA), "0101"),
        (Student("0777", ADA), None),
        (Student("101", "Cy Marsh"), None),
        (Student("bo@x.edu", "Bo Reed"), InputError),
        (Student("0102", ADA), InputError),
    ],
)
def test_who_on_a_second_roster_is_already_known(listed, outcome):
    known = [Student("0101", ADA, ("ada@x.edu",)), Student("0102", "Bo Reed")]
    if outcome is InputError:
        with pytest.raises(InputError):
            recognised(known, [listed])
    else:
        assert [one and one.id for one in recognised(known, [listed])] == [outcome]


@pytest.mark.parametrize("first_cell", ["Participant 71", "Teilnehmer/in71", "71. résztvevő", "参加者 71"])
def test_a_grading_worksheet_in_any_language(first_cell):
    worksheet = Upload("w.csv", f"Azonosító,Teljes név,Cím,Állapot\n{first_cell},A. Q.,aquill@example.edu,x\n".encode())
    assert moodle_participants(worksheet, DIRECTORY, pytest.fail) == {"00123": "71"}


def test_a_roster_goes_on_over_tabs_that_are_alike(tmp_path):
    header = ["id", "name"]
    sheets = {"A": [header, ["1001", ADA]], "B": [header, ["1002", ZOE]], "C": [["1003", SEAN]]}
    others = {"Staff": [["name", "email"], ["Tess Tutor", "t@x.edu"]], "Notes": [["Ask", "t@x.edu"]]}
    found = read_roster(Upload.read(workbook(tmp_path / "class.xlsx", **sheets, **others)))
    assert [student.id for student in found.students] == ["1001", "1002", "1003"]
    assert all(any(f"'{name}'" in note for note in found.notes) for name in others)


def test_nothing_is_mailed_to_an_address_that_two_students_share(tmp_path):
    emails = ["a@x.edu", "A@x.edu", "c@x.edu"]
    files = [(Enrolment(str(number), "", [], [], email=email), "f.pdf") for number, email in enumerate(emails)]
    assert [line.split(b",")[0] for line in mail_merge(files, tmp_path).splitlines()[1:]] == [b"", b"", b"c@x.edu"]


@pytest.mark.parametrize(
    ("heading", "student", "teacher"),
    [
        ("Roles", "Student", "Non-editing teacher"),
        ("Rollen", "Teilnehmer/in", "Trainer/in"),
        ("Rôles", "Étudiant", "Enseignant"),
    ],
)
def test_moodles_participants_lose_their_teachers_or_have_them_named(heading, student, teacher):
    rows = [
        f"First name,Last name,ID number,Email address,Groups,{heading}",
        *(f"Ada,Example{letter},10{n},a{n}@example.edu,A,{student}" for n, letter in enumerate("abc")),
        f"Tess,Sample,,tess@example.edu,,{teacher}",
    ]
    with_roles = read_roster(Upload("class.csv", "\n".join(rows).encode()))
    assert [one.id for one in with_roles.students] == ["100", "101", "102"]
    without = read_roster(Upload("class.csv", "\n".join(row.rpartition(",")[0] for row in rows).encode()))
    assert len(without.students) == 4 and without.notes[-1].endswith(": Tess Sample.")


def test_moodles_participants_have_no_roles_so_a_likely_teacher_is_named_and_kept(roster):
    rows = [f"Student,{name},{number},{name}@example.edu,A" for number, name in enumerate(("One", "Two", "Six"), 901)]
    text = "\n".join(["First name,Last name,ID number,Email address,Groups", *rows, "Tess,Tutor,,t@example.edu,"])
    found = roster(text)
    assert len(found.students) == 4 and found.notes[-1].endswith(": Tess Tutor.")
    with_roles = text.replace("Groups", "Groups,Roles").replace(",A", ",A,Student") + ",Teacher"
    assert [student.id for student in roster(with_roles).students] == ["901", "902", "903"]
