"""How a class is doing on one assignment: live results, the report, and regrading."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from statistics import fmean

from fastapi import APIRouter, HTTPException, Response
from markupsafe import Markup

from generator.assignment.online import Extension
from generator.edition.issuing import change_since
from generator.edition.records import Edition
from graders.decisions import digest
from graders.marks import StudentMark
from graders.results.coincidences import coincidences
from graders.results.report import write_report
from loadcase.web.course import regrading
from loadcase.web.course.issuing import editions_of, new_edition
from loadcase.web.course.people import Person, students_of
from loadcase.web.course.printing import scratch
from loadcase.web.course.scores import gradebook_of
from loadcase.web.course.terms import extensions_in
from loadcase.web.course.visits import Posted, Teaching, Visit, text_in
from loadcase.web.course.work import Work, enrolment_of, work_of_class
from loadcase.web.storage import now

router = APIRouter(prefix="/teach/assignments/{name}")


@dataclass(frozen=True)
class Row:
    student: Person
    #: None until they first open the assignment.
    work: Work | None
    marked: StudentMark

    @property
    def attempts(self) -> int:
        return sum(standing.used for standing in self.work.progress.standings.values()) if self.work else 0


def rows_of(visit: Visit) -> list[Row]:
    homework = visit.homework
    with visit.site.database.reading() as db:
        students, done = students_of(db, homework.course_id), work_of_class(db, homework.course_id, homework.name)
    return [
        Row(one, work, work.marked(one) if work else StudentMark(enrolment_of(one, ""), "", []))
        for one in students
        for work in [done.get(one.id)]
    ]


def shares_of(marks: Iterable[StudentMark]) -> dict[str, float]:
    """Of those who are marked. Papers may be out of different totals."""
    return {one.student.id: one.score / one.max_score for one in marks if one.score is not None and one.max_score}


@router.get("")
def results(visit: Teaching) -> Response:
    homework, rows = visit.homework, rows_of(visit)
    with visit.site.database.reading() as db:
        troubles = gradebook_of(visit.request).troubles(db, homework.course_id, homework.name)
        granted = extensions_in(db, homework.course_id, homework.name)
        regrade = regrading.planned(db, homework)
        outdated = {key for key, one in editions_of(db, homework).items() if change_since(homework.assignment, one)}
    schedule = homework.schedule
    extended = {
        row.student.id
        for row in rows
        if schedule
        and schedule.terms_for(row.student.identifiers).extended(granted.get(row.student.id, Extension()))
        != schedule.terms
    }
    shares = shares_of(row.marked for row in rows).values()
    return visit.page(
        "results",
        rows=rows,
        now=now(),
        mean=fmean(shares) if shares else None,
        troubles={trouble.person_id: trouble.message for trouble in troubles},
        extended=extended,
        needs_regrade=regrade.changes_rules,
        on_earlier_version=sum(row.work.edition_id in outdated for row in rows if row.work),
    )


@router.post("/retry")
def retry(visit: Teaching) -> Response:
    with visit.site.database.writing() as db:
        gradebook_of(visit.request).retry(db, visit.homework.course_id, visit.homework.name)
    return visit.go()


@router.get("/report")
def report(visit: Teaching) -> Response:
    rows = rows_of(visit)
    edition, marks = _as_one_edition(visit, rows), [row.marked for row in rows]
    with scratch() as folder:
        write_report(folder / "report.html", edition, marks, [], coincidences(edition, marks), [])
        whole = (folder / "report.html").read_text(encoding="utf-8")
    # The file's own heading and style sheet give way to this site's.
    body = whole.partition("</h1>")[2].partition("</p>")[2].rpartition("</main>")[0]
    return visit.page("report", body=Markup(body))


def _as_one_edition(visit: Visit, rows: list[Row]) -> Edition:
    edition = new_edition(visit.homework.assignment)
    for row in rows:
        if row.work:
            edition.students.append(row.marked.student)
            edition.variants.append(row.work.paper.variant)
            edition.definitions = row.work.edition.definitions | edition.definitions
            edition.templates = row.work.edition.templates | edition.templates
    return replace(edition, title=visit.homework.title)


@router.get("/regrade")
def regrade_preview(visit: Teaching) -> Response:
    homework = visit.homework
    with visit.site.database.reading() as db:
        regrade = regrading.planned(db, homework)
        pairs = regrading.previewed(db, homework, regrade)
        students = {student.id: student for student in students_of(db, homework.course_id)}
    marked = ((students.get(work.person_id), work.marked(), after.marked()) for work, after in pairs)
    moves = [
        (student, before, after)
        for student, before, after in marked
        if student and after.status != "absent" and (before.score, before.max_score) != (after.score, after.max_score)
    ]
    moves.sort(key=lambda move: -abs(move[2].score_so_far - move[1].score_so_far))
    return visit.page("regrade", regrade=regrade, moves=moves, begun=len(pairs), about=digest(homework.content))


@router.post("/regrade")
def regrade(visit: Teaching, form: Posted) -> Response:
    if text_in(form, "about") != digest(visit.homework.content):
        raise HTTPException(409, "The assignment has changed since the preview, so nothing was regraded. Look again.")
    regrading.apply(visit.desk, visit.homework)
    return visit.go(regraded=1)
