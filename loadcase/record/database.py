"""Connections and transactions."""

import errno
import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from filelock import FileLock
from sqlalchemy import URL, Connection, Engine, Table, create_engine, event, func, make_url, select
from sqlalchemy.dialects import sqlite
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import ArgumentError, DBAPIError

from loadcase.record.migrations import is_current, migrate
from problem_bank.errors import InputError

if TYPE_CHECKING:
    from sqlalchemy.dialects import postgresql

_PATIENCE = 30
_FORMS = "Write it as sqlite:///FILE or postgresql://USER:PASSWORD@HOST/NAME."
_DISK_FAULTS = {
    sqlite3.SQLITE_FULL: errno.ENOSPC,
    sqlite3.SQLITE_IOERR: errno.EIO,
    sqlite3.SQLITE_READONLY: errno.EACCES,
}


class Database:
    """A server's database by its URL, or a folder's record by its path. Opening one brings its tables up to date."""

    def __init__(self, place: str | Path) -> None:
        # Folders get copied and synced, which would part a write-ahead log from its file.
        has_log = isinstance(place, str)
        address = _parsed(place) if isinstance(place, str) else URL.create("sqlite", database=str(place))
        self.is_sqlite = address.get_backend_name() == "sqlite"
        self.name = str(address.database) if self.is_sqlite else address.render_as_string(hide_password=True)
        self.engine = _sqlite_engine(address, has_log) if self.is_sqlite else _postgresql_engine(address)
        # SQLite's own waiting is by sleeping and trying again, which starves some writers under load.
        self._one_writer = threading.Lock() if self.is_sqlite else nullcontext()
        try:
            # The switch to write-ahead logging fails at once, without waiting, if another process is making it.
            with FileLock(f"{self.name}.lock") if self.is_sqlite and has_log else nullcontext():
                self._migrate()
        except DBAPIError as error:
            self.close()
            reason = str(error.orig).strip().splitlines()[0]
            remedy = "Check --database" if has_log else "If it is damaged, restore it from a backup"
            raise InputError(f"The database {self.name} cannot be used: {reason}. {remedy}.") from None

    def _migrate(self) -> None:
        with self.reading() as reader:
            if is_current(reader):
                return
        with self.writing("schema") as writer:
            migrate(writer, self.name)

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self.engine.connect() as connection:
            yield connection

    @contextmanager
    def writing(self, lock: str = "") -> Iterator[Connection]:
        """A transaction that is on disk once it is left. Two that name the same lock never overlap, in any process."""
        with self._one_writer, self.engine.begin() as connection:
            connection.exec_driver_sql("BEGIN IMMEDIATE" if self.is_sqlite else "BEGIN")
            if lock and not self.is_sqlite:
                number = int.from_bytes(sha256(lock.encode()).digest()[:8], signed=True)
                connection.execute(select(func.pg_advisory_xact_lock(number)))
            yield connection

    def close(self) -> None:
        self.engine.dispose()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def insert_into(connection: Connection, table: Table) -> "sqlite.Insert | postgresql.Insert":
    """An insert that can be told what to do on a conflict."""
    if connection.dialect.name == "sqlite":
        return sqlite.insert(table)
    from sqlalchemy.dialects import postgresql

    return postgresql.insert(table)


def _parsed(url: str) -> URL:
    try:
        address = make_url(url)
    except (ArgumentError, ValueError):
        raise InputError(f"--database is not a database's URL. {_FORMS}") from None
    if address.get_backend_name() not in ("sqlite", "postgresql", "postgres"):
        raise InputError(f"--database names {address.get_backend_name()}, which Loadcase cannot use. {_FORMS}")
    return address


def _sqlite_engine(address: URL, has_log: bool) -> Engine:
    if address.database in (None, "", ":memory:"):
        raise InputError(f"--database names no file, so answers would be lost. {_FORMS}")
    path = Path(str(address.database))
    if not path.exists():
        # It holds marks and the server's secret. Closing a file drops SQLite's locks, so only a new one is opened.
        os.close(os.open(path, os.O_CREAT | os.O_RDWR, 0o600))
    engine = create_engine(address, connect_args={"timeout": _PATIENCE}, pool_size=8, max_overflow=-1)

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, record: Any) -> None:
        connection.isolation_level = None
        journal = "journal_mode = WAL" if has_log else "journal_mode = DELETE"
        for pragma in (journal, "synchronous = FULL", "foreign_keys = ON", "secure_delete = ON"):
            connection.execute(f"PRAGMA {pragma}")

    @event.listens_for(engine, "handle_error")
    def as_for_any_file(context: ExceptionContext) -> None:
        # The low byte is the kind of fault, and the rest is detail.
        if number := _DISK_FAULTS.get(getattr(context.original_exception, "sqlite_errorcode", 0) & 0xFF):
            raise OSError(number, os.strerror(number), str(path))

    return engine


def _postgresql_engine(address: URL) -> Engine:
    if find_spec("psycopg") is None:
        raise InputError("PostgreSQL needs its driver. Install it with: pip install 'psycopg[binary]'")
    return create_engine(
        address.set(drivername="postgresql+psycopg"),
        connect_args={"connect_timeout": 10},
        # Reading needs no transaction, which would cost two more round trips. `writing` begins its own.
        isolation_level="AUTOCOMMIT",
        pool_pre_ping=True,
        # An overflow would be connected and dropped again and again, just when the server is busiest.
        pool_size=16,
        max_overflow=0,
    )
