"""Chromium, and the checks that every page must pass."""

import shutil
from contextlib import contextmanager
from importlib.resources import files

import pytest
from playwright.sync_api import Error, sync_playwright

PROGRAM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
PHONE = {"width": 360, "height": 740}


@contextmanager
def chromium(*arguments):
    """The one on PATH or, failing that, the one that `playwright install chromium` fetched."""
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=PROGRAM, args=list(arguments))
        except Error:
            if PROGRAM:
                raise
            pytest.skip("no browser: install Chromium, or run 'playwright install chromium'")
        yield browser
        browser.close()


def confirm(page, asking, doing):
    """Does what cannot be undone, which takes two presses."""
    page.locator("summary", has_text=asking).click()
    page.get_by_role("button", name=doing).click()


def assert_accessible(page):
    """axe finds nothing serious, light or dark, and nothing scrolls sideways on a phone."""
    size = page.viewport_size
    page.evaluate((files("axe_playwright_python") / "axe.min.js").read_text(encoding="utf-8") + ";0")
    for scheme, viewport in (("light", size), ("dark", PHONE)):
        page.emulate_media(color_scheme=scheme)
        page.set_viewport_size(viewport)
        found = page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")["violations"]
        serious = [fault for fault in found if fault["impact"] in ("serious", "critical")]
        assert [(fault["id"], fault["nodes"][0]["html"]) for fault in serious] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.emulate_media(color_scheme="light")
    page.set_viewport_size(size)
