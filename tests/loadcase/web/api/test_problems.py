import json
import re

import jsonschema
import pytest

import loadcase
from loadcase.web.practice import draws, pools
from problem_bank.catalogue import Catalogue
from support.practising import SHAFT, Shaft
from support.serving import client_for


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    """Of a course that has a template of its own."""
    course = tmp_path_factory.mktemp("course")
    loadcase.init(course)
    with client_for(course) as client:
        yield client


def draw(client, template=SHAFT, **asked):
    response = client.post("/api/v1/problems", json={"template": template, **asked})
    assert response.status_code == 201, response.text
    return response.json()


def mark(client, problem, **sent):
    return client.post(f"/api/v1/problems/{problem['id']}/marks", json=sent)


def release(client, problem, token=None):
    sent = {"release_token": token or problem["release_token"]}
    return client.post(f"/api/v1/problems/{problem['id']}/solution", json=sent)


def shaft_of(problem):
    givens = {given["name"]: given["value"] for given in problem["givens"]}
    return Shaft(givens["torque"] * 1e3, givens["length"], givens["allowable_twist"], givens["shear_modulus"] * 1e9)


@pytest.mark.parametrize("template", Catalogue().ids)
def test_every_template_opens_and_can_be_answered_to_full_points(client, template):
    for units in ("si", "us"):
        problem = draw(client, template, units=units)
        solution = release(client, problem).json()
        answers = {
            key["name"]: key["value"] if isinstance(key["value"], str) else f"{key['value']:.3e} {key['unit']}"
            for key in solution["answers"]
        }
        marks = mark(client, problem, answers=answers, diagrams=solution["diagrams"]).json()
        assert {part["verdict"] for part in marks["parts"]} == {"correct"}, problem
        assert marks["score"] == marks["max_score"] == len(problem["parts"]) + 2 * bool(problem["beam"])


def test_answers_worked_from_the_givens_are_marked_with_slips_and_follow_through(client):
    problem = draw(client)
    shaft = shaft_of(problem)
    assert mark(client, problem, answers=shaft.answers()).json()["score"] == 2
    first, second = mark(client, problem, answers=shaft.answers(shaft.diameter(in_degrees=True))).json()["parts"]
    assert (first["verdict"], second["verdict"]) == ("wrong", "follow_through")
    assert first["slip"] and "radians" in first["message"]
    unread = mark(client, problem, answers={"diameter": "4,250"}).json()
    assert [part["verdict"] for part in unread["parts"]] == ["review", "blank"]


def numbers_in(data):
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", json.dumps(data, ensure_ascii=False))]


def test_the_key_stays_on_the_server_until_it_is_released(client):
    problem = draw(client)
    key = pytest.approx(shaft_of(problem).diameter(), rel=1e-4)
    again = client.get(f"/api/v1/problems/{problem['id']}").json()
    assert again == {name: value for name, value in problem.items() if name != "release_token"}
    told = {**again, "id": "", "figure": ""}
    assert key not in numbers_in([told, mark(client, problem, answers={"diameter": "1"}).json()])
    for token in (problem["id"], draw(client)["release_token"]):
        assert release(client, problem, token).status_code == 403
    assert key in numbers_in(release(client, problem).json())


@pytest.mark.parametrize(
    ("asked", "status"),
    [
        ({"givens": {"torque": "12 kN*m"}}, 422),
        ({"seed": 1}, 422),
        ({"options": {"torque": "12 kN*m"}}, 400),
        ({"template": 9.6}, 422),
        ({"units": "furlongs"}, 422),
    ],
)
def test_a_visitor_cannot_choose_the_givens(client, asked, status):
    assert client.post("/api/v1/problems", json={"template": SHAFT, **asked}).status_code == status


def test_an_examples_number_draws_fresh_givens_for_its_template(client):
    problems = [draw(client, "305") for _ in range(4)]
    assert {problem["template"] for problem in problems} == {SHAFT}
    assert len({str(problem["givens"]) for problem in problems}) > 1


def test_options_can_be_chosen_from_those_listed(client):
    listed = next(entry for entry in client.get("/api/v1/templates").json() if entry["id"] == SHAFT)
    name, values = next(iter(listed["options"].items()))
    assert draw(client, options={name: values[-1]})["options"][name] == values[-1]


def test_the_instructors_own_templates_are_not_offered(client):
    [own] = set(client.app.state.site.catalogue.ids) - set(Catalogue().ids)
    assert own not in client.get("/api/v1/templates").text + client.get("/").text
    assert client.post("/api/v1/problems", json={"template": own}).status_code == 400
    assert client.get(f"/practice/{own}/si/1").status_code == 404


def test_one_seed_gives_other_problems_in_each_pool_on_each_server_and_in_show():
    template = "multi-torque-shaft-twist"
    shown = loadcase.show(template, seed=1)
    options = tuple(shown["options"].items())
    found = [
        tuple(given.value for given in pools.drawn(secret, pool, template, "si", "1", options).record.givens)
        for secret in ("one", "another")
        for pool in ("practice", "worksheet", "api")
    ]
    assert len({*found, tuple(given["value"] for given in shown["givens"])}) == 7


def test_a_problem_that_an_upgrade_has_changed_is_not_marked(client, monkeypatch):
    problem = draw(client)
    monkeypatch.setattr(draws.Draw, "digest", "another")
    assert mark(client, problem).status_code == 410


def test_bad_requests_are_explained(client):
    problem = draw(client)
    assert "Did you mean 'diameter'?" in mark(client, problem, answers={"diamter": "1"}).json()["detail"]
    assert "no beam" in mark(client, problem, diagrams={}).json()["detail"]
    assert mark(client, {"id": "x" + problem["id"]}).status_code == 404


@pytest.mark.parametrize(
    ("asked", "value", "words"),
    [
        ({"text": "12,8 kN-m", "unit": "N*m"}, 12800, "Read as 12800 N·m"),
        ({"text": "40 hogging", "unit": "kN*m", "sign": "sagging"}, -40, "Read as −40 kN·m"),
        ({"text": "4,250", "unit": "mm"}, None, "could mean 4.25 mm or 4250 mm"),
        ({"text": "4,250", "unit": "mm", "decimal_mark": ","}, 4.25, "Read as 4,25 mm"),
        ({"text": "4", "unit": "mm", "require_unit": True}, None, "needs its unit"),
    ],
)
def test_the_echo_says_how_an_answer_is_read(client, asked, value, words):
    echo = client.post("/api/v1/readings", json=asked).json()
    assert echo["value"] == pytest.approx(value) and words in echo["message"].replace("\u00a0", " ")


def test_openapi_describes_the_api(client):
    paths = client.get("/openapi.json").json()["paths"]
    assert {path for path in paths if path.startswith("/api/")} == {
        "/api/v1/templates",
        "/api/v1/readings",
        "/api/v1/problems",
        *(f"/api/v1/problems/{{problem_id}}{end}" for end in ("", "/marks", "/solution")),
        *(f"/api/v1/assignments{end}" for end in ("", "/{name}/variants", "/{name}/results")),
        *(f"/api/v1/variants/{{code}}{end}" for end in ("", "/marks")),
        *(f"/api/v1/variants/{{code}}/problems/{{number}}/{end}" for end in ("attempts", "numbers", "solution")),
    }


@pytest.mark.parametrize("path", ["/api/v1/readings", "/api/v1/problems"])
def test_a_refusal_has_the_shape_that_openapi_gives_it(client, path):
    document, refusal = client.get("/openapi.json").json(), client.post(path, json={})
    responses = document["paths"][path]["post"]["responses"]
    described = responses.get(str(refusal.status_code)) or responses["4XX"]
    jsonschema.validate(refusal.json(), document | described["content"]["application/json"]["schema"])


def test_a_formula_is_asked_on_request_and_marked(client):
    options = {"shape": "uniform"}
    problem = draw(client, "simple-beam-trapezoidal-load", options=options, parts=["moment_equation"])
    [part], givens = problem["parts"], {given["name"]: given["value"] for given in problem["givens"]}
    assert part["formula"] == {"variables": {"x": "m"}, "unit": "kN*m", "in_symbols": False}
    typed = f"{givens['uniform_intensity']}x({givens['length']} - x)/2"
    assert mark(client, problem, answers={"moment_equation": typed}).json()["score"] == 1
    assert client.post("/api/v1/problems", json={"template": SHAFT, "parts": ["nothing"]}).status_code == 400
