import time
from concurrent.futures import ThreadPoolExecutor, wait
from datetime import datetime, timedelta

import pytest
from sqlalchemy import delete, event, select, update

from loadcase.record.tables.base import now
from loadcase.record.tables.course import people, work
from loadcase.record.tables.lti import cells
from loadcase.web.course.assignments.scores import GradeToSend
from loadcase.web.lti import keys, posting, registering
from loadcase.web.lti.queue import ScoreQueue
from loadcase.web.lti.sending import GIVEN_UP, HOLD, Sender
from support.coursework import TEACH
from support.launching import TO_HOMEWORK
from support.lms import INSTRUCTOR, Gradebook, Link

ADA = ("1", "ada")
AGS = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
CANVAS = "https://canvas.instructure.com/lti/submission"


class Queue:
    """Ada has launched the homework, and time passes only when it is told to."""

    def __init__(self, tool):
        self.tool, self.gradebook, self.score = tool, tool.lms.gradebook, tool.score
        tool.launch(Link(custom=TO_HOMEWORK))
        # Ahead of the real clock, by which scores are queued.
        self.moment = now().replace(microsecond=0) + timedelta(minutes=10)
        self.sender = self.another_sender()

    def another_sender(self):
        return Sender(self.tool.site, lambda: self.moment)

    def send(self, after=0):
        self.moment += timedelta(seconds=after)
        self.sender.send_due()

    def given(self):
        return [score["scoreGiven"] for score in self.gradebook.accepted]

    def troubles(self):
        course_id = self.tool.people()["ada"].course_id
        with self.tool.site.database.reading() as db:
            return [trouble.message for trouble in ScoreQueue().troubles(db, course_id, "homework")]


@pytest.fixture
def queue(tool):
    return Queue(tool)


@pytest.fixture
def queue_on_each_database(tool_on_each_database):
    return Queue(tool_on_each_database)


def test_only_the_latest_score_is_sent_and_only_once(queue_on_each_database):
    queue = queue_on_each_database
    for given in (2, 9, 7.5):
        queue.score("ada", given)
    queue.send()
    queue.score("ada", 7.5)
    queue.send(after=5)
    assert queue.gradebook.statuses == [200]
    assert queue.gradebook.grades == {ADA: (7.5, 10)}


def test_a_launch_alone_leaves_the_grade_in_the_lms_as_it_is_and_a_zero_is_sent_as_one(queue):
    queue.send()
    assert queue.gradebook.statuses == []
    queue.score("ada", 0)
    queue.send()
    assert queue.gradebook.grades == {ADA: (0, 10)}


def test_two_scores_are_never_sent_within_one_second(queue):
    for given, after in ((1, 0), (2, 0.5), (3, 0.5)):
        queue.score("ada", given)
        queue.send(after)
    assert (queue.given(), queue.gradebook.statuses) == ([1, 3], [200, 200])
    assert [score[CANVAS]["new_submission"] for score in queue.gradebook.accepted] == [True, False]
    assert len(queue.gradebook.tokens) == 1


def test_a_409_is_tried_again_with_a_later_time(queue):
    queue.gradebook.grade_by_hand(*ADA, (1, 10), queue.moment.timestamp())
    queue.score("ada", 6)
    queue.send()
    queue.send(after=2)
    assert (queue.gradebook.statuses, queue.gradebook.grades, queue.troubles()) == ([409, 200], {ADA: (6, 10)}, [])


def test_an_expired_token_is_replaced_at_once(queue):
    queue.score("ada", 1)
    queue.send()
    queue.gradebook.tokens.clear()
    queue.score("ada", 2)
    queue.send(after=1)
    assert (queue.gradebook.statuses, queue.given(), queue.troubles()) == ([200, 401, 200], [1, 2], [])


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ((422, {"errors": "This assignment is still unpublished"}), "still unpublished"),
        ((401, ""), "does not let Loadcase send scores"),
        ((503, "<h1>Down</h1>"), "not working at present. (HTTP 503)"),
        ((302, ""), "HTTP 302"),
        ((200, "<h1>Down for maintenance</h1>"), "not a receipt"),
        (Gradebook.HANG_UP, "could not be reached"),
    ],
)
def test_a_failure_is_shown_until_the_score_gets_through(queue, fault, message):
    queue.gradebook.fault = fault
    queue.score("ada", 4)
    queue.send()
    [trouble] = queue.troubles()
    assert message in trouble
    queue.gradebook.fault = None
    queue.send(after=2)
    assert (queue.gradebook.grades, queue.troubles()) == ({ADA: (4, 10)}, [])
    # Canvas is told when the work was done, so that the delay does not make it late.
    assert datetime.fromisoformat(queue.gradebook.accepted[0][CANVAS]["submitted_at"]) <= now()


def test_after_a_422_canvas_is_not_asked_for_another_attempt(queue):
    queue.gradebook.fault = (422, {"errors": "The maximum number of allowed attempts has been reached"})
    queue.score("ada", 4)
    queue.send()
    queue.gradebook.fault = None
    queue.send(after=2)
    assert queue.gradebook.accepted[0][CANVAS]["new_submission"] is False


def test_an_lms_that_never_answers_is_given_up_on(queue, monkeypatch):
    queue.score("ada", 1)
    queue.send()
    monkeypatch.setattr(posting, "_PATIENCE_SECONDS", 0.2)
    queue.gradebook.stall_next = True
    queue.score("ada", 2)
    queue.send(after=1)
    assert queue.troubles() == ["The LMS could not be reached."]


def test_waits_double_up_to_an_hour_and_new_scores_do_not_shorten_them(queue):
    queue.gradebook.fault = (503, "")
    queue.score("ada", 0)
    queue.send()
    for tries, seconds in enumerate([2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 3600, 3600], 1):
        queue.score("ada", tries / 2)
        queue.send(after=seconds - 0.5)
        assert len(queue.gradebook.statuses) == tries
        queue.send(after=0.5)
        assert len(queue.gradebook.statuses) == tries + 1
    queue.gradebook.fault = None
    queue.send(after=3600)
    assert queue.given() == [6.5]


def test_an_instructor_can_cut_the_wait_short_in_their_own_course_alone(queue_on_each_database):
    queue = queue_on_each_database
    queue.gradebook.fault = (503, "")
    queue.score("ada", 4)
    queue.send()
    queue.gradebook.fault = None
    for course_id, after, given in (("another", 1, []), (queue.tool.people()["ada"].course_id, 0, [4])):
        with queue.tool.site.database.writing() as db:
            assert len(ScoreQueue().troubles(db, course_id, "homework")) == len(given)
            ScoreQueue().retry(db, course_id, "homework")
        queue.send(after)
        assert queue.given() == given


def test_a_platform_with_an_audience_of_its_own_gives_a_token_once_that_is_registered(queue):
    queue.gradebook.token_audience = "the-token-service"
    queue.score("ada", 4)
    queue.send()
    assert "would not give Loadcase a token" in queue.troubles()[0]
    queue.tool.register(audience="the-token-service")
    queue.send(after=2)
    assert queue.given() == [4]


def test_a_score_that_comes_during_a_post_waits_for_it_and_is_not_lost(queue_on_each_database):
    queue = queue_on_each_database
    queue.gradebook.stall_next = True
    queue.score("ada", 1)
    with ThreadPoolExecutor() as pool:
        slow = pool.submit(queue.another_sender().send_due)
        assert queue.gradebook.arrived.wait(30)
        queue.score("ada", 2)
        queue.send(after=5)
        queue.gradebook.resume.set()
        slow.result()
    assert queue.given() == [1]
    queue.send(after=1)
    assert queue.given() == [1, 2]


@pytest.mark.parametrize(("checks_timestamps", "given"), [(True, [2, 2]), (False, [2, 1, 2])])
def test_a_post_that_outlasts_its_hold_does_not_have_the_last_word(queue, checks_timestamps, given):
    queue.gradebook.stall_next, queue.gradebook.checks_timestamps = True, checks_timestamps
    queue.score("ada", 1)
    with ThreadPoolExecutor() as pool:
        slow = pool.submit(queue.another_sender().send_due)
        assert queue.gradebook.arrived.wait(30)
        queue.score("ada", 2)
        queue.send(after=HOLD.total_seconds())
        queue.gradebook.resume.set()
        slow.result()
    queue.send(after=1)
    assert queue.given() == given


def score_in_turn(queue, users):
    for user in users:
        queue.tool.launch(Link(user, custom=TO_HOMEWORK))
        queue.score(user, 4)


def receivers(queue):
    return [score["userId"] for score in queue.gradebook.accepted]


def test_a_whole_batch_of_scores_costs_two_transactions(queue_on_each_database):
    queue, commits = queue_on_each_database, []
    score_in_turn(queue, users := ["eve", "dee", "cyd", "ben"])
    event.listen(queue.tool.site.database.engine, "commit", commits.append)
    queue.send()
    assert (receivers(queue), len(commits)) == (users, 2)


def test_what_a_slow_lms_has_not_been_sent_is_put_back_at_once(queue_on_each_database, monkeypatch):
    queue, post = queue_on_each_database, posting.Poster.post

    def slowly(poster, cell):
        queue.moment += timedelta(seconds=3)
        post(poster, cell)

    monkeypatch.setattr(posting.Poster, "post", slowly)
    score_in_turn(queue, users := ["eve", "dee", "cyd", "ben"])
    queue.send()
    assert receivers(queue) == users[:2]
    queue.another_sender().send_due()
    assert (receivers(queue), queue.troubles()) == (users, [])


def test_a_score_whose_post_breaks_holds_up_no_other(queue, monkeypatch):
    post = posting.Poster.post
    monkeypatch.setattr(posting.Poster, "post", lambda poster, cell: 1 / (cell.subject != "dee") and post(poster, cell))
    score_in_turn(queue, ["eve", "dee", "cyd"])
    with pytest.raises(ZeroDivisionError):
        queue.send()
    queue.send(after=1)
    monkeypatch.setattr(posting.Poster, "post", post)
    queue.send(after=HOLD.total_seconds())
    assert receivers(queue) == ["eve", "cyd", "dee"]


def test_an_instructors_trial_is_not_sent(queue):
    queue.tool.launch(Link("teacher", custom=TO_HOMEWORK))
    queue.tool.launch(Link("teacher", (INSTRUCTOR,), TO_HOMEWORK))
    queue.score("teacher", 10)
    queue.send()
    assert queue.gradebook.statuses == []


def test_a_score_goes_only_to_the_columns_of_its_own_assignment(queue):
    for column, assignment in (("2", "homework"), ("3", "homework"), ("3", "quiz"), (None, "homework")):
        queue.tool.launch(Link(custom={"assignment": assignment}, column=column))
    queue.score("ada", 4)
    queue.score("ada", 9, "quiz")
    queue.send()
    assert queue.gradebook.grades == {ADA: (4, 10), ("2", "ada"): (4, 10), ("3", "ada"): (9, 10)}


def test_a_deleted_column_is_forgotten_once_another_link_has_replaced_it(queue):
    queue.gradebook.fault = (404, "")
    queue.score("ada", 4)
    queue.send()
    assert "no longer has" in queue.troubles()[0]
    queue.tool.launch(Link(custom=TO_HOMEWORK, column="2"))
    queue.send(after=2)
    assert queue.troubles() == []


def test_nothing_is_sent_to_an_address_that_hides_its_host(queue):
    form, cookie = queue.tool.log_in(Link("ben", custom=TO_HOMEWORK))
    odd = queue.tool.lms.column_url("1").replace("//", "//lms.localhost@")
    queue.tool.post(queue.tool.lms.resigned(form, {AGS: {"lineitem": odd}}), cookie)
    queue.score("ben", 4)
    queue.send()
    assert (queue.gradebook.tokens, queue.gradebook.statuses) == ([], [])
    assert "address for scores that cannot be used" in queue.troubles()[0]


def test_deleting_a_student_deletes_their_place_in_the_queue(queue_on_each_database):
    with queue_on_each_database.tool.site.database.writing() as db:
        assert len(db.execute(select(cells)).all()) == 1
        db.execute(delete(people).filter_by(subject="ada"))
        assert db.execute(select(cells)).all() == []


def test_removing_a_platform_counts_the_scores_that_will_not_be_sent(queue):
    queue.score("ada", 4)
    with queue.tool.site.database.writing() as db:
        assert registering.remove(db, queue.tool.lms.url, "", []).endswith("will not be sent: 1.")
    queue.send()
    assert queue.gradebook.statuses == []


def test_the_instructor_sees_a_stuck_score_on_the_results_page_and_can_send_it_again(queue_on_each_database):
    queue, tool = queue_on_each_database, queue_on_each_database.tool
    tool.share_folder()
    teacher = tool.visitor(Link("teacher", (INSTRUCTOR,), TO_HOMEWORK))
    queue.gradebook.fault = (422, {"errors": "This assignment is still unpublished"})
    tool.visitor(Link(custom=TO_HOMEWORK)).answer(1, tool.keys("ada"))
    queue.send()
    assert "still unpublished" in teacher.get(TEACH).text
    queue.gradebook.fault = None
    teacher.post(f"{TEACH}/retry")
    queue.send(after=1)
    assert queue.gradebook.grades == {ADA: (10, 10)}
    assert "could not be sent" not in teacher.get(TEACH).text


def test_work_done_before_the_graded_link_is_opened_is_reported_and_then_sent(queue):
    tool = queue.tool
    tool.share_folder()
    tool.visitor(Link("ben", custom=TO_HOMEWORK, column=None)).answer(1, tool.keys("ben"))
    queue.send()
    assert queue.gradebook.statuses == []
    assert "No gradebook column is known" in queue.troubles()[0]
    due = now()
    tool.launch(Link("ben", custom=TO_HOMEWORK))
    queue.send()
    assert (queue.gradebook.grades, queue.troubles()) == ({("1", "ben"): (10, 10)}, [])
    assert datetime.fromisoformat(queue.gradebook.accepted[0][CANVAS]["submitted_at"]) < due


def test_an_answer_stored_during_the_first_launch_is_not_missed(queue_on_each_database):
    queue, tool = queue_on_each_database, queue_on_each_database.tool
    tool.share_folder()
    tool.visitor(Link("ben", custom=TO_HOMEWORK, column=None))
    ben, login = tool.people()["ben"], tool.log_in(Link("ben", custom=TO_HOMEWORK))
    with ThreadPoolExecutor() as pool, tool.site.database.writing() as db:
        db.execute(update(work).filter_by(person_id=ben.id).values(score=5))
        ScoreQueue().record(db, GradeToSend(ben.id, "homework", 5, 10))
        wait([pool.submit(tool.post, *login)], timeout=1)
    queue.send()
    assert queue.gradebook.grades == {("1", "ben"): (5, 10)}


def canvas_says(message):
    return {"errors": {"type": "unprocessable_entity", "message": message}}


@pytest.mark.parametrize(
    ("fault", "tries"),
    [
        ((422, canvas_says("This course has concluded. AGS requests will no longer be accepted for this course.")), 1),
        ((422, canvas_says("User not found in course or is not a student")), 1),
        ((400, ""), 13),
        ((404, ""), 13),
        ((400, canvas_says("Provided timestamp of 2026-01-01 before last updated timestamp of 2026-01-02")), 15),
        ((503, ""), 15),
    ],
)
def test_a_hopeless_score_stops_until_the_student_launches_again(queue, fault, tries):
    queue.gradebook.fault = fault
    queue.score("ada", 4)
    for _ in range(15):
        queue.send(after=3600)
    assert len(queue.gradebook.statuses) == tries
    assert queue.troubles()[0].endswith(GIVEN_UP) == (tries < 15)
    queue.gradebook.fault = None
    queue.tool.launch(Link(custom=TO_HOMEWORK))
    queue.send(after=3600)
    assert (queue.given(), queue.troubles()) == ([4], [])


def test_the_instructor_can_send_a_score_that_was_given_up_on(queue):
    queue.gradebook.fault = (422, canvas_says("This course has concluded."))
    queue.score("ada", 4)
    queue.send()
    queue.gradebook.fault = None
    with queue.tool.site.database.writing() as db:
        ScoreQueue().retry(db, queue.tool.people()["ada"].course_id, "homework")
    queue.send(after=1)
    [score] = queue.gradebook.accepted
    assert datetime.fromisoformat(score["submission"]["submittedAt"]) <= now()


@pytest.mark.parametrize(
    ("fault", "seconds"),
    [
        ((403, "403 Forbidden (Rate Limit Exceeded)\n", {"X-Rate-Limit-Remaining": "0.0"}), 10),
        ((429, "", {"Retry-After": "120"}), 120),
        ((200, {}, {"X-Rate-Limit-Remaining": "42.5"}), 10),
    ],
)
def test_an_lms_at_its_rate_limit_is_sent_nobodys_score_for_a_while(queue, fault, seconds):
    score_in_turn(queue, ["eve", "dee", "cyd"])
    queue.gradebook.fault = fault
    queue.send()
    queue.gradebook.fault = None
    queue.send(after=seconds - 1)
    assert queue.gradebook.statuses == [fault[0]]
    queue.send(after=1)
    assert ({"dee", "cyd"} <= set(receivers(queue)), queue.troubles(), len(queue.gradebook.tokens)) == (True, [], 1)


def test_a_403_renews_the_token(queue):
    queue.score("ada", 1)
    queue.send()
    queue.gradebook.fault = (403, "")
    queue.score("ada", 2)
    queue.send(after=1)
    assert len(queue.gradebook.tokens) == 2


@pytest.mark.parametrize(("minutes", "is_old_published", "is_old_signing"), [(0, 1, 1), (61, 1, 0), (121, 0, 0)])
def test_scores_go_on_while_the_tools_key_is_rotated(queue, monkeypatch, minutes, is_old_published, is_old_signing):
    site, then = queue.tool.site, time.time() - 60 * minutes
    queue.score("ada", 1)
    queue.send()
    [old] = keys.key_set(site)["keys"]
    with monkeypatch.context() as earlier:
        earlier.setattr(time, "time", lambda: then)
        keys.rotate(site)
    *others, new = keys.key_set(site)["keys"]
    assert (others, new != old) == ([old] * is_old_published, True)
    queue.tool.lms.registration.set_tool_key_set({"keys": [old if is_old_signing else new]})
    queue.gradebook.tokens.clear()
    queue.score("ada", 2)
    queue.send(after=1)
    assert queue.given() == [1, 2]
