"""Which course a launch is in, who is in it, and what happens when the LMS copies it."""

import pytest

from support.coursework import TEACH, WORK, words
from support.launching import TO_HOMEWORK
from support.lms import CLAIM, INSTRUCTOR, LEARNER, Link

ROLE = "http://purl.imsglobal.org/vocab/lis/v2/"
NRPS = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
TEACHER = Link("teacher", (INSTRUCTOR,))
TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"


@pytest.mark.parametrize(
    ("roles", "context", "place"),
    [
        ([INSTRUCTOR, ROLE + "membership/Instructor#TeachingAssistant"], "1", (True, "assistant")),
        ([ROLE + "membership#ContentDeveloper"], "1", (True, "designer")),
        ([ROLE + "institution/person#Administrator", ROLE + "system/person#User"], "1", (True, "designer")),
        ([INSTRUCTOR, ROLE + "institution/person#Administrator"], "1", (True, "")),
        ([ROLE + "institution/person#Instructor"], "course-v1:X+1+2026", (True, "")),
        ([ROLE + "institution/person#Student"], "course-v1:X+1+2026", (False, "")),
    ],
)
def test_each_role_and_whether_it_may_choose_links(tool, roles, context, place):
    tool.launch(Link(roles=roles, context=context))
    ada = tool.people()["ada"]
    assert (ada.is_instructor, ada.role) == place
    assert tool.launch(Link(roles=roles, context=context, choosing=True)).status_code == (200 if place[0] else 403)


def test_the_lmss_pretend_student_can_answer_and_is_not_in_the_class(tool):
    tool.share_folder()
    pretend = tool.visitor(Link("pretend", (LEARNER, TEST_USER), TO_HOMEWORK))
    assert "earns 10 of 10" in words(pretend.answer(1, tool.keys("pretend")))
    teacher = tool.visitor(TEACHER)
    for path in ("/teach/students", TEACH, f"{TEACH}/marks.csv", f"{TEACH}/report", "/teach/gradebook"):
        assert "pretend" not in teacher.get(path).raise_for_status().text.casefold()


def test_a_context_id_is_one_course_only_within_a_deployment_or_an_instance(tool):
    launches = {
        "a": ("1", "north"),
        "b": ("2", "south"),
        "c": ("3", "north"),
        "d": ("4", ""),
        "e": ("2", ""),
        "f": ("5", ""),
    }
    for user, (deployment, guid) in launches.items():
        tool.register(deployment=deployment)
        tool.launch(Link(user), {CLAIM + "deployment_id": deployment, CLAIM + "tool_platform": {"guid": guid}})
    courses = [person.course_id for _, person in sorted(tool.people().items())]
    assert [courses.index(course) for course in courses] == [0, 1, 0, 3, 1, 5]


def test_a_copied_courses_links_work_once_its_instructor_has_brought_the_assignments(tool):
    tool.share_folder()
    tool.launch(Link("colleague", (INSTRUCTOR,), context="theirs"))
    courses = {user: person.course_id for user, person in tool.people().items()}
    copied = Link("teacher", (INSTRUCTOR,), TO_HOMEWORK, "next year")
    assert tool.launch(copied).headers["location"].startswith("/teach/copied?")
    teacher = tool.visitor(copied)
    assert teacher.post("/teach/copied", {"course": courses["colleague"], "days": "364"}).status_code == 400
    teacher.post("/teach/copied", {"course": courses["teacher"], "days": "364"}).raise_for_status()
    assert tool.launch(copied).headers["location"].startswith(f"{TEACH}?")
    assert tool.visitor(Link(custom=TO_HOMEWORK, context="next year")).get(WORK).status_code == 200


def test_a_link_that_names_a_renamed_file_leads_to_the_same_assignment(tool, course):
    tool.share_folder()
    tool.visitor(Link(custom=TO_HOMEWORK))
    (course / "homework.yaml").rename(course / "week-1.yaml")
    assert tool.launch(Link(custom={"assignment": "week-1"})).headers["location"].startswith(f"{WORK}?")


def test_moodles_non_editing_teacher_is_an_assistant(tool):
    path, lms = "/mod/lti/services.php/CourseSection/2/bindings/1/memberships", tool.lms
    claims = {NRPS: {"context_memberships_url": lms.url + path}}
    editing, others = (
        [{"user_id": user, "roles": [role]} for user in users]
        for role, users in (("Instructor", ["teacher"]), ("Learner", ["ada", "tutor"]))
    )
    for query, members in {"?role=Instructor": editing, "?role=Learner": others, "": editing + others}.items():
        lms.answers[path + query] = (200, {"members": members})

    def roles_after_launching(*users):
        for user in users:
            tool.launch(Link(user, (INSTRUCTOR,)), claims)
        return [tool.people()[user].role for user in users]

    assert roles_after_launching("teacher", "tutor", "manager") == ["", "assistant", ""]
    assert "Students in the LMS: 1." in words(tool.visitor(TEACHER, claims).post("/teach/roster"))
    lms.answers[f"{path}?role=Instructor"] = (503, "")
    assert roles_after_launching("teacher", "tutor", "newcomer") == ["", "assistant", "assistant"]


def teacher_with_roster(tool, second_page, rel='rel="next"'):
    url = tool.lms.url
    members = [
        {"user_id": "ada", "roles": ["Learner"], "name": "Ada Example", "lis_person_sourcedid": "0101"},
        {"user_id": "left", "roles": [LEARNER], "status": "Inactive"},
        {"user_id": "helper", "roles": [INSTRUCTOR]},
    ]
    tool.lms.answers["/members"] = (200, {"members": members}, {"Link": f"<{url}/members-2>; {rel}"})
    tool.lms.answers["/members-2"] = second_page
    return tool.visitor(TEACHER, {NRPS: {"context_memberships_url": f"{url}/members"}})


def test_the_class_is_fetched_page_by_page_and_nobody_is_doubled_or_removed(tool_on_each_database):
    tool = tool_on_each_database
    for user in ("ada", "gone"):
        tool.launch(Link(user))
    teacher = teacher_with_roster(tool, (200, {"members": [{"user_id": 7, "roles": [LEARNER], "email": None}]}))
    for _ in range(2):
        assert "whose work is kept: Gone." in words(teacher.post("/teach/roster"))
    assert sorted(tool.people()) == ["7", "ada", "gone", "teacher"]
    assert tool.people()["ada"].student_id == "0101"
    assert {token for _, token, _ in tool.lms.asked} <= {f"Bearer {token}" for token in tool.lms.gradebook.tokens}


@pytest.mark.parametrize("rel", ["rel=next", 'title="More"; rel="next"'])
def test_the_next_page_is_found_however_its_link_is_written(tool, rel):
    teacher_with_roster(tool, (200, {"members": [{"user_id": 7, "roles": [LEARNER]}]}), rel).post("/teach/roster")
    assert "7" in tool.people()


@pytest.mark.parametrize("second_page", [(403, ""), (200, "<h1>Down</h1>"), (200, []), (200, {"members": [{}]})])
def test_a_roster_that_breaks_off_adds_nobody(tool, second_page):
    assert teacher_with_roster(tool, second_page).post("/teach/roster").status_code == 422
    assert list(tool.people()) == ["teacher"]
