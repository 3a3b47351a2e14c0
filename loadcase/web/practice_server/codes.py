"""A code that lets another browser become the same learner."""

import re
import secrets
from dataclasses import replace
from datetime import timedelta

from fastapi import APIRouter, Response
from sqlalchemy import Connection, select

from loadcase.record.database import insert_into
from loadcase.record.tables.base import now
from loadcase.record.tables.practice import practice_codes
from loadcase.web.practice.exchange import Refused, Reply
from loadcase.web.practice.visit import PracticeVisit
from loadcase.web.practice_server.hosting import PlainRequest, hosting, response_to
from loadcase.web.practice_server.learners import Learner, ThisLearner, new_learner_id
from loadcase.web.practice_server.store import SqlStore
from loadcase.web.security.rates import RateLimit

router = APIRouter(prefix="/progress", include_in_schema=False)
_LIFE = timedelta(days=7)
# Crockford's, whose missing letters are read as the digits that they look like. Twelve make 60 bits.
_ALPHABET, _LOOK_ALIKES, _LENGTH = "0123456789ABCDEFGHJKMNPQRSTVWXYZ", str.maketrans("OIL", "011"), 12
_codes = practice_codes.c


def rate_limit() -> RateLimit:
    return RateLimit(per_second=1, burst=300)


def _anonymous(learner: Learner) -> Learner:
    if learner.is_signed_in:
        raise Refused(400, "Your progress follows your sign-in to any device, so you need no code.")
    return learner


def _page(learner: Learner, asked: PlainRequest, refusal: str = "") -> Response:
    with learner.site.database.reading() as db:
        code = db.scalar(select(_codes.code).where(_codes.learner == learner.id, _codes.made_at > now() - _LIFE))
    context = {"code": "-".join(re.findall("....", code or "")), "days": _LIFE.days, "refusal": refusal}
    address = f"{learner.site.settings.base_url}/progress/code"
    with hosting(learner) as host:
        return response_to(
            learner, PracticeVisit(asked, host).page("code", 404 if refusal else 200, address=address, **context)
        )


def _onwards(learner: Learner, path: str) -> Response:
    return response_to(learner, Reply(303, location=learner.address(path)))


@router.get("/code")
def show(learner: ThisLearner, asked: PlainRequest) -> Response:
    return _page(_anonymous(learner), asked)


@router.post("/code")
def make(learner: ThisLearner) -> Response:
    values = {"code": "".join(secrets.choice(_ALPHABET) for _ in range(_LENGTH)), "made_at": now()}
    with learner.site.database.writing() as db:
        adding = insert_into(db, practice_codes).values(learner=_anonymous(learner).id, **values)
        db.execute(adding.on_conflict_do_update(index_elements=[_codes.learner], set_=values))
    return _onwards(learner, "/progress/code")


@router.post("/join")
def join(learner: ThisLearner, asked: PlainRequest) -> Response:
    learner.request.app.state.code_rate.spend(learner.request)
    code = re.sub("[^0-9A-Z]", "", "".join(asked.form.get("code", ())).upper()).translate(_LOOK_ALIKES)
    with _anonymous(learner).site.database.reading() as db:
        joined = db.scalar(select(_codes.learner).where(_codes.code == code, _codes.made_at > now() - _LIFE))
    if joined is None:
        return _page(learner, asked, "That code is mistyped, replaced or too old. Check it on your other device.")
    if joined != learner.id:
        with learner.site.database.writing(f"practice {joined}") as db:
            _bring(db, learner.id, joined)
    return _onwards(replace(learner, id=joined), "/progress?joined=1")


def _bring(db: Connection, learner: str, joined: str) -> None:
    """Where both have worked on one problem, a score is kept before a draft, and then the later work."""
    own, other = SqlStore(lambda: db, learner), SqlStore(lambda: db, joined)
    there = other.entries()
    for name, entry in own.entries().items():
        if name not in there or (entry.score is not None, entry.at) > (there[name].score is not None, there[name].at):
            other.put(name, entry)
    # If they ever had a code, a third browser may still be this learner.
    if db.scalar(select(_codes.learner).where(_codes.learner == learner)) is None:
        own.clear()


@router.post("/leave")
def leave(learner: ThisLearner) -> Response:
    return _onwards(replace(_anonymous(learner), id=new_learner_id()), "/progress")
