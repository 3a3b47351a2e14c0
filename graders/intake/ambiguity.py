"""Noticing that a table of answers could as well be a grid of marks, which would give the whole class nothing."""

import re
from collections.abc import Collection

from generator.edition.records import Edition
from generator.tables import Table
from graders.intake.headers import score_column
from graders.intake.scores import read_score

_ABOUT_MARKS = re.compile(r"\b(marks?|scores?|points?|pts|total)\b", re.IGNORECASE)
_SAMPLE = 200
# Where no heading speaks of marks, a few small numbers show nothing.
_FEWEST_CELLS, _FEWEST_VALUES = 4, 3
# A marker may have gone over a maximum here and there.
_MOST_THAT_FIT = 0.75


def column_that_may_hold_scores(table: Table, answers: Collection[int], edition: Edition) -> int | None:
    """The first, if the table's cells could be scores. `answers` are the columns that would be read as answers."""
    labels = edition.parts
    columns = {at: found for at, name in enumerate(table.headers) if (found := score_column(name, labels))}
    if not (read := columns.keys() & answers):
        return None
    worth, keys = _worth_and_keys(edition)
    fits = []
    for at in read:
        key, out_of = columns[at]
        scores = (read_score(row.cells[at]) for row in table.rows[:_SAMPLE])
        most = max(out_of, worth.get(key, 0))
        fits += [
            one.points if one and one.points <= most else None for one in scores if not one or one.kind == "points"
        ]
    points = [one for one in fits if one is not None]
    if not points or len(points) < _MOST_THAT_FIT * len(fits):
        return None
    has_a_hint = any(columns[at][1] if at in read else table.headers[at][-1].isdigit() for at in columns)
    if has_a_hint or any(_ABOUT_MARKS.search(table.headers[at]) for at in read):
        return min(read)
    # Otherwise they must be round, as marks are, and unlike the keys.
    own_keys = [(key, worth.get(columns[at][0], 0)) for at in read for key in keys.get(columns[at][0], ())]
    are_like_keys = 2 * sum(0 <= key <= most for key, most in own_keys) > len(own_keys)
    is_telling = len(points) >= _FEWEST_CELLS and len(set(points)) >= _FEWEST_VALUES
    return min(read) if is_telling and not are_like_keys and all((4 * one).is_integer() for one in points) else None


def _worth_and_keys(edition: Edition) -> tuple[dict[str, float], dict[str, list[float]]]:
    """By a part's label, and by a problem's number."""
    worth, keys = dict[str, float](), dict[str, list[float]]()
    for record in (record for variant in edition.variants[:_SAMPLE] for record in variant.problems):
        points, number = record.points(edition.rules), str(record.number)
        for key, most in ((number, sum(points.values())), *((one.label, points[one.name]) for one in record.parts)):
            worth[key] = max(worth.get(key, 0), most)
        for answer in record.answers:
            for key in (number, answer.label) if isinstance(answer.value, float) else ():
                keys.setdefault(key, []).append(float(answer.value))
    return worth, keys
