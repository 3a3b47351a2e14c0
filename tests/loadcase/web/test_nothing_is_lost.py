"""A reload, Back, another tab, a slow reply and a lapsed sign-in, in practice and in homework, in Chromium."""

import itertools
import re
from dataclasses import dataclass

import httpx2
import pytest
from playwright.sync_api import expect

from loadcase.web.settings import settings_for
from loadcase.web.site import Site
from support.browsing import PHONE, assert_accessible
from support.coursework import WORK, Course, homework, link_in, write_course
from support.practising import Shaft
from support.serving import Server

expect.set_options(timeout=30_000)
DRAFTS = re.compile(r"/draft($|\?)")
DRAWN = "    hand_marked: [{name: diagrams, ask: Draw them., points: 1, grids: true}]\n"


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = write_course(tmp_path_factory.mktemp("course"), homework(attempts=3) + DRAWN)
    with (
        Server(folder) as server,
        Site(settings_for(folder)) as site,
        httpx2.Client(base_url=server.url, timeout=60) as client,
    ):
        yield server, Course(client, site, link_in(server.output)), itertools.count()


@dataclass
class Place:
    """Where a new student finds a problem with two boxes, and one with a drawing."""

    typed: str
    drawn: str
    button: str
    #: What the page says once the button has been pressed, and the answers marked.
    marked: str

    def open(self, page):
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(self.typed)
        return page.locator(".entry input").all()

    def send(self, page):
        page.get_by_role("button", name=self.button, exact=True).click()
        if (anyway := page.get_by_role("button", name="Use an attempt anyway")).is_visible():
            anyway.click()


@pytest.fixture
def in_homework(served):
    server, course, numbers = served
    student = course.arrive("statics", f"student {next(numbers)}")
    typed, drawn = (f"{server.url}{WORK}/problems/{number}?session={student.session}" for number in (1, 2))
    return Place(typed, drawn, "Hand in", "is saved, and earns")


@pytest.fixture
def in_practice(served):
    server, course, _ = served
    drawn = f"{server.url}/practice/draw.simple-beam-point-loads/si/1"
    return Place(server.url + Shaft.drawn(course.site.secret).path, drawn, "Check", "of 2 correct")


@pytest.fixture(params=["in_practice", "in_homework"])
def place(request):
    return request.getfixturevalue(request.param)


def is_saved(page):
    expect(page.get_by_text("Your draft is saved")).to_be_visible()
    expect(page.locator("[data-unsaved]")).to_have_count(0)


def test_a_reload_and_back_at_once_after_typing(page, place):
    first, second = place.open(page)
    # The page is left before any draft gets through.
    page.route(DRAFTS, lambda route: route.abort())
    first.fill("12.5")
    page.reload()
    expect(first).to_have_value("12.5")
    second.fill("34")
    page.get_by_role("link", name="Loadcase").click()
    expect(first).to_have_count(0)
    page.unroute(DRAFTS)
    page.go_back()
    expect(second).to_have_value("34")
    is_saved(page)

    page.evaluate("localStorage.clear()")
    page.reload()
    assert (first.input_value(), second.input_value()) == ("12.5", "34")


def test_ones_own_save_that_lands_after_a_reload_is_not_taken_for_another_tabs(page, place):
    first, _ = place.open(page)
    page.route(DRAFTS, lambda route: route.abort())
    with page.expect_request(DRAFTS) as parting:
        first.fill("11")
    expect(page.get_by_text("not saved yet")).to_be_visible()
    page.evaluate("window.fetch = () => new Promise(() => {}); 0")
    page.unroute(DRAFTS)

    def land_after_the_page_is_made(route):
        made = route.fetch()
        assert page.request.fetch(parting.value).status == 204
        route.fulfill(response=made)

    page.route(re.compile("/(si|problems)/"), land_after_the_page_is_made, times=1)
    page.reload()
    expect(first).to_have_value("11")
    first.fill("22")
    is_saved(page)
    page.reload()
    expect(first).to_have_value("22")


def test_a_drawing_comes_back_from_the_browser_and_from_the_server(page, place):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(place.drawn)
    page.route(DRAFTS, lambda route: route.abort())
    box = page.locator("diagram-editor .controls input").first
    box.fill("17")
    expect(page.get_by_text("not saved yet")).to_be_visible()
    page.reload()
    expect(box).to_have_value("17")
    page.unroute(DRAFTS)
    is_saved(page)
    page.evaluate("localStorage.clear()")
    page.reload()
    expect(box).to_have_value("17")


def test_a_stale_tab_with_blank_boxes_gets_the_other_tabs_answers_and_spends_nothing(page, place):
    stale = page.context.new_page()
    boxes, stale_boxes = place.open(page), place.open(stale)
    boxes[0].fill("11")
    place.send(page)
    expect(page.get_by_text(place.marked)).to_be_visible()

    place.send(stale)
    expect(stale.get_by_role("alert")).to_contain_text("another tab")
    expect(stale_boxes[0]).to_have_value("11")
    assert "Attempt 2" not in stale.content()
    stale_boxes[1].fill("22")
    is_saved(stale)
    page.reload()
    assert [box.input_value() for box in boxes] == ["11", "22"]


@pytest.mark.parametrize(("choice", "kept"), [("Keep what is here", "99"), ("Go back to the other answers", "11")])
def test_when_two_tabs_disagree_the_student_chooses(page, place, choice, kept):
    other = page.context.new_page()
    [own, _], [others, _] = place.open(page), place.open(other)
    others.fill("11")
    is_saved(other)
    own.fill("99")
    expect(page.get_by_role("alert")).to_contain_text("you had 11")
    if kept == "99":
        assert_accessible(page)
    page.reload()
    expect(page.get_by_role("alert")).to_contain_text("you had 11")
    expect(own).to_have_value("99")

    page.get_by_text(choice).click()
    expect(page.locator("[data-clash], [data-unsaved]")).to_have_count(0)
    other.reload()
    assert own.input_value() == others.input_value() == kept


def test_what_is_typed_while_a_reply_is_on_its_way_stays(page, place):
    first, second = place.open(page)
    delayed = []
    page.route("**/*", lambda route: delayed.append(route), times=1)
    page.evaluate("document.querySelector('.entry input').value = '11'")
    place.send(page)
    second.press_sequentially("2")
    delayed[0].continue_()
    expect(page.locator(".feedback")).to_have_count(1)
    page.keyboard.type("3")
    is_saved(page)
    page.reload()
    assert (first.input_value(), second.input_value()) == ("11", "23")


def test_what_is_typed_after_the_sign_in_has_lapsed_comes_back_with_the_next(page, in_homework):
    first, _ = in_homework.open(page)
    page.reload()
    page.context.clear_cookies()
    page.route(DRAFTS, lambda route: route.continue_(url=route.request.url.partition("session=")[0]))
    first.fill("12.5")
    expect(page.get_by_text("this browser is keeping your changes")).to_be_visible()
    page.route(
        re.compile(r"/problems/1\?"), lambda route: route.continue_(url=route.request.url.partition("session=")[0])
    )
    with page.expect_response(re.compile(r"/problems/1\?")) as refused:
        in_homework.send(page)
    expect(page.locator("form[aria-busy]")).to_have_count(0)
    assert (refused.value.status, page.locator(".notice.bad").count()) == (401, 1)
    again = page.context.new_page()
    page.close()
    expect(in_homework.open(again)[0]).to_have_value("12.5")
    is_saved(again)


def test_no_run_of_taps_on_one_spot_shows_the_solution(page, in_practice):
    page.set_viewport_size(PHONE)
    in_practice.open(page)
    page.locator("summary", has_text="Show the solution").dblclick()
    page.locator("summary", has_text="Show the solution").click()
    assert_accessible(page)
    expect(page.get_by_text("Worked solution")).to_have_count(0)
    page.get_by_role("button", name="End it").click()
    expect(page.get_by_text("Worked solution")).to_be_visible()


def test_ones_own_save_whose_reply_never_came_is_not_taken_for_another_tabs(page, place):
    first, _ = place.open(page)
    page.route(DRAFTS, lambda route: (route.fetch(), route.abort()), times=1)
    first.fill("11")
    expect(page.get_by_text("not saved yet")).to_be_visible()
    # The page is left before its next change gets through.
    page.evaluate("window.fetch = () => new Promise(() => {}); 0")
    first.fill("22")
    page.reload()
    is_saved(page)
    expect(page.locator("[data-clash]")).to_have_count(0)
    page.evaluate("localStorage.clear()")
    page.reload()
    expect(first).to_have_value("22")


@pytest.mark.parametrize("button", ["Guide me", "Where did I go wrong?"])
def test_a_step_that_is_typed_and_not_sent_reaches_another_device_and_is_not_overwritten(page, in_practice, button):
    in_practice.open(page)[0].fill("7")
    in_practice.send(page)
    expect(page.get_by_text(in_practice.marked)).to_be_visible()
    page.get_by_role("button", name=button).click()
    (box := page.get_by_role("textbox", name="Find θ")).fill("0.05")
    is_saved(page)
    with page.context.browser.new_context(storage_state={"cookies": page.context.cookies()}) as device:
        (other := device.new_page()).goto(page.url)
        expect(others := other.get_by_role("textbox", name="Find θ")).to_have_value("0.05")
        others.fill("0.06")
        is_saved(other)
    box.fill("0.07")
    expect(page.locator("[data-clash]")).to_contain_text("0.06")
    page.get_by_role("link", name="Go back to the other answers").click()
    expect(box).to_have_value("0.06")
