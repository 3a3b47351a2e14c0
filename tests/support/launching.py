"""A course that is registered with the LMS on loopback, and a browser's part in a launch."""

import re
import time
from contextlib import contextmanager
from html import unescape
from urllib.parse import parse_qsl, urlsplit

import httpx2
from sqlalchemy import select

from loadcase.record.tables.course import courses, people
from loadcase.web.course.access.people import HOME, share_folder
from loadcase.web.course.assignments.scores import GradeToSend
from loadcase.web.course.assignments.work import work_of
from loadcase.web.lti import keys, registering
from loadcase.web.lti.queue import ScoreQueue
from loadcase.web.settings import settings_for
from loadcase.web.site import Site
from support.coursework import Visitor
from support.lms import CLIENT_ID, DEPLOYMENT, INSTRUCTOR, Link
from support.serving import Server

HOMEWORK = """\
title: Shafts <b>& twist</b>
units: si
online: {}
problems:
  - template: shaft-diameter-for-torque
    points: 10
"""
TO_HOMEWORK = {"assignment": "homework"}


def wait_until(is_so):
    deadline = time.monotonic() + 120
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def hidden_fields(page):
    found = re.findall(r'<input type="hidden" name="([^"]*)" value="([^"]*)"', page.text)
    return {unescape(name): unescape(value) for name, value in found}


class Tool:
    """`client` reaches the server, and `site` has the same database."""

    def __init__(self, client, site, lms):
        self.client, self.site, self.lms = client, site, lms
        self.register()
        lms.add_tool(str(client.base_url).rstrip("/"), keys.key_set(site))

    def register(self, client_id=CLIENT_ID, deployment=DEPLOYMENT, **more):
        url = self.lms.url
        urls = {"auth_url": f"{url}/auth", "token_url": f"{url}/token", "key_set_url": f"{url}/keys"}
        with self.site.database.writing() as db:
            registering.add(db, url, client_id, [deployment], "", urls | more)

    def share_folder(self):
        """With the course that links are in unless they say otherwise."""
        self.launch(Link("teacher", (INSTRUCTOR,)))
        with self.site.database.writing() as db:
            share_folder(db, db.scalar(select(courses.c.id).filter_by(context=Link.context)), True)

    def log_in(self, link, **more):
        """The form that the LMS answers with, and the cookie that the browser has by then."""
        page = self.client.post("/lti/login", data=dict(parse_qsl(urlsplit(self.lms.login_url(link)).query)) | more)
        assert page.status_code == 200, page.text
        self.client.cookies.clear()
        onward = unescape(re.search(r'data-next="([^"]*)"', page.text)[1])
        assert onward.startswith(f"{self.lms.url}/auth?")
        return self.lms.authorise(dict(parse_qsl(urlsplit(onward).query))), page.headers["set-cookie"].split(";")[0]

    def post(self, form, cookie=""):
        headers = {"Cookie": cookie, "Sec-Fetch-Site": "cross-site", "Origin": self.lms.url}
        return self.client.post("/lti/launch", data=form, headers=headers, follow_redirects=False)

    def launch(self, link, claims=None):
        form, cookie = self.log_in(link)
        return self.post(self.lms.resigned(form, claims) if claims else form, cookie)

    def visitor(self, link, claims=None):
        """Someone who has launched, and has been shown the page that the link leads to."""
        page = self.launch(link, claims).headers["location"]
        self.client.get(page).raise_for_status()
        return Visitor(self.client, page.partition("session=")[2])

    def keys(self, user):
        """The homework's right answers, by label. Each is worth 5 of its 10 points."""
        person = self.people()[user]
        with self.site.database.reading() as db:
            [problem] = work_of(db, person.id, "homework").problems
        return {answer.label: f"{answer.value:.5g}" for answer in problem.answers}

    def people(self):
        with self.site.database.reading() as db:
            return {row.subject: row for row in db.execute(select(people).where(people.c.course_id != HOME))}

    def score(self, user, given, assignment="homework"):
        """As when the course stores an answer."""
        person = self.people()[user]
        with self.site.database.writing() as db:
            ScoreQueue().record(db, GradeToSend(person.id, assignment, given, 10))


@contextmanager
def served(course, database, lms):
    """A tool that is a real server, with the folder shared, and that server."""
    with (
        Server(course, database) as server,
        Site(settings_for(course, database)) as site,
        httpx2.Client(base_url=server.url, timeout=60) as client,
    ):
        tool = Tool(client, site, lms)
        tool.share_folder()
        yield tool, server
