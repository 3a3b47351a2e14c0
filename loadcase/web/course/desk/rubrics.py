"""A part's rubric: what its steps propose, as people have edited it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from generator.edition.variants import Answer, HandMarked
from graders.marking.rubric import applied, rubric_of
from loadcase.record.entries import RubricEdit, digest
from loadcase.web.course.desk.scripts import Script, ScriptPart
from problem_bank.kit.problem import Problem
from problem_bank.quantities.markup import readable

_WITHOUT_STEPS = {
    "shear-and-moment": {"The shear force diagram is right": 0.5, "The bending moment diagram is right": 0.5},
    **{
        kind: {"Complete and right": 1.0, "Partly right": 0.5}
        for kind in ("written", "axial-force", "torque", "mohrs-circle", "free-body")
    },
}
_OTHERWISE = {"The answer is right": 1.0}


@dataclass(frozen=True)
class EditedRubricItem:
    key: str
    text: str
    share: float
    #: The diagnosis says that it was earned.
    is_proposed: bool = False
    #: The text with its symbols, until a person rewrites it.
    prose: str = ""


def key_of(problem: str, part: str, name: str) -> str:
    return digest(problem, part, name, length=12)


def _kind_of(issued: Answer | HandMarked) -> str:
    return issued.drawing if issued.kind == "diagrams" else issued.kind


def rubric_for(
    script: Script, part: ScriptPart, problem: Problem | None, edits: Mapping[str, RubricEdit]
) -> list[EditedRubricItem]:
    mark, record = part.mark, script.problems[part.mark.problem][0]
    worked = [answer.name for answer in record.answers if not answer.offered]
    steps = rubric_of(problem, worked).get(mark.name, ()) if problem else ()
    items = [
        EditedRubricItem(
            key_of(mark.problem, mark.name, step.step),
            readable(prose),
            step.share,
            step.is_earned,
            prose,
        )
        for step in (applied(steps, mark.diagnoses) if mark.diagnoses else steps)
        for prose in [f"Right method for ${step.symbol}$" if step.step else f"Right value of ${step.symbol}$"]
    ] or [
        EditedRubricItem(key_of(mark.problem, mark.name, text), text, share)
        for text, share in _WITHOUT_STEPS.get(_kind_of(part.issued), _OTHERWISE).items()
    ]
    by_key = {item.key: item for item in items}
    for edit in (edit for edit in edits.values() if (edit.problem, edit.part) == (mark.problem, mark.name)):
        item = by_key.get(edit.key, EditedRubricItem(edit.key, "", 0))
        by_key[edit.key] = replace(item, text=edit.text, share=edit.share, prose=item.prose * (edit.text == item.text))
    return list(by_key.values())
