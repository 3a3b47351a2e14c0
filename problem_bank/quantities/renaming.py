"""Printing other symbols in place of a template's own."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from problem_bank.quantities.markup import FUNCTION_NAMES
from problem_bank.quantities.notation.tree import Amount, Name

SYMBOL = re.compile(r"(?=.{1,24}$)[^\W\d_]+\d*['′]?(_([^\W_]+(,[^\W_]+)?|\{[^\W_]+(,[^\W_]+)?\}))?")
_SUBSCRIPT = r"_(?:\{[^{}]*\}|[^\W_]+(?:[,.][^\W_]+)*)"
_Notation = TypeVar("_Notation")


class Renaming:
    """With θ for φ, θ_AB becomes φ_AB too. What has been renamed is left alone, so text may pass through twice."""

    def __init__(self, symbols: Mapping[str, str]) -> None:
        self._new = {_bare(name): name for name in symbols.values()} | {_bare(old): new for old, new in symbols.items()}
        stems = sorted({name.partition("_")[0] for name in self._new}, key=lambda stem: (-len(stem), stem))
        stem = "|".join([*sorted(FUNCTION_NAMES), *map(re.escape, stems), r"[^\W\d_]"])
        self._token = re.compile(rf"(?:{stem})(?:{_SUBSCRIPT})?|{_SUBSCRIPT}")

    def symbol(self, text: str) -> str:
        """Of what stands between dollar signs, which may be several symbols side by side."""
        return self._token.sub(lambda found: self._one(found[0]), text) if self._new else text

    def _one(self, name: str) -> str:
        if _bare(name) in self._new:
            return self._new[_bare(name)]
        stem, mark, subscript = name.partition("_")
        new = self._new.get(stem, stem)
        return name if "_" in new else new + mark + subscript

    def prose(self, markup: str) -> str:
        if not self._new:
            return markup
        return "$".join(self.symbol(piece) if index % 2 else piece for index, piece in enumerate(markup.split("$")))

    def notation(self, node: _Notation) -> _Notation:
        """Of an equation, or of any node in one."""
        return self._within(node) if self._new else node

    def _within(self, node: Any) -> Any:
        if isinstance(node, Name):
            return Name(self.symbol(node.symbol))
        if isinstance(node, tuple):
            return tuple(map(self._within, node))
        if is_dataclass(node) and not isinstance(node, Amount | type):
            return replace(node, **{each.name: self._within(getattr(node, each.name)) for each in fields(node)})
        return node

    def symbols_in(self, texts: Iterable[str]) -> set[str]:
        return {_bare(name) for text in texts for piece in text.split("$")[1::2] for name in self._token.findall(piece)}

    def confused(self, names: Iterable[str]) -> str:
        """A symbol that would stand for two of these, if there is one."""
        printed = [_bare(self._one(name)) for name in sorted(names)]
        return next((name for name in printed if printed.count(name) > 1), "")


def names_in(node: object) -> list[str]:
    """The symbols of an equation, as markup."""
    if isinstance(node, Name):
        return [f"${node.symbol}$"]
    if is_dataclass(node) and not isinstance(node, Amount):
        node = tuple(getattr(node, each.name) for each in fields(node))
    return [name for item in node for name in names_in(item)] if isinstance(node, tuple) else []


def _bare(name: str) -> str:
    return name.replace("{", "").replace("}", "")
