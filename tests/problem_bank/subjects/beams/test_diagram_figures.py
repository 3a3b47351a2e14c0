import pytest

from problem_bank import mechanics
from problem_bank.quantities.numbers import printed_quantity
from problem_bank.quantities.units import unit
from problem_bank.subjects.beams.figures.beam import SPAN, free_body_figure
from problem_bank.subjects.beams.figures.diagrams import (
    beam_diagrams,
    beam_sketch_grids,
    moment_diagram,
    ordinate_diagram,
    shear_diagram,
    stepped_curve,
)
from problem_bank.subjects.beams.model import LEFT_END, LoadedBeam, Pin, PointLoad, Roller
from tests.problem_bank.subjects.beams.beam_samples import boxes, kilonewtons, metres, random_beam, strays

KN, KN_M, M = unit("kN"), unit("kN*m"), unit("m")
PROBLEM_425 = LoadedBeam(
    metres(7),
    [Pin(LEFT_END), Roller(metres(6))],
    [PointLoad(metres(2), kilonewtons(60)), PointLoad(metres(7), kilonewtons(30))],
)


def values(figure):
    return sorted(text for text in figure.texts() if "\n" not in text)


def outline(figure):
    (shading,) = [mark for mark in figure._marks if mark.fill == "light"]
    return shading.traces[0].points[1:-2]


@pytest.mark.parametrize("seed", range(200))
def test_the_diagrams_of_a_random_beam_are_clear_and_show_both_sides_of_every_station(seed):
    beam = random_beam(seed)
    solved, length_unit, force_unit = beam.solved(), beam.length.unit, beam.loads[0].force.unit
    moment_unit = unit(f"{force_unit.text}*{length_unit.text}")
    assert beam_diagrams(beam, force_unit, moment_unit).faults() == []
    for draw, read, shown_in in (
        (shear_diagram, solved.shear, force_unit),
        (moment_diagram, solved.moment, moment_unit),
    ):
        figure = draw(solved, shown_in, length_unit)
        assert strays(figure) == []
        for value in (read(x, side) for x in solved.stations for side in ("left", "right")):
            text = printed_quantity(value, shown_in).removesuffix(f" {shown_in.printed}")
            assert not value or any(box.centre[1] * value > 0 for box in boxes(figure, text))


def test_problem_425_has_its_published_values():
    solved = PROBLEM_425.solved()
    shear, moment = shear_diagram(solved, KN, M), moment_diagram(solved, KN_M, M)
    assert values(shear) == ["30", "35", "−25"]
    assert values(moment) == ["$x$ = 4.8 m", "70", "−30"]
    assert shear.description == (
        "Shear force diagram, with x from the left end: at x = 0 m, 35 kN; at x = 2 m, a jump from 35 kN to −25 kN; "
        "at x = 6 m, a jump from −25 kN to 30 kN; at x = 7 m, 30 kN."
    )
    top = max(y for _, y in outline(moment))
    corners = [(round(7 * x / SPAN, 6), round(70 * y / top, 6)) for x, y in outline(moment)]
    assert list(dict.fromkeys(corners)) == [(0, 0), (2, 70), (6, -30), (7, 0)]


def test_the_peak_of_problem_6_7_is_marked_with_its_position():
    beam = mechanics.Beam(6, [mechanics.Pin(0), mechanics.Roller(6)], [mechanics.LineLoad(0, 6, 4e3, 1.6e3)])
    figure = moment_diagram(beam, KN_M, M)
    assert values(figure) == ["$x$ = 2.789 m", "12.66"]
    assert boxes(figure, "12.66")[0].centre[0] == pytest.approx(SPAN * 2.7889 / 6, abs=0.01)
    assert values(shear_diagram(beam, KN, M)) == ["$x$ = 2.789 m", "9.6", "−7.2"]


def test_a_uniform_load_gives_a_parabola_in_the_units_asked_for():
    foot, kip = 0.3048, 4448.2216152605
    supports = [mechanics.Pin(0), mechanics.Roller(20 * foot)]
    beam = mechanics.Beam(20 * foot, supports, [mechanics.LineLoad(0, 20 * foot, 2 * kip / foot)])
    figure = moment_diagram(beam, unit("kip*ft"), unit("ft"))
    assert sorted(figure.texts()) == ["$M$\n(kip·ft)", "$x$ = 10 ft", "100"]
    ratios = [y / (x * (SPAN - x)) for x, y in outline(figure)[1:-1]]
    assert len(ratios) > 20
    assert ratios == pytest.approx([abs(ratios[0])] * len(ratios))


def test_each_side_of_a_jump_is_labelled_on_its_own_side():
    loads = [mechanics.PointLoad(5, 8e3), mechanics.Couple(5, -4e3)]
    figure = moment_diagram(mechanics.Beam(8, [mechanics.Pin(0), mechanics.Roller(8)], loads), KN_M, M)
    assert boxes(figure, "17.5")[0].centre[0] <= SPAN * 5 / 8 < boxes(figure, "13.5")[0].left


def test_a_torque_diagram_has_one_label_on_each_step():
    figure = ordinate_diagram(
        stepped_curve([0, 1, 2, 4], [500, 0, -1250.55]), "Torque", "$T$", unit("N*m"), M, span=200
    )
    assert figure.faults() == []
    assert [boxes(figure, text)[0].centre[0] for text in ("500", "0", "−1251")] == pytest.approx([25, 75, 150])


def test_a_diagram_of_nothing_is_a_level_zero():
    assert values(ordinate_diagram(stepped_curve([0, 1], [0]), "Axial force", "$N$", KN, M)) == ["0"]


def test_the_diagrams_line_up_under_the_figure_on_top():
    figure = beam_diagrams(PROBLEM_425, KN, KN_M, top=free_body_figure(PROBLEM_425))
    load, reaction, shear, peak = (boxes(figure, text)[0].centre for text in ("60 kN", "$R_C$", "35", "70"))
    assert load[0] == pytest.approx(peak[0])
    assert load[1] > reaction[1] > shear[1] > peak[1]


def test_blank_grids_mark_the_stations_and_give_no_value_away():
    figure = beam_sketch_grids(PROBLEM_425, KN, KN_M)
    assert figure.faults() == []
    assert figure.texts()[-2:] == ["$V$\n(kN)", "$M$\n(kN·m)"]
    assert "35" not in figure.description
    guides = [7 * mark.box.left / SPAN for mark in figure._marks if mark.dash == "dashed"]
    assert guides == pytest.approx([0, 2, 6, 7] * 2)
