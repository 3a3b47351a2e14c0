"""The page "Find the mistake": a worked solution with one slip planted in it."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field

from graders.marking.verdicts import ACCEPTED
from graders.tutoring import cues
from graders.tutoring.planting import Planted, planted, planted_again
from loadcase.web.practice.exchange import Refused, Reply
from loadcase.web.practice.lessons import lesson_of
from loadcase.web.practice.routing import Router
from loadcase.web.practice.topics import Skill
from loadcase.web.practice.visit import PracticeVisit
from loadcase.web.practice.work import PracticeWork

router = Router()
_KEPT = "mistake"
_MOST_TRIES = 6


@dataclass
class _Hunt:
    """As it is stored."""

    planted: str
    #: The steps whose lines were picked, in order.
    picked: list[str] = field(default_factory=list)
    #: The last value given for the bad line.
    typed: str = ""
    is_over: bool = False


@router.on("GET", "/practice/mistake")
def begin(visit: PracticeVisit) -> Reply:
    for skill, slip in _prospects(visit):
        work = visit.work_on(visit.fresh_name(skill))
        preferred = [slip, *(each.id for each in visit.progress.recurring_slips())]
        found = None if work.state.typed else planted(lesson_of(work), preferred)
        if found and slip in ("", found.slip.id):
            return visit.redirect_to(work, "/mistake", planted=found.id)
    raise Refused(404, "No solution in this set can be given a mistake. Choose other topics from the first page.")


def _prospects(visit: PracticeVisit) -> Iterator[tuple[Skill, str]]:
    """Skills, each with the slip that it must show, if any. The student's recurring slips come first.

    Those that they have just hunted wait their turn.
    """
    among = [each for each in visit.skills_in(visit.chosen) if not each.drawing]
    by_id, progress = {each.id: each for each in among}, visit.progress
    recurring = [each for each in progress.recurring_slips() if each.skill in by_id]
    hunts = [entry.state.get("tutoring", {}).get(_KEPT) for entry in progress.entries.values()]
    turn = sum(map(bool, hunts)) % (len(recurring) + 1)
    for each in recurring[turn:][:2]:
        # Not every draw of a skill has a place for the slip.
        yield from [(by_id[each.skill], each.id)] * (_MOST_TRIES // 2)
    for _ in range(_MOST_TRIES if among else 0):
        yield progress.next_among(among, visit.host.chance), ""


@router.on_problem("GET", "/mistake")
def show(visit: PracticeVisit, work: PracticeWork) -> Reply:
    hunt, found = _hunt(visit, work)
    lesson = lesson_of(work)
    mark = lesson.mark_step(found.step, hunt.typed) if hunt.typed else None
    context = {"lesson": lesson, "hunt": hunt, "found": found, "mark": mark, "cues": cues}
    return visit.page("mistake", 409 if work.merge else 200, work=work, after=visit.asked("after"), **context)


@router.on_problem("POST", "/mistake/draft")
def keep_draft(visit: PracticeVisit, work: PracticeWork) -> Reply:
    hunt, found = _hunt(visit, work)
    work.keep_working(visit.posted, [found.step])
    if work.merge or hunt.is_over:
        return show(visit, work)
    visit.save(work)
    return Reply(204)


@router.on_problem("POST", "/mistake")
def act(visit: PracticeVisit, work: PracticeWork) -> Reply:
    hunt, found = _hunt(visit, work)
    work.keep_working(visit.posted, [found.step])
    if work.merge:
        return show(visit, work)
    line = visit.posted.get("chosen-line")
    if found.step not in hunt.picked:
        if line and any(passage.name == line for passage in found.lines):
            hunt.picked = [*(each for each in hunt.picked if each != line), line]
    elif visit.asked("do") == "show":
        hunt.is_over = True
    elif not hunt.is_over and (text := visit.posted.get(found.step, "").strip()):
        hunt.typed, hunt.is_over = text, lesson_of(work).mark_step(found.step, text).verdict in ACCEPTED
    work.state.tutoring[_KEPT] = asdict(hunt)
    # They have now seen how this draw is solved.
    work.state.helped |= work.marked.verdicts.keys()
    visit.save(work)
    return visit.redirect_to(work, "/mistake", planted=hunt.planted, after="answer")


def _hunt(visit: PracticeVisit, work: PracticeWork) -> tuple[_Hunt, Planted]:
    kept, wanted = work.state.tutoring.get(_KEPT), visit.asked("planted")
    hunt = _Hunt(**kept) if kept and wanted in ("", kept["planted"]) else _Hunt(wanted)
    if not (found := planted_again(lesson_of(work), hunt.planted)):
        raise Refused(404, "There is no such mistake to find. Check the link, or choose one from the first page.")
    return hunt, found
