"""The wall of answers that a person has to read. No key or verdict is shown, so that nobody reads towards one."""

from dataclasses import replace

from fastapi import APIRouter, HTTPException, Response

from graders.results.spot_check import spot_check
from loadcase.web.course.desk.claims import claim
from loadcase.web.course.desk.deciding import Said
from loadcase.web.course.desk.scripts import Script, ScriptPart
from loadcase.web.course.desk.seats import AnySeat, Seat
from loadcase.web.course.requests import Posted, text_in
from problem_bank.errors import InputError

router = APIRouter(prefix="/desk/{exam}")
_ON_A_WALL = 24


@router.get("/readings")
def wall(seat: AnySeat, first: str = "", check: bool = False) -> Response:
    own = _sample(seat) if check else [(script, part) for script in seat.scripts for part in _to_read_first(script)]
    own = [pair for pair in own if seat.marker.has_problem(pair[1].mark.problem)]
    own.sort(key=lambda pair: pair[0].alias != first)
    wanted = (((script, part), [f"{script.alias} {part.label}"]) for script, part in own)
    unread = sum(seat.marker.has_problem(part.mark.problem) for script in seat.scripts for part in script.unread)
    shown = claim(seat.site.database, seat.marker, wanted, _ON_A_WALL)
    return seat.page("readings", shown=shown, left=own, later=0 if check else unread - len(own), check=check)


def _to_read_first(script: Script) -> list[ScriptPart]:
    """One of each problem, as reading it often settles those that follow from it."""
    return list({part.mark.problem: part for part in reversed(script.unread)}.values())[::-1]


def _sample(seat: Seat) -> list[tuple[Script, ScriptPart]]:
    drawn = spot_check(seat.edition, [script.marked for script in seat.board.scripts.values()]).sample
    pairs = ((seat.board.scripts[student], label) for student, _, label in sorted(drawn))
    found = ((script, script.by_label[label]) for script, label in pairs if seat.marker.has_script(script))
    return [(script, part) for script, part in found if not part.mark.reading]


def part_of(seat: Seat, alias: str, label: str) -> tuple[Script, ScriptPart]:
    script = seat.script(alias)
    if (part := script.by_label.get(label)) is None:
        raise HTTPException(404, "This script has no such part.")
    seat.require(part.mark.problem)
    return script, part


@router.post("/readings/{alias}/{label}")
def read(seat: AnySeat, alias: str, label: str, form: Posted) -> dict[str, str]:
    """`detail` says why the answer still waits, if it does."""
    script, part = part_of(seat, alias, label)
    if not (reading := text_in(form, "reading")):
        raise InputError("Type what is written, or 'blank'.")
    said = replace(Said.so_far(part), reading=reading)
    now = seat.save([seat.decision(part, text_in(form, "ref"), said)]).scripts[script.id].by_label[label]
    return {"ref": now.ref, "detail": now.mark.feedback if now.mark.awaits_review else ""}


@router.get("/crops/{alias}/{label}")
def crop(seat: AnySeat, alias: str, label: str) -> Response:
    box = part_of(replace(seat, follows_at_once=True), alias, label)[1].box
    return jpeg(seat.exam.pictures.get(box.crop) if box else None)


def jpeg(picture: bytes | None) -> Response:
    if not picture:
        raise HTTPException(404, "There is no such picture.")
    return Response(picture, media_type="image/jpeg")
