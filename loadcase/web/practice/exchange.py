"""A request and its reply, as plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from problem_bank.errors import InputError

Method = Literal["GET", "POST"]


@dataclass(frozen=True)
class Request:
    """`query` and `form` are as `urllib.parse.parse_qs` gives them.

    Example:
        `Request("GET", "/practice/next", {"set": ["torsion"]})`
    """

    method: Method
    path: str
    query: Mapping[str, Sequence[str]] = field(default_factory=dict)
    form: Mapping[str, Sequence[str]] = field(default_factory=dict)


class Reply(NamedTuple):
    status: int
    html: str = ""
    #: Where a 303 leads, as the host's `address` made it.
    location: str = ""


class Refused(InputError):
    """Its message is shown on a page with this status."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


def status_of(error: InputError) -> int:
    return error.status if isinstance(error, Refused) else 400


def whole_number(text: str, allowed: range, name: str) -> int:
    """From a form or an address. `name` starts the sentence that refuses it."""
    if (number := {str(each): each for each in allowed}.get(text.strip().lstrip("0"))) is None:
        raise InputError(f"{name} must be a whole number from {allowed[0]} to {allowed[-1]}.")
    return number
