import pytest

from problem_bank.errors import InputError
from problem_bank.quantities.terms import Symbol
from problem_bank.subjects.beams.model import LEFT_END, Couple, Fixed, LineLoad, LoadedBeam, Pin, PointLoad, Roller
from tests.problem_bank.subjects.beams.beam_samples import kilonewtons, metres


def test_stations_are_lettered_from_the_left_whatever_the_order_given():
    loads = [PointLoad(metres(7), kilonewtons(30)), LineLoad.uniform(metres(1), metres(2), kilonewtons(3, "/m"))]
    beam = LoadedBeam(metres(7), [Roller(metres(6)), Pin(LEFT_END)], loads, [metres(4)], [metres(3)])
    assert {letter: position.value for letter, position in beam.stations} == {
        "A": 0,
        "B": 1,
        "C": 2,
        "D": 3,
        "E": 4,
        "F": 6,
        "G": 7,
    }


def test_positions_that_differ_by_round_off_or_unit_are_one_station():
    loads = [PointLoad(metres(0.1) + metres(0.2), kilonewtons(1)), PointLoad(Symbol("b", 300, "mm"), kilonewtons(1))]
    beam = LoadedBeam(metres(1), [Fixed(LEFT_END)], loads)
    assert [station.letter for station in beam.stations] == ["A", "B", "C"]
    assert beam.letter_at(metres(0.3)) == "B"


def test_it_solves_as_problem_428():
    loads = [Couple(metres(1), kilonewtons(-25, "*m")), LineLoad.uniform(metres(2), metres(7), kilonewtons(10, "/m"))]
    beam = LoadedBeam(metres(7), [Pin(LEFT_END), Roller(metres(5))], loads)
    assert beam.solved().reactions == pytest.approx([10e3, 40e3])


@pytest.mark.parametrize(("shape", "moment"), [(LineLoad.rising, -12e3), (LineLoad.falling, -6e3)])
def test_a_triangle_acts_a_third_of_the_way_from_its_peak(shape, moment):
    beam = LoadedBeam(metres(3), [Fixed(LEFT_END)], [shape(LEFT_END, metres(3), kilonewtons(4, "/m"))])
    assert beam.solved().wall_moment == pytest.approx(moment)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: LoadedBeam(metres(3), [Fixed(metres(4))]).stations, "off the beam"),
        (lambda: LoadedBeam(metres(3), []).letter_at(metres(1)), "no station at 1"),
        (lambda: LoadedBeam(metres(3), [Fixed(LEFT_END)], hinges=[metres(1)]).solved(), "hinge"),
        (lambda: LoadedBeam(metres(30), [], sections=[metres(x) for x in range(26)]).stations, "27 stations"),
        (lambda: LineLoad(LEFT_END, metres(1), kilonewtons(1, "/m"), kilonewtons(2, "/m"), "$w$"), "each end"),
    ],
)
def test_what_cannot_be_described_is_refused(action, message):
    with pytest.raises(InputError, match=message):
        action()
