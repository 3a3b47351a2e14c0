"""The area, centroid and second moment of area of any shape, as worked steps."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Generic, TypeVar

from problem_bank import Measure, Prose, Question, Sentences, Slip, Term, Words, Working, pi, total
from problem_bank.quantities.terms import Symbol
from problem_bank.subjects.sections import slips
from problem_bank.subjects.sections.model import BuiltUp, Circle, Plate, PlateTerms, Shape

_AREA = Question("Find the area of the section.")
_CENTROID = Question("Find the height of the neutral axis above the bottom face.")
_SECOND_MOMENT = Question("Find the second moment of area about the neutral axis.")

_LESS_THE_INSIDE = (
    "For the second moment of area, take the rectangle that encloses the section, less the space inside it. "
    "Both are centred on the neutral axis."
)
_LESS_THE_SIDES = (
    "For the second moment of area, take the rectangle that encloses the section, less the space on either side of "
    "the {{ web }}. Both are centred on the neutral axis."
)
_SPLIT = "Split the section into rectangles, and measure the height $y$ of each centre from the bottom face."
_PARALLEL_AXES = (
    "By the parallel-axis theorem, the second moment of each piece about the neutral axis is that about its own "
    "centre, plus its area times the square of the distance between the two."
)

_Shape = TypeVar("_Shape", bound=Shape)


@dataclass(frozen=True)
class SectionProperties(Generic[_Shape]):
    shape: _Shape
    #: The height of the neutral axis above the bottom face.
    centroid: Symbol
    second_moment: Symbol


def section_properties(work: Working, shape: _Shape) -> SectionProperties[_Shape]:
    """The `centroid`, above the bottom, and the `second_moment` of a `shape`: both standard quantities.

    >>> found = section_properties(Working("si"), rectangle(quantity(120, "mm"), quantity(200, "mm")))
    >>> print(found.centroid, found.second_moment)
    100 mm 80 × 10⁶ mm⁴
    """
    if isinstance(shape, BuiltUp) and not shape.is_doubly_symmetric:
        return SectionProperties(shape, *_by_pieces(work, shape))
    why = "The section is symmetric about its mid-depth, so the neutral axis lies there."
    centroid = work.step("centroid_from_bottom", "y_NA", _depth(shape) / 2, Measure.SIZE, why=why, question=_CENTROID)
    return SectionProperties(shape, centroid, second_moment(work, shape))


def second_moment(work: Working, shape: Shape) -> Symbol:
    """I of a `shape`, a standard quantity, without a step for the centroid where symmetry places it.

    >>> print(second_moment(Working("si"), Circle(quantity(100, "mm"))))
    4.909 × 10⁶ mm⁴
    """
    slipped: dict[Slip, Term]
    why: Words
    if isinstance(shape, Circle):
        _ = shape.radii
        solid = shape.diameter**4
        fourth_powers = solid - shape.bore**4 if shape.bore else solid
        formula, slipped = pi * fourth_powers / 64, {slips.J_FOR_I: pi * fourth_powers / 32}
        why = "The neutral axis is a diameter of the circle."
        if shape.bore:
            slipped[slips.HOLLOW_IGNORED] = pi * solid / 64
            why = "The second moment of area about a diameter is that of the outer circle less that of the bore."
    elif not shape.is_doubly_symmetric:
        return _by_pieces(work, shape)[1]
    elif len(shape.plates) == 1:
        b, h = full_width(shape.plates[0]), shape.depth
        formula, slipped = b * h**3 / 12, {slips.WIDTH_CUBED: h * b**3 / 12}
        why = "The second moment of area of a rectangle is taken about the neutral axis, at mid-depth."
    else:
        flange, web, _top = shape.plates
        b, t, h = flange.width, full_width(web), web.height
        whole = width_times_depth(b, _depth(shape), 3)
        formula = (whole - width_times_depth(b - t, h, 3)) / 12
        slipped = {
            slips.HOLLOW_IGNORED: whole / 12,
            slips.PARALLEL_AXIS_OMITTED: (2 * b * flange.height**3 + t * h**3) / 12,
        }
        why = _LESS_THE_INSIDE if web.span else Prose(_LESS_THE_SIDES, web=web.name)
    return second_moment_step(work, formula, why, slipped)


def second_moment_step(
    work: Working, formula: Term, why: Words, slips: Mapping[Slip, Term] | None = None, also: Sequence[Term] = ()
) -> Symbol:
    """The same standard quantity as `second_moment`, from your own `formula`."""
    unit = Measure.SECOND_MOMENT
    return work.step("second_moment", "I", formula, unit, why=why, slips=slips, also=also, question=_SECOND_MOMENT)


def section_area(work: Working, shape: Shape) -> Symbol:
    """The area of a `shape`, a standard quantity.

    >>> print(section_area(Working("si"), Circle(quantity(20, "mm"))))
    314.2 mm²
    """
    formula: Term
    if isinstance(shape, Circle):
        formula = pi * (shape.diameter**2 - shape.bore**2 if shape.bore else shape.diameter**2) / 4
    elif len(shape.plates) > 1 and shape.is_doubly_symmetric:
        flange, web, _top = shape.plates
        formula = 2 * flange.width * flange.height + full_width(web) * web.height
    else:
        formula = total(full_width(plate) * plate.height for plate in shape.plates)
    return work.step("area", "A", formula, Measure.AREA, why="Find the area of the section.", question=_AREA)


def distance_to_top(work: Working, section: SectionProperties[_Shape]) -> Symbol:
    """From the neutral axis to the top face, for a `section` that `section_properties` gave.

    >>> work, wide, thin = Working("si"), quantity(60, "mm"), quantity(20, "mm")
    >>> print(distance_to_top(work, section_properties(work, tee(wide, thin, thin, wide))))
    30 mm
    """
    why = "The rest of the depth is the distance from the neutral axis to the top face."
    return work.step("centroid_from_top", "y_top", _depth(section.shape) - section.centroid, Measure.SIZE, why=why)


def full_width(plate: Plate) -> Term:
    """Of both rectangles together, if the plate is a pair."""
    return plate.count * plate.width


def width_times_depth(width: Term, depth: Term, power: int) -> Term:
    """bhⁿ. Where one given is both, as in a square box, it is a single power."""
    is_square = width.equals(depth) and {id(each) for each in width.symbols()} == {id(each) for each in depth.symbols()}
    return depth ** (power + 1) if is_square else width * depth**power


def _depth(shape: Shape) -> Term:
    if isinstance(shape, BuiltUp) and not shape.given_depth and len(shape.plates) == 3:
        lower, web, upper = shape.plates
        if lower.height is upper.height and shape.is_doubly_symmetric:
            return web.height + 2 * lower.height
    return shape.depth


@lru_cache(maxsize=256)
def _introducing(number: int, name: str, count: int) -> Words:
    piece = "Piece {{ n }} is the two {{ name }}s together." if count > 1 else "Piece {{ n }} is the {{ name }}."
    return Sentences(_SPLIT if number == 1 else None, Prose(piece, n=number, name=name))


def _by_pieces(work: Working, shape: BuiltUp) -> tuple[Symbol, Symbol]:
    """The centroid and the second moment."""
    pieces: list[tuple[Term, Symbol, Symbol]] = []
    for number, (plate, piece) in enumerate(zip(shape.plates, shape.pieces, strict=True), 1):
        if plate.span and work.slipping(slips.ONE_OF_A_PAIR):
            piece = PlateTerms.of(plate, 1)
        work.explain(_introducing(number, plate.name, plate.count))
        area = work.step(f"area_{number}", f"A_{number}", piece.area, Measure.AREA)
        level = work.step(f"level_{number}", f"y_{number}", piece.level, Measure.SIZE)
        pieces.append((piece.own_moment, area, level))
    whole = total([area for _, area, _ in pieces])
    work.explain("The neutral axis passes through the centroid. Take moments of area about the bottom face.")
    formula = total([area * level for _, area, level in pieces]) / whole
    slipped = {slips.CENTROID_AT_MID_DEPTH: shape.depth / 2}
    centroid = work.step("centroid_from_bottom", "y_NA", formula, Measure.SIZE, slips=slipped, question=_CENTROID)
    work.explain(_PARALLEL_AXES)
    shares, about_bottom = [], []
    for number, (own, area, level) in enumerate(pieces, 1):
        about_bottom.append(own + area * level**2)
        formula = own + area * (level - centroid) ** 2
        slipped = {slips.PARALLEL_AXIS_OMITTED: own, slips.OFFSET_FROM_BOTTOM: about_bottom[-1]}
        shares.append(
            work.step(f"second_moment_{number}", f"I_{number}", formula, Measure.SECOND_MOMENT, slips=slipped)
        )
    why = "Their sum is the second moment of area of the whole section."
    return centroid, second_moment_step(work, total(shares), why, also=[total(about_bottom) - whole * centroid**2])
