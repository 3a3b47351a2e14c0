"""Hints: the steps of the solution, opened one at a time."""

from loadcase.web.practice.exchange import Reply
from loadcase.web.practice.routing import Router
from loadcase.web.practice.visit import Visit
from loadcase.web.practice.work import Work
from loadcase.web.templating import environment
from problem_bank.kit.steps import AnyStep

router = Router()


@router.on_problem("POST", "/hint")
def open_hint(visit: Visit, work: Work) -> Reply:
    if not work.is_over:
        work.keep(visit.posted)
        if step := next_hint(work):
            work.state.hints.append(step.name)
            work.state.helped |= _helped_by(step, work)
        visit.save(work)
    return visit.redirect_to(work, after="hint")


def _helped_by(step: AnyStep, work: Work) -> set[str]:
    """The whole of a drawing, or the first part that is asked from that step on."""
    if work.exercise.drawing:
        return set(work.marked.verdicts)
    names = list(work.draw.problem.solution.steps)
    return {next(name for name in names[names.index(step.name) :] if name in work.marked.verdicts)}


def opened_hints(work: Work) -> list[AnyStep]:
    steps = work.draw.problem.solution.steps
    return [steps[name] for name in work.state.hints if name in steps]


def next_hint(work: Work) -> AnyStep | None:
    """The first step not yet opened on the way to the first part that is not yet right."""
    ahead: list[AnyStep] = []
    for name, step in work.draw.problem.solution.steps.items():
        ahead += [step] * (name not in work.state.hints)
        if work.marked.verdicts.get(name) == "correct":
            ahead = []
        elif name in work.marked.verdicts and ahead:
            break
    else:
        ahead *= bool(work.exercise.drawing)
    return next(iter(ahead), None)


environment.globals.update(opened_hints=opened_hints, next_hint=next_hint)
