"""The shear that a joint along a beam must carry."""

from collections.abc import Mapping

from problem_bank import Measure, Question, Slip, Symbol, Term, Working
from problem_bank.subjects.built_up.slips import ROWS_NOT_COUNTED

SHEAR_FLOW = ("N/mm", "lbf/in")
_FIRST_MOMENT = Question("Find the first moment, about the neutral axis, of the top piece of the section.")


def joint_first_moment(work: Working, area: Term, lever: Term, slips: Mapping[Slip, Term]) -> Symbol:
    """Q of the top piece, from its `area` and its `lever` about the neutral axis: a standard quantity."""
    work.explain("The joint holds on the top piece. $Q$ is its area times the height of its centre above the axis.")
    return work.step("first_moment", "Q", area * lever, Measure.FIRST_MOMENT, slips=slips, question=_FIRST_MOMENT)


def shear_flow(work: Working, V: Term, Q: Term, I: Term) -> Symbol:
    """The flow in the joint, from the shear force `V` and the moments of area `Q` and `I`: a standard quantity."""
    work.explain("The shear flow is the force that the joint must pass on in each unit of length.")
    question = Question("Find the shear flow between the top piece and the rest of the beam.")
    return work.step("shear_flow", "q", V * Q / I, SHEAR_FLOW, question=question)


def fastener_spacing(work: Working, flow: Term, capacity: Term, rows: Term) -> Symbol:
    """The greatest spacing at which so many `rows` of fasteners, each of this `capacity`, carry the `flow`."""
    work.explain("In each length $s$, one fastener of every row takes its share of $qs$.")
    slips = {ROWS_NOT_COUNTED: capacity / flow} if rows > 1 else {}
    return work.step("spacing", "s", rows * capacity / flow, Measure.LARGEST_SIZE, slips=slips)


def fastener_force(work: Working, flow: Term, spacing: Term, rows: Term) -> Symbol:
    """The force in one fastener, where so many `rows` at this `spacing` carry the `flow`."""
    work.explain("In each length $s$, one fastener of every row takes its share of $qs$.")
    slips = {ROWS_NOT_COUNTED: flow * spacing} if rows > 1 else {}
    return work.step("fastener_force", "F", flow * spacing / rows, Measure.SMALL_FORCE, slips=slips)


def shear_for_fasteners(work: Working, capacity: Term, spacing: Term, rows: Term, Q: Term, I: Term) -> Symbol:
    """The shear force that brings `rows` of fasteners at this `spacing` to their `capacity`, from `Q` and `I`."""
    work.explain("The fasteners of all the rows can pass on this force in each unit of length.")
    slips = {ROWS_NOT_COUNTED: capacity / spacing} if rows > 1 else {}
    question = Question("Find the greatest shear flow that the fasteners can carry.")
    flow = work.step("shear_flow", "q", rows * capacity / spacing, SHEAR_FLOW, slips=slips, question=question)
    return work.step("shear_force", "V", flow * I / Q, ("kN", "lbf"), why="Set $VQ/I$ equal to that flow.")
