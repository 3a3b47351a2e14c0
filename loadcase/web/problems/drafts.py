"""Keeping one tab from overwriting another. static/drafts.js is the browser's half."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import NamedTuple

from problem_bank.errors import InputError

PAGE_STATE = "page-state"
_LARGEST_COUNT = 10**9
_LONGEST_TAB = 32


@dataclass(frozen=True)
class PageState:
    """What a form says, in one hidden field, about the stored answers that it began from."""

    #: Those answers, and their revision.
    was: dict[str, str] = field(default_factory=dict)
    shown: int = 0
    #: It rises whenever the boxes start afresh. Revisions are counted within it.
    stage: int = 0
    #: The script adds a name that it gives its tab, and the revision that this form is to become.
    tab: str = ""
    revision: int = 0
    #: After a reload, the tab whose unsaved changes this one took up, and the last revision that those include.
    forerunner: str = ""
    inherited: int = 0

    @classmethod
    def read(cls, text: str) -> "PageState":
        try:
            state = cls(**json.loads(text))
            counts = state.shown, state.stage, state.revision, state.inherited
            is_sound = (
                all(isinstance(count, int) and 0 <= count <= _LARGEST_COUNT for count in counts)
                and all(isinstance(each, str) for each in (state.tab, state.forerunner, *state.was.values()))
                and len(state.tab) <= _LONGEST_TAB
                and state.tab.isprintable()
            )
        except (ValueError, TypeError, AttributeError, RecursionError):
            is_sound = False
        if not is_sound:
            raise InputError("This form is damaged. Reload the page.")
        return state

    def as_text(self) -> str:
        return json.dumps(asdict(self), separators=(",", ":"))

    def has_seen(self, revision: int, tab: str) -> bool:
        """Whether its page was made from this stored revision, wrote it, or took up the changes in it."""
        is_own = tab == self.tab or (tab == self.forerunner and revision <= self.inherited)
        return self.shown == revision or (tab != "" and is_own)


class Merged(NamedTuple):
    answers: dict[str, str]
    #: Whether any came from the other tab.
    has_news: bool
    #: The other tab's text, for each box that both have changed.
    clashes: dict[str, str]

    @property
    def needs_a_look(self) -> bool:
        return self.has_news or bool(self.clashes)


def merged(mine: Mapping[str, str], theirs: Mapping[str, str], was: Mapping[str, str]) -> Merged:
    """The boxes of a tab that has fallen behind: its own changes, and the other tab's.

    Args:
        mine: What this tab sent.
        theirs: What is stored.
        was: What was stored when this tab last knew.

    Example:
        >>> merged({"a": "", "b": "2"}, {"a": "1", "b": "3"}, {})
        Merged(answers={'a': '1', 'b': '2'}, has_news=True, clashes={'b': '3'})
    """
    news, clashes = {}, {}
    for name in {**mine, **theirs}:
        own, other, old = (texts.get(name, "").strip() for texts in (mine, theirs, was))
        if other in (own, old):
            continue
        if own in (old, ""):
            news[name] = other
        elif other:
            clashes[name] = other
    return Merged({**mine, **news}, bool(news), clashes)
