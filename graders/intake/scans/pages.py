"""From a file to the grey pixels of its pages, one at a time."""

import math
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any, NamedTuple

import numpy as np
import pi_heif
import pypdfium2
from numpy.typing import NDArray
from PIL import Image, ImageFile, ImageOps

from generator.uploads import Upload
from problem_bank.errors import InputError

Grey = NDArray[np.uint8]

MAX_PAGES = 10_000
MAX_PIXELS = 80_000_000
# A4 at 200 and at 300 dpi. More tells the reader nothing.
_FEWEST_PIXELS, _MOST_PIXELS = 3_700_000, 9_000_000
# A tablet may save a whole paper as one tall page, which gets the pixels of so many.
_MOST_PAGES_IN_ONE = 8
_POINTS_PER_INCH, _USUAL_DPI = 72, 200
_FORMATS = ("JPEG", "PNG", "TIFF", "HEIF")
_FAILURES = (pypdfium2.PdfiumError, OSError, ValueError, EOFError, SyntaxError, RuntimeError, TypeError, MemoryError)
_TOO_LARGE = f"has more than {MAX_PIXELS // 10**6} megapixels, the limit for a page"
# PDFium keeps every page's picture until its file is closed.
_PAGES_TO_AN_OPENING = 40
_SYMBOL_SEGMENTS = (0, 4, 6, 7)

pi_heif.register_heif_opener()


class PageImage(NamedTuple):
    pixels: Grey
    #: JBIG2 may draw one character with the picture of a like one, so that a 6 becomes an 8.
    has_shared_symbols: bool = False


@contextmanager
def _refusing() -> Iterator[None]:
    """Each message follows the name of a file or a page."""
    try:
        with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
            yield
    except Image.DecompressionBombError:
        raise InputError(_TOO_LARGE) from None
    except InputError:
        raise
    except _FAILURES as error:
        reason = "it needs a password" if "password" in str(error).lower() else "it is damaged"
        raise InputError(f"cannot be read: {reason}") from None


class ScanFile:
    """A PDF or a picture. Only the page that is asked for is held in memory."""

    def __init__(self, upload: Upload) -> None:
        self._pdf: Any = None
        self._pages_read = 0
        with _refusing():
            self._file = upload.open()
            try:
                is_pdf = b"%PDF" in self._file.read(1024)
                self._file.seek(0)
                self.count = self._open_pdf() if is_pdf else self._open_picture()
                if self.count > MAX_PAGES:
                    raise InputError(f"has more than {MAX_PAGES:,} pages, the limit for a scan")
            except BaseException:
                self.close()
                raise

    def _open_pdf(self) -> int:
        self._pdf = pypdfium2.PdfDocument(self._file)
        # Or else typed boxes come out empty.
        self._pdf.init_forms()
        return len(self._pdf)

    def _open_picture(self) -> int:
        self._picture = Image.open(self._file, formats=_FORMATS)
        # A phone's further frames are previews and depth maps.
        return getattr(self._picture, "n_frames", 1) if self._picture.format == "TIFF" else 1

    def sheet(self, index: int) -> PageImage:
        with _refusing():
            if self._pdf is not None:
                self._pages_read += 1
                if not self._pages_read % _PAGES_TO_AN_OPENING:
                    self._pdf.close()
                    self._open_pdf()
                with closing(self._pdf[index]) as page:
                    return _rendered(page)
            if self.count > 1:
                self._picture.seek(index)
            return PageImage(_decoded(self._picture))

    def close(self) -> None:
        if self._pdf is not None:
            self._pdf.close()
        self._file.close()


def _scale(width: float, height: float, wanted: float) -> float:
    """A page's stated size may be false, so the scale is kept to what gives a useful number of pixels."""
    pages = min(max(max(width, height) / min(width, height) / 1.5, 1), _MOST_PAGES_IN_ONE)
    least, most = (math.sqrt(pixels * pages / (width * height)) for pixels in (_FEWEST_PIXELS, _MOST_PIXELS))
    return min(max(wanted, least), most)


def _rendered(page: Any) -> PageImage:
    """The whole page, as a copier may store it in layers and a tablet adds ink to it. Its text is never used."""
    width, height = page.get_size()
    images = list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
    sizes = [math.prod(image.get_px_size()) for image in images]
    if max(sizes, default=0) > MAX_PIXELS or sum(sizes) > 2 * MAX_PIXELS:
        raise InputError(_TOO_LARGE)
    own = math.sqrt(max(sizes, default=0) / (width * height))
    scale = _scale(width, height, own if sum(sizes) > _FEWEST_PIXELS else _USUAL_DPI / _POINTS_PER_INCH)
    # Sizes are rounded up, and a picture that is stretched by one pixel is blurred all over.
    pixels = grey_of(page, scale * (1 - 1e-4))
    coded = (bytes(image.get_data()) for image in images if image.get_filters() == ["JBIG2Decode"])
    return PageImage(pixels, any(map(_has_symbols, coded)))


def grey_of(page: Any, scale: float, **options: Any) -> Grey:
    with closing(page.render(scale, grayscale=True, **options)) as bitmap:
        return np.array(bitmap.to_numpy(), np.uint8).reshape(bitmap.height, bitmap.width)


def _has_symbols(jbig2: bytes) -> bool:
    """Walks the headers of its segments (ITU-T T.88, 7.2). Only one that uses symbols refers to others."""
    at = 0
    while at + 11 <= len(jbig2):
        flags, references = jbig2[at + 4], jbig2[at + 5] >> 5
        if flags & 0x3F in _SYMBOL_SEGMENTS or references:
            return True
        at += 6 + (4 if flags & 0x40 else 1)
        at += 4 + int.from_bytes(jbig2[at : at + 4])
    return False


def _decoded(picture: Image.Image) -> Grey:
    # Importing WeasyPrint turns this on, and the lost part of a photograph would then pass for blank paper.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    scale = _scale(*picture.size, 1)
    picture.draft("L", (math.ceil(picture.width * scale), math.ceil(picture.height * scale)))
    if picture.width * picture.height > MAX_PIXELS:
        raise InputError(_TOO_LARGE)
    if picture.mode.startswith("I"):
        grey = Image.fromarray((np.asarray(picture) >> 8).astype(np.uint8))
    elif picture.has_transparency_data:
        ink, cover = picture.convert("LA").split()
        grey = Image.new("L", picture.size, 255)
        grey.paste(ink, mask=cover)
    else:
        grey = picture.convert("L")
    grey = ImageOps.exif_transpose(grey)
    # A fax's pixels are twice as tall as they are wide.
    across, down = (float(dpi) for dpi in picture.info.get("dpi", (1, 1)))
    stretch = across / down if down and 0.4 < across / down < 2.5 else 1
    scale = _scale(grey.width, grey.height * stretch, 1)
    size = (max(round(grey.width * scale), 1), max(round(grey.height * stretch * scale), 1))
    return np.asarray(grey.resize(size, Image.Resampling.BOX if scale < 1 else Image.Resampling.BICUBIC))
