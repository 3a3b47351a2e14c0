"""Hints, opened one at a time."""

from graders.tutoring.hints import Hints
from loadcase.web.practice.exchange import Reply
from loadcase.web.practice.guided import found_with_guidance
from loadcase.web.practice.lessons import has_steps, lesson_of, wrong_goals
from loadcase.web.practice.routing import Router
from loadcase.web.practice.visit import PracticeVisit
from loadcase.web.practice.work import PracticeWork
from loadcase.web.templating import environment

router = Router()


@router.on_problem("POST", "/hint")
def open_hint(visit: PracticeVisit, work: PracticeWork) -> Reply:
    hint = None
    if not work.is_over:
        work.keep(visit.posted)
        if hint := hints_of(work).next:
            work.state.hints.append(hint.key)
            work.state.helped.add(hint.goal)
        visit.save(work)
    return visit.redirect_to(work, after="hint" if hint else "last-hint")


def hints_of(work: PracticeWork) -> Hints:
    """From what is in the boxes, whether or not it has been checked."""
    state = work.state
    typed = state.checked | {name: text for name, text in state.typed.items() if text}
    marked = work.marked if typed == state.checked else work.marked_if(typed)
    diagrams = marked.diagrams
    changed = [name for name in typed if typed[name] != state.checked.get(name)]
    return Hints(lesson_of(work), marked.judgements, state.hints, diagrams, [*changed, *(diagrams if changed else ())])


environment.globals.update(
    hints_of=hints_of, has_steps=has_steps, wrong_goals=wrong_goals, found_with_guidance=found_with_guidance
)
