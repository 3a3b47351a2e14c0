"""Who is calling, by the key in the Authorization header."""

from typing import Annotated

from fastapi import Depends, HTTPException
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from loadcase.web.course.access.api_keys import ApiKey, key_with
from loadcase.web.site import ThisSite

_BEARER = HTTPBearer(auto_error=False, description="A key that an instructor issued for their course.")


def _caller(site: ThisSite, sent: Annotated[HTTPAuthorizationCredentials | None, Depends(_BEARER)]) -> ApiKey:
    with site.database.reading() as db:
        if sent and (key := key_with(db, sent.credentials)):
            return key
    advice = "Send a key of the course's as 'Authorization: Bearer KEY'. One that was withdrawn no longer works."
    raise HTTPException(401, advice, {"WWW-Authenticate": "Bearer"})


Caller = Annotated[ApiKey, Depends(_caller)]
