"""What stands between the network and the routes."""

from loadcase.web.security.policy import allow_framing, allow_posting_to

__all__ = ["allow_framing", "allow_posting_to"]
