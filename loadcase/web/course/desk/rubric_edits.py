"""Editing a part's rubric. A change of worth first shows whose marks it moves."""

import math
import secrets
from collections.abc import Iterator

from fastapi import APIRouter, HTTPException, Response

from loadcase.record import rows
from loadcase.record.decisions import score_in, share_of
from loadcase.record.entries import RubricEdit, digest, ids, standing
from loadcase.record.rubric import current_edits, share_from
from loadcase.web.course.assignments.work import problem_if_possible
from loadcase.web.course.desk.readings import part_of
from loadcase.web.course.desk.rubrics import EditedRubricItem, key_of, rubric_for
from loadcase.web.course.desk.scripts import Script, ScriptPart
from loadcase.web.course.desk.seats import InstructorsSeat, Seat
from loadcase.web.course.requests import Posted, text_in
from problem_bank.errors import InputError
from problem_bank.quantities.numbers import score_text

router = APIRouter(prefix="/desk/{exam}/rubrics/{alias}/{label}")
LONGEST_ITEM, MOST_ITEMS = 200, 30


def _rubric(seat: Seat, script: Script, part: ScriptPart) -> list[EditedRubricItem]:
    """Variants can differ in their steps, so a rubric is opened from one script."""
    live = problem_if_possible(script.edition, script.problems[part.mark.problem][0])
    return rubric_for(script, part, live, current_edits(seat.board.edits))


def _known(seat: Seat, key: str) -> list[str]:
    return ids(standing([edit for edit in seat.board.edits if edit.key == key]))


@router.get("")
def rubric(seat: InstructorsSeat, alias: str, label: str) -> Response:
    script, part = part_of(seat, alias, label)
    items = [(item, ".".join(_known(seat, item.key))) for item in _rubric(seat, script, part)]
    return seat.page("rubric", script=script, part=part, items=items, new_key=secrets.token_hex(8))


@router.post("")
def edit(seat: InstructorsSeat, alias: str, label: str, form: Posted) -> Response:
    script, part = part_of(seat, alias, label)
    mark, items = part.mark, {item.key: item for item in _rubric(seat, script, part)}
    key, text, worth = text_in(form, "key"), " ".join(text_in(form, "text").split()), text_in(form, "worth")
    key = key if key in items else key_of(mark.problem, mark.name, f"added {key}")
    if not 0 < len(text) <= LONGEST_ITEM or len({*items, key}) > MOST_ITEMS:
        raise InputError(f"An item has from 1 to {LONGEST_ITEM} characters, and a part has {MOST_ITEMS} at most.")
    size = worth.removeprefix("-").removeprefix("\N{MINUS SIGN}")
    share = math.copysign(share_of(size, mark.max_score), 1 if size == worth else -1)
    # The page rounds a worth, and one that is left alone must not move.
    if (
        key in items
        and score_text(items[key].share * mark.max_score) == f"{math.copysign(score_in(size) or 0, share):g}"
    ):
        share = items[key].share
    known = [name for name in text_in(form, "known").split(".") if name]
    new = RubricEdit(
        id=digest(key, text, share, known),
        supersedes=known,
        key=key,
        problem=mark.problem,
        part=mark.name,
        text=text,
        share=share,
        marker=seat.marker.name,
    )
    moves = list(_moves(seat, new))
    stamp = digest(new.id, [(one.alias, after) for one, _, after in moves])
    if moves and text_in(form, "seen") != stamp:
        return seat.page("preview", script=script, part=part, edit=new, form=form, moves=moves, stamp=stamp)
    with seat.site.database.writing(seat.exam.id) as db:
        stands = ids(standing(rows.read(db, seat.exam.id, RubricEdit, key=key)))
        if set(stands) not in ({*known}, {new.id}):
            raise HTTPException(409, "This item has been changed since you opened the page. Open the rubric again.")
        rows.add(db, seat.exam.id, [new])
    seat.exam.board()
    return seat.go("rubrics", alias, label, saved=1)


def _moves(seat: Seat, edit: RubricEdit) -> Iterator[tuple[Script, float, float]]:
    """Each script that has the item, with the part's score before and after, if they differ."""
    for script in seat.board.scripts.values():
        for part in script.parts.get(edit.problem, ()) if script.decided else ():
            if (latest := part.latest) and edit.key in latest.items:
                before, after = share_from(latest.items), share_from({**latest.items, edit.key: edit.share})
                if before != after:
                    yield script, before * part.mark.max_score, after * part.mark.max_score
