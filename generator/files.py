"""Writing into a folder so that a failure, an interruption or a second run damages nothing."""

import errno
import os
import re
import shutil
import signal
import threading
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from hashlib import sha256
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from generator.edition.records import EDITION_FILE, Edition
from problem_bank.errors import InputError

_STAGING = ".staging"
_LONGEST_STEM = 40


def file_stem(student_id: str, code: str, *, is_shared: bool) -> str:
    """Safe on any system, and never changing. Where a code `is_shared`, the id alone must tell the files apart."""
    plain = unicodedata.normalize("NFKD", student_id).encode("ascii", "ignore").decode()
    safe = re.sub(r"[^A-Za-z0-9]+", "_", plain).strip("_")[:_LONGEST_STEM] or "student"
    # Some systems ignore the case of a name.
    is_mistakable = is_shared and safe.lower() != student_id
    return f"{safe}-{code}" + f"-{sha256(student_id.encode()).hexdigest()[:8]}" * is_mistakable


def paper_names(edition: Edition) -> list[str]:
    """The file name, without .pdf, of each of `edition.holders()`."""
    return [
        file_stem(student.id, variant.code, is_shared=bool(variant.version)) if student else variant.code
        for student, variant in edition.holders()
    ]


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Give a folder to write into.")
    folder.mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder / ".lock", timeout=0)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(f"Another run of Loadcase is writing into {folder}. Wait for it to finish.") from None
    try:
        yield
    finally:
        lock.release()


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """A place to write in full what `publish` then moves into a locked folder."""
    staging = folder / _STAGING
    shutil.rmtree(staging, ignore_errors=True)
    staging.mkdir()
    try:
        yield staging
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def publish(staging: Path, folder: Path, *, archiving: Iterable[str] = ()) -> Path | None:
    """Move the staged files in, after moving those named in `archiving` to a new archive, which is returned."""
    # The edition goes first, so that no paper ever exists without its key; files of record go last.
    files = sorted(
        (path for path in staging.rglob("*") if path.is_file()),
        key=lambda path: (path.name != EDITION_FILE, path.name.startswith(".")),
    )
    old = [folder / name for name in archiving if (folder / name).exists()]
    archive = next(path for n in count(1) if not (path := folder / "archive" / str(n)).exists()) if old else None
    for home in {folder / path.parent.relative_to(staging) for path in files}:
        if home.exists() and not os.access(home, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(home))
    with _uninterrupted():
        if archive:
            archive.mkdir(parents=True)
            for path in old:
                path.rename(archive / path.name)
        for path in files:
            target = folder / path.relative_to(staging)
            target.parent.mkdir(exist_ok=True)
            path.replace(target)
    return archive


def write_whole(path: Path, data: bytes) -> None:
    """The file holds all of its old contents or all of its new, even after a power cut."""
    draft = path.with_name(f".{path.name}.draft")
    try:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handlers = {number: signal.signal(number, signal.SIG_IGN) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
