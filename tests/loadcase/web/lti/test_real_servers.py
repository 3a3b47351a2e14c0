"""Scores from `loadcase serve` itself, in several processes, some of which are killed."""

import time
from datetime import timedelta

from sqlalchemy import update

from loadcase.web.lti.sending import HOLD
from loadcase.web.lti.tables import cells
from loadcase.web.storage import now
from support.launching import TO_HOMEWORK, served, wait_until
from support.lms import Link
from support.serving import Server

USERS = [f"student{number}" for number in range(8)]


def test_two_processes_send_each_score_in_order_and_a_kill_loses_none(course, database_url, lms):
    gradebook = lms.gradebook
    # So that the LMS does not put right what the queue gets wrong.
    gradebook.checks_timestamps = False

    def has_everyone(grade):
        return gradebook.grades == {("1", user): (grade, 10) for user in USERS}

    with served(course, database_url, lms) as (tool, first), Server(course, database_url) as second:
        students = {user: tool.visitor(Link(user, custom=TO_HOMEWORK)) for user in USERS}
        for tenths in range(1, 21):
            for user in USERS:
                tool.score(user, tenths / 10)
            time.sleep(0.15)
        wait_until(lambda: has_everyone(2))
        for user in USERS:
            given = [score["scoreGiven"] for score in gradebook.accepted if score["userId"] == user]
            assert len(given) > 1
            assert given == sorted(set(given))

        # One score is in mid-post, and is never taken, when both processes die. The rest meet an LMS that is down.
        gradebook.fault, gradebook.stall_next = (503, ""), True
        for user, student in students.items():
            student.answer(1, tool.keys(user)).raise_for_status()
        assert gradebook.arrived.wait(60)
        first.kill()
        second.kill()
        gradebook.fault = None
        assert has_everyone(2)

        with tool.site.database.writing() as db:
            held = update(cells).where(cells.c.held_until.between(now() + timedelta(seconds=2), now() + HOLD))
            # In place of waiting a minute.
            assert db.execute(held.values(held_until=now())).rowcount >= 1
        first.start()
        wait_until(lambda: has_everyone(10))
