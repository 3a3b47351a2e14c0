"""Made answers as the network will meet them: written by some hand and pen, and spoiled by a copier or a camera."""

import re
from random import choice, choices, gauss, randint, random, randrange, uniform

import cv2
import numpy as np

from graders.intake.handwriting import pen
from graders.intake.handwriting.ink import crossing
from graders.intake.handwriting.line import CROSSED_OUT, GAP, UNKNOWN, VISIBLE, Ink, line_of
from training import shapes, texts

_LABELS = str.maketrans({"K": "k", "·": "x", " ": "", "~": "=", "≈": "=", **dict.fromkeys(texts.STRANGERS, UNKNOWN)})
_ROOM = 14


class Writer:
    def __init__(self, collected: list[shapes.Shapes], seed: int) -> None:
        """`collected` holds real digits, to which made characters are added."""
        self.random = np.random.default_rng(seed)
        self.made = shapes.made(texts.LETTERS + texts.STRANGERS + ".,-+/x^=~≈()°%", 300, self.random)
        self.digits = [*collected, shapes.made("0123456789", 2500, self.random)]
        self.grain = self.random.standard_normal((600, 2400), np.float32)
        self.clouds = cv2.resize(self.grain[:40, :160], (2400, 600), interpolation=cv2.INTER_CUBIC)

    def sample(self) -> tuple[Ink, str]:
        while True:
            points, label = self._answer()
            ink = self._scanned(self._inked(points))
            if (ink > VISIBLE).sum() > 20:
                return line_of(ink), label

    def _answer(self) -> tuple[pen.Stroke, str]:
        kind, text = random(), texts.answer()
        if kind < 0.07:
            return self._corrected(text if random() < 0.4 else texts.number())
        if kind < 0.085:
            first, second = texts.number(), texts.number()
            return _beside(self._written(first), self._written(second), uniform(1.4, 2.8)), _label(
                first
            ) + GAP + _label(second)
        if kind < 0.1:
            return self._stacked(), UNKNOWN
        points = self._written(text)
        if kind < 0.108:
            # A ring around a letter leaves it plain, but around a number it runs into the digits.
            turn, middle = np.linspace(0, uniform(5.8, 7), 30) + uniform(0, 6.3), (points.min(0) + points.max(0)) / 2
            reach = np.ptp(points, axis=0) * uniform(0.55, 0.75) + uniform(0.1, 0.3)
            ring = shapes.cloud([middle + np.column_stack([np.cos(turn), np.sin(turn)]) * reach])
            return np.vstack([points, ring]), _label(text) if len(text) == 1 else UNKNOWN
        if kind < 0.125:
            level = points[:, 1].max() + uniform(0.08, 0.3)
            underline = np.array([(uniform(-0.3, 0.3), level), (points[:, 0].max(), level + gauss(0, 0.06))])
            points = np.vstack([points, shapes.cloud([underline])])
        return points, _label(text)

    def _corrected(self, text: str) -> tuple[pen.Stroke, str]:
        points, kind = self._written(text), random()
        if kind < 0.12:
            # One digit written heavily over another.
            over = np.vstack(
                [self._written(digit) for digit in self.random.choice(list("023456789"), 3, replace=False)]
            )
            return _beside(points, over, uniform(0.1, 0.3)), _label(text) + CROSSED_OUT
        points = np.vstack([points, shapes.cloud(shapes.crossed_out([points], self.random)[1:])])
        if kind < 0.7:
            return points, CROSSED_OUT
        again = texts.number()
        return _beside(points, self._written(again), uniform(0.2, 1)), CROSSED_OUT + _label(again)

    def _stacked(self) -> pen.Stroke:
        upper, lower = self._written(texts.number()[:4]), self._written(texts.number()[:4])
        width, drop = max(upper[:, 0].max(), lower[:, 0].max()), uniform(1.15, 1.6)
        bar = shapes.cloud([np.array([(0, (1 + drop) / 2), (width, (1 + drop) / 2)])])
        return np.vstack([upper, lower + np.array([gauss(0, 0.3), drop]), bar[: choice([0, len(bar)])]])

    def _written(self, text: str) -> pen.Stroke:
        """In one hand, which has its own width, spacing and steadiness."""
        breadth, spacing, sloppiness = (
            np.exp(gauss(-0.03, 0.22)),
            uniform(-0.02, 0.3) + 0.4 * random() ** 4,
            uniform(0.3, 1.4),
        )
        digits, letter_size = choice(self.digits), uniform(0.7, 1.25)
        raised_size, raised_foot = uniform(0.4, 0.8), uniform(0, 0.5)
        placed, x, previous = [], 0.0, ""
        characters = pen.characters(text)
        if "0^" in text and random() < 0.08:
            characters = [(character, False) for character in text]
        for character, is_raised in characters:
            if character == " ":
                x += uniform(0.1, 0.5)
                continue
            if character.isdigit():
                shape = _hurried(choice((digits if random() < 0.7 else choice(self.digits))[character]))
            else:
                shape = choice(self.made["." if character == "·" else character])
            size, foot = np.exp(gauss(0, 0.1 * sloppiness)), 1 + gauss(0, 0.06 * sloppiness)
            wide, turn, gap = breadth * np.exp(gauss(0, 0.12)), gauss(0, 0.06), spacing + gauss(0, 0.07 * sloppiness)
            if random() < 0.02:
                gap += uniform(0.1, 0.5)
            if character in ".,·":
                is_high = character == "·" or (character == "." and random() < 0.12)
                size, foot = uniform(0.5, 1.5), uniform(0.4, 0.8) if is_high else foot + gauss(-0.02, 0.07)
                x, gap = x + uniform(-0.3 if character == "," else -0.16, 0.2), max(gap, 0) + uniform(-0.06, 0.2)
            elif character == "-":
                wide, foot, gap = uniform(0.5, 2.2), foot + gauss(0.05, 0.17), max(gap, 0) + uniform(0, 0.3)
            elif character == "0" and random() < 0.15:
                size, foot = size * uniform(0.55, 0.9), foot - uniform(0, 0.15)
            elif character.isalpha():
                size *= letter_size
            if is_raised:
                size, foot, gap = size * raised_size, raised_foot + (foot - 1) / 2, gap * raised_size
            shape = (shape - (0, 1)) @ np.array([[wide * size, turn * size], [gauss(0, 0.09) * size, size]])
            start, end = shape[:, 0].min(), shape[:, 0].max()
            placed.append(shape + np.array([x - start, foot]))
            if previous + character in ("00", "50") and random() < 0.12:
                # The pen was not lifted between them.
                placed.append(shapes.cloud([np.array([each[each[:, 1].argmin()] for each in placed[-2:]])]))
            previous = character
            x += end - start + (max(gap, 0.12) if end - start < 0.25 and character not in ".," else gap)
            if character == "." and text[0].isdigit() and random() < 0.005:
                # A point that the copier lost: its gap must still raise a doubt.
                placed.pop()
        return np.concatenate(placed)

    def _inked(self, points: pen.Stroke) -> Ink:
        size = uniform(24, 42)
        points = points @ np.array([[1, gauss(-0.005, 0.03)], [gauss(-0.05, 0.17), 1]])
        waves, phases = self.random.normal(0, 3.5, (2, 3)), self.random.uniform(0, 6.3, 3)
        points = (points + np.sin(points @ waves + phases) @ self.random.normal(0, 0.018, (3, 2))) * size
        columns, rows = (points - points.min(axis=0) + _ROOM).astype(int).T
        paper = np.ones((rows.max() + _ROOM, columns.max() + _ROOM), np.uint8)
        paper[rows, columns] = 0
        radius = max(size * np.exp(uniform(np.log(0.022), np.log(0.11))), 0.65)
        ink = np.clip(radius + 0.3 - cv2.distanceTransform(paper, cv2.DIST_L2, 3), 0, 1)
        ink *= np.clip(1 + uniform(0, 0.22) * self._patch(self.clouds, ink), 0.4, 1)
        if random() < 0.2:
            ink *= np.clip(0.9 + uniform(0.1, 0.3) * self._patch(self.grain, ink), 0, 1.2)
        for _ in range(choices([0, 1, 3, 10], [11, 4, 3, 2])[0]):
            # Dirt is mostly finer than the pen.
            speck = max(1, round(radius * uniform(0.3, 1.5)))
            x, y = randrange(ink.shape[1]), randrange(ink.shape[0])
            ink[y : y + speck, x : x + speck + randint(0, 1)] = uniform(0.5, 1.2)
        if random() < 0.03:
            # What is left of the box's border.
            x, y = randrange(ink.shape[1]), choice([randint(2, 14), -randint(2, 20)])
            ink[y, x : x + randint(3, 14)] = uniform(0.3, 1)
        return ink

    def _scanned(self, ink: Ink) -> Ink:
        ink = cv2.GaussianBlur(ink, (0, 0), 0.3 + 1.1 * random() ** 2)
        ink = ink / ink.max() + uniform(0, 0.07) * self._patch(self.grain, ink)
        if random() < 0.4:
            across = uniform(0.7, 1)
            coarse = cv2.resize(ink, None, fx=across, fy=across * choice([1, 1, 0.55]), interpolation=cv2.INTER_AREA)
            ink = cv2.resize((coarse > uniform(0.2, 0.5)).astype(np.float32), ink.shape[::-1])
        if random() < 0.1:
            # The box's border ran through the writing, mostly near its foot, and was rubbed out.
            top = len(ink) - _ROOM - round(min(abs(gauss(0, 7)), len(ink) - 2 * _ROOM))
            rows = np.arange(top, top + randint(2, 5))[:, None]
            columns = np.arange(ink.shape[1])
            ink[rows, columns] = crossing(ink, rows, columns)
        return np.clip((ink - 0.1) * uniform(1.1, 1.6), 0, 1)

    def _patch(self, noise: Ink, like: Ink) -> Ink:
        top, left = (randrange(whole - part) for whole, part in zip(noise.shape, like.shape, strict=True))
        return noise[top : top + like.shape[0], left : left + like.shape[1]]


def _hurried(digit: pen.Stroke) -> pen.Stroke:
    """Its middle is moved up, down or sideways, and it may be begun late or left unfinished."""
    if random() < 0.25:
        digit = digit[int(len(digit) * uniform(0, 0.07)) : int(len(digit) * uniform(0.92, 1))]
    return digit + np.sin(np.pi * digit[:, 1:]) * (gauss(0, 0.04), gauss(0, 0.06))


def _beside(first: pen.Stroke, second: pen.Stroke, gap: float) -> pen.Stroke:
    return np.vstack([first, second + np.array([first[:, 0].max() + gap, gauss(0, 0.1)])])


def _label(text: str) -> str:
    return re.sub(r"\?+", UNKNOWN, text.translate(_LABELS))
