"""Each row of the tables agrees with the outline that its own dimensions give."""

import numpy as np
import pytest
from sectionproperties.analysis import Section
from sectionproperties.pre.library import i_section, tapered_flange_channel

from problem_bank.errors import InputError
from problem_bank.subjects.sections import rolled_shape, rolled_shapes, shape_table

# The slope of the inner faces of the flanges.
TAPERS = {"W": 0, "W-metric": 0, "IPE": 0, "HEA": 0, "HEB": 0, "S": 1 / 6, "C": 1 / 6, "UPN": 0.08}
STEEL = 77e3


def by_strips(shape):
    """Upright strips across the width: the area, both second moments, and the furthest fibre from the y axis."""
    d, b, t_w, t_f = (
        size.value for size in (shape.depth, shape.flange_width, shape.web_thickness, shape.flange_thickness)
    )
    is_channel = shape.family in ("C", "UPN")
    reach, web, sides = (b, t_w, 1) if is_channel else (b / 2, t_w / 2, 2)
    edges = np.concatenate([np.linspace(0, web, 20), np.linspace(web, reach, 200)[1:]])
    x, dx = (edges[1:] + edges[:-1]) / 2, sides * np.diff(edges)
    middle = b / 2 if shape.family == "UPN" else (web + reach) / 2
    gap = np.where(x < web, 0, d - 2 * (t_f + TAPERS[shape.family] * (middle - x)))
    areas = (d - gap) * dx
    centroid = areas @ x / areas.sum() if is_channel else 0
    return areas.sum(), (d**3 - gap**3) @ dx / 12, areas @ (x - centroid) ** 2, centroid, reach - centroid


@pytest.mark.parametrize("family", TAPERS)
def test_every_row_agrees_with_its_own_dimensions(family):
    for shape in rolled_shapes(family):
        area, strong, weak, centroid, reach = by_strips(shape)
        A, I_x, I_y = shape.area.value, shape.I_x.value, shape.I_y.value
        # The fillets, which the outline lacks, add a little.
        assert 0.99 < A / area < 1.08 and 0.99 < I_x / strong < 1.08, shape.name
        assert (I_y, shape.centroid.value) == pytest.approx((weak, centroid), rel=0.04), shape.name
        found = [each.value for each in (shape.S_x, shape.S_y, shape.r_x, shape.r_y, shape.weight)]
        derived = [2 * I_x / shape.depth.value, I_y / reach, (I_x / A) ** 0.5, (I_y / A) ** 0.5, STEEL * A]
        assert found == pytest.approx(derived, rel=0.02), shape.name


# The root radii of EN 10365, in millimetres and in the order of the rows. That of a channel is its flange's thickness.
H_RADII = (12, 12, 12, 15, 15, 18, 18, 21, 24, 24, 27)
RADII = {"IPE": (7, 7, 7, 9, 9, 12, 12, 15, 15, 15, 18, 18, 21, 21, 21, 24, 24), "HEA": H_RADII, "HEB": H_RADII}


@pytest.mark.parametrize("family", [*RADII, "UPN"])
def test_a_european_row_is_that_of_its_outline_with_the_fillets(family):
    for index, shape in enumerate(rolled_shapes(family)):
        d, b, t_w, t_f = (
            x.number for x in (shape.depth, shape.flange_width, shape.web_thickness, shape.flange_thickness)
        )
        if family == "UPN":
            # Its flange is measured halfway across the whole width, and the library's halfway along the outstand.
            taper = TAPERS[family]
            outline = tapered_flange_channel(d, b, t_f - taper * t_w / 2, t_w, t_f, t_f / 2, np.degrees(taper), 12)
        else:
            outline = i_section(d, b, t_f, t_w, RADII[family][index], 12)
        section = Section(outline.create_mesh(0, coarse=True))
        section.calculate_geometric_properties()
        area, moduli = section.get_area(), section.get_z()
        meshed = [area, *section.get_ic()[:2], min(moduli[:2]), min(moduli[2:]), *section.get_rc(), area * STEEL / 1e6]
        listed = [shape.area, shape.I_x, shape.I_y, shape.S_x, shape.S_y, shape.r_x, shape.r_y, shape.weight]
        assert [each.number for each in listed] == pytest.approx(meshed, rel=0.006), shape.name
        assert shape.centroid.number == pytest.approx(section.get_c()[0] * (family == "UPN"), rel=0.006), shape.name


def test_a_metric_name_gives_the_mass():
    for shape in rolled_shapes("W-metric"):
        assert float(shape.name.partition("×")[2]) * 9.81 == pytest.approx(shape.weight.value, rel=0.025)


def test_a_name_may_be_typed_plainly():
    assert [rolled_shape(name).name for name in ("w8x31", "W 8 × 31", "ipe200")] == ["W8×31", "W8×31", "IPE 200"]
    with pytest.raises(InputError):
        rolled_shape("W8x32")


def test_a_table_prints_the_values_that_solutions_use():
    table = shape_table(rolled_shapes("IPE 200"), "area", "I_x")
    assert (table.headers, table.rows) == (
        ("Shape", "Area $A$ (mm²)", "$I_x$ (10⁶ mm⁴)"),
        (("IPE 200", "2850", "19.43"),),
    )
    assert rolled_shape("IPE 200").I_x.value == pytest.approx(19.43e-6)
