"""Figures as PNG, for programs that may not show SVG. They are drawn by Typst, so only in a worker that prints."""

from contextlib import closing
from functools import cache, lru_cache
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, Any

from problem_bank.drawing.picture import Picture
from problem_bank.drawing.svg import svg_of
from problem_bank.quantities import typeface

if TYPE_CHECKING:
    import typst

FOR_PRINT = 300
# Sixteen greys are smooth enough for line drawings, and make a quarter of the bytes.
_GREYS = [17 * level for level in range(16)]
_NEAREST_GREY = [round(grey / 17) for grey in range(256)]


@lru_cache(maxsize=64)
def png_of(picture: Picture, pixels_per_inch: float = FOR_PRINT) -> bytes:
    if picture.backdrop:
        return rasterised(svg_of(picture), picture.width, pixels_per_inch)
    import pypdfium2

    # By way of a PDF, which takes a third as long as reading back Typst's own PNG.
    with closing(pypdfium2.PdfDocument(_compiled(svg_of(picture), picture.width, format="pdf"))) as document:
        image = document[0].render(pixels_per_inch / 72, grayscale=True).to_pil().point(_NEAREST_GREY)
    image.putpalette([grey for grey in _GREYS for _ in "RGB"])
    file = BytesIO()
    image.save(file, "PNG", bits=4, dpi=(pixels_per_inch, pixels_per_inch))
    return file.getvalue()


def rasterised(svg: str, width: float, pixels_per_inch: float = FOR_PRINT) -> bytes:
    """As a PNG in colour, so many points wide."""
    return _compiled(svg, width, format="png", ppi=pixels_per_inch)


def _compiled(svg: str, width: float, **options: Any) -> bytes:
    drawn = _compiler().compile(sys_inputs={"svg": svg, "width": f"{width:.2f}"}, **options)
    assert isinstance(drawn, bytes)
    return drawn


@cache
def _compiler() -> "typst.Compiler":
    import typst

    fonts = typst.Fonts(include_system_fonts=False, font_paths=[typeface.FONT_FOLDER])
    return typst.Compiler(Path(__file__).with_name("picture.typ"), font_paths=fonts)
