"""A short member loaded along a line that misses its centroid, seen from the side and level with its section."""

from problem_bank.drawing.figure import Figure, Label, side_by_side
from problem_bank.drawing.labels import spoken
from problem_bank.quantities.terms import Term
from problem_bank.subjects.sections.figures.outlines import Outline
from problem_bank.subjects.sections.figures.section import section_figure
from problem_bank.subjects.sections.model import BuiltUp, Shape

_LENGTH = 110.0
_ARROW = 34.0


def eccentric_member(shape: Shape, load: Label, offset: Term, *, is_pushed: bool, from_centroid: bool) -> Figure:
    """A short member beside its `shape`, pulled by a `load` unless it `is_pushed`.

    The load's line is `offset` above the underside or, if that is `from_centroid`, above the centroidal axis.
    """
    outline = Outline(shape)
    datum = outline.centroid if from_centroid else 0
    y = datum + offset.value * outline.scale
    figure = Figure(
        f"A short member is {'pushed' if is_pushed else 'pulled'} at each end by {spoken(load)}, along a line "
        f"{spoken(offset)} above its {'centroidal axis' if from_centroid else 'underside'}."
    )
    figure.rectangle((0, 0), (_LENGTH, outline.top), fill="light")
    if isinstance(shape, BuiltUp):
        for plate in shape.plates:
            level = outline.boxes(plate)[0].bottom
            figure.line((0, level), (_LENGTH, level), weight="thin")
    for x, outwards in ((0, -1), (_LENGTH, 1)):
        figure.rectangle((x, 0), (x + 3 * outwards, max(outline.top, y + 3)), fill="mid")
        near, far = (x + 3 * outwards, y), (x + outwards * _ARROW, y)
        figure.arrow(*((far, near) if is_pushed else (near, far)), weight="thick")
        figure.label(far, load, "left" if outwards < 0 else "above")
    if from_centroid:
        figure.line((-8, datum), (_LENGTH + 8, datum), weight="thin", dash="centre")
    figure.vertical_dimension((_LENGTH + 6, datum), (_LENGTH + _ARROW, y), offset, x=_LENGTH + _ARROW + 22)
    return side_by_side(figure, section_figure(shape), captions=["Side view", "Section"], gap=14, aligned=True)
