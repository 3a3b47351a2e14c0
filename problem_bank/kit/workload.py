"""What a draw asks of a student, so that all in a class can be given the same."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import Slip, Step
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, differs
from problem_bank.quantities.terms import Sum

_ROUND_OFF = 1e-9
# Below this share of an answer, a term may be a quarter out, as V/A is for 4V/3A, and stay within the tolerance.
_FAINT = 5.5 * DEFAULT_TOLERANCE
# To give a class a rarer workload would take too many draws, and leave too few variants.
_RAREST = 0.12


class Workload(NamedTuple):
    """Which limit governs is no part of it."""

    steps: int
    #: The slips that change a step of this draw.
    traps: frozenset[Slip]
    #: The parts with a term that a slip leaves out, and that is too small for its value to be tested.
    faint: frozenset[str]


def workload_of(problem: Problem) -> Workload:
    solution = problem.solution
    traps, faint = set(solution.branching), set()
    for slip, formulas in solution.slips.items():
        for name, wrong in formulas.items():
            step = solution.steps[name]
            if slip not in traps and (not isinstance(step, Step) or differs(wrong.value, step.value, _ROUND_OFF)):
                traps.add(slip)
            if name in solution.parts and isinstance(step, Step) and _is_faint(step, wrong.value):
                faint.add(name)
    return Workload(len(solution.steps), frozenset(traps), frozenset(faint))


def _is_faint(step: Step, slipped: float) -> bool:
    is_left_out = isinstance(step.formula, Sum) and slipped in [term.value for term in step.formula.operands]
    return is_left_out and slipped != step.value and not differs(slipped, step.value, _FAINT)


def usual_workload(found: Sequence[Workload]) -> Workload:
    """The commonest of those that test every term."""
    counts = Counter(found)
    return max(counts, key=lambda each: (not each.faint and counts[each] >= _RAREST * len(found), counts[each]))
