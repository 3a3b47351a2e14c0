"""The editor of an instructor's own problems."""

import math
import re
from base64 import b64decode

import httpx2
import pytest
from playwright.sync_api import expect

from problem_bank.catalogue import Catalogue
from problem_bank.yaml_templates.pasted import offers_in
from support.browsing import assert_accessible
from support.coursework import Visitor, link_in, regrade, table, words
from support.own_templates import SAMPLES
from support.serving import Server

ROD = """\
id: rod
title: A secret rod
givens:
  P: {min: 10, max: 90, step: 1, unit: kN}
  A: {min: 200, max: 900, step: 10, unit: mm^2}
statement: A rod of {{ A }} carries {{ P }}.
steps:
  stress: {symbol: σ, formula: P/A, unit: MPa, ask: Find the stress.}
"""
HERE = "/teach/problems"


def save(visitor, text, digest=""):
    return visitor.post(f"{HERE}/save", json={"text": text, "digest": digest})


def set_as_homework(course):
    edit = course.host.post("/teach/bank", {"template": "rod", "title": "Rods"}).url.path
    course.host.resubmit(edit, {"online": "on"}).raise_for_status()
    return edit.split("/")[3]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A 2.5-m bar, 16 mm in diameter, carries 40kN.", [("L", 2.5, "m"), ("d", 16, "mm"), ("P", 40, "kN")]),
        (
            "Rod 2 in the figure is 3/4 in. thick; T = 1.2 kN·m, ν = 0.3 and so on.",
            [("t", 0.75, "in"), ("T", 1.2, "kN*m"), ("ν", 0.3, "")],
        ),
        ("At 30°, w = 5 kN/m and I = 8 × 10^6 mm^4.", [("θ", 30, "deg"), ("w", 5, "kN/m"), ("I", 8e6, "mm^4")]),
        ("Problem 4 has 3 parts.", []),
    ],
)
def test_numbers_with_units_are_offered_as_givens(text, expected):
    offers, rest = offers_in(text)
    assert [(offer.symbol, offer.original, offer.unit) for offer in offers] == expected
    assert "".join(offer.before + offer.written for offer in offers) + rest == text
    assert all(
        0.7 * one.original < one.low < one.original < one.high < 1.3 * one.original for one in offers if one.unit
    )


def test_a_problem_is_its_courses_alone_and_private_until_it_is_offered(course):
    save(course.host, ROD).raise_for_status()
    ada, stranger = course.students[0], course.arrive("other", "t", is_instructor=True)
    assert "A secret rod" in words(course.host.get("/teach/bank"))
    assert not any(
        "A secret rod" in words(one) for one in (ada.get("/course"), stranger.get("/teach/bank"), stranger.get(HERE))
    )
    rod, practising = "/practice/own.rod/si/1", ada.in_practice()
    assert stranger.get(f"{HERE}/download", of="rod").status_code == practising.get(rod).status_code == 404
    assert save(ada, ROD).status_code == 403
    course.host.post(HERE, {"of": "rod", "action": "offer"})
    assert "A secret rod" in words(ada.get("/course"))
    area, load = re.search(r"rod of (\d+).*? carries (\d+)", words(practising.get(rod))).groups()
    assert "Correct." in words(practising.post(rod, {"stress": f"{1000 * int(load) / int(area):.2f}"}))
    assert practising.get("/practice/own.rod/us/1").status_code == 200
    for outsider in (course.arrive("other", "s").in_practice(), Visitor(course.client, "")):
        assert outsider.get(rod).status_code == 404 and "A secret rod" not in outsider.get("/").text


def test_a_stale_tab_a_taken_id_and_a_deletion_lose_nothing(stored_course):
    host = stored_course.host
    first = save(host, ROD).json()["digest"]
    assert save(host, ROD).status_code == save(host, ROD.replace("secret", "second"), first).status_code == 200
    assert save(host, ROD.replace("secret", "third"), first).status_code == 409
    assert save(host, ROD.replace("id: rod", "id: general-beam")).status_code == 400
    set_as_homework(stored_course)
    assert host.post(HERE, {"of": "rod", "action": "delete"}).status_code == 409
    assert host.get(f"{HERE}/download", of="rod").text == ROD.replace("secret", "second")


def test_a_file_that_was_pasted_with_its_svg_is_shown_as_pixels(course):
    save(course.host, Catalogue.of_course(SAMPLES.parent).own["bar-on-two-rods.yaml"]).raise_for_status()
    pixels = re.search('data-pixels="(.*?)"', course.host.get(f"{HERE}/editor", of="bar-on-two-rods").text)[1]
    assert b64decode(pixels).startswith(b"\x89PNG")


def test_it_goes_with_the_course_to_the_next_term_where_it_is_private(course):
    save(course.host, ROD)
    course.host.post(HERE, {"of": "rod", "action": "offer"})
    name = set_as_homework(course)
    copied = course.host.resubmit("/teach/copy", {"title": "Autumn", "days": "182"})
    autumn = Visitor.by_link(course.client, re.search(r"<code>(http.*?)<", copied.text)[1])
    assert "A secret rod Private" in words(autumn.get(HERE))
    assert "A rod of" in words(autumn.get(f"/teach/assignments/{name}/preview"))


def test_an_edit_never_changes_what_was_issued(course):
    digest = save(course.host, ROD).json()["digest"]
    name, (ada, bjorn) = set_as_homework(course), course.students[:2]
    work, keys = f"/course/assignments/{name}", course.keys(ada, 1, name=name)
    edited = ROD.replace("A rod of", "A tie of").replace("P/A", "2*P/A")
    digest = save(course.host, edited, digest).raise_for_status().json()["digest"]
    assert save(course.host, edited.replace("stress:", "other:"), digest).status_code == 400
    marked = words(ada.answer(1, keys, work))
    assert "A rod of" in marked and "Correct." in marked
    marked = words(bjorn.answer(1, course.keys(bjorn, 1, name=name), work))
    assert "A tie of" in marked and "Correct." in marked


def test_a_corrected_formula_reaches_earlier_work_by_a_regrade(course):
    digest = save(course.host, ROD.replace("P/A", "7*P/A")).json()["digest"]
    name, ada = set_as_homework(course), course.students[0]
    ada.answer(1, course.keys(ada, 1, 1 / 7, name), f"/course/assignments/{name}")
    save(course.host, ROD, digest).raise_for_status()

    def score():
        return float(table(course.host.get(f"/teach/assignments/{name}/marks.csv"))[0]["score"])

    assert score() == 0
    regrade(course, f"/teach/assignments/{name}")
    assert score() == 1


def test_from_pasted_text_to_a_marked_answer(page, folder):
    def press(name, role="button"):
        page.get_by_role(role, name=name, exact=True).first.click()

    def add_step(**fields):
        for name, text in fields.items():
            page.locator(f"#step [name={name}]").fill(text)
        press("Add the step")

    page.set_default_timeout(60_000)
    with Server(folder) as server:
        page.goto(link_in(server.output))
        press("Your problems", "link")
        press("New problem", "link")
        page.get_by_label("Title").fill("Bar on two rods")
        page.get_by_label("Its text").fill(
            "A rigid bar 2 m long hangs from rods A and B, each 16 mm in diameter.\n"
            "It carries 40 kN at a = 0.5 m from A."
        )
        press("Find the givens")
        page.get_by_label("To for 40 kN").fill("60")
        assert_accessible(page)
        press("Use these givens")
        add_step(
            symbol="F_B",
            formula="P*a/L",
            unit="kN",
            why="Take moments about A, the left rod.",
            ask="What is the force in B?",
        )
        add_step(symbol="σ", formula="F_B/(pi*d^2)", unit="MPa", ask="Find its stress.", known="49.7")
        expect(page.locator("#preview")).to_contain_text("They differ", timeout=60_000)
        page.once("dialog", lambda dialog: dialog.dismiss())
        with page.expect_event("dialog"):
            page.get_by_role("link", name="Your problems").dispatch_event("click")
        press("Save")
        expect(page.locator("#saved")).to_contain_text("Not saved", timeout=60_000)
        source = page.get_by_label("The template")
        source.fill(source.input_value().replace("pi*d^2", "pi*d^2/4"))
        page.get_by_label("What it shows").fill("A level bar on two rods.")
        page.get_by_label("A PNG, JPEG or SVG").set_input_files(SAMPLES / "bar.svg")
        page.get_by_label("Choose a label").select_option("{{ load }}")
        box = page.locator("#place").bounding_box()
        for across in (0.8, 0.35):
            page.locator("#place").click(position={"x": across * box["width"], "y": 0.27 * box["height"]})
        [(x, y)] = re.findall(r"x: ([\d.]+), y: ([\d.]+)", source.input_value())
        assert (float(x), float(y)) == pytest.approx((35, 27), abs=1)
        expect(page.locator("#preview svg text")).to_contain_text("kN", timeout=60_000)
        expect(page.locator("#preview")).to_contain_text("They agree")
        expect(page.locator("#audit")).to_contain_text("no fault", timeout=60_000)
        assert_accessible(page)
        press("Save")
        expect(page.locator("#saved")).to_contain_text("Saved as bar-on-two-rods", timeout=60_000)
        press("Your problems", "link")
        with page.expect_download() as download:
            press("Download as YAML", "link")
        assert Catalogue({"own.yaml": download.value.path().read_text(encoding="utf-8")}).ids[-1] == "bar-on-two-rods"
        assert_accessible(page)
        press("Make an assignment of it")
        page.locator("[name=online]").check()
        with page.expect_navigation():
            press("Save")
        with httpx2.Client(base_url=server.url) as client:
            host = Visitor.by_link(client, link_in(server.output))
            host.post("/teach/students", {"source": "folder"})
            page.goto(table(host.get("/teach/links.csv"))[0]["link"])
        press("Bar on two rods", "link")
        page.locator("a[href*='/problems/1']").first.click()
        expect(page.locator(".statement svg image")).to_be_visible()
        span, diameter, load, position = map(float, re.findall(r"\d[\d.]*", page.locator(".statement p").inner_text()))
        force = load * position / span
        page.locator("[name='1a']").fill(f"{force:.3f}")
        page.locator("[name='1b']").fill(f"{4000 * force / (math.pi * diameter**2):.2f}")
        press("Hand in")
        expect(page.locator(".feedback.correct")).to_have_count(2, timeout=60_000)
