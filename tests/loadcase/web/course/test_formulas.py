"""Homework with a formula and an intermediate step, in Chromium."""

import math
from urllib.parse import urlsplit

from playwright.sync_api import expect

from support.browsing import assert_accessible
from support.classes import ADA, BJORN
from support.coursework import Course, homework, write_course
from support.serving import Server, client_for

PROBLEMS = """\
problems:
  - template: simple-beam-trapezoidal-load
    options: {shape: uniform}
    givens: {length: 6 m, uniform_intensity: 4 kN/m}
    parts: [reaction_1, moment_equation]
  - template: shaft-stress-and-twist
    givens: {diameter: 80 mm}
    parts: [polar_moment]
"""


def test_a_formula_is_echoed_typeset_and_follows_through(page, tmp_path):
    folder = write_course(tmp_path / "mechanics", homework(PROBLEMS))
    with client_for(folder) as client:
        course = Course.of(client)
        course.keys(student := course.students[1], 2)
        student.answer(2, {"2a": math.pi * 80**4 / 32})
        assert course.marks()[BJORN] == "1"
    with Server(folder) as server:
        page.goto(f"http://127.0.0.1:{server.port}{urlsplit(course.links[0]).path}")
        for name in ("Homework 1", "Begin"):
            with page.expect_navigation():
                page.get_by_role("link", name=name).first.click()
        page.locator("[name='1a']").fill("13")
        page.locator("[name='1b']").fill("M = 13x - 4x^2/2")
        expect(page.locator(".echo math mfrac")).to_be_visible(timeout=60_000)
        assert_accessible(page)
        page.get_by_role("button", name="Hand in", exact=True).click()
        expect(page.locator("main")).to_contain_text("Attempt 1 is saved", timeout=60_000)
    with client_for(folder) as client:
        assert Course.of(client).marks()[ADA] == "1"
