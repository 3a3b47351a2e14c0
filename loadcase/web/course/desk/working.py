"""The parts of a scanned script that show how one problem was worked. Its head, with the name, is not among them."""

import io
from typing import NamedTuple

from generator.edition.variants import problem_number
from graders.intake.scans.scanned_page import PICTURE_PIXELS_PER_MM, Pictures
from graders.marks import StudentMark

_MARGIN = 3


class Area(NamedTuple):
    picture: str
    #: In pixels. A whole picture has no bottom.
    top: int = 0
    bottom: int = 0
    #: It is a spare page or an extra sheet, which could be about any problem.
    is_further: bool = False

    @property
    def name(self) -> str:
        return f"{self.picture.partition('.')[0]}-{self.top}"


def areas_of(marked: StudentMark, number: int) -> list[Area]:
    """The problem's grids and its own spaces, then whatever spare pages and extra sheets were written on."""
    boxes = (box for page in marked.pages for box in page.boxes.values() if box.place.kind == "grids")
    own, further = [Area(box.crop) for box in boxes if problem_number(box.place.name) == number], []
    for page in (page for page in marked.pages if page.picture):
        for place in (place for place in page.working if place.name == str(number)):
            top, bottom = (
                round(edge * PICTURE_PIXELS_PER_MM) for edge in (place.top - _MARGIN, place.bottom + _MARGIN)
            )
            own.append(Area(page.picture, top, bottom))
        if page.is_further_working:
            further.append(Area(page.picture, is_further=True))
    return own + further


def picture_of(pictures: Pictures, areas: list[Area], name: str) -> bytes | None:
    from PIL import Image

    area = next((area for area in areas if area.name == name), None)
    picture = area and pictures.get(area.picture)
    if not (area and area.bottom and picture):
        return picture or None
    whole, file = Image.open(io.BytesIO(picture)), io.BytesIO()
    whole.crop((0, area.top, whole.width, area.bottom)).save(file, "JPEG")
    return file.getvalue()
