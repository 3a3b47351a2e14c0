"""The key with which Loadcase signs what it sends to an LMS. It is made once, and kept in the database."""

from functools import cache

from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from pylti1p3.registration import Registration

from loadcase.web.lti.platforms import Platform
from loadcase.web.site import Site


def key_set(site: Site) -> dict[str, object]:
    return {"keys": [Registration.get_jwk(_public_key(_private_key(site)))]}


def registration(site: Site, platform: Platform) -> Registration:
    """What pylti1p3 needs to sign a message to this platform."""
    key = _private_key(site)
    return (
        Registration()
        .set_issuer(platform.issuer)
        .set_client_id(platform.client_id)
        .set_auth_token_url(platform.token_url)
        .set_auth_audience(platform.audience)
        .set_tool_private_key(key)
        .set_tool_public_key(_public_key(key))
    )


def _private_key(site: Site) -> str:
    return site.kept("lti_private_key", _new_key)


def _new_key() -> str:
    key = rsa.generate_private_key(public_exponent=65537, key_size=2048)
    form = serialization.PrivateFormat.PKCS8
    return key.private_bytes(serialization.Encoding.PEM, form, serialization.NoEncryption()).decode()


@cache
def _public_key(private_key: str) -> str:
    key = serialization.load_pem_private_key(private_key.encode(), None).public_key()
    return key.public_bytes(serialization.Encoding.PEM, serialization.PublicFormat.SubjectPublicKeyInfo).decode()
