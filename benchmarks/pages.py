"""Each page and API operation, for a small class and a large one: python benchmarks/pages.py [SMALL LARGE]

Everyone has answered five problems online and sat them on paper, with a mistake in a third of them. The server runs in
this process, on SQLite. A time is the least of a few, once warm; "first" is that of the first request. The times are
of this process's CPU, so only the clock's column shows the printing of a PDF. next_script.py times scanned pictures,
and printing.py a class's papers.
"""

import re
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from fastapi.testclient import TestClient

from generator.tables import csv_bytes
from loadcase.record.tables.base import now
from loadcase.web.course.access.people import HOME, students_of
from loadcase.web.course.assignments import handing_in, listing
from loadcase.web.course.assignments.issuing import issued_work
from loadcase.web.course.assignments.saving import WorkStore
from loadcase.web.course.desk.shelves import ServerShelf
from loadcase.web.serving import lasting_app
from loadcase.web.settings import DEFAULT_URL, settings_for
from support import desks
from support.coursework import TEACH, WORK, Visitor, link_in, words
from support.marking_day import answers_of

HOMEWORK = """\
title: Benchmark
online: {solutions: after_attempts}
problems:
""" + "".join(f"  - {{template: {one}, outcomes: [CO1]}}\n" for one in (305, 309, 425, 9.6, 16.4))
MOST_GROWTH = 1.2
_REPEATS, _ENOUGH_SECONDS = 5, 1

Requests = Iterator[tuple[str, Callable[[], Any]]]


class Times(NamedTuple):
    """In milliseconds."""

    first: float
    warm: float
    clock: float


def timed(request: Callable[[], Any]) -> Times:
    runs: list[tuple[float, float]] = []
    while len(runs) < 2 or (len(runs) <= _REPEATS and sum(cpu for cpu, _ in runs[1:]) < _ENOUGH_SECONDS):
        cpu, clock = time.process_time(), time.perf_counter()
        response = request()
        runs.append((time.process_time() - cpu, time.perf_counter() - clock))
        assert response.is_success, (response.url, words(response))
    return Times(*(1000 * seconds for seconds in (runs[0][0], *map(min, zip(*runs[1:], strict=True)))))


class Term:
    """A served course in which all the work has been done."""

    def __init__(self, client: Any, students: int) -> None:
        self.client, self.site = client, client.app.state.site
        self.host = Visitor.by_link(client, link_in("\n".join(self.site.notices)))
        roster = csv_bytes(["student_id", "name"], ([str(1001 + one), f"Student {one}"] for one in range(students)))
        self.host.post("/teach/students", files={"file": ("roster.csv", roster)}).raise_for_status()
        with self.site.database.reading() as db:
            self.people = students_of(db, HOME)
        self.student = Visitor.by_link(client, self.people[0].link_path)
        self._answer_online()
        self.exam = re.findall(r"papers=(\w+)", self.host.post(f"{TEACH}/papers", {"for": "class"}).text)[0]
        self._sit_on_paper()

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

    def _sit_on_paper(self) -> None:
        shelf, random = ServerShelf(self.exam, HOME), Random(2)
        with self.site.database.reading() as db:
            edition = shelf.edition(db)
        self.printed = edition.variants[0].code
        rows = (
            [shelf.shown(student).id, *(written[label].text for label in edition.labels)]
            for student, variant in edition.holders()
            for written in [answers_of(edition, variant, random)]
        )
        desks.send(self.host, f"/desk/{self.exam}", "typed.csv", csv_bytes(["student_id", *edition.labels], rows))
        desks.when_read(self.host, f"/desk/{self.exam}")
        self.host.post(f"/desk/{self.exam}/results/release").raise_for_status()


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


def _save(host: Visitor, script: str, changes: Iterator[dict[str, str]]) -> Any:
    return host.save(host.get(script), next(changes))


def students_pages(term: Term) -> Requests:
    student, numbers = term.student, count(1)
    yield from pages(student, "/course", "", "/marks", "/practice", "/papers/{paper}", paper=term.exam)
    yield from pages(student, "/course/assignments/{name}", "", "/problems/1", "/paper.pdf", name="homework")
    stage = term.work.stage(term.work.problems[0])
    yield "POST a draft", lambda: student.draft(1, {"1a": "1"}, stage=stage, revision=next(numbers))
    yield "POST an answer, and its page", lambda: student.answer(1, {"1a": 1000 + next(numbers)}, WORK)


def api_operations(term: Term) -> Requests:
    key = re.findall(r'id="new-key">(.+?)<', term.host.post("/teach/keys", {"name": "Benchmark"}).text)[0]
    headers, numbers = {"authorization": f"Bearer {key}"}, count(2000)
    drawn = term.client.post("/api/v1/problems", json={"template": "305"}).json()
    # Only a problem that is right has its solution released.
    solved = term.work.problems[1]
    term.student.answer(2, {answer.label: f"{answer.value:.5e}" for answer in solved.answers})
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


def times_for(students: int) -> dict[str, Times]:
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "homework.yaml").write_text(HOMEWORK, encoding="utf-8")
        with TestClient(lasting_app(settings_for(Path(name))), base_url=DEFAULT_URL) as client:
            term = Term(client, students)
            kinds = instructors_pages, desks_pages, students_pages, api_operations
            return {name: timed(request) for kind in kinds for name, request in kind(term)}


def main(small: int = 30, large: int = 1000) -> None:
    few, many = times_for(small), times_for(large)
    print(f"| Milliseconds | {small} | {large} | Growth | {large}, first | {large}, clock |\n{'| --- ' * 6}|")
    for name, times in many.items():
        cells = few[name].warm, times.warm, times.warm / few[name].warm, times.first, times.clock
        print(f"| {name:50} |", *(f"{cell:5.0f} |" for cell in cells))
    if steep := [name for name in many if many[name].warm / few[name].warm > MOST_GROWTH * large / small]:
        sys.exit(f"These grow more than {MOST_GROWTH} times as fast as the class: {', '.join(steep)}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
