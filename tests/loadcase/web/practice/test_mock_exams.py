import re
from dataclasses import replace
from random import Random

import pytest

from loadcase.web.practice.app import respond
from loadcase.web.practice.exchange import Request
from loadcase.web.practice.host import Host, MemoryStore
from loadcase.web.practice.pools import EndlessSupply
from loadcase.web.practice.progress import PracticeProgress
from loadcase.web.practice_server.bank import skills
from loadcase.web.problems.drafts import PageState
from support.practising import SHAFT, Shaft

SECRET = "a secret for mock exams"


class KnownShafts(EndlessSupply):
    def fresh_seed(self, skill, units, used):
        return Shaft.drawn(SECRET, skip=len(used)).path.rpartition("/")[2]


class Candidate:
    def __init__(self):
        self.host = Host(MemoryStore(), KnownShafts(SECRET, skills()), str, 1e9, Random(1))
        self.exam = self.start().location.removesuffix("/1")

    def start(self, **changes):
        return self.post("/mock", **{"set": SHAFT, "count": "3", "minutes": "20"} | changes)

    def get(self, path):
        return respond(Request("GET", path), self.host)

    def post(self, path, **form):
        return respond(Request("POST", path, form={name: [text] for name, text in form.items()}), self.host)

    def wait(self, seconds):
        self.host = replace(self.host, now=self.host.now + seconds)

    @property
    def scores(self):
        return sorted(result.score for result in PracticeProgress(self.host.store.entries(), 0).results)


@pytest.fixture
def candidate():
    return Candidate()


def test_nothing_is_given_away_until_the_end_and_then_all_is_reviewed(candidate):
    exam, right, slipped = candidate.exam, Shaft.drawn(SECRET), Shaft.drawn(SECRET, skip=1)
    assert candidate.post(f"{exam}/1", **right.answers(), go="2").location == f"{exam}/2"
    assert candidate.post(f"{exam}/2", **slipped.answers(slipped.diameter(in_degrees=True))).status == 204
    pages = " ".join(candidate.get(path).html for path in (f"{exam}/1", f"{exam}/2", exam, "/progress"))
    assert not re.search("Correct|Not right|radians|Hint|Answer:|Worked solution|Unfinished", pages)
    assert re.findall(r"(\d) of 2 answered", pages) == ["2", "2", "0"] and candidate.scores == []

    candidate.wait(7 * 60)
    review = candidate.get(candidate.post(exam).location).html
    assert "You scored 50&nbsp;%" in review and "7 of your 20 minutes" in review and "radians" in review
    assert all("Answer:" in candidate.get(f"{exam}/{number}").html for number in (1, 2, 3))
    # The problem that was never reached does not count against mastery.
    assert candidate.scores == [0.5, 1]


def test_no_answer_is_taken_after_the_end_but_that_which_the_clock_sends(candidate):
    exam = candidate.exam
    candidate.wait(20 * 60 + 2)
    assert candidate.get(f"{exam}/1").location == exam and "Your time is up" in candidate.get(exam).html
    candidate.post(f"{exam}/1", **Shaft.drawn(SECRET).answers())
    candidate.wait(60)
    late = Shaft.drawn(SECRET, skip=1).answers()
    assert candidate.post(f"{exam}/2", **late).status == 409
    candidate.post(f"{exam}/2", **late, go="finish")
    candidate.post(f"{exam}/2", **late, go="finish")
    assert "You scored 33&nbsp;%" in candidate.get(exam).html and "20 of your 20" in candidate.get(exam).html


def test_starting_twice_keeps_the_clock_of_the_first(candidate):
    candidate.wait(60)
    assert candidate.start().location == f"{candidate.exam}/1"
    assert 'data-seconds="1140' in candidate.get(f"{candidate.exam}/1").html
    candidate.post(candidate.exam)
    assert candidate.start().location != f"{candidate.exam}/1"


def test_a_stale_tab_overwrites_nothing(candidate):
    first = f"{candidate.exam}/1"
    candidate.post(first, diameter="11")
    reply = candidate.post(first, diameter="", go="2", **{"page-state": PageState().as_text()})
    assert reply.status == 409 and 'value="11"' in reply.html and 'value="11"' in candidate.get(first).html


@pytest.mark.parametrize("wrong", [{"count": "0"}, {"count": "13"}, {"minutes": "1.5"}, {"minutes": ""}, {"set": "x"}])
def test_an_exam_that_cannot_be_set_is_refused(candidate, wrong):
    candidate.post(candidate.exam)
    assert candidate.start(**wrong).status == 400


def test_another_learner_cannot_open_it_and_a_problem_that_it_lacks_is_not_found(candidate):
    assert candidate.get(f"{candidate.exam}/4").status == 404
    candidate.host = replace(candidate.host, store=MemoryStore())
    assert candidate.get(candidate.exam).status == 404


def test_the_next_mock_exam_has_the_same_ticks_and_a_problem_for_each(candidate):
    ticks = ["axial", "torsion", "bending", "columns", "springs"]
    host = replace(candidate.host, store=MemoryStore(), supply=EndlessSupply(SECRET, skills()))
    started = respond(Request("POST", "/mock", form={"set": ticks, "count": ["1"], "minutes": ["20"]}), host)
    respond(Request("POST", exam := started.location.removesuffix("/1")), host)
    again = re.search(r'href="([^"]*)">Sit another', respond(Request("GET", exam), host).html)[1]
    assert re.findall(r"set=(\w+)", again) == ticks
    assert 'name="count" value="5"' in respond(Request("GET", "/mock", {"set": ticks}), host).html
