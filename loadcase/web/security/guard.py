"""The checks that every request passes before it reaches a route. None of them needs a cookie."""

from ipaddress import ip_address
from urllib.parse import urlsplit

from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from loadcase.record.tables.base import now
from loadcase.web.errors import error_response, failure_response
from loadcase.web.security.carrying import hand_on, take_in
from loadcase.web.security.policy import add_policy
from loadcase.web.security.rates import RateLimit

LARGEST_BODY = 256_000
# A class of 300 behind one address can all open a page in the same second, and then each type without pause.
REQUESTS_PER_SECOND, BURST = 300, 6000


class Guard:
    def __init__(self, base_url: str) -> None:
        self.base_url = base_url
        self._is_private = _is_this_machine(urlsplit(base_url).hostname or "")
        #: Paths that other sites may post to, as they check what they are sent by other means.
        self.open_paths: set[str] = set()
        #: The largest body in bytes for paths that start so, where it is not the usual one.
        self.body_limits: dict[str, int] = {}
        self.rate = RateLimit(REQUESTS_PER_SECOND, BURST)

    def check(self, request: Request) -> None:
        self.rate.spend(request)
        if self._is_private and not _is_this_machine(request.url.hostname or ""):
            # A web page can point a name of its own at 127.0.0.1, and would then count as this site.
            raise HTTPException(400, "This server does not know itself by this name. Start it with --url to name it.")
        is_safe = request.method in ("GET", "HEAD", "OPTIONS") or request.scope["path"] in self.open_paths
        if not is_safe and self._is_from_another_site(request):
            raise HTTPException(403, "This form was sent from another site, so it was not accepted.")

    def _is_from_another_site(self, request: Request) -> bool:
        """Browsers say where a post comes from, and pages cannot change that. Other programs say nothing."""
        if (site := request.headers.get("sec-fetch-site")) is not None:
            return site not in ("same-origin", "none")
        origin = request.headers.get("origin")
        return origin not in (None, self.base_url) and str(origin).partition("://")[2] != request.headers.get("host")

    async def body_of(self, request: Request) -> bytes:
        path = request.scope["path"]
        limit = next((size for start, size in self.body_limits.items() if path.startswith(start)), LARGEST_BODY)
        body = bytearray()
        async for chunk in request.stream():
            body += chunk
            if len(body) > limit:
                raise HTTPException(413, f"This is more than the {limit // 1000:,} kB that can be sent here.")
        return bytes(body)


def _is_this_machine(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host.rpartition(".")[2] == "localhost"


class Guarded:
    """The application, behind its guard."""

    def __init__(self, app: ASGIApp, guard: Guard) -> None:
        self.app, self.guard = app, guard

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        request = Request(scope, receive)
        unread: list[Message] = []
        has_started = False

        async def receive_again() -> Message:
            return unread.pop() if unread else await receive()

        async def send_with_policy(message: Message) -> None:
            nonlocal has_started
            if message["type"] == "http.response.start":
                has_started = True
                add_policy(MutableHeaders(scope=message), request)
                hand_on(MutableHeaders(scope=message), request, self.guard.base_url)
            await send(message)

        try:
            self.guard.check(request)
            unread.append({"type": "http.request", "body": await self.guard.body_of(request)})
            # Before it waits for a thread, which takes longest in the rush at a due time.
            request.state.arrived = now()
            return await (take_in(request) or self.app)(scope, receive_again, send_with_policy)
        except HTTPException as refusal:
            response = error_response(request, refusal.status_code, refusal.detail, refusal.headers)
        except Exception as error:
            if has_started:
                raise
            response = failure_response(request, error)
        return await response(scope, receive, send_with_policy)
