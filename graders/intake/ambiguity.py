"""Noticing that a table of answers could as well be a grid of marks, which would give the whole class nothing."""

import re
from collections.abc import Collection
from itertools import product
from typing import NamedTuple

from generator.edition.records import Edition
from generator.tables import Table
from graders.intake.headers import score_column
from graders.intake.scores import points_by_column, read_score

# "1a (5 marks)", "1a out of 5" or "1a [5M]"; but not "1a Stress at point B" or "1a (10^6 mm^4)".
_ABOUT_MARKS = re.compile(
    r"\b(marks?|scores?|pts)\b|\bpoints\W*$|\d\s*points?\b|\b(of|max)\W*[\d.,]+\W*$"
    r"|([/(\[]|, )\s*\d+([.,]\d+)?\s*(?-i:M)?[)\]]?$",
    re.IGNORECASE,
)
_SAMPLE = 200
# Where no heading speaks of marks, a few students' small numbers are no reason to stop.
_FEWEST_ROWS, _FEWEST_VALUES = 5, 3
# The share of cells that must be within the points. A marker may have gone over here and there.
_FITTING_UNDER_A_HINT, _FITTING_WITHOUT = 0.75, 0.95


class Suspicion(NamedTuple):
    column: int
    #: Enough to stop and ask, and not only to say so.
    is_strong: bool


def suspicion_of_scores(table: Table, answers: Collection[int], edition: Edition) -> Suspicion | None:
    """If the table's cells could be scores. `answers` are the columns that would be read as answers."""
    labels = edition.parts
    columns = {at: found for at, name in enumerate(table.headers) if (found := score_column(name, labels))}
    if not (read := columns.keys() & answers):
        return None
    worth, keys = {key: max(points) for key, points in points_by_column(edition).items()}, _keys(edition)
    hinted = {at for at in read if _ABOUT_MARKS.search(table.headers[at])}
    cells, points, rows = 0, list[float](), set[int]()
    for at, (number, row) in product(read, enumerate(table.rows[:_SAMPLE])):
        (key, out_of), score = columns[at], read_score(row.cells[at])
        cells += not score or score.kind == "points"
        if score and score.kind == "points" and score.points <= max(out_of * (at in hinted), worth.get(key, 0)):
            points.append(score.points)
            rows.add(number)
    own_keys = [(key, worth.get(columns[at][0], 0)) for at in read for key in keys.get(columns[at][0], ())]
    are_like_keys = 2 * sum(0 <= key <= most for key, most in own_keys) > len(own_keys)
    round_ones = sum((4 * one).is_integer() for one in points)
    # A column for a whole problem of several parts can hold no answer.
    if hinted or any(table.headers[at][-1].isdigit() for at in columns.keys() - read):
        are_answers = are_like_keys and 2 * round_ones < len(points)
        fit = points and len(points) >= _FITTING_UNDER_A_HINT * cells
        return Suspicion(min(read), True) if fit and not are_answers else None
    if are_like_keys or round_ones < _FITTING_WITHOUT * cells or len(set(points)) < _FEWEST_VALUES:
        return None
    return Suspicion(min(read), len(rows) >= _FEWEST_ROWS)


def _keys(edition: Edition) -> dict[str, list[float]]:
    """By a part's label, and by a problem's number."""
    keys = dict[str, list[float]]()
    for record in (record for variant in edition.variants[:_SAMPLE] for record in variant.problems):
        for answer in record.answers:
            for key in (str(record.number), answer.label) if isinstance(answer.value, float) else ():
                keys.setdefault(key, []).append(float(answer.value))
    return keys
