"""Marking a server's set of papers by the points and tolerances that its assignment has now."""

from fastapi import APIRouter, HTTPException, Response
from sqlalchemy import select

from generator.edition.corrections import require_same_problems
from generator.workers import collecting_seldom
from graders.regrading import with_new_rules
from loadcase.record import rows
from loadcase.record.entries import RuleSet, digest
from loadcase.record.rules import rule_set
from loadcase.record.tables.course import paper_sets
from loadcase.web.course.assignments.listing import find
from loadcase.web.course.desk.seats import InstructorsSeat
from loadcase.web.course.requests import Posted, text_in

router = APIRouter(prefix="/desk/{exam}/regrade")


@router.post("")
@collecting_seldom()
def regrade(seat: InstructorsSeat, form: Posted) -> Response:
    """It shows who would move, and is carried out only if that is just what the instructor has seen."""
    edition, notes = seat.edition, list[str]()
    with seat.site.database.reading() as db:
        name = db.scalar(select(paper_sets.c.assignment).filter_by(id=seat.exam.id))
    if name is None:
        raise HTTPException(404, "These papers have no assignment here.")
    assignment = find(seat.site, seat.request.state.person, name).wanted.assignment
    ruled = with_new_rules(edition, assignment, notes.append)
    require_same_problems(edition.variants, edition.templates, assignment.own_templates)
    after = seat.paper.marks_under(ruled) if ruled != edition else {}
    moves = [
        (script, new)
        for script in seat.scripts
        if script.is_ready and (new := after.get(script.id))
        if (new.score_so_far, new.max_score) != (script.marked.score_so_far, script.marked.max_score)
    ]
    stamp = digest(rule_set(ruled, []).id, [(script.id, new.score_so_far) for script, new in moves])
    if ruled == edition or text_in(form, "seen") != stamp:
        return seat.page("regrade", is_changed=ruled != edition, moves=moves, notes=notes, stamp=stamp)
    with seat.site.database.writing(seat.exam.id) as db:
        rows.add(db, seat.exam.id, [rule_set(ruled, rows.read(db, seat.exam.id, RuleSet))])
    seat.exam.board()
    return seat.go("results")
