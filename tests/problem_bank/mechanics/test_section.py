import doctest
import math
import random

import pytest
from sectionproperties.analysis import Section as MeshedSection
from sectionproperties.pre import CompoundGeometry
from sectionproperties.pre.library import rectangular_section

from problem_bank.errors import InputError
from problem_bank.mechanics import Rectangle, Section
from problem_bank.mechanics import section as section_module

BOX = Section([Rectangle(100, 10, 0), Rectangle(8, 80, 10), Rectangle(8, 80, 10), Rectangle(60, 10, 90)])


def random_rectangles(seed):
    draw = random.Random(seed)
    return [Rectangle(draw.randint(5, 200), draw.randint(30, 150), draw.randint(-20, 60)) for _ in range(1 + seed % 4)]


def meshed(rectangles):
    """Laid out side by side, which changes nothing about a horizontal axis."""
    geometry = CompoundGeometry(
        [
            rectangular_section(d=part.height, b=part.width).shift_section(300 * index, part.bottom)
            for index, part in enumerate(rectangles)
        ]
    )
    section = MeshedSection(geometry.create_mesh(0, coarse=True))
    section.calculate_geometric_properties()
    return section


@pytest.mark.parametrize("seed", range(12))
def test_a_random_section_agrees_with_sectionproperties(seed):
    rectangles = random_rectangles(seed)
    ours, oracle = Section(rectangles), meshed(rectangles)
    assert ours.area == pytest.approx(oracle.get_area())
    assert ours.centroid == pytest.approx(oracle.get_c()[1])
    assert ours.second_moment == pytest.approx(oracle.get_ic()[0])
    assert ours.height == pytest.approx(sum(oracle.get_ic()[0] / modulus for modulus in oracle.get_z()[:2]))

    for share in (0.2, 0.8):
        level = ours.bottom + share * ours.height
        cuts = [(part, max(part.bottom, level)) for part in rectangles if part.top > level]
        above = meshed([Rectangle(part.width, part.top - cut, cut) for part, cut in cuts])
        assert ours.first_moment(level) == pytest.approx(above.get_area() * (above.get_c()[1] - oracle.get_c()[1]))


def test_the_unequal_i_section_of_example_10_2():
    section = Section([Rectangle(200, 50, 0), Rectangle(40, 150, 50), Rectangle(125, 50, 200)])
    stresses = [
        140e3 * section.first_moment(level) / (section.second_moment * section.width_at(level))
        for level in (0, 50, section.centroid, 200, 250)
    ]
    assert stresses == pytest.approx([0, 17.0366, 18.4221, 14.9646, 0], rel=1e-5)


@pytest.mark.parametrize(
    ("level", "side", "width"),
    [(0, None, 100), (10, None, 16), (10, "below", 100), (50, None, 16), (90, "above", 60), (100, "above", 0)],
)
def test_widths_of_a_box(level, side, width):
    assert BOX.width_at(level, side) == width


def test_a_junction_is_found_despite_round_off():
    section = Section([Rectangle(1, 0.2, 0.1), Rectangle(5, 0.1, 0.3)])
    for level in (0.3, 0.1 + 0.2):
        assert [section.width_at(level, side) for side in ("below", None, "above")] == [1, 1, 5]


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Section([]), "at least one"),
        (lambda: Rectangle(-1, 2, 0), "width .* greater than zero"),
        (lambda: Rectangle(1, 0, 0), "height .* greater than zero"),
        (lambda: Rectangle(1, 2, math.nan), "finite"),
        (lambda: BOX.first_moment(101), "outside the section"),
        (lambda: BOX.width_at(math.nan), "outside the section"),
        (lambda: BOX.width_at(5, "left"), "'above' or 'below'"),
    ],
)
def test_bad_input_is_refused_with_its_reason(build, message):
    with pytest.raises(ValueError, match=message) as refusal:
        build()
    assert isinstance(refusal.value, InputError)


def test_the_documented_example_runs():
    outcome = doctest.testmod(section_module)
    assert outcome.attempted and not outcome.failed
