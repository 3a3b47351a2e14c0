"""Shafts are solved as chains of torsion springs, and sections by integrating their stress; limits are searched for."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from problem_bank.catalogue import Catalogue
from problem_bank.errors import InputError
from problem_bank.kit.settings import problem_from
from support.oracles import draws, oracle, where

LARGE_TORQUE = 1e7


def over_ring(function, diameter, bore=0.0):
    return quad(lambda r: function(r) * 2 * math.pi * r, bore / 2, diameter / 2, epsabs=0)[0]


def rigidity(modulus, diameter, bore=0.0):
    """The torque that gives a twist of one radian per metre."""
    return over_ring(lambda r: modulus * r * r, diameter, bore)


def chain(segments, torques, fixed=(0,)):
    """Segments are (length, modulus, diameter, bore), and there is a torque for each node.

    Returns the nodes' rotations, and the segments' torques and surface stresses.
    """
    springs = [rigidity(*section) / length for length, *section in segments]
    matrix = np.zeros((len(torques), len(torques)))
    for node, spring in enumerate(springs):
        matrix[node : node + 2, node : node + 2] += spring * np.array([[1, -1], [-1, 1]])
    free = [node for node in range(len(torques)) if node not in fixed]
    rotations = np.zeros(len(torques))
    rotations[free] = np.linalg.solve(matrix[np.ix_(free, free)], np.array(torques)[free])
    twists = np.diff(rotations)
    stresses = [abs(twist) * G * d / 2 / L for twist, (L, G, d, _) in zip(twists, segments, strict=True)]
    return rotations, twists * springs, stresses


def of_segment(p, number, name, otherwise=None):
    return getattr(p, f"segment_{number}_{name}", getattr(p, name, otherwise))


def solid_segments(p, count):
    """Where a length or the modulus is not given, it cannot matter."""
    return [
        (of_segment(p, n, "length", 1.0), of_segment(p, n, "shear_modulus", 1e10), of_segment(p, n, "diameter"), 0)
        for n in range(1, count + 1)
    ]


def numbered(name, values):
    return {f"segment_{number}_{name}": value for number, value in enumerate(values, 1)}


def limits(usages):
    """From how much of each limit a torque uses up, the torque that reaches each, the allowable one and its limit."""
    reached = {name: where(usage, 1, high=LARGE_TORQUE) for name, usage in usages.items()}
    allowable = where(lambda T: max(usage(T) for usage in usages.values()), 1, high=LARGE_TORQUE)
    governing = max(usages, key=lambda name: usages[name](allowable))
    return reached, {"allowable_torque": allowable, "governing_limit": governing}


@oracle("multi-torque-shaft-twist")
def test_multi_torque_shaft_twist(p):
    applied = [getattr(p, f"torque_at_{station}", 0) for station in "abcd"[: p.segments + 1]]
    rotations, torques, stresses = chain(solid_segments(p, p.segments), applied)
    return numbered("torque", torques) | {"max_shear_stress": max(stresses), "twist_angle": rotations[-1]}


@oracle("stepped-shaft-allowable-torque")
def test_stepped_shaft_allowable_torque(p):
    def under(T):
        return chain(solid_segments(p, 2), [0, p.junction_torque_ratio * T, T])

    usages = {
        "stress in AB": lambda T: under(T)[2][0] / of_segment(p, 1, "allowable_shear_stress"),
        "stress in BC": lambda T: under(T)[2][1] / of_segment(p, 2, "allowable_shear_stress"),
    }
    if p.limits == "stress-and-twist":
        usages["rotation of C"] = lambda T: abs(under(T)[0][2]) / p.allowable_twist
    reached, expected = limits(usages)
    return expected | {
        "torque_limit_segment_1": reached["stress in AB"],
        "torque_limit_segment_2": reached["stress in BC"],
        "torque_limit_twist": reached.get("rotation of C"),
        "twist_angle": under(expected["allowable_torque"])[0][2],
    }


def composite(p, torque, outer_diameter):
    core = rigidity(p.core_shear_modulus, p.core_diameter)
    sleeve = rigidity(p.sleeve_shear_modulus, outer_diameter, p.core_diameter)
    rate = torque / (core + sleeve)
    return {
        "core_torque": core * rate,
        "sleeve_torque": sleeve * rate,
        "core_max_shear_stress": p.core_shear_modulus * rate * p.core_diameter / 2,
        "sleeve_max_shear_stress": p.sleeve_shear_modulus * rate * outer_diameter / 2,
        "twist_angle": rate * getattr(p, "length", math.nan),
    }


@oracle("composite-shaft-allowable-torque")
def test_composite_shaft_allowable_torque(p):
    def under(T):
        return composite(p, T, p.sleeve_outer_diameter)

    usages = {
        "stress in the core": lambda T: under(T)["core_max_shear_stress"] / p.core_allowable_shear_stress,
        "stress in the sleeve": lambda T: under(T)["sleeve_max_shear_stress"] / p.sleeve_allowable_shear_stress,
    }
    if p.limits == "stress-and-twist":
        usages["twist"] = lambda T: under(T)["twist_angle"] / p.allowable_twist
    reached, expected = limits(usages)
    by_limit = {f"torque_limit_{name.split()[-1]}": torque for name, torque in reached.items()}
    return expected | by_limit | under(expected["allowable_torque"])


@oracle("composite-shaft-torque-sharing")
def test_composite_shaft_torque_sharing(p):
    if p.unknown == "torques":
        return composite(p, p.torque, p.sleeve_outer_diameter)
    outer = where(lambda D: composite(p, 1, D)["sleeve_torque"], p.sleeve_torque_fraction, low=p.core_diameter)
    return composite(p, p.torque, outer) | {"sleeve_outer_diameter": outer}


@oracle("gear-shaft-power-takeoff", count=32)
def test_gear_shaft_power_takeoff(p):
    speed = p.speed if p.rotation == "speed" else p.frequency
    loads = [-getattr(p, f"power_out_at_{gear}") / speed for gear in "abc"[: p.takeoffs]]
    rotations, torques, stresses = chain(solid_segments(p, p.takeoffs), [*loads, 0], fixed=[p.takeoffs])
    whole = {"max_shear_stress": max(stresses), "twist_angle": abs(rotations[0])}
    return whole | numbered("torque", abs(torques)) | numbered("max_shear_stress", stresses)


@oracle("tapered-shaft-twist")
def test_tapered_shaft_twist(p):
    def diameter(x):
        return np.interp(x, [0, p.length], [p.large_diameter, p.small_diameter])

    flexibility = quad(lambda x: 1 / rigidity(p.shear_modulus, diameter(x)), 0, p.length, epsabs=0)[0]
    torque = p.torque if p.unknown == "twist" else p.twist_angle / flexibility
    stress = max(torque * d / 2 / rigidity(1, d) for d in diameter(np.linspace(0, p.length, 9)))
    return {"torque": torque, "twist_angle": torque * flexibility, "max_shear_stress": stress}


@oracle("thin-walled-tube-torsion")
def test_thin_walled_tube_torsion(p):
    """By Bredt's theory of closed sections, with the circle as a polygon of very many sides."""
    corners = p.mean_diameter / 2 * np.exp(2j * np.pi * np.linspace(0, 1, 20001))
    perimeter, enclosed = abs(np.diff(corners)).sum(), (corners[:-1].conj() * corners[1:]).imag.sum() / 2
    flow = p.allowable_shear_stress * p.wall_thickness if p.unknown == "torque" else p.torque / (2 * enclosed)
    wall = flow / p.allowable_shear_stress if p.unknown == "thickness" else p.wall_thickness
    torque = 2 * enclosed * flow
    return {
        "allowable_torque": torque,
        "shear_stress": flow / wall,
        "wall_thickness": wall,
        "twist_angle": flow * perimeter * p.length / (2 * enclosed * p.shear_modulus * wall),
        "torque_to_weight_ratio": torque / (perimeter * wall * p.length * getattr(p, "unit_weight", math.nan)),
    }


@oracle("bored-shaft-power-and-lengths")
def test_bored_shaft_power_and_lengths(p):
    def under(T, first=p.length / 2):
        parts = (first, getattr(p, "segment_1_inner_diameter", 0)), (p.length - first, p.segment_2_inner_diameter)
        return chain([(length, 1e10, p.diameter, bore) for length, bore in parts], [0, 0, T])

    _, expected = limits(
        {
            "stress in AB": lambda T: under(T)[2][0] / p.allowable_shear_stress,
            "stress in BC": lambda T: under(T)[2][1] / p.allowable_shear_stress,
        }
    )
    first = where(lambda x: under(1, x)[0][1] / under(1, x)[0][2], 0.5, high=0.99 * p.length)
    power = expected["allowable_torque"] * (p.speed if p.rotation == "speed" else p.frequency)
    return expected | {"power": power} | numbered("length", [first, p.length - first])


@oracle("fixed-fixed-shaft")
def test_fixed_fixed_shaft(p):
    segments = [
        (L, G, d, of_segment(p, number, "inner_diameter", 0))
        for number, (L, G, d, _) in enumerate(solid_segments(p, 2), 1)
    ]
    rotations, torques, stresses = chain(segments, [0, p.torque, 0], fixed=[0, 2])
    return numbered("torque", abs(torques)) | numbered("max_shear_stress", stresses) | {"twist_at_b": rotations[1]}


@oracle("elasto-plastic-torsion")
def test_elasto_plastic_torsion(p):
    G, L, R, limit = p.shear_modulus, p.length, p.diameter / 2, p.shear_yield_stress

    def elastic_stress(twist, radius):
        return G * radius * twist / L

    def torque_at(twist):
        edge = min(where(lambda r: elastic_stress(twist, r), limit), R)
        return quad(lambda r: min(elastic_stress(twist, r), limit) * 2 * math.pi * r * r, 0, R, points=[edge])[0]

    twist = p.twist_angle if p.known == "twist" else where(lambda twist: elastic_stress(twist, p.core_radius), limit)
    recovered = torque_at(twist) * L / rigidity(G, p.diameter)
    return {
        "yield_torque": torque_at(where(lambda twist: elastic_stress(twist, R), limit)),
        "core_radius": where(lambda r: elastic_stress(twist, r), limit),
        "torque": torque_at(twist),
        "twist_angle": twist,
        "plastic_torque": over_ring(lambda r: limit * r, p.diameter),
        "residual_stress": abs(limit - elastic_stress(recovered, R)),
        "residual_twist": twist - recovered,
    }


def test_text_and_figure_give_each_torque_the_same_sense():
    for problem in draws("multi-torque-shaft-twist"):
        for station in "BCD":
            if torque := problem.givens.get(f"torque_at_{station.lower()}"):
                sense = "anticlockwise" if torque.value > 0 else "clockwise"
                assert f" {sense} at ${station}$" in problem.statement
                about_station = problem.figure().description.split(f"At {station}:")[1].split(" At ")[0]
                assert f", {sense} seen from the right" in about_station


@pytest.mark.parametrize(
    ("reference", "change", "reason"),
    [
        ("316", {"junction_torque_ratio": "-1"}, "must not cancel"),
        ("317", {"sleeve_outer_diameter": "2 in"}, "sleeve must be larger"),
        ("11.12", {"sleeve_torque_fraction": "1"}, "less than 1"),
        ("11.13", {"small_diameter": "150 mm"}, "less than the large"),
        ("11.14", {"wall_thickness": "30 mm"}, "wall must be thin"),
        ("11.15", {"segment_2_inner_diameter": "45 mm"}, "bore must be smaller"),
    ],
)
def test_meaningless_data_is_refused(reference, change, reason):
    template, _ = Catalogue().find(reference)
    with pytest.raises(InputError, match=reason):
        problem_from(template, {**template.examples[reference], **change})
