"""Exports that run in a browser: a host that serves them as poorly as an LMS may, and an LMS that is not ours."""

import base64
import csv
import html
import io
import json
import pickle
import re
import threading
import zipfile
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import PurePosixPath
from urllib.parse import urlencode, urlsplit

from playwright.sync_api import expect

import loadcase
from loadcase.web.worker.answering import answered
from support.browsing import PHONE
from support.exports import from_npm
from support.practising import Shaft

PATIENCE_MS = 90_000
# All else goes out as plain bytes, and nothing is compressed.
_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_PLAYER = """<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>LMS</title>
<script src="/scorm12.js"></script>
<script>
window.API = new Scorm12API({lmsCommitUrl: "/commit/STUDENT?PAGE", dataCommitFormat: "flattened", logLevel: 5});
API.loadFromFlattenedJSON(HELD);
window.refused = [];
const set = API.LMSSetValue;
API.LMSSetValue = (name, value) => {
  const result = set.call(API, name, value);
  if (result !== "true") refused.push(name);
  return result;
};
</script>
<body style="margin: 0"><iframe title="Homework" src="/package/index.html" style="border: 0; width: 100%; height: 99vh">
</iframe>"""
_SCALES = {"kN*m": 1e3, "m": 1, "deg": 1, "GPa": 1e9}
_GIVEN_BACK = ("suspend_data", "core.score.raw", "core.lesson_status", "core.lesson_location", "core.credit")


def runtime():
    return from_npm("pyodide")


def exported(course, assignment, to="scorm", out="out", **options):
    (course / "homework.yaml").write_text(assignment, encoding="utf-8")
    return loadcase.export(course / "homework.yaml", course / out, to=to, runtime=runtime(), **options)


def files_in(path):
    """Of a package or a site."""
    if path.is_dir():
        return {file.relative_to(path).as_posix(): file.read_bytes() for file in path.rglob("*") if file.is_file()}
    with zipfile.ZipFile(path) as package:
        return {name: package.read(name) for name in package.namelist()}


class Host:
    """Serves `files` under /package/, and at /lms/STUDENT a page that launches them with scorm-again."""

    def __init__(self, files):
        self.files, self.url, self.asked = files, "", []
        #: What the LMS has stored, by student and element.
        self.tracks = {}
        self.is_down = False
        #: As Moodle's page does, send only what has changed since the last commit, even if that failed.
        self.sends_only_changes = False
        #: By the number of the LMS's page, what it opened with or last sent.
        self._sent = []

    def get(self, path):
        self.asked.append(path)
        if path == "/scorm12.js":
            return from_npm("scorm-again/dist/scorm12.min.js").read_bytes()
        if path.startswith("/lms/"):
            student = path.removeprefix("/lms/").removesuffix(".html")
            own = self.tracks.get(student, {})
            held = {name: own[name] for name in (f"cmi.{each}" for each in _GIVEN_BACK) if own.get(name)}
            held["cmi.core.student_id"] = student
            self._sent.append(held)
            player = _PLAYER.replace("STUDENT?PAGE", f"{student}?{len(self._sent) - 1}")
            return player.replace("HELD", json.dumps(held)).encode()
        return self.files.get(path.removeprefix("/package/") or "index.html")

    def commit(self, student, page, values):
        before, self._sent[page] = self._sent[page], values
        if self.sends_only_changes:
            values = {name: value for name, value in values.items() if before.get(name, "") != value}
        if not self.is_down:
            self.tracks.setdefault(student, {}).update(values)
        return not self.is_down

    def score(self, student):
        return float(raw) if (raw := self.tracks.get(student, {}).get("cmi.core.score.raw")) else None


@contextmanager
def hosted(files):
    host = Host(files)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            path = urlsplit(self.path).path
            kind = _TYPES.get(PurePosixPath(path).suffix if path[-1] != "/" else ".html", "application/octet-stream")
            data = host.get(path)
            self.reply(404 if data is None else 200, kind, data or b"")

        def do_POST(self):
            values = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            student, _, page = self.path.removeprefix("/commit/").partition("?")
            is_stored = host.commit(student, int(page), values)
            result = {"result": str(is_stored).lower(), "errorCode": 0 if is_stored else 101}
            self.reply(200 if is_stored else 503, "application/json", json.dumps(result).encode())

        def reply(self, status, kind, data):
            self.send_response(status)
            self.send_header("Content-Type", kind)
            self.send_header("Content-Length", str(len(data)))
            self.end_headers()
            self.wfile.write(data)

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        # A browser may hang up at any time.
        server.handle_error = lambda *_: None
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        host.url = f"http://127.0.0.1:{server.server_port}"
        yield host
        server.shutdown()


def launched(context, host, student):
    """The LMS's page, and the frame with the package in it."""
    page = context.new_page()
    page.goto(f"{host.url}/lms/{student}.html")
    return page, page.frames[1]


def until_started(frame):
    frame.wait_for_selector(".masthead")
    frame.wait_for_selector("[data-name=starting]", state="detached")
    assert frame.locator("[data-name=failure]").all_inner_texts() == []


@contextmanager
def watched_phone(browser):
    """It fails the test if a script or the worker's Python does, or asks another site for anything."""
    context, faults = browser.new_context(viewport=PHONE), []
    context.set_default_timeout(PATIENCE_MS)
    expect.set_options(timeout=PATIENCE_MS)
    context.on("weberror", lambda found: faults.append(found.error))
    context.on("console", lambda message: "Traceback" in message.text and faults.append(message.text))
    context.on("request", lambda request: request.url.startswith("http://127.0.0.1") or faults.append(request.url))
    with context:
        yield context
    expect.set_options(timeout=None)
    assert not faults


def hand_in(frame, answers):
    for label, text in answers.items():
        frame.fill(f"input[name='{label}']", text)
    frame.click("button:text-is('Hand in')")
    expect(frame.locator("#answers:not([data-unsent], [aria-busy]) [role=status]")).to_be_visible()


def go_to(frame, number):
    frame.click(f"nav a[aria-label='Problem {number}']")
    expect(frame.locator("h1")).to_contain_text(f"Problem {number}")


def interactions_report(attempts, *, word="Response", with_ids=False, with_email=True, day="Monday, 3"):
    """The rows of Moodle's download, laid out as mod/scorm/report/interactions does, from (name, number, tracks)."""
    count = max(sum(name.endswith(".id") for name in tracks) for _, _, tracks in attempts)
    kinds = [("Question", "id")] * with_ids + [(word, "student_response")]
    header = ["Name", *["Email address"] * with_email, "Attempt", "Started on", "Last accessed on", "Score", "Homework"]
    rows = [header + [f"{heading} {index}" for index in range(count) for heading, _ in kinds]]
    for name, number, tracks in attempts:
        score, when = tracks.get("cmi.core.score.raw", ""), f"{day} March 2031, 9:15 AM"
        row = [name, *[html.escape(f"{name.split()[0].lower()}@example.edu")] * with_email]
        row += [str(number), when, when, score, f"{score}/100"] if tracks else ["-", "-", "-", "-", "Not attempted"]
        responses = (tracks.get(f"cmi.interactions.{index}.{key}", "") for index in range(count) for _, key in kinds)
        rows.append(row + [html.escape(text).replace("&#x27;", "&#039;") for text in responses])
    return rows


def as_text(rows):
    """Moodle's text format has tabs."""
    text = io.StringIO()
    csv.writer(text, "excel-tab").writerows(rows)
    return text.getvalue().encode()


def edition_in(folder):
    return json.loads((folder / "edition.json").read_bytes())


def shaft_of(issued):
    """The textbook's own working, for the record of a `shaft-diameter-for-torque` in SI units."""
    given = {each["name"]: each["value"] * _SCALES[each["unit"]] for each in issued["givens"] if each["unit"]}
    return Shaft(*map(given.get, ("torque", "length", "allowable_twist", "shear_modulus")))


def unpickled(text):
    return pickle.loads(base64.b64decode(text))


class Student:
    """Works at a package's first variant with no browser: the worker's Python, and a dictionary for the LMS."""

    def __init__(self, folder, name="ann", variant=0):
        self.variant = edition_in(folder)["variants"][variant]
        file = files_in(folder / "scorm.zip")[f"variants/{self.variant['code']}.json"]
        self.contents, self.tracks = unpickled(json.loads(file)["contents"]), {"cmi.core.student_id": name}
        self.warning = self.page = ""

    def ask(self, method, address, fields=None):
        reply = answered(self.contents, method, address, urlencode(fields or {}), self.tracks)
        self.warning, self.page = reply["changes"].pop("warning", ""), reply["body"]
        self.tracks |= reply["changes"]
        return reply["status"]

    def send(self, number, action, answers):
        """From a page that is up to date."""
        self.ask("GET", f"/problems/{number}")
        state = re.search('name="page-state" value="(.*?)"', self.page)
        return self.ask(
            "POST",
            f"/problems/{number}/{action}",
            {**answers, "page-state": html.unescape(state[1]) if state else "{}"},
        )

    def hand_in(self, number, *texts):
        return self.send(
            number, "hand-in", {f"{number}{letter}": text for letter, text in zip("abcdefghij", texts, strict=False)}
        )

    def keys(self, number):
        return [str(answer["value"]) for answer in self.variant["problems"][number - 1]["answers"]]

    @property
    def score(self):
        return float(self.tracks["cmi.core.score.raw"]) if "cmi.core.score.raw" in self.tracks else None
