"""Worse ways than a good scanner to make a picture of a page."""

import cv2
import numpy as np

from loadcase.courses.made_scans import DPI, scanned

PIXELS_PER_MM = DPI / 25.4


def faxed(page, random):
    """In black and white."""
    return np.where(scanned(page, random) + random.integers(-25, 25, page.shape, np.int16) > 160, 255, 0).astype(
        np.uint8
    )


def photographed(page, random, *, curl=3.0):
    """Tilted and shaded, on a dark table. It bulges by up to `curl` millimetres, both across the page and down it."""
    height, width = page.shape
    across, down = np.meshgrid(np.linspace(0, np.pi, width, dtype="f4"), np.linspace(0, np.pi, height, dtype="f4"))
    bulges = random.choice((-1, 1), 3) * random.uniform(0.5, 1, 3) * curl * PIXELS_PER_MM
    x = across / np.pi * (width - 1) + bulges[0] * np.sin(across) / 2 + bulges[1] * np.sin(down) / 2
    y = down / np.pi * (height - 1) + bulges[2] * np.sin(across) * np.cos(down / 3)
    curled = cv2.remap(page, x.astype("f4"), y.astype("f4"), cv2.INTER_LINEAR, borderValue=60)
    corners = np.array([(0, 0), (width, 0), (width, height), (0, height)], "f4")
    seen = corners * 1.1 + (0.1 + random.uniform(-0.07, 0.07, (4, 2))) * width
    size = round(1.3 * width), round(1.1 * height + 0.2 * width)
    picture = cv2.warpPerspective(curled, cv2.getPerspectiveTransform(corners, seen.astype("f4")), size, borderValue=60)
    light = cv2.resize(random.uniform(0.5, 0.95, (4, 3)).astype("f4"), size, interpolation=cv2.INTER_CUBIC)
    grain = random.standard_normal(picture.shape, "f4") * 3
    return np.asarray(np.clip(cv2.GaussianBlur(picture, (0, 0), 0.9) * light + grain + 12, 0, 255), np.uint8)
