"""The least of an LMS that a class can come in from, on loopback: it signs launches and takes scores."""

import json
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

CLIENT_ID, DEPLOYMENT = "benchmark", "1"
_LTI = "https://purl.imsglobal.org/spec/lti/claim/"


class MockLms(ThreadingHTTPServer):
    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.key = rsa.generate_private_key(65537, 2048)
        #: Every score that arrived, in order, with whose it is.
        self.scores: list[tuple[str, float]] = []
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def server_close(self) -> None:
        self.shutdown()
        super().server_close()

    def launch(self, user: str, role: str, assignment: str, nonce: str) -> str:
        now = int(time.time())
        told = {
            "message_type": "LtiResourceLinkRequest",
            "version": "1.3.0",
            "deployment_id": DEPLOYMENT,
            "roles": [f"http://purl.imsglobal.org/vocab/lis/v2/membership#{role}"],
            "context": {"id": "class"},
            "resource_link": {"id": "link"},
            "custom": {"assignment": assignment},
        }
        claims = {"iss": self.url, "aud": CLIENT_ID, "sub": user, "nonce": nonce, "iat": now, "exp": now + 600}
        claims |= {_LTI + name: value for name, value in told.items()}
        claims["https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"] = {"lineitem": f"{self.url}/column"}
        return jwt.encode(claims, self.key, "RS256", {"kid": "1"})


class _Handler(BaseHTTPRequestHandler):
    server: MockLms
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self) -> None:
        key = jwt.algorithms.RSAAlgorithm.to_jwk(self.server.key.public_key(), as_dict=True)
        self._answer({"keys": [key | {"kid": "1", "alg": "RS256"}]})

    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers["Content-Length"]))
        if self.path == "/token":
            self._answer({"access_token": "granted", "expires_in": 3600})
        else:
            score = json.loads(body)
            self.server.scores.append((score["userId"], score["scoreGiven"]))
            self._answer({})

    def _answer(self, content: object) -> None:
        body = json.dumps(content).encode()
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments: object) -> None:
        pass
