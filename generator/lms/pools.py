"""Which pools of questions an assignment makes in a format, and what of it that format cannot carry."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from generator.assignment.loading import Assignment
from generator.assignment.problems import SetProblem, Slot
from generator.edition.variants import label_of
from generator.lms.banks import Format
from generator.lms.places import places_of
from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.problem import Problem


@dataclass(frozen=True)
class QuestionPool:
    """The variants of one problem or, if `part` is named, of that part alone."""

    number: int
    #: That of the group that it is drawn in: 2, or 2a.
    label: str
    problem: str
    part: str = ""

    def seat(self, format_name: str, index: int) -> str:
        return f"{format_name} {index} {self.problem} {self.part}".rstrip()


def pools_of(assignment: Assignment, lms: Format) -> tuple[list[QuestionPool], list[str]]:
    """The pools in order, and a sentence for each thing that is left out."""
    pools: list[QuestionPool] = []
    slots, left_out = _without_choice(assignment)
    for number, members in enumerate(places_of(slots), 1):
        if lms.splits_parts and members[1:]:
            names = ", ".join(f"'{problem.id}'" for problem in members[1:])
            left_out.append(
                f"Left out: {names}. Parts are drawn apart, so problem {number} is '{members[0].id}' for everyone."
            )
            members = members[:1]
        for problem in members:
            rules = assignment.rules.problems[problem.id]
            asked = asked_by(problem)
            left_out += [
                f"Left out, with its points: the part '{part.name}' of '{problem.id}', which is marked by hand."
                for part in problem.entry.hand_marked
            ]
            left_out += [
                f"Left out, with its points: the part '{name}' of '{problem.id}', as the LMS cannot mark a formula."
                for name in problem.recipe.asked_in(problem.sample)
                if name not in asked
            ]
            dropped = [name for name in asked if rules.is_dropped(name)]
            if lms.splits_parts:
                left_out += [f"Left out: the dropped part '{name}' of '{problem.id}'." for name in dropped]
                left_out += _other_parts(problem)
                issued = enumerate(problem.recipe.asked_in(problem.sample))
                parts = ((index, name) for index, name in issued if name in asked and name not in dropped)
                pools += [QuestionPool(number, label_of(number, index), problem.id, name) for index, name in parts]
            elif dropped == asked:
                left_out += [f"Left out: the dropped problem '{problem.id}'."] * bool(dropped)
            else:
                pools.append(QuestionPool(number, str(number), problem.id))
    if assignment.rules.require_units:
        left_out.append("'require_units' has no effect: the unit is printed beside each box.")
    if assignment.file.shuffle:
        left_out.append("'shuffle' has no effect: the order of the problems is a setting of the quiz.")
    if assignment.file.online and assignment.file.online.extensions:
        left_out.append("Left out: 'extensions', as the file cannot name the LMS's students. Give them there.")
    if (online := assignment.file.online) and (online.late or online.sections):
        left_out.append("Left out: 'late' and 'sections'. Set the penalty and each section's dates in the LMS.")
    return pools, left_out


def _without_choice(assignment: Assignment) -> tuple[list[Slot], list[str]]:
    """An LMS adds up every question. A group of choice becomes a pool, so that the quiz is worth what the paper is."""
    slots, left_out = [], []
    for count, slot in zip(assignment.answered, assignment.slots, strict=True):
        slots.append(replace(slot, pick=count))
        if count < slot.pick:
            names = f"'{slot.topic}'" if slot.topic else ", ".join(f"'{problem.id}'" for problem in slot.problems)
            left_out.append(
                f"Left out: the student's choice ('answer_any') among {names}, which an LMS cannot offer. "
                f"The quiz deals each student {count} of them instead."
            )
    if any(group.heading for group in assignment.rules.groups):
        left_out.append("Left out: each 'heading'. Add them to the quiz in the LMS.")
    return slots, left_out


def asked_by(problem: SetProblem, drawn: Problem | None = None) -> list[str]:
    """The parts that an LMS can mark, in this draw or with its first combination of options."""
    drawn = drawn or problem.sample
    return [name for name in problem.recipe.asked_in(drawn) if not isinstance(drawn.parts[name].step, ExpressionStep)]


def _other_parts(problem: SetProblem) -> Iterator[str]:
    recipe = problem.recipe
    for options in recipe.combinations:
        if (asked := asked_by(problem, recipe.plan(options).sample)) != asked_by(problem):
            chosen = ", ".join(f"{name}: {value}" for name, value in options.items())
            yield f"Left out: '{problem.id}' with {chosen}, which has other parts ({', '.join(asked)})."
