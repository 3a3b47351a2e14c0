"""The QR code that lets a scanner tell whose page it is reading."""

from itertools import groupby


def qr_svg(text: str) -> str:
    import segno

    # The margin round it is the page's own white. Trying every mask would cost more than drawing a figure.
    matrix = segno.make_qr(text, error="h", mask=2, boost_error=False).matrix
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
