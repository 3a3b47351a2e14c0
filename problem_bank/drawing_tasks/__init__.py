"""What a problem can be asked to have drawn. It follows from the subject of its figure, so no template says."""

from problem_bank.drawing_tasks.offers import OFFERS, drawings_of, sample_of, task_of
from problem_bank.drawing_tasks.tasks import FreeBody, MemberDiagrams, MohrCircle, Task
from problem_bank.kit.drawings import SHEAR_AND_MOMENT, DrawingKind

__all__ = [
    "OFFERS",
    "SHEAR_AND_MOMENT",
    "DrawingKind",
    "FreeBody",
    "MemberDiagrams",
    "MohrCircle",
    "Task",
    "drawings_of",
    "sample_of",
    "task_of",
]
