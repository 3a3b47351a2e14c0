"""All that is read from one sheet, and the pictures that are kept of it. Nothing here looks at a key."""

import io
from dataclasses import dataclass, field, replace
from functools import cached_property
from hashlib import sha256

import numpy as np
from PIL import Image

from generator.edition.records import Edition
from generator.edition.variants import problem_number
from generator.files import Reader
from generator.papers.layout import END_MARGIN, SIDE_MARGIN, Page, PageCode, PagePlace
from graders.intake.hand_ins import CODE_PATTERN
from graders.intake.handwriting.ink import PIXELS_PER_MM
from graders.intake.handwriting.reader import read_box
from graders.intake.handwriting.settling import BLANK, Readings, with_correction
from graders.intake.scans.alignment import Alignment, corners_of, shrunk
from graders.intake.scans.boxes import area, cut_for_reading, find_frame
from graders.intake.scans.codes import Code, find_codes
from graders.intake.scans.format_1 import EarlyOriginals
from graders.intake.scans.originals import Original, Originals
from graders.intake.scans.pages import Grey, PageImage
from graders.intake.scans.scanned_page import (
    IDENTITY,
    PICTURE_PIXELS_PER_MM,
    PageFinding,
    ScannedBox,
    ScannedPage,
    page_id,
)
from graders.intake.scans.writing import dark_of, find_writing, possible_print, print_of, shows

_SHARED_SYMBOLS = "was compressed in a way that can turn a 6 into an 8 (JBIG2 symbols). Scan it in greyscale if you can"
_QUALITY = 60
# In millimetres, across and down: how far from a box ink is taken to be about it, and how much of that a crop shows.
_BESIDE_WRITING, _BESIDE_A_BLANK, _SHOWN = (8, 2), (40, 8), (12, 5)
_BULGE, _GREAT_BULGE = 0.7, 4
_A4_AREA = 210 * 297


@dataclass
class Read:
    pages: list[ScannedPage] = field(default_factory=list)
    #: By a page's id, then by name.
    pictures: dict[str, dict[str, bytes]] = field(default_factory=dict)

    def keep(self, page: ScannedPage, pixels: Grey) -> str:
        """With its page's id in it, no picture belongs to two students."""
        file = io.BytesIO()
        Image.fromarray(pixels).save(file, "JPEG", quality=_QUALITY, comment=page.id)
        name = f"{sha256(file.getvalue()).hexdigest()[:32]}.jpg"
        self.pictures.setdefault(page.id, {})[name] = file.getvalue()
        return name


class SheetReader:
    def __init__(self, edition: Edition, files: Reader) -> None:
        self._edition, self._originals = edition, Originals(edition, files)
        self._early = EarlyOriginals(self._originals)

    @cached_property
    def _hand_marked(self) -> dict[str, list[str]]:
        return {
            variant.code: [part.label for problem in variant.problems for part in problem.hand_marked]
            for variant in self._edition.variants
        }

    def read(self, sheet: PageImage) -> Read:
        pixels, read = sheet.pixels, Read()
        checksum, found = sha256(np.ascontiguousarray(pixels).data).hexdigest(), find_codes(pixels)
        for text, codes in found.items():
            if original := self._original(pixels, codes):
                page = ScannedPage(page_id(checksum, text), "read", "", _SHARED_SYMBOLS * sheet.has_shared_symbols)
                page.variant, page.student, page.copy = original.variant, original.student, original.copy or page.id
                page.number, page.expected = original.number, self._expected(original)
                read.pages.append(page)
                if original.alignment:
                    _PageReader(read, page, original, pixels).read(original.alignment)
                else:
                    page.finding, page.has_ink, page.picture = "unaligned", True, read.keep(page, _page_sized(pixels))
        if not read.pages:
            small = _page_sized(pixels)
            finding: PageFinding = "foreign" if found else "uncoded" if find_writing(dark_of(small)).any() else "blank"
            page = ScannedPage(page_id(checksum), finding, remark=self._whence(list(found)), has_ink=finding != "blank")
            page.picture = read.keep(page, small)
            read.pages.append(page)
        return read

    def _original(self, pixels: Grey, codes: list[Code]) -> Original | None:
        return (self._early if codes[0].text in self._originals.names else self._originals).of(pixels, codes)

    def _whence(self, texts: list[str]) -> str:
        if any(text in self._originals.names for text in texts):
            return "has a code of this edition, but the PDF that it was printed from is not in the edition's folder"
        if any(PageCode.read(text) or CODE_PATTERN.fullmatch(text) for text in texts):
            return "is of another edition, or of one that has since been reissued"
        return "is not a paper that Loadcase printed" if texts else ""

    def _expected(self, original: Original) -> dict[int, list[str]]:
        """A part that is marked by hand is answered on its grids or, if it has none, in its problem's working."""
        named = {
            number: [place.name for place in places if place.kind in ("answer", "grids")]
            for number, places in original.pages.items()
        }
        for label in self._hand_marked.get(original.variant, ()):
            if not any(label in labels for labels in named.values()):
                for number, places in original.pages.items():
                    named[number] += [label] * bool(_working_for(label, places))
        return named


@dataclass
class _PageReader:
    kept: Read
    page: ScannedPage
    original: Original
    pixels: Grey

    def read(self, alignment: Alignment) -> None:
        page, places = self.page, self.original.places
        if (scale := PIXELS_PER_MM / alignment.pixels_per_mm) < 0.8:
            self.pixels, alignment = shrunk(self.pixels, scale), Alignment(alignment.printed, alignment.seen * scale)
        self._flatten(alignment)
        frames = {one: find_frame(self.dark, one) for one in places if one.kind in ("answer", "correction", "identity")}
        self.said = {place: read_box(cut_for_reading(self.pixels, alignment, place, frames[place])) for place in frames}
        sound = [place for place in frames if self.said[place].doubt != "no_box"]
        bulge = max((np.abs(corners_of(place) - frames[place]).max() for place in sound), default=0)
        if bulge > _BULGE:
            printed, seen = np.vstack([corners_of(one) for one in sound]), np.vstack([frames[one] for one in sound])
            self._flatten(alignment.with_points(printed, alignment.on_scan(seen)))
        page.picture, page.working = self.kept.keep(page, self.flat), [one for one in places if one.kind == "working"]
        unwritten = self.original.unwritten
        is_as_printed = unwritten is not None and shows(self.dark, unwritten)
        if bulge > _GREAT_BULGE and not is_as_printed and (unwritten is not None or len(sound) < len(frames)):
            # Each box may have been taken for the one above or below it.
            self.said = dict.fromkeys(frames, Readings(doubt="no_box"))
        self._find_writing(places, unwritten if is_as_printed else None)
        page.worked = [place.name for place in page.working if place.name and self.writing[area(place)].any()]
        for label in page.expected.get(page.number, ()):
            own = [place for place in places if place.name == label] or _working_for(label, places)
            page.boxes[label] = self._answer(own) if own[0] in frames else self._shown(_around(own), None)
        if identity := [place for place in places if place.kind == "identity"]:
            number = next((self.said[place] for place in identity if place.name == "student_id"), None)
            page.boxes[IDENTITY] = self._shown(_around(identity), number)
        page.has_ink |= any(said != BLANK for said in self.said.values())

    def _flatten(self, alignment: Alignment) -> None:
        self.dark = dark_of(alignment.flattened(self.pixels, self.original.size, PICTURE_PIXELS_PER_MM))
        # Without a photograph's shadows.
        self.flat = 255 - self.dark

    def _find_writing(self, places: Page, unwritten: Grey | None) -> None:
        printed = possible_print(self.dark.shape, places) if unwritten is None else print_of(self.dark, unwritten)
        self.writing = find_writing(self.dark, printed)
        body = PagePlace("working", "", 0, 0, *self.original.size)
        self.page.has_ink = bool(self.writing[area(body, -SIDE_MARGIN, -END_MARGIN)].any())
        self.strays = self.writing.copy()
        for place in places:
            if place in self.said or place.kind in ("working", "grids"):
                self.strays[area(place, 1, 1)] = 0

    def _answer(self, own: list[PagePlace]) -> ScannedBox:
        answer, *corrections = sorted(own, key=lambda place: place.kind != "answer")
        readings, whole = self.said[answer], _around(own)
        if any(self.said[place].doubt == "no_box" for place in own):
            return ScannedBox(self.page.picture, whole, Readings(self.said[answer].ranked, "no_box"), has_ink=True)
        for correction in corrections:
            # Beside an answer in plain ink, what is too faint to read is showing through from the back.
            if not (self.said[correction].doubt == "faint" and readings.best):
                readings = with_correction(readings, self.said[correction])
        reach = _BESIDE_A_BLANK if readings == BLANK else _BESIDE_WRITING
        if self.strays[area(whole, *reach)].any():
            return self._shown(whole, replace(readings, doubt=readings.doubt or "outside_box"), _BESIDE_A_BLANK)
        return self._shown(whole, readings)

    def _shown(self, place: PagePlace, readings: Readings | None, margins: tuple[int, int] = _SHOWN) -> ScannedBox:
        has_ink = readings != BLANK if readings else bool(self.writing[area(place)].any())
        return ScannedBox(self.kept.keep(self.page, self.flat[area(place, *margins)]), place, readings, has_ink)


def _page_sized(pixels: Grey) -> Grey:
    scale = PICTURE_PIXELS_PER_MM * (_A4_AREA / pixels.size) ** 0.5
    return shrunk(pixels, scale) if min(pixels.shape) * scale > 1 else pixels[:1, :1]


def _working_for(label: str, places: Page) -> list[PagePlace]:
    return [place for place in places if (place.kind, place.name) == ("working", str(problem_number(label)))]


def _around(places: list[PagePlace]) -> PagePlace:
    corners = np.vstack([corners_of(place) for place in places])
    sizes = (*corners.min(axis=0), *np.ptp(corners, axis=0))
    return PagePlace(places[0].kind, places[0].name, *(round(float(size), 1) for size in sizes))
