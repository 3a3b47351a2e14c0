"""Sizes are found by searching for the one that just meets the limit, with J integrated over the section."""

import math

import numpy as np
from scipy.integrate import quad

from support.oracles import oracle, where


def polar_moment(diameter, bore=0.0):
    return quad(lambda r: r**2 * 2 * math.pi * r, bore / 2, diameter / 2)[0]


def surface_stress(torque, diameter, bore=0.0):
    return torque * diameter / 2 / polar_moment(diameter, bore)


def twist(torque, length, shear_modulus, diameter, bore=0.0):
    return torque * length / shear_modulus / polar_moment(diameter, bore)


@oracle("shaft-diameter-for-torque")
def test_shaft_diameter_for_torque(p):
    k = p.bore_ratio if p.section == "hollow" else 0
    if p.limit == "stress":
        return {"diameter": where(lambda d: surface_stress(p.torque, d, k * d), p.allowable_shear_stress)}
    diameter = where(lambda d: twist(p.torque, p.length, p.shear_modulus, d, k * d), p.allowable_twist)
    return {"diameter": diameter, "max_shear_stress": surface_stress(p.torque, diameter, k * diameter)}


@oracle("shaft-strength-and-stiffness-design")
def test_shaft_strength_and_stiffness_design(p):
    torque = p.power / (p.frequency if p.rotation == "frequency" else p.speed)

    def twist_at(d):
        length = p.length if p.twist_over == "length" else p.length_to_diameter_ratio * d
        return twist(torque, length, p.shear_modulus, d)

    diameter = where(
        lambda d: max(surface_stress(torque, d) / p.allowable_shear_stress, twist_at(d) / p.allowable_twist), 1
    )
    return {
        "torque": torque,
        "diameter_for_stress": where(lambda d: surface_stress(torque, d), p.allowable_shear_stress),
        "diameter_for_twist": where(twist_at, p.allowable_twist),
        "diameter": diameter,
        "governing_limit": "twist" if math.isclose(twist_at(diameter), p.allowable_twist) else "stress",
    }


def bore_of(p):
    return getattr(p, "inner_diameter", 0.0)


def area(diameter, bore=0.0):
    return quad(lambda r: 2 * math.pi * r, bore / 2, diameter / 2)[0]


def resultant_torque(stress_at, diameter, bore=0.0):
    """The moment of a stress that varies with the radius, summed over thin rings."""
    return quad(lambda r: stress_at(r) * r * 2 * math.pi * r, bore / 2, diameter / 2)[0]


def capacity(stress, diameter, bore=0.0):
    return resultant_torque(lambda r: stress * 2 * r / diameter, diameter, bore)


def stress_gradient(torque, diameter, bore=0.0):
    """The stress per unit of radius that is in equilibrium with the torque."""
    return torque / resultant_torque(lambda r: r, diameter, bore)


def torque_at_twist(angle, length, shear_modulus, diameter, bore=0.0):
    return resultant_torque(lambda r: shear_modulus * r * angle / length, diameter, bore)


@oracle("shaft-stress-and-twist")
def test_shaft_stress_and_twist(p):
    gradient = stress_gradient(p.torque, p.diameter, bore_of(p))

    def turn_at(x):
        return where(lambda angle: torque_at_twist(angle, x, p.shear_modulus, p.diameter, bore_of(p)), p.torque)

    expected = {"max_shear_stress": gradient * p.diameter / 2, "twist_angle": turn_at(p.length)}
    if p.interior_point == "asked":
        expected["twist_at_c"] = turn_at(p.position)
        expected["shear_strain_at_radius"] = gradient * p.radius_of_interest / p.shear_modulus
    return expected


@oracle("power-shaft-stress")
def test_power_shaft_stress(p):
    torque = p.power / p.speed
    gradient = stress_gradient(torque, p.diameter, bore_of(p))
    expected = {"torque": torque, "max_shear_stress": gradient * p.diameter / 2}
    if p.interior_point == "asked":
        expected["shear_stress_at_radius"] = gradient * p.radius_of_interest
    if p.twist == "asked":
        expected["twist_angle"] = gradient / p.shear_modulus * p.length
    return expected


@oracle("shaft-diameter-from-stress-and-twist")
def test_shaft_diameter_from_stress_and_twist(p):
    k = getattr(p, "bore_ratio", 0)

    def torque_for(d):
        return torque_at_twist(p.twist_angle, p.length, p.shear_modulus, d, k * d)

    diameter = where(lambda d: surface_stress(torque_for(d), d, k * d), p.max_shear_stress)
    return {"diameter": diameter, "torque": torque_for(diameter), "power": torque_for(diameter) * p.frequency}


@oracle("shaft-power-capacity")
def test_shaft_power_capacity(p):
    def usage(power, speed):
        return surface_stress(power / speed, p.diameter, bore_of(p)) / p.allowable_shear_stress

    expected = {"allowable_torque": capacity(p.allowable_shear_stress, p.diameter, bore_of(p))}
    if p.unknown == "power":
        return expected | {"power": where(lambda power: usage(power, p.speed), 1, high=1e9)}
    return expected | {"min_speed": where(lambda speed: usage(p.power, speed), 1, high=1e5)}


@oracle("shaft-allowable-torque")
def test_shaft_allowable_torque(p):
    section = p.diameter, bore_of(p)
    for_stress = capacity(p.allowable_shear_stress, *section)
    if p.limits == "stress":
        return {"polar_moment": polar_moment(*section), "allowable_torque": for_stress}
    for_twist = torque_at_twist(p.allowable_twist, p.length, p.shear_modulus, *section)
    twists_too_far = twist(for_stress, p.length, p.shear_modulus, *section) > p.allowable_twist
    return {
        "polar_moment": polar_moment(*section),
        "torque_limit_stress": for_stress,
        "torque_limit_twist": for_twist,
        "allowable_torque": for_twist if twists_too_far else for_stress,
        "governing_limit": "twist" if twists_too_far else "stress",
    }


@oracle("power-shaft-sizing")
def test_power_shaft_sizing(p):
    k, peak = getattr(p, "bore_ratio", 0), getattr(p, "peak_to_mean_torque_ratio", 1) * p.power / p.speed
    d = where(lambda d: capacity(p.allowable_shear_stress, d, k * d), peak)
    expected = {"torque" if p.duty == "steady" else "peak_torque": peak, "diameter": d, "inner_diameter": k * d}
    if p.stiffness_check == "twist":
        expected["twist_angle"] = where(lambda angle: torque_at_twist(angle, p.length, p.shear_modulus, d, k * d), peak)
    if p.stiffness_check == "length":
        expected["max_length"] = where(lambda x: twist(peak, x, p.shear_modulus, d, k * d), p.allowable_twist, high=100)
    return expected


@oracle("shaft-stress-at-radius")
def test_shaft_stress_at_radius(p):
    if p.loading == "gears":
        torque = abs(p.torque_at_a - p.torque_at_b)
    else:
        points, forces = [(-p.left_arm, 0, 0), (p.right_arm, 0, 0)], [(0, -p.force, 0), (0, p.force, 0)]
        torque = np.cross(points, forces).sum(axis=0)[2]
    gradient = stress_gradient(torque, p.diameter, bore_of(p))
    expected = {"torque": torque, "max_shear_stress": gradient * p.diameter / 2}
    if p.section == "solid":
        return expected | {"shear_stress_at_radius": gradient * p.radius_of_interest}
    return expected | {"inner_shear_stress": gradient * p.inner_diameter / 2}


@oracle("power-torque-speed")
def test_power_torque_speed(p):
    """By work: in each second the rope's tension moves through the length that the drum winds up."""
    drum = getattr(p, "drum_diameter", 1.0)

    def rope_speed(omega):
        return omega / math.tau * math.pi * drum

    def power_of(torque, omega):
        return torque / (drum / 2) * rope_speed(omega)

    if p.unknown == "speed":
        omega = where(lambda omega: power_of(p.torque, omega), p.power, high=1e5)
    else:
        omega = getattr(p, p.rotation)
    power = power_of(p.torque, omega) if p.unknown == "power" else p.power
    torque = where(lambda torque: power_of(torque, omega), power, high=1e6)
    return {"torque": torque, "power": power, p.rotation: omega, "rope_tension": power / rope_speed(omega)}


@oracle("torsional-stiffness")
def test_torsional_stiffness(p):
    section = p.diameter, bore_of(p)
    if p.unknown == "stiffness":
        modulus = p.shear_modulus
    else:
        modulus = where(lambda G: torque_at_twist(p.twist_angle, p.length, G, *section), p.torque, 1e8, 1e12)
    return {
        "polar_modulus": capacity(1, *section),
        "torsional_rigidity": torque_at_twist(1, 1, modulus, *section),
        "torsional_stiffness": torque_at_twist(1, p.length, modulus, *section),
        "shear_modulus": modulus,
    }


@oracle("hollow-versus-solid-shaft")
def test_hollow_versus_solid_shaft(p):
    def torque_with(bore):
        return capacity(p.allowable_shear_stress, p.diameter, bore)

    if p.unknown == "strength":
        bore = p.bore_ratio * p.diameter
    else:
        bore = where(torque_with, (1 - p.strength_lost) * torque_with(0), high=p.diameter)
    return {
        "solid_torque": torque_with(0),
        "hollow_torque": torque_with(bore),
        "torque_ratio": torque_with(bore) / torque_with(0),
        "inner_diameter": bore,
        "weight_ratio": area(p.diameter, bore) / area(p.diameter),
    }


@oracle("hollow-shaft-weight-saving")
def test_hollow_shaft_weight_saving(p):
    def response(*section):
        return surface_stress(1, *section) if p.match == "strength" else twist(1, 1, 1, *section)

    outer = where(lambda d: response(d, p.bore_ratio * d), response(p.solid_diameter))
    bore = p.bore_ratio * outer
    return {"outer_diameter": outer, "inner_diameter": bore, "weight_ratio": area(outer, bore) / area(p.solid_diameter)}


@oracle("equal-weight-shafts")
def test_equal_weight_shafts(p):
    bore = p.inner_diameter
    if p.compare == "power":
        solid, outer = p.solid_diameter, where(lambda d: area(d, bore), area(p.solid_diameter), low=bore)
        expected = {"outer_diameter": outer, "power_ratio": capacity(1, outer, bore) / capacity(1, solid)}
    else:
        solid, outer = where(area, area(p.outer_diameter, bore)), p.outer_diameter
        torque = capacity(p.hollow_max_shear_stress, outer, bore)
        expected = {"solid_diameter": solid, "solid_max_shear_stress": surface_stress(torque, solid)}
    return expected | {"solid_polar_moment": polar_moment(solid), "hollow_polar_moment": polar_moment(outer, bore)}
