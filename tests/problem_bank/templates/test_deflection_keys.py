"""Movements and redundant reactions come from the stiffness method, or from integrating numerically."""

import math
from contextvars import copy_context
from functools import cache
from itertools import pairwise
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.integrate import quad

from problem_bank import Symbol
from problem_bank.catalogue import Catalogue
from problem_bank.drawing_tasks.offers import drawings_of
from problem_bank.errors import InputError
from problem_bank.kit.settings import problem_from
from problem_bank.mechanics import Beam, Couple, Fixed, LineLoad, Pin, PointLoad, Roller
from problem_bank.subjects.beams.effects import on_cantilever, on_supports
from problem_bank.subjects.sections import rolled_shape
from support.beam_answers import answers_of, described
from support.bent_beams import loads_of, movements, redundant_answers, rigidity
from support.lessons import lesson_of
from support.oracles import makes, off, oracle, unless, where
from support.profiles import load_case_error
from support.stiffness import Stiffness

LIFTED_TIP = {
    "supports": "cantilever",
    "length": "3 m",
    "distributed_1_intensity": "12 kN/m",
    "point_load_1": "-5 kN",
    "point_load_1_position": "3 m",
    "flexural_rigidity": "9000 kN*m^2",
}


def turned(moment, end, joints=()):
    """The change of slope, and the deviation from the tangent, between 0 and `end`."""
    stretches = list(pairwise([0, *sorted(x for x in joints if 0 < x < end), end]))
    return [sum(quad(lambda x, n=n: moment(x) * (end - x) ** n, *each)[0] for each in stretches) for n in (0, 1)]


@oracle("deflection-by-integration", most=45)
def test_deflection_by_integration(p):
    return integrated_in_symbols(p) if "answers" in vars(p) else integrated(p)


def integrated_in_symbols(p):
    """Wherever the formulas are compared, the beam is given those numbers and solved afresh."""
    # They are compared later, when the slip of this run would be forgotten.
    run = copy_context().run

    @cache
    def solved(size, length, E, I):
        name = {"point": "point_load", "couple": "couple"}.get(p.load, "intensity")
        numbers = {"length": p.length_multiple * length, "flexural_rigidity": p.rigidity_multiple * E * I}
        return run(integrated, SimpleNamespace(**vars(p), **numbers, **{name: p.load_multiple * size}))

    def curve(x, size, length, E, I):
        stiffness = p.rigidity_multiple * E * I
        return solved(size, length, E, I)["elastic_curve"](
            x, p.load_multiple * size, p.length_multiple * length, stiffness
        )

    def greatest(*symbols):
        found = solved(*symbols)["max_deflection"]
        if p.supports == "cantilever" or p.load in ("uniform", "point"):
            return found
        # Off midspan, its coefficient is a decimal of four figures.
        size, length, E, I = symbols
        unit = size * length ** (2 if p.load == "couple" else 4) / (E * I)
        return float(f"{found / unit:.4g}") * unit

    return {"elastic_curve": curve, "end_slope": lambda *each: solved(*each)["end_slope"], "max_deflection": greatest}


@pytest.mark.parametrize(
    ("curve", "greatest", "verdicts"),
    [
        ("-P x^2 (3L - x)/(6EI)", "-PL^3/(3EI)", ["correct", "correct"]),
        ("-P x^2 (4L - x)/(6EI)", "-PL^3/(2EI)", ["wrong", "follow_through"]),
        ("-P x^2 (3L - x)/(6EI)", "-PL^3/(2EI)", ["correct", "wrong"]),
    ],
)
def test_a_textbook_cantilever_is_marked_in_symbols(curve, greatest, verdicts):
    written = {"supports": "cantilever", "load": "point"}
    written |= {f"{name}_multiple": "1" for name in ("length", "load", "rigidity")}
    problem = problem_from(Catalogue().template("deflection-by-integration"), written)
    marks = lesson_of(problem).marks({"elastic_curve": curve, "max_deflection": greatest})
    assert [marks[name].verdict for name in ("elastic_curve", "max_deflection")] == verdicts
    assert not drawings_of(problem)


def integrated(p):
    L, wall, EI, w = p.length, vars(p).get("wall"), rigidity(p), vars(p).get("intensity", 0)
    end = L if wall == "left" else 0
    if p.load == "point":
        load = PointLoad(end if wall else L / 2, p.point_load)
    elif p.load == "couple":
        load = Couple(end, -p.couple if wall == "right" else p.couple)
    else:
        load = LineLoad(0, L, w * (p.load != "rising"), w * (p.load != "falling"))
    supports = [Fixed(L - end)] if wall else [Pin(0), Roller(L)]
    solved, beam = Stiffness(L, supports, [load], EI), Beam(L, supports, [load], flexural_rigidity=EI)
    sense, peak = off("curvature-reversed", -1), beam.max_abs_deflection_positions[0]
    # Holding the wrong end level turns the whole curve about the point that is held in place.
    tilt = -solved.slope(end) if makes("wrong-boundary-condition") else 0

    def curve(x, *_):
        return sense * solved.between_nodes(x) + tilt * (x - (L if wall == "right" else 0))

    slope = sense * solved.slope(end) + tilt
    scale = abs(solved.between_nodes(peak))
    assert all(abs(solved.between_nodes(x)) < 1.000001 * scale for x in np.linspace(0, L, 40))
    return {
        "constant_1": EI * slope,
        "end_slope": slope,
        "elastic_curve": lambda x, size, length, *stiffness: scaled(curve, p, x, size, length, math.prod(stiffness)),
        "midspan_deflection": curve(L / 2),
        "max_deflection_position": peak,
        "max_deflection": curve(peak),
    }


def scaled(curve, p, x, size, length, EI):
    """By dimensional analysis, for other givens. The curve is a polynomial, which holds past its stretch."""
    power, own = {"point": (3, "point_load"), "couple": (2, "couple")}.get(p.load, (4, "intensity"))
    shares = np.linspace(0, 0.5, 6)
    shape = np.polynomial.Polynomial.fit(shares, [curve(share * p.length) for share in shares], 5)
    return shape(x / length) * size / vars(p)[own] * (length / p.length) ** power * rigidity(p) / EI


@oracle("deflection-by-singularity-functions", most=14)
def test_deflection_by_singularity_functions(p):
    beam, L, EI = described(p), p.length, rigidity(p)
    points = {"left_end": 0, "section": p.section_1_position, "right_end": L}
    found = answers_of(beam, p) | movements(p, beam.supports, **points)
    if makes("part-span-load-not-cancelled"):
        found |= with_loads_running_on(beam, EI, points)
    if makes("negative-bracket-kept"):
        for name, x in points.items():
            for n, kind in enumerate(("slope", "deflection")):
                found[f"{kind}_at_{name}"] += sum(beyond(beam, x, n)) / EI
    return found | {
        "constant_1": EI * found["slope_at_left_end"]
        if not makes("negative-bracket-kept")
        else EI * Stiffness(L, beam.supports, beam.loads, EI).slope(0)
    }


def beyond(beam, x, order):
    """What the actions to the right of x would add, if their moments were integrated back to it."""

    def back(moment, at):
        return quad(lambda s: moment(s) * (x - s) ** order, at, x)[0] if x < at < beam.length * (1 - 1e-9) else 0

    for load in (
        *beam.loads,
        *(PointLoad(each.position, -R) for each, R in zip(beam.supports, beam.reactions, strict=True)),
    ):
        if isinstance(load, LineLoad):
            for sign, at in ((1, load.start), (-1, load.end)):
                yield sign * back(lambda s, at=at, load=load: quad(lambda t: load.intensity(t) * (t - s), at, s)[0], at)
        else:
            yield back(load.moment_about, load.position)


def with_loads_running_on(beam, EI, points):
    def moment(x):
        ended = [load for load in beam.loads if isinstance(load, LineLoad) and load.end < x]
        return beam.moment(x) + sum(quad(lambda t, w=w: w.intensity(t) * (t - x), w.end, x)[0] for w in ended)

    def bent(x):
        return turned(moment, x, beam.stations)

    first, last = beam.supports[0].position, beam.supports[-1].position
    tilt = -bent(first)[0] if first == last else (bent(first)[1] - bent(last)[1]) / (last - first)

    def deflection(x):
        return (bent(x)[1] - bent(first)[1] + tilt * (x - first)) / EI

    grid = np.linspace(0, beam.length, 25)
    slopes = [bent(x)[0] + tilt for x in grid]
    level = [
        where(lambda x: bent(x)[0], -tilt, a, b)
        for (a, b), (s, t) in zip(pairwise(grid), pairwise(slopes), strict=True)
        if s * t < 0
    ]
    peak = max([0, beam.length, *level], key=lambda x: abs(deflection(x)))
    found = {"max_deflection_position": peak, "max_deflection": deflection(peak)}
    for name, x in points.items():
        found |= {f"slope_at_{name}": (bent(x)[0] + tilt) / EI, f"deflection_at_{name}": deflection(x)}
    return found


@oracle("deflection-by-superposition", most=24)
def test_deflection_by_superposition(p):
    beam, point = described(p), p.section_1_position
    loads, turning = beam.loads, 0 if p.supports == "simple" else point
    lifting = [type(load) for load in loads if not isinstance(load, Couple) and load.force < 0]
    assert lifting == {"point": [PointLoad], "distributed": [LineLoad]}.get(vars(p).get("upward_load"), [])
    if makes("upward-load-added"):
        loads = [downwards(load) for load in loads]
    if makes("resultant-for-spread-load"):
        loads = [PointLoad(x.moment_about(0) / x.force, x.force) if isinstance(x, LineLoad) else x for x in loads]

    def solved(loads, supports=beam.supports):
        return Stiffness(p.length, supports, loads, rigidity(p), points=[point])

    drop = solved(loads).deflection(point)
    if makes("own-deflections-added"):
        drop = sum(solved([load]).deflection(load.position) for load in loads)
    elif makes("straight-part-left-out"):
        wall = beam.supports[-1].position
        pieces = [piece for load in loads for piece in from_wall(load, wall, point)]
        drop = sum(solved([load], [Fixed(wall)]).deflection(end) for load, end in pieces)
    return {"slope": -solved(loads).slope(turning) * off("slope-reversed", -1), "deflection": -drop}


def downwards(load):
    if isinstance(load, Couple) or load.force > 0:
        return load
    if isinstance(load, PointLoad):
        return PointLoad(load.position, -load.force)
    return LineLoad(load.start, load.end, -load.start_intensity, -load.end_intensity)


@pytest.mark.parametrize("option", [{}, {"upward_load": "point"}])
def test_an_upward_force_at_the_tip_takes_off_its_own_deflection(option):
    problem = problem_from(Catalogue().template("deflection-by-superposition"), LIFTED_TIP | option)
    w, P, L, EI = 12e3, 5e3, 3, 9e6
    assert problem.parts["deflection"].step.value == pytest.approx((w * L**4 / 8 - P * L**3 / 3) / EI)
    assert problem.parts["slope"].step.value == pytest.approx((w * L**3 / 6 - P * L**2 / 2) / EI)


@pytest.mark.parametrize("intensity", ["12 kN/m", "-12 kN/m"])
def test_the_solution_tells_a_load_that_acts_upwards_from_one_that_is_taken_off(intensity):
    """A load on the outer part of a cantilever is one that reaches the wall, less one on the inner part."""
    written = LIFTED_TIP | {"point_load_1": "5 kN", "distributed_1_intensity": intensity, "distributed_1_start": "1 m"}
    steps = problem_from(Catalogue().template("deflection-by-superposition"), written).solution.steps
    whole, inner = [
        str(step.why) for name, step in steps.items() if name[:6] == "slope_" and "load on" in str(step.why)
    ]
    assert ("upwards" in whole, "takes off" in whole) == (intensity[0] == "-", False)
    assert ("upwards" in inner, "takes off" in inner) == (False, True)


def test_a_load_that_is_to_act_upwards_is_refused_if_it_is_given_downwards():
    written = LIFTED_TIP | {"upward_load": "distributed"}
    with pytest.raises(InputError, match="distributed_1_intensity"):
        _ = problem_from(Catalogue().template("deflection-by-superposition"), written).solution


def from_wall(load, wall, tip):
    """A load on a cantilever as the table has it, each piece with the point where it ends."""
    if not isinstance(load, LineLoad):
        return [(load, load.position)] if (load.position - wall) * (tip - wall) > 0 else []
    ends = zip((-1, 1), (load.start, load.end)[:: 1 if tip > wall else -1], strict=True)
    return [
        (LineLoad(*sorted((wall, x)), *(sign * load.intensity(at) for at in sorted((wall, x)))), x)
        for sign, x in ends
        if (x - wall) * (tip - wall) > 1e-9
    ]


@oracle("moment-area-stepped-beam")
def test_moment_area_stepped_beam(p):
    L, a, is_span = p.length, p.step_position, p.supports == "simple"
    supports, load = [Pin(0), Roller(L)] if is_span else [Fixed(0)], PointLoad(a if is_span else L, p.point_load)

    def EI(x):
        return p.youngs_modulus * (p.left_second_moment if x < a or makes("step-ignored") else p.right_second_moment)

    solved, beam = Stiffness(L, supports, [load], EI, points=[a]), Beam(L, supports, [load])
    slope, drop = abs(solved.slope(0 if is_span else L)), -solved.deflection(load.position)
    if makes("area-about-wrong-end"):
        whole, first = (quad(lambda x: abs(beam.moment(x)) * x / EI(x), 0, end, points=[a])[0] for end in (L, a))
        slope, drop = (whole / L, whole * a / L - first) if is_span else (slope, whole)
    return {"slope": slope, "deflection": unless(drop, {"deviation-as-deflection": slope * a - drop})}


@oracle("beam-sized-for-deflection")
def test_beam_sized_for_deflection(p):
    L, is_span = p.length, p.supports == "simple"
    supports, point = ([Pin(0), Roller(L)], L / 2) if is_span else ([Fixed(0)], L)
    unit = {"uniform": LineLoad(0, L, 1), "point": PointLoad(point, 1)}
    other = {"uniform": PointLoad(point, L), "point": LineLoad(0, L, 1 / L)}
    load = unless(unit, {"wrong-deflection-case": other})[p.load]
    sag = -Stiffness(L, supports, [load], p.youngs_modulus, points=[point]).deflection(point) * p.deflection_ratio / L
    stress = Beam(L, supports, [unit[p.load]]).max_abs_moment * load_case_error() / p.allowable_bending_stress
    if p.find == "load":
        shape = rolled_shape(p.shape)
        found, pick = (
            {"deflection": shape.I_x.value / sag, "stress": shape.S_x.value / stress},
            unless(min, {"larger-load": max}),
        )
    else:
        F, pick = vars(p).get("intensity") or p.point_load, unless(max, {"smaller-depth": min})
        found = {
            "deflection": where(lambda h: p.width * h**3 / 12, F * sag),
            "stress": where(lambda h: p.width * h**2 / 6, F * stress),
        }
    limit = pick(found, key=found.get)
    return {
        "required_second_moment": sag * (vars(p).get("intensity") or vars(p).get("point_load", 0)),
        **{f"{p.find}_for_{kind}": value for kind, value in found.items()},
        **dict.fromkeys(("depth", "allowable_load"), found[limit]),
        "governing_limit": limit,
    }


@oracle("propped-cantilever-reactions", most=14)
def test_propped_cantilever_reactions(p):
    wall = 0 if p.wall == "left" else p.length
    found = redundant_answers(p, [Fixed(wall), Roller(p.prop_position)])
    if makes("simple-beam-reactions"):
        simple = Stiffness(p.length, [Pin(wall), Roller(p.prop_position)], loads_of(p))
        found |= {"reaction_1": simple.reactions[1], "fixed_end_moment": 0}
    # The tables' eighth for a third, or their sixth for a third.
    name, factor = ("reaction_1", 8 / 3) if p.redundant == "prop" else ("fixed_end_moment", 2)
    return found | {name: found[name] * off("wrong-case-for-redundant", factor)}


@oracle("fixed-fixed-beam", most=14)
def test_fixed_fixed_beam(p):
    L, loads, walls = p.length, loads_of(p), [Fixed(0), Fixed(p.length)]
    found = redundant_answers(p, walls)
    if makes("end-moments-exchanged"):
        found |= {"left_wall_moment": found["right_wall_moment"], "right_wall_moment": found["left_wall_moment"]}
    if makes("ends-fixed-in-turn"):
        found["left_wall_moment"] = Stiffness(L, [Fixed(0), Pin(L)], loads).wall_couples[0]
        found["right_wall_moment"] = -Stiffness(L, [Pin(0), Fixed(L)], loads).wall_couples[0]
    if makes("simple-beam-reactions"):
        found["left_wall_reaction"], found["right_wall_reaction"] = Stiffness(L, [Pin(0), Pin(L)], loads).reactions
    if p.deflection == "asked":
        found["deflection"] = -Stiffness(L, walls, loads, rigidity(p), points=[L / 2]).deflection(L / 2)
    return found


@oracle("continuous-two-span-beam", most=14)
def test_continuous_two_span_beam(p):
    middle = p.middle_support_position
    how = {"settled": {middle: p.settlement}} if p.middle_support == "sinks" else {}
    found = redundant_answers(p, [Pin(0), Roller(middle), Roller(p.length)], **how)
    moment = Beam(p.length, [Pin(middle), Roller(p.length)], [*loads_of(p), PointLoad(0, -found["reaction_1"])]).moment(
        middle
    )
    return found | {"support_moment": unless(moment, {"simple-beam-reactions": 0, "support-moment-reversed": -moment})}


@oracle("beam-with-elastic-prop")
def test_beam_with_elastic_prop(p):
    L, given = p.length, vars(p)
    supports, at = ([Pin(0), Roller(L)], L / 2) if p.supports == "simple" else ([Fixed(0)], L)
    load = LineLoad(0, L, p.intensity) if p.load == "uniform" else PointLoad(p.point_load_position, p.point_load)
    rate = given.get("spring_rate") or p.youngs_modulus * math.pi * p.rod_diameter**2 / 4 / p.rod_length
    rate = unless(rate, {"flexibilities-subtracted": -rate, "prop-taken-as-rigid": 1e8 * rate})
    # The prop is unstressed where the beam has dropped this far.
    rest = given.get("gap", 0) - given.get("expansion", 0) * given.get("cooling", 0) * given.get("rod_length", 0)

    def drop(*loads, **how):
        return -Stiffness(L, supports, loads, rigidity(p), points=[at], **how).deflection(at)

    sag = drop(load, PointLoad(at, rate * rest), springs={at: rate})
    force = (drop(load) - sag) / drop(PointLoad(at, 1))
    return {"free_deflection": drop(load), "prop_force": force, "deflection": sag}


@oracle("castigliano-beam-or-frame")
def test_castigliano_beam_or_frame(p):
    """By the unit-load method, with moments as cross products along a path in space."""
    given, up = vars(p), np.array([0, 1, 0])
    L, a, R = (given.get(name, 0) for name in ("length", "arm", "radius"))
    legs = {
        "cantilever": [lambda t: [L * t, 0, 0]],
        "bent-bar": [lambda t: [0, L * t, 0], lambda t: [a * t, L, 0]],
        "crank": [lambda t: [L * t, 0, 0], lambda t: [L, 0, a * t]],
        "quarter-ring": [lambda t: [-R * math.cos(t * math.pi / 2), R * math.sin(t * math.pi / 2), 0]],
    }[p.member]
    legs = unless(legs, {"ring-as-straight": [lambda t: [R * t, 0, 0]]})
    tip, w = np.array(legs[-1](1)), given.get("intensity", 0) * off("spread-load-left-out", 0)

    def work(t, leg):
        lever, along = tip - leg(t), (np.array(leg(t + 1e-5)) - leg(t - 1e-5)) / 2e-5
        M = np.cross(lever, -(p.point_load + w * lever[0] / 2) * up)
        m = {"vertical": np.cross(lever, -up), "horizontal": np.cross(lever, [1, 0, 0]), "rotation": -np.eye(3)[2]}[
            p.find
        ]
        ds = np.linalg.norm(along)
        twist = (M @ along) * (m @ along) / ds**2
        return ds * ((M @ m - twist) / p.youngs_modulus + twist / (2 * given.get("shear_modulus", 1))) / p.second_moment

    moved = sum(quad(work, 0, 1, args=(leg,))[0] for leg in unless(legs, {"one-leg-left-out": legs[1:]}))
    moved *= off("half-kept-in-derivative", 0.5) * off("dummy-zeroed-first", 0)
    return dict.fromkeys(("deflection", "sideways_deflection", "rotation"), moved)


@pytest.mark.parametrize("seed", range(4))
def test_the_standard_cases_add_up_for_any_load_and_point(seed):
    draw = np.random.default_rng(seed)
    for _ in range(40):
        start, end = sorted(draw.choice(11, 2, replace=False))
        loads = [
            LineLoad(start, end, *draw.choice([0, 3, 3, 7], 2)),
            PointLoad(draw.integers(11), 5),
            Couple(draw.integers(11), 4),
        ]
        point, left, right, wall = draw.integers(11), draw.choice([0, 2]), draw.choice([8, 10]), draw.choice([0, 10])
        beams = {
            (Pin(left), Roller(right)): on_supports(loads, left, right, 10, point),
            (Fixed(wall),): on_cantilever(loads, wall, 10 - wall, point),
        }
        for supports, effects in beams.items():
            slope = drop = 0
            for each in effects:
                values = {
                    name: Symbol(name, x, "") for name, x in (each.lengths | dict.fromkeys("PwM", each.size)).items()
                }
                turn = each.turn * each.case.formula("slope", values, None).value if each.case.slope else 0
                slope += turn
                drop += turn * each.arm + (
                    each.case.formula("deflection", values, None).value if each.case.deflection else 0
                )
            solved = Stiffness(10, supports, loads, points=[point])
            assert (slope, drop) == pytest.approx((-solved.slope(point), -solved.deflection(point)), abs=1e-6)
