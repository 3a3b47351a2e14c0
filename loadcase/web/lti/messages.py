"""Checks the signed message that an LMS sends at a launch, and reads what Loadcase uses of it.

pylti1p3's MessageLaunch allows no difference between clocks, accepts a token that never expires and ignores `azp`, so
the token is checked with PyJWT, and only its contents with pylti1p3.
"""

from functools import cache
from typing import Annotated, Any, Literal

import jwt
from pydantic import BaseModel, BeforeValidator, Field, ValidationError
from pylti1p3.exception import LtiException
from pylti1p3.message_validators.deep_link import DeepLinkMessageValidator
from pylti1p3.message_validators.resource_message import ResourceMessageValidator

from loadcase.web.lti.addresses import is_secure
from loadcase.web.lti.platforms import Platform
from loadcase.web.lti.refusal import RefusedError

_CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
_CLOCK_DIFFERENCE_SECONDS = 60
_REASONS = {
    jwt.ExpiredSignatureError: "The launch has expired. If that happens every time, a server's clock is wrong.",
    jwt.ImmatureSignatureError: "The launch is dated in the future, so a server's clock is wrong.",
    jwt.InvalidSignatureError: "The launch does not bear the LMS's signature.",
    jwt.InvalidAudienceError: "The launch is meant for another tool.",
    jwt.InvalidIssuerError: "The launch comes from another LMS than the one that began it.",
    jwt.PyJWKClientConnectionError: "The LMS's public keys could not be fetched.",
    jwt.PyJWKClientError: "The launch is signed with a key that the LMS does not publish.",
}

# Platforms write null, or nothing, for what they withhold.
_Text = Annotated[str, BeforeValidator(lambda value: str(value or "").replace("\0", ""))]
_Identifier = Annotated[str, Field(min_length=1, max_length=255, pattern=r"^[^\x00]*$")]


class _Context(BaseModel):
    id: _Identifier
    title: _Text = ""


class _Custom(BaseModel):
    assignment: _Text = ""
    practice: _Text = ""
    units: _Text = ""


class _Lis(BaseModel):
    person_sourcedid: _Text = ""


class _Gradebook(BaseModel):
    lineitem: _Text = ""


class _Instance(BaseModel):
    guid: _Text = ""


class _Roster(BaseModel):
    context_memberships_url: _Text = ""


class LinkSettings(BaseModel):
    deep_link_return_url: str
    accept_lineitem: bool = True
    data: Any = None


class Launch(BaseModel):
    kind: Literal["LtiResourceLinkRequest", "LtiDeepLinkingRequest"] = Field(validation_alias=_CLAIM + "message_type")
    subject: _Identifier = Field(validation_alias="sub")
    name: _Text = ""
    email: _Text = ""
    deployment: _Identifier = Field(validation_alias=_CLAIM + "deployment_id")
    roles: list[str] = Field(validation_alias=_CLAIM + "roles")
    resource_link: dict[str, Any] = Field({}, validation_alias=_CLAIM + "resource_link")
    context: _Context | None = Field(None, validation_alias=_CLAIM + "context")
    custom: _Custom = Field(_Custom(), validation_alias=_CLAIM + "custom")
    lis: _Lis = Field(_Lis(), validation_alias=_CLAIM + "lis")
    gradebook: _Gradebook = Field(
        _Gradebook(), validation_alias="https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
    )
    link_settings: LinkSettings | None = Field(
        None, validation_alias="https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
    )
    instance: _Instance = Field(_Instance(), validation_alias=_CLAIM + "tool_platform")
    roster: _Roster = Field(
        _Roster(), validation_alias="https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
    )


class RosterMember(BaseModel):
    """A line of the roster that Names and Roles gives."""

    user_id: Annotated[_Identifier, BeforeValidator(str)]
    roles: list[str] = []
    status: _Text = ""
    name: _Text = ""
    email: _Text = ""
    lis_person_sourcedid: _Text = ""


def read_launch(token: str, platform: Platform, nonce: str) -> Launch:
    claims = _signed_claims(token, platform)
    if claims["nonce"] != nonce:
        raise RefusedError("The launch answers another login than this one.")
    if claims.get("azp", platform.client_id) != platform.client_id:
        raise RefusedError(_REASONS[jwt.InvalidAudienceError])
    launch = _contents(claims)
    if not platform.has_deployment(launch.deployment):
        raise RefusedError(
            f"The deployment '{launch.deployment}' is not registered. The server's host can add it with "
            "'loadcase lti add'."
        )
    if launch.link_settings and not is_secure(launch.link_settings.deep_link_return_url):
        raise RefusedError("The LMS's return address does not begin with https://.")
    return launch


@cache
def _key_set(url: str) -> jwt.PyJWKClient:
    return jwt.PyJWKClient(url, timeout=10, headers={"User-Agent": "Loadcase"})


def _signed_claims(token: str, platform: Platform) -> dict[str, Any]:
    try:
        key = _key_set(platform.key_set_url).get_signing_key_from_jwt(token)
        return jwt.decode(
            token,
            key,
            algorithms=["RS256"],
            audience=platform.client_id,
            issuer=platform.issuer,
            leeway=_CLOCK_DIFFERENCE_SECONDS,
            options={"require": ["exp", "iat", "nonce"]},
        )
    except jwt.PyJWTError as error:
        raise RefusedError(_REASONS.get(type(error), f"The launch is not valid: {error}.")) from error
    except (OSError, ValueError) as error:
        raise RefusedError(_REASONS[jwt.PyJWKClientConnectionError]) from error


def _contents(claims: dict[str, Any]) -> Launch:
    # PHP writes an empty object as [].
    present = {name: value for name, value in claims.items() if value or name == _CLAIM + "roles"}
    try:
        launch = Launch.model_validate(present)
        if launch.kind == "LtiDeepLinkingRequest":
            DeepLinkMessageValidator().validate(present)
            return launch
        ResourceMessageValidator().validate(present)
        return launch.model_copy(update={"link_settings": None})
    except ValidationError as error:
        claim = str(error.errors()[0]["loc"][0]).rpartition("/")[2]
        raise RefusedError(f"The launch is not valid: its '{claim}' is missing or unusable.") from error
    except LtiException as error:
        raise RefusedError(f"The launch is not valid: {error}.") from error
