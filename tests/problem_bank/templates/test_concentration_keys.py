"""Factors are read from the table as it is printed, and the tables are held to solutions by other means."""

import math

import pytest
from scipy.interpolate import make_interp_spline

from problem_bank import quantity
from problem_bank.subjects import concentration
from support.oracles import makes, off, oracle, unless
from support.shoulders import CASES, concentration_factor
from support.twisting import speed_of


def printed(table):
    return [[float(cell) for cell in row[1:]] for row in (table.printed.headers, *table.printed.rows)]


def read(xs, ys, at):
    return float(make_interp_spline(*zip(*sorted(zip(xs, ys, strict=True)), strict=True), k=1)(at))


def fillets(section, loading, large, small):
    return printed(concentration.fillet_factors(section, loading, quantity(large, "m"), quantity(small, "m")))


def peak_and_allowed(p, factor, section, load):
    peak = load / section * unless(factor, {"concentration-left-out": 1})
    return peak, getattr(p, "allowable_stress", 0) * section / factor ** off("allowable-times-concentration", -1)


@oracle("plate-with-hole-or-fillet")
def test_plate_with_hole_or_fillet(p):
    load, found = getattr(p, "load", getattr(p, "moment", 0)), {}
    if p.notch != "fillet":
        factor = read(*printed(concentration.hole_factors()), p.hole_diameter / p.width)
        area = (p.width - p.hole_diameter * off("hole-not-deducted", 0)) * p.thickness
        found["hole"] = peak_and_allowed(p, factor, area, load)
    if p.notch != "hole":
        loading, depth = getattr(p, "loading", "tension"), unless(p.narrow_width, {"nominal-on-wide-part": p.width})
        ratio = p.fillet_radius / p.narrow_width * off("fillet-ratio-doubled", 2)
        section = p.thickness * (depth if loading == "tension" else depth**3 / 12 / (depth / 2))
        found["fillet"] = peak_and_allowed(
            p, read(*fillets("flat", loading, p.width, p.narrow_width), ratio), section, load
        )
    place = (max if makes("larger-load") else min)(found, key=lambda at: found[at][1])
    expected = {
        f"{at}_{name}": value for at in found for name, value in zip(("stress", "load"), found[at], strict=True)
    }
    return expected | {"allowable_load": found[place][1], "governing_limit": place}


@oracle("shouldered-shaft-concentration")
def test_shouldered_shaft_concentration(p):
    radius = unless(p.small_diameter, {"nominal-on-large-diameter": p.large_diameter}) / 2
    axes = 2 if (p.loading == "torsion") != makes("torsion-and-bending-moduli") else 1
    section = axes * math.pi * radius**4 / 4 / radius
    ratios, factors = fillets("round", p.loading, p.large_diameter, p.small_diameter)
    if p.find == "radius":
        factor = p.allowable_stress / (p.moment / section)
        return {"fillet_factor": factor, "fillet_radius": read(factors, ratios, factor) * p.small_diameter}
    factor = read(ratios, factors, p.fillet_radius / p.small_diameter * off("fillet-ratio-doubled", 2))
    peak, allowed = peak_and_allowed(p, factor, section, getattr(p, "moment", 0))
    power = (
        allowed * speed_of(p) * off("power-not-converted", 1000 if p.system == "si" else 550)
        if p.find == "power"
        else 0
    )
    return {"fillet_factor": factor, "peak_stress": peak, "allowable_moment": allowed, "power": power}


def test_the_factors_for_a_hole_agree_with_howlands_solution():
    ratios, factors = printed(concentration.hole_factors())
    on_whole_width = [factor / (1 - ratio) for ratio, factor in zip(ratios, factors, strict=True)]
    assert on_whole_width[:5] == pytest.approx([3.03, 3.14, 3.36, 3.74, 4.32], rel=0.01)


@pytest.mark.parametrize(("section", "loading"), CASES)
def test_the_finite_elements_find_no_concentration_without_a_shoulder(section, loading):
    assert concentration_factor(section, loading, 1.01, 20) == pytest.approx(1, rel=0.015)


# The charts rest on photoelastic tests, which understate the peak at the sharpest fillets.
@pytest.mark.parametrize("step", [1.2, 2])
@pytest.mark.parametrize(("section", "loading"), CASES)
def test_the_factors_for_fillets_agree_with_finite_elements(section, loading, step):
    ratios, factors = fillets(section, loading, step, 1)
    assert factors == sorted(factors, reverse=True)
    for ratio, factor in zip(ratios, factors, strict=True):
        allowed = 0.015 if loading == "torsion" else 0.1 if ratio < 0.1 else 0.05
        assert factor == pytest.approx(concentration_factor(section, loading, step, ratio), rel=allowed), ratio
