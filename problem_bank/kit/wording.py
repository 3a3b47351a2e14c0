"""What an instructor prints in place of a template's own words and symbols. It changes no number."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from problem_bank.caching import cached_property
from problem_bank.kit.prose import Sentences, Words
from problem_bank.quantities.renaming import Renaming


@dataclass(frozen=True)
class Wording:
    #: This and each question have places to fill, and are never run as Jinja.
    statement: str = ""
    #: By the part's name.
    asks: Mapping[str, str] = field(default_factory=dict)
    symbols: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def renaming(self) -> Renaming:
        return Renaming(self.symbols)


AS_WRITTEN = Wording()


class Renamed(Sentences):
    __slots__ = ("renaming",)

    def __init__(self, words: Words, renaming: Renaming) -> None:
        super().__init__(words)
        self.renaming = renaming

    def __str__(self) -> str:
        return self.renaming.prose(super().__str__())
