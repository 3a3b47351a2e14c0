from playwright.sync_api import expect

from support.browsing import assert_accessible
from support.practising import Shaft

expect.set_options(timeout=30_000)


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


def test_a_mock_exam_from_its_start_to_the_end_of_its_clock_and_its_review(page, server):
    page.clock.install()
    page.goto(f"{server.url}/mock?set=shaft-diameter-for-torque&set=draw.simple-beam-point-loads")
    assert_accessible(page)
    page.get_by_label("Problems").fill("2")
    press(page, "Start the clock")
    box = page.get_by_role("textbox").first
    box.fill("about")
    box.press("Enter")
    page.get_by_role("link", name="All", exact=True).click()
    expect(page.get_by_text("1 cannot be read")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("navigation").get_by_role("link", name="Problem 2").click()
    expect(page.locator("diagram-editor svg").first).to_be_visible()
    assert_accessible(page)
    press(page, "Previous")
    expect(page.get_by_role("timer")).to_contain_text("left")

    page.route(
        "**/mock/*/1", lambda route: route.continue_() if route.request.is_navigation_request() else route.abort()
    )
    box.fill("12.5")
    page.clock.fast_forward("45:00")
    expect(page.get_by_role("heading", level=1)).to_contain_text("You scored")
    assert_accessible(page)
    page.get_by_role("link", name="1. Diameter").click()
    expect(box).to_have_value("12.5")
    assert_accessible(page)


def test_every_other_page_of_practice_is_accessible_and_fits_a_phone(page, server):
    problem = server.url + Shaft.drawn(server.secret).path
    page.goto(f"{server.url}/progress/code")
    press(page, "Get a code")
    assert_accessible(page)
    for address in (
        f"{problem}/guided",
        f"{problem}/steps",
        f"{server.url}/practice/mistake?set=torsion",
        f"{problem}*",
    ):
        page.goto(address)
        assert_accessible(page)


def test_a_step_of_guided_work_is_still_typed_after_a_reload(page, server):
    page.goto(f"{server.url}{Shaft.drawn(server.secret).path}/steps")
    page.get_by_role("textbox").first.fill("0.1")
    page.reload()
    expect(page.get_by_role("textbox").first).to_have_value("0.1")
