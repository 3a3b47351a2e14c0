"""The page that leads a student through a problem, one step at a time."""

from dataclasses import asdict

from graders.marking.verdicts import ACCEPTED
from graders.tutoring import cues
from graders.tutoring.guiding import Guide, GuidedState, level_for
from loadcase.web.practice.exchange import Reply
from loadcase.web.practice.lessons import goals_with, lesson_of
from loadcase.web.practice.routing import Router
from loadcase.web.practice.visit import PracticeVisit
from loadcase.web.practice.work import PracticeWork

router = Router()
_KEPT = "guided"


@router.on_problem("POST", "/guided/start")
def start(visit: PracticeVisit, work: PracticeWork) -> Reply:
    """What is in the boxes is marked first, so that what is right already counts in full and is passed over."""
    visit.check(work)
    if not work.is_over:
        level = level_for(visit.progress.standing(work.skill).mastery)
        _save(visit, work, _guide(work) or Guide(lesson_of(work), GuidedState(level), goals_with(work, "correct")))
    return visit.redirect_to(work) if work.is_over else visit.redirect_to(work, "/guided", after="start")


@router.on_problem("GET", "/guided")
def show(visit: PracticeVisit, work: PracticeWork) -> Reply:
    if not (guide := _guide(work)) or work.state.is_revealed:
        return visit.redirect_to(work)
    return _page(visit, work, guide, visit.asked("after"))


def _page(visit: PracticeVisit, work: PracticeWork, guide: Guide, after: str = "") -> Reply:
    return visit.page("guided", 409 if work.merge else 200, work=work, guide=guide, cues=cues, after=after)


@router.on_problem("POST", "/guided/draft")
def keep_draft(visit: PracticeVisit, work: PracticeWork) -> Reply:
    return _take(visit, work, is_draft=True)


@router.on_problem("POST", "/guided")
def act(visit: PracticeVisit, work: PracticeWork) -> Reply:
    return _take(visit, work, is_draft=False)


def _take(visit: PracticeVisit, work: PracticeWork, *, is_draft: bool) -> Reply:
    """The address names the step that the page showed, so that a stale tab cannot answer another."""
    guide = _guide(work)
    if not guide or work.is_over or not (step := guide.step) or step != visit.asked("step"):
        return visit.redirect_to(work, "/guided", after="elsewhere")
    work.keep_working(visit.posted, [step])
    if work.merge:
        return _page(visit, work, guide)
    if is_draft:
        visit.save(work)
        return Reply(204)
    after = action = visit.asked("do")
    if action == "help":
        guide.help()
    elif action == "show":
        guide.show()
    elif "chosen-relation" in visit.posted:
        after = "relation"
        if (relation := guide.choose(visit.posted["chosen-relation"])) and relation.slip:
            work.state.slips[relation.slip.id] = relation.slip.feedback
    elif text := visit.posted.get(step, "").strip():
        mark = guide.give(text)
        after = "right" if mark.verdict in ACCEPTED else "missed"
        work.state.slips |= {mark.slip.id: mark.slip.feedback} if mark.slip else {}
    else:
        after = "blank"
    if step in guide.place.done and step in guide.lesson.asked:
        _fill_in(work, guide, step)
    _save(visit, work, guide)
    return visit.redirect_to(work, "/guided", after=after)


def _fill_in(work: PracticeWork, guide: Guide, part: str) -> None:
    """Puts a part's answer into its box. Without the steps before it, a rounded one might not be marked right."""
    state, own = work.state, guide.place.done[part]
    if not own:
        state.credit.setdefault(part, 0)
    is_enough = own and guide.lesson.marks({part: own})[part].verdict == "correct"
    work.keep({**state.typed, part: own if is_enough else guide.lesson.key_text(part)})
    work.check()


def _guide(work: PracticeWork) -> Guide | None:
    kept = work.state.tutoring.get(_KEPT)
    return Guide(lesson_of(work), GuidedState(**kept), goals_with(work, "correct")) if kept else None


def _save(visit: PracticeVisit, work: PracticeWork, guide: Guide) -> None:
    if guide.step and not guide.is_unaided:
        work.state.helped.add(guide.goal.name)
    work.state.tutoring[_KEPT] = asdict(guide.place)
    visit.save(work)


def found_with_guidance(work: PracticeWork) -> str:
    """The results of the steps that are done and have no box of their own, as prose."""
    if not (guide := _guide(work)):
        return ""
    return cues.results_of(guide.lesson, [name for name in guide.place.done if name not in guide.lesson.asked])
