"""Deep linking: an instructor chooses what a link in the LMS is to open."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Form, HTTPException, Request, Response
from fastapi.responses import RedirectResponse
from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.lineitem import LineItem

from loadcase.web.course.access.people import Person, person_with
from loadcase.web.course.access.sessions import entry_url
from loadcase.web.course.assignments.listing import NOT_HERE, Linkable, offers
from loadcase.web.lti.addresses import launch_url
from loadcase.web.lti.keys import registration
from loadcase.web.lti.messages import LinkSettings
from loadcase.web.lti.platforms import Platform, platform_by_id
from loadcase.web.lti.refusal import START_AGAIN, RefusedError
from loadcase.web.practice_server.bank import TOPICS
from loadcase.web.rendering import render
from loadcase.web.security import allow_framing, allow_posting_to
from loadcase.web.site import Site, ThisSite

router = APIRouter(prefix="/lti", include_in_schema=False)

_PURPOSE = "deep link"
_LIFETIME_SECONDS = 3600


def chooser(
    request: Request, site: Site, person: Person, platform: Platform, deployment: str, settings: LinkSettings
) -> Response:
    return _page(
        request, site, person, site.sign(_PURPOSE, [person.id, platform.id, deployment, settings.model_dump()])
    )


def _page(request: Request, site: Site, person: Person, ticket: str, fault: str = "") -> Response:
    offered = offers(request, person.course_id)
    allow_framing(request)
    context = {"ticket": ticket, "offers": offered, "topics": TOPICS}
    return render(request, "lti/pages/choose.html.j2", 400 if fault else 200, fault=fault, **context)


@router.post("/choose")
def choose(
    request: Request,
    site: ThisSite,
    ticket: Annotated[str, Form()] = "",
    kind: Annotated[Literal["assignment", "practice", "course", "refresh"], Form()] = "refresh",
    assignment: Annotated[str, Form()] = "",
    topic: Annotated[list[str] | None, Form()] = None,
    units: Annotated[Literal["si", "us"], Form()] = "si",
) -> Response:
    person, platform, deployment, settings = _read(site, ticket)
    if kind == "course":
        return RedirectResponse(entry_url(request, person), 303)
    if kind == "refresh":
        return _page(request, site, person, ticket)
    if kind == "assignment":
        offer = next((one for one in offers(request, person.course_id) if one.name == assignment), None)
        if offer is None:
            raise HTTPException(404, NOT_HERE)
        resource = _graded(offer, settings)
    elif topics := [name for name in TOPICS if name in (topic or ())]:
        title = f"Practice: {', '.join(TOPICS[name] for name in topics)}"[:250]
        resource = DeepLinkResource().set_title(title).set_custom_params({"practice": " ".join(topics), "units": units})
    else:
        return _page(request, site, person, ticket, "Tick at least one topic.")
    told: Any = settings.model_dump()
    link = DeepLink(registration(site, platform), deployment, told)
    claims = link.get_message_jwt([resource.set_url(launch_url(site))])
    present = {name: value for name, value in claims.items() if value is not None}
    answer = link.encode_jwt(present)  # type: ignore[no-untyped-call]
    allow_framing(request)
    allow_posting_to(request, settings.deep_link_return_url, platform.issuer, platform.auth_url)
    step = {"step": "answer", "next": settings.deep_link_return_url, "fields": {"JWT": answer}}
    return render(request, "lti/pages/step.html.j2", 200, **step)


def _read(site: Site, ticket: str) -> tuple[Person, Platform, str, LinkSettings]:
    match site.verify(_PURPOSE, ticket, _LIFETIME_SECONDS):
        case [person_id, platform_id, deployment, settings]:
            with site.database.reading() as db:
                person, platform = person_with(db, person_id), platform_by_id(db, platform_id)
            if person and person.is_instructor and platform and platform.has_deployment(deployment):
                return person, platform, deployment, LinkSettings(**settings)
    raise RefusedError(f"This choice was not asked for by an LMS, or took too long. {START_AGAIN}")


def _graded(offer: Linkable, settings: LinkSettings) -> DeepLinkResource:
    # A link's own id changes when a course is copied, but its custom values stay.
    resource = DeepLinkResource().set_title(offer.title).set_custom_params({"assignment": offer.name})
    if settings.accept_lineitem and offer.points > 0:
        resource.set_lineitem(LineItem().set_score_maximum(offer.points).set_label(offer.title))
    return resource
