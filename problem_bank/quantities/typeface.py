"""The bundled typeface, and how wide its text is."""

import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal

Style = Literal["Regular", "Italic", "Bold", "BoldItalic"]

FAMILY = "STIXGeneral"
FONT_FOLDER = Path(__file__).parent / "fonts"
# In ems: how far capitals rise above the baseline, and descenders fall below it.
ASCENT = 0.7
DESCENT = 0.22
_WIDTH_OF_MISSING_GLYPH = 1.0
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]")


def font_file(style: Style) -> Path:
    return FONT_FOLDER / f"{FAMILY}-{style}.otf"


@cache
def advances(style: Style) -> dict[str, float]:
    """The width, in ems, of every character that one style of the typeface has."""
    from fontTools.ttLib import TTFont

    with TTFont(font_file(style), lazy=True) as font:
        # Glyphs go by their numbers, as reading their names takes most of the time.
        font.setGlyphOrder([str(index) for index in range(font["maxp"].numGlyphs)])
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


@lru_cache(maxsize=4096)
def width(text: str, *, italic: bool = False) -> float:
    """The width of `text` in ems."""
    widths = advances("Italic" if italic else "Regular")
    return sum(widths.get(character, _WIDTH_OF_MISSING_GLYPH) for character in text)


def lacking(text: str) -> set[str]:
    """The characters of `text` that the typeface cannot show."""
    if text.isascii():
        return set()
    known = advances("Regular")
    return {
        character for character in _BEYOND_ASCII.findall(text) if character not in known and not character.isspace()
    }
