"""Posting one score to an LMS's gradebook, through its Assignment and Grade Services."""

import time
from datetime import datetime
from typing import Any, Final

import requests
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiServiceException
from pylti1p3.grade import Grade
from pylti1p3.registration import Registration
from pylti1p3.service_connector import ServiceConnector
from sqlalchemy import Row

from loadcase.web.lti.addresses import may_call
from loadcase.web.lti.failures import NOT_WORKING, PostingError, explained, pause_asked

SCOPE: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
_PATIENCE_SECONDS = 10
# Open edX answers 403 to a token that it signed with its former key.
_TOKEN_REFUSED = (401, 403)


class Calls(requests.Session):
    """To an LMS."""

    def __init__(self) -> None:
        super().__init__()
        self.headers["User-Agent"] = "Loadcase"
        #: The seconds for which its last answer asked to be left alone.
        self.pause = 0

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        # A redirect leads to a sign-in page, whose 200 would pass for the score's receipt.
        response = super().send(request, **options | {"timeout": _PATIENCE_SECONDS, "allow_redirects": False})
        self.pause = pause_asked(response)
        # LTI's services answer in JSON, and guessing at its encoding would cost as much as the call.
        response.encoding = response.encoding or "utf-8"
        if 300 <= response.status_code < 400:
            raise LtiServiceException("Redirected.", response)
        return response


class Poster(ServiceConnector):
    """One platform's connection, and the token for one of its services."""

    def __init__(self, registration: Registration) -> None:
        self.calls = Calls()
        super().__init__(registration, self.calls)
        self._token_url = str(registration.get_auth_token_url())
        self._token, self._token_expires = "", 0.0

    def post(self, cell: Row[Any]) -> None:
        self.calls.pause = 0
        if not may_call(cell.line_item, self._token_url):
            raise PostingError(
                "The LMS gave an address for scores that cannot be used: it must be its own, with https://."
            )
        is_token_old = self._get_cached_access_token("") is not None
        try:
            self._post(cell)
        except PostingError as error:
            if error.status not in _TOKEN_REFUSED or not is_token_old:
                raise
            self._post(cell)

    def _post(self, cell: Row[Any]) -> None:
        service = AssignmentsGradesService(self, {"scope": [SCOPE], "lineitem": cell.line_item})
        try:
            service.put_grade(_grade(cell))
        except LtiServiceException as error:
            failure = explained(error.response, has_token=bool(self._token))
            if failure.status in _TOKEN_REFUSED:
                self._token = ""
            raise failure from error
        except (ValueError, KeyError, TypeError) as error:
            raise PostingError(f"{NOT_WORKING} Its answer was not a receipt.") from error
        except requests.RequestException as error:
            raise PostingError("The LMS could not be reached.") from error

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        if time.monotonic() >= self._token_expires:
            self._token = ""
        return self._token or None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        self._token, self._token_expires = access_token, time.monotonic() + 0.9 * float(expires_in)


def _grade(cell: Row[Any]) -> Grade:
    """A finished score with its number. Either of the alternatives erases the grade in Moodle and Canvas."""
    grade = Grade().set_user_id(cell.subject).set_timestamp(_written(cell.taken_at))
    if cell.given is None:
        return grade.set_activity_progress("Initialized").set_grading_progress("NotReady")
    # Canvas would count each post as an attempt, and one that was delayed as late.
    submission = {"new_submission": cell.is_new_submission, "submitted_at": _written(cell.scored_at)}
    claims = {
        "https://canvas.instructure.com/lti/submission": submission,
        "submission": {"submittedAt": submission["submitted_at"]},
    }
    return (
        grade.set_score_given(cell.given)
        .set_score_maximum(cell.maximum)
        .set_activity_progress("Completed")
        .set_grading_progress("FullyGraded")
        .set_extra_claims(claims)
    )


def _written(moment: datetime) -> str:
    return moment.isoformat(timespec="milliseconds")
