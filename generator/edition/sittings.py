"""A make-up or a resit: what it is called, and how its marks count."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from generator.edition.records import FIRST, Edition, Sitting
from generator.rules import SittingRules
from problem_bank.errors import InputError, did_you_mean

if TYPE_CHECKING:
    from generator.assignment.loading import Assignment
    from generator.assignment.schema import SittingEntry

# It names a folder too.
_NAME = re.compile(r"[^\W_]([\w .-]{0,38}[^\W_])?")


def _spelt_as_in(names: Iterable[str], name: str) -> str | None:
    """Some systems ignore the case of a folder's name."""
    return next((known for known in names if known.casefold() == name.strip().casefold()), None)


def issued_sitting(edition: Edition, name: str) -> str:
    """The name as the edition has it; nothing for the first sitting."""
    if (found := _spelt_as_in([FIRST, *edition.sittings], name)) is None:
        known = ", ".join([FIRST, *edition.sittings])
        raise InputError(f"'{edition.title}' has no sitting '{name}'. It has: {known}.")
    return "" if found == FIRST else found


def sitting_to_build(assignment: "Assignment", earlier: Edition | None, name: str) -> str:
    """As `issued_sitting`, but it may be a new one."""
    listed = assignment.file.sittings
    found = _spelt_as_in([FIRST, *(earlier.sittings if earlier else ()), *listed], name)
    if found == FIRST:
        return ""
    if found is None and listed:
        hint = did_you_mean(name, listed)
        raise assignment.source.error(("sittings",), f"there is no sitting '{name}' here. Add it. {hint}".strip())
    if not _NAME.fullmatch(name := found or name.strip()):
        raise InputError(f"'{name}' cannot name a sitting. Use up to 40 letters, digits and dashes, as in resit-2.")
    return name


def _entry_for(assignment: "Assignment", name: str) -> "SittingEntry":
    from generator.assignment.schema import SittingEntry

    listed = assignment.file.sittings
    return listed.get(_spelt_as_in(listed, name) or name) or SittingEntry()


def counting_of(assignment: "Assignment", edition: Edition, name: str) -> SittingRules:
    """A sitting may have been built from a file of its own, so one that is silent about it changes little."""
    file, entry = assignment.file, _entry_for(assignment, name)
    if name in edition.sittings and _spelt_as_in(file.sittings, name) is None:
        before = edition.counting_of(name)
        if before.cap is not None or file.repeats == edition.rules.repeats:
            return before
    if entry.counts == "capped" or (entry.counts is None and entry.cap is not None):
        if (cap := file.pass_mark if entry.cap is None else entry.cap) is None:
            raise assignment.source.error(("sittings", name, "counts"), "add a 'cap' here, or a 'pass_mark' above.")
        return SittingRules("best", cap)
    return SittingRules(entry.counts or ("latest" if file.repeats == "last" else file.repeats), entry.cap)


def described(assignment: "Assignment", earlier: Edition, name: str) -> Sitting:
    """What its entry leaves unsaid may be said by a title or a date that is no longer the first sitting's."""
    file, entry = assignment.file, _entry_for(assignment, name)
    before = earlier.sittings.get(name, Sitting(f"{earlier.title} ({name})"))
    return Sitting(
        entry.title or (file.title if file.title != earlier.title else before.title),
        entry.date or (file.date if file.date and file.date != earlier.date else before.date),
        counting_of(assignment, earlier, name),
    )


def as_printed(assignment: "Assignment", name: str, sitting: Sitting) -> "Assignment":
    """With the sitting's own title, date and instructions."""
    instructions = _entry_for(assignment, name).instructions or assignment.file.instructions
    return assignment.with_keys({"title": sitting.title, "date": sitting.date, "instructions": instructions})
