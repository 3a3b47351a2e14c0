"""The desk of one edition's folder, served to this machine alone."""

import threading
from collections.abc import Callable
from pathlib import Path

import uvicorn
from fastapi import FastAPI, HTTPException

from generator.edition.records import FIRST, Edition
from generator.edition.sittings import issued_sitting
from graders.results.sheets import ANSWERS_FILE
from loadcase.folders import RECORD_FILE, folder_of, is_from_before_records, locked, read_edition
from loadcase.grading import format_1
from loadcase.grading.given import place_of
from loadcase.record.entries import RuleSet
from loadcase.record.exam import ExamRecord
from loadcase.record.rules import as_ruled, rule_set
from loadcase.trust import require_trust
from loadcase.web.app import bare_app
from loadcase.web.course.access.sessions import SignedOut, signed_out_page
from loadcase.web.course.desk import markers, routes
from loadcase.web.course.desk.paper_exams import PaperExam
from loadcase.web.course.desk.shelves import FolderShelf
from loadcase.web.serving import configured, listening
from loadcase.web.settings import Settings
from loadcase.web.site import Site

_THIS_MACHINE = "127.0.0.1"


def review(path: Path, *, port: int, name: str, trust: bool, sitting: str, say: Callable[[str], None]) -> None:
    with listening(_THIS_MACHINE, port) as listener:
        address = f"http://{_THIS_MACHINE}:{listener.getsockname()[1]}"
        app = desk_app(folder_of(path).resolve(), address, name, trust, say, sitting)
        say(f"Loadcase is at {address} (Ctrl-C stops it)")
        uvicorn.Server(configured(app)).run([listener])


def desk_app(
    folder: Path, address: str, name: str, trust: bool, say: Callable[[str], None], sitting: str = FIRST
) -> FastAPI:
    edition = read_edition(folder)
    exam, sitting = edition.id, issued_sitting(edition, sitting)
    _open_record(folder, edition, trust, say)
    if others := [f"--sitting {other or FIRST}" for other in ("", *edition.sittings) if other != sitting]:
        say(f"This is the desk of the sitting '{sitting or FIRST}'. For another, start it with {' or '.join(others)}.")
    app = bare_app(Settings(None, folder / RECORD_FILE, address))
    site: Site = app.state.site
    paper = PaperExam(site.database, FolderShelf(exam, folder, sitting=sitting))
    routes.install(app, {exam: paper}.get)
    # The class is marked while the link is being opened.
    threading.Thread(target=paper.board, daemon=True).start()
    app.add_exception_handler(SignedOut, signed_out_page)
    app.get("/", include_in_schema=False)(_front)
    with site.database.writing() as db:
        say(f"The desk's link, to keep secret: {address}{markers.owner(db, exam, name).link_path}")
    return app


def _front() -> None:
    raise HTTPException(401, "Open the link that 'loadcase review' printed when it started.")


def _open_record(folder: Path, edition: Edition, trust: bool, say: Callable[[str], None]) -> None:
    """As a first run of `grade` would leave it: with its rules, and any marking from before there was one."""
    out = folder / "marks"
    with locked(folder):
        record = ExamRecord.of_file(folder / RECORD_FILE, edition.id)
        require_trust(as_ruled(edition, record.all(RuleSet)).templates, folder, say, approves=trust)
        if record.is_empty and is_from_before_records(out):
            format_1.carry_over(record, edition, out, place_of(out / ANSWERS_FILE, folder))
        record.add(format_1.stored_decisions(folder))
        record.add([] if record.all(RuleSet) else [rule_set(edition, [])])
        record.save_to_file(folder / RECORD_FILE)
