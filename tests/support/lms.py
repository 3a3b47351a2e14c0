"""An LMS on loopback. lti1p3platform makes and checks its messages; its gradebook has the faults of real ones."""

import json
import os
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from unittest.mock import patch
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
LEARNER = "http://purl.imsglobal.org/vocab/lis/v2/membership#Learner"
INSTRUCTOR = "http://purl.imsglobal.org/vocab/lis/v2/membership#Instructor"
SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
ROSTER_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
CLIENT_ID = "loadcase-client"
DEPLOYMENT = "deployment-1"

# What Canvas's hidden frame does: it keeps values for each origin that asks.
STORAGE_PAGE = """<script>
const kept = {};
addEventListener("message", ({data, origin, source}) => {
  if (data.subject === "lti.put_data") kept[origin + data.key] = data.value;
  const {key, message_id} = data;
  source.postMessage({subject: data.subject + ".response", key, message_id, value: kept[origin + key]}, origin);
});
</script>"""


@cache
def key_pair(name):
    """A private key, and its public key as PEM."""
    key = rsa.generate_private_key(65537, 2048)
    pem = key.public_key().public_bytes(serialization.Encoding.PEM, serialization.PublicFormat.SubjectPublicKeyInfo)
    return key, pem.decode()


class _Registration(Registration):
    def get_kid(self):
        # From the public key, so that the private one need not be parsed again for each message.
        return self.get_jwk(self.get_platform_public_key())["kid"]


class _Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, registration):
        self._registration = registration

    def get_registration_by_params(self):
        return self._registration


class _Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class _Request(Request):
    def build_metadata(self, request):
        return {"get_data": request}


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data):
        return launch_data


@dataclass
class Link:
    """What someone clicks in the LMS."""

    user: str = "ada"
    roles: tuple = (LEARNER,)
    custom: dict = field(default_factory=dict)
    context: str = "statics"
    column: str | None = "1"
    choosing: bool = False


class Lms:
    """Its pages are at `site`, and its endpoints on another site, as with Canvas."""

    def __init__(self):
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.lms = self
        self.url = f"http://localhost:{self._server.server_port}"
        self.site = f"http://lms.localhost:{self._server.server_port}"
        self.registration = _Registration().set_iss(self.url).set_client_id(CLIENT_ID).set_deployment_id(DEPLOYMENT)
        self.configuration = _Configuration(registration=self.registration)
        self.use_key("first")
        self.links = []
        self.chosen = []
        #: By path: a status, a body and any headers. What is sent to those paths is kept too.
        self.answers, self.asked = {}, []
        self.gradebook = Gradebook(self)

    def __enter__(self):
        # The tool's calls to this LMS must not go to a proxy, in this process or in a server that it starts.
        self._environment = patch.dict(os.environ, no_proxy="localhost,127.0.0.1")
        self._environment.start()
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *exception):
        self._environment.stop()
        self.gradebook.resume.set()
        self._server.shutdown()
        self._server.server_close()

    def use_key(self, name):
        private, public = key_pair(name)
        self.registration.set_platform_private_key(private).set_platform_public_key(public)

    def add_tool(self, url, key_set):
        self.registration.set_oidc_login_url(f"{url}/lti/login").set_tool_key_set(key_set)
        self.registration.set_launch_url(f"{url}/lti/launch").set_deeplink_launch_url(f"{url}/lti/launch")

    def column_url(self, column):
        return f"{self.url}/columns/{column}?type_id=7"

    def login_url(self, link):
        self.links.append(link)
        login = _Login(None, self.configuration)
        login.set_lti_message_hint(str(len(self.links) - 1))
        return login.initiate_login(link.user)

    def page_url(self, link, storage=None, host="lms.localhost"):
        """A course page that holds the tool in a frame."""
        tool = self.login_url(link) + (f"&lti_storage_target={storage}" if storage else "")
        return f"http://{host}:{self._server.server_port}/course?{urlencode({'tool': tool})}"

    def authorise(self, query):
        """The form that the browser is to post to the tool."""
        link = self.links[int(query["lti_message_hint"])]
        wanted = {"scope": "openid", "response_type": "id_token", "response_mode": "form_post", "prompt": "none"}
        wanted |= {"login_hint": link.user, "redirect_uri": self.registration.get_launch_url()}
        assert {name: query.get(name) for name in wanted} == wanted
        launch = _Launch(_Request(query), self.configuration)
        launch.set_user_data(link.user, list(link.roles), full_name=link.user.title())
        launch.set_launch_context_claim(link.context, context_title=link.context.title())
        launch.set_custom_parameters_claim(link.custom)
        if link.choosing:
            launch.set_dl(f"{self.site}/chosen", extra_data="opaque to the tool")
        else:
            launch.set_resource_link_claim(f"link-{link.column}")
            launch.set_ags(f"{self.url}/columns", link.column and self.column_url(link.column))
        form = launch.lti_launch()
        return {"state": form["state"], "id_token": form["id_token"]}

    def resigned(self, form, changes, key=None):
        """The same launch with other claims, where None removes one, or signed with another key."""
        claims = jwt.decode(form["id_token"], options={"verify_signature": False}) | changes
        claims = {name: value for name, value in claims.items() if value is not None}
        key = key or self.registration.get_platform_private_key()
        return form | {"id_token": jwt.encode(claims, key, "RS256", {"kid": self.registration.get_kid()})}

    def respond(self, path, query, headers, body):
        path += f"?role={query['role']}" if "role" in query else ""
        if path in self.answers:
            self.asked.append((path, headers.get("Authorization"), body and json.loads(body)))
            return self.answers[path]
        if path == "/keys":
            return 200, self.configuration.get_jwks()
        if path == "/course":
            storage = f'<iframe name="storage" src="{self.url}/storage" hidden></iframe>'
            impostor = '<iframe name="impostor" src="/storage" hidden></iframe>'
            tool = f'<iframe name="tool" data-src="{escape(query["tool"])}" width="900" height="640"></iframe>'
            start = "<script>onload = () => { const f = document.querySelector('[name=tool]'); f.src = f.dataset.src }"
            return 200, f"<h1>An LMS</h1>{storage}{impostor}{tool}{start}</script>"
        if path == "/storage":
            return 200, STORAGE_PAGE
        if path == "/auth":
            fields = "".join(f'<input type="hidden" name="{n}" value="{v}">' for n, v in self.authorise(query).items())
            form = f'<form method="post" action="{self.registration.get_launch_url()}">{fields}</form>'
            return 200, f"{form}<script>document.forms[0].submit()</script>"
        if path == "/chosen":
            self.chosen += self.configuration.validate_deeplinking_resp(dict(parse_qsl(body)))
            return 200, "<h1>Link added</h1>"
        if path == "/token":
            return self.gradebook.issue_token(dict(parse_qsl(body)))
        if path.startswith("/columns/") and path.endswith("/scores") and query == {"type_id": "7"}:
            return self.gradebook.take_score(path.split("/")[2], headers, json.loads(body))
        return 404, "Not found"


class Gradebook:
    """Refuses and erases as Moodle and Canvas do."""

    def __init__(self, lms):
        self._lms = lms
        self._lock = threading.Lock()
        self._seconds = {}
        self.token_audience = f"{lms.url}/token"
        self.tokens = []
        self.grades = {}
        self.accepted = []
        self.statuses = []
        self.fault = None  # A status and a body, or HANG_UP, given for every score while it is set.
        self.checks_timestamps = True
        self.arrived = threading.Event()
        self.resume = threading.Event()
        self.stall_next = False

    HANG_UP = (0, "")

    def issue_token(self, form):
        with self._lock:
            token = self._lms.configuration.get_access_token(form)
        claims = jwt.decode(form["client_assertion"], options={"verify_signature": False})
        if (claims["iss"], claims["sub"], claims["aud"]) != (CLIENT_ID, CLIENT_ID, self.token_audience):
            return 400, {"error": "invalid_client"}
        assert form["scope"] in (SCORE_SCOPE, ROSTER_SCOPE)
        self.tokens.append(token["access_token"])
        return 200, token

    def take_score(self, column, headers, score):
        if self.stall_next:
            self.stall_next = False
            self.arrived.set()
            self.resume.wait()
        with self._lock:
            status, *rest = self.fault or self._judge(column, headers, score)
            self.statuses.append(status)
        return status, *rest

    def _judge(self, column, headers, score):
        if headers["Authorization"].removeprefix("Bearer ") not in self.tokens:
            return 401, {"errors": [{"message": "Access token expired"}]}
        if headers["Content-Type"] != "application/vnd.ims.lis.v1.score+json":
            return 400, ""
        cell, second = (column, score["userId"]), int(datetime.fromisoformat(score["timestamp"]).timestamp())
        if self.checks_timestamps and second <= self._seconds.get(cell, 0):
            return 409, ""
        self._seconds[cell] = second
        graded = score["gradingProgress"] == "FullyGraded" and "scoreGiven" in score
        self.grades[cell] = (score["scoreGiven"], score["scoreMaximum"]) if graded else None
        self.accepted.append(score)
        return 200, {"resultUrl": f"{self._lms.url}/results/1"}

    def grade_by_hand(self, column, user, grade, when):
        self.grades[column, user], self._seconds[column, user] = grade, int(when)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address = urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        status, *rest = self.server.lms.respond(address.path, dict(parse_qsl(address.query)), self.headers, body)
        if not status:
            return
        # The tool may have stopped waiting.
        with suppress(ConnectionError):
            self._send(status, *rest)

    def _send(self, status, content, headers=None):
        is_page = isinstance(content, str)
        self.send_response(status)
        self.send_header("Content-Type", "text/html" if is_page else "application/json")
        for name, value in (headers or {}).items():
            self.send_header(name, value)
        if status == 302:
            self.send_header("Location", "/keys")
        self.end_headers()
        self.wfile.write((content if is_page else json.dumps(content, default=list)).encode())

    do_POST = do_GET

    def log_message(self, *_):
        pass
