"""The marking desk, used without a browser."""

import html
import re
import time
from contextlib import contextmanager

from fastapi.testclient import TestClient

from loadcase.web.reviewing import desk_app
from loadcase.web.settings import DEFAULT_URL
from support.classes import ROSTER
from support.coursework import TEACH, Visitor, link_in, table, words

IN_SECTIONS = "".join(f"{row},{end}\n" for row, end in zip(ROSTER.splitlines(), ["section", *"ABAB"], strict=True))


@contextmanager
def desk_of(quiz, name="Instructor", **options):
    """Whoever opened the folder's desk, and its path."""
    said = []
    with TestClient(
        desk_app(quiz.folder, DEFAULT_URL, name, False, said.append, **options), base_url=DEFAULT_URL
    ) as client:
        yield Visitor.by_link(client, link_in(said[-1])), f"/desk/{quiz.edition['id']}"


def send(host, desk, name, data):
    begun = host.post(f"{desk}/uploads", {"name": name, "size": len(data)})
    assert host.client.post(begun.json()["pieces"], content=data).status_code == 204


def when_read(host, desk):
    """The page of uploads."""
    deadline = time.monotonic() + 300
    while 'data-waiting="0"' not in (page := host.get(f"{desk}/uploads")).text:
        assert time.monotonic() < deadline, words(page)
        time.sleep(0.2)
    return page


def sat_on_paper(course, answers):
    """The desk of a new set of papers, given a sheet with these answers to 1a."""
    exam = re.search(r"papers=(\w+)", course.host.post(f"{TEACH}/papers", {"for": "class"}).text)[1]
    rows = "".join(f"{student},{typed['1a']}\n" for student, typed in answers.items())
    send(course.host, f"/desk/{exam}", "typed.csv", f"student_id,1a\n{rows}".encode())
    when_read(course.host, f"/desk/{exam}")
    return f"/desk/{exam}"


def aliases(host, desk):
    """By the student's id."""
    return dict(re.findall(r"(\d+)</th><td>.*?/scripts/(\w+)", host.get(f"{desk}/results", names=1).text))


def invited(host, desk, name, **limits):
    page = host.post(f"{desk}/markers", {"name": name, **limits})
    return Visitor.by_link(
        host.client, re.search(r"<code>(.*?)<", html.unescape(page.text).partition(f">{name}<")[2])[1]
    )


def totals(host, desk):
    return {
        row["student_id"]: float(row["score"]) for row in table(host.get(f"{desk}/results/marks.csv")) if row["score"]
    }
