"""The marking of one problem. It and all that it imports are pure Python, so that it also runs in a browser."""

from graders.marking.answers import Drawn, Handed, Ruling, Scanned, Typed, Unseen, as_handed, as_typed
from graders.marking.part_marks import PartMark
from graders.marking.problem_marks import mark_problem
from graders.marking.rubric import RubricItem, rubric_of
from graders.marking.totals import Total, totalled
from graders.marking.verdicts import Diagnosis, Reason, Verdict

__all__ = [
    "Diagnosis",
    "Drawn",
    "Handed",
    "PartMark",
    "Reason",
    "RubricItem",
    "Ruling",
    "Scanned",
    "Total",
    "Typed",
    "Unseen",
    "Verdict",
    "as_handed",
    "as_typed",
    "mark_problem",
    "rubric_of",
    "totalled",
]
