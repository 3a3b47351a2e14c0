"""Answers as they were found in a file, before anyone knows whose they are."""

from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Typed:
    text: str
    #: The unit that another cell declares, for a bare number.
    unit: str = ""
    #: A workbook stored it as a number, so its decimal mark is a point whatever was typed.
    is_number: bool = False
    #: Its column's header, which may also give a unit.
    heading: str = ""


@dataclass(slots=True)
class Entry:
    """One row of a table, or one PDF."""

    where: str
    #: The answers that are not empty, by label.
    cells: dict[str, Typed]
    identifiers: list[str] = field(default_factory=list)
    name: str = ""
    code: str = ""
    #: Who an LMS says uploaded the file: an identifier, or a name. The roster need not know it.
    uploader: str = ""
    #: It holds one answer of a table that has a row for each.
    is_fragment: bool = False


@dataclass
class Source:
    """One table, or all the PDFs. Its entries run from the earliest to the latest."""

    entries: list[Entry]


def tidy_code(text: str) -> str:
    """Papers print the word "Variant" before it."""
    return "".join(filter(str.isalnum, text)).upper().removeprefix("VARIANT")
