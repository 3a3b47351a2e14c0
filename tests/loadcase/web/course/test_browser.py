"""A week of a course in Chromium, with every page checked on the way."""

import re
from contextlib import contextmanager
from datetime import timedelta

import httpx2
from playwright.sync_api import expect

from loadcase.record.tables.base import now
from loadcase.record.tables.course import people, work
from loadcase.web.course.access.people import Arrival, admit
from loadcase.web.course.assignments.work import work_of
from loadcase.web.settings import settings_for
from loadcase.web.site import Site
from support.browsing import PHONE, assert_accessible, confirm
from support.coursework import TEACH, WORK, Course, homework, link_in, words
from support.serving import Server

SEARCHES = {
    "angle of twist": "multi-torque-shaft-twist",
    "distributed load": "cantilever-mixed-loads",
    "I-beam": "i-section-shear",
    "shafts": "power-shaft-stress",
}


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def follow(page, name):
    with page.expect_navigation():
        press(page, name, "link")


def check(page, text):
    expect(page.locator("main")).to_contain_text(text, timeout=60_000)
    assert_accessible(page)


def test_from_setting_to_regrading(page, folder):
    page.set_default_timeout(60_000)
    with Server(folder) as server, Site(settings_for(folder)) as site:
        with site.database.writing() as db:
            admit(db, Arrival("https://lms.example", "77", "Statics B", "t", "Tess Teacher", is_instructor=True))
        host_link = link_in(server.output)
        page.goto(host_link)
        check(page, "Statics B")
        follow(page, "Limit practice")
        page.locator("[name=open][value=taught]").check()
        check(page, "Torsion")
        page.goto(host_link)
        name = _put_an_assignment_together(page)
        student_link = _add_the_roster(page)

        page.goto(student_link)
        check(page, "Signed in as Ada Example")
        follow(page, "Week 2")
        check(page, "2 attempts at each problem")
        with site.database.reading() as db:
            ada = db.execute(people.select().filter_by(student_id="0101")).one()
            shaft = work_of(db, ada.id, name).problems[0]
        _answer(page, *(answer.value for answer in shaft.answers))

        page.goto(host_link)
        follow(page, "Week 2")
        _override_and_regrade(page)
        for tab, text in (("Report", "1 marked"), ("Preview", "sample variant"), ("Downloads", "Papers to print")):
            follow(page, tab)
            check(page, text)
        with page.expect_download() as download:
            press(page, "Marks (CSV)", "link")
        assert download.value.suggested_filename == "Week_2-marks.csv"

        page.goto(f"{server.url}/teach")
        check(page, "You are not signed in")


@contextmanager
def served(page, folder):
    page.set_default_timeout(60_000)
    with (
        Server(folder) as server,
        Site(settings_for(folder)) as site,
        httpx2.Client(base_url=server.url, timeout=60) as client,
    ):
        yield server, Course(client, site, link_in(server.output))


def test_answers_are_neither_handed_in_nor_left_behind_by_accident(page, folder):
    drawn = "    hand_marked: [{name: diagrams, ask: Draw them., points: 1, grids: true}]\n"
    (folder / "homework.yaml").write_text(homework(attempts=2) + drawn, encoding="utf-8")
    with served(page, folder) as (server, course):
        ada = course.students[0]
        page.goto(f"{server.url}{WORK}/problems/1?session={ada.session}")
        page.locator("[name='1a']").click()
        for key in ("7", "Enter", "8", "Enter"):
            page.keyboard.press(key)
        expect(page.get_by_role("button", name="Hand in")).to_be_focused()
        follow(page, "Next problem")
        page.locator("[data-handle='0-start']").first.click()
        # The course's own style sheet leaves the editor's boxes side by side.
        page.set_viewport_size(PHONE)
        left, right = (box.bounding_box() for box in page.locator(".stepper input").all()[:2])
        assert left["y"] == right["y"]
        follow(page, "Previous problem")
        expect(page.get_by_text("not handed in yet")).to_be_visible()
        assert course.attempts(ada) == [] and words(ada.get(WORK)).count("Draft, not handed in") == 2

        press(page, "Hand in")
        check(page, "Attempt 1 is saved")
        expect(page.get_by_text("not handed in yet")).to_be_hidden()
        assert [attempt.answers for attempt in course.attempts(ada)] == [{"1a": "7", "1b": "8"}]
        server.kill()
        page.locator("[name='1a']").fill("9")
        _is_held_back_from(page, "Next problem")


def test_a_blank_part_costs_an_attempt_only_once_the_student_has_been_asked(page, folder):
    drawn = "    hand_marked: [{name: diagrams, ask: Draw them., points: 1, grids: true}]\n"
    (folder / "homework.yaml").write_text(homework(attempts=3) + drawn, encoding="utf-8")
    with served(page, folder) as (server, course):
        ada = course.students[0]
        page.goto(f"{server.url}{WORK}/problems/2?session={ada.session}")
        page.locator("[name='2a']").fill("7")
        press(page, "Hand in")
        page.keyboard.press("Enter")
        check(page, "You have left 2b and 2c blank")
        # The page may scroll this under the pointer between the two halves of a double click.
        page.get_by_role("button", name="Use an attempt anyway").dispatch_event("click", {"detail": 2})
        expect(page.locator("#answers")).not_to_have_attribute("aria-busy", "true")
        assert course.attempts(ada) == []
        press(page, "Use an attempt anyway")
        check(page, "Attempt 1 is saved")
        with page.context.browser.new_context(java_script_enabled=False) as plain:
            (page := plain.new_page()).goto(f"{server.url}{WORK}/problems/1?session={ada.session}")
            page.locator("[name='1a']").fill("7")
            page.keyboard.press("Enter")
            page.locator("[name='1b']").fill("8")
            press(page, "Hand in")
            expect(page.locator("main")).to_contain_text("Attempt 1 is saved")
        assert [attempt.answers for attempt in course.attempts(ada)] == [{"2a": "7"}, {"1a": "7", "1b": "8"}]


def _is_held_back_from(page, link):
    page.once("dialog", lambda dialog: dialog.dismiss())
    with page.expect_event("dialog") as asked:
        page.get_by_role("link", name=link).dispatch_event("click")
    assert asked.value.type == "beforeunload"


def test_a_timed_quiz_with_extra_time_lasts_through_a_reload_and_a_restart(page, folder):
    (folder / "homework.yaml").write_text(homework(time_limit="20 min", access_code="otter"), encoding="utf-8")
    with served(page, folder) as (server, course):
        ada = course.students[0]
        page.goto(f"{server.url}/teach/students/{ada.id}?session={course.host.session}")
        page.get_by_label("Extra time").fill("50")
        press(page, "Save")
        check(page, "Saved.")

        page.goto(f"{server.url}{WORK}?session={ada.session}")
        check(page, "The time limit is 30 min")
        page.get_by_label("Access code").fill("otter")
        press(page, "Start")
        check(page, "Your time ends")
        follow(page, "Begin")
        keys = course.keys(ada, 1)
        page.locator("[name='1a']").fill(keys["1a"])
        check(page, "Your draft is saved")
        page.reload()
        expect(page.locator("[name='1a']")).to_have_value(keys["1a"], timeout=60_000)
        expect(page.get_by_role("timer")).to_have_text(re.compile(r"2\d:\d\d left"))

        server.kill()
        page.locator("[name='1b']").fill(keys["1b"])
        expect(page.locator("main")).to_contain_text("not saved yet")
        server.start()
        expect(page.locator("main")).to_contain_text("Your draft is saved", timeout=60_000)
        # As if she had started nearly half an hour ago.
        with course.site.database.writing() as db:
            db.execute(work.update().values(started_at=now() - timedelta(minutes=30, seconds=-4)))
        page.reload()
        check(page, "Your time is up")
        check(page, "Attempt 1 is saved, and earns 2 of 2")


def test_late_work_the_gradebook_and_next_terms_copy(page, folder):
    with served(page, folder) as (server, course):
        ada = course.students[0]
        page.goto(f"{server.url}{TEACH}/edit?session={course.host.session}")
        page.get_by_label("Time zone").fill("UTC")
        page.get_by_label("Due", exact=True).fill(f"{now() - timedelta(hours=30):%Y-%m-%dT%H:%M}")
        page.get_by_text("Late work").click()
        page.get_by_label("Penalty").fill("10%")
        page.get_by_label("Lost").select_option("day")
        _is_held_back_from(page, "Results")
        press(page, "Save")
        check(page, "already past")
        press(page, "Save")
        expect(page.get_by_role("status")).to_have_text("Saved.", timeout=60_000)

        page.goto(f"{server.url}{WORK}/problems/1?session={ada.session}")
        check(page, "an attempt now loses 20%")
        for label, key in course.keys(ada, 1).items():
            page.locator(f"[name='{label}']").fill(key)
        press(page, "Hand in")
        expect(page.locator("main")).to_contain_text("earns 1.6 of 2", timeout=60_000)
        follow(page, "Marks")
        check(page, "40%")

        page.clock.install()
        page.goto(f"{server.url}{TEACH}?session={course.host.session}")
        page.get_by_role("region", name="Results").click(position={"x": 3, "y": 3})
        ada.answer(2, course.keys(ada, 2))
        page.clock.fast_forward(10_000)
        check(page, "3.2 of 4")
        follow(page, "Gradebook")
        page.get_by_text("Weights", exact=True).click()
        check(page, "80%")
        follow(page, "Assignments")
        follow(page, "Copy to next term")
        page.get_by_label("Title of the new course").fill("Next year")
        press(page, "Copy")
        check(page, "Next year now has 1 assignment")
        follow(page, "Assignments")
        press(page, "Open Next year")
        due = now() + timedelta(days=364, hours=-30)
        check(page, f"{due.day} {due:%b %Y}")
        expect(page.locator("main")).to_contain_text("Begun by 0 students")


def _put_an_assignment_together(page):
    follow(page, "New assignment")
    for typed, template in SEARCHES.items():
        page.get_by_label("Find a problem").fill(typed)
        expect(page.locator(f"[value={template}]")).to_be_visible()
        expect(page.locator("[value=plane-stress-hookes-law]")).to_be_hidden()
    page.get_by_label("Find a problem").fill("thermodynamics")
    expect(page.get_by_role("status")).to_contain_text("No problem has")
    page.get_by_label("Find a problem").fill("shaft-diameter-for-torque")
    page.locator("[value=shaft-diameter-for-torque]").check()
    page.route("**/teach/bank/*", lambda route: route.fulfill(status=200, body=""), times=1)
    page.locator(".template:visible [data-preview]").click()
    expect(page.get_by_role("alert")).to_contain_text("could not be shown")
    page.locator(".template:visible [data-preview]").click()
    check(page, "Worked solution")
    page.get_by_label("Find a problem").fill("overhang-beam-point-loads")
    page.locator("[value=overhang-beam-point-loads]").check()
    page.get_by_label("Title of the new assignment").fill("Week 2")
    press(page, "Make an assignment")
    page.get_by_label("Offer it to students online").check()
    page.get_by_label("Due", exact=True).fill("2999-03-08T17:00")
    page.get_by_label("Time zone").fill("Europe/London")
    page.get_by_label("Attempts at each problem").fill("2")
    page.get_by_label("Release solutions").select_option("after_attempts")
    page.get_by_label("Students also draw the shear").check()
    page.get_by_label("Title").press("Enter")
    check(page, "Saved.")
    return re.search(r"assignments/([^/]+)", page.url)[1]


def _add_the_roster(page):
    follow(page, "Students")
    press(page, "Add from the folder's roster.csv")
    check(page, "4 students")
    follow(page, "Ada Example")
    check(page, "Personal link")
    return page.locator("code").inner_text()


def _answer(page, diameter, stress):
    follow(page, "Begin")
    page.locator("[name='1a']").fill("about ninety")
    press(page, "Hand in")
    press(page, "Use an attempt anyway")
    check(page, "This cost no attempt")
    page.locator("[name='1a']").fill(f"{diameter / 1000:.5f} m")
    page.locator("[name='1b']").fill(f"{stress * 1.03:.2f}")
    press(page, "Hand in")
    check(page, "Attempt 1 is saved, and earns 1 of 2")

    # The address can be copied safely, and the page still survives a reload.
    assert "session" not in page.url
    page.reload()
    expect(page.locator("main")).to_contain_text("1 attempt left", timeout=60_000)
    page.locator("[name='1a']").fill(f"{diameter * 1.001:.2f}")
    confirm(page, "Hand in", "Hand in for good")
    confirm(page, "Show the solution", "Close it")
    check(page, "Answer:")
    follow(page, "Next problem")
    for side in ("Just right of A (kN)", "Just left of B (kN)"):
        page.get_by_role("textbox", name=side, exact=True).fill("1")
    press(page, "Hand in")
    press(page, "Use an attempt anyway")
    check(page, "Attempt 1 is saved")
    assert all(cookie["httpOnly"] for cookie in page.context.cookies())


def _override_and_regrade(page):
    check(page, "Have answered")
    follow(page, "Ada Example")
    script = page.evaluate("history.state?.resume ?? location.href")
    follow(page, "Mark problem 2 by hand")
    page.locator("[name='2a.score']").fill("0.5")
    page.locator("[name='2a.comment']").fill("Shown in class.")
    page.locator("[name='2a.comment']").press("Enter")
    check(page, "Saved.")
    page.goto(script)
    check(page, "Marked by hand")
    follow(page, "Edit")
    page.get_by_label("Tolerance").first.fill("5%")
    press(page, "Save")
    check(page, "+1")
    press(page, "Regrade 1 student")
    check(page, "The class has been regraded")


def test_hints_open_one_by_one_from_the_keyboard(page, folder):
    (folder / "homework.yaml").write_text(homework(hints="true"), encoding="utf-8")
    with served(page, folder) as (server, course):
        page.goto(f"{server.url}{WORK}/problems/1?session={course.students[0].session}")
        page.get_by_text("Hint for 1a", exact=True).press("Enter")
        expect(page.locator(".hints:visible")).to_have_count(1)
        page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        expect(page.locator(".hints:visible")).to_have_count(2)
        assert_accessible(page)
