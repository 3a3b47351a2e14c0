"""From a nominal stress to the peak, and back."""

from problem_bank import Measure, Slip, Symbol, Term, Working

FACTOR_LEFT_OUT = Slip("concentration-left-out", "That is the nominal stress. The peak is $K$ times as great.")
LIMIT_TIMES_FACTOR = Slip(
    "allowable-times-concentration", "The allowable stress was multiplied by $K$. The nominal stress must be less."
)


def peak_stress(work: Working, name: str, symbol: str, factor: Term, nominal: Term) -> Symbol:
    """The step for the `nominal` stress times the `factor`. A draw is preferred in which that is elastic."""
    why, slips = work.once("peak", "The peak is $K$ times the nominal stress."), {FACTOR_LEFT_OUT: nominal}
    peak = work.step(name, symbol, factor * nominal, Measure.STRESS, why=why, slips=slips)
    work.prefer(25e6 < peak.value < 260e6, "the peak stress must be elastic, and worth finding")
    return peak


def allowable_nominal(work: Working, name: str, symbol: str, factor: Term, allowable: Term) -> Symbol:
    """The step for the nominal stress whose peak, with this `factor`, is the `allowable` one."""
    why = work.once("nominal", "The peak may reach the limit, so the nominal stress must be $K$ times smaller.")
    slips = {LIMIT_TIMES_FACTOR: allowable * factor}
    return work.step(name, symbol, allowable / factor, Measure.STRESS, why=why, slips=slips)
