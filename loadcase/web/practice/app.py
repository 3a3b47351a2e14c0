"""Practice as one function, from a request to its reply."""

from loadcase.web.practice import browsing, drilling, guided, hints, mistakes, mock_exams, tracing
from loadcase.web.practice.exchange import Refused, Reply, Request, status_of
from loadcase.web.practice.host import Host
from loadcase.web.practice.visit import PracticeVisit
from problem_bank.errors import InputError

_MODULES = (browsing, drilling, mock_exams, hints, guided, tracing, mistakes)
ROUTES = [route for module in _MODULES for route in module.router.routes]


def respond(request: Request, host: Host) -> Reply:
    """A page, a redirect or a page that says why not.

    Args:
        request: Its path is one of practice's own, whatever the host's addresses look like.
        host: The learner's store, and the problems on offer.

    Example:
        `respond(Request("GET", "/progress"), host).html`
    """
    visit = PracticeVisit(request, host)
    try:
        for route in ROUTES:
            if route.method == request.method and (places := route.places_in(request.path)) is not None:
                reply: Reply = route.handler(visit, **places)
                return reply
        raise Refused(404, "Check the address, or start again from the first page.")
    except InputError as error:
        return visit.page("refused", status_of(error), reason=str(error))
