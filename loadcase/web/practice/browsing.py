"""The pages for choosing what to practise, and for seeing how it has gone."""

from loadcase.web.practice.exchange import Reply
from loadcase.web.practice.mock_exams import mock_exams_of, running_exam
from loadcase.web.practice.planning import Suggestion, in_place_of, suggested
from loadcase.web.practice.routing import Router
from loadcase.web.practice.topics import by_topic
from loadcase.web.practice.visit import PracticeVisit

router = Router()


@router.on("GET", "/")
def home(visit: PracticeVisit) -> Reply:
    return visit.page("home", topics=by_topic(visit.offered.values()), running=running_exam(visit))


@router.on("POST", "/practice/set")
def use_set(visit: PracticeVisit) -> Reply:
    """Each button of the first page's form names the page that is to have what is ticked."""
    paths = {
        "next": "/practice/next",
        "mistake": "/practice/mistake",
        "mock": "/mock",
        "print": "/practice/worksheet.pdf",
    }
    path = paths.get(visit.posted.get("do", ""), "/")
    units, count = visit.posted.get("units") or visit.asked_units, visit.posted.get("count")
    return visit.redirect(path, set=visit.request.form.get("set"), units=units, count=count)


@router.on("GET", "/practice/next")
def next_problem(visit: PracticeVisit) -> Reply:
    """The address may say that it is to be `like` a skill, or name one that was `passed` over."""
    chance, progress = visit.host.chance, visit.progress
    if like := visit.asked("like"):
        found = Suggestion(progress.next_among(visit.skills_in([like]), chance))
    elif passed := visit.offered.get(visit.asked("passed")):
        found = Suggestion(in_place_of(passed, visit.skills_in(visit.chosen), chance))
    else:
        found = suggested(progress, visit.skills_in(visit.chosen), chance, is_mixed=len(visit.chosen) > 1)
    why = found.why if visit.chosen != [found.skill.id] else ""
    return visit.redirect(f"/practice/{visit.fresh_name(found.skill)}", set=visit.chosen, units=None, why=why)


@router.on("GET", "/progress")
def progress(visit: PracticeVisit) -> Reply:
    topics, due = by_topic(visit.skills.values()), visit.progress.due_among(visit.offered.values())
    return visit.page("progress", topics=topics, due=due, mock_exams=mock_exams_of(visit))


@router.on("POST", "/progress/forget")
def forget_progress(visit: PracticeVisit) -> Reply:
    visit.host.store.clear()
    return visit.redirect("/progress")
