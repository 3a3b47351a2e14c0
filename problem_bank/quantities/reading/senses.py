"""Words that give a sense (compressive, hogging, ↓), and the sign that they stand for."""

import re
from collections.abc import Mapping

_SYNONYMS = {
    "tension": "tensile tens ten t",
    "compression": "compressive compressed compr comp c",
    "sagging": "sag",
    "hogging": "hog",
    "up": "upward upwards ↑ ⬆ ⇑ ⇧",
    "down": "downward downwards ↓ ⬇ ⇓ ⇩",
    "left": "leftward leftwards ← ⬅ ⇐ ⇦",
    "right": "rightward rightwards → ➡ ⇒ ⇨",
    "clockwise": "cw ↻ ⟳ ↷ ⤸",
    "anticlockwise": "counterclockwise ccw acw anticw ↺ ⟲ ↶ ⤹",
}
SENSE_OF_WORD = {word: sense for sense, words in _SYNONYMS.items() for word in (sense, *words.split())}
_PAIRS = [
    ("tension", "compression"),
    ("sagging", "hogging"),
    ("up", "down"),
    ("left", "right"),
    ("clockwise", "anticlockwise"),
]
_OPPOSITE = dict(_PAIRS) | {second: first for first, second in _PAIRS}
# States of the material, as opposed to directions, with the sign that nearly every textbook gives them.
CUSTOMARY_SIGNS = {"tension": 1, "compression": -1, "sagging": 1, "hogging": -1}

_SPLIT_ROTATION = re.compile(r"(?:(anti|counter)[ -]?)?clock[ -]?wise|\b(?:([ac])\.)?c\.w\b\.?", re.IGNORECASE)


def with_rotations_joined(text: str) -> str:
    """Makes one word of "anti-clockwise" or "c.c.w.", so that its end is never taken for "clockwise"."""
    return _SPLIT_ROTATION.sub(lambda match: "anticlockwise" if match[1] or match[2] else "clockwise", text)


def possible_signs(typed_sign: int, sense: str, convention: Mapping[str, int] | None) -> tuple[int, ...]:
    """The signs that a number with this sense word may have; `typed_sign` is 0 when none was typed."""
    if not convention:
        sign = typed_sign or 1
        return (sign,) if CUSTOMARY_SIGNS.get(sense) == sign else (-1, 1)
    sign = convention.get(sense) or -convention.get(_OPPOSITE[sense], 0)
    # "-36 (compression)" says one thing twice, but "-18 down" is also how a wrongly assumed direction is reported.
    is_restated = typed_sign == sign and (sign > 0 or sense in CUSTOMARY_SIGNS)
    return (sign,) if sign and (not typed_sign or is_restated) else (-1, 1)
