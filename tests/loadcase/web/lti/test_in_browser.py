"""Chromium, with third-party cookies blocked, between the LMS and a real server on another site."""

import json
import re
from contextlib import closing

import httpx2
import pytest

from support.browsing import PROGRAM, assert_accessible, confirm
from support.coursework import write_course
from support.launching import HOMEWORK, TO_HOMEWORK, served, wait_until
from support.lms import INSTRUCTOR, Link, Lms

# Under this name of the LMS the tool's frame gets no cookie at all, even a partitioned one, as in older Safaris.
COOKIELESS = "cookieless.localhost"
PREFERENCES = {
    "cookie_controls_mode": 1,
    "content_settings": {"exceptions": {"cookies": {f"127.0.0.1,{COOKIELESS}": {"setting": 2}}}},
}
TITLE = "Shafts <b>& twist</b>"
TEACHER = Link("teacher", (INSTRUCTOR,), choosing=True)


@pytest.fixture(scope="module")
def tool(tmp_path_factory):
    course = write_course(tmp_path_factory.mktemp("course"), HOMEWORK)
    with Lms() as lms, served(course, None, lms) as (tool, _):
        yield tool


@pytest.fixture(scope="module")
def profile(browser, tmp_path_factory):
    """Cookie settings belong to a profile, which only the whole browser has, and not its headless shell."""
    folder = tmp_path_factory.mktemp("profile")
    (folder / "Default").mkdir()
    (folder / "Default" / "Preferences").write_text(json.dumps({"profile": PREFERENCES}))
    with browser.browser_type.launch_persistent_context(folder, executable_path=PROGRAM, channel="chromium") as profile:
        profile.set_default_timeout(60_000)
        yield profile


@pytest.fixture
def page(profile, tool):
    tool.lms.chosen.clear()
    with closing(profile.new_page()) as page:
        yield page


def open_link(page, tool, link, **options):
    page.goto(tool.lms.page_url(link, **options))
    return page.frame_locator("[name=tool]")


def shows(place, heading):
    place.get_by_role("heading", name=heading).wait_for()


def hand_in(frame, tool, user):
    frame.get_by_role("link", name="Problem 1").click()
    for label, key in tool.keys(user).items():
        frame.locator(f"[name='{label}']").fill(key)
    frame.get_by_role("button", name="Hand in").click()
    frame.get_by_text("Attempt 1 is saved").wait_for()
    wait_until(lambda: tool.lms.gradebook.grades.get(("1", user)) == (10, 10))


def cookies_kept(page):
    """Of an ordinary cookie and a partitioned one, set in the tool's frame."""
    return page.frame("tool").evaluate(
        """() => {
          for (const cookie of ["plain=1", "partitioned=1; Partitioned"])
            document.cookie = `${cookie}; SameSite=None; Secure`;
          return document.cookie.match(/plain|partitioned/g);
        }"""
    )


def test_an_instructor_links_an_assignment_and_a_students_mark_reaches_the_gradebook(page, tool):
    frame = open_link(page, tool, TEACHER)
    frame.get_by_label(TITLE).check()
    frame.get_by_role("button", name="Link this assignment").click()
    shows(frame, "Link added")
    [chosen] = tool.lms.chosen

    frame = open_link(page, tool, Link(custom=chosen["custom"]))
    shows(frame, TITLE)
    assert cookies_kept(page) == ["partitioned"]
    hand_in(frame, tool, "ada")


@pytest.mark.parametrize("host", ["lms.localhost", COOKIELESS])
def test_an_instructor_links_a_practice_set_and_a_student_drills_it(page, tool, host):
    frame = open_link(page, tool, TEACHER, storage="storage", host=host)
    frame.get_by_label("Torsion").check()
    frame.get_by_label("Units").select_option("us")
    frame.get_by_role("button", name="Link this practice set").click()
    shows(frame, "Link added")
    [chosen] = tool.lms.chosen
    assert (chosen["custom"], "lineItem" in chosen) == ({"practice": "torsion", "units": "us"}, False)

    frame = open_link(page, tool, Link(custom=chosen["custom"]), storage="storage", host=host)
    confirm(frame, "Show the solution", "End it")
    frame.get_by_text("Worked solution").wait_for()
    assert frame.locator(".topic-name").inner_text().casefold() == "torsion"
    assert not re.search("learner|session", " ".join(frame.locator("a").evaluate_all("all => all.map(a => a.href)")))
    assert not re.search(r"\b(mm|kN|MPa|GPa)\b", frame.locator("main").inner_text())


def test_with_no_cookie_at_all_the_platforms_storage_keeps_the_launch_in_the_frame(page, tool):
    frame = open_link(page, tool, Link("ben", custom=TO_HOMEWORK), storage="storage", host=COOKIELESS)
    shows(frame, TITLE)
    assert cookies_kept(page) is None
    hand_in(frame, tool, "ben")
    inside = page.frame("tool")
    links = [inside.url, *inside.evaluate("[...document.links].map((link) => link.href)")]
    assert {httpx2.get(link).status_code for link in links} == {401}
    with inside.expect_navigation():
        inside.evaluate("location.reload()")
    frame.get_by_role("link", name="Marks").click()
    frame.get_by_text("Total so far").wait_for()


def test_platform_storage_does_not_let_in_a_launch_that_another_browser_began(page, tool):
    form, _ = tool.log_in(Link("cy", custom=TO_HOMEWORK), lti_storage_target="storage")
    frame = open_link(page, tool, Link("ben", custom=TO_HOMEWORK), storage="storage", host=COOKIELESS)
    shows(frame, TITLE)
    page.evaluate(
        """([action, fields]) => {
          const form = Object.assign(document.createElement("form"), {action, method: "post", target: "tool"});
          for (const [name, value] of Object.entries(fields))
            form.append(Object.assign(document.createElement("input"), {name, value}));
          document.body.appendChild(form).submit();
        }""",
        [tool.lms.registration.get_launch_url(), form],
    )
    frame.get_by_text("not begun in this browser").wait_for()
    assert "cy" not in tool.people()


@pytest.mark.parametrize("storage", [None, "missing", "impostor"])
def test_with_neither_the_student_continues_in_a_new_window(page, tool, storage):
    frame = open_link(page, tool, Link("dee", custom=TO_HOMEWORK), storage=storage, host=COOKIELESS)
    with page.expect_popup() as opened:
        frame.get_by_role("button", name="Continue in a new window").click()
    with closing(opened.value) as window:
        shows(window, TITLE)


def test_a_link_chosen_in_a_new_window_is_returned_through_the_frame(page, tool):
    frame = open_link(page, tool, TEACHER, host=COOKIELESS)
    with page.expect_popup() as opened:
        frame.get_by_role("button", name="Continue in a new window").click()
    window = opened.value
    shows(window, "What should this link open?")
    assert_accessible(window)
    with window.expect_event("close"):
        window.get_by_role("button", name="Link this assignment").click()
    shows(frame, "Link added")
    assert [chosen["custom"] for chosen in tool.lms.chosen] == [TO_HOMEWORK]


def test_the_picker_opens_the_courses_page_in_a_window_of_its_own(page, tool):
    frame = open_link(page, tool, TEACHER)
    with page.expect_popup() as opened:
        frame.get_by_role("button", name="Open the course's page").click()
    with closing(opened.value) as window:
        window.get_by_role("link", name="Assistants").click()
        shows(window, "Assistants")
        assert "session" not in window.url + window.content()
