import secrets
from contextlib import contextmanager
from random import Random

import pytest

from loadcase.web.practice_server import hosting
from support.browsing import chromium
from support.serving import client_for


@contextmanager
def same_chances(seed):
    """A server in this process makes the same secrets, and so the same draws, in every run."""
    chance = Random(seed)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(secrets, "token_bytes", chance.randbytes)
        patch.setattr(hosting, "Random", lambda: chance)
        yield


@pytest.fixture(scope="module", autouse=True)
def chances_of_the_module(request):
    with same_chances(request.path.name):
        yield


@pytest.fixture(autouse=True)
def chances_of_the_test(request):
    with same_chances(request.node.name):
        yield


@pytest.fixture
def client(sqlite_url):
    with client_for(None, sqlite_url) as client:
        yield client


# Playwright keeps an event loop running in this thread, which must not be left there for other modules.
@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    """A script's error, or anything that the content security policy blocks, fails the test."""
    faults = []
    with browser.new_context(viewport={"width": 1100, "height": 900}) as context:
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        yield page
    assert faults == []
