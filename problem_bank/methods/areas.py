"""The area of any shape of `figures.shapes`, as a worked step."""

from problem_bank import Measure, Term, Working, pi, total
from problem_bank.figures.shapes import Circle, Shape
from problem_bank.methods.sections import full_width
from problem_bank.quantities.terms import Symbol


def section_area(work: Working, shape: Shape) -> Symbol:
    formula: Term
    if isinstance(shape, Circle):
        formula = pi * (shape.diameter**2 - shape.bore**2 if shape.bore else shape.diameter**2) / 4
    else:
        formula = total(full_width(plate) * plate.height for plate in shape.plates)
    return work.step("area", "A", formula, Measure.AREA, why="Find the area of the section.")
