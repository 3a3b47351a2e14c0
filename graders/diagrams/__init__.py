"""Drawn answers, marked by rules that are named. docs/drawing-reference.md states them."""

from graders.diagrams.checks import DiagramMark
from graders.diagrams.drawing import Drawing, true_drawing
from graders.diagrams.marking import diagram_names, half_drawn, key_text, mark_drawing, mark_task
from problem_bank.drawing_tasks import Task, task_of

__all__ = [
    "DiagramMark",
    "Drawing",
    "Task",
    "diagram_names",
    "half_drawn",
    "key_text",
    "mark_drawing",
    "mark_task",
    "task_of",
    "true_drawing",
]
