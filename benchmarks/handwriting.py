"""How many handwritten boxes are settled, and how many get a wrong verdict.

    python benchmarks/handwriting.py NUMBERS.json.gz [--writers tuning|held-out|all] [--rounds N]

The file is a list of real numbers as people wrote them, each with its `text`, `writer` and `strokes`. Each is written
into a box, which is then scanned, faxed and photographed. What the file lacks is simulated with made handwriting.
"""

import argparse
import gzip
import json
import re
import time
from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np

from graders.intake.handwriting import pen
from graders.intake.handwriting.ink import MARGIN, PIXELS_PER_MM
from graders.intake.handwriting.reader import read_box
from graders.intake.handwriting.settling import Readings, is_settled
from loadcase import read_answer
from training.shapes import crossed_out

BOX = np.array([44, 12])
#: Pixels to a millimetre, of the paper before it is copied.
FINE = 16
SHARE_RIGHT, TOLERANCE = 0.7, 0.01
#: By a writer's number, modulo 4. Look at no picture or error of those who are held out.
WRITERS = {"tuning": [0, 1, 3], "held-out": [2], "all": [0, 1, 2, 3]}
Random = np.random.Generator


class Written(NamedTuple):
    #: None for an answer that only a person should settle.
    text: str | None
    strokes: list[pen.Stroke]


def write_in(paper: np.ndarray, box: np.ndarray, scale: float, strokes: list[pen.Stroke], random: Random) -> None:
    """In ballpoint, felt pen or pencil, 3.5 to 8 mm high. One answer in ten sits on the border.

    `box` is its left, top, width and height in millimetres, and `scale` is the paper's pixels to a millimetre.
    """
    width, shade = [(0.3, 60), (0.4, 30), (0.7, 20), (0.4, 130)][random.integers(4)]
    height = random.uniform(3.5, 8)
    drop, room = (box[3] + 0.4 - 1.1 * height, 1.3 * height) if random.random() < 0.1 else (0, box[3])
    within = tuple(scale * np.array([box[0], box[1] + drop, box[2], room]))
    pen.draw(paper, strokes, within, random, height=height / room, pen=width / room, shade=shade)


def on_paper(strokes: list[pen.Stroke], random: Random) -> np.ndarray:
    paper = np.full(((BOX + 2 * MARGIN) * FINE).astype(int)[::-1], 255, np.uint8)
    if strokes:
        write_in(paper, np.array([MARGIN, MARGIN, *BOX]), FINE, strokes, random)
    corners = (MARGIN + np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * BOX) * FINE
    cv2.polylines(paper, [corners.astype(np.int32)], True, 0, 4)
    for _ in range(random.poisson(1.5)):
        cv2.circle(paper, random.integers(paper.shape[::-1]).tolist(), int(random.integers(1, 3)), 30, -1)
    # As alignment leaves it.
    askew = cv2.getRotationMatrix2D((400, 140), random.normal(0, 0.3), 1)
    askew[:, 2] += random.uniform(-0.6, 0.6, 2) * FINE
    return cv2.warpAffine(paper, askew, paper.shape[::-1], borderValue=255)


def sampled(paper: np.ndarray, across: float, down: float, blur: float, noise: float, random: Random) -> np.ndarray:
    """At so many dots to the inch, with blur in millimetres."""
    soft = cv2.GaussianBlur(paper, (0, 0), blur * FINE)
    small = cv2.resize(soft, None, fx=across / 25.4 / FINE, fy=down / 25.4 / FINE, interpolation=cv2.INTER_AREA)
    return small + random.normal(0, noise, small.shape)


def as_jpeg(picture: np.ndarray, quality: int) -> np.ndarray:
    data = cv2.imencode(".jpg", picture.clip(0, 255).astype(np.uint8), [cv2.IMWRITE_JPEG_QUALITY, quality])[1]
    return cv2.imdecode(data, cv2.IMREAD_GRAYSCALE)


def scanned(paper: np.ndarray, random: Random) -> np.ndarray:
    dots = random.choice([150, 200, 300])
    return as_jpeg(sampled(paper, dots, dots, 0.06, 4, random) * random.uniform(0.92, 1.08), 70)


def faxed(paper: np.ndarray, random: Random) -> np.ndarray:
    grey = sampled(paper, 204, random.choice([98, 196, 196]), 0.05, 8, random)
    return np.where(grey > random.uniform(160, 195), 255, 0).astype(np.uint8)


def photographed(paper: np.ndarray, random: Random) -> np.ndarray:
    dots = random.uniform(130, 250)
    grey = sampled(paper, dots, dots, random.uniform(0.08, 0.16), 6, random)
    light = cv2.resize(random.uniform(0.55, 0.9, (2, 3)), grey.shape[::-1])
    return as_jpeg((30 + 0.88 * grey) * light, 75)


COPIERS = (scanned, faxed, photographed)


def picture_of(
    strokes: list[pen.Stroke], copier: Callable[[np.ndarray, Random], np.ndarray], random: Random
) -> np.ndarray:
    size = ((BOX + 2 * MARGIN) * PIXELS_PER_MM).astype(int).tolist()
    return cv2.resize(copier(on_paper(strokes, random), random), size)


def value_of(text: str) -> float | str | None:
    """A comma counts as a point, and all units as the one asked for, but for their spelling."""
    if re.fullmatch("[A-F]?", text):
        return text
    return read_answer(text.split(" ")[0].replace(",", "."), "N", decimal_mark=".").value


def verdict(key: str, text: str) -> str:
    value, right = value_of(text), value_of(key)
    if not text:
        return "blank"
    if None in (value, right) or isinstance(value, str) != isinstance(right, str):
        return "review"
    is_close = value == right if isinstance(value, str) else abs(value - right) <= TOLERANCE * abs(right)
    return "correct" if is_close and text.partition(" ")[2] in ("", key.partition(" ")[2]) else "wrong"


def key_for(text: str, random: Random) -> str:
    """Mostly what was written. Most other keys are near it, as a misreading would be: a sign, a point or one digit."""
    value = value_of(text)
    if random.random() < SHARE_RIGHT or value is None:
        return text or "1"
    if isinstance(value, str):
        return str(random.choice(list("ABCD")))
    number, space, unit = text.partition(" ")
    place = random.choice([found.start() for found in re.finditer(r"\d", number)])
    slips = [-value, value * 10.0 ** random.choice([-3, -1, 1, 3]), value * random.choice([0.5, 2])]
    others = [*slips, value * random.uniform(0.3, 3), number[:place] + str(random.integers(10)) + number[place + 1 :]]
    return f"{others[random.integers(len(others))]}{space}{unit}"


def tally(text: str | None, readings: Readings, random: Random, keys: int = 10) -> Counter[str]:
    """Against several keys, as reading costs far more than marking."""
    counts = Counter(
        boxes=keys, read=keys * (text is not None and readings.best.replace(",", ".") == text.replace(",", "."))
    )
    for _ in range(keys):
        verdict_of = partial(verdict, key_for(readings.best if text is None else text, random))
        if is_settled(readings, verdict_of):
            counts["settled"] += 1
            counts["wrong"] += text is None or verdict_of(readings.best) != verdict_of(text)
    return counts


def measure(title: str, answers: Iterable[Written], copiers: tuple[Callable, ...], random: Random) -> Counter[str]:
    counts: Counter[str] = Counter()
    for text, strokes in answers:
        for copier in copiers:
            picture = picture_of(strokes, copier, random)
            start = time.process_time_ns()
            readings = read_box(picture)
            counts.update(pictures=1, nanoseconds=time.process_time_ns() - start)
            counts.update(tally(text, readings, random))
    report(title, counts)
    return counts


def report(title: str, counts: Counter[str]) -> None:
    read, settled, wrong = (counts[name] / counts["boxes"] for name in ("read", "settled", "wrong"))
    milliseconds = counts["nanoseconds"] / counts["pictures"] / 1e6
    print(
        f"| {title} | {counts['pictures']} | {read:.1%} | {settled:.1%} | {wrong:.2%} | {milliseconds:.1f} |",
        flush=True,
    )


def real_numbers(path: Path, writers: str) -> list[Written]:
    return [
        Written(each["text"], [np.array(stroke, float) for stroke in each["strokes"]])
        for each in json.loads(gzip.decompress(path.read_bytes()))
        if each["writer"] % 4 in WRITERS[writers]
    ]


def simulated(count: int, random: Random) -> dict[str, list[Written]]:
    def number() -> str:
        return f"{random.uniform(1, 10) * 10.0 ** random.integers(-1, 3):.3g}"

    def made(text: Callable[[], str]) -> list[Written]:
        return [Written(each, pen.write(each, random)) for each in (text() for _ in range(count))]

    units = ["kN", "MPa", "mm", "kNm", "mm^4", "ksi", "in", "rad"]
    return {
        "Powers of ten": made(
            lambda: f"{random.uniform(1, 9.9):.2f}{random.choice(['x10^', 'e'])}{random.integers(-6, 10)}"
        ),
        "Units": made(lambda: f"{number()} {random.choice(units)}"),
        "Fractions": made(lambda: f"{random.integers(1, 16)}/{random.integers(2, 33)}"),
        "Choice letters": made(lambda: str(random.choice(list("ABCDE")))),
        "A lone 1": made(lambda: "1"),
        "Empty, with specks": [Written("", [])] * count,
        "Crossed out": [Written(None, crossed_out(each.strokes, random)) for each in made(number)],
        "Two numbers": [Written(None, each.strokes) for each in made(lambda: f"{number()}   {number()}")],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("numbers", type=Path)
    parser.add_argument("--writers", choices=WRITERS, default="tuning")
    parser.add_argument("--rounds", type=int, default=1, help="how often each number is written for each copier")
    options = parser.parse_args()
    cv2.setNumThreads(1)
    random = np.random.default_rng(1)
    real = real_numbers(options.numbers, options.writers)
    print("| Boxes | Number | Read exactly | Settled | Wrong verdicts | CPU ms a box |\n" + "| --- " * 6 + "|")
    parts = [measure(f"Real, {copier.__name__}", real * options.rounds, (copier,), random) for copier in COPIERS]
    report("Real, in all", sum(parts, Counter()))
    cancelled = [
        Written(None, crossed_out([s / np.ptp(np.concatenate(each.strokes)[:, 1]) for s in each.strokes], random))
        for each in real[:200]
    ]
    measure("Real, with a simulated crossing-out", cancelled, COPIERS, random)
    for title, answers in simulated(100 * options.rounds, random).items():
        measure(f"{title} (simulated)", answers, COPIERS, random)


if __name__ == "__main__":
    main()
