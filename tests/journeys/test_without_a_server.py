"""The term of an instructor who has an LMS and no server. The students work from the page, on a phone."""

import math
import re
from xml.etree import ElementTree

from playwright.sync_api import expect

import loadcase
from support.browsing import chromium
from support.commands import run
from support.offline import (
    as_text,
    files_in,
    go_to,
    hand_in,
    hosted,
    interactions_report,
    launched,
    runtime,
    until_started,
    watched_phone,
)

OWN = """\
id: two-rods
title: Rigid bar on two rods
givens:
  load: {symbol: P, min: 20, max: 60, step: 2, unit: kN}
  span: {symbol: L, values: [2, 2.5, 3], unit: m}
  position: {symbol: a, min: 0.4, max: 0.9, step: 0.1, unit: m}
  diameter: {symbol: d, min: 12, max: 20, step: 2, unit: mm}
statement: >
  A rigid bar {{ span }} long hangs from rods A and B, each {{ diameter }} in diameter.
  It carries {{ load }} at {{ position }} from A.
steps:
  force: {symbol: F, formula: P*a/L, unit: kN, why: Take moments about A., ask: Find the force in rod B.}
  stress: {symbol: σ, formula: 4*F/(pi*d^2), unit: MPa, ask: Find the stress in rod B.}
"""
HOMEWORK = """\
title: Rods and beams
seed: tests
decimal_mark: comma
problems:
  - {template: two-rods, points: 4}
  - template: 425
    parts: [reaction_1]
    points: 6
    hand_marked: [{name: body, ask: Draw the free body., points: 4, draw: free-body}]
"""
GRADEBOOK = """\
First name,Last name,Email address,SCORM package: Rods and beams (Real),Last downloaded from this course
Ann,Lee,ann@example.edu,-,1
"""


def typed(value, unit=""):
    return f"{value:.1f} {unit}".replace(".", ",").strip()


def numbers_in(frame, pattern=r"([\d,]+)\s(?:kN|mm|m)\b"):
    return [float(text.replace(",", ".")) for text in re.findall(pattern, frame.inner_text(".statement"))]


def rod_answers(frame, *, of_the_other_rod=False):
    span, diameter, load, position = numbers_in(frame)
    newtons = 1000 * load * (span - position if of_the_other_rod else position) / span
    return typed(newtons, "N"), typed(newtons / (math.pi * diameter**2 / 4))


def reactions(frame):
    """In newtons, by station."""
    text = " ".join(frame.inner_text(".statement").replace(",", ".").split())
    loads = [(1000 * float(size), float(x)) for size, x in re.findall(r"([\d.]+) kN at \w \(x = ([\d.]+)", text)]
    (pin, left), (roller, right) = (
        (letter, float(x or 0)) for letter, x in re.findall(r"(?:pin|roller) at (\w)(?: \(x = ([\d.]+))?", text)
    )
    on_roller = sum(size * (x - left) for size, x in loads) / (right - left)
    return {pin: sum(size for size, _ in loads) - on_roller, roller: on_roller}


def test_a_term_without_a_server(tmp_path):
    run("init", "course", cwd=tmp_path)
    course = tmp_path / "course"
    for name, text in {"templates/two-rods.yaml": OWN, "homework.yaml": HOMEWORK, "grades.csv": GRADEBOOK}.items():
        (course / name).write_text(text, encoding="utf-8")

    def export(to, **options):
        return loadcase.export(course / "homework.yaml", course / to, to=to, variants=1, **options)

    def grade(host, day, **options):
        rows = interactions_report([("Ann Lee", 1, host.tracks["ann"])], day=day)
        (course / "report.txt").write_bytes(as_text(rows))
        [marked] = loadcase.grade(course / "scorm", course / "report.txt", **options)["students"]
        return marked["score"]

    export("moodle")
    assert len(ElementTree.parse(course / "moodle/moodle.xml").findall("question[@type='cloze']")) == 2
    assert sum("cheated" in limit for limit in export("scorm", runtime=runtime())["limits"]) == 1
    export("site", runtime=runtime())

    # Python starts three times, and never runs for long enough to repay its optimisation.
    with chromium("--js-flags=--liftoff-only") as browser, watched_phone(browser) as phone:
        # Ann takes the wrong rod, and is charged for it once. A worse attempt then costs her nothing.
        with hosted(files_in(course / "scorm/scorm.zip")) as host:
            page, frame = launched(phone, host, "ann")
            hand_in(frame, dict(zip(("1a", "1b"), rod_answers(frame, of_the_other_rod=True), strict=True)))
            expect(frame.locator(".feedback.follow_through")).to_be_visible()
            hand_in(frame, {"1b": "1"})
            assert host.score("ann") == grade(host, "Monday, 3") * 10 == 20

            # She types a free body in newtons, leaves its box blank, and hands in while the LMS is down.
            go_to(frame, 2)
            for station, newtons in reactions(frame).items():
                frame.get_by_role("button", name=station, exact=True).click()
                frame.get_by_role("button", name="Up", exact=True).click()
                frame.locator(".controls .values input").first.fill(typed(newtons, "N"))
                expect(frame.locator(".plot")).to_contain_text(f"{newtons / 1000:.4g}".replace(".", ","))
            host.is_down = True
            hand_in(frame, {})
            expect(frame.locator("#notices [role=alert]")).to_contain_text("Not saved")

            # The next time that she opens it, the work gets there, and she mends the first problem.
            page.reload()
            frame = page.frames[1]
            assert host.score("ann") == 20
            host.is_down = False
            until_started(frame)
            expect(frame.locator("#notices")).to_contain_text("Saved")
            assert host.score("ann") == 60
            go_to(frame, 1)
            hand_in(frame, dict(zip(("1a", "1b"), rod_answers(frame), strict=True)))
            assert host.score("ann") == grade(host, "Friday, 7", gradebook=course / "grades.csv") * 10 == 80
            assert "ann@example.edu,80" in (course / "scorm/marks/gradebook-moodle.csv").read_text(encoding="utf-8")

        # She opens the practice site, and goes on revising when the network has gone.
        with hosted(files_in(course / "site")) as host:
            page.goto(f"{host.url}/package/")
            page.wait_for_selector("[data-name=offline]", state="attached")
        phone.set_offline(True)
        page.click("h3 a:text-is('From your course')")
        for name, text in zip(("force", "stress"), rod_answers(page), strict=True):
            page.fill(f"input[name={name}]", text)
        page.click("button:text-is('Check')")
        expect(page.locator("main")).to_contain_text("Solved")
        page.click("nav >> text=Progress")
        expect(page.locator("main")).to_contain_text("tried 1 problem")
