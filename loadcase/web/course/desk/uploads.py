"""Files on their way into a record. They arrive in pieces and wait in the database, so a restart loses none."""

import math
import secrets
from collections.abc import Sequence
from datetime import timedelta
from typing import Annotated, Any

from fastapi import APIRouter, Depends, HTTPException, Request, Response
from sqlalchemy import Row, delete, func, insert, select, update

from generator.uploads import MAX_UPLOAD_BYTES
from loadcase.record import sources
from loadcase.record.database import insert_into
from loadcase.record.entries import StoredHandIn, Submission
from loadcase.record.exam import ExamRecord
from loadcase.record.tables.base import now
from loadcase.record.tables.desk import upload_pieces, uploads
from loadcase.web.course.access.people import storable
from loadcase.web.course.desk.seats import InstructorsSeat, Seat
from loadcase.web.course.requests import Posted, text_in
from problem_bank.errors import InputError

router = APIRouter(prefix="/desk/{exam}/uploads")
PIECE_BYTES = 4_000_000
# A thousand papers of twelve sides, at 1.5 MB a side.
MOST_WAITING_BYTES = 20 * 1024**3
MOST_FILES = 20_000
_LISTED = 100
_ABANDONED_AFTER = timedelta(hours=1)
_UNREAD = uploads.c.state.in_(("arriving", "waiting"))


@router.get("")
def listing(seat: InstructorsSeat) -> Response:
    with seat.site.database.reading() as db:
        own = select(uploads).filter_by(exam=seat.paper.id)
        found: Sequence[Row[Any]] = db.execute(own.order_by(uploads.c.made_at.desc())).all()
    return seat.page(
        "uploads",
        uploads=sorted(found, key=lambda one: one.state == "read")[:_LISTED],
        waiting=sum(one.state == "waiting" for one in found),
        piece=PIECE_BYTES,
        most=MAX_UPLOAD_BYTES,
    )


@router.post("")
def begin(seat: InstructorsSeat, form: Posted) -> dict[str, str]:
    name, size = storable(text_in(form, "name")), text_in(form, "size")
    if seat.edition.exported_to:
        raise InputError("A quiz's download adds to edition.json, so give it to 'loadcase grade'. It will show here.")
    if not (name and size.isdecimal() and len(size) < 20 and 0 < int(size) <= MAX_UPLOAD_BYTES):
        raise InputError(
            f"{name or 'The file'} is empty, or larger than {MAX_UPLOAD_BYTES >> 30} GB. Split a large one."
        )
    upload, moment = secrets.token_hex(16), now()
    with seat.site.database.writing(f"uploads {seat.paper.id}") as db:
        db.execute(delete(uploads).filter_by(state="arriving").where(uploads.c.held_until < moment - _ABANDONED_AFTER))
        held = select(func.count(), func.sum(uploads.c.size).filter(_UNREAD)).filter_by(exam=seat.exam.id)
        count, waiting = db.execute(held).one()
        if count >= MOST_FILES or (waiting or 0) + int(size) > MOST_WAITING_BYTES:
            raise InputError(
                f"An exam takes {MOST_FILES:,} files, and {MOST_WAITING_BYTES >> 30} GB can wait to be read. "
                "Let those be read first, and send many small files as one zip."
            )
        about = {"id": upload, "exam": seat.exam.id, "name": name, "size": int(size), "made_at": moment, "notes": ""}
        db.execute(insert(uploads).values(**about, state="arriving", held_until=moment, tries=0, done=0, total=0))
    return {"pieces": seat.link("uploads", upload)}


async def _body(request: Request) -> bytes:
    return await request.body()


@router.post("/{upload}")
def piece(seat: InstructorsSeat, upload: str, data: Annotated[bytes, Depends(_body)], number: int = 0) -> Response:
    """A piece may be sent twice."""
    own = (uploads.c.id == storable(upload), uploads.c.exam == seat.exam.id)
    with seat.site.database.writing(f"upload {storable(upload)}") as db:
        if (row := db.execute(select(uploads).where(*own)).first()) is None:
            raise HTTPException(404, "This upload was given up. Choose the file again.")
        if number < 0 or not data or len(data) != min(PIECE_BYTES, row.size - number * PIECE_BYTES):
            raise InputError("A piece of this file is not of the size that it should be. Choose the file again.")
        if row.state == "arriving":
            adding = insert_into(db, upload_pieces).values(upload=row.id, number=number, data=data)
            db.execute(adding.on_conflict_do_nothing())
            arrived = db.scalar(select(func.count()).where(upload_pieces.c.upload == row.id))
            state = "waiting" if arrived == math.ceil(row.size / PIECE_BYTES) else "arriving"
            db.execute(update(uploads).where(*own).values(state=state, held_until=now()))
    return Response(status_code=204)


@router.post("/{upload}/withdrawal")
def withdraw(seat: InstructorsSeat, upload: str) -> Response:
    """Here `upload` is one of the record's sources, which may have been given to `grade`."""
    _withdraw(seat, upload)
    seat.paper.board()
    return seat.go("uploads")


def _withdraw(seat: Seat, source_id: str) -> None:
    with seat.site.database.writing(seat.paper.id) as db:
        record = ExamRecord.read(db, seat.exam.id, [Submission, StoredHandIn])
        for source in (source for source in record.sources if source.id == source_id):
            if any(hand_in.scores for hand_in in record.hand_ins(source.batch)):
                raise InputError("These are a marker's scores. Take them back with 'loadcase grade --withdraw'.")
            sources.withdraw_batches(record, sources.FileLocation(source.name, source.path), {source.batch})
        record.save(db)
