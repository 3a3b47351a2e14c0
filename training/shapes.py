"""Single characters to train on, each as a cloud of points along the middle of its strokes.

As in `pen`, a digit is 1 high and y runs downwards. Every shape starts at x = 0.
"""

import gzip
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

import cv2
import numpy as np

from graders.intake.handwriting import pen

#: For each character, its shapes.
Shapes = dict[str, list[pen.Stroke]]

_SPACING = 0.022
_MNIST_SIDE, _ENLARGED_SIDE = 28, 56


def cloud(strokes: Sequence[pen.Stroke]) -> pen.Stroke:
    points = []
    for stroke in strokes:
        along = np.append(0, np.hypot(*np.diff(stroke, axis=0).T).cumsum())
        steps = np.linspace(0, along[-1], int(along[-1] / _SPACING) + 2)
        points.append(np.column_stack([np.interp(steps, along, axis) for axis in stroke.T]))
    return np.concatenate(points)


def made(characters: str, count: int, random: np.random.Generator) -> Shapes:
    def shape(character: str) -> pen.Stroke:
        strokes = pen.glyph(character, random, random.uniform(0.4, 1.5))
        if character not in ".,-" and random.random() < 0.25:
            # The hook that a pen leaves as it lands or lifts.
            end = strokes[random.integers(len(strokes))][-random.integers(2)]
            strokes.append(np.array([end, end + random.normal(0, 0.07, 2)]))
        points = cloud(strokes)
        return points - (points[:, 0].min(), 0)

    return {character: [shape(character) for _ in range(count)] for character in characters}


def pendigits(paths: Sequence[Path]) -> Shapes:
    """From gzipped UNIPEN files."""
    shapes = defaultdict(list)
    for path in paths:
        for segment in gzip.decompress(path.read_bytes()).decode().split(".SEGMENT")[1:]:
            heading, *traces = segment.split(".PEN_DOWN")
            numbers = (np.array(trace.split(".PEN_UP")[0].split(), float) for trace in traces)
            strokes = [stroke.reshape(-1, 2) * (1, -1) for stroke in numbers if stroke.size]
            points = np.concatenate(strokes)
            corner, height = points.min(axis=0), np.ptp(points[:, 1])
            shapes[heading.split('"')[1]].append(cloud([(stroke - corner) / height for stroke in strokes]))
    return shapes


def mnist(folder: Path) -> Shapes:
    """From the four unpacked IDX files. Thinned, so that any pen can write them; blots have no middle and are left."""
    shapes = defaultdict(list)
    for label, picture in _mnist_digits(folder):
        inked = (cv2.resize(picture, (_ENLARGED_SIDE,) * 2, interpolation=cv2.INTER_CUBIC) > 150).view(np.uint8)
        if cv2.distanceTransform(inked, cv2.DIST_L2, 3).max() < 4.5:
            points = np.argwhere(_thinned(inked))[:, ::-1]
            if len(points) > 25 and (height := np.ptp(points[:, 1])) > 25:
                shapes[str(label)].append((points - points.min(axis=0)) / height)
    return shapes


def _mnist_digits(folder: Path) -> Iterator[tuple[int, np.ndarray]]:
    for part in ("train", "t10k"):
        labels = np.fromfile(folder / f"{part}-labels-idx1-ubyte", np.uint8, offset=8)
        pictures = np.fromfile(folder / f"{part}-images-idx3-ubyte", np.uint8, offset=16)
        yield from zip(labels, pictures.reshape(-1, _MNIST_SIDE, _MNIST_SIDE), strict=True)


def _survives(neighbours: int, side: int) -> bool:
    """Zhang and Suen's test, of a pixel whose neighbours are these bits, clockwise from north."""
    ring = [neighbours >> bit & 1 for bit in range(8)]
    north, east, south, west = ring[4 * side :: 2] + ring[: 4 * side : 2]
    rises = sum(ring[index - 1] < ring[index] for index in range(8))
    return not (3 <= sum(ring) <= 6 and rises == 1 and not north * east * south and not east * south * west)


_NEIGHBOURS = np.array([[128, 1, 2], [64, 0, 4], [32, 16, 8]], np.float32)
_SURVIVORS = [np.array([_survives(bits, side) for bits in range(256)], np.uint8) for side in (0, 1)]


def _thinned(inked: np.ndarray) -> np.ndarray:
    for survivors in _SURVIVORS * 5:
        inked = inked & cv2.LUT(cv2.filter2D(inked, -1, _NEIGHBOURS), survivors)
    return inked


def crossed_out(strokes: Sequence[pen.Stroke], random: np.random.Generator) -> list[pen.Stroke]:
    """The strokes, and those that cancel them: level lines, a slanting line, a cross or a scribble."""
    points = np.concatenate(strokes)
    corner, size = points.min(axis=0) - (0.1, 0), np.ptp(points, axis=0) + np.array([0.2, 0])
    turns = range(int(random.integers(6, 12) + 2 * size[0]))
    rising, falling = [(0, 0.9), (0.5, 0.5), (1, 0.1)], [(0, 0.1), (0.5, 0.5), (1, 0.9)]
    ways: list[Sequence[Sequence[tuple[float, float]]]] = [
        [[(0, 0.5), (0.5, 0.5), (1, 0.5)]],
        [[(0, level), (0.5, level), (1, level)] for level in (0.35, 0.65)],
        [rising],
        [rising, falling],
        [[(turn / turns[-1], turn % 2) for turn in turns]],
        [[(turn % 2, 0.15 + turn / 7) for turn in range(6)]],
    ]
    lines = [random.normal(line, (0.02, 0.06)) for line in ways[random.integers(len(ways))]]
    return [*strokes, *(pen.smooth(line) * size + corner for line in lines)]
