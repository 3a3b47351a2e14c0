"""Made handwriting, for the demonstration, for tests and for training the reader.

A line of glyphs.txt is one way to write a character: its strokes, each as points that the pen passes smoothly through.
There a digit is 10 high. Here it is 1 high, y runs downwards, and the line of writing is at y = 1.
"""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray

#: Rows of (x, y).
Stroke = NDArray[np.float64]

_POINTS_TO_A_SPAN = 6
_RAISED_SIZE, _RAISED_BY = 0.6, 0.25


def write(text: str, random: np.random.Generator) -> list[Stroke]:
    """The strokes of `text` in a tidy hand. Digits after a ^ are raised, as in 4.8x10^6."""
    strokes: list[Stroke] = []
    x = 0.0
    for character, is_raised in characters(text):
        if character == " ":
            x += 0.5
            continue
        shape = glyph(character, random, unsteadiness=0.5)
        if is_raised:
            shape = [stroke * _RAISED_SIZE - (0, _RAISED_BY) for stroke in shape]
        across = np.concatenate(shape)[:, 0]
        strokes += [stroke + np.array([x - across.min(), 0]) for stroke in shape]
        x += np.ptp(across) + random.uniform(0.18, 0.28)
    slant = random.uniform(-0.05, 0.2)
    return [stroke @ np.array([[1, 0], [-slant, 1]]) for stroke in strokes]


def draw(
    picture: NDArray[np.uint8],
    strokes: Sequence[Stroke],
    box: tuple[float, float, float, float],
    random: np.random.Generator,
    *,
    height: float = 0.45,
    pen: float = 0.03,
    shade: int = 40,
) -> None:
    """Write on a grey picture, within a box given as left, top, width and height in pixels.

    `height` and `pen` are the writing's height and the line's width, as shares of the box's height.
    """
    points = np.concatenate(strokes)
    corner, size = points.min(axis=0), np.maximum(np.ptp(points, axis=0), 1e-6)
    room = np.array(box[2:])
    scale = min(height * room[1] / size[1], 0.9 * room[0] / size[0])
    start = np.array(box[:2]) + (room - size * scale) * random.uniform((0.1, 0.3), 0.7)
    # Drawn large and then shrunk, since OpenCV's lines are whole pixels wide.
    fine = 4
    left, top = np.maximum(start - pen * room[1] - 2, 0).astype(int)
    right, bottom = (start + size * scale + pen * room[1] + 3).astype(int)
    paper = picture[top:bottom, left:right]
    large = np.zeros((paper.shape[0] * fine, paper.shape[1] * fine), np.uint8)
    lines = [(((stroke - corner) * scale + start - (left, top)) * fine).astype(np.int32) for stroke in strokes]
    cv2.polylines(large, [np.vstack([line, line[-1:]]) for line in lines], False, 255, round(pen * room[1] * fine))
    cover = cv2.resize(large, paper.shape[::-1], interpolation=cv2.INTER_AREA) / 255
    paper[:] = paper * (1 - cover * (1 - shade / 255))


def characters(text: str) -> list[tuple[str, bool]]:
    """Each character, and whether it is raised."""
    pieces = re.split(r"\^(-?\d+)", text)
    return [(character, index % 2 == 1) for index, piece in enumerate(pieces) for character in piece]


def glyph(character: str, random: np.random.Generator, unsteadiness: float) -> list[Stroke]:
    """One of the ways to write a character, never twice the same."""
    ways = _glyphs()[character]
    waves, phases = random.normal(0, 3, (2, 4)), random.uniform(0, 2 * np.pi, 4)
    sway = random.normal(0, 0.035 * unsteadiness, (4, 2))
    return [
        smooth(stroke + np.sin(stroke @ waves + phases) @ sway + random.normal(0, 0.015 * unsteadiness, 2))
        for stroke in ways[random.integers(len(ways))]
    ]


def smooth(points: Stroke) -> Stroke:
    """A Catmull-Rom curve through the points."""
    padded = np.vstack([points[:1], points, points[-1:]])
    before, start, end, after = padded[:-3], padded[1:-2], padded[2:-1], padded[3:]
    t = np.linspace(0, 1, _POINTS_TO_A_SPAN, endpoint=False)[:, None, None]
    bend, twist = 2 * before - 5 * start + 4 * end - after, 3 * (start - end) + after - before
    curve = start + (t * (end - before) + t**2 * bend + t**3 * twist) / 2
    return np.vstack([curve.swapaxes(0, 1).reshape(-1, 2), points[-1:]])


@cache
def _glyphs() -> dict[str, list[list[Stroke]]]:
    glyphs: dict[str, list[list[Stroke]]] = {}
    for line in Path(__file__).with_name("glyphs.txt").read_text(encoding="utf-8").splitlines():
        strokes = [[point.split(",") for point in stroke.split()] for stroke in line[2:].split("|")]
        glyphs.setdefault(line[0], []).append([np.array(stroke, float) / 10 for stroke in strokes])
    return glyphs
