import pytest

from loadcase.web.settings import settings_for
from loadcase.web.site import Site
from support.serving import Server


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    course = tmp_path_factory.mktemp("course")
    with Site(settings_for(course)) as site:
        # The same draws in every run.
        secret = site.kept("secret", lambda: "a secret for tests")
    with Server(course) as server:
        server.secret = secret
        yield server
