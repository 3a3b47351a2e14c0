"""Whole sentences with named places. They are filled in only when they are shown, which a replay never is."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from problem_bank.errors import InputError, TemplateError, did_you_mean
from problem_bank.quantities.numbers import NO_BREAK_SPACE
from problem_bank.quantities.terms import Term

PLACE = re.compile(r"\{\{ *([a-z_]\w*) *(?:\| *(\w+) *)?\}\}", re.IGNORECASE)
_TAKES_AN = re.compile(r"[aeio]|u(?!ni)|8|1[18](?!\d)|1[18]\d{3}(?!\d)|[AEFHILMNORSX]\b")


class Prose:
    """A sentence with named places, which are filled in only when it is shown.

    Args:
        text: The sentence. A place may have the filters that a statement has.
        places: What fills each: a term, a word, other prose, or a list of those.

    >>> print(Prose("Rods {{ rods }} hold {{ thing | a }}.", rods=["A", "B"], thing="I-beam"))
    Rods A and B hold an I-beam.
    """

    __slots__ = ("places", "text")

    def __init__(self, text: str, /, **places: object) -> None:
        self.text, self.places = text, places

    def __str__(self) -> str:
        start, places = _split(self.text)
        return start + "".join([self._filling(name, form) + after for name, form, after in places])

    def _filling(self, name: str, form: str | None) -> str:
        if name not in self.places:
            raise TemplateError(f"Nothing fills the place '{name}' in '{self.text}' Pass {name}=... with it.")
        if form and form not in FILTERS:
            raise TemplateError(f"There is no filter '{form}'. {did_you_mean(form, FILTERS)}")
        value = self.places[name]
        return FILTERS[form](value) if form else listed(value) if isinstance(value, (list, tuple)) else str(value)


@lru_cache(maxsize=4096)
def _split(text: str) -> tuple[str, list[tuple[str, str | None, str]]]:
    """What comes before the first place; then the name and filter of each place, and what follows it."""
    start, *rest = PLACE.split(text)
    return start, list(zip(rest[::3], rest[1::3], rest[2::3], strict=True))


class Sentences:
    """Whole sentences in a row.

    Args:
        sentences: Text or prose. Any that is None or empty is left out.

    >>> print(Sentences("Cut the bar.", None, "Balance the forces."))
    Cut the bar. Balance the forces.
    """

    __slots__ = ("sentences",)

    def __init__(self, *sentences: "Words | None") -> None:
        self.sentences = sentences

    def __str__(self) -> str:
        return " ".join(filter(None, map(str, filter(None, self.sentences))))


Words = str | Prose | Sentences


def with_places(words: Words, places: Mapping[str, object]) -> Words:
    return Prose(words, **places) if places and isinstance(words, str) else words


def require_places(text: str, places: Mapping[str, bool]) -> None:
    """Of text that a user wrote. `places` holds the names that it may show, and whether each is a number."""
    for name, form in PLACE.findall(text):
        if name not in places:
            raise InputError(f"there is no given or option '{name}'. {did_you_mean(name, places)}")
        if form and form not in (forms := list(FILTERS) if places[name] else ["a"]):
            raise InputError(f"'{name}' cannot be shown as '{form}'. {did_you_mean(form, forms)}")
    if re.search(r"\{[{%#]", PLACE.sub("", text)):
        raise InputError("only a name can stand in braces, as in {{ load }}. Make a formula a given first.")
    if text.count("$") % 2:
        raise InputError("a dollar sign is not closed. Symbols go between two, as in $σ_max$.")


def listed(items: Sequence[object]) -> str:
    """A and B; or A, B, and C."""
    *others, last = map(str, items)
    if not others:
        return last
    return f"{', '.join(others)}, and {last}" if len(others) > 1 else f"{others[0]} and {last}"


def with_article(thing: object) -> str:
    return f"{'an' if _TAKES_AN.match(str(thing)) else 'a'} {thing}"


def _equation(term: Term) -> str:
    return term.equation.replace(" ", NO_BREAK_SPACE)


def _size(term: Term) -> str:
    return term.size.replace(" ", NO_BREAK_SPACE)


FILTERS: dict[str, Callable[[Any], str]] = {"equation": _equation, "size": _size, "a": with_article}
