from functools import cache

import pytest
from fastapi.testclient import TestClient

from loadcase.web.app import create_app
from loadcase.web.lti import keys
from loadcase.web.settings import DEFAULT_URL, settings_for
from support.coursework import write_course
from support.launching import HOMEWORK, Tool
from support.lms import Lms

# Making a key for each test would take longer than the tests.
_one_key = cache(keys._new_key)


@pytest.fixture
def lms():
    with Lms() as lms:
        yield lms


@pytest.fixture
def course(tmp_path):
    return write_course(tmp_path / "course", HOMEWORK)


def _tool(course, database, lms):
    # The app's lifespan is not entered, so scores go out only when a test sends them.
    app = create_app(settings_for(course, database))
    with app.state.site as site:
        site.kept("lti_private_key", _one_key)
        yield Tool(TestClient(app, base_url=DEFAULT_URL), site, lms)


@pytest.fixture
def tool(course, sqlite_url, lms):
    yield from _tool(course, sqlite_url, lms)


@pytest.fixture
def tool_on_each_database(course, database_url, lms):
    yield from _tool(course, database_url, lms)
