"""Links into practice, for other parts of the server."""

from collections.abc import Sequence
from urllib.parse import urlencode

from loadcase.web.practice.topics import skills_in
from loadcase.web.practice_server.bank import skills
from loadcase.web.practice_server.store import learner_id
from loadcase.web.site import Site

LEARNER_PURPOSE = "learner"


def _token(site: Site, learner: str, course_id: str | None, course_link: str = "") -> str:
    return site.sign(LEARNER_PURPOSE, [learner_id(site, learner), course_id, course_link])


def practice_home(site: Site, learner: str, course_id: str, course_link: str) -> str:
    """Leads to the topics of their course, from which `course_link` leads back."""
    return f"/?session={_token(site, learner, course_id, course_link)}"


def practice_path(
    site: Site,
    *,
    chosen: Sequence[str],
    units: str = "si",
    learner: str,
    course_id: str | None = None,
) -> str:
    """Leads to this learner's next problem of the `chosen` topics or templates, and needs no cookie.

    An unknown name is an InputError.
    """
    skills_in(skills(), chosen)
    query = {"set": chosen, "units": units, "session": _token(site, learner, course_id)}
    return f"/practice/next?{urlencode(query, doseq=True)}"
