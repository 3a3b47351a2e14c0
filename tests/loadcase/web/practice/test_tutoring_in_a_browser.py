"""The tutor's pages in Chromium: by keyboard, at a phone's width, and across a reload."""

import math

from playwright.sync_api import expect

from support.browsing import PHONE, assert_accessible
from support.practising import SHAFT, Shaft

expect.set_options(timeout=30_000)


def tab_to(page, control):
    """Onwards from wherever the page has put the focus."""
    expect(control).to_be_visible()
    for _ in range(30):
        if control.evaluate("control => control === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError("The keyboard does not reach it.")


def press(page, name):
    tab_to(page, page.get_by_role("button", name=name, exact=True))
    page.keyboard.press("Enter")


def test_guided_mode_by_keyboard_keeps_what_is_typed(page, server):
    shaft = Shaft.drawn(server.secret)
    twist = f"{math.radians(shaft.twist_in_degrees):.3g}"
    page.set_viewport_size(PHONE)
    page.goto(server.url + shaft.path)
    press(page, "Guide me")
    tab_to(page, box := page.get_by_role("textbox", name="Find θ"))
    page.keyboard.type(twist)
    page.reload()
    expect(box).to_have_value(twist)
    box.press("Enter")
    expect(page.locator(":focus")).to_contain_text("Correct.")
    wrong = page.locator("button.relation:not([aria-label='J = (T L)/(G θ)'])").first
    tab_to(page, wrong)
    page.keyboard.press("Enter")
    expect(page.locator(":focus")).to_contain_text("Not right.")
    assert_accessible(page)
    press(page, "J = (T L)/(G θ)")
    expect(page.get_by_role("textbox")).to_have_value("")


def test_a_mistake_is_traced_in_ones_own_work_and_found_in_anothers(page, server):
    shaft = Shaft.drawn(server.secret)
    page.goto(server.url + shaft.path)
    page.get_by_role("textbox").first.fill(f"{shaft.diameter(in_degrees=True):.4g}")
    press(page, "Check")
    press(page, "Where did I go wrong?")
    (box := page.get_by_role("textbox", name="Find θ")).fill(f"{shaft.twist_in_degrees}")
    page.reload()
    expect(box).to_have_value(f"{shaft.twist_in_degrees}")
    box.press("Enter")
    expect(page.locator(":focus")).to_contain_text("It first goes wrong in finding θ.")
    assert_accessible(page)

    page.goto(f"{server.url}/practice/mistake?set={SHAFT}")
    press(page, "Line 1 is wrong")
    expect(page.locator(":focus")).to_contain_text("line")
    assert_accessible(page)
