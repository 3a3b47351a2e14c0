"""Every route that the application has, tried by each kind of person who must not reach Ada's work."""

import io
import itertools
import re
import time
import zipfile
from dataclasses import dataclass
from html import unescape
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from fastapi.routing import iter_route_contexts
from sqlalchemy import select

import loadcase
from loadcase.record.tables import course as tables
from loadcase.record.tables import desk, exam
from loadcase.web.course.access import sessions
from loadcase.web.course.access.people import HOME
from support.classes import ADA, BJORN
from support.coursework import PAST, TEACH, WORK, Course, Visitor, homework, pdf_text, write_course
from support.desks import IN_SECTIONS, aliases, invited, sat_on_paper
from support.serving import client_for

OPEN_TO_ALL = re.compile(
    r"/($|health|openapi.json|static|fonts|api/v1/(templates|problems|readings)"
    r"|practice/|mock|progress|lti/|(course|desk)/join/)"
)
NEEDS_A_KEY = ("/api/v1/assignments", "/api/v1/variants")
HOST_ONLY = {
    ("POST", "/teach/registration"),
    ("POST", "/teach/assistants"),
    ("POST", "/teach/assistants/removal"),
    ("POST", "/teach/sharing"),
    ("POST", "/teach/link"),
    ("POST", "/teach/open"),
    ("POST", "/teach/students"),
    ("GET", "/teach/links.csv"),
    ("POST", "/teach/students/{person_id}/link"),
}
TYPED, SHAFT = "271828.1828", "shaft-diameter-for-torque"


@dataclass
class Scene:
    course: Course
    #: What could stand for each parameter of a path.
    values: dict
    form: dict
    secrets: list

    def walk(self, visitor):
        """Each request and its response, once it is shown to have told nothing and changed nothing."""
        before = self.home_rows()
        for method, route, values in self.requests():
            form = self.form if method == "POST" else None
            response = visitor.send(method, route.format(**values), {"count": 1}, data=form)
            told = [secret for secret in self.secrets if secret in _text_of(response)]
            assert (told, response.status_code < 500) == ([], True), (method, route, values)
            yield method, route, values, response.status_code
        assert self.home_rows() == before

    def requests(self):
        for route in iter_route_contexts(self.course.client.app.routes):
            names = re.findall(r"{(\w+)}", route.path)
            path = route.path if route.methods else f"{route.path}/%2e%2e/final.yaml"
            for method in (route.methods or {"GET"}) - {"HEAD"}:
                for values in itertools.product(*(self.values[name] for name in names)):
                    yield method, path, dict(zip(names, values, strict=True))

    def home_rows(self):
        ada = self.values["person_id"][0]
        queries = [
            select(tables.courses),
            *(select(one).filter_by(course_id=HOME) for one in (tables.people, tables.assignments, tables.editions)),
            *(
                select(one).filter_by(person_id=ada)
                for one in (tables.work, tables.extensions, tables.drafts, tables.excusals)
            ),
            *(select(one).filter_by(student=ada) for one in (exam.hand_ins, exam.decisions, exam.published_marks)),
            *(select(one) for one in (exam.rubric_edits, exam.releases, exam.sources, desk.markers, desk.uploads)),
            select(exam.appeals).filter_by(student=ada),
        ]
        with self.course.site.database.reading() as db:
            return [db.execute(query).all() for query in queries]


def _text_of(response):
    if response.content.startswith(b"%PDF"):
        return pdf_text(response)
    if response.content.startswith(b"PK"):
        archive = zipfile.ZipFile(io.BytesIO(response.content))
        return " ".join(archive.read(name).decode(errors="replace") for name in archive.namelist())
    return response.text


@pytest.fixture(scope="module")
def scene(tmp_path_factory):
    folder = write_course(
        tmp_path_factory.mktemp("mechanics"), homework(extensions="{s0101@example.edu: {attempts: 9}}")
    )
    (folder / "roster.csv").write_text(IN_SECTIONS, encoding="utf-8")
    (folder / "templates").mkdir()
    own = Path(loadcase.__file__).parent / "courses" / "starter_course" / "templates" / "hanging_rod.yaml"
    source = re.sub("title: .*", "title: Kept for the final", own.read_text(encoding="utf-8"))
    (folder / "templates" / own.name).write_text(source, encoding="utf-8")
    with client_for(folder) as client:
        course = Course.of(client)
        ada = course.students[0]
        ada.answer(1, {"1a": TYPED})
        draft = course.host.post("/teach/bank", {"title": "A private draft", "template": "hanging-rod"})
        course.edit(homework(due=PAST, extensions="{s0101@example.edu: {attempts: 9}}"))
        course.host.get(TEACH)
        work, name = course.work(ada), draft.url.path.split("/")[3]
        values = {
            "name": ["homework", "final", "final.yaml", name],
            "person_id": [ada.id],
            "number": ["1"],
            "link": [ada.id, "None"],
            "template_id": ["hanging-rod"],
            "skill": ["hanging-rod", "shaft-diameter-for-torque"],
            "units": ["si"],
            "seed": ["1", ada.id],
            "problem_id": [ada.id],
            "code": [work.paper.variant.code],
        }
        online = course.host.get(f"{TEACH}/students/{ada.id}/desk", problem=SHAFT).url.path.split("/")
        papers = sat_on_paper(course, {ADA: {"1a": TYPED}, BJORN: {"1a": "5"}})
        course.host.post(f"{papers}/results/release", {"until": "2999-01-01T00:00"}).raise_for_status()
        ada.post(f"{papers.replace('/desk', '/course/papers')}/appeals", {"label": "1a", "text": "A private appeal"})
        values |= {"exam": [online[2], papers.split("/")[2]], "alias": [online[-1], aliases(course.host, papers)[ADA]]}
        values |= {"problem": [SHAFT], "label": ["1a"], "area": ["x"], "page": ["x"], "upload": ["x"]}
        form = {
            "reading": "7",
            "text": "Why?",
            "name": "x",
            "size": "1",
            "1a.ref": "x",
            "label": "1a",
            "score": "1",
            "due": "2999-06-01T10:00",
            "sure": "on",
            "1a": "5",
        }
        form |= {"count": "1", "to": "moodle", "template": "hanging-rod", "source": "folder", "is_shared": "no"}
        secrets = ["Ada Example", "s0101@", TYPED, work.paper.variant.code, work.edition.seed, course.links[0][-32:]]
        secrets += ["The final exam", "secret-of-the-final", "A private draft", "Kept for the final", ada.session]
        secrets += ["A private appeal"]
        yield Scene(course, values, form, secrets)


def test_the_walk_would_notice_what_the_courses_own_instructor_sees(scene):
    pages = [
        scene.course.host.get(route.format(**values))
        for method, route, values in scene.requests()
        if method == "GET" and route.startswith(("/teach", "/desk"))
    ]
    seen = {secret for page in pages for secret in scene.secrets if secret in page.text}
    assert seen >= {"Ada Example", TYPED, "A private draft", "Kept for the final", "A private appeal"}
    assert not seen & {"The final exam", "secret-of-the-final"}


def test_a_stranger(scene):
    for method, route, _, status in scene.walk(Visitor(scene.course.client, "")):
        assert status == 401 or OPEN_TO_ALL.match(route), (method, route)
        assert status >= 400 or not route.startswith(("/course", "/lti/l", "/lti/ch", "/lti/co", "/lti/r")), (
            method,
            route,
        )


def test_a_token_that_was_altered_or_made_for_something_else_is_no_session(scene):
    site, real = scene.course.site, scene.course.host.session
    student = scene.course.students[1].session
    for token in (real.split(".")[0] + student[student.index(".") :], site.sign("other", site.verify("session", real))):
        assert Visitor(scene.course.client, token).get("/teach").status_code == 401


def test_another_student(scene):
    for method, route, values, status in scene.walk(scene.course.students[1]):
        if route.startswith(("/teach", "/desk/{exam}")):
            assert status == 403, (method, route)
        elif route.startswith(NEEDS_A_KEY):
            assert status == 401, (method, route)
        elif values.get("name", "homework") != "homework":
            assert status == 404, (method, route, values)


@pytest.mark.parametrize("limit", [{"problem": "overhang-beam-point-loads"}, {"section": "B"}])
def test_a_marker_who_is_limited_to_another_problem_or_section(scene, limit):
    exam, reached = scene.values["exam"][1], set()
    for method, route, values, status in scene.walk(invited(scene.course.host, f"/desk/{exam}", str(limit), **limit)):
        if route.startswith(("/teach", "/course", "/desk")) and status < 400:
            assert values["exam"] == exam and "alias" not in values, (method, route, values)
            reached.add(route.removeprefix("/desk/{exam}"))
    own_problem = {"/problems/{problem}", "/problems/{problem}/next"} if "section" in limit else set()
    assert reached == {"", "/undo", "/readings", *own_problem}


@pytest.mark.parametrize("shared", [False, True])
def test_another_courses_instructor(scene, shared):
    instructor = scene.course.arrive(f"other {shared}", "teacher", is_instructor=True, shared=shared)
    reached = set()
    for method, route, values, status in scene.walk(instructor):
        is_theirs = "person_id" not in values and values.get("name") in (None, "homework" if shared else None)
        if (method, route) in HOST_ONLY or re.match("/course($|/assignments|/marks)", route):
            assert status == 403, (method, route)
        elif route.startswith("/desk") or (route.startswith("/teach") and not is_theirs):
            assert status == 404, (method, route, values)
        reached |= {route} if status == 200 else set()
    assert ("/teach/assignments/{name}/papers" in reached) == shared


def test_the_same_person_in_two_courses_has_separate_work_and_roles(course):
    student = course.arrive("statics", "user-1", name="Eve Both")
    teacher = course.arrive("dynamics", "user-1", name="Eve Both", is_instructor=True)
    student.answer(1, {"1a": TYPED})
    assert student.get(TEACH).status_code == 403
    assert "Eve Both" not in teacher.get(TEACH).text
    assert teacher.get(f"{TEACH}/students/{student.id}").status_code == 404


def test_an_instructor_who_returns_as_a_student_loses_the_earlier_sessions_rights(course):
    earlier = course.arrive("statics", "user-1", is_instructor=True)
    assert earlier.get("/teach").status_code == 200
    course.arrive("statics", "user-1")
    assert earlier.get("/teach").status_code == 403


def test_the_host_shares_the_folder_with_one_course(course):
    one, other = (course.arrive(context, "user-1", shared=False) for context in ("statics", "dynamics"))
    statics = re.search(r'Statics.*?name="course" value="(\w+)"', course.host.get("/teach").text, re.DOTALL)[1]
    course.host.post("/teach/sharing", {"course": statics, "is_shared": "yes"})
    assert (one.get(WORK).status_code, other.get(WORK).status_code) == (200, 404)
    course.host.post("/teach/sharing", {"course": statics, "is_shared": "no"})
    assert one.get(WORK).status_code == 404


def test_a_session_ends_however_busy_it_has_been(course, monkeypatch):
    ada, began = course.students[0], time.time()
    monkeypatch.setattr(time, "time", lambda: began + sessions.LIFETIME - 600)
    assert set(re.findall(r'data-token="(.*?)"', ada.get(WORK).text)) == {ada.session}
    monkeypatch.setattr(time, "time", lambda: began + sessions.LIFETIME + 2)
    assert ada.get(WORK).status_code == 401


@pytest.mark.parametrize("who", ["student", "instructor"])
def test_a_pages_links_open_only_in_the_browser_that_signed_in(course, who):
    client, link = course.client, course.links[0] if who == "student" else course.host_link
    client.cookies.clear()
    arrived = client.get(urlsplit(link).path, headers={"sec-fetch-dest": "document"})
    assert "session" not in str(arrived.url) + arrived.text
    links = [unescape(one) for one in re.findall(r'href="(/(?:course|teach)[^"]*)"', arrived.text)]
    assert {client.get(one).status_code for one in links} == {200}
    client.cookies.clear()
    course.students[1].get(WORK)
    assert {client.get(one).status_code for one in [*links, arrived.url]} == {401}
