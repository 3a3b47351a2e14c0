"""The answers typed into a fillable paper, and any that were written on it instead."""

import ctypes
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

from graders.decisions import evidence_of
from graders.intake.hand_ins import CODE_PATTERN, HandIn
from graders.marking import Scanned, Typed

_MOST_PAGES = 500
# Before the code stands the student's name, with their id in brackets. The id may itself be a name.
_HEADER = re.compile(rf"(?:^|\n)([^\n]{{0,300}}?)\s*Variant\s*({CODE_PATTERN.pattern})")
_BRACKETED = re.compile(r"\(([^()]+)\)")
# Beside a name that runs from right to left, the brackets come out mirrored or astray.
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_PLAIN_ID = re.compile(r"[A-Za-z0-9][!-'*-~]*")
_LABEL = re.compile(r"\d+[a-z]+")
_NOT_WRITING = (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP, raw.FPDF_ANNOT_HIGHLIGHT, raw.FPDF_ANNOT_UNDERLINE)
# In points: it keeps a box's own border out of view.
_INSET = 3
_FAINTEST_INK = 48


class _Annotation(NamedTuple):
    page: int
    #: Left, bottom, right and top.
    bounds: tuple[float, ...]
    text: str
    #: Only a field has one.
    name: str | None


def read_paper(data: bytes, where: str) -> list[HandIn]:
    """A file that holds several papers has a fault for each of them."""
    try:
        with closing(pypdfium2.PdfDocument(data)) as document:
            if len(document) > _MOST_PAGES:
                return [
                    HandIn(where, {}, kind="paper", fault=f"has more than {_MOST_PAGES} pages, the limit for a paper")
                ]
            document.init_forms()
            return _read(document, where)
    except pypdfium2.PdfiumError as error:
        reason = "it needs a password" if "password" in str(error).lower() else "it is damaged, or is not a PDF"
        return [HandIn(where, {}, kind="paper", fault=f"cannot be read: {reason}")]


def _read(document: Any, where: str) -> list[HandIn]:
    pages = list(document)
    annotations = [
        found for number, page in enumerate(pages) for found in annotations_of(number, page, document.formenv)
    ]
    fields = {found.name: found.text for found in annotations if found.name is not None}
    boxes = [found for found in annotations if _LABEL.fullmatch(found.name or "")]
    # A student may have put a cover sheet first.
    texts = (page.get_textpage().get_text_range().replace("\r", "") for page in pages)
    headers = filter(None, map(_HEADER.search, texts))
    if any(count > 1 for count in Counter(box.name for box in boxes).values()):
        papers = {header[2]: _owned(where, header, {}) for header in headers}
        return [
            _faulty(paper, "holds more than one paper")
            for paper in papers.values() or [HandIn(where, {}, kind="paper")]
        ]
    if not (header := next(headers, None)):
        return [HandIn(where, {}, kind="paper", fault="is not a fillable paper")]
    paper = _owned(where, header, fields)
    if not boxes:
        # The file that a whole class was printed from is nobody's work.
        is_one_paper = all(other[2] == header[2] for other in headers)
        fault = "has no answer boxes to read, as if scanned or printed to PDF"
        return [_faulty(paper if is_one_paper else HandIn(where, {}, kind="paper"), fault)]
    writing = [found for found in annotations if found.name is None]
    paper.cells = {box.name or "": answer for box in boxes if (answer := _answer(box, writing, pages[box.page]))}
    return [paper if paper.cells else _faulty(paper, "has nothing typed in its boxes")]


def _faulty(paper: HandIn, fault: str) -> HandIn:
    paper.fault = fault
    return paper


def _owned(where: str, header: re.Match[str], fields: dict[str, str]) -> HandIn:
    if "student_id" in fields:
        identifiers, name = [fields["student_id"]], fields.get("name", "")
    else:
        identifiers = (_PLAIN_ID if _RIGHT_TO_LEFT.search(header[1]) else _BRACKETED).findall(header[1])[::-1]
        name = "" if identifiers else header[1].strip()
    return HandIn(where, {}, list(filter(None, identifiers)), name, header[2], "paper")


def _answer(box: _Annotation, writing: Sequence[_Annotation], page: Any) -> Typed | Scanned | None:
    """What a pen or a text tool put on a paper may be an answer or a correction, so a person has to look."""
    left, bottom, _, top = box.bounds
    level = [
        one
        for one in writing
        if one.page == box.page and one.bounds[2] > left and one.bounds[1] < top and one.bounds[3] > bottom
    ]
    if box.text and not level:
        return Typed(box.text)
    ink = "" if writing else _ink_in(box, page)
    if not (writing or ink):
        return None
    trace = evidence_of(ink, *(f"{one.page} {one.bounds} {one.text}" for one in level or writing))
    texts = dict.fromkeys(filter(None, (box.text, *(one.text for one in level))))
    return Scanned(" | ".join([*texts, f"written on the PDF ({trace})"]), is_sure=False)


def _ink_in(box: _Annotation, page: Any) -> str:
    """Some viewers draw on the page itself. A digest of the inside of the box, if it is not plain."""
    left, bottom, right, top = box.bounds
    edges = page.get_bbox()
    crop = (left - edges[0], bottom - edges[1], edges[2] - right, edges[3] - top)
    if min(crop) < 0 or min(right - left, top - bottom) <= 3 * _INSET:
        return ""
    page.set_rotation(0)
    picture = page.render(crop=[margin + _INSET for margin in crop], may_draw_forms=False, draw_annots=False).to_pil()
    darkest, lightest = picture.convert("L").getextrema()
    return evidence_of(picture.tobytes().hex()) if lightest - darkest > _FAINTEST_INK else ""


def annotations_of(number: int, page: Any, form: Any) -> Iterator[_Annotation]:
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation, rectangle = raw.FPDFPage_GetAnnot(page, index), raw.FS_RECTF()
        try:
            raw.FPDFAnnot_GetRect(annotation, rectangle)
            (left, right), (bottom, top) = (
                sorted((rectangle.left, rectangle.right)),
                sorted((rectangle.bottom, rectangle.top)),
            )
            bounds, kind = (left, bottom, right, top), raw.FPDFAnnot_GetSubtype(annotation)
            if kind == raw.FPDF_ANNOT_WIDGET:
                # Some viewers save the boxes but lose the form that lists them.
                name = form and _text(raw.FPDFAnnot_GetFormFieldName, form, annotation)
                value = form and _text(raw.FPDFAnnot_GetFormFieldValue, form, annotation)
                value = value or _text(raw.FPDFAnnot_GetStringValue, annotation, b"V")
                yield _Annotation(number, bounds, value, name or _text(raw.FPDFAnnot_GetStringValue, annotation, b"T"))
            elif kind not in _NOT_WRITING:
                yield _Annotation(number, bounds, _text(raw.FPDFAnnot_GetStringValue, annotation, b"Contents"), None)
        finally:
            raw.FPDFPage_CloseAnnot(annotation)


def _text(getter: Callable[..., int], *arguments: object) -> str:
    size = getter(*arguments, None, 0)
    buffer = ctypes.create_string_buffer(size)
    getter(*arguments, ctypes.cast(buffer, ctypes.POINTER(ctypes.c_ushort)), size)
    return buffer.raw[:-2].decode("utf-16-le", errors="replace").strip()
