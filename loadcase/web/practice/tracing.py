"""The page "Where did I go wrong?", which takes the values of a student's own steps."""

from graders.tutoring import cues
from graders.tutoring.lessons import Lesson
from graders.tutoring.tracing import first_fault, steps_to_trace
from loadcase.web.practice.exchange import Reply
from loadcase.web.practice.lessons import goals_with, lesson_of, wrong_goals
from loadcase.web.practice.routing import Router
from loadcase.web.practice.visit import Visit
from loadcase.web.practice.work import Work
from loadcase.web.problems.forms import short_enough

router = Router()
_KEPT = "steps"


@router.on_problem("POST", "/steps/start")
def start(visit: Visit, work: Work) -> Reply:
    if not work.is_over:
        work.keep(visit.posted)
        work.check()
        visit.save(work)
    return visit.redirect_to(work, "/steps") if wrong_goals(work) else visit.redirect_to(work, after="check")


@router.on_problem("GET", "/steps")
def show(visit: Visit, work: Work) -> Reply:
    if not wrong_goals(work):
        return visit.redirect_to(work)
    lesson = lesson_of(work)
    steps, own = _steps(work, lesson), _own_values(work, lesson)
    marks = lesson.marks(own | {name: work.state.checked.get(name, "") for name in lesson.asked})
    has_boxes = any(name not in lesson.asked for name in steps)
    is_traced = bool(own) or not has_boxes or bool(visit.asked("after"))
    fault = first_fault(lesson, marks) if is_traced else None
    context = {"lesson": lesson, "steps": steps, "own": own, "marks": marks, "fault": fault, "cues": cues}
    return visit.page("steps", work=work, has_boxes=has_boxes, is_traced=is_traced, **context)


@router.on_problem("POST", "/steps")
def trace(visit: Visit, work: Work) -> Reply:
    lesson = lesson_of(work)
    boxes = [name for name in _steps(work, lesson) if name not in lesson.asked and name in visit.posted]
    own = work.state.tutoring.get(_KEPT, {}) | {name: short_enough(visit.posted[name]) for name in boxes}
    work.state.tutoring[_KEPT] = {name: text for name, text in own.items() if text.strip()}
    fault = first_fault(lesson, lesson.marks(_own_values(work, lesson)))
    if fault and fault.mark.slip and not (work.is_over or fault.may_be_convention):
        work.state.slips[fault.mark.slip.id] = fault.mark.slip.feedback
    visit.save(work)
    return visit.redirect_to(work, "/steps", after="trace")


def _steps(work: Work, lesson: Lesson) -> tuple[str, ...]:
    return steps_to_trace(lesson, wrong_goals(work), goals_with(work, "correct"))


def _own_values(work: Work, lesson: Lesson) -> dict[str, str]:
    kept = work.state.tutoring.get(_KEPT, {})
    return {name: kept[name] for name in _steps(work, lesson) if name in kept}
