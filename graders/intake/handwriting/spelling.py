"""From the network's symbols, step by step along a line, to whole answers and their probabilities."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import NDArray

from graders.intake.handwriting.line import CROSSED_OUT, GAP, SYMBOLS
from graders.intake.handwriting.settling import HandwritingDoubt, HandwritingReading, Readings

_KEPT_WHILE_SPELLING, _MOST_READINGS, _LEAST_PROBABILITY = 40, 12, 1e-4
_ENOUGH_TO_FLAG, _ENOUGH_TO_READ = 0.25, 0.3

_UNIT = r"(?:[kM]?N|[kMG]?[Pp]a|[cm]?m|in|ft|lbf?|kips?|[pk]si|rad|deg|°C?|%|k?[WJ]|hp|rpm|Hz|kg)"
_ANSWER = re.compile(
    rf"""(?:\D{{0,3}}=)?
    (?P<number>[-+]?(?:\d+/\d+|\d+|\d*[.,]\d+|\d{{1,3}}(?:,\d{{3}})+(?:\.\d+)?))\.?
    (?:x10\^(?P<power>-?\d\d?)|\(10\^(?P<bracketed>-?\d\d?)\)|[eE](?P<e>[-+]?\d\d?))?
    (?P<unit>{_UNIT}(?:[-./]?{_UNIT}|/s)?(?:\^[234])?)?""",
    re.VERBOSE,
)
_CHOICE = re.compile(r"\(?([A-Fa-f])[).]?")
# Only before three digits can a comma mean anything but a point.
_DECIMAL_COMMA = re.compile(r"^([-+]?\d*),(\d{1,2}|\d{4,})$|^([-+]?0?),(\d{3})$")


def readings_of(probabilities: NDArray[np.float32]) -> Readings:
    """`probabilities` has a row for each step and a column for each of `SYMBOLS`."""
    answers: defaultdict[str, float] = defaultdict(float)
    doubts: defaultdict[HandwritingDoubt, float] = defaultdict(float)
    for spelling, probability in _spellings(probabilities).items():
        if CROSSED_OUT in spelling or GAP in spelling.strip():
            doubts["crossed_out" if CROSSED_OUT in spelling else "two_numbers"] += probability
        # What stands beside a crossing-out or another number is offered to the person who will look.
        for answer in {_as_answer(piece) for piece in re.split(f"[{CROSSED_OUT}{GAP}]", spelling)} - {""}:
            answers[answer] += probability
    ranked = _ranked(answers)
    is_legible = sum(answers.values()) >= _ENOUGH_TO_READ
    if sum(doubts.values()) >= _ENOUGH_TO_FLAG:
        return Readings(ranked if is_legible else (), max(doubts, key=doubts.__getitem__))
    return Readings(ranked, "" if is_legible else "illegible")


def blended(shares: Iterable[tuple[Readings, float]]) -> tuple[HandwritingReading, ...]:
    """Several readers' readings, each weighed by its share."""
    answers: defaultdict[str, float] = defaultdict(float)
    for readings, share in shares:
        for text, probability in readings.ranked:
            answers[text] += probability * share
    return _ranked(answers)


def _ranked(answers: Mapping[str, float]) -> tuple[HandwritingReading, ...]:
    likeliest = sorted(answers, key=answers.__getitem__, reverse=True)[:_MOST_READINGS]
    return tuple(
        HandwritingReading(text, round(answers[text], 4)) for text in likeliest if answers[text] >= _LEAST_PROBABILITY
    )


def _as_answer(spelling: str) -> str:
    """As it would be typed, with one text for all spellings that mean the same. Empty if it is not an answer."""
    if choice := _CHOICE.fullmatch(spelling):
        return choice[1].upper()
    found = _ANSWER.fullmatch(spelling)
    if not found:
        return ""
    number = found["number"].replace(",", ".") if _DECIMAL_COMMA.match(found["number"]) else found["number"]
    power = found["power"] or found["bracketed"]
    number += f"x10^{power}" if power else f"e{found['e']}" if found["e"] else ""
    return f"{number} {found['unit'].replace('pa', 'Pa')}" if found["unit"] else number


def _spellings(probabilities: NDArray[np.float32]) -> dict[str, float]:
    """A beam search of the kind that goes with connectionist temporal classification.

    A symbol that is held over several steps counts once, so each spelling is kept with the last step's symbol.
    """
    beam = {("", 0): 1.0}
    for step in probabilities:
        likely = [(int(index), float(step[index])) for index in np.flatnonzero(step > _LEAST_PROBABILITY)]
        grown: defaultdict[tuple[str, int], float] = defaultdict(float)
        for (spelling, held), so_far in beam.items():
            for index, probability in likely:
                grown[spelling if index in (0, held) else spelling + SYMBOLS[index], index] += so_far * probability
        kept = sorted(grown, key=grown.__getitem__, reverse=True)[:_KEPT_WHILE_SPELLING]
        beam = {key: grown[key] for key in kept if grown[key] > grown[kept[0]] * _LEAST_PROBABILITY / 10}
    spellings: defaultdict[str, float] = defaultdict(float)
    for (spelling, _), probability in beam.items():
        spellings[spelling] += probability
    return spellings
