"""What an export hands to the worker."""

from collections.abc import Mapping
from typing import Any, NamedTuple, Protocol

from generator.edition.problems import restored
from generator.edition.variants import IssuedProblem
from loadcase.web.practice.exchange import Reply, Request
from problem_bank.catalogue import Catalogue
from problem_bank.drawing.picture import Backdrop
from problem_bank.kit.problem import Problem


class OwnTemplates(NamedTuple):
    #: By file name.
    sources: dict[str, str]
    pictures: list[Backdrop]

    def restored(self, record: IssuedProblem) -> Problem:
        if self.pictures:
            from problem_bank.yaml_templates.pictures import FINISHED

            FINISHED.update({picture.data: picture for picture in self.pictures})
        return restored(record, Catalogue(self.sources))


class Contents(Protocol):
    def respond(self, request: Request, stored: Mapping[str, Any], now: float) -> tuple[Reply, dict[str, Any]]:
        """The reply, and what the page is to store. Both that and what is `stored` are JSON."""


def address(path: str) -> str:
    """All pages are one document, so that Python is started only once."""
    return f"#{path}"
