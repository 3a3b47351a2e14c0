import pytest
from fontTools.ttLib import TTFont

from problem_bank.quantities.typeface import advances, font_file


@pytest.mark.parametrize("style", ["Regular", "Italic"])
def test_the_table_of_widths_is_the_fonts_own(style):
    with TTFont(font_file(style)) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"].metrics
        assert advances(style) == {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
