"""A bolt through two plates, pulled along its axis and sheared across it."""

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.labels import spoken
from problem_bank.quantities.terms import Term

_RADIUS = 11.0
_PLATE = 20.0
_HEAD = (19.0, 11.0)
_OVERLAP = 40.0
_REACH = 84.0
_ARROW = 28.0


def bolt_in_single_shear(pull: Term, shear: Term) -> Figure:
    """The bolt under an axial `pull` and a `shear` force."""
    figure = Figure(
        f"A bolt of diameter d passes through two plates. It is pulled along its axis by {spoken(pull)}, "
        f"and the plates shear it across one section with {spoken(shear)}."
    )
    for side in (1, -1):
        for outwards, length in ((-side, _OVERLAP), (side, _REACH)):
            figure.rectangle((outwards * _RADIUS, 0), (outwards * length, side * _PLATE), fill="hatched")
        tip = side * (_REACH + _ARROW), side * _PLATE / 2
        figure.arrow((side * _REACH, tip[1]), tip, weight="thick")
        figure.label(tip, shear, 90 - side * 90)
    figure.rectangle((-_RADIUS, -_PLATE - _HEAD[1] - 6), (_RADIUS, _PLATE), fill="light")
    for side, end in ((1, _PLATE + _HEAD[1]), (-1, _PLATE + _HEAD[1] + 6)):
        figure.rectangle((-_HEAD[0], side * _PLATE), (_HEAD[0], side * (_PLATE + _HEAD[1])), fill="mid")
        figure.arrow((0, side * end), (0, side * (end + _ARROW)), weight="thick")
        figure.label((0, side * (end + _ARROW / 2)), pull, "right", gap=6)
    figure.arrow((-_RADIUS, 4), (_RADIUS, 4), weight="thin", both_ends=True)
    figure.label((0, 12), "$d$", "centre")
    return figure
