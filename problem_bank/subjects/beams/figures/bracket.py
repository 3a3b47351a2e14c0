"""A beam that is loaded through a bracket."""

from dataclasses import replace

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.labels import spoken
from problem_bank.quantities.terms import Number, Term
from problem_bank.subjects.beams.figures.beam import SPAN, beam_figure
from problem_bank.subjects.beams.model import LoadedBeam, PointLoad

_FOOT, _TOP, _THICKNESS, _ARROW = 3.5, 26.0, 4.0, 34.0


def bracket_figure(beam: LoadedBeam, position: Term, arm: Term, force: Term) -> Figure:
    """The `beam` with a post at `position`, whose `arm` points right, or left if negative, to a downward `force`."""
    # A load of zero is not drawn, but gives the post its letter and its dimensions.
    beam = replace(beam, loads=[*beam.loads, PointLoad(position, Number(0))])
    figure, way = beam_figure(beam), 1 if arm > 0 else -1
    post, load = (SPAN * x.value / beam.length.value for x in (position, position + arm))
    back, front, tip = post - way * _THICKNESS / 2, post + way * _THICKNESS / 2, load + way * _THICKNESS / 2
    under = _TOP - _THICKNESS
    figure.shape([(back, _FOOT), (back, _TOP), (tip, _TOP), (tip, under), (front, under), (front, _FOOT)], fill="light")
    figure.arrow((load, _TOP + _ARROW), (load, _TOP), weight="thick")
    figure.label((load, _TOP + _ARROW), force.size, "right" if way > 0 else "left")
    figure.horizontal_dimension((post, _TOP), (load, _TOP + _ARROW), arm.size, y=_TOP + _ARROW + 12)
    letter = beam.letter_at(position)
    figure.description += spoken(
        f" A bracket at {letter} carries a force of {force.size} downward, "
        f"{arm.size} to the {'right' if way > 0 else 'left'} of {letter}."
    )
    return figure
