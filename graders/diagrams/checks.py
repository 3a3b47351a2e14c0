"""What became of a drawn diagram."""

from dataclasses import dataclass, replace
from statistics import fmean
from typing import Literal

DiagramVerdict = Literal["correct", "follow_through", "wrong", "blank"]


@dataclass(frozen=True, slots=True)
class Check:
    """Of one value, shape or peak. `message` names the rule broken; a wrong value that is only repeated breaks none."""

    verdict: DiagramVerdict
    message: str = ""

    @property
    def is_accepted(self) -> bool:
        return self.verdict in ("correct", "follow_through")


@dataclass(frozen=True, slots=True)
class DiagramMark:
    #: The checks of each segment, point or station. A station that needs nothing and was given nothing has none.
    segments: tuple[tuple[Check, ...], ...]
    #: What can be said of the diagram as a whole.
    remark: str = ""
    #: −1 if it was marked by the opposite convention of sign, where either is allowed.
    sense: int = 1
    #: Why any typed value could not be read.
    queries: tuple[str, ...] = ()
    #: Whether it is a free body with the right arrows, whatever their sizes.
    has_every_arrow: bool = False

    @property
    def verdict(self) -> DiagramVerdict:
        return _overall({check.verdict for checks in self.segments for check in checks})

    @property
    def segment_verdicts(self) -> list[DiagramVerdict | None]:
        return [_overall({check.verdict for check in checks}) if checks else None for checks in self.segments]

    @property
    def has_a_fault(self) -> bool:
        """One that is only unfinished has none, and nor has one that could not all be read."""
        return not self.queries and any(check.verdict == "wrong" for checks in self.segments for check in checks)

    @property
    def messages(self) -> list[str]:
        found = [self.remark, *(check.message for checks in self.segments for check in checks)]
        return list(dict.fromkeys([*self.queries, *filter(None, [] if self.verdict == "blank" else found)]))

    def share(self, follow_through_credit: float = 1) -> float:
        """From 0 to 1. Segments weigh the same, and so do the checks within one."""
        credit = {"correct": 1.0, "follow_through": follow_through_credit}
        return fmean(fmean(credit.get(check.verdict, 0) for check in checks) for checks in self.segments if checks)


CORRECT, FOLLOWS = Check("correct"), Check("follow_through")


def better_of(usual: DiagramMark, opposite: DiagramMark) -> DiagramMark:
    """Of one diagram's marks under the two conventions of sign. What is right outweighs what follows through."""
    is_opposite = (opposite.share(0), opposite.share()) > (usual.share(0), usual.share())
    return replace(opposite, sense=-1) if is_opposite else usual


def _overall(verdicts: set[DiagramVerdict]) -> DiagramVerdict:
    if len(verdicts) == 1:
        return next(iter(verdicts))
    return "follow_through" if verdicts == {"correct", "follow_through"} else "wrong"
