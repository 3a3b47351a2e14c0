"""A college's own system, with a key of one course."""

import json
import re
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from sqlalchemy import event, select, update

import loadcase
from loadcase.record.tables import metadata
from support.classes import ADA, BJORN, IDS
from support.coursework import PROBLEMS, TEACH, WORK, homework, moment, regrade, words
from support.desks import sat_on_paper
from support.practising import Shaft


class System:
    def __init__(self, course, instructor=None, name="Registry"):
        self.client, self.instructor = course.client, instructor or course.host
        self.key = re.search(r'id="new-key">(.+?)<', self.instructor.post("/teach/keys", {"name": name}).text)[1]

    def get(self, path, **query):
        return self.client.get(f"/api/v1{path}", params=query, headers={"authorization": f"Bearer {self.key}"})

    def post(self, path, sent=None, **query):
        headers = {"authorization": f"Bearer {self.key}"}
        return self.client.post(f"/api/v1{path}", json=sent, params=query, headers=headers)

    def issue(self, student=ADA, **more):
        return self.post("/assignments/homework/variants", {"student_id": student, **more})

    def attempt(self, variant, answers, **more):
        return self.post(f"/variants/{variant['code']}/problems/1/attempts", {"answers": answers, **more})

    def results(self, **query):
        return {row["student_id"]: row for row in self.get("/assignments/homework/results", **query).json()["results"]}


@pytest.fixture
def system(course):
    return System(course)


def shaft_in(variant):
    givens = {given["name"]: given["value"] for given in variant["problems"][0]["givens"]}
    return Shaft(givens["torque"] * 1e3, givens["length"], givens["allowable_twist"], givens["shear_modulus"] * 1e9)


def right_diameter(variant):
    return {"1a": f"{shaft_in(variant).diameter():.4g} mm"}


def test_a_variant_is_issued_answered_and_reported_as_on_the_pages(stored_course):
    system, ada = System(stored_course), stored_course.students[0]
    assert [(one["name"], one["points"]) for one in system.get("/assignments").json()] == [("homework", 4)]
    variant = system.issue().json()
    assert variant == system.issue("s0101@example.edu").json() == system.get(f"/variants/{variant['code']}").json()
    assert variant["code"] == stored_course.work(ada).paper.variant.code
    assert [part["label"] for one in variant["problems"] for part in one["parts"]] == ["1a", "1b", "2a", "2b"]
    taken = system.attempt(variant, right_diameter(variant)).json()
    assert (taken["score"], [part["verdict"] for part in taken["parts"]]) == (1, ["correct", "blank"])
    assert system.attempt(variant, right_diameter(variant)).json() == taken and len(stored_course.attempts(ada)) == 1
    results = system.results()
    assert {name: (row["status"], row["score"]) for name, row in results.items()} == {
        name: ("marked", 1) if name == ADA else ("absent", None) for name in IDS
    }
    assert stored_course.marks()[ADA] == "1" and "1 of 4" in words(ada.get(WORK))


def test_a_request_reads_its_students_work_once(course, system):
    variant, statements = system.issue().json(), []

    def note(connection, cursor, statement, *_):
        statements.append(statement)

    event.listen(course.site.database.engine, "before_cursor_execute", note)
    assert system.get(f"/variants/{variant['code']}").json() == variant
    event.remove(course.site.database.engine, "before_cursor_execute", note)
    assert sum("work.paper" in statement for statement in statements) == 1


def test_an_issued_variant_holds_no_key(course, system):
    sent = system.issue().text
    keys = [answer.value for record in course.work(course.students[0]).problems for answer in record.answers]
    assert keys and not [key for key in keys if key != round(key, 2) and str(key)[:6] in sent]
    assert course.work(course.students[0]).edition.seed not in sent


def test_marking_follows_the_rules_that_stand_and_stores_nothing(course, system):
    variant = system.issue().json()
    shaft, path = shaft_in(variant), f"/variants/{variant['code'].lower()}/marks"
    slipped = dict(zip(("1a", "1b"), shaft.answers(shaft.diameter(in_degrees=True)).values(), strict=True))
    marks = system.post(path, {"answers": slipped}).json()
    assert [part["verdict"] for part in marks["parts"]] == ["wrong", "follow_through", "blank", "blank"]
    assert (marks["score"], marks["max_score"]) == (1, 4) and marks["parts"][0]["slip"]
    assert course.attempts(course.students[0]) == []
    system.attempt(variant, slipped)
    course.edit(homework(PROBLEMS.replace("points: 2", "points: 6", 1)))
    assert system.post(path, {"answers": slipped}).json()["score"] == 1
    regrade(course)
    assert system.post(path, {"answers": slipped}).json()["score"] == system.results()[ADA]["score"] == 3
    assert system.post(path, {"answers": {"9z": "1"}}).status_code == 400


def test_a_drawing_is_described_and_marked(course, system):
    sketch = "[{name: sketch, ask: Draw it., points: 1, draw: torque}]"
    course.edit(homework(f"problems: [{{template: shaft-stress-and-twist, points: 3, hand_marked: {sketch}}}]"))
    variant = system.issue().json()
    [problem] = variant["problems"]
    label, drawing = problem["parts"][-1]["label"], problem["parts"][-1]["drawing"]
    assert (drawing["kind"], list(drawing["diagrams"])) == ("torque", ["torque"])
    assert "key" not in drawing["diagrams"]["torque"]
    [torque] = [given for given in problem["givens"] if given["name"] == "torque"]
    for factor in (2, 1):
        value = f"{factor * torque['value']} {torque['unit']}"
        segments = [[value, value] for _ in drawing["diagrams"]["torque"]["letters"][1:]]
        drawn = system.attempt(variant, {label: json.dumps([segments])}).json()["parts"][-1]
        assert (drawn["score"] == 1) == (factor == 1)


def test_the_terms_hold(course, system, wait):
    course.edit(homework(attempts=2, time_limit="10 min", verdicts="at_end", due=moment(hours=1)))
    variant = system.issue().json()
    taken = system.attempt(variant, right_diameter(variant)).json()
    assert (taken["parts"], taken["score"], taken["attempts_left"]) == ([], None, 1)
    assert system.results()[ADA]["is_withheld"]
    assert system.attempt(variant, {"1a": "1,234.5,6"}).status_code == 422
    solution = f"/variants/{variant['code']}/problems/1/solution"
    assert system.post(solution).status_code == 403
    wait(minutes=11)
    assert system.issue().json()["ends"] == variant["ends"] and system.attempt(variant, {"1a": "1"}).status_code == 409
    wait(hours=1)
    assert not system.results()[ADA]["is_withheld"] and system.issue(BJORN).status_code == 409
    assert system.post(solution).json()["answers"][0]["value"] == pytest.approx(shaft_in(variant).diameter())


def test_answers_to_numbers_that_have_been_replaced_cost_no_attempt(course, system):
    course.edit(homework(fresh_numbers="true"))
    first = system.issue().json()
    system.attempt(first, {"1a": "1"})
    second, again = (system.post(f"/variants/{first['code']}/problems/1/numbers").json() for _ in range(2))
    assert second == again and second["problems"][0]["givens"] != first["problems"][0]["givens"]
    assert system.attempt(first, right_diameter(first)).status_code == 409
    assert system.attempt(second, right_diameter(second), draw=second["problems"][0]["draw"]).json()["score"] == 1


def test_students_are_known_by_identifiers_and_added_only_with_a_name(course, system):
    assert system.issue("0999").status_code == 404
    assert system.issue(BJORN, name="Ada Example").status_code == 409
    assert system.issue("0998", name="Ada Example", email="s0101@example.edu").status_code == 409
    with ThreadPoolExecutor(4) as pool:
        codes = set(pool.map(lambda _: system.issue("0999", name="Ada Example", section="B").json()["code"], range(4)))
    assert len(codes) == 1 and system.issue().json()["code"] not in codes
    assert sorted(system.results()) == [*IDS, "0999"] and system.results()["0999"]["section"] == "B"


def test_pages_of_results_miss_nobody_when_one_is_deleted_meanwhile(course, system):
    first = system.get("/assignments/homework/results", limit=2).json()
    seen = [row["student_id"] for row in first["results"]]
    course.host.post(f"/teach/students/{course.students[IDS.index(seen[0])].id}/deletion", {"sure": "on"})
    second = system.get("/assignments/homework/results", limit=2, after=first["next"]).json()
    assert sorted(seen + [row["student_id"] for row in second["results"]]) == IDS and second["next"] is None


def test_a_code_that_two_variants_share_is_never_guessed_at(course, system):
    course.edit(homework().replace("Homework 1", "Other").replace("points: 2", "points: 3"), "other.yaml")
    variant = system.issue().json()
    system.post("/assignments/other/variants", {"student_id": BJORN})
    with course.site.database.writing() as db:
        db.execute(update(metadata.tables["work"]).values(code=variant["code"]))
    path = f"/variants/{variant['code']}"
    assert system.get(path).status_code == 409
    assert system.get(path, assignment="homework").json() == system.get(path, student_id=ADA).json() == variant
    assert system.get(path, assignment="homework", student_id=BJORN).status_code == 404


def test_printed_papers_are_marked_and_reported(course, system):
    exam = sat_on_paper(course, {ADA: {"1a": "1e9"}}).rpartition("/")[2]
    assert system.get("/assignments").json()[0]["paper_sets"] == [exam]
    row = system.results(paper_set=exam)[ADA]
    assert (row["score"], row["parts"][0]["typed"], row["is_withheld"]) == (0, "1e9", True)
    variant = system.get(f"/variants/{row['code']}").json()
    assert variant["student_id"] == ADA
    assert system.post(f"/variants/{row['code']}/marks", {"answers": right_diameter(variant)}).json()["score"] == 1
    assert system.attempt(variant, {"1a": "1"}).status_code == 409
    assert system.post(f"/variants/{row['code']}/problems/1/solution").status_code == 409


def built_in_the_folder(course):
    out = course.folder / "exam"
    if not out.exists():
        loadcase.build(course.folder / "homework.yaml", variants=1, out=out, pdf=False)
    return json.loads((out / "edition.json").read_text())["variants"][0]["code"]


def test_the_folders_own_course_can_mark_an_edition_that_was_built_there(course, system):
    variant = system.get(f"/variants/{built_in_the_folder(course)}").json()
    assert variant["assignment"] == "exam"
    assert system.post(f"/variants/{variant['code']}/marks", {"answers": right_diameter(variant)}).json()["score"] == 1


def test_an_edition_that_the_folder_only_links_to_is_found_by_its_own_name(course, system, tmp_path):
    loadcase.build(course.folder / "homework.yaml", variants=1, out=tmp_path / "elsewhere", pdf=False)
    code = json.loads((tmp_path / "elsewhere" / "edition.json").read_text())["variants"][0]["code"]
    (link := course.folder / "linked").symlink_to(tmp_path / "elsewhere")
    try:
        assert system.get(f"/variants/{system.issue().json()['code']}").status_code == 200
        assert system.get(f"/variants/{code}").json()["assignment"] == "elsewhere"
    finally:
        link.unlink()


def keyed_operations(client):
    paths = client.get("/openapi.json").json()["paths"]
    return [
        (method, path.removeprefix("/api/v1"))
        for path, methods in paths.items()
        for method in methods
        if re.match("/api/v1/(assignments|variants)", path)
    ]


def call(system, method, path, code):
    path = path.format(name="homework", code=code, number=1)
    sent = {"student_id": ADA} if path.endswith("variants") else {"answers": {"1a": "1"}}
    return system.get(path) if method == "get" else system.post(path, sent)


def test_no_key_reaches_another_course(course, system):
    exam = sat_on_paper(course, {ADA: {"1a": "1e9"}}).rpartition("/")[2]
    codes = [system.issue().json()["code"], system.results(paper_set=exam)[ADA]["code"], built_in_the_folder(course)]
    other = System(course, course.arrive("statics", "teacher", is_instructor=True))
    for method, path in keyed_operations(course.client):
        for code in codes:
            answered = call(other, method, path, code)
            assert answered.status_code == (200 if path.endswith(("assignments", "results")) else 404), path
            assert not re.search("|".join([*codes, exam, "Example"]), answered.text)
    assert other.get("/assignments/homework/results", paper_set=exam).status_code == 404
    assert other.issue("0777", name="Nobody Fromhere").status_code == 404
    with course.site.database.reading() as db:
        for digest in db.scalars(select(metadata.tables["api_keys"].c.digest)).all():
            other.instructor.post("/teach/keys/withdrawal", {"key": digest})
    assert (system.get("/assignments").status_code, other.get("/assignments").status_code) == (200, 401)


def test_nothing_of_a_course_is_open_without_its_key(course, system):
    code, key = system.issue().json()["code"], system.key
    page = course.host.get("/teach/keys")
    assert key not in page.text and course.host.post("/teach/keys", {"name": "registry"}).status_code == 422
    assistant = course.arrive("statics", "helper", is_instructor=True, role="assistant")
    assert {one.post("/teach/keys", {"name": "x"}).status_code for one in (assistant, course.students[0])} == {403}
    course.host.post("/teach/keys/withdrawal", {"key": re.search(r'name="key" value="(\w+)"', page.text)[1]})
    assert len(operations := keyed_operations(course.client)) == 8
    for system.key in (key, "x", course.host.session):
        assert {call(system, method, path, code).status_code for method, path in operations} == {401}


def test_a_removed_assignment_is_closed_to_keys_too(course, system):
    variant = system.issue().json()
    course.host.post(f"{TEACH}/removal", {"sure": "on"})
    assert system.get("/assignments").json() == []
    assert {system.issue().status_code, system.attempt(variant, {"1a": "1"}).status_code} == {404}


def test_a_solution_comes_in_steps_with_mathml_and_tex(course):
    for number in ("305", 305):
        problem = course.client.post("/api/v1/problems", json={"template": number}).json()
        assert problem["template"] == "shaft-diameter-for-torque"
    sent = {"release_token": problem["release_token"]}
    passages = course.client.post(f"/api/v1/problems/{problem['id']}/solution", json=sent).json()["passages"]
    [written] = [passage["equation"] for passage in passages if passage["step"] == "diameter"]
    diameter = f"{shaft_in({'problems': [problem]}).diameter():.4g}"
    assert ElementTree.fromstring(written["mathml"]).tag == "{http://www.w3.org/1998/Math/MathML}math"
    assert all(diameter in written[form] for form in ("text", "mathml", "tex")) and "\\frac" in written["tex"]


def test_generated_requests_find_no_server_error(course, system):
    variant = system.issue().json()
    problem = course.client.post("/api/v1/problems", json={"template": "305"}).json()
    real = {"name": "homework", "code": variant["code"], "number": 1, "problem_id": problem["id"]}
    schema = schemathesis.openapi.from_dict(course.client.get("/openapi.json").json())
    operations = [found.ok() for found in schema.get_all_operations()]
    assert len(operations) >= 15

    for operation in operations:
        has_input = operation.body or operation.query or operation.path_parameters
        modes = list(schemathesis.GenerationMode) if has_input else [schemathesis.GenerationMode.POSITIVE]

        @settings(max_examples=12, derandomize=True, database=None, deadline=None, suppress_health_check=HealthCheck)
        @given(st.one_of([operation.as_strategy(generation_mode=mode) for mode in modes]), st.booleans())
        def answers(case, is_real):
            if is_real and case.path_parameters:
                case.path_parameters = {name: real[name] for name in case.path_parameters}
            sent = case.as_transport_kwargs(base_url=str(course.client.base_url))
            headers = {"authorization": f"Bearer {system.key}", "content-type": "application/json"}
            body = json.dumps(sent["json"]) if "json" in sent else None
            response = course.client.request(
                sent["method"], sent["url"], params=sent["params"], content=body, headers=headers
            )
            assert response.status_code < 500, response.text

        answers()
