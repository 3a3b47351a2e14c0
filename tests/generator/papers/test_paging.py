from itertools import groupby

import pytest

from generator.papers.document import POINTS_PER_MILLIMETRE, PageBreak, Space, Together
from generator.papers.paging import Asked, Ruler, evenly_paged, paged
from problem_bank.drawing.geometry import Bounds
from problem_bank.drawing.picture import Picture

# Its text is 243 mm high.
A4 = Ruler("a4", 1)


def picture(millimetres):
    return Picture(Bounds(0, 0, 100, millimetres * POINTS_PER_MILLIMETRE), (), (), "")


def pages_of(blocks):
    return [list(page) for is_break, page in groupby(blocks, PageBreak().__eq__) if is_break is not True]


@pytest.mark.parametrize(
    ("problems", "pages"),
    [
        ([(40, 50), (40, 50), (40, 50)], ["? 1 ? 2", "? 3"]),
        ([(120, 50), (40, 50)], ["? 1", "? 2"]),
        ([(210, 50), (40, 50)], ["? 1", "? 2"]),
        ([(235, 50), (40, 50)], ["? 1", "1", "? 2"]),
        ([(100, 400)], ["? 1", "1"]),
    ],
)
def test_problems_share_a_page_only_with_their_working_and_overflow_gets_a_whole_one(problems, pages):
    asked = [
        Asked((picture(height),), [], Space(str(number), "Working", working * POINTS_PER_MILLIMETRE))
        for number, (height, working) in enumerate(problems, 1)
    ]
    found = pages_of(paged([], asked, A4))
    assert [" ".join("?" if isinstance(each, Together) else each.problem for each in page) for page in found] == pages


@pytest.mark.parametrize(("count", "pages"), [(8, [8]), (12, [6, 6])])
def test_a_formula_sheet_just_over_a_page_is_shared_evenly_between_two(count, pages):
    assert list(map(len, pages_of(evenly_paged([picture(18)] * count, A4)))) == pages


@pytest.mark.parametrize(
    ("lead", "parts", "pages"),
    [(150, [30, 30], ["T ? 1", "? 1"]), (150, [70], ["T ? 1", "? 1"]), (220, [], ["T", "? 1"])],
)
def test_a_tall_first_problem_leaves_no_working_space_above_itself(lead, parts, pages):
    space = Space("1", "Working", 50 * POINTS_PER_MILLIMETRE)
    problem = Asked((picture(lead),), [(picture(height),) for height in parts], space)
    marks = {Picture: "T", Together: "?", Space: "1"}
    found = pages_of(paged([picture(40)], [problem], A4))
    assert [" ".join(marks[type(each)] for each in page) for page in found] == pages
