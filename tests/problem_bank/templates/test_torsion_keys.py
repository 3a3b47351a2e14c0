"""Sizes are found by searching for the one that just meets the limit, with J integrated over the section."""

import math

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
