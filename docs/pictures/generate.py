"""Make the manual's pictures from the demo: python docs/pictures/generate.py

It needs the project's test dependencies, and Chromium on PATH.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import Page, sync_playwright

import loadcase

HERE = Path(__file__).parent
# The fictional student who left a speed in revolutions, and whose paper is scanned.
STUDENT = "0105"


def page_of(folder: Path, number: int, width: int) -> Image.Image:
    [path] = folder.glob(f"{STUDENT}-*.pdf")
    page = pypdfium2.PdfDocument(path)[number - 1]
    return page.render(scale=width / page.get_width()).to_pil()


def save(name: str, *pictures: Image.Image) -> None:
    """Side by side, each in a frame."""
    framed = [ImageOps.expand(picture.convert("RGB"), 1, "#bbb") for picture in pictures]
    size = sum(one.width + 16 for one in framed) - 16, max(one.height for one in framed)
    sheet, left = Image.new("RGB", size, "white"), 0
    for one in framed:
        sheet.paste(one, (left, 0))
        left += one.width + 16
    sheet.quantize(64, Image.Quantize.FASTOCTREE).save(HERE / f"{name}.png", optimize=True)


def printed(exam: Path) -> None:
    save("paper-and-solution", page_of(exam / "papers", 1, 620), page_of(exam / "solutions", 1, 620))
    marked = page_of(exam / "marks" / "feedback", 2, 1400)
    save("marked-paper", marked.crop((60, 130, 1400, 795)))


@contextmanager
def desk_link(exam: Path) -> Iterator[str]:
    command = [sys.executable, "-m", "loadcase", "review", str(exam), "--port", "0", "--name", "Instructor"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as server:
        try:
            yield next(found[1] for line in server.stdout if (found := re.search(r"link.*?(http\S+)", line)))
        finally:
            server.terminate()


def shot(page: Page, name: str) -> None:
    page.wait_for_load_state("networkidle")
    page.screenshot(path=HERE / f"{name}.png")
    save(name, Image.open(HERE / f"{name}.png"))


def on_screen(exam: Path) -> None:
    with sync_playwright() as playwright, desk_link(exam) as link:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1240, "height": 720})
        page.goto((exam / "marks" / "report.html").as_uri())
        shot(page, "report")
        page.goto(link)
        page.locator("a[href*='shaft-strength-and-stiffness-design/next']").first.click()
        shot(page, "desk")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as course:
        loadcase.demo(course)
        printed(Path(course, "midterm"))
        on_screen(Path(course, "midterm"))
