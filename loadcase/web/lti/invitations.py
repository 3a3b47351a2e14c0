"""The host's leave for one LMS to register itself. Only a digest of its code is kept."""

import secrets
from datetime import datetime, timedelta
from hashlib import sha256

from sqlalchemy import Connection, delete, select

from loadcase.record.tables.base import now, server_secrets
from loadcase.web.lti.refusal import RefusedError

LIFETIME = timedelta(days=7)
_UNKNOWN = "This address is used, too old or incomplete. The server's host can make another: loadcase lti invite."


def invite(db: Connection) -> str:
    """The path to give to the LMS's administrator."""
    code = secrets.token_hex(16)
    db.execute(server_secrets.insert().values(name=_name(code), value=(now() + LIFETIME).isoformat()))
    return f"/lti/register?code={code}"


def require(db: Connection, code: str) -> None:
    expiry = db.scalar(select(server_secrets.c.value).filter_by(name=_name(code)))
    if expiry is None or datetime.fromisoformat(expiry) < now():
        raise RefusedError(_UNKNOWN)


def use(db: Connection, code: str) -> None:
    if not db.execute(delete(server_secrets).filter_by(name=_name(code))).rowcount:
        raise RefusedError(_UNKNOWN)


def _name(code: str) -> str:
    return f"lti_invitation {sha256(code.encode()).hexdigest()}"
