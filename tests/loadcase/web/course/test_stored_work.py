"""A database as the first release wrote it, on each kind of server, and the record that it becomes."""

import json
import subprocess
import sys
from datetime import UTC, datetime

import pytest
from sqlalchemy import MetaData, NullPool, create_engine

from generator.edition.records import parse_edition
from loadcase.record.entries import Decision, Published, RuleSet, StoredHandIn
from loadcase.record.exam import ExamRecord
from loadcase.record.migrations import upgrade
from support.classes import ADA
from support.commands import ROOT
from support.coursework import TEACH, WORK, Course, homework, regrade, words
from support.serving import client_for

ROWS = json.loads((ROOT / "tests" / "data" / "online_work.json").read_text(encoding="utf-8"))
CONTENT = {"title": "Homework 1", "online": {}, "problems": ["shaft-diameter-for-torque"]}
HANDED_IN = datetime(2026, 3, 4, 5, 6, tzinfo=UTC)
KILLED_AFTER = """
import os, sys
from sqlalchemy import Engine, event
from loadcase.record.database import Database
event.listen(Engine, "after_cursor_execute", lambda *event: sys.argv[2] in event[2] and os._exit(9))
Database(sys.argv[1])
"""


@pytest.fixture
def first_release(database_url):
    """A function that gives every row."""
    engine, metadata = create_engine(database_url.replace("ql:", "ql+psycopg:"), poolclass=NullPool), MetaData()
    person = {"id": "ada", "course_id": "home", "subject": ADA, "student_id": ADA, "is_instructor": False}
    rows = {
        "courses": [{"id": "home", "title": "Mechanics", "platform": "", "context": "", "shares_folder": True}],
        "people": [person | {"name": "Ada Example", "email": "", "section": "", "link": "her-link"}],
        "assignments": [{"course_id": "home", "name": "homework", "content": json.dumps(CONTENT), "is_own": False}],
        "editions": ROWS["editions"],
        "work": [row | {"person_id": "ada"} for row in ROWS["work"]],
        "attempts": [row | {"person_id": "ada", "made_at": HANDED_IN.replace(tzinfo=None)} for row in ROWS["attempts"]],
    }
    with engine.begin() as db:
        upgrade(db, "0003")
        metadata.reflect(db)
        for name, values in rows.items():
            db.execute(metadata.tables[name].insert(), values)

    def everything():
        with engine.connect() as db:
            return [db.execute(table.select()).all() for table in metadata.sorted_tables]

    return everything


def record_of(course, student):
    with course.site.database.reading() as db:
        return ExamRecord.read(db, course.work(student).edition.id)


def test_its_work_joins_the_record_and_can_go_on(first_release, folder, database_url):
    (folder / "homework.yaml").write_text(homework("problems: [shaft-diameter-for-torque]"), encoding="utf-8")
    with client_for(folder, database_url) as client:
        course = Course.of(client)
        ada = course.students[0]
        record = record_of(course, ada)
        assert record.exam == parse_edition("", ROWS["editions"][0]["record"].encode()).id
        assert [(one.student, one.made_at) for one in record.all(StoredHandIn)] == [("ada", HANDED_IN)]
        assert [(one.label, one.share, one.comment) for one in record.all(Decision)] == [("1a", 0.5, "Nearly.")]
        assert [(one.score, one.max_score) for one in record.all(Published)] == [(1.5, 2)]
        shown = words(ada.get(f"{WORK}/problems/1"))
        assert "earns 1.5 of 2" in shown and "A common slip" in shown and "Nearly." in shown
        shown = words(course.host.get(f"{TEACH}/students/{ada.id}"))
        assert "Marked by hand" in shown and "(1 when handed in)" in shown
        assert "nothing to regrade" in words(course.host.get(f"{TEACH}/regrade", check=1))
        ada.answer(1, course.keys(ada, 1))
        assert course.marks()[ADA] == "2"
        # It keeps the rule that it was set with: the last attempt counts.
        ada.answer(1, {"1a": "1e9"})
        assert course.marks()[ADA] == "0"


def test_a_kill_while_it_is_carried_over_loses_nothing(first_release, database_url):
    before = first_release()
    for statement in ("DROP TABLE editions", "INSERT INTO decisions"):
        assert subprocess.run([sys.executable, "-c", KILLED_AFTER, database_url, statement]).returncode == 9
        assert first_release() == before


def test_the_record_keeps_what_was_superseded(stored_course):
    course, ada = stored_course, stored_course.students[0]
    ada.answer(1, {"1a": "1e9"})
    for score in ("0.5", "0.5", "", "1"):
        course.give(ada, "1a", score=score)
    for tolerance in ("2%", "3%"):
        course.edit(homework(more=f"tolerance: {tolerance}\n"))
        regrade(course)
    record = record_of(course, ada)
    decisions, rule_sets = record.all(Decision), record.all(RuleSet)
    assert [(one.share, one.marker) for one in decisions] == [(share, "Instructor") for share in (0.5, None, 1)]
    for history in (decisions, rule_sets):
        assert [one.supersedes for one in history] == [[], *([one.id] for one in history[:-1])]
    assert len(rule_sets) == 2 and [one.score for one in record.all(Published)] == [0, 0.5, 0, 1]
