"""The page of one problem."""

from loadcase.web.practice.exchange import Reply
from loadcase.web.practice.routing import Router
from loadcase.web.practice.visit import PracticeVisit
from loadcase.web.practice.work import PracticeWork

router = Router()


@router.on_problem("GET")
def show(visit: PracticeVisit, work: PracticeWork) -> Reply:
    return visit.page("problem", work=work, after=visit.asked("after"))


@router.on_problem("POST", "/draft")
def keep_draft(visit: PracticeVisit, work: PracticeWork) -> Reply:
    if work.is_over:
        return visit.page("problem", 409, work=work, after="")
    work.keep(visit.posted)
    visit.save(work)
    return Reply(204)


@router.on_problem("POST")
def check(visit: PracticeVisit, work: PracticeWork) -> Reply:
    visit.check(work)
    return visit.redirect_to(work, after="check")


@router.on_problem("POST", "/solution")
def show_solution(visit: PracticeVisit, work: PracticeWork) -> Reply:
    if not work.is_over:
        work.keep(visit.posted)
        # What stands in the boxes is marked before the solution is shown beside it.
        work.check()
        work.state.is_revealed = True
        visit.save(work)
    return visit.redirect_to(work, after="solution")
