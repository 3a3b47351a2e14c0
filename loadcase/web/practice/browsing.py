"""The pages for choosing what to practise, and for seeing how it has gone."""

from loadcase.web.practice.exchange import Reply
from loadcase.web.practice.routing import Router
from loadcase.web.practice.topics import by_topic
from loadcase.web.practice.visit import Visit

router = Router()


@router.on("GET", "/")
def home(visit: Visit) -> Reply:
    return visit.page("home", topics=by_topic(visit.exercises_in([])))


@router.on("POST", "/practice/set")
def use_set(visit: Visit) -> Reply:
    """Each button of the first page's form names the page that is to have what is ticked."""
    paths = {"practise": "/practice/next", "mistake": "/practice/mistake", "print": "/practice/worksheet.pdf"}
    path = paths.get(visit.posted.get("do", ""), "/")
    units, count = visit.posted.get("units") or visit.asked_units, visit.posted.get("count")
    return visit.redirect(path, set=visit.request.form.get("set"), units=units, count=count)


@router.on("GET", "/practice/next")
def next_problem(visit: Visit) -> Reply:
    among = visit.exercises_in([like] if (like := visit.asked("like")) else visit.chosen)
    exercise = visit.progress.next_among(among, visit.host.chance)
    return visit.redirect(f"/practice/{visit.fresh_name(exercise)}", set=visit.chosen, units=None)


@router.on("GET", "/progress")
def progress(visit: Visit) -> Reply:
    return visit.page("progress", topics=by_topic(visit.exercises_in([])))


@router.on("POST", "/progress/forget")
def forget_progress(visit: Visit) -> Reply:
    visit.host.store.clear()
    return visit.redirect("/progress")
