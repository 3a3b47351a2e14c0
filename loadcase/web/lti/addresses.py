"""Which addresses the tool will call, or send a browser to."""

import re
from urllib.parse import urlsplit

from loadcase.web.storage import Storage

LAUNCH_PATH = "/lti/launch"
# Strict enough that an origin can stand in a content security policy as it is.
_ADDRESS = re.compile(r"https?://[a-z0-9.-]+(:\d{1,5})?([/?][!-~]*)?", re.IGNORECASE | re.ASCII)


def launch_url(storage: Storage) -> str:
    return storage.settings.base_url + LAUNCH_PATH


def _is_loopback(url: str) -> bool:
    host = urlsplit(url).hostname or ""
    return host in ("localhost", "127.0.0.1") or host.endswith(".localhost")


def is_secure(url: str) -> bool:
    """HTTPS, or plain HTTP that never leaves the machine."""
    return bool(_ADDRESS.fullmatch(url)) and (urlsplit(url).scheme == "https" or _is_loopback(url))


def may_call(url: str, named_by: str) -> bool:
    """Only what is itself on this machine may have a call sent here."""
    return is_secure(url) and (_is_loopback(named_by) or not _is_loopback(url))


def origin(url: str) -> str:
    """As a browser writes it: in lower case, and without the usual port."""
    parts = urlsplit(url.lower())
    return f"{parts.scheme}://{parts.netloc.removesuffix(':443' if parts.scheme == 'https' else ':80')}"
