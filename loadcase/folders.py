"""Writing into a folder so that a failure, a kill or a second run damages nothing, and nobody else can read it."""

import errno
import os
import shutil
import signal
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from generator.edition.records import EDITION_FILE, Edition, parse_edition
from generator.files import SITTINGS, WORD_LEDGER, File, Reader
from loadcase.whole_files import write_draft, write_whole
from problem_bank.errors import InputError, some_of

RECORD_FILE = "record.sqlite"
IGNORE_FILE = ".gitignore"
ARCHIVE = "archive"
#: In a folder of marks, a digest of each table as it was written.
WRITTEN = ".written.json"
#: What marks a folder as a site, which anyone may read; and its draws, as an edition with no seed, for papers to avoid.
SITE_MARK, SITE_DRAWS = ".loadcase-site", ".drawn.json"
# All that belongs to an edition, and goes into the archive with it.
_OF_AN_EDITION = (
    *("papers", "solutions", "replaced-papers", "print.pdf", "extra-sheets.pdf", ".printed.json"),
    *("key.pdf", "key.csv", "fairness.html", "blueprint.html", "mail-merge.csv", "replaced-*.csv", "moodle-papers.zip"),
    *("responses.csv", "responses.xlsx", "responses-*", "marks", "decisions.json", "pictures"),
    *(SITTINGS, "make-ups.pdf", "replaced-solutions", WORD_LEDGER),
    *(RECORD_FILE, f"{RECORD_FILE}-journal", EDITION_FILE),
)
_LOCK = ".lock"
_STAGING = ".staging"
# The stage takes one of these names once it is complete. From then on, whichever run comes next finishes the job.
_PUBLISHING, _REISSUING = ".publishing", ".reissuing"
# What later runs may add to the folder, or leave in it if they are killed.
_TO_COME = {ARCHIVE, SITTINGS, RECORD_FILE, "marks", "pictures", _LOCK, _STAGING, _PUBLISHING, _REISSUING}
_OLD = ".old"
_READ_BY_ALL = 0o644


def folder_of(path: Path) -> Path:
    """An edition may be named by its file."""
    return path.parent if path.name == EDITION_FILE else path


def read_edition(path: Path) -> Edition:
    """From its folder or its file, which is never rewritten by being read."""
    folder = folder_of(path)
    if (folder / _REISSUING).exists() or (folder / _PUBLISHING).exists():
        with locked(folder):
            pass
    try:
        return parse_edition(str(folder / EDITION_FILE), (folder / EDITION_FILE).read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        near = sorted(str(one.parent) for one in (path if path.is_dir() else path.parent).glob(f"*/{EDITION_FILE}"))
        such = f", such as {some_of(near, 5)}" * bool(near)
        raise InputError(
            f"{path} has no {EDITION_FILE}. Give the folder that 'build' or 'export' wrote{such}."
        ) from None


def reader_of(folder: Path) -> Reader:
    """It can be pickled, for a worker."""
    return partial(_read_if_there, folder)


def _read_if_there(folder: Path, name: str) -> bytes | None:
    return (folder / name).read_bytes() if (folder / name).is_file() else None


def is_from_before_records(marks: Path) -> bool:
    """A folder of marks that were given before there was a record lacks the list that now comes with them."""
    return (marks / "answers.csv").exists() and not (marks / WRITTEN).exists()


def is_marked(folder: Path) -> bool:
    has_early_marks = is_from_before_records(folder / "marks")
    return has_early_marks or any((folder / name).exists() for name in (RECORD_FILE, "decisions.json"))


def files_of_edition(folder: Path) -> list[Path]:
    return [path for pattern in _OF_AN_EDITION for path in folder.glob(pattern)]


@contextmanager
def locked(folder: Path) -> Iterator[bool]:
    """It first finishes any publishing that was cut short, and tells whether that was a reissue."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Give a folder to write into.")
    is_new = not folder.exists()
    folder.mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder / _LOCK, timeout=0)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(f"Another run of Loadcase is writing into {folder}. Wait for it to finish.") from None
    try:
        _finish_publishing(folder)
        if was_killed := (folder / _REISSUING).exists():
            _finish_reissue(folder)
        yield was_killed
    finally:
        lock.release()
        # A run that is refused leaves no folder behind.
        if is_new and {path.name for path in folder.iterdir()} <= {_LOCK}:
            (folder / _LOCK).unlink(missing_ok=True)
            folder.rmdir()


@dataclass(frozen=True)
class Stage:
    """Files are written here in full, and reach the folder only when they are published."""

    folder: Path

    @property
    def path(self) -> Path:
        return self.folder / _STAGING

    def add(self, files: Iterable[File]) -> None:
        """Each is written as it comes. A name is a path from the folder, such as "feedback/0101.pdf"."""
        for name, data in files:
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            write_draft(self.path / name, data, replacing=self.folder / name, is_synced=name == EDITION_FILE)

    def read(self, name: str) -> bytes:
        """What the file will hold once the stage is published."""
        return ((self.path if (self.path / name).exists() else self.folder) / name).read_bytes()

    def publish(self) -> None:
        self._prepare()
        self._move_in()

    def publish_as_site(self) -> None:
        """For a web server to read, and for Git to keep."""
        self._require_writable()
        (self.folder / SITE_MARK).touch()
        for name in _names_in(self.path):
            (self.path / name).chmod(_READ_BY_ALL)
        self._move_in()

    def reissue(self) -> Path | None:
        """Publish, after moving the folder's edition to a new archive, which is returned."""
        self._prepare()
        (self.path / _OLD).mkdir()
        with _uninterrupted():
            self.path.rename(self.folder / _REISSUING)
            return _finish_reissue(self.folder)

    def _move_in(self) -> None:
        with _uninterrupted():
            ready = self.path.rename(self.folder / _PUBLISHING)
            _move_in(ready, self.folder)
            shutil.rmtree(ready)

    def _require_writable(self) -> None:
        for home in {self.folder / name.parent for name in _names_in(self.path)}:
            if home.exists() and not os.access(home, os.W_OK):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(home))

    def _prepare(self) -> None:
        if (self.folder / SITE_MARK).exists():
            raise InputError(f"{self.folder} is a site, which anyone may read. Keep keys and marks in another folder.")
        self._require_writable()
        ours = {path.name for path in (*self.path.iterdir(), *files_of_edition(self.folder))} | _TO_COME
        is_shared = any(path.name not in ours for path in self.folder.glob("[!.]*"))
        ignore(self.folder, sorted(f"/{name}" for name in ours) if is_shared else ["*"])


@contextmanager
def staged(folder: Path) -> Iterator[Stage]:
    """For a folder that is `locked`. What is not published by the end is thrown away."""
    stage = Stage(folder)
    shutil.rmtree(stage.path, ignore_errors=True)
    stage.path.mkdir()
    try:
        yield stage
    finally:
        shutil.rmtree(stage.path, ignore_errors=True)


def ignore(folder: Path, patterns: Iterable[str]) -> None:
    """Keep these out of Git. The lines that are there stay, and so does a choice to take one back with a "!"."""
    path = folder / IGNORE_FILE
    written = path.read_bytes() if path.exists() else b""
    lines = {line.strip().removeprefix("!") for line in written.decode(errors="replace").splitlines()}
    if "*" not in lines and (missing := [pattern for pattern in patterns if pattern not in lines]):
        added = "\n".join(["# Keys, and what is known of students, stay out of Git.", *missing, ""])
        # A later line wins, so the user's own come last.
        write_whole({path: added.encode() + written.removeprefix(b"\xef\xbb\xbf")}, is_private=False)


def _names_in(source: Path) -> list[Path]:
    """The edition comes first, so that no paper ever exists without its key; a list of what was written comes last."""
    names = (path.relative_to(source) for path in source.rglob("*") if path.is_file())
    return sorted(names, key=lambda name: (name.name != EDITION_FILE, name.name.startswith(".")))


def _move_in(source: Path, folder: Path) -> None:
    for name in _names_in(source):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (source / name).replace(folder / name)


def _finish_publishing(folder: Path) -> None:
    """A file that someone has saved since the run was cut short is spared."""
    if not (ready := folder / _PUBLISHING).exists():
        return
    for name in _names_in(ready):
        is_newer = (folder / name).exists() and (folder / name).stat().st_mtime > (ready / name).stat().st_mtime
        if is_newer and name.name != EDITION_FILE:
            (ready / name).unlink()
    _move_in(ready, folder)
    shutil.rmtree(ready)


def _finish_reissue(folder: Path) -> Path | None:
    """Every step can be taken twice, and the archive appears only when it is whole."""
    ready = folder / _REISSUING
    archive = next(path for number in count(1) if not (path := folder / ARCHIVE / str(number)).exists())
    if (old := ready / _OLD).exists():
        for path in files_of_edition(folder):
            path.rename(old / path.name)
        if any(old.iterdir()):
            shutil.copy(folder / IGNORE_FILE, old)
            archive.parent.mkdir(exist_ok=True)
            old.rename(archive)
        else:
            old.rmdir()
    _move_in(ready, folder)
    shutil.rmtree(ready)
    return archive if archive.exists() else None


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
