"""The page "Where did I go wrong?", which takes the values of a student's own steps."""

from graders.tutoring import cues
from graders.tutoring.lessons import Lesson
from graders.tutoring.tracing import first_fault, steps_to_trace
from loadcase.web.practice.exchange import Reply
from loadcase.web.practice.lessons import goals_with, lesson_of, wrong_goals
from loadcase.web.practice.routing import Router
from loadcase.web.practice.visit import PracticeVisit
from loadcase.web.practice.work import PracticeWork
from loadcase.web.problems.views import prose

router = Router()
_KEPT = "steps"


@router.on_problem("POST", "/steps/start")
def start(visit: PracticeVisit, work: PracticeWork) -> Reply:
    visit.check(work)
    return visit.redirect_to(work, "/steps") if wrong_goals(work) else visit.redirect_to(work, after="check")


@router.on_problem("GET", "/steps")
def show(visit: PracticeVisit, work: PracticeWork) -> Reply:
    if not (steps := _steps(work, lesson := lesson_of(work))):
        return visit.redirect_to(work)
    own = _own_values(work, steps)
    is_traced = not own or any(own.values()) or bool(visit.asked("after"))
    marks = lesson.marks(work.state.checked | own) if is_traced else {}
    labels = {name: prose(cues.symbols_of(lesson, [name])) for name in own}
    context = {"lesson": lesson, "steps": steps, "own": own, "labels": labels, "marks": marks, "cues": cues}
    fault, status = first_fault(lesson, marks), 409 if work.merge else 200
    return visit.page("steps", status, work=work, is_traced=is_traced, fault=fault, **context)


@router.on_problem("POST", "/steps/draft")
def keep_draft(visit: PracticeVisit, work: PracticeWork) -> Reply:
    work.keep_working(visit.posted, _own_values(work, _steps(work, lesson_of(work))))
    if work.merge:
        return show(visit, work)
    visit.save(work)
    return Reply(204)


@router.on_problem("POST", "/steps")
def trace(visit: PracticeVisit, work: PracticeWork) -> Reply:
    state, lesson = work.state, lesson_of(work)
    own = _own_values(work, _steps(work, lesson))
    work.keep_working(visit.posted, own)
    if work.merge:
        return show(visit, work)
    own |= {name: visit.posted[name].strip() for name in own if name in visit.posted}
    if own:
        state.tutoring[_KEPT] = {name: text for name, text in (state.tutoring.get(_KEPT, {}) | own).items() if text}
        state.helped |= {name for name in lesson.asked if own.get(name)}
        fault = first_fault(lesson, lesson.marks(state.checked | own))
        if fault and fault.mark.slip and not fault.may_be_convention:
            state.slips[fault.mark.slip.id] = fault.mark.slip.feedback
        visit.save(work)
    return visit.redirect_to(work, "/steps", after="trace")


def _steps(work: PracticeWork, lesson: Lesson) -> tuple[str, ...]:
    return () if work.is_over else steps_to_trace(lesson, wrong_goals(work), goals_with(work, "correct"))


def _own_values(work: PracticeWork, steps: tuple[str, ...]) -> dict[str, str]:
    """For each of these steps that has no answer on the problem's page, what was typed for it here."""
    kept = work.state.tutoring.get(_KEPT, {})
    return {name: kept.get(name, "") for name in steps if not work.state.checked.get(name)}
