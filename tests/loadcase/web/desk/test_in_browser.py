"""The paper loop on a real server, in Chromium."""

from support import marking_day
from support.browsing import assert_accessible
from support.coursework import Visitor, table, words
from support.serving import Server

PROBLEMS = """\
problems:
  - {template: shaft-diameter-for-torque, points: 4}
  - template: overhang-beam-point-loads
    points: 8
    parts: [reaction_1, reaction_2]
    hand_marked: [{name: sketch, ask: Sketch the diagrams., points: 4, grids: true}]
"""


def test_a_class_goes_from_upload_to_gradebook_by_keyboard(tmp_path, page):
    seen = set()

    def look(name):
        if name not in seen:
            seen.add(name)
            assert_accessible(page)

    page.set_viewport_size({"width": 1440, "height": 900})
    page.set_default_timeout(120_000)
    with Server(marking_day.write_course(tmp_path / "course", PROBLEMS, 5)) as server:
        host = marking_day.host_of(server)
        desk = marking_day.print_papers(host, tmp_path / "printed")
        person = marking_day.Person(page, marking_day.Day.of(tmp_path / "printed"), look)
        mending, totals = person.go_through(server, host, desk)
        assert "1 foreign" in mending and "1 missing" in mending
        assert person.wrong_totals(totals) == {}
        assert seen >= {"uploads", "mending", "readings", "script", "desk", "results"}

        _pin_zoom_and_undo(page, person)
        look("pinned")
        page.click("text=Edit the rubric of 2c")
        look("rubric")
        page.locator("[name=worth]").first.fill("0.5")
        person.enter()
        look("preview")
        person.enter()
        page.goto(f"{server.url}{desk}/problems/shaft-diameter-for-torque?session={host.session}")
        look("problem")
        page.click("nav >> text=Markers")
        page.fill("[name=name]", "Tess Tutor")
        person.enter()
        look("markers")

        host.post(f"{desk}/results/release", {"until": "2999-01-01T12:00"})
        link = next(row["link"] for row in table(host.get("/teach/links.csv")) if row["student_id"] == "1001")
        page.goto(link)
        with page.expect_navigation():
            page.click("text=your marked paper")
        assert page.locator("[data-pin='2c'][x]").count() == 1
        assert page.evaluate("[...document.querySelectorAll('img:not([loading])')].every(one => one.naturalWidth)")
        page.click("text=Appeal 2c")
        page.fill("#part-2c textarea", "My <b>peak</b> is on the back.")
        page.click("#part-2c >> text=Send")
        look("own paper")
        page.goto(f"{server.url}{desk}/appeals?session={host.session}")
        look("appeals")
        page.keyboard.type("So it is.")
        page.fill("[name=score]", "4")
        person.enter()
        own = words(Visitor.by_link(host.client, link).get(desk.replace("/desk", "/course/papers")))
        assert "My <b>peak</b> is on the back. The answer: So it is." in own and "Correct 4 of 4" in own


def _pin_zoom_and_undo(page, person):
    alias = next(alias for alias, student in person.students.items() if student == "1001")
    page.click(f"a[href*='overhang-beam-point-loads/scripts/{alias}']")
    width = page.locator(".area").first.bounding_box()["width"]
    page.click("[name='2c.comment']")
    page.locator(".area").first.click(position={"x": 100, "y": 40})
    page.keyboard.type("Mark the peak")
    person.enter()
    person.press("+", "j", "j", "0")
    person.enter()
    assert page.inner_text("#part-2c output") == "0"
    with page.expect_navigation():
        person.press("u")
    assert float(page.inner_text("#part-2c output")) == person.given["1001", "2c"]
    assert page.input_value("[name='2c.comment']") == page.get_attribute("#comments option", "value") == "Mark the peak"
    assert round(page.locator(".area").first.bounding_box()["width"] / width, 2) == 1.25
