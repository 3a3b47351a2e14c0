import pytest

from support.coursework import Course, write_course
from support.serving import client_for


@pytest.fixture
def folder(tmp_path):
    return write_course(tmp_path / "mechanics")


@pytest.fixture
def course(folder):
    with client_for(folder) as client:
        yield Course.of(client)


@pytest.fixture
def stored_course(folder, database_url):
    """On each kind of database."""
    with client_for(folder, database_url) as client:
        yield Course.of(client)
