"""A served course, used as its people use it: by following links and posting forms."""

import csv
import html
import io
import json
import re
from dataclasses import dataclass
from datetime import timedelta
from html.parser import HTMLParser
from types import SimpleNamespace
from urllib.parse import parse_qs, urlsplit

from pypdfium2 import PdfDocument
from starlette.requests import Request

from loadcase.record.tables.base import now
from loadcase.web.course.access import people, sessions
from loadcase.web.course.assignments.attempts import attempts_of
from loadcase.web.course.assignments.work import work_of
from support.classes import ROSTER

# Two problems with two parts each, and a point for each part.
PROBLEMS = """\
problems:
  - template: shaft-diameter-for-torque
    points: 2
  - template: overhang-beam-point-loads
    points: 2
    parts: [reaction_1, reaction_2]
"""
FINAL = "title: The final exam\nseed: secret-of-the-final\nproblems:\n  - template: power-shaft-stress\n"
PAST, FUTURE = "2020-01-02 12:00 UTC", "2999-01-02 12:00 UTC"
WORK, TEACH = "/course/assignments/homework", "/teach/assignments/homework"


def homework(problems=PROBLEMS, more="", **online):
    block = "".join(f"  {key}: {value}\n" for key, value in ({"due": FUTURE} | online).items())
    return f"title: Homework 1\n{more}online:\n{block}{problems}"


def write_course(folder, assignment=None):
    folder.mkdir(exist_ok=True)
    for name, text in {"homework.yaml": assignment or homework(), "final.yaml": FINAL, "roster.csv": ROSTER}.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def words(response):
    """What a reader sees."""
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def pdf_text(response):
    return " ".join(page.get_textpage().get_text_bounded() for page in PdfDocument(response.content))


def table(response):
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


class _Form(HTMLParser):
    """The fields of a page's first form, as a browser would send them."""

    def __init__(self, text):
        super().__init__()
        self.fields, self.lists, self._select, self._area = {}, {}, None, None
        self.feed(text.partition("</form>")[0])

    def handle_starttag(self, tag, pairs):
        given = dict(pairs)
        if tag == "input" and "name" in given and (given.get("type") != "checkbox" or "checked" in given):
            self.fields[given["name"]] = given.get("value", "")
            self.lists.setdefault(given["name"], []).append(given.get("value", ""))
        elif tag == "option" and self._select and ("selected" in given or self._select not in self.fields):
            self.fields[self._select] = given["value"]
        self._select = given.get("name") if tag == "select" else self._select
        self._area = given["name"] if tag == "textarea" else None

    def handle_endtag(self, tag):
        self._select, self._area = None if tag == "select" else self._select, None

    def handle_data(self, data):
        if self._area:
            self.fields[self._area] = data


def fields_in(page):
    return _Form(page.text).fields


def moment(**ahead):
    """As an assignment writes it."""
    return f"{now() + timedelta(**ahead):%Y-%m-%d %H:%M} UTC"


@dataclass
class Visitor:
    client: object
    session: str
    id: str = ""

    @classmethod
    def by_link(cls, client, link):
        arrived = client.get(urlsplit(link).path, follow_redirects=False)
        return cls(client, parse_qs(urlsplit(arrived.headers["location"]).query)["session"][0])

    def send(self, method, path, query=None, **more):
        params = {"session": self.session, **(query or {})}
        headers = {"accept": "text/html"}
        return self.client.request(method, path, params=params, headers=headers, **{"follow_redirects": True} | more)

    def get(self, path, **query):
        return self.send("GET", path, query)

    def post(self, path, data=None, **more):
        return self.send("POST", path, data=data, **more)

    def answer(self, number, answers, work=WORK):
        return self.post(f"{work}/problems/{number}", {label: str(text) for label, text in answers.items()})

    def draft(self, number, answers, *, stage=0, shown=0, revision=1, tab="a"):
        state = json.dumps({"stage": stage, "shown": shown, "revision": revision, "tab": tab})
        return self.post(f"{WORK}/problems/{number}/draft", answers | {"page-state": state})

    def in_practice(self):
        """The same student, once they have followed the course's link to practice."""
        entered = self.send("GET", "/course/practice", follow_redirects=False)
        return Visitor(self.client, entered.headers["location"].partition("session=")[2])

    def fields(self, path):
        return fields_in(self.get(path))

    def save(self, page, changes=None):
        """Send a script's form from a page of the desk that was opened earlier. None takes a field away."""
        fields = _Form(page.text[page.text.index('<form class="marks"') :]).lists | (changes or {})
        return self.post(page.url.path, {name: value for name, value in fields.items() if value is not None})

    def resubmit(self, path, changes):
        """Open the form, change these fields, and send it."""
        return self.post(path, self.fields(path) | changes)


class Course:
    """The home course with its roster added. `site` is only for looking at what is stored."""

    def __init__(self, client, site, host_link, roster="folder"):
        self.client, self.site, self.folder = client, site, site.settings.course
        self.host_link, self.host = host_link, Visitor.by_link(client, host_link)
        if roster:
            given = {"data": {"source": roster}} if roster == "folder" else {"files": {"file": ("r.csv", roster)}}
            self.host.post("/teach/students", **given).raise_for_status()
        self.links = [row["link"] for row in table(self.host.get("/teach/links.csv"))]
        self.students = [Visitor.by_link(client, link) for link in self.links]
        for student in self.students:
            student.id = site.verify("session", student.session)[0]

    @classmethod
    def of(cls, client):
        site = client.app.state.site
        return cls(client, site, link_in("\n".join(site.notices)))

    def sign_in_again(self):
        for visitor, link in zip((self.host, *self.students), (self.host_link, *self.links), strict=True):
            visitor.session = Visitor.by_link(self.client, link).session

    def edit(self, text, name="homework.yaml"):
        (self.folder / name).write_text(text, encoding="utf-8")

    def arrive(self, context, subject, *, shared=True, **more):
        """As the launch from an LMS lets someone in."""
        with self.site.database.writing() as db:
            person = people.admit(db, people.Arrival("https://lms.example", context, context.title(), subject, **more))
            people.share_folder(db, person.course_id, shared)
        app = SimpleNamespace(state=SimpleNamespace(site=self.site))
        entry = sessions.entry_url(Request({"type": "http", "app": app}), person)
        return Visitor(self.client, entry.partition("session=")[2], person.id)

    def work(self, student, name="homework"):
        with self.site.database.reading() as db:
            return work_of(db, student.id, name)

    def attempts(self, student, name="homework"):
        with self.site.database.reading() as db:
            work = work_of(db, student.id, name)
            return attempts_of(db, work) if work else []

    def keys(self, student, number, factor=1, name="homework"):
        """The key as it was issued, by label. The student opens the assignment first."""
        student.get(f"/course/assignments/{name}").raise_for_status()
        answers = self.work(student, name).problems[number - 1].answers
        return {answer.label: f"{answer.value * factor:.5e}" for answer in answers}

    def give(self, student, label, name="homework", **boxes):
        """Open the part's problem at the desk, fill in its boxes, and save."""
        work = self.work(student, name)
        problem = next(record.id for record in work.problems if label in [part.label for part in record.parts])
        page = self.host.get(f"/teach/assignments/{name}/students/{student.id}/desk", problem=problem)
        return self.host.save(page, {f"{label}.{box}": text for box, text in boxes.items()})

    def marks(self, column="score"):
        return {row["student_id"]: row[column] for row in table(self.host.get(f"{TEACH}/marks.csv"))}


def link_in(output):
    return re.search(r"(?:instructor|desk)'s link.*?(http\S+)", output)[1]


class Ledger:
    """A gradebook that remembers what it is told."""

    def __init__(self, course):
        course.client.app.state.gradebook = self
        self.given, self.latest, self.stuck, self.is_broken = [], {}, [], False

    def record(self, db, score):
        assert db.in_transaction() and not self.is_broken
        self.given.append((score.given, score.maximum))
        self.latest[score.person_id] = (score.given, score.maximum)

    def troubles(self, db, course_id, assignment):
        return self.stuck

    def retry(self, db, course_id, assignment):
        self.stuck = []


def regrade(course, here=TEACH, **choice):
    about = re.search(r'name="about" value="(\w+)"', course.host.get(f"{here}/regrade", check=1).text)[1]
    return course.host.post(f"{here}/regrade", {"about": about, **choice})
