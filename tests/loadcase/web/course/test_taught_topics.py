"""An instructor limits practice to what has been taught."""

import re

from support.coursework import Visitor, words
from support.practising import SHAFT, Shaft

HERE = "/teach/practice"


def topics_of(visitor):
    return re.findall(r'<div class="topic">\s*<input type="checkbox" name="set" value="(.*?)"', visitor.get("/").text)


def test_practice_holds_only_what_this_course_has_taught(course):
    ada, stranger = course.students[0].in_practice(), Visitor(course.client, "")
    elsewhere, everything = course.arrive("other", "s").in_practice(), topics_of(ada)
    course.host.post(HERE, {"open": "taught", "topic": ["springs", "axial", "nonsense"]})
    assert topics_of(ada) == topics_of(stranger) == ["axial", "springs"] and topics_of(elsewhere) == everything
    for path in (f"/practice/{SHAFT}/si/1", "/practice/next", "/practice/worksheet.pdf", "/practice/mistake"):
        assert ada.get(path, set="torsion").status_code == 403
    assert ada.post("/mock", {"set": "torsion", "count": 1, "minutes": 5}).status_code == 403
    assert "spring" in ada.get("/practice/next", set=["torsion", "springs"]).url.path
    course.host.post(HERE, {"open": "all", "topic": "axial"})
    assert topics_of(ada) == everything


def test_closing_a_topic_takes_away_no_work(course):
    ada, shaft = course.students[0].in_practice(), Shaft.drawn(course.site.secret)
    ada.post(f"{shaft.path}/draft", shaft.answers())
    course.host.post(HERE, {"open": "taught"})
    assert "not opened any topic" in words(ada.get("/")) and ada.get("/practice/next").status_code == 403
    assert "Solved." in ada.post(shaft.path, shaft.answers()).text
    assert "Torsion" in words(ada.get("/progress"))


def test_a_students_practice_follows_their_sign_in_and_leads_back_to_the_course(course):
    ada, shaft = course.students[0], Shaft.drawn(course.site.secret)
    ada.in_practice().post(shaft.path, shaft.answers())
    course.client.cookies.clear()
    course.sign_in_again()
    page = ada.in_practice().get("/progress")
    assert "tried 1 problem" in words(page) and "another device" not in page.text
    back = re.search(r'href="(.*?)">Assignments', page.text)[1]
    assert "Signed in as Ada" in words(course.client.get(back))
    assert "Nothing yet" in words(course.students[1].in_practice().get("/progress"))
