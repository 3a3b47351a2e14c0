"""When two numbers count as the same answer."""

from dataclasses import dataclass

from problem_bank.kit.steps import Value

DEFAULT_TOLERANCE = 0.01
# An honest student keeps this many significant figures in every step.
HONEST_FIGURES = 3
# A slip must land further than this from the key to be told from it.
SLIP_DISTANCE = 0.02


@dataclass(frozen=True, slots=True)
class Tolerance:
    """A share of the key or, if `absolute` is set, that amount in base units."""

    relative: float = DEFAULT_TOLERANCE
    absolute: float | None = None

    def band(self, target: float, scale: float) -> float:
        """How far an answer may be from `target`. A true zero takes its share of `scale`, the problem's own."""
        return self.relative * (abs(target) or scale) if self.absolute is None else self.absolute


def within(value: float, target: float, band: float) -> bool:
    """The ends of the band are inside it, whatever binary round-off does."""
    return abs(value - target) <= band + 1e-11 * abs(target)


def differs(value: Value, key: Value, share: float) -> bool:
    if isinstance(value, str) or isinstance(key, str):
        return value != key
    return not within(value, key, share * abs(key))
