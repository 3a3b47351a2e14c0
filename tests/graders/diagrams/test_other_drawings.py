"""Bars, shafts, circles and free bodies. True values come from the givens by hand, or from the worked solution."""

import json
import math
from collections import Counter
from functools import cache

import numpy as np
import pytest

from generator.rules import Rules
from graders.diagrams import half_drawn, key_text, mark_drawing, mark_task, task_of
from graders.diagrams.marking import key_rows
from graders.diagrams.walking import axis_of
from problem_bank.catalogue import Catalogue
from problem_bank.drawing_tasks import MemberDiagrams, drawings_of, sample_of
from problem_bank.errors import InputError
from problem_bank.kit.combinations import ordinary_combinations
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.seeding import seeded
from problem_bank.subjects.beams.model import beam_of

UP, DOWN, RIGHT, LEFT, CLOCKWISE, ANTICLOCKWISE, UP_RIGHT, _, UP_LEFT, DOWN_RIGHT = range(10)


@cache
def draws(template, count=8, **options):
    found = Catalogue().template(template)
    allowed = [each for each in ordinary_combinations(found) if options.items() <= each.items()][:3]
    recipe = Recipe(found, "si", allowed)
    return [recipe.draw(seeded("drawings", str(number))) for number in range(count)]


def typed(rows, *, first=0):
    """Entries from the `first` on are values, which are typed."""
    return [[*row[:first], *(f"{value:.4g}" for value in row[first:])] for row in rows]


def marked(problem, kind, rows, rules=None):
    [mark] = mark_drawing(problem, json.dumps([rows]), kind, rules).values()
    return mark


def level(*values):
    return typed([[value, value] for value in values])


def numbers(problem, *names):
    return [problem.givens[name].number for name in names]


def assert_right(mark):
    assert (mark.verdict, mark.share(), mark.messages) == ("correct", 1, [])


def assert_fault(mark, *messages):
    assert mark.share() < 1 and mark.has_a_fault
    assert len(mark.messages) == len(messages), mark.messages
    assert all(words in message for words, message in zip(messages, mark.messages, strict=True)), mark.messages


@cache
def offered():
    """A few sets of options of every template that has something to draw, in both systems of units."""
    found = []
    for template in Catalogue():
        combinations = ordinary_combinations(template)
        if drawings_of(sample_of(template, "si", combinations[0])):
            for number, options in enumerate(combinations[:: len(combinations) // 6 + 1]):
                problem = sample_of(template, ("si", "us")[number % 2], options)
                found += [(problem, kind, task_of(problem, kind)) for kind in drawings_of(problem)]
    return found


def test_true_drawings_earn_everything_across_the_bank_and_blank_ones_nothing():
    for problem, kind, task in offered():
        for mark in mark_drawing(problem, key_text(task), kind).values():
            assert_right(mark)
        assert {(mark.verdict, mark.share()) for mark in mark_task(task, "").values()} == {("blank", 0)}
    assert min(Counter(kind for _, kind, _ in offered()).values()) > 15 and len({each[1] for each in offered()}) == 5


def test_every_drawing_agrees_with_its_worked_solution():
    compared = Counter()
    for problem, kind, task in offered():
        steps, [rows, *_] = problem.solution.steps, key_rows(task)
        if isinstance(task, MemberDiagrams) and kind != "shear-and-moment":
            drawn = {
                f"segment_{n}_{task.graphs[0].name.replace('axial', 'force')}": r[0] for n, r in enumerate(rows, 1)
            }
            scale = task.graphs[0].unit.scale
            drawn |= {"reaction_a": rows[0][0], "reaction_b": rows[0][1]}
        elif kind == "mohrs-circle":
            noun, scale = "strain" if task.is_strain else "stress", task.unit.scale
            drawn = {f"major_principal_{noun}": rows[3][0], f"minor_principal_{noun}": rows[4][0]}
        else:
            continue
        # A solution gives the size of a torque, or the reverse of a reaction.
        sized = abs if kind == "torque" else float
        for name in drawn.keys() & steps.keys():
            compared[kind] += 1
            assert sized(drawn[name] * scale) == pytest.approx(sized(steps[name].value)), (problem.template.id, name)
    assert len(compared) == 3 and min(compared.values()) > 10


def test_every_graph_lies_under_its_member():
    for problem, _, task in offered():
        if isinstance(task, MemberDiagrams):
            frame = task.figures.given().frame
            assert frame.left < task.xs[0] and frame.left + frame.width / 2 < task.xs[-1] < frame.right, (
                problem.template.id
            )


def test_the_end_of_an_axis_does_not_give_the_greatest_value_away():
    graphs = [graph for *_, task in offered() if isinstance(task, MemberDiagrams) for graph in task.graphs]
    shares = np.array([graph.size / graph.unit.scale / axis_of(graph).top for graph in graphs])
    assert {f"{axis_of(graph).top:e}"[:4] for graph in graphs} == {"1.00", "2.00", "3.00", "5.00"}
    assert max(np.mean(abs(shares - guess) <= 0.015) for guess in np.arange(0, 1, 0.005)) < 0.2


def bar_forces(problem):
    b, c, d = numbers(problem, "load_1", "load_2", "load_3")
    return b + c + d, c + d, d


BARS = {"template": "stepped-bar-elongation", "segments": 3, "unknown": "displacement"}


def test_an_axial_force_diagram_and_its_faults():
    for problem in draws(**BARS):
        first, second, third = bar_forces(problem)
        assert_right(marked(problem, "axial-force", level(first, second, third)))
        flipped = marked(problem, "axial-force", level(-first, -second, -third))
        assert flipped.share() < 1 and "upside down: tension is positive" in flipped.messages[0]
        missed = marked(problem, "axial-force", level(first, first, first - second + third))
        verb = "drop" if first > second else "rise"
        assert_fault(missed, f"The axial force must {verb} by the load at B.", "must close: the load at D")
        assert missed.segments[2][0].verdict == "follow_through"
        sloping = typed([[first, second], [second, second], [third, third]])
        assert_fault(marked(problem, "axial-force", sloping), "must be the same at both ends from A to B")


def test_a_wrong_reaction_of_a_bar_between_walls_costs_only_its_own_segment():
    for problem in draws("restrained-bar-load-and-temperature", loading="load"):
        (load,), sizes = numbers(problem, "axial_load"), ("length", "area", "youngs_modulus")
        f1, f2 = (L / A / E for n in "12" for L, A, E in [numbers(problem, *(f"segment_{n}_{x}" for x in sizes))])
        assert_right(marked(problem, "axial-force", level(load * f2 / (f1 + f2), -load * f1 / (f1 + f2))))
        mark = marked(problem, "axial-force", level(1.5 * load, 0.5 * load))
        assert_fault(mark, "from zero by the reaction at A")
        assert mark.segment_verdicts == ["wrong", "follow_through"]


def test_a_torque_diagram_may_take_either_sense_but_must_keep_to_it():
    for problem in draws("multi-torque-shaft-twist", segments=3, loading="every-station"):
        b, c, d = numbers(problem, "torque_at_b", "torque_at_c", "torque_at_d")
        for sense in (1, -1):
            assert_right(marked(problem, "torque", level(sense * (b + c + d), sense * (c + d), sense * d)))
        mixed = marked(problem, "torque", level(b + c + d, c + d, -d))
        assert mixed.share() < 1 and "by the applied torque at" in mixed.messages[0]


def test_the_two_parts_of_a_shaft_between_walls_carry_opposite_torques():
    for problem in draws("fixed-fixed-shaft", materials=1, section="uniform"):
        torque, near, far = numbers(problem, "torque", "segment_1_length", "segment_2_length")
        first, second = torque * far / (near + far), torque * near / (near + far)
        assert_right(marked(problem, "torque", level(first, -second)))
        assert_fault(marked(problem, "torque", level(first, second)), "by the applied torque at B")


def test_a_tapering_spread_torque_leaves_a_valley():
    for problem in draws("distributed-torque-shaft", spread="tapering", far_end="free"):
        whole = f"{math.prod(numbers(problem, 'intensity', 'length')) / 2}"
        assert_right(marked(problem, "torque", [[whole, "0", 2]]))
        assert_right(marked(problem, "torque", [[f"-{whole}", "0", 1]]))
        assert_fault(marked(problem, "torque", [[whole, "0"]]), "must curve like a valley from A to B")


def circle(x, y, shear, *, angle=None, sense=1):
    """By the eigenvalues of the tensor, and by the traction on the plane."""
    tensor = np.array([[x, shear], [shear, y]])
    minor, major = np.linalg.eigvalsh(tensor)
    rows = [[x, sense * shear], [y, -sense * shear], [(major + minor) / 2], [major], [minor]]
    if angle is not None:
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        rows.append([(cos, sin) @ tensor @ (cos, sin), sense * ((-sin, cos) @ tensor @ (cos, sin))])
    return rows


STATE = "normal_stress_x", "normal_stress_y", "shear_stress"


@pytest.mark.parametrize("sense", [1, -1])
def test_mohrs_circle_in_either_convention_and_its_faults(sense):
    for problem in draws("stress-on-inclined-plane", state="general"):
        x, y, shear, angle = numbers(problem, *STATE, "angle")
        true = circle(x, y, shear, angle=angle, sense=sense)
        radius = true[3][0] - true[2][0]
        assert_right(marked(problem, "mohrs-circle", typed(true)))
        assert marked(problem, "mohrs-circle", typed(true)).sense == sense
        for index, wrong, message in (
            (1, [y, sense * shear], "Y must be as far from the axis as X, and on its other side"),
            (2, [true[2][0] + radius / 3], "midway between X and Y"),
            (3, [true[3][0] + radius], "greater principal stress must be one radius to the right"),
            (4, [true[4][0] - radius], "lesser principal stress must be one radius to the left"),
            (5, circle(x, y, shear, angle=angle / 2, sense=sense)[5], "through twice the plane's angle"),
            (5, circle(x, y, shear, angle=-angle, sense=sense)[5], "through twice the plane's angle"),
        ):
            assert_fault(marked(problem, "mohrs-circle", typed([*true[:index], wrong, *true[index + 1 :]])), message)


def test_a_circle_through_a_misplaced_point_follows_through():
    for problem in draws("stress-on-inclined-plane", state="general"):
        x, y, shear, angle = numbers(problem, *STATE, "angle")
        mark = marked(problem, "mohrs-circle", typed(circle(x + 40, y, shear, angle=angle)))
        assert_fault(mark, "X must be at the normal stress on the x face")
        assert set(mark.segment_verdicts[2:]) <= {"follow_through", "correct"} and mark.share(0.5) < mark.share()
        assert marked(problem, "mohrs-circle", typed([[7, 7], [7, 7], [7], [7], [7], [7, 7]])).share() < 0.2


def test_a_circle_of_strain_plots_half_the_shear():
    for problem in draws("principal-strains", source="components"):
        x, y, shear = numbers(problem, "strain_x", "strain_y", "shear_strain")
        assert_right(marked(problem, "mohrs-circle", typed(circle(x, y, shear / 2))))
        assert_fault(marked(problem, "mohrs-circle", typed(circle(x, y, shear))), "half the engineering shear strain")


def simple_beams():
    for problem in draws("simple-beam-point-loads", point_loads=1):
        load, at, length = numbers(problem, "point_load_1", "point_load_1_position", "length")
        last = len(task_of(problem, "free-body").places) - 1
        yield problem, last, load * (1 - at / length), load * at / length


def arrows(problem, *rows):
    return marked(problem, "free-body", typed(rows, first=2))


def test_a_reaction_may_be_assumed_in_either_sense_and_a_pin_may_have_its_horizontal_one():
    for problem, last, left, right in simple_beams():
        assert_right(arrows(problem, [0, UP, left], [last, UP, right]))
        assert_right(arrows(problem, [last, DOWN, -right], [0, UP, left], [0, RIGHT]))
        assert_right(arrows(problem, [0, DOWN, -left], [0, LEFT, 0], [last, UP, right]))


def test_the_faults_of_a_free_body_are_named():
    for problem, last, left, right in simple_beams():
        pin, roller = [0, UP, left], [last, UP, right]
        assert_fault(arrows(problem, pin), "prevents vertical movement, so it exerts a vertical force")
        assert_fault(arrows(problem, pin, roller, [last, LEFT]), "is free to roll")
        assert_fault(arrows(problem, pin, roller, [0, CLOCKWISE]), "The pin at A allows turning")
        assert_fault(arrows(problem, pin, roller, [1, UP]), "Nothing holds the beam at B")
        assert_fault(arrows(problem, pin, roller, [0, RIGHT, left]), "must balance the horizontal loads")
        assert_fault(arrows(problem, [0, DOWN, left], roller), "The force at A acts the other way")
        assert_fault(arrows(problem, pin, [last, UP, 2 * right]), "the moments about A must balance")
        unsized = arrows(problem, pin, [last, UP])
        assert (unsized.has_a_fault, unsized.share()) == (False, 0.75)
        everywhere = [[station, way] for station in range(last + 1) for way in (UP, RIGHT, CLOCKWISE)]
        assert arrows(problem, *everywhere).share() < 0.25


def test_a_second_reaction_follows_from_a_wrong_first_one():
    for problem, last, left, right in simple_beams():
        mark = arrows(problem, [0, UP, left / 2], [last, UP, right + left / 2])
        assert (mark.segment_verdicts[0], mark.segment_verdicts[last], mark.share()) == (
            "wrong",
            "follow_through",
            0.75,
        )
        assert arrows(problem, [0, UP, left / 2], [last, UP, 3 * right]).share() == 0.5


def test_a_wall_needs_its_couple():
    for problem in draws("cantilever-triangular-load", wall="left", count=3):
        loads = [load.plain() for load in beam_of(problem).loads]
        force, couple = sum(load.force for load in loads) / 1000, sum(load.moment_about(0) for load in loads) / 1000
        assert_right(arrows(problem, [0, UP, force], [0, ANTICLOCKWISE, couple]))
        assert_right(arrows(problem, [0, UP, force], [0, CLOCKWISE, -couple]))
        assert_fault(arrows(problem, [0, UP, force]), "The wall at A prevents turning, so it exerts a couple.")


def test_a_rigid_bar_on_two_rods_shares_its_load_by_the_lever_rule():
    for problem in draws("rigid-bar-on-two-rods", supports="rods", unknown="movement", load_place="overhanging"):
        load, span, at = numbers(problem, "load", "span", "load_position")
        near, far = [0, DOWN, load * (at / span - 1)], [1, UP, load * at / span]
        assert_right(arrows(problem, near, far))
        assert_fault(arrows(problem, near, far, [1, LEFT]), "The rod at B exerts no force across its own line.")


def test_a_slanting_rod_pulls_along_its_line_and_gives_the_pin_a_horizontal_force():
    [problem] = draws("pinned-rigid-bar-two-rods", inclined="second", count=1)
    pin, upright = ([0, UP], [0, RIGHT]), [1, UP]
    for slanting in ([[2, UP_LEFT]], [[2, DOWN_RIGHT]], [[2, UP], [2, LEFT]]):
        assert_right(arrows(problem, *pin, upright, *slanting))
    assert_right(arrows(problem, [0, UP_RIGHT], upright, [2, UP_LEFT]))
    assert_fault(arrows(problem, pin[0], upright, [2, UP_LEFT]), "The pin at A prevents horizontal movement")
    assert_fault(arrows(problem, *pin, upright, [2, UP_RIGHT]), "along its own line", "across its own line")


def test_typed_values_are_read_as_any_answer_is():
    problem = draws(**BARS)[0]
    first, second, third = bar_forces(problem)
    sense = "tension" if third > 0 else "compression"
    rows = [[f"{3 * first:g}/3", f"{first:.1f}".replace(".", ",")], [f"{second * 1000:g} N"] * 2]
    rows.append([f"{third:g}".replace("-", "−"), f"{abs(third):g} kN {sense}"])
    assert_right(marked(problem, "axial-force", rows))
    for unclear in ("4,250", "3 m", "(54)", "lots", "1e300"):
        rows[0][0] = unclear
        mark = marked(problem, "axial-force", rows)
        assert not mark.has_a_fault and mark.share() == pytest.approx(2 / 3)
        assert [unclear in each for each in half_drawn(problem, json.dumps([rows]), "axial-force")] == [True]
    rows[0][0] = f"{first:.3f}".replace(".", ",")
    assert_right(marked(problem, "axial-force", rows, Rules({}, ",")))


def test_only_a_dragged_value_gets_the_tolerance_of_its_axis():
    problem = draws(**BARS)[0]
    first, *others = bar_forces(problem)
    top = axis_of(task_of(problem, "axial-force").graphs[0]).top
    for entry, verdict in ((first + 0.014 * top, "correct"), (first + 0.016 * top, "wrong")):
        assert marked(problem, "axial-force", [[entry, first], *level(*others)]).verdict == verdict
    assert marked(problem, "axial-force", [[f"{first + 0.014 * top}", first], *level(*others)]).verdict == "wrong"


MALFORMED = [
    "[",
    "7",
    "[7]",
    "[[7]]",
    "[[],[],[]]",
    "[[[NaN]]]",
    "[[[1e999]]]",
    "[[[{}]]]",
    '[[["\\ud800"]]]',
    "[" * 9999,
]


@pytest.mark.parametrize("text", [*MALFORMED, '{"x":1}', "[[[99,99,99]]]", f'[[["{"1" * 41}"]]]'], ids=lambda t: t[:12])
def test_a_malformed_drawing_of_any_kind_is_refused(text):
    for task in {kind: task for _, kind, task in offered() if len(key_rows(task)[0]) > 1}.values():
        with pytest.raises(InputError):
            mark_task(task, text)
