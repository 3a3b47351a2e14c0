"""The recomputed problems of the course notes, and unit conversion that owes nothing to ours."""

import json
from functools import cache
from pathlib import Path

REFERENCE = json.loads((Path(__file__).parents[1] / "data" / "reference_problems.json").read_text(encoding="utf-8"))
PROBLEMS = {problem["ref"]: problem for problem in REFERENCE["problems"]}


@cache
def _registry():
    import pint

    return pint.UnitRegistry()


@cache
def factor(unit, wanted):
    """None for another dimension. In this subject a hertz is a revolution per second, which pint does not know."""
    unit, wanted = (text.replace("Hz", "revolution/second") for text in (unit, wanted))
    one = _registry().Quantity(1, unit)
    return one.to(wanted).magnitude if one.is_compatible_with(wanted) else None
