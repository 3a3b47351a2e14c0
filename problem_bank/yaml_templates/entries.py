"""The values of a template's file, each of which can say what is wrong with it and on which line."""

import math
import re
from collections.abc import Collection, Iterable
from contextlib import AbstractContextManager
from dataclasses import dataclass

from problem_bank.errors import InputError, did_you_mean
from problem_bank.quantities import units
from problem_bank.quantities.reading import read_quantity
from problem_bank.quantities.units import Unit
from problem_bank.yaml_text.source import KeyPath, LocatedError, Source

MOST_ITEMS = 40
LONGEST_TEXT = 5000
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,39}")
_LARGEST = 1e15


@dataclass(frozen=True)
class YamlEntry:
    """It is false where the file leaves it out."""

    source: Source
    place: KeyPath
    value: object

    def __bool__(self) -> bool:
        return self.value is not None

    def __getitem__(self, key: str) -> "YamlEntry":
        return YamlEntry(self.source, (*self.place, key), self.value.get(key) if isinstance(self.value, dict) else None)

    @property
    def key(self) -> str:
        return next((key for key in reversed(self.place) if isinstance(key, str)), "the template")

    @property
    def name(self) -> str:
        """Its key, which goes into assignments and tables."""
        if not _NAME.fullmatch(self.key):
            raise self.error(
                f"'{self.key}' cannot be a name. Write one like P or max_stress, and a Greek letter as its 'symbol'."
            )
        return self.key

    def error(self, message: str) -> LocatedError:
        return self.source.error(self.place, message)

    def blamed(self) -> AbstractContextManager[None]:
        return self.source.at(*self.place)

    def having(self, *known: str) -> "YamlEntry":
        """Itself, once it is known to have no other keys."""
        for entry in self.members(f"the keys {', '.join(known)}"):
            if entry.key not in known:
                hint = "Put text that holds a comma in quotes." if " " in entry.key else did_you_mean(entry.key, known)
                raise entry.error(f"'{entry.key}' means nothing here. {hint}")
        return self

    def members(self, wanted: str = "names, each with a colon and its value") -> list["YamlEntry"]:
        if not isinstance(self.value, dict | None):
            raise self.error(f"'{self.key}' takes {wanted}.")
        return self._few([self[key] for key in self.value or ()])

    def items(self) -> list["YamlEntry"]:
        if not isinstance(self.value, list | None):
            raise self.error(
                f"'{self.key}' takes a list. Put it in [ ], or each item on a line that starts with a dash."
            )
        return self._few([YamlEntry(self.source, (*self.place, at), item) for at, item in enumerate(self.value or ())])

    def _few(self, entries: list["YamlEntry"]) -> list["YamlEntry"]:
        if len(entries) > MOST_ITEMS:
            raise self.error(f"'{self.key}' can hold at most {MOST_ITEMS}. Remove some.")
        return entries

    def text(self, otherwise: str | None = None) -> str:
        if not isinstance(self.value, str | None):
            raise self.error(f"'{self.key}' takes text. Put it in quotes if it starts with {{ or [, or holds a colon.")
        if (text := (self.value or "").strip() or otherwise) is None:
            raise self.error(f"'{self.key}' is missing. Add '{self.key}: ...'.")
        if len(text) > LONGEST_TEXT:
            raise self.error(f"'{self.key}' is longer than {LONGEST_TEXT} characters. Shorten it.")
        if re.search("[\0-\b\v-\x1f\ud800-\udfff\ufffe\uffff]", text) or "\\" in text:
            raise self.error("backslashes and TeX are not read. Type the symbols themselves, as in σ_max.")
        return text

    def word(self, among: Collection[str], otherwise: str | None = None) -> str:
        if (word := self.text(otherwise)) not in among:
            raise self.error(f"'{self.key}' cannot be '{word}'. {did_you_mean(word, among)}")
        return word

    def number(self) -> float:
        number, unit = self.quantity()
        if unit.text:
            raise self.error(f"'{self.key}' takes a plain number. Write {number:g}, and any unit once, as 'unit'.")
        return number

    def quantity(self) -> tuple[float, Unit]:
        with self.blamed():
            number, unit = read_quantity(self.text())
        if not math.isfinite(number) or abs(number) > _LARGEST or 0 < abs(number) < 1 / _LARGEST:
            raise self.error("no real problem has a value of that size. Check its power of ten.")
        return number, unit

    def unit(self) -> Unit:
        """As a program spells it, or as it is printed."""
        with self.blamed():
            try:
                number, unit = read_quantity(f"1 {self.text('').removeprefix('1')}")
            except InputError:
                return units.unit(self.text()[:40])
        if number != 1:
            raise self.error("a unit cannot hold a number. Put the power of ten in the values, as in 12e-6 or 72e6.")
        return unit

    def one_of(self, keys: Iterable[str]) -> "YamlEntry":
        """The only one of these keys that it has."""
        keys = list(keys)
        if len(found := [self[key] for key in keys if self[key]]) != 1:
            raise self.error(f"'{self.key}' needs exactly one of these keys: {', '.join(keys)}.")
        return found[0]
