"""Beams whose pieces are nailed, bolted or glued together, and their figures."""

from problem_bank.drawing.figure import Figure, side_by_side
from problem_bank.drawing.geometry import Point, polar
from problem_bank.drawing.labels import Label, spoken
from problem_bank.quantities.terms import Term
from problem_bank.subjects.sections import BuiltUp, Plate, section_figure
from problem_bank.subjects.sections.figures.outlines import Outline


def draw_nail(figure: Figure, head: Point, direction: float, length: float) -> None:
    """Adds a nail of this `length` to the `figure`, from its `head` in this `direction`."""
    figure.line(head, polar(head, length, direction))
    figure.line(polar(head, 1.8, direction + 90), polar(head, 1.8, direction - 90), weight="thick")


def boards(shape: BuiltUp) -> Figure:
    """The dimensioned section of a `shape`, which shows the joints between its plates."""
    figure, outline = section_figure(shape), Outline(shape)
    for box in (box for plate in shape.plates for box in outline.boxes(plate)):
        figure.shape(box.corners, fill="none", weight="thin")
    return figure


def fastened_side(spacing: Label, *, is_from_side: bool = False, faces: int = 2) -> Figure:
    """A length of beam with fasteners at this `spacing` along its top and, with two `faces`, its bottom.

    They are driven upright, unless the nailing `is_from_side`.
    """
    figure = Figure(f"Along the beam, the fasteners are {spoken(spacing)} apart.")
    figure.rectangle((0, 0), (140, 56), fill="light")
    for face, inwards in ((56, -1), (0, 1))[:faces]:
        figure.line((0, face + 10 * inwards), (140, face + 10 * inwards), dash="dashed" if is_from_side else "solid")
        for x in range(16, 140, 36):
            if is_from_side:
                figure.dot((x, face + 5 * inwards))
            else:
                draw_nail(figure, (x, face), 90 * inwards, 20)
    figure.horizontal_dimension((52, 56), (88, 56), spacing, y=66)
    return figure


def nailed_boards(shape: BuiltUp, rows: int, spacing: Label) -> Figure:
    """A `shape` beside its side view, with so many `rows` of nails at this `spacing` in each flange.

    They run through the flanges into the webs or, where the webs are the full depth, through those.
    """
    figure, outline = boards(shape), Outline(shape)
    webs = outline.boxes(next(plate for plate in shape.plates if plate.is_web))
    flanges = [outline.boxes(plate)[0] for plate in shape.plates if not plate.is_web]
    is_from_side, each = webs[0].height > outline.top - 1e-3, max(min(rows // len(webs), 4), 1)
    for flange in flanges:
        for web in webs:
            for share in ((n + 1) / (each + 1) for n in range(each)):
                if is_from_side:
                    x, inwards = (web.left, 0) if web.left < 0 else (web.right, 180)
                    draw_nail(figure, (x, flange.bottom + share * flange.height), inwards, 2 * web.width)
                else:
                    y, inwards = (flange.top, 270) if flange.bottom > 0 else (flange.bottom, 90)
                    draw_nail(figure, (web.left + share * web.width, y), inwards, 2 * flange.height)
    figure.description += f" The nails are {'level' if is_from_side else 'upright'}."
    return side_by_side(figure, fastened_side(spacing, is_from_side=is_from_side, faces=len(flanges)))


def boxed_boards(b: Term, t_f: Term, t_w: Term, h: Term, *, webs_outside: bool) -> BuiltUp:
    """A box of two level boards `b` by `t_f` and two upright ones `t_w` by `h`, between them or `webs_outside`."""
    if webs_outside:
        web, top = Plate("web", t_w, h, span=b + 2 * t_w, is_web=True), h - t_f
    else:
        web, top = Plate("web", t_w, h, t_f, b, is_web=True), t_f + h
    return BuiltUp((Plate("bottom flange", b, t_f), web, Plate("top flange", b, t_f, top)), "box of boards")


def planks(width: Term, thickness: Term, count: int) -> Figure:
    """The section of `count` planks of this `width` and `thickness`, which lie flat on each other."""
    figure = Figure(f"The section is {count} planks, each {spoken(width)} by {spoken(thickness)}.")
    t = 70 / count
    b = min(t * (width / thickness).value, 150)
    for n in range(count):
        figure.rectangle((0, n * t), (b, (n + 1) * t), fill="light")
    figure.horizontal_dimension((0, 0), (b, 0), width, y=-9, side="below")
    figure.vertical_dimension((b, 70 - t), (b, 70), f"{thickness.printed} each", x=b + 9)
    return figure
