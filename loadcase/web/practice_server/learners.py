"""Who is practising. A cookie names them or, where cookies cannot be kept, every address does."""

import re
import secrets
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request, Response

from loadcase.web.practice_server.links import LEARNER_PURPOSE
from loadcase.web.practice_server.store import LEARNER_DIGITS
from loadcase.web.security import allow_framing
from loadcase.web.security.carrying import name_of
from loadcase.web.site import Site, ThisSite

_COOKIE = "loadcase_learner"
_COOKIE_SECONDS = 400 * 24 * 3600
_LEARNER = re.compile(f"[0-9a-f]{{{LEARNER_DIGITS}}}")


@dataclass(frozen=True)
class Learner:
    request: Request
    site: Site
    id: str
    is_named_in_links: bool = False
    #: Whether a course vouched for them. Their links then name nobody.
    is_signed_in: bool = False
    #: The course that they came from, and the way back to it.
    course_id: str | None = None
    course_link: str = ""

    def address(self, path: str) -> str:
        joined = path + ("&" if "?" in path else "?")
        if self.is_signed_in:
            return f"{joined}as={self.request.state.session_name}"
        return f"{joined}learner={self.id}" if self.is_named_in_links else path

    def remembered_by(self, response: Response) -> Response:
        if self.is_named_in_links or self.is_signed_in:
            # A site that frames this page can reach only a learner whose id it already has.
            allow_framing(self.request)
        else:
            is_secure = self.site.settings.base_url.startswith("https:")
            response.set_cookie(_COOKIE, self.id, _COOKIE_SECONDS, secure=is_secure, httponly=True)
        return response


def new_learner_id() -> str:
    return secrets.token_hex(LEARNER_DIGITS // 2)


async def _learner(request: Request, site: ThisSite, learner: str = "") -> Learner:
    token = request.query_params.get("session")
    if token and (known := site.verify(LEARNER_PURPOSE, token)):
        request.state.session_name = name_of(token)
        # A token that was made by the first release holds the id alone.
        own_id, *course = [known] if isinstance(known, str) else known
        return Learner(request, site, own_id, False, True, *course)
    if named := _LEARNER.match(learner):
        return Learner(request, site, named[0], is_named_in_links=True)
    cookie = request.cookies.get(_COOKIE, "")
    has_cookie = bool(_LEARNER.fullmatch(cookie))
    # A post without the cookie shows that the browser does not keep it.
    is_cookieless = request.headers.get("sec-fetch-dest") == "iframe" or (request.method == "POST" and not has_cookie)
    if has_cookie and not is_cookieless:
        return Learner(request, site, cookie)
    return Learner(request, site, new_learner_id(), is_cookieless)


ThisLearner = Annotated[Learner, Depends(_learner)]
