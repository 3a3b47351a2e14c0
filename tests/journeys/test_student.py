"""A student's week on a phone: practice with help, a drawing, a mock exam, a second device, and homework."""

import math
import re

import httpx2
from playwright.sync_api import expect
from pypdfium2 import PdfDocument

from loadcase.web.settings import settings_for
from loadcase.web.site import Site
from support.browsing import PHONE, assert_accessible, chromium, confirm
from support.coursework import Visitor, homework, link_in, table, write_course
from support.dragging import Hand
from support.practising import SHAFT, Shaft, find_draw
from support.serving import Server

expect.set_options(timeout=30_000)
PROBLEMS = "problems: [{template: power-shaft-stress, points: 2, parts: [torque, max_shear_stress]}]\n"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).or_(page.get_by_role("link", name=name, exact=True)).click()


def sees(page, text):
    expect(page.locator("main")).to_contain_text(text)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_from_a_first_mistake_to_marked_homework(tmp_path):
    folder = write_course(tmp_path, homework(PROBLEMS, attempts=2))
    with Site(settings_for(folder)) as site:
        secret = site.kept("secret", lambda: "a secret for a journey")
    with Server(folder) as server, chromium() as browser, httpx2.Client(base_url=server.url, timeout=60) as client:
        phone, other = (browser.new_page(viewport=PHONE, has_touch=True, base_url=server.url) for _ in range(2))
        faults = []
        for page in (phone, other):
            page.on("pageerror", lambda error: faults.append(str(error)))
        _mend_a_slip_with_help(phone, Shaft.drawn(secret))
        _drag_a_free_body(phone, secret)
        _sit_a_mock_exam_and_print_a_worksheet(phone)
        _carry_progress(phone, other)

        instructor = Visitor.by_link(client, link_in(server.output))
        instructor.post("/teach/students", {"source": "folder"})
        [link] = [text for text in table(instructor.get("/teach/links.csv"))[0].values() if text.startswith("http")]
        _do_homework_on_both(phone, other, link)
        assert faults == []


def _mend_a_slip_with_help(page, shaft):
    page.goto(shaft.path)
    page.get_by_role("textbox").first.fill(wrong := f"{shaft.diameter(in_degrees=True):.4g}")
    page.reload()
    expect(page.get_by_role("textbox").first).to_have_value(wrong)
    press(page, "Check")
    sees(page, "radians")
    press(page, "Hint")
    expect(hints := page.get_by_role("list", name="Hints")).to_be_visible()
    assert shaft.answers()["diameter"] not in hints.inner_text()

    press(page, "Where did I go wrong?")
    page.get_by_role("textbox", name="Find θ").fill(f"{shaft.twist_in_degrees}")
    press(page, "Find the first bad step")
    sees(page, "It first goes wrong in finding θ.")
    press(page, "Back to the problem")
    press(page, "Guide me")
    sees(page, "Step 1 of")
    page.get_by_role("textbox", name="Find θ").fill(f"{math.radians(shaft.twist_in_degrees):.4g}")
    press(page, "Check")
    sees(page, "Step 2 of")
    page.go_back()
    sees(page, "From your guided steps")
    for name, text in shaft.answers().items():
        page.locator(f"[name={name}]").fill(text)
    press(page, "Check")
    # One part had help, and the other did not.
    sees(page, "It counts 75 %")
    press(page, "Next problem")
    sees(page, "the same skill again")


def _drag_a_free_body(page, secret):
    path, problem = find_draw(secret, "free-body.overhang-beam-point-loads", bool)
    page.goto(path)
    Hand(page, touch=True).draw(problem, "free-body")
    press(page, "Check")
    sees(page, "Right at the first try.")


def _sit_a_mock_exam_and_print_a_worksheet(page):
    page.goto(f"/mock?set={SHAFT}")
    page.get_by_label("Problems", exact=True).fill("1")
    press(page, "Start the clock")
    # Whoever comes back to the first page is told that the clock has not stopped.
    page.goto("/")
    press(page, "Go back to it")
    page.locator("nav a", has_text="All").click()
    press(page, "Finish and mark it")
    sees(page, "You scored 0 %")
    sheet = PdfDocument(page.request.get("/practice/worksheet.pdf?set=springs&set=columns&count=1").body())
    text = " ".join(each.get_textpage().get_text_bounded() for each in sheet).lower()
    assert "spring" in text and "problem 2" in text and "problem 3" not in text


def _carry_progress(page, other):
    page.goto("/progress/code")
    press(page, "Get a code")
    other.goto("/progress/code")
    other.get_by_role("textbox").fill(page.locator(".code").inner_text().lower())
    press(other, "Join")
    sees(other, "You have tried 2 problems.")


def _do_homework_on_both(page, other, link):
    page.goto(link)
    press(page, "Homework 1")
    press(page, "Begin")
    statement = page.locator(".statement").inner_text()
    speed, power, diameter = (float(re.search(rf"([\d.]+)\s{unit}", statement)[1]) for unit in ("rpm", "kW", "mm"))
    torque = 1000 * power / (2 * math.pi * speed / 60)
    page.get_by_role("textbox").first.fill(typed := f"{torque:.1f} Nm")
    press(page, "All problems")
    sees(page, "Draft, not handed in")
    assert_accessible(page)

    other.goto(link)
    press(other, "Homework 1")
    press(other, "Continue")
    expect(other.get_by_role("textbox").first).to_have_value(typed)
    press(other, "Hand in")
    sees(other, "You have left 1b blank")
    press(other, "Use an attempt anyway")
    sees(other, "earns 1 of 2")
    other.get_by_role("textbox").last.fill(f"{16_000 * torque / (math.pi * diameter**3):.2f}")
    confirm(other, "Hand in", "Hand in for good")
    sees(other, "Correct.")
    expect(other.locator(".feedback.correct")).to_have_count(2)
    press(page, "Marks")
    sees(page, "2 of 2")
