"""A mock exam: problems on chosen topics against the clock, with no help, and then a review."""

from dataclasses import asdict, dataclass, field
from statistics import fmean

from loadcase.web.practice.exchange import Refused, Reply, whole_number
from loadcase.web.practice.host import PracticeEntry
from loadcase.web.practice.planning import spread_over
from loadcase.web.practice.routing import Router
from loadcase.web.practice.topics import by_topic
from loadcase.web.practice.visit import PracticeVisit
from loadcase.web.practice.work import FallenBehind, PracticeWork

router = Router()
COUNTS, MINUTES = range(1, 13), range(5, 241)
_USUAL_COUNT = 4
_KEPT = "mock/"
# For the answers that the page sends as its clock runs out.
_GRACE_SECONDS = 10


@dataclass
class MockExam:
    """As it is stored. Times are in seconds since 1970."""

    id: str
    #: The names of its work. They are apart from ordinary practice, so no hint or solution reaches them.
    problems: list[str]
    started: float
    ends: float
    finished: float | None = None
    #: From 0 to 1, by the name of the work.
    scores: dict[str, float] = field(default_factory=dict)
    #: The topics and skills that it was drawn from.
    ticked: list[str] = field(default_factory=list)

    @property
    def path(self) -> str:
        return f"/mock/{self.id}"

    @property
    def score(self) -> float:
        return fmean(self.scores.values()) if self.scores else 0

    def is_running(self, now: float) -> bool:
        return self.finished is None and now < self.ends

    def takes_answers(self, now: float) -> bool:
        return self.is_running(now - _GRACE_SECONDS)


def mock_exams_of(visit: PracticeVisit) -> list[MockExam]:
    """The latest first."""
    return [MockExam(**entry.state) for name, entry in visit.progress.entries.items() if name.startswith(_KEPT)]


def running_exam(visit: PracticeVisit) -> MockExam | None:
    return next((exam for exam in mock_exams_of(visit) if exam.is_running(visit.host.now)), None)


def _found(visit: PracticeVisit, exam_id: str) -> MockExam:
    if not (entry := exam_id.isalnum() and visit.host.store.get(_KEPT + exam_id)):
        raise Refused(404, "You have no such mock exam. Yours are listed on the page of your progress.")
    exam = MockExam(**entry.state)
    # An instructor may have withdrawn a problem since.
    exam.problems = [name for name in exam.problems if name.partition("/")[0] in visit.skills]
    return exam


def _save(visit: PracticeVisit, exam: MockExam) -> None:
    visit.host.store.put(_KEPT + exam.id, PracticeEntry(asdict(exam), None, visit.host.now))


@router.on("GET", "/mock")
def choose(visit: PracticeVisit) -> Reply:
    offered, tried = visit.skills_in([]), {result.skill for result in visit.progress.results}
    ticked = visit.chosen or [each.topic for each in offered if each.id in tried]
    # Unless the student asks for fewer, there is a problem for each tick.
    count = min(max(len(set(ticked)), _USUAL_COUNT), COUNTS[-1])
    context = {"topics": by_topic(offered), "ticked": ticked, "count": count, "counts": COUNTS, "minutes": MINUTES}
    return visit.page("mock_start", running=running_exam(visit), **context)


@router.on("POST", "/mock")
def start(visit: PracticeVisit) -> Reply:
    if not (exam := running_exam(visit)):
        count = whole_number(visit.posted.get("count", ""), COUNTS, "The number of problems")
        minutes = whole_number(visit.posted.get("minutes", ""), MINUTES, "The time in minutes")
        now, names = visit.host.now, list[str]()
        ticked = list(dict.fromkeys(visit.request.form.get("set", ())))
        for skill in spread_over(visit.groups_in(ticked), count, visit.host.chance):
            names.append(visit.fresh_name(skill, besides=names))
        exam_id = f"{int(now * 1000):x}"
        problems = [f"{name}/{exam_id}-{number}" for number, name in enumerate(names, 1)]
        _save(visit, exam := MockExam(exam_id, problems, now, now + 60 * minutes, ticked=ticked))
    return visit.redirect(f"{exam.path}/1")


@router.on("GET", "/mock/{exam}")
def overview(visit: PracticeVisit, exam: str) -> Reply:
    """Before it is finished, this is the page that asks first. Afterwards it is the review."""
    found = _found(visit, exam)
    works = list(map(visit.work_on, found.problems))
    return visit.page("mock_review" if found.finished else "mock_overview", exam=found, works=works)


@router.on("POST", "/mock/{exam}")
def finish(visit: PracticeVisit, exam: str) -> Reply:
    found = _found(visit, exam)
    if not found.finished:
        for work in map(visit.work_on, found.problems):
            work.check()
            found.scores[work.name] = work.marked.share
            # One that there was no time for says nothing about mastery.
            if work.score is not None:
                work.state.is_revealed = True
                visit.save(work)
        found.finished = min(visit.host.now, found.ends)
        _save(visit, found)
    return visit.redirect(found.path)


def _problem(visit: PracticeVisit, exam_id: str, number: str) -> tuple[MockExam, PracticeWork]:
    exam = _found(visit, exam_id)
    if not (name := {str(place): name for place, name in enumerate(exam.problems, 1)}.get(number)):
        raise Refused(404, "This mock exam has no such problem.")
    return exam, visit.work_on(name)


def _page(visit: PracticeVisit, exam: MockExam, work: PracticeWork, status: int = 200) -> Reply:
    return visit.page("mock_problem", status, exam=exam, work=work, number=exam.problems.index(work.name) + 1)


@router.on("GET", "/mock/{exam}/{number}")
def show(visit: PracticeVisit, exam: str, number: str) -> Reply:
    found, work = _problem(visit, exam, number)
    is_shown = found.finished or found.is_running(visit.host.now)
    return _page(visit, found, work) if is_shown else visit.redirect(found.path)


@router.on("POST", "/mock/{exam}/{number}")
def answer(visit: PracticeVisit, exam: str, number: str) -> Reply:
    """The button that was pressed says where to `go`. A draft has none."""
    (found, work), go = _problem(visit, exam, number), visit.posted.get("go")
    if found.takes_answers(visit.host.now):
        try:
            work.keep(visit.posted)
        except FallenBehind:
            return _page(visit, found, work, 409)
        visit.save(work)
    elif not go:
        raise Refused(409, "This mock exam is over, so what you typed last was not saved.")
    if go == "finish":
        return finish(visit, exam)
    if go:
        return visit.redirect(f"{found.path}/{go}" if go.isdecimal() else found.path)
    return Reply(204)
