"""Dynamic Registration, which takes the host's invitation, and Canvas's JSON."""

import re
from typing import Annotated, Any, TypeVar

import requests
from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field, ValidationError
from pylti1p3.exception import LtiServiceException

from loadcase.web.course.access.sessions import Host
from loadcase.web.course.requests import page
from loadcase.web.lti import describing, invitations, registering
from loadcase.web.lti.addresses import may_call, origin
from loadcase.web.lti.failures import said_in
from loadcase.web.lti.platforms import registered
from loadcase.web.lti.posting import Calls
from loadcase.web.lti.refusal import RefusedError
from loadcase.web.rendering import render
from loadcase.web.security import allow_framing
from loadcase.web.site import ThisSite

router = APIRouter(include_in_schema=False)

_Model = TypeVar("_Model", bound=BaseModel)
_Name = Annotated[str, Field(max_length=255, pattern=r"^[ -~]*$", coerce_numbers_to_str=True)]
_INSTRUCTURE = re.compile(r"https://[a-z0-9.-]+\.(instructure|canvaslms)\.com")


class _Product(BaseModel):
    product_family_code: str = ""


class _Configuration(BaseModel):
    issuer: _Name
    authorization_endpoint: str
    token_endpoint: str
    jwks_uri: str
    registration_endpoint: str
    authorization_server: _Name | None = None
    product: _Product = Field(_Product(), validation_alias="https://purl.imsglobal.org/spec/lti-platform-configuration")


class _Deployment(BaseModel):
    deployment_id: _Name | None = None


class _Registered(BaseModel):
    client_id: _Name
    tool: _Deployment = Field(_Deployment(), validation_alias=describing.TOOL_CLAIM)


@router.get("/lti/canvas.json")
def canvas_json(site: ThisSite) -> dict[str, object]:
    return describing.for_canvas(site.settings.base_url)


@router.post("/teach/registration")
def invite(request: Request, site: ThisSite, host: Host) -> Response:
    with site.database.writing() as db:
        address = site.settings.base_url + invitations.invite(db)
    return page(request, "registration", address=address, days=invitations.LIFETIME.days)


@router.get("/lti/register")
def register(
    request: Request, site: ThisSite, code: str = "", openid_configuration: str = "", registration_token: str = ""
) -> Response:
    with site.database.reading() as db:
        invitations.require(db, code)
    if not openid_configuration:
        raise RefusedError("Paste this address into the LMS, where it asks for a Dynamic Registration URL.")
    base_url = site.settings.base_url
    lms = _configuration(openid_configuration, base_url)
    is_canvas = lms.product.product_family_code == "canvas"
    headers = {"Authorization": f"Bearer {registration_token}"} if registration_token else {}
    tool = describing.for_registration(base_url, is_canvas=is_canvas)
    made = _asked(_Registered, "POST", lms.registration_endpoint, json=tool, headers=headers)
    urls = {"auth_url": lms.authorization_endpoint, "token_url": lms.token_endpoint, "key_set_url": lms.jwks_uri}
    with site.database.writing("lti platforms") as db:
        invitations.use(db, code)
        if any(known.key_set_url != lms.jwks_uri for known in registered(db, lms.issuer, made.client_id)):
            raise RefusedError(
                "This client id is registered already, with other keys. The server's host can remove it."
            )
        # Canvas makes a deployment each time that the tool is added to an account or a course.
        takes_any = is_canvas or not made.tool.deployment_id
        urls["audience"] = lms.authorization_server or ""
        registering.add(db, lms.issuer, made.client_id, [made.tool.deployment_id or ""], "", urls, takes_any=takes_any)
    allow_framing(request)
    return render(request, "lti/pages/step.html.j2", step="registered")


def _configuration(url: str, base_url: str) -> _Configuration:
    """A site may speak only for itself, or it could sign in as another LMS's people."""
    if not may_call(url, base_url):
        raise RefusedError("The LMS's address cannot be used: it must be its own, with https://.")
    lms = _asked(_Configuration, "GET", url)
    named = (lms.issuer, lms.authorization_endpoint, lms.token_endpoint, lms.jwks_uri, lms.registration_endpoint)
    if not all(may_call(one, base_url) for one in named):
        raise RefusedError("The LMS names an address that cannot be used: each must be its own, with https://.")
    # Every hosted Canvas has the same issuer.
    is_hosted = registering.HOSTED_CANVAS.fullmatch(lms.issuer) and all(
        _INSTRUCTURE.fullmatch(origin(one)) for one in (lms.jwks_uri, lms.token_endpoint, lms.authorization_endpoint)
    )
    if origin(lms.issuer) != origin(url) and not is_hosted:
        raise RefusedError(f"The LMS at {origin(url)} calls itself {lms.issuer}. Register it with 'loadcase lti add'.")
    return lms


def _asked(model: type[_Model], method: str, url: str, **more: Any) -> _Model:
    try:
        with Calls() as calls:
            response = calls.request(method, url, **more)
        if not response.ok:
            raise RefusedError(f"The LMS refused the registration{said_in(response)}. Start it again in the LMS.")
        return model.model_validate_json(response.content)
    except (ValidationError, LtiServiceException) as error:
        raise RefusedError("The LMS's answer is not one of Dynamic Registration.") from error
    except (requests.RequestException, UnicodeError) as error:
        raise RefusedError("The LMS could not be reached from Loadcase's server.") from error
