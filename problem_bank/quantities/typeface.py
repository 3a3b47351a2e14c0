"""The bundled typeface, and how wide its text is."""

import json
import re
from functools import cache, lru_cache
from itertools import repeat
from pathlib import Path
from typing import Literal

Style = Literal["Regular", "Italic", "Bold", "BoldItalic"]

FAMILY = "STIXGeneral"
FONT_FOLDER = Path(__file__).parent / "fonts"
#: For each style, its characters by their widths in thousandths of an em. A browser has nothing to read a font with.
WIDTHS_FILE = FONT_FOLDER / "widths.json"
# In ems: how far capitals rise above the baseline, and descenders fall below it.
ASCENT = 0.7
DESCENT = 0.22
_WIDTH_OF_MISSING_GLYPH = 1.0
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]")


def font_file(style: Style) -> Path:
    return FONT_FOLDER / f"{FAMILY}-{style}.otf"


@cache
def advances(style: Literal["Regular", "Italic"]) -> dict[str, float]:
    """The width, in ems, of every character that one style of the typeface has."""
    by_width = json.loads(WIDTHS_FILE.read_bytes())[style]
    return {character: int(width) / 1000 for width, characters in by_width.items() for character in characters}


@lru_cache(maxsize=4096)
def width(text: str, *, italic: bool = False) -> float:
    """The width of `text` in ems."""
    widths = advances("Italic" if italic else "Regular")
    return sum(map(widths.get, text, repeat(_WIDTH_OF_MISSING_GLYPH)))


def lacking(text: str) -> set[str]:
    """The characters of `text` that the typeface cannot show."""
    if text.isascii():
        return set()
    known = advances("Regular")
    return {
        character for character in _BEYOND_ASCII.findall(text) if character not in known and not character.isspace()
    }
