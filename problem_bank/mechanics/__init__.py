"""Beams and sections as plain numbers, in any consistent units.

Loads are positive downwards, couples clockwise, reactions upwards and bending moments when they sag.
"""

from problem_bank.mechanics.beam import Beam
from problem_bank.mechanics.loading import Couple, Fixed, LineLoad, Pin, PointLoad, Roller
from problem_bank.mechanics.section import Rectangle, Section

__all__ = ["Beam", "Couple", "Fixed", "LineLoad", "Pin", "PointLoad", "Rectangle", "Roller", "Section"]
