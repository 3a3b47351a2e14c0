"""An instructor's picture. It travels as the last line of its template, and only its pixels ever reach a reader."""

import re
import subprocess
import sys
from base64 import b64decode, b64encode
from functools import lru_cache
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from problem_bank.drawing.picture import Backdrop
from problem_bank.errors import InputError
from problem_bank.quantities import typeface

if TYPE_CHECKING:
    from PIL import Image

LARGEST_PICTURE = 3_000_000
_MOST_PIXELS = 50_000_000
_LONGEST_SIDE = 1400
_SECONDS_TO_DRAW = 30
_LINE = re.compile(r"^image_data: ([A-Za-z0-9+/=]*+)[ \r]*$\n?", re.MULTILINE)
_REMEDY = "Save it again as PNG, JPEG or SVG."
_DRAW_SVG = """
import sys, typst
fonts = [sys.argv[1]]
sys.stdout.buffer.write(typst.compile("picture.typ", root=".", font_paths=fonts, format="png", ppi=72))
"""
_PAGE = f"""
#set page(width: auto, height: auto, margin: 0pt, fill: white)
#context {{
  let size = measure(image("picture.svg"))
  image("picture.svg", width: {_LONGEST_SIDE}pt * (size.width / calc.max(size.width, size.height)))
}}
"""

#: Pictures that `backdrop_of` has made already, by their own bytes. A browser is given these, as it has no Pillow.
FINISHED: dict[bytes, Backdrop] = {}


def apart(source: str) -> tuple[str, bytes]:
    """A template's text, and the picture that it holds."""
    if not (line := _LINE.search(source)):
        return source, b""
    try:
        return source[: line.start()] + source[line.end() :], b64decode(line[1])
    except ValueError:
        raise InputError("Its line 'image_data' is damaged. Remove it, and put the picture beside the file.") from None


def together(text: str, picture: bytes) -> str:
    return f"{text.rstrip()}\n" + f"image_data: {b64encode(picture).decode()}\n" * bool(picture)


def require_picture(data: bytes) -> None:
    """A quick look, which draws nothing."""
    if len(data) > LARGEST_PICTURE:
        raise InputError(f"the picture is larger than {LARGEST_PICTURE // 10**6} MB. Crop it, or save it smaller.")
    _require_whole_svg(data) if _is_svg(data) else _opened(data)


@lru_cache(maxsize=32)
def backdrop_of(data: bytes) -> Backdrop:
    """Upright, on white, no larger than a page needs, and with nothing of the file but its pixels."""
    from PIL import Image, ImageOps

    require_picture(data)
    image = _opened(_drawn(data) if _is_svg(data) else data)
    is_photograph, file = image.format != "PNG", BytesIO()
    try:
        upright = ImageOps.exif_transpose(image)
        # Sixteen-bit greys would be clipped to white.
        upright = upright.point(lambda grey: grey / 257) if upright.mode.startswith("I") else upright
        upright = upright.convert("RGBA")
    except (OSError, ValueError, SyntaxError):
        raise InputError(f"the picture is damaged. {_REMEDY}") from None
    upright.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    flat = Image.new("RGB", upright.size, "white")
    flat.paste(upright, mask=upright)
    flat.save(file, "JPEG", quality=85) if is_photograph else flat.quantize().save(file, "PNG")
    return Backdrop("image/jpeg" if is_photograph else "image/png", file.getvalue(), flat.height / flat.width)


def _is_svg(data: bytes) -> bool:
    return data.removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"<")


def _opened(data: bytes) -> "Image.Image":
    from PIL import Image

    try:
        image = Image.open(BytesIO(data), formats=("PNG", "JPEG"))
    except (OSError, ValueError, Image.DecompressionBombError):
        raise InputError(f"this is not a picture that can be read. {_REMEDY}") from None
    if image.width * image.height > _MOST_PIXELS:
        raise InputError(f"the picture has more than {_MOST_PIXELS // 10**6} million pixels. Save it smaller.")
    return image


def _require_whole_svg(data: bytes) -> None:
    from xml.etree import ElementTree

    if b"<!ENTITY" in data or b"\0" in data:
        raise InputError("the SVG declares entities. Save it as plain SVG in UTF-8, or as PNG.")
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise InputError(f"the SVG is damaged ({error}). {_REMEDY}") from None
    if root.tag != "{http://www.w3.org/2000/svg}svg":
        raise InputError(f"this is not a picture that can be read. {_REMEDY}")
    for element in root.iter():
        links = [value for key, value in element.items() if key.endswith("href") and not element.tag.endswith("}a")]
        if not all(link.startswith(("#", "data:image/png;", "data:image/jpeg;")) for link in links):
            raise InputError("the SVG links to another file, which is never loaded. Embed that, or save it all as PNG.")


def _drawn(svg: bytes) -> bytes:
    """In a process that can be stopped, by a renderer that has no scripts, and that sees an otherwise empty folder."""
    with TemporaryDirectory() as folder:
        Path(folder, "picture.svg").write_bytes(svg)
        Path(folder, "picture.typ").write_text(_PAGE, encoding="utf-8")
        command = [sys.executable, "-c", _DRAW_SVG, str(typeface.FONT_FOLDER)]
        try:
            return subprocess.run(command, cwd=folder, capture_output=True, check=True, timeout=_SECONDS_TO_DRAW).stdout
        except subprocess.SubprocessError:
            raise InputError("the SVG cannot be drawn. Save it as PNG.") from None
