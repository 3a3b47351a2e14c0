import json
import re

import pytest
from playwright.sync_api import expect

from loadcase.web.practice_server.bank import skills
from problem_bank.subjects.beams.model import beam_of
from support.browsing import PHONE, assert_accessible
from support.dragging import Hand
from support.practising import find_draw

expect.set_options(timeout=30_000)
SIMPLE = "draw.simple-beam-point-loads"


@pytest.fixture
def phone(browser):
    with browser.new_context(viewport=PHONE, has_touch=True, is_mobile=True) as context:
        yield context.new_page()


def opened(page, server, skill, suits=lambda problem: True):
    path, problem = find_draw(server.secret, skill, suits)
    page.goto(server.url + path)
    page.locator(".handle").first.wait_for()
    return problem


def press(within, name):
    within.get_by_role("button", name=name, exact=True).first.click()


def drawing(page):
    return json.loads(page.locator("[name=drawing]").input_value() or "[]")


def tab_to(page, name):
    for _ in range(40):
        page.keyboard.press("Tab")
        if name in page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent"):
            return
    pytest.fail(f"the Tab key does not reach '{name}'")


def keys(page, *strokes):
    """A number is typed, and a word is the name of a key."""
    for stroke in strokes:
        page.keyboard.press(stroke) if isinstance(stroke, str) else page.keyboard.type(f"{stroke:.4g}")


def check_by_keyboard(page):
    tab_to(page, "Check")
    keys(page, "Enter")
    expect(page.get_by_text("Right at the first try")).to_be_focused()


# benchmarks/dragging.py does the same for every skill.
@pytest.mark.parametrize(
    ("device", "skill"),
    [
        ("page", "draw.simple-beam-trapezoidal-load"),
        ("phone", "draw.beam-with-couple"),
        ("page", "axial.stepped-bar-elongation"),
        ("phone", "torque.distributed-torque-shaft"),
        ("phone", "mohr.stress-on-inclined-plane"),
        ("page", "free-body.pinned-rigid-bar-two-rods"),
        ("phone", "free-body.cantilever-triangular-load"),
    ],
)
def test_dragging_each_dot_to_its_true_place_earns_full_points(request, server, device, skill):
    page = request.getfixturevalue(device)
    problem = opened(page, server, skill)
    assert '"key"' not in page.content() and "&quot;key&quot;" not in page.content()
    Hand(page, touch=device == "phone").draw(problem, skills()[skill].drawing)
    assert '"' not in page.locator("[name=drawing]").input_value()
    if device == "phone":
        assert_accessible(page)
    press(page, "Check")
    expect(page.get_by_text("Right at the first try")).to_be_visible()
    expect(page.get_by_role("columnheader").first).to_have_text("Yours")


def test_a_beam_is_drawn_by_keyboard_alone(page, server):
    problem = opened(page, server, SIMPLE, lambda each: len(beam_of(each).stations) == 3)
    [load], length = beam_of(problem).loads, beam_of(problem).length.value
    at, force = load.position.value, load.force.value / 1000
    left = force * (length - at) / length
    for first, second in (((left, left), (left - force, left - force)), ((0, left * at), (left * at, 0))):
        tab_to(page, "Just right of A")
        keys(page, first[0], "Tab", first[1])
        tab_to(page, "Next: B to C")
        keys(page, "Enter", second[0], "Tab", second[1])
    check_by_keyboard(page)
    assert_accessible(page)


def test_a_free_body_is_drawn_by_keyboard_alone_with_a_reaction_assumed_downwards(page, server):
    problem = opened(page, server, "free-body.simple-beam-point-loads", lambda each: len(beam_of(each).stations) == 3)
    [load], length = beam_of(problem).loads, beam_of(problem).length.value
    right = load.force.value / 1000 * load.position.value / length
    tab_to(page, "↑Up")
    keys(page, "Enter")
    tab_to(page, "Up at A")
    keys(page, load.force.value / 1000 - right)
    for letter in "BC":
        tab_to(page, f"Next: {letter}")
        keys(page, "Enter")
    keys(page, "Tab", "Enter")
    tab_to(page, "Down at C")
    keys(page, -right)
    check_by_keyboard(page)


def test_a_circle_is_drawn_by_keyboard_alone_in_the_other_convention(page, server):
    names = ("normal_stress_x", "normal_stress_y", "shear_stress")
    problem = opened(page, server, "mohr.principal-stresses-mohr-circle", lambda each: set(names) <= set(each.givens))
    x, y, shear = (problem.givens[name].number for name in names)
    centre, radius = (x + y) / 2, ((x - y) ** 2 / 4 + shear**2) ** 0.5
    tab_to(page, "σ at X")
    keys(page, x, "Tab", -shear, "Tab", "Enter", y, "Tab", shear)
    for value in (centre, centre + radius, centre - radius):
        keys(page, "Tab", "Enter", value)
    check_by_keyboard(page)


def test_the_boxes_read_what_any_answer_box_does(page, server):
    opened(page, server, SIMPLE)
    shear = page.get_by_role("group", name="Shear force diagram")
    box, picture = shear.get_by_role("textbox").first, shear.get_by_role("img")
    for text, value in (("12,5", "12.5"), ("50/3", "16.67"), ("−54", "−54"), ("2500 N", "2.5")):
        box.fill(text)
        expect(picture).to_have_accessible_name(re.compile(f"A to B, {value} to"))
        assert drawing(page)[0][0] == [text]
    box.fill("4,250")
    expect(shear.locator(".echo").first).to_contain_text("could mean")
    press(page, "Check")
    expect(shear.locator(".feedback")).to_contain_text("'4,250' was not read")
    expect(box).to_have_value("4,250")


def test_typing_after_a_button_replaces_the_number(page, server):
    opened(page, server, SIMPLE)
    press(page, "B–C")
    page.get_by_role("textbox").first.fill("77")
    press(page, "A–B")
    press(page, "Next: B to C")
    keys(page, 5)
    press(page, "Add a peak")
    keys(page, 3)
    assert (drawing(page)[0][1][0], drawing(page)[0][1][3]) == ("5", "3")


def test_only_a_dot_changes_a_value_and_every_change_can_be_undone(page, server):
    opened(page, server, SIMPLE)
    shear = page.get_by_role("group", name="Shear force diagram")
    page.evaluate(
        "window.told = []; document.querySelector('[name=drawing]').oninput = (e) => told.push(e.target.value); 0"
    )
    shear.get_by_role("textbox").first.press_sequentially("12")
    typed = drawing(page)
    for target in (shear.locator(".letter").first, shear.locator(".letter").last, shear.locator(".selected")):
        target.click(force=True)
    shear.locator("[data-handle='0-start']").click()
    assert drawing(page) == typed

    Hand(page).move(shear, "0-start", up=-5)
    dragged = drawing(page)
    assert dragged[0][0][0] < 0
    keys(page, "Control+z")
    assert drawing(page) == typed
    press(shear, "Redo")
    press(page, "Check")
    expect(page.locator("[data-focus]")).to_be_focused()
    assert drawing(page) == dragged and json.loads(page.evaluate("told.at(-1)")) == dragged
    press(shear, "Undo")
    press(shear, "Undo")
    assert drawing(page) == []


def test_a_drawing_survives_a_reload_and_a_check_that_is_slow(page, server):
    opened(page, server, "torque.fixed-fixed-shaft")
    torque, waiting = page.get_by_role("group", name="Torque diagram"), []
    torque.get_by_role("textbox").first.fill("50/3")
    expect(page.get_by_text("Your draft is saved.")).to_be_visible()
    page.reload()
    expect(torque.get_by_role("textbox").first).to_have_value("50/3")
    torque.get_by_role("textbox").last.fill("7")
    page.route(page.url, lambda route: waiting.append(route))
    press(page, "Check")
    press(torque, "Valley")
    waiting[0].continue_()
    expect(torque.locator(".feedback")).to_be_visible()
    expect(torque.get_by_role("button", name="Valley")).to_have_attribute("aria-pressed", "true")
    assert drawing(page)[0][0] == ["50/3", "7", 2]


def test_a_drawing_that_is_put_back_in_the_field_is_shown(page, server):
    opened(page, server, "mohr.principal-stresses-mohr-circle")
    page.evaluate("""document.querySelector("[name=drawing]").value = '[[[10, "2,5"], [], [], [], []]]'""")
    expect(page.get_by_role("textbox", name="τ at X")).to_have_value("2,5")
    expect(page.locator(".handle.set")).to_have_count(1)


def test_a_drawing_that_an_earlier_editor_stored_opens_and_can_be_changed(page, server):
    problem = opened(page, server, SIMPLE)
    blank = [{"start": None, "end": None, "shape": "straight", "peaks": []}] * (len(beam_of(problem).stations) - 1)
    first = {"start": 12.345, "end": -3, "shape": "valley", "peaks": [{"position": 1, "value": -8}]}
    stored = json.dumps({"shear": [first, *blank[1:]], "moment": blank})
    page.request.post(page.url, form={"drawing": stored})
    page.reload()
    expect(page.get_by_role("textbox", name="Just right of A").first).to_have_value("12.345")
    assert page.locator("[name=drawing]").input_value() == stored
    press(page, "Hill")
    assert drawing(page)[0][0] == ["12.345", "-3", 1, "1", "-8"]
    page.request.post(f"{page.url}/solution", form={"drawing": json.dumps(drawing(page))})
    page.reload()
    expect(page.get_by_role("row", name="A to B").first).to_contain_text("12.35 to −3, hill, peak −8 at 1 m")
