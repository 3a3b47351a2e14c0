"""What is done to a PDF after either engine has laid it out. Each link in it marks a spot for something."""

from io import BytesIO
from typing import NamedTuple

import pikepdf
from pikepdf import Array, Dictionary, Name

from generator.papers import layout
from generator.papers.document import POINTS_PER_MILLIMETRE, Box, Coding, Document, Space
from generator.papers.engines.furniture import Furniture, header_operators
from generator.papers.engines.ink import Ink
from generator.papers.engines.operators import fonts_for
from generator.papers.engines.spots import Spot
from generator.papers.engines.tagging import Tags
from generator.papers.layout import Kind, Page, PageCode, PagePlace

_FIELD_STYLE = "/Helv 11 Tf 0 g"
_PRINTABLE = 4
# In millimetres.
_ABOVE_WORKING, _LEAST_WORKING, _FOOTER_FROM_END = 3.0, 8.0, 11.0
# In points.
_CAPTION_SIZE, _FOOTER_SIZE = 8.0, 9.0

# Saving is a third quicker, for files 3 % larger.
pikepdf.settings.set_flate_compression_level(1)


class Finished(NamedTuple):
    pdf: bytes
    pages: list[Page]


def finished(laid_out: bytes, document: Document, spots: dict[str, Spot], coding: Coding | None) -> Finished:
    with pikepdf.open(BytesIO(laid_out), inherit_page_attributes=False) as pdf:
        tags = Tags(pdf) if document.is_tagged else None
        sides = [_Side(page.obj, document, spots, tags) for page in pdf.pages]
        if coding:
            _add_codes(sides, document, coding)
        fonts, header = fonts_for(pdf), header_operators(document) or ""
        # WeasyPrint leaves its own coordinates in force, so its drawing is fenced off.
        fence = pdf.make_stream(b"q\n")
        for number, side in enumerate(sides, 1):
            footer = f"Copy {coding.copy} · Page {number} of {len(sides)}" if coding else f"Page {number}"
            side.draw(pdf, fence, fonts, header, footer)
        if fields := [field for side in sides for field in side.fields]:
            pdf.Root["/AcroForm"] = _form(fields)
        if tags:
            tags.describe(document.title)
        output = BytesIO()
        pdf.save(output, stream_decode_level=pikepdf.StreamDecodeLevel.none, fix_metadata_version=False)
    return Finished(output.getvalue(), [tuple(side.places) for side in sides])


class _Side:
    """One page, with its spots filled."""

    def __init__(self, page: pikepdf.Object, document: Document, spots: dict[str, Spot], tags: Tags | None) -> None:
        self._page, self._document, self._tags = page, document, tags
        self._width, self._height = (float(size) / POINTS_PER_MILLIMETRE for size in page["/MediaBox"].as_list()[2:])
        self._inks: list[str] = []
        self.furniture = Furniture(self._height)
        self.places: list[PagePlace] = []
        self.fields: list[pikepdf.Object] = []
        links = [(link, _corners(link)) for link in page.get("/Annots", Array()).as_list()]
        for link, corners in links:
            match spot := spots[str(link["/A"]["/URI"])]:
                case Ink():
                    self._add_ink(spot, link, corners)
                case Box():
                    self._add_box(spot, link, corners)
                case Space():
                    self._add_working(spot, link, corners, all(other[3] >= corners[3] for _, other in links))
        page["/Annots"] = Array(self.fields)

    def _add_ink(self, ink: Ink, link: pikepdf.Object, corners: list[float]) -> None:
        left, _, right, top = corners
        operators = ink.at(left, top, right)
        if self._tags:
            operators = self._tags.as_figure(link, self._page, operators, ink.description)
        self._inks.append(operators)
        if ink.label:
            self.places.append(self._place("grids", ink.label, corners))

    def _add_box(self, box: Box, link: pikepdf.Object, corners: list[float]) -> None:
        self._frame(place := self._place("identity" if box.is_identity else "answer", box.field, corners))
        if box.gap:
            left = round(place.left + place.width + box.gap / POINTS_PER_MILLIMETRE, 1)
            # Once for each column.
            if not any(other.kind == "correction" and abs(other.left - left) < place.width for other in self.places):
                self.furniture.caption("Correction", left, place.top - 1.2, self._caption_size)
            self._frame(place._replace(kind="correction", left=left))
        if self._document.is_fillable:
            self.fields.append(_as_field(link, box, corners, self._page))
        if self._tags:
            (self._tags.as_form if self._document.is_fillable else self._tags.remove)(link)

    def _add_working(self, space: Space, link: pikepdf.Object, corners: list[float], is_last: bool) -> None:
        place = self._place("working", space.problem, corners)
        top, bottom = place.top + _ABOVE_WORKING, self._height - layout.END_MARGIN if is_last else place.bottom
        if space.caption and bottom - top >= _LEAST_WORKING:
            self._frame(place._replace(top=round(top, 1), height=round(bottom - top, 1)))
            self.furniture.caption(space.caption, place.left + 1.5, top + 4 * self._document.scale, self._caption_size)
        if self._tags:
            self._tags.remove(link)

    @property
    def _caption_size(self) -> float:
        return _CAPTION_SIZE * self._document.scale

    def _place(self, kind: Kind, name: str, corners: list[float]) -> PagePlace:
        left, bottom, right, top = (length / POINTS_PER_MILLIMETRE for length in corners)
        return PagePlace(
            kind, name, *(round(size, 1) for size in (left, self._height - top, right - left, top - bottom))
        )

    def _frame(self, place: PagePlace) -> None:
        self.places.append(place)
        self.furniture.frame(place)

    def draw(
        self, pdf: pikepdf.Pdf, fence: pikepdf.Object, fonts: dict[str, pikepdf.Object], header: str, footer: str
    ) -> None:
        self.furniture.caption(footer, self._width / 2, self._height - _FOOTER_FROM_END, _FOOTER_SIZE, is_centred=True)
        resources = self._page["/Resources"]
        if "/Font" not in resources:
            resources["/Font"] = Dictionary()
        for name, font in fonts.items():
            resources["/Font"][name] = font
        after = f"\nQ\n{''.join(self._inks)}{self.furniture.operators(header)}"
        self._page["/Contents"] = Array([fence, self._page["/Contents"], pdf.make_stream(after.encode())])


def _add_codes(sides: list[_Side], document: Document, coding: Coding) -> None:
    if not document.is_paper:
        for side in sides:
            side.places.append(layout.page_place(document.paper_size))
        return
    backs = [coding.is_double_sided and index % 2 == 1 for index in range(len(sides))]
    corners = [layout.code_places(document.paper_size, is_back=is_back) for is_back in backs]
    for side, places in zip(sides, corners, strict=True):
        side.places += [*places, layout.page_place(document.paper_size)]
    printing = layout.printing_of(coding.student, [tuple(side.places) for side in sides])
    for number, (side, places) in enumerate(zip(sides, corners, strict=True), 1):
        side.furniture.codes(PageCode(coding.edition, coding.variant, coding.copy, printing, number).text, places)
        side.furniture.marks(layout.mark_places(document.paper_size))


def _corners(link: pikepdf.Object) -> list[float]:
    """Left, bottom, right and top, which WeasyPrint gives upside down."""
    left, y_1, right, y_2 = map(float, link["/Rect"].as_list())
    return [left, min(y_1, y_2), right, max(y_1, y_2)]


def _as_field(link: pikepdf.Object, box: Box, corners: list[float], page: pikepdf.Object) -> pikepdf.Object:
    del link["/A"]
    widget = {"/Subtype": Name.Widget, "/FT": Name.Tx, "/F": _PRINTABLE, "/P": page, "/DA": _FIELD_STYLE}
    names = {"/T": box.field, "/TU": box.spoken, "/Contents": box.spoken}
    for key, value in {**widget, **names, "/Rect": Array(corners)}.items():
        link[key] = value
    return link


def _form(fields: list[pikepdf.Object]) -> Dictionary:
    font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica, Encoding=Name.WinAnsiEncoding)
    return Dictionary(Fields=Array(fields), DA=_FIELD_STYLE, DR=Dictionary(Font=Dictionary(Helv=font)))
