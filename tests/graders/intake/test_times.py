import pytest

from graders.intake.attempts import HandInOfRun, HandInSeries
from graders.intake.hand_ins import HandIn


def ranks(stamps, others=(), kind="row", field="time", runs=None):
    given = [HandIn("", {}, kind=kind, **{field: stamp}) for stamp in (*stamps, *others)]
    series = HandInSeries(
        [HandInOfRun(hand_in, run) for hand_in, run in zip(given, runs or [0] * len(given), strict=True)]
    )
    return series.ranks(series.given[: len(stamps)])


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("9", "10"),
        ("46275,38", "46285.42"),
        ("2026-09-10", "2026-09-30 10:00:00"),
        ("2026-09-30 17:40:03 UTC", "2026-09-30 18:02:11 UTC"),
        ("2026/09/14 12:30:00 AM GMT+2", "2026/09/14 12:02:11 PM GMT+2"),
        ("2026/09/14 9:02:11 AM GMT+5:30", "2026/09/14 9:02:12 AM GMT+5:30"),
        ("2026/01/02 9:00:00", "2026/02/01 8:00:00"),
        ("2026/11/01 1:40:12 AM EDT", "2026/11/01 1:15:03 AM EST"),
        ("2026/11/01 1:40:12 AM GMT-4", "2026/11/01 1:15:03 AM GMT-5"),
        ("2026/10/25 2:40:00 AM MESZ", "2026/10/25 2:10:00 AM MEZ"),
        ("2026/10/20 11:40:12 AM OESZ", "2026/10/20 1:15:03 PM OESZ"),
        ("2026/10/20 11:40:12 a.\xa0m. GMT-3", "2026/10/20 1:15:03 p.\xa0m. GMT-3"),
        ("2026/10/20 11:40:12 午前 GMT+9", "2026/10/20 1:15:03 午後 GMT+9"),
        ("2026/10/20 上午11:40:12", "2026/10/20 下午1:15:03"),
        ("2026. 10. 20 오전 11:40:12", "2026. 10. 20 오후 1:15:03"),
        ("2026/10/20 11:40:12 π.μ. GMT+3", "2026/10/20 1:15:03 μ.μ. GMT+3"),
        ("2026/10/20 11:40:12 ص GMT+3", "2026/10/20 1:15:03 م GMT+3"),
        ("2026/10/20 11:40:12 fm CET", "2026/10/20 1:15:03 em CET"),
        ("25 September 2026  12:24 PM", "1 October 2026  9:00 AM"),
        ("30. November 2026  21:05", "1. Dezember 2026  10:10"),
        ("30 listopada 2026, 21:05", "1 grudnia 2026, 10:10"),
        ("30 de noviembre de 2026  21:05", "1 de diciembre de 2026  10:10"),
        ("2026年 11月 30日 21:05", "2026年 12月 1日 10:10"),
        ("30.9.2026 klo 9.05.01", "1.10.2026 klo 8.00.00"),
        ("30/10/26 10:00", "01/11/26 09:00"),
        ("10/30/26 10:00", "11/1/26 09:00"),
        ("Nov 30, 2026 905 PM", "Dec 1, 2026 1010 AM"),
        ("30 nov. 2026 2105", "1 déc. 2026 1010"),
    ],
)
def test_stamps_are_put_in_order_in_any_locale(earlier, later):
    assert (ranks([earlier, later]), ranks([later, earlier])) == ([0, 1], [1, 0])


@pytest.mark.parametrize(
    "stamps",
    [
        ["1/2/2026 9:00", "2/1/2026 9:00"],
        ["2026-09-20 10:00:00", ""],
        ["2026-09-20 10:00:00", "2026-09-20 11:00:00 UTC"],
        ["Tuesday 9", "Tuesday 10"],
        ["11/1/2026 1:40:12", "11/1/2026 1:15:03"],
        ["25.10.2026 02:40:12", "25.10.2026 02:15:03"],
    ],
)
def test_an_order_that_cannot_be_known_is_not_guessed(stamps):
    assert ranks(stamps) == [0, 0]


def test_a_classmates_stamp_shows_whether_the_day_comes_first():
    stamps = ["1/2/2026 9:00", "2/1/2026 9:00"]
    assert (ranks(stamps, ["13/1/2026 9:00"]), ranks(stamps, ["1/13/2026 9:00"])) == ([1, 0], [0, 1])


def test_files_saved_together_have_an_order_only_if_they_came_in_different_runs():
    together = ["2026-09-20 10:00:02", "2026-09-20 10:00:00"]
    assert (ranks(together, kind="paper"), ranks(together, kind="paper", runs=[0, 1])) == ([0, 0], [0, 1])
    assert ranks(["2026-09-21 10:00:00", "2026-09-20 10:00:00"], kind="paper", runs=[0, 1]) == [1, 0]


@pytest.mark.parametrize("stamp", ["0000-00-00 00:00:00", "2026-09-00 10:00", "2026-02-30 10:00:00"])
def test_a_date_that_does_not_exist_puts_nothing_in_order(stamp):
    assert ranks([stamp, "2026-09-10 10:00:00"]) == [0, 0]
