"""What marking is given for a part: what the student handed in, and what a person has ruled on it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from generator.edition.variants import Answer, HandMarked, IssuedProblem
from graders.intake.handwriting.settling import Readings
from problem_bank.quantities import units
from problem_bank.quantities.reading import lacks_unit, unit_in_heading


@dataclass(frozen=True, slots=True)
class Typed:
    text: str
    #: The unit that another cell declares, for a bare number.
    unit: str = ""
    #: A workbook stored it as a number, so its decimal mark is a point whatever was typed.
    is_number: bool = False
    #: Its column's header, which may also give a unit.
    heading: str = ""


@dataclass(frozen=True, slots=True)
class Drawn:
    """A drawing, as the text of the editor's field."""

    text: str


@dataclass(frozen=True, slots=True)
class Scanned:
    """The best reading of a box on a scan. `crop` is the hash of its picture."""

    text: str
    crop: str = ""
    is_sure: bool = True
    #: All that the reader made of it, by which it may yet be settled.
    readings: Readings | None = None


@dataclass(frozen=True, slots=True)
class Unseen:
    """Whatever the student did is on a paper that only a person can look at."""

    text: str = ""


Handed = Typed | Drawn | Scanned | Unseen


@dataclass(frozen=True, slots=True)
class Ruling:
    #: What the answer is taken to say.
    reading: str = ""
    #: The share of the part's points that it earns.
    share: float | None = None
    comment: str = ""
    #: Two markers have ruled differently, and neither knew of the other.
    is_conflict: bool = False


def as_handed(issued: IssuedProblem, texts: Mapping[str, str]) -> dict[str, list[Handed]]:
    """From the `texts` of a form's fields, by label."""
    return {
        part.label: [(Drawn if part.kind == "diagrams" else Typed)(text)]
        for part in issued.parts
        if (text := texts.get(part.label))
    }


def in_full(part: Answer | HandMarked, handed: Handed) -> str:
    """Its text. A bare number takes the unit that was declared for it."""
    if not isinstance(handed, Typed):
        return handed.text
    unit = handed.unit
    if handed.heading not in ("", part.label) and not unit and isinstance(part, Answer) and not part.choices:
        unit = unit_in_heading(handed.heading, units.unit(part.unit))
    return f"{handed.text} {unit}" if unit and lacks_unit(handed.text) else handed.text


def as_typed(part: Answer | HandMarked, handed: Sequence[Handed]) -> str:
    """All that was handed in for a part, as one text."""
    if len(handed) == 1:
        return handed[0].text and in_full(part, handed[0])
    return " | ".join({in_full(part, each): None for each in handed if each.text})
