"""Read one answer box. Nothing here knows the question or its key."""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from graders.intake.handwriting.ink import find_ink
from graders.intake.handwriting.line import Ink, line_of
from graders.intake.handwriting.networks import network_in
from graders.intake.handwriting.second_opinion import second_look
from graders.intake.handwriting.settling import BLANK, ENOUGH_FOR_WRONG, Readings
from graders.intake.handwriting.spelling import blended, readings_of

_PLAIN_NUMBER = re.compile(r"-?[\d.,]+")
# Shares are added, not multiplied, so that either reader alone can raise a doubt.
_SECOND_READERS_SHARE = 0.4
# Enough to be marked right, and never enough to be marked wrong.
_TRUST_ON_THE_BORDER = 0.95 * ENOUGH_FOR_WRONG


def read_box(picture: NDArray[np.uint8]) -> Readings:
    """`picture` is grey and upright, and shows the box and `ink.MARGIN` around it, at `ink.PIXELS_PER_MM`."""
    ink, doubt, is_on_border = find_ink(picture)
    if ink is None:
        return Readings(doubt=doubt) if doubt else BLANK
    own, trust = readings_of(_first_look(ink)), _TRUST_ON_THE_BORDER if is_on_border else 1.0
    shares = [(own, trust)]
    if not own.doubt and _PLAIN_NUMBER.fullmatch(own.best):
        second = trust * _SECOND_READERS_SHARE
        shares = [(own, trust - second), (readings_of(second_look(ink)), second)]
    return Readings(blended(shares), doubt or own.doubt)


def _first_look(ink: Ink) -> NDArray[np.float32]:
    scores = network_in(Path(__file__).with_name("weights.onnx")).run(None, {"line": line_of(ink)[None, None]})[0][0]
    odds = np.exp(scores - scores.max(axis=1, keepdims=True))
    return np.asarray(odds / odds.sum(axis=1, keepdims=True), np.float32)
