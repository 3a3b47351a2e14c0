"""Moments come from the beam solver, sections are integrated numerically, and sizes and positions are searched for."""

import math
from contextvars import copy_context
from types import SimpleNamespace

import numpy as np
from scipy.integrate import quad
from scipy.optimize import minimize_scalar

from problem_bank.mechanics import Beam, Fixed, LineLoad, Pin, PointLoad, Roller
from problem_bank.subjects.sections import rolled_shape, rolled_shapes
from support.beam_answers import answers_of, described
from support.bent_beams import loads_of, movements, redundant_answers
from support.oracles import draws, is_right, makes, off, oracle, unless, where
from support.profiles import Profile, axis_taken, layers, load_case_error, ring, second_moment_taken


@oracle("select-rolled-beam", most=24)
def test_select_rolled_beam(p):
    beam = Beam(p.length, described(p).supports, loads_of(p))
    needed = beam.max_abs_moment / p.allowable_bending_stress
    family = {"wide-flange": {"si": "W-metric", "us": "W"}, "narrow-flange": {"si": "IPE", "us": "S"}}[p.shapes][
        p.system
    ]
    # The key is the lightest of the whole family, but a student who has slipped chooses among those printed.
    shapes = [shape for shape in rolled_shapes(family) if is_right() or shape.name in p.choices_of["lightest_shape"]]
    strong = [shape for shape in shapes if shape.S_x.value >= needed] or shapes
    shape = min(strong, key=lambda shape: (shape.weight.value, shape.depth.value))
    if makes("nearest-modulus"):
        rivals = [each for each in strong if each is shape or each.weight.value != shape.weight.value]
        shape = min(rivals, key=lambda shape: shape.S_x.value)
    web = unless(shape.depth.value * shape.web_thickness.value, {"whole-area-in-shear": shape.area.value})
    found = answers_of(described(p), p)
    if vars(p).get("further_check") == "weight":
        x = (beam.max_moment_positions if p.supports == "simple" else beam.min_moment_positions)[0]
        added = abs(Beam(p.length, beam.supports, [LineLoad(0, p.length, shape.weight.value)]).moment(x))
        found |= {"weight_moment": added, "stress_with_weight": (beam.max_abs_moment + added) / shape.S_x.value}
    if vars(p).get("further_check") == "deflection":
        found |= movements(SimpleNamespace(**vars(p), second_moment=shape.I_x.value), beam.supports)
        found["is_stiff_enough"] = "yes" if abs(found["max_deflection"]) * p.deflection_ratio < p.length else "no"
    return found | {
        "max_abs_moment": beam.max_abs_moment,
        "required_section_modulus": needed * off("feet-and-inches-mixed", 1 / 12),
        "lightest_shape": shape.name,
        "web_shear_stress": beam.max_abs_shear / web * off("web-as-rectangle", 1.5),
        "max_bending_stress": beam.max_abs_moment / shape.S_x.value,
    }


def test_the_lightest_shape_is_not_always_the_same_choice():
    steps = [problem.parts["lightest_shape"].step for problem in draws("select-rolled-beam", 24, 2)]
    assert len({step.choices.index(step.value) for step in steps}) >= 4


@oracle("timber-beam-bending-and-shear-design")
def test_timber_beam_bending_and_shear_design(p):
    L, given = p.length, vars(p)
    F = given.get("intensity") or given.get("point_load", 1)
    supports, point = ([Pin(0), Roller(L)], L / 2) if p.supports == "simple" else ([Fixed(0)], L)
    beam = Beam(L, supports, [LineLoad(0, L, F) if p.load == "uniform" else PointLoad(point, F)])
    M, V = beam.max_abs_moment * load_case_error(), beam.max_abs_shear

    def margins(h):
        section = layers((given.get("width") or h / p.depth_ratio, h))
        shear = unless(section.shear_stress(V, h / 2), {"mean-for-peak-shear-stress": V / section.area})
        return {
            "bending": p.allowable_bending_stress * section.second_moment / (M * h / 2),
            "shear": p.allowable_shear_stress / shear,
        }

    if p.find == "load":
        found, pick = margins(p.depth), unless(min, {"larger-load": max})
    else:
        found = {kind: where(lambda h, kind=kind: margins(h)[kind], 1, 0.01, 3) for kind in ("bending", "shear")}
        pick = unless(max, {"smaller-depth": min})
    limit = pick(found, key=found.get)
    return {
        "max_abs_moment": M,
        "max_abs_shear": V,
        **{f"{p.find}_for_{kind}": value for kind, value in found.items()},
        **dict.fromkeys(("least_depth", "allowable_load"), found[limit]),
        "governing_limit": limit,
    }


@oracle("overhanging-tee-beam-stresses")
def test_overhanging_tee_beam_stresses(p):
    if p.section == "i-section":
        web = p.web_thickness, p.web_height
        sizes = [(p.bottom_flange_width, p.bottom_flange_thickness), web, (p.top_flange_width, p.top_flange_thickness)]
    elif p.section == "tee":
        sizes = [(p.flange_width, p.flange_thickness), (p.web_thickness, p.web_height)]
    else:
        sizes = [(p.base_width, p.base_thickness), (unless(2, {"one-of-a-pair": 1}) * p.leg_thickness, p.leg_height)]
    sizes = sizes[:: -1 if vars(p).get("wide_side") == "top" else 1]
    section, beam = layers(*sizes), described(p)
    axis = axis_taken(section.centroid, section.depth)
    I, below = second_moment_taken(sizes, axis), unless(axis, {"face-distances-exchanged": section.depth - axis})
    moments = [beam.max_moment, beam.min_moment]
    moments = unless(moments, {"only-largest-moment": [max(moments, key=abs)]})
    stresses = [M * (below - y) / I for M in moments for y in (0, section.depth)]
    found = {"centroid_from_bottom": axis, "second_moment": I}
    return answers_of(beam, p) | found | {"max_tensile_stress": max(stresses), "max_compressive_stress": -min(stresses)}


@oracle("hinged-beam-diagrams", most=14)
def test_hinged_beam_diagrams(p):
    hinge, roller = p.hinge_1_position, Roller(p.roller_position)
    supports = (
        [Fixed(0), roller] if p.supports == "wall-and-roller" else [Pin(0), Roller(p.middle_support_position), roller]
    )
    found = redundant_answers(p, supports, [hinge])
    if makes("hinge-force-not-reversed"):
        beam = Beam(p.length, supports, [*loads_of(p), PointLoad(hinge, -2 * found["hinge_1_force"])], hinges=[hinge])
        names = (
            ("fixed_end_reaction", "reaction_1") if len(supports) == 2 else ("reaction_1", "reaction_2", "reaction_3")
        )
        found |= dict(zip(names, beam.reactions, strict=True)) | {"fixed_end_moment": beam.moment(0)}
    return found


@oracle("shear-and-moment-functions", most=14)
def test_shear_and_moment_functions(p):
    beam = Beam(p.length, described(p).supports, loads_of(p))
    pushes = [PointLoad(each.position, -R) for each, R in zip(beam.supports, beam.reactions, strict=True)]

    def errors(x):
        """What each slip adds to the shear and to the moment."""
        if makes("arm-from-origin"):
            return 0, -sum(
                f.force * f.position for f in (*beam.loads, *pushes) if isinstance(f, PointLoad) and f.position < x
            )
        counts_whole = makes("whole-load-left-of-cut") and x < beam.supports[-1].position
        cut = [w for w in beam.loads if isinstance(w, LineLoad) and w.start < x < w.end and counts_whole]
        rest = [LineLoad(x, w.end, w.intensity(x), w.end_intensity) for w in cut]
        return -sum(w.force for w in rest), sum(w.moment_about(x) for w in rest)

    found, added = answers_of(described(p), p), bound(errors)
    for n in range(1, len(beam.stations)):
        found[f"shear_in_region_{n}"] = lambda x: beam.shear(x) + added(x)[0]
        found[f"moment_in_region_{n}"] = lambda x: beam.moment(x) + added(x)[1]
    return found


def bound(function):
    """It goes on making the slip that is being made now."""
    context = copy_context()
    return lambda x: context.run(function, x)


@oracle("moving-loads-maximum-moment")
def test_moving_loads_maximum_moment(p):
    L, P = p.length, np.array([vars(p)[f"axle_{n + 1}"] for n in range(p.axles)])
    at = np.cumsum([0, *(vars(p)[f"spacing_{n + 1}"] for n in range(p.axles - 1))])

    def beam(k, x):
        """With the axle k at x."""
        loads = [PointLoad(x + (d - at[k]), force) for d, force in zip(at, P, strict=True) if 0 <= x + (d - at[k]) <= L]
        return Beam(L, [Pin(0), Roller(L)], loads)

    peaks = [
        minimize_scalar(lambda x, k=k: -beam(k, x).moment(x), bounds=(0.3 * L, 0.7 * L), options={"xatol": 1e-9})
        for k in range(p.axles)
    ]
    k = min(range(p.axles), key=lambda k: peaks[k].fun)
    centre = P @ at / P.sum()
    x = unless(peaks[k].x, {"axle-at-midspan": L / 2, "resultant-at-midspan": L / 2 + at[k] - centre})
    shears = [max(beam(k, end).reactions) for k in range(p.axles) for end in (0, L)]
    return {
        "resultant_position": centre,
        "critical_position": x,
        "max_moment": beam(k, x).moment(x),
        "max_abs_shear": max(shears),
    }


@oracle("unsymmetric-bending")
def test_unsymmetric_bending(p):
    if p.section == "rolled":
        shape = rolled_shape(p.shape)
        b, h, stiffness = shape.flange_width.value, shape.depth.value, [shape.I_y.value, shape.I_x.value]
    else:
        b, h, stiffness = (
            p.width,
            p.depth,
            [layers(sizes).second_moment for sizes in ((p.depth, p.width), (p.width, p.depth))],
        )
    # The stress is a plane, which falls towards the side that the loads come from.
    gradient = (
        -p.bending_moment
        * np.array([math.sin(p.angle), math.cos(p.angle)])
        / stiffness[:: off("component-with-wrong-i", -1)]
    )
    corners = {"a": (-b, h), "b": (b, h), "c": (b, -h), "d": (-b, -h)}
    angle = where(lambda beta: gradient @ [math.cos(beta), -math.sin(beta)], 0, 0, math.pi / 2)
    found = {f"stress_at_{name}": gradient @ corner / 2 for name, corner in corners.items()}
    return found | {"neutral_axis_angle": unless(angle, {"axis-square-to-load": p.angle})}


@oracle("reinforced-concrete-beam")
def test_reinforced_concrete_beam(p):
    d, n = p.effective_depth, p.modular_ratio
    area = vars(p).get("steel_area") or p.bars * ring(p.bar_diameter).area

    def integral(x, power, reach):
        return p.width * quad(lambda y: (x - y) ** power, 0, reach)[0] + n * area * (x - d) ** power

    x = where(lambda x: integral(x, 1, unless(x, {"concrete-in-tension": d})), 0, 0, d)
    I = integral(x, 2, x)
    per_moment = {"concrete": x / I, "steel": unless(n, {"steel-left-as-concrete": 1}) * (d - x) / I}
    found = {"neutral_axis_depth": x, "second_moment": I}
    if p.find == "stresses":
        return found | {f"{name}_stress": p.bending_moment * stress for name, stress in per_moment.items()}
    moments = {name: vars(p)[f"allowable_{name}_stress"] / stress for name, stress in per_moment.items()}
    limit = unless(min, {"larger-load": max})(moments, key=moments.get)
    found |= {f"moment_for_{name}": moment for name, moment in moments.items()}
    return found | {"allowable_moment": moments[limit], "governing_limit": limit}


@oracle("plastic-moment-and-shape-factor")
def test_plastic_moment_and_shape_factor(p):
    h, sizes = p.depth, [(p.width, p.depth)]
    if p.section != "rectangle":
        flanges = [(p.width, p.flange_thickness)] * (1 if p.section == "tee" else 2)
        sizes = [*flanges[1:], (p.web_thickness, h - len(flanges) * p.flange_thickness), flanges[0]]
    section = layers(*sizes)
    axis = axis_taken(section.centroid, h)
    modulus = second_moment_taken(sizes, axis) / max(axis, h - axis)

    def integral(weight, low, *kinks):
        return quad(lambda y: weight(y) * section.width(y), low, h, points=[*section.levels[1:-1], *kinks])[0]

    level = unless(
        where(lambda y: integral(lambda _: 1, y), section.area / 2, 0, h), {"centroid-as-plastic-axis": axis}
    )
    plastic = integral(lambda y: abs(y - level), unless(0, {"one-stress-block": level}), level)
    factor = unless(plastic / modulus, {"elastic-for-plastic-modulus": 1})
    return {
        "yield_moment": p.yield_stress * modulus,
        "plastic_axis_depth": h - level,
        "plastic_moment": p.yield_stress * modulus * factor,
        "shape_factor": factor,
        "residual_stress": p.yield_stress * abs(factor - 1),
    }


@oracle("curved-bar-stress")
def test_curved_bar_stress(p):
    """Plane sections make the stress a + b/r, and the force and the moment settle a and b."""
    r_i, h, given = p.inner_radius, p.depth, vars(p)
    ends = given.get("width"), given.get("outer_width", given.get("width"))
    section = ring(h) if p.section == "circle" else Profile(lambda y: np.interp(y, [0, h], ends), [0, h])
    centre, P = r_i + section.centroid, given.get("force", 0)
    M = given.get("bending_moment", P * centre)

    def integral(weight):
        return quad(lambda y: weight(r_i + y) * section.width(y), 0, h, epsabs=0, epsrel=1e-11)[0]

    rows = [[section.area, integral(lambda r: 1 / r)], [0, integral(lambda r: (centre - r) / r)]]
    a, b = np.linalg.solve(rows, [P * off("direct-stress-omitted", 0), M])

    def stress(r):
        straight = P / section.area + M * (centre - r) / section.second_moment
        return unless(a + b / r, {"straight-beam-formula": straight, "outer-sign-lost": abs(a + b / r)})

    return {"neutral_radius": section.area / rows[0][1], "inner_stress": stress(r_i), "outer_stress": stress(r_i + h)}
