"""These only store addresses. Nothing here launches or sends a score, so none of them is contacted."""

import pytest
from typer.testing import CliRunner

from loadcase.cli import app
from problem_bank.errors import InputError

MOODLE = "https://moodle.example.edu/learn"
IDS = "--client-id abc --deployment 7"


@pytest.fixture
def lti(course):
    def run(arguments):
        return CliRunner().invoke(app, ["lti", *arguments.split(), "--course", course], catch_exceptions=False).stdout

    return run


def test_a_platform_is_added_extended_and_removed(lti):
    assert lti("list") == "No LMS is registered.\n"
    lti(f"add {MOODLE}/ --lms moodle {IDS}")
    lti(f"add {MOODLE} --client-id abc --deployment 8 --deployment 7 --audience other")
    assert [line.split()[-1] for line in lti("list").splitlines()] == [
        MOODLE,
        "abc",
        "8",
        f"{MOODLE}/mod/lti/auth.php",
        f"{MOODLE}/mod/lti/token.php",
        f"{MOODLE}/mod/lti/certs.php",
        "other",
    ]
    assert "deployments  7, 8\n" in lti("list")
    lti(f"remove {MOODLE} --deployment 7")
    assert "deployments  8\n" in lti("list")
    lti(f"remove {MOODLE}")
    assert lti("list") == "No LMS is registered.\n"


@pytest.mark.parametrize(
    ("issuer", "host"),
    [
        ("https://canvas.instructure.com", "https://sso.canvaslms.com"),
        ("https://canvas.beta.instructure.com", "https://sso.beta.canvaslms.com"),
        ("https://canvas.example.edu", "https://canvas.example.edu"),
    ],
)
def test_canvas_has_its_endpoints_filled_in(lti, issuer, host):
    shown = lti(f"add {issuer} --lms canvas {IDS}").split()
    assert {f"{host}/api/lti/authorize_redirect", f"{host}/api/lti/security/jwks"} <= set(shown)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (f"add {MOODLE} --lms moodle", "--client-id"),
        (f"add {MOODLE} --lms moodle --client-id abc", "--deployment is missing"),
        (f"add {MOODLE} {IDS}", "--auth-url is missing"),
        (f"add {MOODLE} --lms modle {IDS}", "Did you mean 'moodle'"),
        (f"add moodle.example.edu --lms moodle {IDS}", "begins with https://"),
        (f"add {MOODLE} --lms moodle {IDS} --token-url http://moodle.example.edu/token", "--token-url"),
        (f"add {MOODLE} --lms moodle {IDS} --auth-url javascript:alert(1)", "--auth-url"),
        (f"add https://example.instructure.com --lms canvas {IDS}", "is not an issuer"),
        (f"remove {MOODLE}", "No such platform"),
    ],
)
def test_a_mistake_is_named_and_stores_nothing(lti, arguments, message):
    with pytest.raises(InputError, match=message):
        lti(arguments)
    assert lti("list") == "No LMS is registered.\n"


def test_removing_never_guesses(lti):
    lti(f"add {MOODLE} --lms moodle {IDS}")
    for arguments, message in [("remove", "No such platform"), (f"remove {MOODLE} --deployment 9", "no deployment 9")]:
        with pytest.raises(InputError, match=message):
            lti(arguments)
    lti(f"add {MOODLE} --lms moodle --client-id def --deployment 1")
    with pytest.raises(InputError, match="Choose one with --client-id"):
        lti(f"remove {MOODLE}")
    lti(f"remove {MOODLE} --client-id abc")
    assert [line.split()[-1] for line in lti("list").splitlines() if "client id" in line] == ["def"]
