"""From the page's messages to the worker's replies."""

import json
import pickle
import time
from base64 import b64decode
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any
from urllib.parse import parse_qs, unquote

from jinja2 import ModuleLoader

from loadcase.web.practice.exchange import Method, Request
from loadcase.web.problems.echoes import echo_of
from loadcase.web.templating import environment
from loadcase.web.worker.contents import Contents
from problem_bank.errors import InputError


def start(contents: str, compiled_pages: str) -> Callable[[str], str]:
    """`contents` were pickled by the export that this code is part of. The result takes JSON and gives JSON."""
    environment.loader, environment.globals["root"] = ModuleLoader(compiled_pages), "./"
    answer = partial(answered, pickle.loads(b64decode(contents)))
    return lambda message: json.dumps(answer(**json.loads(message)))


def answered(contents: Contents, method: Method, address: str, body: str, stored: Mapping[str, Any]) -> dict[str, Any]:
    """The `status` and `body` at the `address` where any redirects end, and the `changes` to store."""
    if address == "/api/v1/readings":
        try:
            return {"status": 200, "body": json.dumps(echo_of(**json.loads(body))._asdict()), "changes": {}}
        except InputError as error:
            return {"status": 400, "body": json.dumps({"detail": str(error)}), "changes": {}}
    path, _, query = address.partition("?")
    request = Request(method, unquote(path), _fields(query), _fields(body))
    reply, changes = contents.respond(request, stored, time.time())
    if not reply.location:
        return {"status": reply.status, "body": reply.html, "address": address, "changes": changes}
    last = answered(contents, "GET", reply.location.removeprefix("#"), "", {**stored, **changes})
    return last | {"changes": changes | last["changes"]}


def _fields(text: str) -> dict[str, list[str]]:
    return parse_qs(text, keep_blank_values=True)
