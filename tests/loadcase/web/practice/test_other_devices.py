"""Carrying progress by a code. Each browser is one jar of cookies."""

import re
import time

import pytest

from support.practising import Shaft
from support.serving import client_for


class Browser:
    def __init__(self, client):
        self.client, self.cookies = client, {}
        self.send("GET", "/")

    def send(self, method, path, **form):
        self.client.cookies.clear()
        for cookie in self.cookies:
            self.client.cookies.jar.set_cookie(cookie)
        response = self.client.request(method, path, data=form or None)
        self.cookies = list(self.client.cookies.jar)
        return response

    def solve(self, number):
        shaft = Shaft.drawn(self.client.app.state.site.secret, skip=number)
        self.send("POST", shaft.path, **shaft.answers())

    def code(self):
        return re.search(r"\w{4}-\w{4}-\w{4}(?=</p>)", self.send("POST", "/progress/code").text)[0]

    def join(self, code):
        return self.send("POST", "/progress/join", code=code).status_code

    @property
    def tried(self):
        return int((re.findall(r"tried (\d+)", self.send("GET", "/progress").text) or [0])[0])


@pytest.fixture
def laptop(client):
    laptop = Browser(client)
    laptop.solve(0)
    return laptop


def test_a_code_joins_two_browsers_and_neither_loses_anything(database_url):
    with client_for(None, database_url) as client:
        laptop, phone = Browser(client), Browser(client)
        laptop.solve(0), phone.solve(1)
        phone.send("POST", Shaft.drawn(client.app.state.site.secret).path + "/draft", diameter="7")
        as_typed = laptop.code().lower().replace("-", " ").replace("0", "O").replace("1", "l")
        assert phone.join(as_typed) == phone.join(as_typed) == 200 and (laptop.tried, phone.tried) == (2, 2)
        phone.solve(2)
        assert laptop.tried == 3


def test_a_mistyped_replaced_old_or_deleted_code_opens_nothing(client, laptop, monkeypatch):
    phone, replaced, deleted = Browser(client), laptop.code(), laptop.code()
    assert [phone.join(code) for code in ("", "\0", replaced, deleted[:-1])] == [404] * 4
    laptop.send("POST", "/progress/forget")
    assert phone.join(deleted) == 404
    old, before = laptop.code(), time.time
    monkeypatch.setattr(time, "time", lambda: before() + 7.01 * 24 * 3600)
    assert phone.join(old) == 404


def test_a_browser_that_leaves_or_joins_someone_else_takes_nothing_from_the_rest(client, laptop):
    library, tablet, code = Browser(client), Browser(client), laptop.code()
    library.join(code)
    library.send("POST", "/progress/leave")
    assert (library.tried, laptop.tried) == (0, 1)
    library.join(code), library.join(tablet.code())
    assert (tablet.tried, laptop.tried) == (1, 1)
