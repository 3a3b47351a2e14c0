"""What the parts of one server share."""

from collections.abc import Callable
from contextlib import ExitStack
from hashlib import sha256
from typing import Annotated, Any, TypeVar

from fastapi import Depends, Request
from itsdangerous import BadData, URLSafeTimedSerializer

from loadcase.web.background import Helper, Job
from loadcase.web.security.guard import Guard
from loadcase.web.settings import Settings
from loadcase.web.storage import Storage
from problem_bank.catalogue import Catalogue

_Result = TypeVar("_Result")


class Site(Storage):
    """All that outlives a request is in the database, so any number of processes can serve one site."""

    def __init__(self, settings: Settings) -> None:
        self.catalogue = Catalogue.of_course(settings.course) if settings.course else Catalogue()
        super().__init__(settings)
        self.guard = Guard(settings.base_url)
        #: Lines that `serve` prints once, when it starts.
        self.notices: list[str] = []
        self.jobs: list[Job] = []
        #: What is called when the server stops.
        self.closing = ExitStack()
        self._helper = Helper()

    def sign(self, purpose: str, data: object) -> str:
        """A token that can be read but not changed, and that is good for this purpose alone."""
        return self._signer(purpose).dumps(data)

    def verify(self, purpose: str, token: str, max_age: int | None = None) -> Any:
        """What was signed, or None if the token is false or older than so many seconds."""
        try:
            return self._signer(purpose).loads(token, max_age=max_age)
        except (BadData, UnicodeError):
            return None

    def _signer(self, purpose: str) -> URLSafeTimedSerializer:
        return URLSafeTimedSerializer(self.secret, purpose, signer_kwargs={"digest_method": sha256})

    def every(self, seconds: float, function: Callable[[], object]) -> None:
        """Have each serving process call this again and again."""
        self.jobs.append(Job(seconds, function))

    def in_helper_process(self, function: Callable[..., _Result], *arguments: object) -> _Result:
        """Call it in another process. Whatever prints a PDF or starts workers must be called this way."""
        return self._helper.call(function, *arguments)

    def close(self) -> None:
        self.closing.close()
        self._helper.close()
        super().close()


async def _site_of(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


ThisSite = Annotated[Site, Depends(_site_of)]
