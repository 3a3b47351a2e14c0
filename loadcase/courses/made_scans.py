"""Papers that are filled in by a made-up hand, and scanned, for the demo."""

import io
from collections.abc import Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
import pikepdf
import pypdfium2
from pikepdf import Dictionary, Name
from PIL import Image

from generator.edition.records import Edition
from generator.files import paper_names
from generator.papers.layout import Page, PagePlace
from graders.intake.handwriting import pen
from graders.intake.scans.pages import Grey, grey_of

DPI = 200
_PIXELS_PER_MM = DPI / 25.4
_LINE_OF_WORKING = 11


@dataclass
class PaperImages:
    """Its `pages` are grey pictures to write on, and `places` says what lies on each."""

    pages: list[Grey]
    places: list[Page]
    random: np.random.Generator

    @classmethod
    def of(cls, folder: Path, edition: Edition, holder: int, seed: int = 0) -> "PaperImages":
        """One of `edition.holders()`, as it was last printed."""
        student, variant = edition.holders()[holder]
        data = (folder / "papers" / f"{paper_names(edition)[holder]}.pdf").read_bytes()
        pages, random = rendered(data), np.random.default_rng([seed, holder])
        assert edition.printed, "It was built without PDFs."
        whose = variant.code, student.id if student else ""
        copy = next(copy for copy in edition.printed.copies if (copy.variant, copy.student) == whose)
        return cls(pages, edition.printed.pages(copy, list(copy.printings)[-1]), random)

    def find(self, name: str, kind: str = "answer") -> tuple[Grey, PagePlace]:
        places = ((page, place) for page, own in zip(self.pages, self.places, strict=True) for place in own)
        return next((page, place) for page, place in places if (place.kind, place.name) == (kind, name))

    def write(self, name: str, text: str, kind: str = "answer") -> None:
        page, place = self.find(name, kind)
        self._draw(page, pen.write(text, self.random), place.left, place.top, place.width, min(place.height, 16))

    def fill(self, answers: Mapping[str, str]) -> "PaperImages":
        for label, text in answers.items():
            if text:
                self.write(label, text)
        return self

    def work(self, lines: int = 100) -> "PaperImages":
        """Scribbles up to so many lines of sums in each space for working."""
        for page, places in zip(self.pages, self.places, strict=True):
            for place in (place for place in places if place.kind == "working"):
                for line in range(min(lines, int(place.height // _LINE_OF_WORKING) - 1)):
                    one, other = self.random.integers(2, 999, 2)
                    strokes = pen.write(f"({one}x{other})/{line + 2} = {one * other / (line + 2):.1f}", self.random)
                    self._draw(page, strokes, place.left, place.top + 7 + line * _LINE_OF_WORKING, place.width, 11)
        return self

    def _draw(self, page: Grey, strokes: list[pen.Stroke], *box: float) -> None:
        left, top, width, height = (length * _PIXELS_PER_MM for length in box)
        pen.draw(page, strokes, (left, top, width, height), self.random)


def rendered(pdf: bytes) -> list[Grey]:
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        return [grey_of(page, DPI / 72) for page in document]


def scanned(page: Grey, random: np.random.Generator, *, scale: float = 1.0, specks: int = 0) -> Grey:
    """Askew, on a pure white ground, with a dark edge and any `specks` like points. A printer may `scale` it."""
    height, width = page.shape
    matrix = np.asarray(cv2.getRotationMatrix2D((width / 2, height / 2), random.uniform(-1.5, 1.5), scale), float)
    matrix[:, 2] += random.uniform(-2, 2, 2) * _PIXELS_PER_MM
    picture = cv2.GaussianBlur(cv2.warpAffine(page, matrix, (width, height), borderValue=255), (3, 3), 0.6)
    for x, y in random.integers((width, height), size=(specks, 2)):
        cv2.circle(picture, (int(x), int(y)), int(random.integers(1, 3)), int(random.integers(30, 140)), -1)
    picture[:, : random.integers(2, 14)] = 40
    return np.asarray(picture, np.uint8)


def encoded(page: Grey, form: str = "JPEG") -> bytes:
    file = io.BytesIO()
    Image.fromarray(np.ascontiguousarray(page)).save(file, form)
    return file.getvalue()


def as_pdf(pages: Iterable[Grey], dpi: float = DPI) -> bytes:
    """As a copier makes it, with one JPEG picture to a page."""
    file = io.BytesIO()
    with pikepdf.new() as pdf:
        for page in pages:
            width, height = (size * 72 / dpi for size in page.shape[::-1])
            image = pdf.make_stream(encoded(page), Subtype=Name.Image, Width=page.shape[1], Height=page.shape[0])
            image.ColorSpace, image.Filter, image.BitsPerComponent = Name.DeviceGray, Name.DCTDecode, 8
            contents = pdf.make_stream(f"{width} 0 0 {height} 0 0 cm /Scan Do".encode())
            resources = Dictionary(XObject=Dictionary(Scan=image))
            size = [0, 0, width, height]
            pdf.pages.append(
                pikepdf.Page(Dictionary(Type=Name.Page, MediaBox=size, Resources=resources, Contents=contents))
            )
        pdf.save(file, deterministic_id=True)
    return file.getvalue()
