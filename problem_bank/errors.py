"""The errors that a user can cause, and the helpers that word messages."""

import errno
from collections.abc import Iterable, Sequence
from difflib import get_close_matches


class InputError(Exception):
    """Something the user gave cannot be used. The message says where it is and what to do.

    >>> solve()
    Traceback (most recent call last):
    problem_bank.errors.InputError: Name a template and its givens, or an example: 'loadcase solve --example 305'.
    """


class TemplateError(InputError):
    """A template contradicts itself: its author has to mend it."""


class UnloadableTemplate(TemplateError):
    """An instructor's template whose file does not run, as when it imports something private that has moved."""


def described(error: OSError) -> str:
    """A failure of the file system, with its remedy."""
    remedies = {
        errno.ENOSPC: "Free some space on the disk",
        errno.EFBIG: "Free some space on the disk, or choose one that takes larger files",
        errno.EDQUOT: "Free some space in your quota",
        errno.EIO: "Free some space on the disk, or check that it is sound",
        errno.EACCES: "Close it if it is open, or choose a place that you may use",
        errno.EROFS: "Choose a place that can be written to",
    }
    where = f"{error.filename}: " if error.filename else ""
    return f"{where}{error.strerror or error}. {remedies.get(error.errno or 0, 'Check the path')}, and try again."


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or lists them when they are few and none is near."""
    choices = list(known)
    if nearest := get_close_matches(word, choices, n=1):
        return f"Did you mean '{nearest[0]}'?"
    if not choices:
        return "There are none to choose from."
    return f"Choose from: {', '.join(choices)}." if len(choices) <= 24 else ""


def some_of(items: Sequence[str], most: int, separator: str = ", ") -> str:
    """The first so many, and how many more there are."""
    return separator.join(items[:most]) + f" and {len(items) - most:,} more" * (len(items) > most)


def so_many(count: int, noun: str) -> str:
    """1 paper, or 2 papers."""
    return f"{count} {noun}{'s' * (count != 1)}"
