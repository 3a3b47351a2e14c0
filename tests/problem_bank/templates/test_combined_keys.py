"""Sections are integrated, principal stresses are eigenvalues, and sizes and loads are found by searching."""

import math

import numpy as np
from scipy.optimize import fsolve

from problem_bank.mechanics import Beam, Pin, PointLoad, Roller
from support.failure import principal, principal_angle, severity
from support.oracles import makes, off, oracle, unless, where
from support.profiles import axis_taken, layers, ring, second_moment_taken
from support.twisting import as_diameter, bore_of, capacity, feet, speed_of, surface_stress


def bending_stress(moment, diameter, bore=0.0):
    section = ring(diameter, 0 if makes("hollow-ignored") or makes("bore-ignored") else bore)
    return moment * section.centroid / section.second_moment / off("j-for-i", 2)


def added(direct, bending):
    return direct * off("direct-stress-omitted", 0) + bending * off("bending-against-direct", -1)


def surface_point(sigma, tau):
    major, minor = principal(sigma, 0, tau)
    return {
        "normal_stress": sigma,
        "torsional_shear_stress": tau,
        "major_principal_stress": major,
        "minor_principal_stress": minor,
        "absolute_max_shear_stress": severity("tresca", 0, major, minor) / 2,
    }


@oracle("shaft-bending-torsion-stresses")
def test_shaft_bending_torsion_stresses(p):
    is_on_top, taken = p.axial == "compression", (p.diameter, unless(bore_of(p), {"hollow-ignored": 0}))
    direct = getattr(p, "axial_load", 0) / ring(p.diameter, bore_of(p)).area
    sigma = (-1 if is_on_top else 1) * added(
        direct, bending_stress(p.bending_moment / feet(p, "bending_moment"), *taken)
    )
    tau = surface_stress(p.torque / feet(p, "torque"), *taken)
    # Clockwise from the right, the torque on a cut that faces right has its vector to the left.
    along, outwards = np.array([1, 0, 0]), np.array([0, 1 if is_on_top else -1, 0])
    shear = tau * np.cross(-along, outwards) @ np.cross(outwards, along)
    x, y = np.linalg.eigh([[sigma, shear], [shear, 0]])[1][:, 0]
    angles = {"principal_angle": principal_angle(sigma, 0, tau), "minor_principal_angle": math.atan2(y, x) % math.pi}
    return surface_point(sigma, tau) | angles


@oracle("flywheel-shaft-stresses")
def test_flywheel_shaft_stresses(p):
    x = p.length / 2 if p.wheel == "midspan" else p.wheel_position
    beam = Beam(p.length, [Pin(0), Roller(p.length)], [PointLoad(x, p.wheel_weight)])
    share = off("whole-weight-on-one-bearing", p.wheel_weight / beam.reactions[0])
    section, torque, moment = ring(p.diameter), p.power / speed_of(p), share * beam.moment(x)
    tau, transverse = surface_stress(torque, p.diameter), section.shear_stress(beam.shear(x, "left"), section.centroid)
    return surface_point(bending_stress(moment, p.diameter), tau) | {
        "torque": torque,
        "bending_moment": moment,
        "shear_stress_at_b": tau + share * transverse * off("transverse-shear-omitted", 0),
    }


@oracle("shaft-bending-torsion-sizing", count=8)
def test_shaft_bending_torsion_sizing(p):
    k, M, T = (
        getattr(p, "bore_ratio", 0),
        p.bending_moment * off("bending-omitted", 0),
        p.torque * off("torque-omitted", 0),
    )
    # Where J/r is one, a torque is its own stress, and a moment is half of its.
    point = surface_point(2 * M, T)
    torque = unless(point["absolute_max_shear_stress"], {"moment-and-torque-added": M + T})
    moment = unless(point["major_principal_stress"] / 2, {"moment-and-torque-added": M + T / 2})
    if p.limit == "shear":
        load = torque / feet(p, "equivalent_torque")
        d = where(lambda d: surface_stress(load, d, k * d), p.allowable_shear_stress)
    else:
        load = moment / feet(p, "equivalent_moment")
        d = where(lambda d: bending_stress(load, d, k * d), p.allowable_stress, 0.01, 0.3)
    sizes = {"diameter": as_diameter(d), "inner_diameter": k * d}
    return sizes | {"equivalent_torque": torque, "equivalent_moment": moment}


@oracle("shaft-loads-from-stresses")
def test_shaft_loads_from_stresses(p):
    section, shear = (p.diameter, bore_of(p)), "absolute_max_shear_stress"

    def misses(stresses):
        point = surface_point(*stresses)
        return point["major_principal_stress"] / p.major_principal_stress - 1, point[shear] / p.max_shear_stress - 1

    sigma, tau = fsolve(misses, [p.max_shear_stress] * 2)
    most = where(lambda tau: surface_point(sigma, tau)[shear], p.allowable_shear_stress, 1, 1e10)
    tau, most = unless((abs(tau), most), {"max-shear-for-torsional": (p.max_shear_stress, p.allowable_shear_stress)})
    taken = unless(section, {"diameters-subtracted-first": (p.diameter - bore_of(p),)})
    per_moment = bending_stress(1, *taken) * p.diameter / taken[0]
    moment = unless(sigma, {"principal-for-bending": p.major_principal_stress}) / per_moment
    return {
        "bending_moment": moment * feet(p, "bending_moment"),
        "torque": capacity(tau, *section) * feet(p, "torque"),
        "torque_increase": capacity(most - tau * off("total-for-increase", 0), *section) * feet(p, "torque"),
    }


@oracle("propeller-shaft-thrust-and-torque", count=8)
def test_propeller_shaft_thrust_and_torque(p):
    k = getattr(p, "bore_ratio", 0)
    speed = p.ship_speed * off("speed-left-per-hour", 3600 / (5280 if p.system == "us" else 1000))
    thrust = where(
        lambda force: force * speed / p.power, unless(p.propeller_efficiency, {"efficiency-ignored": 1}), 1, 1e8
    )
    d = where(lambda d: thrust / ring(d, k * d * off("bore-left-in-area", 0)).area, p.allowable_axial_stress, 0.02, 2)
    torque = p.power * off("useful-power-for-torque", p.propeller_efficiency) / speed_of(p)
    stress = surface_stress(torque / feet(p, "torque"), d, k * d)
    return {"thrust": thrust, "diameter": d, "torque": torque, "max_shear_stress": stress}


@oracle("eccentric-axial-load")
def test_eccentric_axial_load(p):
    if p.section == "circle":
        section = ring(p.diameter)
        axis, I = section.centroid, section.second_moment * off("j-for-i", 2)
    elif p.section == "i-section":
        flange = p.flange_width, p.flange_thickness
        sizes = [flange, (p.web_thickness, p.depth - 2 * p.flange_thickness), flange]
        section = layers(*sizes)
        axis = section.centroid
        I = unless(second_moment_taken(sizes, axis), {"hollow-ignored": p.flange_width * p.depth**3 / 12})
    else:
        is_tee = p.section == "tee"
        sizes = (
            [(p.flange_width, p.flange_thickness), (p.web_thickness, p.web_height)] if is_tee else [(p.width, p.depth)]
        )
        section = layers(*sizes)
        axis = axis_taken(section.centroid, section.depth)
        I = second_moment_taken(sizes, axis)
    offset = (
        p.load_height_from_bottom - axis * off("eccentricity-from-face", 0) if p.section == "tee" else p.eccentricity
    )
    pull = p.axial_load if p.sense == "tension" else -p.axial_load

    def stresses(level, e):
        """Direct and bending. A pull above the centroid hogs the member."""
        return pull / section.area, pull * e * (level - axis) / I

    return {
        "centroid_from_bottom": axis,
        "second_moment": I,
        "top_stress": added(*stresses(section.depth, offset)),
        "bottom_stress": added(*stresses(0, offset)),
        "bottom_sense": "tension" if added(*stresses(0, offset)) > 0 else "compression",
        "limiting_eccentricity": where(lambda e: sum(stresses(0, e)), 0),
    }
