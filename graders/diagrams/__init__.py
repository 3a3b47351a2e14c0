"""Shear and moment diagrams, marked as drawn. docs/practice.md states the rules."""

from graders.diagrams.drawing import Drawing, read_drawing, true_drawing
from graders.diagrams.marking import half_drawn, mark_diagrams
from graders.diagrams.marks import DiagramMark
from graders.diagrams.task import Kind, Task

__all__ = ["DiagramMark", "Drawing", "Kind", "Task", "half_drawn", "mark_diagrams", "read_drawing", "true_drawing"]
