"""Staff with limited rights."""

import re

import pytest
from fastapi.routing import iter_route_contexts

from support.coursework import TEACH, Visitor, homework, words

ONE = "/teach/assignments/{name}"
LOOKING = {("GET", "/teach"), ("GET", f"{ONE}/preview")}
MARKING = {
    ("GET", ONE + end) for end in ("", "/report", "/desks", "/students/{person_id}", "/students/{person_id}/desk")
}


def added(course, name="Tam Assistant"):
    page = course.host.post("/teach/assistants", {"name": name})
    return Visitor.by_link(course.client, re.search("<code>(.*?)</code>", page.text)[1])


@pytest.mark.parametrize("who", ["by link", "assistant", "designer"])
def test_which_of_the_instructors_routes_are_open(course, who):
    visitor = added(course) if who == "by link" else course.arrive("statics", "tam", is_instructor=True, role=who)
    reached = set()
    for route in iter_route_contexts(course.client.app.routes):
        for method in route.methods if route.path.startswith("/teach") else ():
            path = re.sub(r"{\w+}", "1", route.path.replace("{name}", "homework"))
            if visitor.send(method, path).status_code != 403:
                reached.add((method, route.path))
    assert reached == (LOOKING if who == "designer" else LOOKING | MARKING | {("POST", f"{ONE}/retry")})


@pytest.mark.parametrize("offered", ["true", "false"])
def test_every_link_that_an_assistant_is_shown_opens_and_none_is_a_students_own(course, offered):
    ada, tam = course.students[0], added(course)
    ada.answer(1, course.keys(ada, 1))
    course.edit(homework(offered=offered))
    for path in ("/teach", TEACH, f"{TEACH}/desks", f"{TEACH}/students/{ada.id}"):
        page = tam.get(path).text
        assert "/join/" not in page
        for link in set(re.findall(r'href="(/(?:teach|desk)[^"?]*)\?as=', page)):
            assert tam.get(link).status_code == 200, link


def test_an_assistant_has_a_markers_seat_until_they_are_removed(course):
    ada, tam = course.students[0], added(course)
    ada.answer(1, course.keys(ada, 1))
    script = tam.get(f"{TEACH}/students/{ada.id}/desk", problem="shaft-diameter-for-torque")
    tam.save(script, {"1a.score": "0.5"}).raise_for_status()
    assert tam.get(f"/desk/{script.url.path.split('/')[2]}/markers").status_code == 403
    assert course.host.post("/teach/assistants", {"name": "tam assistant"}).status_code == 400
    own_id = re.search(r'name="assistant" value="(\w+)"', course.host.get("/teach/assistants").text)[1]
    for person_id in (ada.id, own_id):
        course.host.post("/teach/assistants/removal", {"assistant": person_id})
    assert (tam.get("/teach").status_code, ada.get("/course").status_code) == (401, 200)
    assert "by Tam Assistant" in words(course.host.get(f"{TEACH}/students/{ada.id}"))
    assert course.marks()["0101"] == "1.5"
    assert "Tam" not in words(course.host.get("/teach/assistants"))
