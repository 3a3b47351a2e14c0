"""What practice needs from whatever runs it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any, Literal, NamedTuple, Protocol

from loadcase.web.practice.draws import Draw
from loadcase.web.practice.topics import Skill
from problem_bank.quantities.dialect import Language
from problem_bank.quantities.units import System

#: What a host may be able to do beyond practice itself. Pages show only what it can.
Extra = Literal["worksheets", "shared_links", "codes"]


class PracticeEntry(NamedTuple):
    """All of it is JSON."""

    state: dict[str, Any]
    #: From 0 to 1, for a problem that has been tried.
    score: float | None
    #: In seconds since 1970.
    at: float


class Store(Protocol):
    """One learner's entries, by their names. No other request of theirs may write while a POST uses it."""

    def get(self, name: str) -> PracticeEntry | None: ...

    def put(self, name: str, entry: PracticeEntry) -> None: ...

    def entries(self) -> Mapping[str, PracticeEntry]: ...

    def clear(self) -> None: ...


@dataclass
class MemoryStore:
    kept: dict[str, PracticeEntry] = field(default_factory=dict)

    def get(self, name: str) -> PracticeEntry | None:
        return self.kept.get(name)

    def put(self, name: str, entry: PracticeEntry) -> None:
        self.kept[name] = entry

    def entries(self) -> Mapping[str, PracticeEntry]:
        return self.kept

    def clear(self) -> None:
        self.kept.clear()


class Supply(Protocol):
    """Where problems come from. A seed is up to 16 digits and small letters."""

    @property
    def skills(self) -> Mapping[str, Skill]:
        """By their ids, in the order of a course."""

    @property
    def systems(self) -> Sequence[System]:
        """The usual one first."""

    def fresh_seed(self, skill: Skill, units: System, used: Collection[str]) -> str:
        """One that this learner has not `used`, while there is one."""

    def draw(self, skill: Skill, units: System, seed: str) -> Draw | None:
        """Always the same for the same seed. None if there is no such seed."""


@dataclass(frozen=True)
class Host:
    """Made for each request.

    Args:
        store: The work of the learner who is asking.
        supply: The problems on offer.
        address: Makes a link from a path of practice and its query, such as `/practice/next?set=torsion`.
        now: In seconds since 1970.
        chance: Chooses among skills.
        extras: What else the host can do.
        page_context: Further variables for every template.
        taught: The topics to which practice is limited, if it is.
        language: That of the pages, and of problems that have no rules of their own.

    Example:
        `Host(MemoryStore(), pool, lambda path: f"#{path}", time.time())`
    """

    store: Store
    supply: Supply
    address: Callable[[str], str]
    now: float
    chance: Random = field(default_factory=Random)
    extras: Collection[Extra] = ()
    page_context: Mapping[str, object] = field(default_factory=dict)
    taught: Collection[str] | None = None
    language: Language = "en-GB"
