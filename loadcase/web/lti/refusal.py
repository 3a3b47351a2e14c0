"""How a launch is turned down."""

from starlette.exceptions import HTTPException

START_AGAIN = "Go back to your course, reload its page and open the link again."


class RefusedError(HTTPException):
    """The reason is shown to whoever made the launch."""

    def __init__(self, reason: str) -> None:
        super().__init__(403, reason)
