"""Each page and API operation, for a small class and a large one: python benchmarks/pages.py [SMALL LARGE]

Everyone has answered five problems from examples/ online and sat them on paper, with a mistake in a third of them.
The server runs in this process, on SQLite. A time is the least of a few, once warm, and "first" is that of the first
request. What is slow, or changes the course, is done once, but each regrade three times. All but the clock's column
are the CPU time of this process and its helpers, which is read from Linux's /proc. Three papers are scanned in either
class: scans.py times a pile.
"""

import html
import io
import multiprocessing
import os
import re
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, product
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

import yaml
from fastapi.testclient import TestClient

from generator.edition.variants import IssuedProblem
from generator.lms.formats import NAMES
from generator.tables import csv_bytes
from loadcase.courses.made_scans import PaperImages, as_pdf, scanned
from loadcase.folders import read_edition
from loadcase.record.tables.base import now
from loadcase.web.course.access.people import HOME, students_of
from loadcase.web.course.assignments import handing_in, listing
from loadcase.web.course.assignments.issuing import issued_work
from loadcase.web.course.assignments.saving import WorkStore
from loadcase.web.course.assignments.work import work_of
from loadcase.web.course.desk.shelves import ServerShelf
from loadcase.web.serving import lasting_app
from loadcase.web.settings import DEFAULT_URL, settings_for
from support import desks
from support.coursework import TEACH, WORK, Visitor, fields_in, link_in, words
from support.launching import TO_HOMEWORK, Tool, hidden_fields
from support.lms import INSTRUCTOR, Link, Lms
from support.marking_day import answers_of

EXAMPLES = Path(__file__).parents[1] / "examples"
_WEEKS = (yaml.safe_load((EXAMPLES / f"homework-{week:02}.yaml").read_bytes()) for week in (3, 6, 7, 9, 15))
TEMPLATES = [week["problems"][0]["template"] for week in _WEEKS]
HOMEWORK = """\
title: Benchmark
online: {solutions: after_attempts, due: 2999-01-02 12:00 UTC}
problems:
""" + "".join(f"  - {{template: {one}, outcomes: [CO1]}}\n" for one in TEMPLATES)
MOST_GROWTH = 1.2
_REPEATS, _ENOUGH_SECONDS = 3, 0.3
_SCANNED = 3

Requests = Iterator[tuple[str, Callable[[], Any]]]


class Times(NamedTuple):
    """In milliseconds."""

    first: float
    warm: float
    clock: float


class Once(partial[Any]):
    """A request that is not repeated."""


def cpu_seconds() -> float:
    helpers = (Path(f"/proc/{helper.pid}/stat").read_text() for helper in multiprocessing.active_children())
    ticks = sum(int(field) for stat in helpers for field in stat.rpartition(")")[2].split()[11:15])
    ended = os.times()
    return time.process_time() + ticks / os.sysconf("SC_CLK_TCK") + ended.children_user + ended.children_system


def timed(request: Callable[[], Any]) -> Times:
    runs: list[tuple[float, float]] = []
    # At least two are warm, as a full garbage collection may fall in one.
    while len(runs) < 3 or (len(runs) <= _REPEATS and sum(cpu for cpu, _ in runs[1:]) < _ENOUGH_SECONDS):
        cpu, clock = cpu_seconds(), time.perf_counter()
        response = request()
        runs.append((cpu_seconds() - cpu, time.perf_counter() - clock))
        assert not response.is_error, (response.url, words(response))
        if isinstance(request, Once):
            runs *= 2
            break
    return Times(*(1000 * seconds for seconds in (runs[0][0], *map(min, zip(*runs[1:], strict=True)))))


def found_in(page: Any, pattern: str) -> str:
    return html.unescape(re.findall(pattern, page.text)[0])


class Term:
    """A served course in which all the work has been done."""

    def __init__(self, client: Any, students: int) -> None:
        self.client, self.site = client, client.app.state.site
        self.host = Visitor.by_link(client, link_in("\n".join(self.site.notices)))
        self.ids = [str(1001 + one) for one in range(students)]

    def beginning(self) -> Requests:
        rows = ([one, f"Student {one}"] for one in self.ids)
        roster = {"file": ("roster.csv", csv_bytes(["student_id", "name"], rows))}
        yield "POST a roster", Once(self.host.post, "/teach/students", files=roster)
        yield "POST the roster again", partial(self.host.post, "/teach/students", files=roster)
        with self.site.database.reading() as db:
            self.people = students_of(db, HOME)
        self.student = Visitor.by_link(self.client, self.people[0].link_path)
        self._answer_online()
        yield "POST a set of papers", Once(self.host.post, f"{TEACH}/papers", {"for": "class"})
        self.exam = found_in(self.host.get(f"{TEACH}/downloads"), r"papers=(\w+)")
        self.desk = f"/desk/{self.exam}"
        yield "Download for-students.zip", Once(self.host.get, f"{TEACH}/for-students.zip", papers=self.exam)
        yield "Download for-staff.zip", Once(self._download_for_staff)
        yield "Upload typed answers, until they are marked", Once(self._upload, "typed.csv", self._typed())
        yield "Upload three scans, until they are marked", Once(self._upload, "scans.pdf", self._scans())
        yield "POST a release", Once(self.host.post, f"{self.desk}/results/release")

    def _download_for_staff(self) -> Any:
        self.staffs_zip = self.host.get(f"{TEACH}/for-staff.zip", papers=self.exam)
        return self.staffs_zip

    def _upload(self, name: str, data: bytes) -> Any:
        desks.send(self.host, self.desk, name, data)
        return desks.when_read(self.host, self.desk)

    def _answer_online(self) -> None:
        """Not through the pages, which would take twice as long."""
        homework, random = listing.find(self.site, self.people[0], "homework"), Random(1)
        store, terms = WorkStore(self.site.database, self.client.app.state.gradebook), homework.schedule.terms
        for person in reversed(self.people):
            self.work = issued_work(self.site, person, homework, terms)
            written = answers_of(self.work.edition, self.work.paper.variant, random)
            for record in self.work.problems:
                typed = {part.label: written[part.label].text for part in record.answers}
                self.work = handing_in.hand_in(store, self.work, record, 0, typed, terms, now())

    def _typed(self) -> bytes:
        shelf, random = ServerShelf(self.exam, HOME), Random(2)
        with self.site.database.reading() as db:
            edition = shelf.edition(db)
        self.printed = edition.variants[0].code
        rows = (
            [shelf.shown(student).id, *(written[label].text for label in edition.labels)]
            for student, variant in edition.holders()[_SCANNED:]
            for written in [answers_of(edition, variant, random)]
        )
        return csv_bytes(["student_id", *edition.labels], rows)

    def _scans(self) -> bytes:
        with tempfile.TemporaryDirectory() as name:
            zipfile.ZipFile(io.BytesIO(self.staffs_zip.content)).extractall(name)
            edition, papers = read_edition(Path(name)), []
            for holder, (_, variant) in enumerate(edition.holders()[:_SCANNED]):
                written = {label: answer.text for label, answer in answers_of(edition, variant, Random(3)).items()}
                papers.append(PaperImages.of(Path(name), edition, holder).fill(written).work(3))
        return as_pdf(scanned(page, paper.random) for paper in papers for page in paper.pages)


def pages(visitor: Visitor, start: str, *ends: str, **places: str) -> Requests:
    return ((start + end, partial(visitor.get, (start + end).format(**places))) for end in ends)


def instructors_pages(term: Term) -> Requests:
    places = {"id": term.people[0].id, "name": "homework", "template": term.work.problems[0].template}
    yield from pages(term.host, "/teach", "", "/bank", "/bank-search", "/bank/{template}", "/problems", **places)
    yield from pages(term.host, "/teach", "/problems/editor", "/practice", "/keys", "/assistants", "/copy", "/copied")
    yield from pages(term.host, "/teach", "/students", "/students/{id}", "/links.csv", "/gradebook", **places)
    yield from pages(term.host, "/teach", "/gradebook.csv", "/attainment", "/attainment.xlsx")
    one = "/teach/assignments/{name}"
    yield from pages(term.host, one, "", "/students/{id}", "/desks", "/report", "/preview", "/edit", **places)
    yield from pages(
        term.host, one, "/regrade", "/downloads", "/marks.csv", "/answers.csv", "/assignment.yaml", **places
    )
    yield f"{one}/regrade?check=1", partial(term.host.get, f"{TEACH}/regrade", check=1)


def instructors_posts(term: Term) -> Requests:
    host, numbers, own = term.host, count(1), f"students/{term.people[-1].id}"
    yield "POST a new assignment", partial(host.post, "/teach/bank", {"template": TEMPLATES})
    yield "Edit and save an assignment", lambda: host.resubmit(f"{TEACH}/edit", {"title": f"Week {next(numbers)}"})
    yield "POST an extension", partial(host.post, f"{TEACH}/{own}/extension", {"due": "2999-02-02T12:00"})
    yield "POST a reopening", partial(host.post, f"{TEACH}/{own}/reopening", {"problem": term.work.problems[0].id})
    yield "POST extra time", partial(host.post, f"/teach/{own}/terms", {"extra_time": "25"})
    draft = {"text": (EXAMPLES / "templates/ladder-on-a-smooth-wall.yaml").read_text(encoding="utf-8")}
    for action in ("preview", "audit"):
        yield f"POST an own problem's {action}", partial(host.post, f"/teach/problems/{action}", json=draft)
    rows = ([f"Student {one}", one, one, f"s{one}", "A"] for one in term.ids)
    export = {"file": ("canvas.csv", csv_bytes(["Student", "ID", "SIS User ID", "SIS Login ID", "Section"], rows))}
    for kind, path in (("online", f"{TEACH}/downloads"), ("paper", f"{term.desk}/results/gradebook")):
        yield f"POST for a gradebook's file, {kind}", partial(host.post, path, files=export)
    for lms in NAMES:
        yield f"POST an export to {lms}", Once(host.post, f"{TEACH}/export", {"to": lms})


def regrades(term: Term) -> Requests:
    """Each is to new rules. A change of credit has every answer marked anew, as checking does after a restart."""
    host, file = term.host, term.site.settings.course / "homework.yaml"
    shown: list[Any] = []

    def preview(method: str, path: str) -> Any:
        shown.append(host.send(method, path))
        return shown[-1]

    def apply() -> Any:
        page = host.post(f"{TEACH}/regrade", fields_in(shown[-1]))
        while page.status_code == 202:
            page = host.get(TEACH)
        return page

    for turn, what in product(range(_REPEATS), ("one problem", "all problems")):
        text = HOMEWORK.replace("[CO1]", f"[CO1], tolerance: {20 + turn}%", 1)
        file.write_text(f"{text}slip_credit: {10 * (turn + (what == 'all problems'))}%\n", encoding="utf-8")
        yield f"Regrade {what} online: preview", Once(preview, "GET", f"{TEACH}/regrade")
        yield f"Regrade {what} online: apply, to the count's end", Once(apply)
        yield f"Regrade {what} on paper: preview", Once(preview, "POST", f"{term.desk}/regrade")
        seen = {"seen": found_in(shown[-1], r'name="seen" value="(\w+)"')}
        yield f"Regrade {what} on paper: apply", Once(host.post, f"{term.desk}/regrade", seen)


def launches(term: Term) -> Requests:
    """The mock LMS is in this process, so its share is counted too."""
    with Lms() as lms:
        tool, teacher = Tool(term.client, term.site, lms), Link("teacher", (INSTRUCTOR,), choosing=True)
        tool.share_folder()
        newcomers = (Link(f"student {number}", custom=TO_HOMEWORK) for number in count())
        yield "LTI launch, to a first page", lambda: term.client.get(tool.launch(next(newcomers)).headers["location"])
        yield "LTI launch to choose a link", partial(tool.launch, teacher)
        choice = hidden_fields(tool.launch(teacher)) | {"kind": "assignment", **TO_HOMEWORK}
        yield "LTI deep link", partial(term.client.post, "/lti/choose", data=choice)


def practice(term: Term) -> Requests:
    learner, numbers = term.student.in_practice(), count(1)
    for template in TEMPLATES[1::2]:
        yield f"Practice {template}: a problem", partial(learner.get, "/practice/next", set=template)
        page = learner.get("/practice/next", set=template)
        path, part = page.url.path, found_in(page, r'<input[^>]* name="(\w+)"[^>]*autocomplete')
        wrong = ({part: str(number)} for number in numbers)
        yield f"Practice {template}: a wrong answer", partial(_post_next, learner, path, wrong)
        yield f"Practice {template}: a hint", partial(learner.post, f"{path}/hint")
        yield f"Practice {template}: guided mode", partial(learner.post, f"{path}/guided/start")
        step = {"step": found_in(learner.get(f"{path}/guided"), r"[?;]step=(\w+)"), "do": "show"}
        yield f"Practice {template}: a guided step", Once(learner.send, "POST", f"{path}/guided", step)
        yield f"Practice {template}: the solution", Once(learner.post, f"{path}/solution")
    yield from pages(learner, "/", "progress", "practice/mistake", "practice/worksheet.pdf")
    yield "A worksheet of 40 problems", Once(learner.get, "/practice/worksheet.pdf", count=40)
    mock = {"count": "8", "minutes": "60"}
    yield "Start a mock exam of 8 problems", Once(learner.post, "/mock", mock)
    yield "Finish the mock exam", Once(learner.post, learner.post("/mock", mock).url.path.removesuffix("/1"))


def _post_next(visitor: Visitor, path: str, forms: Iterator[dict[str, str]]) -> Any:
    return visitor.post(path, next(forms))


def desks_pages(term: Term) -> Requests:
    problem = term.work.problems[0].id
    for kind, exam in (("paper", term.exam), ("online", term.work.edition.id)):
        start, places = f"/desk/{{{kind}}}", {kind: exam, "id": problem}
        yield from pages(
            term.host, start, "", "/readings", "/markers", "/problems/{id}", "/problems/{id}/next", **places
        )
        places["alias"] = re.findall(r"scripts/(\w+)", term.host.get(f"/desk/{exam}/problems/{problem}").text)[0]
        yield from pages(term.host, start, "/problems/{id}/scripts/{alias}", "/rubrics/{alias}/1a", **places)
        script = f"/desk/{exam}/problems/{problem}/scripts/{places['alias']}"
        comments = ({"1a.comment": str(number)} for number in count())
        yield f"{start}: open and save a script", partial(_save, term.host, script, comments)
    ends = "/uploads", "/pages", "/results", "/results/marks.csv", "/appeals"
    yield from pages(term.host, "/desk/{paper}", *ends, paper=term.exam)
    alias = desks.aliases(term.host, term.desk)[term.ids[0]]
    script = term.host.get(f"{term.desk}/problems/{problem}/scripts/{alias}")
    for kind in ("crops", "working"):
        picture = found_in(script, rf'src="([^"?]*/{kind}/[^"?]*)')
        yield f"/desk/{{paper}}: a picture, {kind}", partial(term.host.get, picture)


def _save(host: Visitor, script: str, changes: Iterator[dict[str, str]]) -> Any:
    return host.save(host.get(script), next(changes))


def students_pages(term: Term) -> Requests:
    student, numbers = term.student, count(1)
    yield from pages(student, "/course", "", "/marks", "/practice", "/papers/{paper}", paper=term.exam)
    yield from pages(student, "/course/assignments/{name}", "", "/problems/1", "/paper.pdf", name="homework")
    stage = term.work.stage(term.work.problems[0])
    yield "POST a draft", lambda: student.draft(1, {"1a": "1"}, stage=stage, revision=next(numbers))
    yield "POST an answer, and its page", lambda: student.answer(1, {"1a": 1000 + next(numbers)}, WORK)
    finisher = Visitor.by_link(term.client, term.people[1].link_path)
    with term.site.database.reading() as db:
        work = work_of(db, term.people[1].id, "homework")
    assert work
    for record in work.problems:
        finisher.answer(record.number, keys_of(record))
    yield "POST for feedback.pdf", partial(finisher.post, f"{WORK}/feedback.pdf")


def keys_of(record: IssuedProblem) -> dict[str, str]:
    return {answer.label: str(answer.value) for answer in record.answers}


def api_operations(term: Term) -> Requests:
    key = re.findall(r'id="new-key">(.+?)<', term.host.post("/teach/keys", {"name": "Benchmark"}).text)[0]
    headers, numbers = {"authorization": f"Bearer {key}"}, count(2000)
    drawn = term.client.post("/api/v1/problems", json={"template": "305"}).json()
    # Only a problem that is right has its solution released.
    solved = term.work.problems[1]
    term.student.answer(2, keys_of(solved))
    operations: dict[str, Callable[[], object]] = {
        "GET /templates": lambda: None,
        "POST /readings": lambda: {"text": "12 kN", "unit": "kN"},
        "POST /problems": lambda: {"template": "305"},
        "GET /problems/{id}": lambda: None,
        "POST /problems/{id}/marks": lambda: {"answers": {drawn["parts"][0]["name"]: next(numbers)}},
        "POST /problems/{id}/solution": lambda: {"release_token": drawn["release_token"]},
        "GET /assignments": lambda: None,
        "POST /assignments/{name}/variants": lambda: {"student_id": term.people[0].student_id},
        "GET /assignments/{name}/results": lambda: None,
        "GET /variants/{code}": lambda: None,
        "GET /variants/{printed}": lambda: None,
        "POST /variants/{code}/marks": lambda: {"answers": {"1a": next(numbers)}},
        "POST /variants/{code}/problems/1/attempts": lambda: {"answers": {"1a": next(numbers)}},
        "POST /variants/{code}/problems/1/numbers": lambda: None,
        "POST /variants/{code}/problems/2/solution": lambda: None,
    }

    def call(operation: str) -> Any:
        codes = {"code": term.work.paper.variant.code, "printed": term.printed}
        method, path = operation.format(id=drawn["id"], name="homework", **codes).split()
        return term.client.request(method, f"/api/v1{path}", json=operations[operation](), headers=headers)

    return ((operation.replace(" ", " /api/v1"), partial(call, operation)) for operation in operations)


_IN_TURN: list[Callable[[Term], Requests]] = [
    Term.beginning,
    instructors_pages,
    desks_pages,
    students_pages,
    api_operations,
    instructors_posts,
    regrades,
    practice,
    launches,
]


def times_for(students: int) -> dict[str, Times]:
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "homework.yaml").write_text(HOMEWORK, encoding="utf-8")
        with TestClient(lasting_app(settings_for(Path(name))), base_url=DEFAULT_URL) as client:
            term, least = Term(client, students), dict[str, Times]()
            for what, request in (named for kind in _IN_TURN for named in kind(term)):
                times = timed(request)
                least[what] = min(least.get(what, times), times, key=lambda each: each.warm)
            return least


def main(small: int = 100, large: int = 1000) -> None:
    few, many = times_for(small), times_for(large)
    print(f"| Milliseconds | {small} | {large} | Growth | {large}, first | {large}, clock |\n{'| --- ' * 6}|")
    for name, times in many.items():
        cells = few[name].warm, times.warm, times.warm / few[name].warm, times.first, times.clock
        print(f"| {name:58} |", *(f"{cell:5.0f} |" for cell in cells))
    if steep := [name for name in many if many[name].warm / few[name].warm > MOST_GROWTH * large / small]:
        sys.exit(f"These grow more than {MOST_GROWTH} times as fast as the class: {', '.join(steep)}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
