"""In Chromium: a package against scorm-again, a site with no network, and the whole bank against CPython."""

import json
import random
import re
import shutil
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

import loadcase
from graders.diagrams import key_text, task_of
from loadcase.web.worker.answering import answered
from support.browsing import PHONE, assert_accessible, chromium
from support.dragging import Hand
from support.offline import (
    PATIENCE_MS,
    Student,
    as_text,
    edition_in,
    exported,
    files_in,
    go_to,
    hand_in,
    hosted,
    interactions_report,
    launched,
    runtime,
    shaft_of,
    unpickled,
    until_started,
    watched_phone,
)
from support.own_templates import IN_PYTHON, SAMPLES

HOMEWORK = """title: Homework 3
seed: fixed
language: en-US
problems:
  - {template: shaft-diameter-for-torque, points: 4}
  - template: 425
    parts: [reaction_1]
    points: 3
    hand_marked: [{name: sketch, ask: Draw them., points: 2, grids: true}]
  - {template: bar-on-two-rods, points: 2}
  - {template: hanging-rod, points: 1}
"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as found:
        yield found


@pytest.fixture
def phone(browser):
    with watched_phone(browser) as context:
        yield context


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    course = tmp_path_factory.mktemp("course")
    shutil.copy(IN_PYTHON, shutil.copytree(SAMPLES, course / "templates"))
    return course


def test_homework_in_an_lms(phone, course):
    with hosted(files_in(exported(course, HOMEWORK, variants=3)["path"])) as host:
        page, frame = launched(phone, host, "ann")
        code = re.search(r"variants/(\w+)", frame.wait_for_selector(".statement") and " ".join(host.asked))[1]
        codes = [variant["code"] for variant in edition_in(course / "out")["variants"]]
        twin = Student(course / "out", variant=codes.index(code))
        shaft = shaft_of(twin.variant["problems"][0])

        # A slip and its follow-through, typed before Python has started.
        slipped = dict(zip(("1a", "1b"), shaft.answers(shaft.diameter(in_degrees=True)).values(), strict=True))
        hand_in(frame, slipped)
        expect(frame.locator(".feedback.wrong")).to_contain_text("radians")
        expect(frame.locator(".feedback.follow_through")).to_be_visible()
        assert host.score("ann") == 20
        frame.click("summary:has-text('Hint for 1a')")
        expect(frame.locator(".hints").first).to_be_visible()
        frame.fill("input[name='1b']", "2.5 ksi")
        expect(frame.locator(".echo").last).to_contain_text("17.2")
        hand_in(frame, {"1a": "1"})
        assert host.score("ann") == 20

        # A drawing, while the LMS is down, and in one that forgets what a failed commit held.
        go_to(frame, 2)
        host.is_down = host.sends_only_changes = True
        Hand(page).draw(twin.contents.homework.problem(1), "shear-and-moment", frame)
        hand_in(frame, {"2a": twin.keys(2)[0]})
        expect(frame.locator("#notices [role=alert]")).to_contain_text("Not saved")
        assert host.score("ann") == 20
        host.is_down = False
        frame.click("#notices button")
        expect(frame.locator("#notices")).to_contain_text("Saved")
        assert host.score("ann") == 50
        host.sends_only_changes = False

        # The instructor's own templates: one in YAML with a picture, and one in Python.
        go_to(frame, 3)
        expect(frame.locator(".figure image")).to_be_visible()
        hand_in(frame, {"3a": twin.keys(3)[0]})
        go_to(frame, 4)
        frame.fill("input[name='4a']", "a draft")
        expect(frame.locator("[data-draft-state]")).to_have_text("Your draft is saved.")
        with page.expect_response("**/commit/ann?*"):
            pass
        assert page.evaluate("refused") == []

        # The same work on another device, which has only what the LMS holds.
        with phone.browser.new_context(viewport=PHONE) as device:
            device.set_default_timeout(PATIENCE_MS)
            _, other = launched(device, host, "ann")
            expect(other.locator("input[name='4a']")).to_have_value("a draft")
            go_to(other, 2)
            expect(other.locator("diagram-editor .feedback.correct")).to_have_count(2)
            go_to(other, 1)
            expect(other.locator("#answers [role=status]")).to_contain_text("best attempt counts: 2 of 4")

        # A second tab earns more. The first, which knows nothing of it, then hands in something else.
        _, second = launched(phone, host, "ann")
        until_started(second)
        go_to(second, 1)
        hand_in(second, dict(zip(slipped, shaft.answers().values(), strict=True)))
        assert host.score("ann") == 80
        hand_in(frame, {"4a": "1"})
        assert host.score("ann") == 80

    (course / "report.txt").write_bytes(as_text(interactions_report([("Ann Lee", 1, host.tracks["ann"])])))
    [marked] = loadcase.grade(course / "out", course / "report.txt")["students"]
    assert (marked["code"], marked["score"], marked["max_score"]) == (code, 8, 10)


def test_two_devices_at_once_lose_no_mark(phone, browser, tmp_path):
    path = exported(tmp_path, "title: T\nproblems: [305, 305, 305, 305]", variants=1)["path"]
    twin = Student(tmp_path / "out")

    def solve(frame, number):
        go_to(frame, number)
        hand_in(frame, dict(zip((f"{number}a", f"{number}b"), twin.keys(number), strict=True)))

    def marked_from_the_report():
        (tmp_path / "report.txt").write_bytes(as_text(interactions_report([("Ann Lee", 1, host.tracks["ann"])])))
        [marked] = loadcase.grade(tmp_path / "out", tmp_path / "report.txt")["students"]
        return 100 * marked["score"] / marked["max_score"]

    with hosted(files_in(path)) as host, watched_phone(browser) as laptop:
        # As in Moodle, each page knows only what the LMS held when it was opened.
        host.sends_only_changes = True
        left_open, stale = launched(laptop, host, "ann")
        until_started(stale)
        page, frame = launched(phone, host, "ann")
        solve(frame, 1)
        solve(frame, 2)
        page.close()
        with left_open.expect_response("**/commit/ann?*"):
            stale.fill("input[name='1a']", "12")
        assert host.score("ann") == 50
        solve(stale, 3)
        assert (host.score("ann"), marked_from_the_report()) == (25, 75)
        _, frame = launched(phone, host, "ann")
        until_started(frame)
        assert host.score("ann") == 75

        # An LMS that gives back what it now holds.
        fresh = {name: host.tracks["ann"][name] for name in ("cmi.suspend_data", "cmi.core.score.raw")}
        left_open.evaluate("(fresh) => Object.entries(fresh).forEach((pair) => API.LMSSetValue(...pair))", fresh)
        solve(stale, 4)
        assert host.score("ann") == marked_from_the_report() == 100

        stale.evaluate("() => { const later = Date.now() + 3600_000; Date.now = () => later; }")
        stale.click("h1")
        expect(stale.locator("#notices")).to_contain_text("another device")

        # The instructor deletes the attempt, which the browser's copy must not bring back.
        del host.tracks["ann"]
        _, frame = launched(phone, host, "ann")
        expect(frame.locator("#answers:not([inert]) input[name='1a']")).to_have_value("")
        assert host.score("ann") is None


def test_two_tabs_that_both_began_the_attempt_keep_in_step(phone, tmp_path):
    path = exported(tmp_path, "title: T\nproblems: [305, 305]", variants=1)["path"]
    twin, frames = Student(tmp_path / "out"), []
    with hosted(files_in(path)) as host:
        for _ in range(2):
            # Both of the LMS's pages were made before either had saved anything.
            host.tracks.clear()
            frames.append(launched(phone, host, "ann")[1])
            until_started(frames[-1])
        for number, frame in enumerate(frames, 1):
            go_to(frame, number)
            hand_in(frame, dict(zip((f"{number}a", f"{number}b"), twin.keys(number), strict=True)))
        assert host.score("ann") == 100


def test_a_site_works_on_a_phone_with_no_network(phone, course):
    site = exported(course, HOMEWORK, "site", "site", variants=1)["path"]
    pools = unpickled(json.loads((site / "contents.json").read_bytes())["contents"]).supply.pools
    page = phone.new_page()
    with hosted(files_in(site)) as host:
        page.goto(f"{host.url}/package/")
        page.wait_for_selector("[data-name=offline]", state="attached")
        installable = phone.new_cdp_session(page).send("Page.getInstallabilityErrors")["installabilityErrors"]
        assert [error for error in installable if error["errorId"] != "in-incognito"] == []
        assert_accessible(page)
    phone.set_offline(True)
    page.close()
    page = phone.new_page()
    page.goto(f"{host.url}/package/index.html")
    page.click("h3 a:text-is('Torsion')")
    page.wait_for_selector(".statement")
    until_started(page)
    page.click("text=Guide me")
    page.wait_for_url(re.compile("/guided"))
    assert_accessible(page)
    page.go_back()
    for answer in pools["shaft-diameter-for-torque"]["0"].answers:
        page.fill(f"input[name={answer.name}]", str(answer.value))
    page.click("button:text-is('Check')")
    expect(page.locator(".notice.good").last).to_contain_text("Solved")
    assert_accessible(page)
    page.click("nav >> text=Progress")
    page.wait_for_selector("h1:text('progress')")
    page.reload()
    expect(page.locator("main")).to_contain_text("tried 1 problem")

    page.click("nav >> text=Mock exam")
    page.click("text=Start the clock")
    expect(page.get_by_role("timer")).to_contain_text("left")
    page.locator(".entry input").first.fill("12")
    page.click("a:text-is('All')")
    expect(page.locator(".listing li").first).to_contain_text("1 of 2 answered")
    page.click("text=Finish and mark it")
    expect(page.locator("h1")).to_contain_text("You scored")


def scripts_for(draw, skill, chance):
    """A slip carried through, numbers that are a little or far out, and last the key."""
    if skill.drawing:
        return [{"drawing": key_text(task_of(draw.problem, skill.drawing))}]
    scales = {answer.name: draw.problem.parts[answer.name].step for answer in draw.record.answers}

    def typed(values, spread=(1,)):
        return {
            name: value if isinstance(value, str) else f"{value / step.result.unit.scale * chance.choice(spread):.4g}"
            for name, step in scales.items()
            if (value := values.get(name)) is not None
        }

    keys = {name: step.value for name, step in scales.items()}
    slips = list(draw.problem.slipped_answers.values()) or [{}]
    return [typed(chance.choice(slips)), typed(keys, (1.004, 0.985, 2, -1, 1.3)), typed(keys)]


def outcome(page):
    """The problem's numbers, then each verdict with all that is said of it."""
    said = re.findall(
        r'<div class="statement">\s*<p>(.*?)</p>|class="feedback ([^"]+)"[^>]*>(.*?)</(?:p|div)>', page, re.DOTALL
    )
    return [" ".join(" ".join(found).split()) for found in said]


def test_over_the_whole_bank_a_browser_gives_the_verdicts_of_cpython(phone, tmp_path):
    loadcase.export(None, tmp_path / "site", to="site", runtime=runtime())
    site = unpickled(json.loads((tmp_path / "site" / "contents.json").read_bytes())["contents"])
    chance, requests = random.Random(22), []
    for skill in site.supply.skills.values():
        units, seed = chance.choice(["si", "us"]), str(chance.randrange(10**6))
        scripts = scripts_for(site.supply.draw(skill, units, seed), skill, chance)
        requests += [(f"/practice/{skill.id}/{units}/{seed}", urlencode(script)) for script in scripts]
    with hosted(files_in(tmp_path / "site")) as host:
        page = phone.new_page()
        page.goto(f"{host.url}/package/")
        until_started(page)
        replies = page.evaluate(
            """async (requests) => {
                const pages = [];
                for (const [address, body] of requests) {
                    localStorage.clear();
                    pages.push(await (await fetch(`#${address}`, {method: "POST", body})).text());
                }
                return pages;
            }""",
            requests,
        )
    verdicts = []
    for (address, body), reply in zip(requests, replies, strict=True):
        assert outcome(reply) == outcome(answered(site, "POST", address, body, {})["body"]), (address, body)
        verdicts += [each.split()[0] for each in outcome(reply)[1:]]
    print(len(site.supply.skills), len(requests), {each: verdicts.count(each) for each in set(verdicts)})
    assert min(map(verdicts.count, ("correct", "wrong", "follow_through"))) > 50
