import jwt

from loadcase.web.lti import choosing
from support.launching import hidden_fields
from support.lms import CLAIM, CLIENT_ID, DEPLOYMENT, INSTRUCTOR, Link

LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
TEACHER = Link("teacher", (INSTRUCTOR,), choosing=True)


def choose(tool, chooser, **choice):
    return tool.client.post("/lti/choose", data=hidden_fields(chooser) | choice)


def with_settings(tool, **changes):
    form, cookie = tool.log_in(TEACHER)
    name = LINKING + "deep_linking_settings"
    settings = jwt.decode(form["id_token"], options={"verify_signature": False})[name]
    return tool.post(tool.lms.resigned(form, {name: settings | changes}), cookie)


def test_an_assignment_is_answered_as_a_signed_link_with_a_column(tool):
    tool.share_folder()
    answer = hidden_fields(choose(tool, tool.launch(TEACHER), kind="assignment", assignment="homework"))
    claims = tool.lms.configuration.tool_validate_and_decode(answer["JWT"])
    assert (claims["iss"], claims["aud"], claims[CLAIM + "deployment_id"]) == (CLIENT_ID, [tool.lms.url], DEPLOYMENT)
    assert claims[LINKING + "data"] == "opaque to the tool"
    assert tool.lms.configuration.validate_deeplinking_resp(answer) == [
        {
            "type": "ltiResourceLink",
            "title": "Shafts <b>& twist</b>",
            "url": "http://127.0.0.1:8000/lti/launch",
            "custom": {"assignment": "homework"},
            "lineItem": {"scoreMaximum": 10, "label": "Shafts <b>& twist</b>"},
        }
    ]


def test_what_the_platform_did_not_ask_for_is_left_out(tool):
    tool.share_folder()
    chooser = with_settings(tool, accept_lineitem=False, data=None)
    answer = hidden_fields(choose(tool, chooser, kind="assignment", assignment="homework"))
    claims = tool.lms.configuration.tool_validate_and_decode(answer["JWT"])
    assert LINKING + "data" not in claims
    assert "lineItem" not in claims[LINKING + "content_items"][0]


def test_only_the_courses_online_assignments_can_be_chosen(tool):
    chooser = tool.launch(TEACHER)
    assert "has none yet" in chooser.text
    assert choose(tool, chooser, kind="assignment", assignment="homework").status_code == 404
    tool.share_folder()
    refreshed = choose(tool, chooser, kind="refresh").text
    assert "Shafts &lt;b&gt;" in refreshed
    assert "final exam" not in refreshed
    assert choose(tool, chooser, kind="assignment", assignment="final").status_code == 404


def test_a_practice_set_needs_a_topic(tool):
    response = choose(tool, tool.launch(TEACHER), kind="practice", topic="astrology")
    assert response.status_code == 400
    assert "Tick at least one topic." in response.text


def test_only_a_present_instructor_can_choose(tool, monkeypatch):
    assert tool.launch(Link(choosing=True)).status_code == 403
    assert tool.client.post("/lti/choose", data={"ticket": "made up"}).status_code == 403
    chooser = tool.launch(TEACHER)
    assert choose(tool, chooser).status_code == 200
    with monkeypatch.context() as later:
        later.setattr(choosing, "_LIFETIME_SECONDS", -1)
        assert choose(tool, chooser).status_code == 403
    tool.launch(Link("teacher"))
    assert choose(tool, chooser).status_code == 403


def test_a_return_address_that_is_not_a_page_is_refused(tool):
    assert with_settings(tool, deep_link_return_url="javascript:void(0)").status_code == 403
