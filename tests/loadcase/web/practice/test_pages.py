"""Practice through plain form posts, as a browser without scripts does it."""

import html
import re
import shutil

import pypdfium2
import pytest

from graders.diagrams import task_of, true_drawing
from graders.diagrams.drawing import Drawing, Segment
from loadcase.web.practice import pools
from loadcase.web.practice.progress import PracticeProgress
from loadcase.web.practice_server.bank import TOPICS, skills
from loadcase.web.practice_server.links import practice_path
from loadcase.web.practice_server.store import SqlStore, learner_id
from loadcase.web.problems.drafts import PageState
from problem_bank.catalogue import Catalogue
from problem_bank.kit.combinations import combinations_of
from problem_bank.kit.recipe import NoFairDraw, Recipe
from problem_bank.kit.template import topic_of
from support.commands import ROOT
from support.coursework import homework, words, write_course
from support.practising import SHAFT, Shaft, find_draw
from support.serving import client_for


@pytest.fixture(scope="module")
def shared_client(tmp_path_factory):
    with client_for(tmp_path_factory.mktemp("course")) as client:
        yield client


@pytest.fixture
def client(shared_client):
    """A new learner."""
    shared_client.cookies.clear()
    shared_client.get("/progress")
    return shared_client


@pytest.fixture
def shaft(client):
    return Shaft.drawn(client.app.state.site.secret)


def scores(client, learner=None):
    with client.app.state.site.database.reading() as connection:
        entries = SqlStore(lambda: connection, learner or client.cookies["loadcase_learner"]).entries()
    return [result.score for result in PracticeProgress(entries, 0).results]


def test_every_topic_of_the_bank_has_a_title():
    assert {topic_of(template) for template in Catalogue()} < TOPICS.keys()


@pytest.mark.parametrize("skill", skills())
def test_every_skill_shows_its_problem_a_hint_and_its_solution(client, skill):
    page = client.get(f"/practice/next?set={skill}&units=us")
    assert page.url.path.startswith(f"/practice/{skill}/us/")
    assert "Worked solution" not in page.text and '"curves"' not in page.text
    assert ("<diagram-editor" in page.text) == ("." in skill)
    assert 'aria-label="Hints"' in client.post(f"{page.url.path}/hint").text
    solved = client.post(f"{page.url.path}/solution").text
    assert "Worked solution" in solved and " style=" not in solved
    # A drawing that has no steps to be guided through has no equation either.
    assert "<math" in solved or ("." in skill and "Guide me" not in page.text and '"key"' in solved)


def test_options_that_have_no_fair_draw_give_way_to_the_default(client, monkeypatch):
    default, draw = combinations_of(Catalogue().template(SHAFT))[0], Recipe.draw
    refused = []

    def draw_only_the_default(recipe, chance):
        if recipe.combinations != [default]:
            refused.append(recipe)
            raise NoFairDraw
        return draw(recipe, chance)

    monkeypatch.setattr(Recipe, "draw", draw_only_the_default)
    monkeypatch.setattr(pools, "one_of", lambda allowed, chance: allowed[-1])
    assert client.get(f"/practice/{SHAFT}/us/unfair").status_code == 200 and len(refused) == 1


def test_right_at_the_first_try_counts_in_full(client, shaft):
    assert "Solved." in client.post(shaft.path, data=shaft.answers()).text
    assert scores(client) == [1]


def test_a_query_costs_nothing(client, shaft):
    page = client.post(shaft.path, data={"diameter": "4,250", "max_shear_stress": '"><b>big'}).text
    assert page.count("Not marked.") == 2 and "<b>big" not in page
    assert scores(client) == []
    client.post(shaft.path, data=shaft.answers())
    assert scores(client) == [1]


@pytest.mark.parametrize(("query", "typed"), [("", {"diameter": "1"}), ("/hint", {})])
def test_a_part_counts_half_after_a_wrong_try_or_a_hint(client, shaft, query, typed):
    client.post(shaft.path + query, data=typed)
    client.post(shaft.path, data=shaft.answers())
    assert scores(client) == [0.75]


def test_nothing_is_earned_once_the_solution_is_open(client, shaft):
    client.post(f"{shaft.path}/solution", data={"diameter": shaft.answers()["diameter"]})
    client.post(shaft.path, data=shaft.answers())
    assert scores(client) == [0.5]


def test_hints_open_one_at_a_time_keep_what_was_typed_and_give_no_result(client, shaft):
    pages = [client.post(f"{shaft.path}/hint", data={"diameter": "0"}).text for _ in range(5)]
    assert [page.count("</li>") for page in pages] == [1, 2, 3, 4, 4]
    assert 'value="0"' in pages[-1] and "Not right" not in pages[-1]
    numbers = {float(number) for number in re.findall(r"<mn>([\d.]+)</mn>", pages[-1].partition('"Hints"')[2])}
    assert 32 in numbers and numbers <= {2, 3, 4, 16, 32}


def test_hints_pass_over_the_parts_that_are_right(client, shaft):
    client.post(shaft.path, data={"diameter": shaft.answers()["diameter"]})
    hints = client.post(f"{shaft.path}/hint").text.partition('aria-label="Hints"')[2]
    assert "stress" in hints and "radians" not in hints


def test_a_shared_link_gives_the_same_problem_without_the_sharers_work(client, shaft):
    def statement(page):
        return re.search(r'class="statement">.*?</p>', page, re.DOTALL)[0]

    own = client.post(f"{shaft.path}/solution").text
    link = re.search(r'href="([^"]+)" target="_blank" data-share', own)[1]
    client.cookies.clear()
    theirs = client.get(link).text
    assert statement(theirs) == statement(own) and "Worked solution" not in theirs


def test_a_slip_recurs_when_it_is_made_in_two_problems(client):
    for number in range(2):
        assert "keep coming back" not in client.get("/progress").text
        shaft = Shaft.drawn(client.app.state.site.secret, skip=number)
        for _ in range(2):
            client.post(shaft.path, data=shaft.answers(shaft.diameter(in_degrees=True)))
    assert re.search(r"radians\. <span class=\"badge\">in 2 problems", client.get("/progress").text)


def test_progress_can_be_deleted(client, shaft):
    client.post(shaft.path, data=shaft.answers())
    assert "Nothing yet" in client.post("/progress/forget").text and scores(client) == []


def test_a_set_from_an_lms_works_framed_and_without_cookies(client, shaft):
    site = client.app.state.site
    client.cookies.clear()
    page = client.get(practice_path(site, chosen=[SHAFT], learner="student 7"))
    assert "frame-ancestors *" in page.headers["content-security-policy"]
    learner, token = learner_id(site, "student 7"), re.search('data-token="(.*?)"', page.text)[1]
    links = re.findall(r'(?:href|action)="(/(?!static)[^"]*)"', page.text)
    assert links and not any(learner in link or token in link for link in links)
    solution = html.unescape(re.search(r'formaction="([^"]+solution[^"]*)"', page.text)[1])
    client.cookies.clear()
    client.post(solution)
    assert scores(client, learner) == []
    client.post(f"{solution}&session={token}")
    assert scores(client, learner) == [0]


def test_an_unfinished_diagram_costs_nothing_and_a_malformed_one_is_refused(client):
    path, problem = find_draw(client.app.state.site.secret, "draw.simple-beam-point-loads", lambda problem: True)
    true = true_drawing(task_of(problem))
    started = Drawing((true.shear[0], *[Segment()] * (len(true.shear) - 1)))
    assert "Not finished." in client.post(path, data={"drawing": started.to_json()}).text
    assert client.post(path, data={"drawing": "{"}).status_code == 400
    assert '"curves"' in client.post(path, data={"drawing": true.to_json()}).text
    assert scores(client) == [1]


def test_work_is_stored_on_either_database(database_url):
    with client_for(None, database_url) as client:
        shaft = Shaft.drawn(client.app.state.site.secret)
        client.get(shaft.path)
        client.post(shaft.path, data={"diameter": shaft.diameter(in_degrees=True), "max_shear_stress": "1\0 é"})
        client.post(shaft.path, data=shaft.answers())
        assert scores(client) == [0.75] and "25&nbsp;%" in client.get("/progress").text


def printed(client, query):
    response = client.get(f"/practice/worksheet.pdf?{query}")
    return " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(response.content))


def test_a_worksheet_has_all_that_is_ticked_then_answers_then_solutions(client):
    text = printed(client, f"set={SHAFT}&set=draw.simple-beam-point-loads&set=springs&count=2")
    problems, _, back = text.partition("Answers")
    assert re.findall(r"Problem (\d)", problems) == re.findall(r"Problem (\d)", back) == ["1", "2", "3"]
    assert all(word in problems for word in ("shaft", "Draw the shear force", "spring"))
    assert "moment diagrams. A drawing" in back


@pytest.mark.parametrize("topic", sorted({each.topic for each in skills().values() if each.drawing}))
def test_a_drawing_on_a_worksheet_has_its_answer(client, topic):
    problems, _, back = printed(client, f"set={topic}&count=1").partition("Answers")
    assert re.findall(r"\b1[a-z]\b", problems) == ["1a"] and "as shown" in back.partition("Solution")[0]


def test_practice_that_the_first_release_stored_opens_whole(tmp_path):
    shutil.copy(ROOT / "tests" / "data" / "format-1" / "loadcase.sqlite", tmp_path)
    with client_for(tmp_path) as client:
        client.cookies.set("loadcase_learner", "8099ddf96f94cd2f4d8d34d3652d9d70")
        problem, progress = client.get(f"/practice/{SHAFT}/si/9").text, client.get("/progress").text
    assert 'value="87.69"' in problem and "It counts 75&nbsp;%" in problem
    assert all(words in progress for words in ("tried 2 problems", "50&nbsp;%", "in 2 problems"))


@pytest.mark.parametrize(
    "query", ["count=0", "count=41", "count=x", "set=nothing", "set=" + "&set=".join(skills())], ids=range(5)
)
def test_a_worksheet_that_cannot_be_made_is_refused(client, query):
    assert client.get(f"/practice/worksheet.pdf?{query}").status_code == 400


def test_changing_the_units_keeps_the_ticks_and_the_count(client):
    page = client.post("/practice/set", data={"set": ["columns", SHAFT], "count": "10", "units": "us"}).text
    assert re.findall(r'value="([^"]+)" (?:checked|selected|aria-pressed="true")', page) == [
        "us",
        SHAFT,
        "columns",
        "10",
    ]


@pytest.mark.parametrize(("ending", "status"), [(".", 200), (").", 200), ("*", 404)])
def test_a_link_may_end_with_the_punctuation_of_its_sentence(client, shaft, ending, status):
    page = client.get(shaft.path + ending)
    assert page.status_code == status and "[0-9" not in page.text
    assert (f'action="{shaft.path}"' in page.text) == (status == 200)


def test_an_unfinished_problem_can_be_found_again_until_it_is_over(client, shaft):
    def leads_back():
        return [f'href="{shaft.path}"' in client.get(path).text for path in ("/", "/progress")]

    client.get(shaft.path)
    assert leads_back() == [False, False]
    assert client.post(f"{shaft.path}/draft", data={"diameter": "7"}).status_code == 204
    assert leads_back() == [True, True] and scores(client) == []
    client.post(shaft.path, data=shaft.answers())
    assert leads_back() == [False, False]


@pytest.mark.parametrize(
    "state", ["{", "[]", '{"was": {"diameter": 1}}', '{"shown": -1}', '{"tab": "\\u0000"}', "[" * 9999], ids=range(6)
)
def test_a_damaged_form_is_refused(client, shaft, state):
    assert client.post(shaft.path, data={"diameter": "7", "page-state": state}).status_code == 400


def test_a_draft_that_is_overtaken_on_its_way_changes_nothing(client, shaft):
    for revision in (2, 1):
        state = PageState(tab="a", revision=revision).as_text()
        client.post(f"{shaft.path}/draft", data={"diameter": f"7{revision}", "page-state": state})
    assert 'value="72"' in client.get(shaft.path).text


def test_practice_is_in_the_language_of_the_course(tmp_path):
    with client_for(write_course(tmp_path, homework(more="language: en-US\n"))) as client:
        said = words(client.get("/"))
        for skill in ("free-body.beam-with-couple", "mohr.stress-on-inclined-plane", "draw.beam-bending-stress", SHAFT):
            said += words(client.post(f"/practice/{skill}/si/1/hint"))
            said += words(client.post(f"/practice/{skill}/si/1/solution"))
        assert "counterclockwise" in said and "center" in said
        assert re.findall("(?i)anticlockwise|centre|practis|hogging", said) == []
        assert "/practice/" in client.post("/practice/set", data={"do": "next"}).url.path
