import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta, timezone

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import Column, MetaData, Table, select, text

from loadcase.web.settings import settings_for
from loadcase.web.site import Site
from loadcase.web.storage import Database, Moment, metadata
from problem_bank.errors import InputError
from support.serving import client_for

PRINT_THE_SECRET = """
import sys
from loadcase.web.settings import settings_for
from loadcase.web.site import Site
print("ready", flush=True)
input()
print(Site(settings_for(None, sys.argv[1])).secret)
"""


@pytest.fixture
def site(database_url):
    with Site(settings_for(None, database_url)) as site:
        yield site


def test_processes_that_start_together_on_an_empty_database_agree_on_the_secret(database_url):
    command = [sys.executable, "-c", PRINT_THE_SECRET, database_url]
    processes = [subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) for _ in range(3)]
    for process in processes:
        process.stdout.readline()
    for process in processes:
        process.stdin.write(b"\n")
    secrets = {process.communicate()[0].strip() for process in processes}
    assert [process.returncode for process in processes] == [0, 0, 0]
    assert len(secrets) == 1 and len(secrets.pop()) > 40


def test_the_migrations_make_the_tables_that_the_code_declares(database_url):
    with client_for(None, database_url) as client, client.app.state.site.database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


def test_writers_that_name_one_lock_never_overlap(database_url):
    databases = [Database(database_url), Database(database_url)]
    with databases[0].writing() as connection:
        connection.execute(text("CREATE TABLE tally AS SELECT 0 AS n"))

    def count(index):
        with databases[index % 2].writing("tally") as connection:
            n = connection.scalar(text("SELECT n FROM tally"))
            connection.execute(text("UPDATE tally SET n = :n"), {"n": n + 1})
        return n

    with ThreadPoolExecutor(6) as pool:
        assert sorted(pool.map(count, range(60))) == list(range(60))
    for database in databases:
        database.close()


def test_a_failed_transaction_leaves_nothing(site):
    with pytest.raises(ZeroDivisionError), site.database.writing() as connection:
        connection.execute(text("INSERT INTO server_secrets VALUES ('half', 'done')"))
        raise ZeroDivisionError
    assert site.kept("half", lambda: "fresh") == "fresh"


def test_times_come_back_as_the_same_instant(site):
    table = Table("times", MetaData(), Column("at", Moment))
    with site.database.writing() as connection:
        table.create(connection)
        connection.execute(table.insert().values(at=datetime(2030, 1, 1, 9, tzinfo=timezone(timedelta(hours=5.5)))))
        assert connection.scalar(select(table.c.at)) == datetime(2030, 1, 1, 3, 30, tzinfo=UTC)


def test_a_newer_database_is_refused(site, database_url):
    with site.database.writing() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(InputError, match="newer Loadcase"):
        Database(database_url)


def test_sqlite_waits_for_the_disk(client):
    with client.app.state.site.database.reading() as connection:
        pragmas = [connection.scalar(text(f"PRAGMA {name}")) for name in ("journal_mode", "synchronous")]
    assert pragmas == ["wal", 2]


@pytest.mark.parametrize("url", ["marks.db", "mysql://localhost/marks", "sqlite://"])
def test_an_unusable_url_is_explained(url):
    with pytest.raises(InputError, match="sqlite:///FILE"):
        Database(url)


def test_a_file_that_is_no_database_is_left_alone(tmp_path):
    path = tmp_path / "roster.csv"
    path.write_text("id,name\n" * 100)
    with pytest.raises(InputError, match="not a database"):
        Database(f"sqlite:///{path}")
    assert path.read_text() == "id,name\n" * 100


def test_a_missing_driver_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with pytest.raises(InputError, match=r"psycopg\[binary\]"):
        Database("postgresql://localhost/marks")


def test_a_token_is_good_for_one_purpose_and_one_site(site, tmp_path):
    token = site.sign("work", {"student": "7"})
    assert site.verify("work", token) == {"student": "7"}
    assert site.verify("teach", token) is None
    assert site.verify("work", token, max_age=-1) is None
    with Site(settings_for(tmp_path)) as other:
        assert other.verify("work", token) is None
