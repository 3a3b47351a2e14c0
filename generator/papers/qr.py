"""The QR code that lets a scanner tell whose page it is reading. The margin round it is the page's own white."""

from io import BytesIO
from itertools import groupby

import segno

_PIXELS_IN_A_MODULE = 8


def qr_svg(text: str) -> str:
    matrix = _code(text).matrix
    outline = ""
    for y, row in enumerate(matrix):
        x = 0
        for is_dark, run in groupby(row):
            width = len(list(run))
            outline += f"M{x} {y}h{width}v1h-{width}z" * is_dark
            x += width
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {len(matrix)} {len(matrix)}"><path d="{outline}"/></svg>'
    )


def qr_png(text: str) -> bytes:
    """For an engine that would draw an SVG afresh on every page."""
    png = BytesIO()
    _code(text).save(png, kind="png", scale=_PIXELS_IN_A_MODULE, border=0)
    return png.getvalue()


def _code(text: str) -> segno.QRCode:
    # Trying every mask would cost more than drawing a figure.
    return segno.make_qr(text, error="h", mask=2, boost_error=False)
