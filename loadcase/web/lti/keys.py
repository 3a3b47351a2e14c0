"""The key with which Loadcase signs what it sends to an LMS. It is kept in the database.

An LMS may keep the key set for a while, so a new key is published an hour before it signs anything, and the old one
until an hour after.
"""

from datetime import datetime, timedelta
from functools import cache

from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from pylti1p3.registration import Registration
from sqlalchemy import delete, select, update

from loadcase.record.tables.base import now, server_secrets
from loadcase.web.lti.platforms import Platform
from loadcase.web.storage import Storage

OVERLAP = timedelta(hours=1)
_FIRST, _NEXT = "lti_private_key", "lti_next_key"


def key_set(storage: Storage) -> dict[str, object]:
    first, following, since = _keys(storage)
    published = [first] * (not following or now() < since + OVERLAP) + [following] * bool(following)
    return {"keys": [Registration.get_jwk(_public_key(key)) for key in published]}


def signing_key(storage: Storage) -> str:
    first, following, since = _keys(storage)
    return following if following and now() >= since else first


def _keys(storage: Storage) -> tuple[str, str, datetime]:
    """The first key, and any that follows it, with the time from which that one signs."""
    with storage.database.reading() as db:
        kept = {
            row.name: row.value
            for row in db.execute(select(server_secrets).where(server_secrets.c.name.in_((_FIRST, _NEXT))))
        }
    since, _, following = kept.get(_NEXT, now().isoformat()).partition(" ")
    return kept.get(_FIRST) or storage.kept(_FIRST, _new_key), following, datetime.fromisoformat(since)


def rotate(storage: Storage) -> datetime:
    """Makes a new key, and says from when it signs."""
    current, new, since = signing_key(storage), _new_key(), now() + OVERLAP
    with storage.database.writing(_NEXT) as db:
        db.execute(update(server_secrets).filter_by(name=_FIRST).values(value=current))
        db.execute(delete(server_secrets).filter_by(name=_NEXT))
        db.execute(server_secrets.insert().values(name=_NEXT, value=f"{since.isoformat()} {new}"))
    return since


def registration(storage: Storage, platform: Platform) -> Registration:
    """What pylti1p3 needs to sign a message to this platform."""
    key = signing_key(storage)
    return (
        Registration()
        .set_issuer(platform.issuer)
        .set_client_id(platform.client_id)
        .set_auth_token_url(platform.token_url)
        .set_auth_audience(platform.audience)
        .set_tool_private_key(key)
        .set_tool_public_key(_public_key(key))
    )


def _new_key() -> str:
    key = rsa.generate_private_key(public_exponent=65537, key_size=2048)
    form = serialization.PrivateFormat.PKCS8
    return key.private_bytes(serialization.Encoding.PEM, form, serialization.NoEncryption()).decode()


@cache
def _public_key(private_key: str) -> str:
    key = serialization.load_pem_private_key(private_key.encode(), None).public_key()
    return key.public_bytes(serialization.Encoding.PEM, serialization.PublicFormat.SubjectPublicKeyInfo).decode()
