"""How a class is doing on one assignment: live results, and the report."""

from collections import defaultdict
from collections.abc import Iterable
from statistics import fmean

from fastapi import APIRouter, Response

from generator.edition.records import Edition
from generator.workers import collecting_seldom
from graders.marks import StudentMark
from graders.results.coincidences import coincidences
from graders.results.report import report_body
from loadcase.record.tables.base import now
from loadcase.web.course.access.people import enrolment_of, students_of
from loadcase.web.course.assignments.catching_up import catch_up_all
from loadcase.web.course.assignments.editions import editions_of, new_edition
from loadcase.web.course.assignments.extensions import terms_of_class, unclaimed
from loadcase.web.course.assignments.homework import Homework
from loadcase.web.course.assignments.revising import ruled_editions
from loadcase.web.course.assignments.scores import gradebook_of
from loadcase.web.course.assignments.work import Tally, Work, tallies_of, work_of_class
from loadcase.web.course.requests import Marking, Teaching, Visit

router = APIRouter(prefix="/teach/assignments/{name}")
# About a second's work.
_CAUGHT_UP_AT_ONCE = 150


def class_of(visit: Visit) -> tuple[list[StudentMark], list[Work]]:
    """Every student's marks, and the work of those who have opened the assignment."""
    homework = visit.homework
    with visit.site.database.reading() as db:
        students, done = students_of(db, homework.course_id), work_of_class(db, homework.course_id, homework.name)
    marks = [
        done[one.id].marked(one) if one.id in done else StudentMark(enrolment_of(one, ""), "", []) for one in students
    ]
    return marks, [done[one.id] for one in students if one.id in done]


@router.get("")
def results(visit: Teaching) -> Response:
    """A regrade leads here, so this page counts a large class down where others would wait for it."""
    homework, schedule = visit.homework, visit.homework.schedule
    if left := catch_up_all(visit.site, visit.store, homework.course_id, homework.name, most=_CAUGHT_UP_AT_ONCE):
        return visit.page("catching_up", 202, left=left)
    with visit.site.database.reading() as db:
        students, tallies = students_of(db, homework.course_id), tallies_of(db, homework.course_id, homework.name)
        troubles = gradebook_of(visit.request).troubles(db, homework.course_id, homework.name)
        terms, faults = terms_of_class(db, homework), unclaimed(db, homework, visit.person)
        needs_regrade = bool(ruled_editions(db, homework, []))
        outdated = {one.id for one in editions_of(db, homework) if _has_other_numbers(one, homework)}
    begun = [tallies[student.id] for student in students if student.id in tallies]
    sections: dict[str, list[Tally | None]] = defaultdict(list)
    for student in students if any(student.section for student in students) else ():
        sections[student.section].append(tallies.get(student.id))
    return visit.page(
        "results",
        rows=[
            (student, tallies.get(student.id), schedule and terms.get(student.id) != schedule.terms_in(student.section))
            for student in students
        ],
        begun=begun,
        unclaimed=faults,
        now=now(),
        mean=_mean(begun),
        sections=[
            (name, len(own), sum(bool(one and one.attempts) for one in own), _mean(filter(None, own)))
            for name, own in sorted(sections.items())
        ],
        troubles={trouble.person_id: trouble.message for trouble in troubles},
        needs_regrade=needs_regrade,
        on_earlier_version=sum(tally.edition_id in outdated for tally in begun),
    )


def _mean(tallies: Iterable[Tally]) -> float | None:
    shares = [tally.score / tally.max_score for tally in tallies if tally.score is not None and tally.max_score]
    return fmean(shares) if shares else None


def _has_other_numbers(edition: Edition, homework: Homework) -> bool:
    """Whether its problems were drawn with other units, givens or options than a newcomer's would be."""
    now = {key: problem.definition() for key, problem in homework.assignment.problems.items()}
    drawn = ("template", "options", "varying options", "givens", "units")
    return edition.units != homework.file.units or any(
        before.get(key) != now[name].get(key)
        for name, before in edition.definitions.items()
        if name in now
        for key in drawn
    )


@router.post("/retry")
def retry(visit: Teaching) -> Response:
    with visit.site.database.writing() as db:
        gradebook_of(visit.request).retry(db, visit.homework.course_id, visit.homework.name)
    return visit.go()


@router.get("/report")
@collecting_seldom()
def report(visit: Marking) -> Response:
    marks, works = class_of(visit)
    edition = _as_one_edition(visit, marks, works)
    outcomes = {
        marked.student.id: [one for record in work.problems for one in work.standing(record).outcomes]
        for marked, work in zip((marked for marked in marks if marked.code), works, strict=True)
    }
    return visit.page(
        "report", body=report_body(edition, marks, [], coincidences(edition, marks), [], earlier=outcomes)
    )


def _as_one_edition(visit: Visit, marks: list[StudentMark], works: list[Work]) -> Edition:
    edition = new_edition(visit.homework)
    edition.students = [marked.student for marked in marks if marked.code]
    for work in works:
        edition.variants.append(work.counted_variant)
        edition.definitions = work.edition.definitions | edition.definitions
        edition.templates = work.edition.templates | edition.templates
    return edition
