"""Hints, guided mode, "Where did I go wrong?" and "Find the mistake", through plain form posts."""

import html
import json
import math
import re
from dataclasses import replace
from itertools import count
from random import Random
from urllib.parse import parse_qs

import pytest

from graders.diagrams import task_of
from graders.diagrams.entries import text_of
from graders.diagrams.marking import key_rows, key_text
from loadcase.web.practice.app import respond
from loadcase.web.practice.exchange import Request
from loadcase.web.practice.host import Host, MemoryStore
from loadcase.web.practice.lessons import lesson_of
from loadcase.web.practice.pools import EndlessSupply
from loadcase.web.practice.progress import PracticeProgress
from loadcase.web.practice.visit import PracticeVisit
from loadcase.web.practice_server.bank import skills
from support.practising import SHAFT, Shaft

SECRET = "a secret for tests"
SPLICE = "glued-splice-and-notch-shear"


class InOrder(EndlessSupply):
    def fresh_seed(self, skill, units, used):
        return next(str(seed) for seed in count(1000) if str(seed) not in used)


class Student:
    """Presses the buttons of the page that they have before them."""

    def __init__(self):
        self.host = Host(MemoryStore(), InOrder(SECRET, skills()), str, 0, Random(1))

    def go(self, address, **form):
        return self.send("GET", address, {})

    def send(self, method, address, form):
        path, _, query = html.unescape(address).partition("?")
        self.host = replace(self.host, now=self.host.now + 1)
        reply = respond(Request(method, path, parse_qs(query), {name: [form[name]] for name in form}), self.host)
        json.dumps(self.host.store.kept)
        if reply.location:
            return self.go(reply.location)
        self.address, self.status, self.page = address, reply.status, reply.html
        return self

    def press(self, label, **typed):
        buttons = re.findall(r"<button([^>]*)>(.*?)</button>", self.page, re.DOTALL)
        [attributes] = [each for each, text in buttons if label == text or f'aria-label="{label}"' in each]
        attribute = dict(re.findall(r'(\w+)="([^"]*)"', attributes))
        form = self.boxes | typed | ({attribute["name"]: attribute["value"]} if "name" in attribute else {})
        action = attribute.get("formaction") or re.search(r'<form id="\w+"[^>]* action="([^"]*)"', self.page)[1]
        return self.send("POST", action, form)

    @property
    def boxes(self):
        found = re.findall(r'<input id="[^"]*" name="([^"]*)" value="([^"]*)"', self.page)
        return {name: html.unescape(value) for name, value in found}

    @property
    def relations(self):
        return re.findall(r'class="relation"[^>]* aria-label="([^"]*)">', self.page)

    @property
    def text(self):
        return " ".join(html.unescape(re.sub("<[^>]*>", "", self.page)).split())

    @property
    def hints(self):
        items = re.findall(r"<li[ >].*?</li>", self.page.partition('aria-label="Hints"')[2], re.DOTALL)
        return [" ".join(re.sub("<[^>]*>", "", item).split()) for item in items]

    @property
    def progress(self):
        return PracticeProgress(self.host.store.entries(), self.host.now)

    @property
    def scores(self):
        return [result.score for result in self.progress.results]


@pytest.fixture
def student():
    return Student()


@pytest.fixture
def shaft():
    return Shaft.drawn(SECRET)


def working(shaft, twist=None):
    """By the names of the steps, in their units."""
    twist = twist or math.radians(shaft.twist_in_degrees)
    polar_moment = shaft.torque * shaft.length / (shaft.modulus * twist) * 1e12
    diameter = (32 * polar_moment / math.pi) ** 0.25
    return {"twist_in_radians": f"{twist:.4g}", "polar_moment": f"{polar_moment:.4g}"} | shaft.answers(diameter)


RELATIONS = {
    "polar_moment": "J = (T L)/(G θ)",
    "diameter": "d = ((32 J)/π)^(1/4)",
    "max_shear_stress": "τ_max = (16 T)/(π d^3)",
}


def be_guided(student, shaft):
    """Returns what was asked."""
    asked = []
    student.go(shaft.path).press("Guide me")
    while "Solved." not in student.text:
        if student.relations:
            asked.append("relation")
            student.press(next(each for each in student.relations if each in RELATIONS.values()))
        [name] = student.boxes
        asked.append(name)
        student.press("Check", **{name: working(shaft)[name]})
    return asked


def test_a_hint_passes_over_a_part_that_is_right_but_unchecked_and_does_not_halve_it(student, shaft):
    student.go(shaft.path).press("Hint", diameter=shaft.answers()["diameter"])
    assert len(student.hints) == 1 and student.hints[0].startswith("For b The shear stress")
    student.press("Check", **shaft.answers())
    assert student.scores == [0.75]


def test_a_hint_begins_with_the_students_own_slip_and_goes_on_from_its_step(student, shaft):
    halved = shaft.diameter() * 2**0.25
    student.go(shaft.path).press("Hint", diameter=f"{halved:.4g}").press("Hint")
    assert "Your answer is what this mistake gives" in student.hints[0]
    assert "For a solid shaft" in student.hints[1] and "radians" not in " ".join(student.hints)


def test_no_button_moves_or_goes_after_the_last_hint(student, shaft):
    def buttons():
        return re.findall(r">([^<>]*)</button>", student.page)

    student.go(shaft.path)
    at_first = buttons()
    for _ in range(6):
        assert student.press("Hint") and buttons() == at_first
    assert len(student.hints) == 4 and "no more hints" in student.text


def test_guidance_fades_as_mastery_grows(student):
    shafts = [Shaft.drawn(SECRET, skip) for skip in range(4)]
    steps = list(working(shafts[0]))
    in_full = [steps[0], *(each for name in steps[1:] for each in ("relation", name))]
    assert [be_guided(student, each) for each in shafts] == [in_full, in_full, steps, steps[2:]]
    assert student.scores == [1, 0.5, 0.5, 0.5]


def test_a_wrong_part_is_broken_into_steps_and_a_wrong_value_brings_the_relations(student):
    *earlier, shaft = (Shaft.drawn(SECRET, skip) for skip in range(3))
    for each in earlier:
        student.go(each.path).press("Check", **each.answers())
    own = working(shaft)
    student.go(shaft.path).press("Guide me").press("Check", diameter=f"{shaft.diameter(in_degrees=True):.4g}")
    assert list(student.boxes) == list(own)[:1] and "Not right." in student.text
    student.press("Check", **own)
    assert not student.relations
    student.press("Check", polar_moment="1")
    assert RELATIONS["polar_moment"] in student.relations


def test_a_wrong_relation_is_named_at_once_survives_a_reload_and_counts_as_a_slip(student, shaft):
    own = working(shaft)
    student.go(shaft.path).press("Guide me").press("Check", **own).press(RELATIONS["polar_moment"])
    student.press("Check", **own).press("d = ((64 J)/π)^(1/4)").go(student.address)
    assert "Not right." in student.text and "d = ((64 J)/π)^(1/4)" not in student.relations
    assert own["diameter"] not in student.text
    [entry] = student.host.store.kept.values()
    assert len(entry.state["slips"]) == 1


def test_guided_mode_starts_after_the_parts_that_are_right(student, shaft):
    student.go(shaft.path).press("Guide me", diameter=shaft.answers()["diameter"])
    assert "Step 1 of 1" in student.text
    student.press(RELATIONS["max_shear_stress"]).press("Check", **shaft.answers())
    assert student.scores == [0.75]


def test_a_part_that_is_shown_earns_nothing(student, shaft):
    student.go(shaft.path).press("Guide me").press("Show this step").press(RELATIONS["polar_moment"])
    student.press("Show this step").press(RELATIONS["diameter"]).press("Show this step")
    student.press(RELATIONS["max_shear_stress"]).press("Check", **shaft.answers())
    assert "Solved." in student.text and student.scores == [0.25]


def test_a_stale_tab_cannot_give_up_a_later_step(student, shaft):
    stale = student.go(shaft.path).press("Guide me").page
    student.press("Check", **working(shaft))
    student.page = stale
    assert "Step 2 of 4" in student.press("Show this step").text and "another tab" in student.text


@pytest.mark.parametrize("text", ["", "4,250", '"><b>big', "x" * 201])
def test_text_that_cannot_be_marked_moves_nothing_on(student, shaft, text):
    student.go(shaft.path).press("Guide me").press("Check", **dict.fromkeys(working(shaft), text))
    assert "<b>big" not in student.page and student.status == (400 if len(text) > 200 else 200)
    assert "Step 1 of 4" in student.go(f"{shaft.path}/guided").text


def test_the_first_bad_step_is_found_and_later_ones_follow_from_it(student, shaft):
    own = working(shaft)
    own["polar_moment"] = f"{float(own['polar_moment']) * 1.37:.4g}"
    own |= shaft.answers(shaft.diameter() * 1.37**0.25)
    assert "Where did I go wrong?" not in student.go(shaft.path).text
    student.press("Check", **own).press("Where did I go wrong?")
    assert "Your first wrong value is d." in student.press("Find the first bad step").text
    student.press("Find the first bad step", **own).go(student.address)
    assert "It first goes wrong in finding J." in student.text and student.boxes.items() <= own.items()
    assert re.findall(r'class="verdict (\w+)', student.page) == ["correct", "wrong", "follow_through"]
    assert shaft.answers()["diameter"] not in student.text


def test_values_are_not_traced_before_an_answer_is_wrong(student, shaft):
    student.send("POST", f"{shaft.path}/steps", working(shaft))
    assert student.address == shaft.path and "Correct." not in student.text


def test_a_recurring_slip_is_planted_found_and_mended(student):
    for shaft in (Shaft.drawn(SECRET, skip) for skip in range(2)):
        student.go(shaft.path).press("Check", diameter=f"{shaft.diameter(in_degrees=True):.4g}")
    [slip], scores = student.progress.recurring_slips(), student.scores
    student.go("/practice/mistake")
    assert student.address.startswith(f"/practice/{SHAFT}/") and slip.id not in student.page
    degrees = float(re.search(r"θ=([\d.]+)°=\1 rad", student.text.replace(" =", "="))[1])
    assert "The mistake is earlier" in student.press("Line 2 is wrong").text
    [box] = student.press("Line 1 is wrong").boxes
    student.press("Check", **{box: f"{degrees}"})
    assert "Not right." in student.text
    student.press("Check", **{box: f"{math.radians(degrees):.3g}"}).go(student.address)
    assert "You found it and mended it." in student.text and student.scores == scores


def test_what_is_typed_to_mend_a_mistake_is_a_draft_that_another_tab_cannot_overwrite(student):
    student.go(f"/practice/mistake?set={SHAFT}")
    for number in count(1):
        if student.press(f"Line {number} is wrong").boxes:
            break
    [box], here = student.boxes, student.address
    draft = re.search('data-draft="([^"]*)"', student.page)[1]
    assert student.send("POST", draft, {box: "12.5", "page-state": '{"tab": "a"}'}).status == 204
    assert student.go(here).boxes == {box: "12.5"} and "Not right." not in student.text
    assert student.send("POST", here, {box: "7", "page-state": '{"tab": "b"}'}).status == 409 and "12.5" in student.text
    assert student.go(here).boxes == {box: "12.5"} and not student.progress.open_problems


def opened(student, skill):
    student.go(f"/practice/{skill}/si/1")
    return PracticeVisit(Request("GET", "/"), student.host).work_on(f"{skill}/si/1")


def test_with_a_right_shear_diagram_every_hint_is_about_the_moment(student):
    shear, _ = key_rows(task_of(opened(student, "draw.overhang-beam-mixed-loads").draw.problem))
    for _ in range(4):
        student.press("Hint", drawing=text_of([shear, []]))
    assert len(student.hints) == 4 and student.hints[0].startswith("For the moment diagram")
    assert student.page.count("badge towards") == 1
    assert not any(re.search("reaction|shear (falls|rises|jumps)", hint) for hint in student.hints)


def test_hints_pass_over_the_segments_that_are_right(student):
    shear, _ = key_rows(task_of(opened(student, "draw.overhang-beam-mixed-loads").draw.problem))
    student.press("Hint", drawing=text_of([[*shear[:-1], []], []])).press(
        "Hint", drawing=text_of([[*shear[:-1], []], []])
    )
    assert "ABCDEFGHIJ"[len(shear) - 1] in student.hints[1] and "moments about" not in student.hints[1]


@pytest.mark.parametrize("skill", [each.id for each in skills().values() if each.drawing])
def test_every_drawing_has_a_hint_and_is_finished_after_its_guided_steps(student, skill):
    work = opened(student, skill)
    lesson = lesson_of(work)
    assert student.press("Hint").hints
    assert ("Guide me" in student.page) == bool(lesson.route) and (lesson.route or not skill.startswith("draw."))
    if lesson.route:
        student.press("Guide me")
        # Choosing relations is the same for any step, and takes most of the time.
        student.host.store.kept[work.name].state["tutoring"]["guided"]["level"] = "values"
        for name in lesson.route:
            student.send("POST", f"{work.path}/guided?step={name}", {name: lesson.key_text(name)})
        assert "You have every value." in student.text and "From your guided steps" in student.go(work.path).text
    student.press("Check", drawing=key_text(task_of(work.draw.problem, work.skill.drawing)))
    assert "Solved." in student.text


def test_the_end_of_guided_mode_leads_on_and_to_an_open_solution(student):
    lesson = lesson_of(work := opened(student, SHAFT))
    student.press("Guide me").host.store.kept[work.name].state["tutoring"]["guided"]["level"] = "values"
    for name in lesson.route:
        student.send("POST", f"{work.path}/guided?step={name}", {name: lesson.key_text(name)})
    links = {text: address for address, text in re.findall('<a [^>]*href="([^"]*)">([^<]*)</a>', student.page)}
    assert re.search(r'<details class="card" open>', student.go(links["See the whole solution"]).page)
    assert student.go(links["Next problem"]).status == 200 and "why=again" in student.address


def test_a_link_to_no_mistake_says_so(student, shaft):
    assert student.go(f"{shaft.path}/mistake?planted=0").status == 404


def drawn(skill, seed="1"):
    return EndlessSupply(SECRET, skills()).draw(skills()[skill], "si", seed)


def test_a_hint_on_a_circle_passes_over_the_points_that_are_right(student):
    [rows] = key_rows(task_of(drawn("mohr.stress-on-inclined-plane").problem, "mohrs-circle"))
    student.go("/practice/mohr.stress-on-inclined-plane/si/1").press("Hint", drawing=text_of([[*rows[:5], []]]))
    [hint] = student.hints
    assert "N is on the circle" in hint


@pytest.mark.parametrize(("spare", "is_told_of_supports"), [([], False), ([[0, 4]], True)])
def test_a_hint_on_a_free_body_passes_over_arrows_that_are_right(student, spare, is_told_of_supports):
    [rows] = key_rows(task_of(drawn("free-body.simple-beam-point-loads").problem, "free-body"))
    student.go("/practice/free-body.simple-beam-point-loads/si/1")
    without_sizes = text_of([[row[:2] for row in rows] + spare])
    student.press("Check", drawing=without_sizes).press("Hint", drawing=without_sizes)
    assert ("A support exerts" in student.hints[0]) == is_told_of_supports


@pytest.mark.parametrize(
    ("skill", "kept", "left_out"),
    [
        ("draw.overhanging-tee-beam-stresses", "Take moments", "section shown|neutral axis"),
        ("free-body.select-rolled-beam", "reaction|wall", "lightest|section modulus"),
        ("mohr.brittle-mohr-criterion", "radius of the circle.*midway between X and Y", "envelope"),
        ("torque.multi-torque-shaft-twist", "Cut the shaft", "polar moment"),
    ],
)
def test_a_drawing_is_stated_and_solved_without_the_rest_of_its_template(student, skill, kept, left_out):
    student.go(f"/practice/{skill}/si/1").press("End it and show the solution")
    assert re.search(kept, student.text)
    assert not re.search(left_out, student.text, re.IGNORECASE)


def test_the_solution_of_a_free_body_has_no_sketch_of_displacements(student):
    student.go("/practice/free-body.rigid-bar-wire-strain/si/1").press("End it and show the solution")
    solution = student.page.partition("Worked solution")[2]
    assert "A support exerts" in solution and "<svg" not in solution


def test_work_on_a_beam_that_was_shown_with_its_section_is_still_its_own():
    whole = drawn("overhanging-tee-beam-stresses")
    assert drawn("draw.overhanging-tee-beam-stresses").digest == whole.digest


def test_drawings_are_named_and_ranked_by_what_is_drawn():
    drawings = [each for each in skills().values() if each.drawing]
    assert len({each.title for each in drawings}) == len(drawings)
    other_work = "deflection|strain in|as functions|bending stress|energy|twist|rupture|safety|criterion|lightest"
    others = [each.id for each in drawings if re.search(other_work, each.title, re.IGNORECASE)]
    assert others == []
    assert skills()["torque.fixed-fixed-shaft"].level > skills()["torque.multi-torque-shaft-twist"].level


def test_a_step_says_what_it_finds_before_its_relation_is_chosen(student):
    seed = next(seed for seed in map(str, count()) if "glued_length" in drawn(SPLICE, seed).problem.solution.steps)
    assert "Find a (glued length). Which relation" in student.go(f"/practice/{SPLICE}/si/{seed}").press("Guide me").text

    # A hint that passes over that step still says what its symbol is.
    without_gap = 2 * drawn(SPLICE, seed).problem.solution.steps["glued_length"].result.number
    student = Student().go(f"/practice/{SPLICE}/si/{seed}").press("Check", cover_length=f"{without_gap:.5g}")
    assert "a is the glued length" in student.press("Hint").hints[0]


def test_only_the_likeliest_of_several_mistakes_is_in_view(student, shaft):
    student.go(shaft.path).press("Check", diameter=f"{shaft.diameter() / 1000:.5g}")
    in_view, _, folded = student.page.partition("<summary>If that was not it")
    assert in_view.count("gives your") == 1
    assert "gives your" in folded
