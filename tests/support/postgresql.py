"""PostgreSQL for tests: the server that LOADCASE_TEST_POSTGRESQL names, or else one in a temporary folder."""

import os
import shutil
import socket
import subprocess
import tempfile
import uuid
from contextlib import contextmanager, nullcontext
from pathlib import Path
from urllib.parse import urlsplit

import pytest


@contextmanager
def postgresql_server():
    """Yields a function that makes an empty database and gives its URL."""
    psycopg = pytest.importorskip("psycopg", reason="the postgresql extra is not installed")
    given, names = os.environ.get("LOADCASE_TEST_POSTGRESQL"), []
    with nullcontext(given) if given else _own_server() as url, psycopg.connect(url, autocommit=True) as connection:

        def new_database():
            names.append(f"test_{uuid.uuid4().hex}")
            connection.execute(f"CREATE DATABASE {names[-1]}")
            return urlsplit(url)._replace(path=f"/{names[-1]}").geturl()

        yield new_database
        for name in names if given else ():
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def _own_server():
    initdb = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    if not initdb:
        pytest.skip("PostgreSQL is not installed")
    # It refuses to run as root.
    user = "nobody" if os.name == "posix" and os.getuid() == 0 else None
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:

        def run(program, *arguments):
            command = [Path(initdb).with_name(program), "-D", f"{folder}/data", *arguments]
            subprocess.run(command, check=True, user=user, cwd=folder, stdout=subprocess.DEVNULL)

        if user:
            shutil.chown(folder, user)
        run("initdb", "--username=loadcase", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync")
        run("pg_ctl", "start", "-w", "-l", f"{folder}/log", "-o", f"-h 127.0.0.1 -p {port} -k {folder}")
        try:
            yield f"postgresql://loadcase@127.0.0.1:{port}/postgres"
        finally:
            run("pg_ctl", "stop", "-m", "immediate")
