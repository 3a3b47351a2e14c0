"""On made handwriting, which shows that the parts work together. benchmarks/handwriting.py measures real writing."""

import itertools
import os
import subprocess
import sys
from collections import Counter

import cv2
import numpy as np
import pytest

from graders.intake.handwriting import pen
from graders.intake.handwriting.ink import MARGIN, PIXELS_PER_MM
from graders.intake.handwriting.line import SYMBOLS
from graders.intake.handwriting.reader import read_box
from graders.intake.handwriting.settling import BLANK, is_settled
from graders.intake.handwriting.spelling import readings_of
from training.shapes import crossed_out

LEFT = TOP = round(MARGIN * PIXELS_PER_MM)
WIDTH, HEIGHT = 44 * PIXELS_PER_MM, 12 * PIXELS_PER_MM


def box(text="", seed=0, *, is_crossed_out=False, shift=(0, 0), **style):
    picture = np.full((HEIGHT + 2 * TOP, WIDTH + 2 * LEFT), 245, np.uint8)
    cv2.rectangle(picture, (LEFT, TOP), (LEFT + WIDTH, TOP + HEIGHT), 0, 2)
    if text:
        random = np.random.default_rng(seed)
        strokes = pen.write(text, random)
        strokes = crossed_out(strokes, random) if is_crossed_out else strokes
        pen.draw(picture, strokes, (LEFT + shift[0], TOP + shift[1], WIDTH, HEIGHT), random, **style)
    return picture


def times_read(text, expected=None, spoil=lambda picture: picture, **style):
    """Out of ten hands."""
    readings = [read_box(spoil(box(text, seed, **style))) for seed in range(10)]
    return sum(each.best == (expected or text) and not each.doubt for each in readings)


@pytest.mark.parametrize(
    "text", ["1", "-47.3", "0.0062", "1170", "4,250", "6.4e6", "4.8x10^6", "2.5x10^-3", "5/8", "B", "48.3 MPa", "12 kN"]
)
def test_each_kind_of_answer_is_read(text):
    assert times_read(text) >= 8


@pytest.mark.parametrize(("written", "read"), [("37,5", "37.5"), ("(c)", "C"), ("σ=48", "48"), ("3E4", "3e4")])
def test_spellings_of_one_answer_are_one_reading(written, read):
    assert times_read(written, read) >= 8


def test_shadow_pencil_and_a_border_through_the_writing_change_nothing():
    def shaded(picture):
        return (picture * np.linspace(0.4, 1, picture.shape[1])).astype(np.uint8)

    assert times_read("-47.3", spoil=shaded, shade=170) >= 8
    assert times_read("-47.3", shift=(0, 32)) >= 7


def test_writing_on_the_border_is_never_marked_wrong_as_the_border_may_hide_its_sign():
    def is_marked_wrong(drop):
        random, picture = np.random.default_rng(0), box()
        pen.draw(picture, pen.write("473", random), (LEFT, TOP + drop, WIDTH, 40), random, height=1, pen=0.07)
        return is_settled(read_box(picture), lambda text: "wrong")

    assert is_marked_wrong(30)
    assert not is_marked_wrong(HEIGHT - 38)


def test_specks_are_neither_writing_nor_points():
    def speckled(picture):
        for x in range(LEFT + 20, WIDTH, 31):
            picture[TOP + 20 + x % 53, x] = 0
        return picture

    assert read_box(speckled(box())) == BLANK
    assert times_read("4703", spoil=speckled) >= 8


@pytest.mark.parametrize("shade", [0, 180, 222])
def test_a_small_lone_stroke_is_never_blank(shade):
    picture = box()
    picture[60:80, 200:202] = shade
    assert read_box(picture) != BLANK


def test_a_picture_that_missed_its_box_is_not_blank():
    assert read_box(np.full_like(box(), 245)).doubt == "no_box"


def test_a_sign_outside_the_box_is_noticed():
    picture = box("47.3")
    picture[70:73, 2 : LEFT - 5] = 0
    assert read_box(picture).doubt == "outside_box"


def test_crossings_out_two_numbers_and_words_are_flagged():
    def doubts(text, **style):
        return Counter(read_box(box(text, seed, **style)).doubt for seed in range(20))

    assert doubts("47.3", is_crossed_out=True)["crossed_out"] >= 19
    assert doubts("47   52")["two_numbers"] >= 19
    assert doubts("see back")[""] == doubts("18 ↓")[""] == 0


def test_a_probability_is_the_sum_over_every_path_that_spells_the_reading():
    steps = np.random.default_rng(0).dirichlet([3, 3, 3], 4)
    expected = Counter()
    for path in itertools.product(range(3), repeat=4):
        text = "".join("_01"[index] for index, _ in itertools.groupby(path) if index)
        expected[text] += steps[range(4), path].prod()
    ranked = readings_of(np.pad(steps, ((0, 0), (0, len(SYMBOLS) - 3)))).ranked
    assert len(ranked) > 8
    assert dict(ranked) == pytest.approx({text: expected[text] for text, _ in ranked}, abs=1e-4)


def test_loading_the_reader_starts_no_telemetry(tmp_path):
    """ONNX Runtime would keep an id for the machine, and its reports, under the user's home."""
    script = "import graders.intake.handwriting.reader"
    home = {name: str(tmp_path) for name in ("HOME", "XDG_CACHE_HOME", "LOCALAPPDATA")}
    inherited = {name: value for name, value in os.environ.items() if name not in ("ORT_DISABLE_TELEMETRY", "CI")}
    subprocess.run([sys.executable, "-c", script], env=inherited | home, check=True)
    assert list(tmp_path.iterdir()) == []
