"""The text alternative of a beam's figure. It tells what the figure shows, and never a value that a label hides."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from problem_bank.figures.beam_model import Couple, Fixed, LineLoad, Load, LoadedBeam, Pin, PointLoad, Roller, shown
from problem_bank.figures.labels import Label, spoken, text_of

_SUPPORTS = {Pin: "A pin", Roller: "A roller", Fixed: "A fixed support"}


def describe(
    beam: LoadedBeam, gaps: Sequence[str | None], overall: Label | None, reactions: Sequence[tuple[str, str, str]]
) -> str:
    """`reactions` take the place of the supports. Each is its station's letter, its label and its sense."""
    return spoken(" ".join(f"{sentence}." for sentence in _sentences(beam, gaps, overall, reactions)))


def _sentences(
    beam: LoadedBeam, gaps: Sequence[str | None], overall: Label | None, reactions: Sequence[tuple[str, str, str]]
) -> Iterator[str]:
    letters = [station.letter for station in beam.stations]
    subject = "The free body of a beam" if reactions else "A beam"
    yield f"{subject} with points {', '.join(letters[:-1])} and {letters[-1]} from left to right"
    lengths = [f"{left}{right} is {text}" for (left, right), text in zip(pairwise(letters), gaps, strict=True) if text]
    if overall is not None:
        lengths.append(f"{letters[0]}{letters[-1]} is {text_of(overall)}")
    if lengths:
        yield ", ".join(lengths)
    for letter, text, sense in reactions:
        yield f"A reaction of {text}, {sense}, at {letter}"
    if not reactions:
        yield from (f"{_SUPPORTS[type(each)]} at {beam.letter_at(each.position)}" for each in beam.supports)
    yield from (f"An internal hinge at {beam.letter_at(hinge)}" for hinge in beam.hinges)
    for load in beam.loads:
        yield from _load(beam, load)
    yield from (f"A section is marked at {beam.letter_at(section)}" for section in beam.sections)


def _load(beam: LoadedBeam, load: Load) -> Iterator[str]:
    match load:
        case PointLoad(position, force, label) if force.value or label:
            yield f"A force of {shown(force, label)} {_direction(force.value)} at {beam.letter_at(position)}"
        case Couple(position, moment, label) if moment.value or label:
            sense = "anticlockwise" if moment.value < 0 else "clockwise"
            yield f"A couple of {shown(moment, label)} {sense} at {beam.letter_at(position)}"
        case LineLoad(start, end, first, second) if first.value or second.value:
            left, right = beam.letter_at(start), beam.letter_at(end)
            sizes = [
                f"{text} {_direction(intensity.value)}" if intensity.value else "zero"
                for text, intensity in zip(load.end_labels, (first, second), strict=True)
            ]
            if load.is_uniform:
                yield f"A uniform load of {sizes[0]} from {left} to {right}"
            else:
                yield f"A load that varies linearly from {sizes[0]} at {left} to {sizes[1]} at {right}"


def _direction(load: float) -> str:
    return "upward" if load < 0 else "downward"
