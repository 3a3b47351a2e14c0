"""Running the server, in one process or several."""

import errno
import gc
import json
import os
import socket
from collections.abc import Callable, Sequence
from dataclasses import asdict
from pathlib import Path

import uvicorn
from fastapi import FastAPI
from uvicorn.supervisors import Multiprocess

from generator.workers import core_count
from loadcase.course_folder import ignore_private_files
from loadcase.web.app import create_app
from loadcase.web.background import end_with_parent
from loadcase.web.settings import Settings, settings_for
from problem_bank.errors import InputError

_HANDED_DOWN = "LOADCASE_WORKER_SETTINGS"
_EVERY_ADDRESS = ("0.0.0.0", "::")
# More would only take memory, and wait for each other at the database.
_MOST_USUAL_WORKERS = 4


def serve(
    course: Path | None,
    *,
    host: str,
    port: int,
    database: str | None,
    url: str | None,
    workers: int | None,
    proxies: list[str],
    say: Callable[[str], None],
) -> None:
    workers = workers or usual_workers(course)
    with listening(host, port) as listener:
        name = socket.gethostname() if host in _EVERY_ADDRESS else f"[{host}]" if ":" in host else host
        settings = settings_for(course, database, url or f"http://{name}:{listener.getsockname()[1]}")
        app = lasting_app(settings)
        site = app.state.site
        if settings.course and os.access(settings.course, os.W_OK):
            ignore_private_files(settings.course)
        say("\n".join([*site.notices, f"Answers are kept in {site.database.name}"]))
        say(f"Loadcase is at {settings.base_url} (Ctrl-C stops it)")
        config = configured(app if workers == 1 else f"{__name__}:{worker_app.__name__}", workers, proxies)
        if workers == 1:
            uvicorn.Server(config).run([listener])
        else:
            site.close()
            os.environ[_HANDED_DOWN] = json.dumps(asdict(settings), default=str)
            _Workers(config, sockets=[listener]).run()


def configured(app: FastAPI | str, workers: int = 1, proxies: Sequence[str] = ()) -> uvicorn.Config:
    return uvicorn.Config(
        app,
        factory=workers > 1,
        workers=workers,
        forwarded_allow_ips=["127.0.0.1", "::1", *proxies],
        log_level="warning",
        # Addresses can hold tokens.
        access_log=False,
        server_header=False,
        ws="none",
        timeout_keep_alive=75,
        timeout_worker_healthcheck=60,
        timeout_graceful_shutdown=10,
    )


class _Workers(Multiprocess):
    """Ctrl-C ends several processes with the same exit status as one."""

    _is_interrupted = False

    def handle_int(self) -> None:
        self._is_interrupted = True
        super().handle_int()

    def run(self) -> None:
        super().run()
        if self._is_interrupted:
            raise KeyboardInterrupt


def usual_workers(course: Path | None) -> int:
    """A class needs more than the one core that a Python process can use. Someone practising alone does not."""
    return min(core_count(), _MOST_USUAL_WORKERS) if course else 1


def worker_app() -> FastAPI:
    end_with_parent()
    course, *rest = json.loads(os.environ[_HANDED_DOWN]).values()
    return lasting_app(Settings(course and Path(course), *rest))


def lasting_app(settings: Settings) -> FastAPI:
    app = create_app(settings)
    # A full collection stops every request. Make them rare, and spare them what start-up has loaded for good.
    gc.collect()
    gc.freeze()
    gc.set_threshold(10_000)
    return app


def listening(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(f"Port {port} is in use. Stop what is using it, or choose another with --port.") from None
        raise InputError(f"Cannot listen on {host}, port {port}: {error.strerror}. Check --host and --port.") from None
    # Connections inherit this. Without it a response's body waits 40 ms behind its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
