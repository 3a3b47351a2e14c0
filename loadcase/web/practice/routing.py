"""Which handler answers which path."""

import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from loadcase.web.practice.exchange import Method, Reply
from loadcase.web.practice.visit import PracticeVisit
from loadcase.web.practice.work import FallenBehind, PracticeWork

_Handler = TypeVar("_Handler", bound=Callable[..., Reply])
_ProblemHandler = Callable[[PracticeVisit, PracticeWork], Reply]
_PROBLEM = "/practice/{skill}/{units}/{seed}"
# A link that ends a sentence is often copied with what follows it.
_PUNCTUATION = ".,;:!?)]>'\"\u2019\u201d "


class Route(NamedTuple):
    method: Method
    path: str
    handler: Callable[..., Reply]

    def places_in(self, path: str) -> dict[str, str] | None:
        """What stands for each `{name}`, or None if this is not the route's path."""
        match = re.fullmatch(re.sub(r"{(\w+)}", r"(?P<\1>[^/]+)", self.path), path)
        return match.groupdict() if match else None


class Router:
    """The routes of one module.

    Example:
        ```
        @router.on_problem("GET", "/guided")
        def guided(visit: PracticeVisit, work: PracticeWork) -> Reply:
            return visit.page("guided", work=work)
        ```
    """

    def __init__(self) -> None:
        self.routes: list[Route] = []

    def on(self, method: Method, path: str) -> Callable[[_Handler], _Handler]:
        """The handler gets the visit, then each `{name}` of the path by its name."""

        def add(handler: _Handler) -> _Handler:
            self.routes.append(Route(method, path, handler))
            return handler

        return add

    def on_problem(self, method: Method, further: str = "") -> Callable[[_ProblemHandler], _ProblemHandler]:
        """For a problem's own path followed by `further`. The handler gets the visit and the work on that problem."""

        def add(handler: _ProblemHandler) -> _ProblemHandler:
            @self.on(method, _PROBLEM + further)
            def opened(visit: PracticeVisit, skill: str, units: str, seed: str) -> Reply:
                work = visit.work_on(f"{skill}/{units}/{seed.rstrip(_PUNCTUATION)}")
                visit = visit.in_units(work.draw.problem.system)
                try:
                    return handler(visit, work)
                except FallenBehind:
                    return visit.page("problem", 409, work=work, after="")

            return handler

        return add
