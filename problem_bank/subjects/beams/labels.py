"""The identity of each value along a beam, from which its step's name and its symbol follow."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

ValueKind = Literal["intensity", "load_slope", "shear", "zero_shear", "moment"]
#: At a station or just to one side of it; throughout a stretch; or at a first or second point within a segment.
Whereabouts = Literal["at", "left", "right", "throughout", "within", "further_within"]

_LETTERS: dict[ValueKind, str] = {"intensity": "w", "load_slope": "k", "shear": "V", "zero_shear": "z", "moment": "M"}


@dataclass(frozen=True, eq=False, slots=True)
class ValueLabel:
    """Equal ordinates side by side share one. `label_of` makes each only once, so they compare by identity."""

    quantity: ValueKind
    site: Whereabouts
    #: Of its station, or of the two ends of its stretch.
    letters: str
    name: str
    symbol: str


_made: dict[str, ValueLabel] = {}


@cache
def label_of(quantity: ValueKind, site: Whereabouts, letters: str) -> ValueLabel:
    letter, lower = _LETTERS[quantity], letters.lower()
    peak = "" if quantity == "zero_shear" else "peak_"
    name, symbol = {
        "at": (f"{quantity}_at_{lower}", f"{letter}_{letters}"),
        "left": (f"{quantity}_left_of_{lower}", f"{letter}_{letters},left"),
        "right": (f"{quantity}_right_of_{lower}", f"{letter}_{letters},right"),
        "throughout": (f"{quantity}_in_{lower}", f"{letter}_{letters}"),
        "within": (f"{peak}{quantity}_in_{lower}", f"{letter}_{letters}{',peak' if quantity == 'shear' else ''}"),
        "further_within": (f"second_{peak}{quantity}_in_{lower}", f"{letter}'_{letters}"),
    }[site]
    # The cache alone would let two threads each make their own.
    return _made.setdefault(name, ValueLabel(quantity, site, letters, name, symbol))
