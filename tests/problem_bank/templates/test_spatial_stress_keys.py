"""Moments are cross products, sections are integrated, and Hooke's law is solved as a system of equations."""

import math
from functools import cache

import numpy as np
import pytest
from scipy.integrate import dblquad

from problem_bank.catalogue import Catalogue
from problem_bank.kit.settings import problem_from
from problem_bank.mechanics import Beam, Pin, PointLoad, Roller
from support.failure import principal, principal_angle, severity
from support.oracles import is_right, makes, off, oracle, unless, where
from support.profiles import layers, ring, second_moment_taken
from support.twisting import as_diameter, bore_of, capacity, feet, surface_stress


@cache
def round_section(diameter, bore):
    """Its area, its second moment, and Q/t at its neutral axis."""
    section = ring(diameter, bore)
    return section.area, section.second_moment, section.first_moment(diameter / 2) / section.width(diameter / 2)


@oracle("bent-pipe-stress-element")
def test_bent_pipe_stress_element(p):
    force = np.array([getattr(p, f"force_{axis}", 0) for axis in "xyz"])
    moment = np.cross([p.length, -getattr(p, "drop", 0), p.arm], force)
    if makes("torque-and-bending-arms-exchanged"):
        moment[::2] = np.cross([p.arm, -getattr(p, "drop", 0), p.length], force)[::2]
    found = dict(zip(("torque", "moment_y", "moment_z"), moment, strict=True))
    area, _, per_width = round_section(p.diameter, bore_of(p))
    I = round_section(p.diameter, unless(bore_of(p), {"hollow-ignored": 0}))[1]
    transverse = per_width / (I * off("j-for-i", 2))
    for name, outwards in (("h", np.array([0, 1, 0])), ("k", np.array([0, 0, 1]))):
        around, turning = np.cross([1, 0, 0], outwards), np.cross(moment, outwards * p.diameter / 2)
        sigma = force[0] / area + turning[0] / (I * off("j-for-i", 2))
        tau = turning @ around / (2 * I) + force @ around * transverse * off("shear-stresses-wrongly-combined", -1)
        found |= {f"normal_stress_{name}": sigma, f"shear_stress_{name}": abs(tau)}
        if name == p.point:
            major, minor = principal(sigma, 0, tau)
            found |= {"major_principal_stress": major, "minor_principal_stress": minor}
            found["absolute_max_shear_stress"] = severity("tresca", 0, major, minor) / 2
            found["max_in_plane_shear_stress"] = math.hypot(sigma / 2 * off("difference-not-halved", 2), tau)
    return found


def rectangles(b, d, wall=0):
    """Its profile along x and along z, and the second moments that a student takes for them."""
    profiles = [
        layers((across, wall), (2 * wall, along - 2 * wall), (across, wall)) if wall else layers((across, along))
        for along, across in ((b, d), (d, b))
    ]
    return *profiles, [each.second_moment for each in profiles][:: off("bending-axes-exchanged", -1)]


def shear_along_wall(x, d, wall, growth):
    """τ_xy in the +z wall, by ∂τ_xy/∂x + ∂σ_y/∂y = 0 from its middle. Up the post, σ_y rises by `growth` times z."""
    return -dblquad(lambda z, _: growth * z, 0, x, d / 2 - wall, d / 2)[0] / wall


def test_a_force_across_a_box_shears_the_wall_that_faces_it():
    """By a finite-element solution of the section, which also gives the sense of the two shear flows."""
    from sectionproperties.analysis import Section
    from sectionproperties.pre.library import rectangular_hollow_section

    sizes = {"width": "160 mm", "depth": "80 mm", "wall_thickness": "4 mm", "point_offset": "35 mm"}
    loads = {"force_x": "20 kN", "force_z": "8 kN", "axial_load": "50 kN", "height": "200 mm"}
    problem = problem_from(Catalogue().template("rectangular-post-combined-loads"), sizes | loads)
    box = rectangular_hollow_section(80, 160, 4, 0, 1).shift_section(-80, -40).create_mesh(20)
    section = Section(box)
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    [(_, along, _)] = section.get_stress_at_points([(35, 38)], vx=20e3, vy=8e3)
    assert problem.parts["shear_stress_h"].step.value / 1e6 == pytest.approx(abs(along), rel=0.03)


@oracle("rectangular-post-combined-loads", count=32)
def test_rectangular_post_combined_loads(p):
    b, d, x, Fz = p.width, p.depth, getattr(p, "point_offset", 0), getattr(p, "force_z", 0)
    along_x, along_z, (Iz, Ix) = rectangles(b, d, getattr(p, "wall_thickness", 0))
    moment = np.cross([getattr(p, "eccentricity", 0), p.height, 0], [p.force_x, -p.axial_load, Fz * 0])
    moment += np.cross([0, getattr(p, "force_z_height", 0), 0], [0, 0, Fz])
    direct, found = -p.axial_load / along_x.area * off("direct-stress-omitted", 0), {}
    for name, point in (("h", (x, 0, d / 2)), ("k", (b / 2, 0, 0)), ("c", (b / 2, 0, d / 2))):
        found[f"normal_stress_{name}"] = direct + np.cross(moment / [Ix, 1, Iz], point)[1]
    for name, V, profile, I, level in (("h", p.force_x, along_x, Iz, b / 2 + x), ("k", Fz, along_z, Ix, d / 2)):
        tau = profile.shear_stress(V, level) * profile.second_moment / I
        if name == "h" and p.section == "box" and not makes("flow-along-wall-omitted"):
            tau = abs(tau + shear_along_wall(x, d, p.wall_thickness, Fz / Ix))
        found[f"shear_stress_{name}"] = unless(tau, {"mean-shear-at-a-point": V / profile.area})
    sigma, tau = found["normal_stress_h"], found["shear_stress_h"]
    major, minor = principal(sigma, 0, tau)
    found["mean_normal_stress"] = sigma / 2
    radius = math.hypot(sigma / 2 * off("difference-not-halved", 2), tau)
    return found | {
        "major_principal_stress": major,
        "minor_principal_stress": minor,
        "max_in_plane_shear_stress": radius,
    }


def compliance(p, nu):
    return ((1 + nu) * np.eye(3) - nu) / p.youngs_modulus


@oracle("triaxial-hookes-law-block")
def test_triaxial_hookes_law_block(p):
    lengths, nu = np.array([p.length_x, p.length_y, p.length_z]), p.poisson_ratio
    if p.loading == "strains":
        strains = np.array([p.strain_x, p.strain_y, p.strain_z])
        stiffness = np.linalg.inv(compliance(p, nu * off("poisson-term-ignored", 0)))
        stresses = unless(stiffness, {"poisson-term-sign": 2 * np.diag(np.diag(stiffness)) - stiffness}) @ strains
    else:
        heat = getattr(p, "expansion", 0) * getattr(p, "temperature_change", 0)
        held, exact = np.array([axis in p.held for axis in "xyz"]), compliance(p, nu)
        forces = np.array([getattr(p, f"force_{axis}", 0) for axis in "xyz"])
        stresses = [getattr(p, f"stress_{axis}", 0) for axis in "xyz"] + forces * lengths / lengths.prod()
        reactions = np.linalg.solve(exact[held][:, held], -(exact @ stresses + heat)[held])
        stresses[held] = reactions * off("no-strain-as-no-stress", 0)
        taken = compliance(p, nu * off("poisson-term-ignored", 0) * off("poisson-term-sign", -1))
        strains = (taken @ stresses + heat) * ~held
    found = {f"stress_{axis}": stress for axis, stress in zip("xyz", stresses, strict=True)}
    found |= {f"change_{axis}": change for axis, change in zip("xyz", strains * lengths, strict=True)}
    return found | {"volume_change": strains.sum() * lengths.prod()}


@oracle("triaxial-mohr-circles")
def test_triaxial_mohr_circles(p):
    x, y, z, tau = p.normal_stress_x, p.normal_stress_y, p.normal_stress_z, p.shear_stress
    a, b = principal(x, y, tau)
    ranked = np.linalg.eigvalsh([[x, tau, 0], [tau, y, 0], [0, 0, z]] if is_right() else np.diag([a, b, z]))[::-1]
    ranked = unless(ranked, {"principal-stresses-not-reordered": (a, b, z)})
    found = {f"{name}_principal_stress": each for name, each in zip(("major", "middle", "minor"), ranked, strict=True)}
    return found | {
        "absolute_max_shear_stress": unless(ranked[0] - ranked[2], {"in-plane-shear-for-absolute": a - b}) / 2
    }


def turned(xx, yy, xy, angle):
    rotation = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    return rotation @ [[xx, xy], [xy, yy]] @ rotation.T


@oracle("strain-on-rotated-axes")
def test_strain_on_rotated_axes(p):
    width, height = getattr(p, "width", 0), getattr(p, "height", 0)
    angle = (
        getattr(p, "angle", math.atan2(height, width))
        * off("angle-not-doubled", 1 / 2)
        * off("angle-sense-reversed", -1)
    )
    strain = turned(p.strain_x, p.strain_y, p.shear_strain / 2 * off("shear-strain-not-halved", 2), angle)
    found = {"strain_along": strain[0, 0], "strain_across": strain[1, 1], "turned_shear_strain": 2 * strain[0, 1]}
    return found | {"diagonal_change": strain[0, 0] * math.hypot(width, height)}


@oracle("load-from-strain-gauge")
def test_load_from_strain_gauge(p):
    E, nu, axial = p.youngs_modulus, p.poisson_ratio, getattr(p, "axial_strain", 0)
    G, seen = unless(E / (2 + 2 * nu), {"youngs-modulus-in-shear": E}), axial * off("axial-strain-left-in-reading", 0)

    def reading(tau):
        normal = turned(seen, -nu * seen * off("poisson-term-ignored", 0), 0, p.gauge_angle)[0, 0]
        return normal + unless(turned(0, 0, tau / G / 2, p.gauge_angle)[0, 0], {"gauge-read-as-shear": tau / G})

    tau, area = where(reading, p.inclined_strain, 1, 1e10), ring(p.diameter, bore_of(p)).area
    return {"axial_load": E * axial * area, "shear_stress": tau, "torque": capacity(tau, p.diameter, bore_of(p))}


@oracle("brittle-mohr-criterion")
def test_brittle_mohr_criterion(p):
    a, b = principal(p.normal_stress_x, p.normal_stress_y, p.shear_stress)
    ut, uc = p.tensile_strength, p.compressive_strength
    knee = -ut if p.criterion == "modified-mohr" else 0
    # The sloping side is the line through its two corners, in the form u σ1 + v σ2 = 1.
    u, v = np.linalg.solve([[ut, knee], [0, -uc]], [1, 1])
    n = 1 / max(a / ut, u * a + v * b, -b / uc)
    if n < ut / a * (1 - 1e-9):
        n = unless(
            n, {"tensile-strength-for-both": 1 / (u * a - b / ut), "compression-sign-doubled": 1 / (u * a - v * b)}
        )
    return {"major_principal_stress": a, "minor_principal_stress": b, "factor_of_safety": n}


@oracle("biaxial-eccentric-load-and-kern")
def test_biaxial_eccentric_load_and_kern(p):
    b, d, e = p.width, p.depth, np.array([p.eccentricity_x, p.eccentricity_z])
    along_x, along_z, taken = rectangles(b, d)
    corners = np.array([(b, d), (b, -d), (-b, -d), (-b, d)]) / 2
    bending = corners @ (e * [1, off("one-eccentric-moment-dropped", 0)] / taken)
    stresses = -p.axial_load * (off("direct-stress-omitted", 0) / along_x.area + bending)
    slopes = e / [along_x.second_moment, along_z.second_moment]
    tension = unless(max(-corners @ slopes), {"middle-third-for-each-axis": np.max(corners * slopes)})
    found = {f"stress_{corner}": stress for corner, stress in zip("abcd", stresses, strict=True)}
    return found | {"kern_distance": np.hypot(*e) / (along_x.area * tension)}


@oracle("beam-point-principal-stresses")
def test_beam_point_principal_stresses(p):
    sizes, h = [(p.width, p.depth)], p.depth
    if p.section == "i":
        sizes = [flange := (p.width, p.flange_thickness), (p.web_thickness, h - 2 * p.flange_thickness), flange]
    section, I, level = layers(*sizes), second_moment_taken(sizes, h / 2), h - p.point_depth
    bending = p.load * p.distance * (unless(level, {"extreme-fibre-for-point": h}) - h / 2) / I
    sigma = getattr(p, "axial_load", 0) / section.area + bending
    tau = p.load * section.first_moment(unless(level, {"point-q-at-neutral-axis": h / 2})) / (I * section.width(level))
    major, minor = principal(sigma, 0, tau)
    found = {
        "normal_stress": sigma,
        "shear_stress": tau,
        "major_principal_stress": major,
        "minor_principal_stress": minor,
    }
    found["absolute_max_shear_stress"] = severity("tresca", 0, major, minor) / 2
    return found | {"principal_angle": principal_angle(sigma, 0, -tau)}


@oracle("two-plane-pulley-shaft", count=8)
def test_two_plane_pulley_shaft(p):
    xs, tensions = np.cumsum([p.length_ab, p.length_bc, p.length_cd]), np.array([p.force, getattr(p, "slack_force", 0)])
    T = tensions @ [1, unless(-1, {"belt-tensions-summed-for-torque": 1})] * p.diameter_b / 2
    at_c = tensions * p.diameter_b / p.diameter_c
    planes = [
        Beam(xs[2], [Pin(0), Roller(xs[2])], [PointLoad(x, sum(each))])
        for x, each in zip(xs, (tensions, at_c), strict=False)
    ]
    places = [*np.linspace(0, xs[2], 20)[1:-1], *xs[:2]]
    M = max(
        np.linalg.norm([plane.moment(x) for plane in planes], unless(2, {"plane-moments-added": 1})) for x in places
    )
    equivalent = severity("tresca", 0, 2 * M * off("bending-omitted", 0), xy=T * off("torque-omitted", 0)) / 2
    load = unless(equivalent, {"moment-and-torque-added": M + T}) / feet(p, "equivalent_torque")
    d = where(lambda d: surface_stress(load, d), p.allowable_shear_stress)
    return {"torque": T, "bending_moment": M, "diameter": as_diameter(d)}
