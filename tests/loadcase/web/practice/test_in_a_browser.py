import pytest
from playwright.sync_api import expect

from loadcase.web.settings import settings_for
from loadcase.web.site import Site
from problem_bank.subjects.beams.model import beam_of
from support.browsing import PHONE, assert_accessible
from support.practising import Shaft, find_draw
from support.serving import Server

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    course = tmp_path_factory.mktemp("course")
    with Site(settings_for(course)) as site:
        # The same draws in every run.
        secret = site.kept("secret", lambda: "a secret for tests")
    with Server(course) as server:
        server.secret = secret
        yield server


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_a_wrong_answer_its_slip_a_hint_and_the_right_answer(page, server):
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    shaft = Shaft.drawn(server.secret)
    page.goto(server.url + shaft.path)
    diameter, stress = page.get_by_role("textbox").all()

    diameter.fill("4,250")
    expect(page.get_by_text("This could mean 4.25 mm or 4250 mm")).to_be_visible()
    diameter.fill("0.125 m")
    expect(page.get_by_text("Read as 125 mm")).to_be_visible()

    slipped = shaft.answers(shaft.diameter(in_degrees=True))
    diameter.fill(slipped["diameter"])
    stress.fill(slipped["max_shear_stress"])
    stress.press("Enter")
    expect(page.locator(".feedback").first).to_contain_text("radians")
    expect(page.locator(".verdict")).to_have_text(["Not right.", "Right for your earlier answers."])

    press(page, "Hint")
    expect(page.get_by_role("list", name="Hints").get_by_role("listitem")).to_be_focused()
    assert_accessible(page)

    diameter.fill(shaft.answers()["diameter"])
    stress.fill(shaft.answers()["max_shear_stress"])
    press(page, "Check")
    expect(page.get_by_text("It counts 75 % towards mastery")).to_be_visible()
    page.get_by_text("Worked solution").click()
    expect(page.locator("math").first).to_be_visible()
    assert_accessible(page)

    page.get_by_role("link", name="Another like this").click()
    expect(diameter).to_have_value("")
    assert [url for url in requested if not url.startswith(server.url)] == []


def test_the_topics_lead_to_a_problem_in_the_chosen_units(page, server):
    page.goto(server.url)
    page.get_by_role("button", name="US units").click()
    page.locator(".topic", has_text="Plane stress and strain").locator("summary").click()
    assert_accessible(page)
    page.get_by_role("checkbox", name="Add Stresses on an inclined plane").check()
    press(page, "Practise the set")
    expect(page.get_by_role("heading", level=1)).to_have_text("Stresses on an inclined plane")
    assert "/us/" in page.url


def span_under_a_rising_load(server):
    """Its path, its length L in m, and the greatest intensity w in kN/m."""
    exercise = "draw.simple-beam-trapezoidal-load"
    path, problem = find_draw(server.secret, exercise, lambda each: each.givens.get("heavy_end") == "right")
    return path, problem.givens["length"].value, problem.givens["peak_intensity"].value / 1000


class Paper:
    """A plot, on which places are found from the lines and numbers that a student sees."""

    def __init__(self, page, name, length):
        self.page, self.length, self.group = page, length, page.get_by_role("group", name=f"{name} diagram")

    def point(self, position, value):
        self.group.locator(".plot").scroll_into_view_if_needed()
        top = float(self.group.locator(".graduation").last.text_content().replace("K", "e3"))
        left, right = (line.bounding_box() for line in self.group.locator(".station").all())
        x = left["x"] + (right["x"] - left["x"]) * position / self.length
        return x, left["y"] + left["height"] * (1 - value / top) / 2

    def handle(self, name):
        box = self.group.locator(f"[data-handle='0-{name}']").bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag(self, name, position, value):
        target = self.point(position, value)
        self.page.mouse.move(*self.handle(name))
        self.page.mouse.down()
        self.page.mouse.move(*target, steps=3)
        self.page.mouse.up()

    def trim(self, name, value):
        """With the − and + buttons, to within half a per cent."""
        for _ in range(10):
            error = float(self.group.get_by_role("spinbutton", name=name).input_value()) - value
            if abs(error) <= 0.005 * abs(value):
                return
            self.group.get_by_role("button", name=f"{'Less' if error > 0 else 'More'}: {name}").click()


def test_diagrams_drawn_by_mouse_alone(page, server):
    path, length, w = span_under_a_rising_load(server)
    reaction, peak, peak_at = w * length / 6, w * length**2 / (9 * 3**0.5), length / 3**0.5
    page.goto(server.url + path)
    shear, moment = Paper(page, "Shear force", length), Paper(page, "Bending moment", length)
    shear.drag("start", 0, reaction)
    expect(page.locator(".plot .mark")).to_have_count(0)
    shear.trim("Just right of A", reaction)
    shear.drag("end", length, -2 * reaction)
    shear.trim("Just left of B", -2 * reaction)
    shear.group.get_by_role("button", name="Hill").click()
    page.mouse.click(*moment.point(0.2 * length, 0))
    page.mouse.click(*moment.point(0.8 * length, 0))
    press(page, "Check")
    expect(shear.group.locator(".verdict")).to_have_text("Correct.")
    expect(moment.group.locator(".feedback")).to_contain_text("The moment must curve like a hill from A to B")
    expect(page.locator(".plot .mark")).to_have_text(["✓", "✕"])
    expect(page.locator("path.true")).to_have_count(0)
    assert_accessible(page)

    moment.drag("bend", length / 2, peak)
    expect(moment.group.get_by_role("button", name="Hill")).to_have_attribute("aria-pressed", "true")
    moment.group.get_by_role("button", name="Add a peak").click()
    moment.drag("peak-0", peak_at, peak)
    moment.trim("Peak's value", peak)
    press(page, "Check")
    expect(page.get_by_text("Solved.")).to_be_visible()
    expect(page.locator("path.true")).to_have_count(2)


def test_diagrams_drawn_by_keyboard_alone(page, server):
    path, problem = find_draw(server.secret, "draw.simple-beam-point-loads", lambda each: len(beam_of(each).loads) == 1)
    [load], length = beam_of(problem).loads, beam_of(problem).length.value
    at, force = load.position.value, load.force.value / 1000
    left = force * (length - at) / length
    page.goto(server.url + path)

    def tab_to(name):
        for _ in range(25):
            page.keyboard.press("Tab")
            if name in page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent"):
                return
        pytest.fail(f"the Tab key does not reach '{name}'")

    def type_ends(start, end):
        page.keyboard.type(f"{start:.4g}")
        page.keyboard.press("Tab")
        page.keyboard.type(f"{end:.4g}")

    for first, second in (((left, left), (left - force, left - force)), ((0, left * at), (left * at, 0))):
        tab_to("Just right of A")
        type_ends(*first)
        tab_to("Next: B to C")
        page.keyboard.press("Enter")
        type_ends(*second)
    tab_to("Check")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Right at the first try")).to_be_focused()
    assert_accessible(page)


def test_a_finger_drags_a_dot_without_scrolling_the_page(browser, server):
    path, length, w = span_under_a_rising_load(server)
    reaction = w * length / 6
    with browser.new_context(viewport=PHONE, has_touch=True, is_mobile=True) as context:
        page = context.new_page()
        page.goto(server.url + path)
        shear, screen = Paper(page, "Shear force", length), context.new_cdp_session(page)
        (_, end), (x, start) = shear.point(0, reaction), shear.handle("start")
        for kind, y in (("touchStart", start), ("touchMove", (start + end) / 2), ("touchMove", end)):
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        box = shear.group.get_by_role("spinbutton", name="Just right of A")
        assert float(box.input_value()) == pytest.approx(reaction, rel=0.1)


def test_an_acknowledged_answer_and_progress_survive_a_killed_server(page, server):
    done, next_one = Shaft.drawn(server.secret), Shaft.drawn(server.secret, skip=1)
    page.goto(server.url + done.path)
    for box, text in zip(page.get_by_role("textbox").all(), done.answers().values(), strict=True):
        box.fill(text)
    press(page, "Check")
    expect(page.get_by_text("Solved.")).to_be_visible()
    page.goto(server.url + next_one.path)

    server.kill()
    page.get_by_role("textbox").first.fill("123")
    press(page, "Check")
    expect(page.get_by_role("alert")).to_contain_text("The server did not answer")
    expect(page.get_by_role("textbox").first).to_have_value("123")
    server.start()

    page.get_by_role("link", name="Progress").click()
    expect(page.locator(".tried li")).to_contain_text(["33 %"])
    assert_accessible(page)
    page.goto(server.url + done.path)
    expect(page.get_by_role("textbox").first).to_have_value(done.answers()["diameter"])
