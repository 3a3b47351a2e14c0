"""Q and I are integrated over each section's width, and the greatest stress is searched for over its whole depth."""

import pytest
from scipy.integrate import quad

from problem_bank.errors import InputError
from problem_bank.mechanics import Beam, Fixed, LineLoad, Pin, PointLoad, Roller
from support.beam_scripts import example
from support.oracles import oracle, where
from support.profiles import Profile, layers, ring


def flanged(width, thickness, web, depth):
    return layers((width, thickness), (web, depth - 2 * thickness), (width, thickness))


def common(section, force):
    peak, mean = section.shear_peak(force)[0], force / section.area
    return {
        "centroid_from_bottom": section.centroid,
        "second_moment": section.second_moment,
        "first_moment": section.first_moment(section.centroid),
        "mean_shear_stress": mean,
        "max_shear_stress": peak,
        "max_to_mean_ratio": peak / mean,
    }


@oracle("i-section-shear")
def test_i_section_shear(p):
    if p.flanges == "equal":
        section = flanged(p.flange_width, p.flange_thickness, p.web_thickness, p.overall_depth)
    else:
        bottom, top = (p.bottom_flange_width, p.bottom_flange_thickness), (p.top_flange_width, p.top_flange_thickness)
        section = layers(bottom, (p.web_thickness, p.web_height), top)
    _, low, high, depth = section.levels
    places = {
        "flange_shear_stress_at_junction": (low, -1),
        "web_shear_stress_at_junction": (low, 1),
        "web_shear_stress_at_bottom_junction": (low, 1),
        "web_shear_stress_at_top_junction": (high, -1),
    }
    if p.levels == "point":
        places = {"shear_stress_at_a": (depth - p.point_depth, 0)}
    stresses = {name: section.shear_stress(p.shear_force, *place) for name, place in places.items()}
    return common(section, p.shear_force) | stresses


@oracle("tee-section-shear")
def test_tee_section_shear(p):
    web = (p.web_thickness * (2 if p.section == "channel" else 1), p.web_height)
    upwards = 1 if p.wide_side == "top" else -1
    section = layers(*[web, (p.flange_width, p.flange_thickness)][::upwards])
    expected = common(section, p.shear_force)
    expected["web_shear_stress_at_junction"] = section.shear_stress(p.shear_force, section.levels[1], -upwards)
    if p.loading == "shear-and-moment":
        faces = [p.bending_moment * abs(y - section.centroid) / section.second_moment for y in (0, section.depth)]
        expected["max_bending_stress"], expected["flange_face_bending_stress"] = faces[::upwards]
    return expected


@oracle("simple-section-shear")
def test_simple_section_shear(p):
    section = {
        "tube": lambda: ring(p.outer_diameter, p.inner_diameter),
        "rectangle": lambda: layers((p.width, p.depth)),
        "circle": lambda: ring(p.diameter),
        "box": lambda: flanged(p.outer_width, p.wall_thickness, 2 * p.wall_thickness, p.outer_width),
    }[p.section]()
    return common(section, p.shear_force)


@oracle("triangular-section-shear")
def test_triangular_section_shear(p):
    section = Profile(lambda y: p.base_width * (1 - y / p.depth), [0, p.depth])
    return common(section, p.shear_force) | {
        "neutral_axis_shear_stress": section.shear_stress(p.shear_force, section.centroid),
        "max_shear_height_from_base": section.shear_peak(p.shear_force)[1],
    }


@oracle("section-size-for-mean-shear")
def test_section_size_for_mean_shear(p):
    def section(a):
        return flanged(p.width_ratio * a, a, 2 * a if p.section == "box" else a, p.depth_ratio * a)

    wall = where(lambda a: section(a).area, p.shear_force / p.mean_shear_stress)
    return common(section(wall), p.shear_force) | {"wall_thickness": wall}


@oracle("web-shear-share-and-flow")
def test_web_shear_share_and_flow(p):
    flange, web = (p.flange_width, p.flange_thickness), (p.web_thickness, p.web_height)
    section = layers(web, flange) if p.section == "tee" else layers(flange, web, flange)
    foot, joint = section.levels[-3:-1]
    return common(section, p.shear_force) | {
        "shear_flow_at_junction": section.shear_flow(p.shear_force, joint),
        "web_shear_share": quad(lambda y: section.shear_flow(1, y), foot, joint)[0],
    }


@oracle("bending-to-shear-stress-ratio")
def test_bending_to_shear_stress_ratio(p):
    web = p.web_thickness * (2 if p.section == "box" else 1)
    section = flanged(p.flange_width, p.flange_thickness, web, p.overall_depth)
    expected = common(section, 1)

    def beam(length):
        is_span = p.supports == "simple"
        load = LineLoad(0, length, 1, 1) if p.load == "uniform" else PointLoad(length / 2 if is_span else length, 1)
        return Beam(length, [Pin(0), Roller(length)] if is_span else [Fixed(0)], [load])

    def ratio(moment, force):
        return abs(moment * section.centroid / section.second_moment / (force * expected["max_shear_stress"]))

    def ratio_of_peaks(length):
        loaded = beam(length)
        return ratio(max(loaded.max_moment, -loaded.min_moment), loaded.max_abs_shear)

    expected["length"] = length = where(ratio_of_peaks, p.bending_to_shear_stress_ratio, 0.01, 100)
    if p.supports == "cantilever":
        expected["stress_ratio_at_half_length"] = ratio(beam(length).moment(length / 2), beam(length).shear(length / 2))
    return expected


@pytest.mark.parametrize(
    ("ref", "change"),
    [
        ("10.3", {"flange_thickness": "150 mm"}),
        ("10.2", {"bottom_flange_thickness": "400 mm"}),
        ("10.2", {"top_flange_thickness": "400 mm"}),
        ("ex-10.5", {"flange_thickness": "100 mm"}),
    ],
)
def test_a_neutral_axis_in_a_flange_is_refused_and_not_given_a_wrong_key(ref, change):
    with pytest.raises(InputError, match="neutral axis must lie in the web"):
        example(ref, change)
