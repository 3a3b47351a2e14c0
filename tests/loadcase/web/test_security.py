import pytest
from fastapi import Request
from sqlalchemy.exc import OperationalError

from loadcase.web.security import allow_framing, allow_posting_to
from loadcase.web.security.rates import RateLimit
from support.serving import client_for

READING = {"text": "12", "unit": "kN"}
PAGE = {"accept": "text/html"}


def post(client, **headers):
    return client.post("/api/v1/readings", json=READING, headers={k.replace("_", "-"): v for k, v in headers.items()})


def policy_of(response):
    return dict(rule.split(" ", 1) for rule in response.headers["content-security-policy"].split("; "))


def test_a_page_may_load_only_from_this_server_and_may_not_be_framed(client):
    policy = policy_of(client.get("/"))
    assert (policy["default-src"], policy["frame-ancestors"]) == ("'none'", "'none'")
    assert {source for sources in policy.values() for source in sources.split()} == {"'none'", "'self'", "data:"}
    assert policy["script-src"] == policy["style-src"] == "'self'"


def test_a_route_can_let_one_site_frame_it_and_take_its_form(client):
    @client.app.get("/framed")
    def framed(request: Request):
        allow_framing(request, "https://lms.example/courses/1", "https://x.example; script-src *")
        allow_posting_to(request, "https://lms.example:8443/return?a=1")

    policy = policy_of(client.get("/framed"))
    assert policy["frame-ancestors"] == "'self' https://lms.example"
    assert policy["form-action"] == "'self' https://lms.example:8443"


def test_posts_from_other_sites_are_refused_unless_the_path_is_open(client):
    foreign = [{"sec_fetch_site": "cross-site"}, {"sec_fetch_site": "same-site"}]
    foreign += [{"origin": "https://other.example"}, {"origin": "null"}, {"origin": "http://127.0.0.1:9"}]
    own = [{}, {"sec_fetch_site": "same-origin"}, {"origin": "http://127.0.0.1:8000"}]
    assert [post(client, **headers).status_code for headers in foreign + own] == [403] * 5 + [200] * 3
    client.app.state.site.guard.open_paths.add("/api/v1/readings")
    assert post(client, sec_fetch_site="cross-site").status_code == 200


def test_behind_a_proxy_the_public_address_counts_as_this_site(sqlite_url):
    with client_for(None, sqlite_url, "https://mech.example.edu") as client:
        assert post(client, host="127.0.0.1:8000", origin="https://mech.example.edu").status_code == 200
        assert "Secure" in client.get("/").headers["set-cookie"]


def test_a_private_server_answers_only_to_this_machines_names(client):
    hosts = ["localhost:8000", "[::1]:8000", "rebound.example:8000", "[broken"]
    assert [client.get("/health", headers={"host": host}).status_code for host in hosts[:3]] == [200, 200, 400]
    assert client.get("/health", headers={"host": hosts[3]}).status_code < 500


def test_a_large_body_is_refused_even_if_it_does_not_state_its_length(client):
    for body in (b" " * 256_001, iter([b" " * 200_000] * 2)):
        response = client.post("/api/v1/readings", content=body)
        assert (response.status_code, "256 kB" in response.json()["detail"]) == (413, True)
    client.app.state.site.guard.body_limits["/api/"] = 500_000
    assert client.post("/api/v1/readings", content=b" " * 256_001).status_code == 422


def test_too_many_requests_are_refused_until_time_has_passed(client):
    clock = [0]
    client.app.state.site.guard.rate = RateLimit(0.5, 2, lambda: clock[0])
    responses = [client.get("/health") for _ in range(3)]
    assert [response.status_code for response in responses] == [200, 200, 429]
    assert responses[-1].headers["retry-after"] == "2"
    clock[0] = 2
    assert [client.get("/health").status_code for _ in range(2)] == [200, 429]


def test_a_class_of_300_behind_one_address_is_not_refused(client):
    usual, clock = client.app.state.site.guard.rate, [0]
    limit = RateLimit(usual.per_second, usual.burst, lambda: clock[0])
    request = Request({"type": "http", "client": ("192.0.2.1", 1)})
    # All open a page with its 15 files in one second, and then each makes a request every second.
    for clock[0], each in enumerate([16] + [1] * 120):
        for _ in range(300 * each):
            limit.spend(request)
    with pytest.raises(Exception, match="429"):
        for _ in range(300 * 16):
            limit.spend(request)


def test_errors_are_pages_for_browsers_and_json_for_programs(client):
    page = client.get("/practice/next?set=<b>bold</b>", headers=PAGE)
    assert page.status_code == 400 and "&lt;b&gt;bold" in page.text and "<b>bold" not in page.text
    assert client.get("/api/v1/nothing", headers=PAGE).json() == {"detail": "Not Found"}


def test_a_failure_is_logged_and_not_shown(client, caplog):
    @client.app.get("/failing/{token}")
    def failing():
        raise RuntimeError("the key is 42")

    response = client.get("/failing/private", headers=PAGE)
    assert response.status_code == 500 and "42" not in response.text and policy_of(response)
    assert "the key is 42" in caplog.text and "/failing/{token} failed" in caplog.text


def test_health_fails_with_the_database(client, monkeypatch):
    def unreachable():
        raise OperationalError("", None, OSError())

    assert client.get("/health").json() == {"status": "ok"}
    monkeypatch.setattr(client.app.state.site.database.engine, "connect", unreachable)
    assert client.get("/health").status_code == 503
