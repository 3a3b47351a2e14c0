"""Sections are integrated, principal stresses are eigenvalues, and sizes and loads are found by searching."""

import math

import numpy as np
from scipy.optimize import fsolve

from problem_bank.mechanics import Beam, Pin, PointLoad, Roller
from support.oracles import oracle, where
from support.profiles import layers, ring


def normal_stress(section, level, axial, sagging):
    return axial / section.area - sagging * (level - section.centroid) / section.second_moment


def torsional_stress(section, torque):
    """By the perpendicular-axis theorem."""
    return torque * section.centroid / (section.second_moment + section.second_moment)


def surface_point(section, moment, torque, axial=0.0, level=0.0):
    sigma, tau = normal_stress(section, level, axial, moment), torsional_stress(section, torque)
    values, vectors = np.linalg.eigh([[sigma, tau, 0], [tau, 0, 0], [0, 0, 0]])
    return {
        "normal_stress": sigma,
        "torsional_shear_stress": tau,
        "major_principal_stress": values[2],
        "minor_principal_stress": values[0],
        "absolute_max_shear_stress": (values[2] - values[0]) / 2,
        "principal_angle": math.acos(abs(vectors[0, 2])),
    }


def shaft_of(p):
    return ring(p.diameter, p.inner_diameter if p.section == "hollow" else 0)


@oracle("shaft-bending-torsion-stresses")
def test_shaft_bending_torsion_stresses(p):
    axial = {"none": 0, "tension": 1, "compression": -1}[p.axial] * getattr(p, "axial_load", 0)
    is_on_top = p.axial == "compression"
    expected = surface_point(shaft_of(p), p.bending_moment, p.torque, axial, p.diameter * is_on_top)
    # Clockwise from the right, the torque on a cut that faces right has its vector to the left.
    along, outwards = np.array([1, 0, 0]), np.array([0, 1 if is_on_top else -1, 0])
    shear = expected["torsional_shear_stress"] * np.cross(-along, outwards) @ np.cross(outwards, along)
    x, y = np.linalg.eigh([[expected["normal_stress"], shear], [shear, 0]])[1][:, 0]
    return expected | {"minor_principal_angle": math.atan2(y, x) % math.pi}


@oracle("flywheel-shaft-stresses")
def test_flywheel_shaft_stresses(p):
    x = p.length / 2 if p.wheel == "midspan" else p.wheel_position
    beam = Beam(p.length, [Pin(0), Roller(p.length)], [PointLoad(x, p.wheel_weight)])
    section, torque = ring(p.diameter), p.power / p.speed
    transverse = section.shear_stress(beam.shear(x, side="left"), section.centroid)
    return surface_point(section, beam.moment(x), torque) | {
        "torque": torque,
        "bending_moment": beam.moment(x),
        "shear_stress_at_b": torsional_stress(section, torque) + transverse,
    }


@oracle("shaft-bending-torsion-sizing", count=8)
def test_shaft_bending_torsion_sizing(p):
    k = p.bore_ratio if p.section == "hollow" else 0
    if p.limit == "shear":
        name, limit = "absolute_max_shear_stress", p.allowable_shear_stress
    else:
        name, limit = "major_principal_stress", p.allowable_stress
    d = where(lambda d: surface_point(ring(d, k * d), p.bending_moment, p.torque)[name], limit, 0.02, 0.3)
    section = ring(d, k * d)
    return {
        "diameter": d,
        "inner_diameter": k * d,
        "equivalent_torque": limit / surface_point(section, 0, 1)[name],
        "equivalent_moment": limit / surface_point(section, 1, 0)[name],
    }


@oracle("shaft-loads-from-stresses")
def test_shaft_loads_from_stresses(p):
    section, shear = shaft_of(p), "absolute_max_shear_stress"

    def misses(loads):
        point = surface_point(section, *loads)
        return point["major_principal_stress"] / p.major_principal_stress - 1, point[shear] / p.max_shear_stress - 1

    moment, torque = fsolve(misses, [1e4, 1e4])
    most = where(lambda t: surface_point(section, moment, t)[shear], p.allowable_shear_stress, 1, 1e7)
    return {"bending_moment": moment, "torque": abs(torque), "torque_increase": most - abs(torque)}


@oracle("propeller-shaft-thrust-and-torque", count=8)
def test_propeller_shaft_thrust_and_torque(p):
    k = p.bore_ratio if p.section == "hollow" else 0
    thrust = where(lambda force: force * p.ship_speed / p.power, p.propeller_efficiency, 1, 1e8)
    d = where(lambda d: thrust / ring(d, k * d).area, p.allowable_axial_stress, 0.05, 2)
    torque = p.power / p.speed
    stress = torsional_stress(ring(d, k * d), torque)
    return {"thrust": thrust, "diameter": d, "torque": torque, "max_shear_stress": stress}


@oracle("eccentric-axial-load")
def test_eccentric_axial_load(p):
    if p.section == "tee":
        section = layers((p.flange_width, p.flange_thickness), (p.web_thickness, p.web_height))
        offset = p.load_height_from_bottom - section.centroid
    else:
        section, offset = ring(p.diameter) if p.section == "circle" else layers((p.width, p.depth)), p.eccentricity
    pull = p.axial_load if p.sense == "tension" else -p.axial_load

    def stress(level, e):
        """A pull above the centroid hogs the member."""
        return normal_stress(section, level, pull, -pull * e)

    return {
        "centroid_from_bottom": section.centroid,
        "second_moment": section.second_moment,
        "top_stress": stress(section.depth, offset),
        "bottom_stress": stress(0, offset),
        "bottom_sense": "tension" if stress(0, offset) > 0 else "compression",
        "limiting_eccentricity": where(lambda e: stress(0, e), 0),
    }
