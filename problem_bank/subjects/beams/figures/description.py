"""The text alternative of a beam's figure. It tells what the figure shows, and never a value that a label hides."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from problem_bank.drawing.labels import Label, spoken, text_of
from problem_bank.subjects.beams.figures.loads import DrawnCouple, DrawnForce, LoadBand
from problem_bank.subjects.beams.model import Fixed, LoadedBeam, Pin, Roller

_SUPPORTS = {Pin: "A pin", Roller: "A roller", Fixed: "A fixed support"}


def describe(
    beam: LoadedBeam,
    letter_of: Mapping[float, str],
    gaps: Sequence[str | None],
    overall: Label | None,
    actions: Sequence[DrawnForce | DrawnCouple | LoadBand],
) -> str:
    """`letter_of` maps each station's x in the figure to its letter. Any reactions take the place of the supports."""
    letters = list(letter_of.values())
    is_free_body = any(isinstance(action, DrawnForce) and action.is_reaction for action in actions)
    subject = "The free body of a beam" if is_free_body else "A beam"
    lengths = [f"{left}{right} is {text}" for (left, right), text in zip(pairwise(letters), gaps, strict=True) if text]
    if overall is not None:
        lengths.append(f"{letters[0]}{letters[-1]} is {text_of(overall)}")
    sentences = [
        f"{subject} with points {', '.join(letters[:-1])} and {letters[-1]} from left to right",
        ", ".join(lengths),
        *(f"{_SUPPORTS[type(each)]} at {beam.letter_at(each.position)}" for each in beam.supports if not is_free_body),
        *(f"An internal hinge at {beam.letter_at(hinge)}" for hinge in beam.hinges),
        *(_sentence(action, letter_of) for action in actions),
        *(f"A section is marked at {beam.letter_at(section)}" for section in beam.sections),
    ]
    return spoken(" ".join(f"{sentence}." for sentence in sentences if sentence))


def _sentence(action: DrawnForce | DrawnCouple | LoadBand, letter_of: Mapping[float, str]) -> str:
    match action:
        case DrawnForce(x, text, is_upward, is_reaction):
            return f"A {'reaction' if is_reaction else 'force'} of {text} {_direction(is_upward)} at {letter_of[x]}"
        case DrawnCouple(x, text, is_clockwise, is_reaction):
            sense = "clockwise" if is_clockwise else "anticlockwise"
            return f"A {'reaction couple' if is_reaction else 'couple'} of {text} {sense} at {letter_of[x]}"
    left, right = letter_of[action.left], letter_of[action.right]
    first, second = (
        f"{text} {_direction(intensity < 0)}" if intensity else "zero"
        for text, intensity in zip(action.texts, action.intensities, strict=True)
    )
    if action.is_uniform:
        return f"A uniform load of {first} from {left} to {right}"
    return f"A load that varies linearly from {first} at {left} to {second} at {right}"


def _direction(is_upward: bool) -> str:
    return "upward" if is_upward else "downward"
