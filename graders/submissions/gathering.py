"""Everything that was handed in: tables, PDFs, folders of PDFs and an LMS's zip of them."""

import lzma
import re
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path, PurePosixPath

from generator.edition.records import Edition
from generator.tables.reading import MAX_BYTES
from graders.submissions.downloads import is_download, read_download
from graders.submissions.entries import Entry, Source
from graders.submissions.quizzes import entered
from graders.submissions.tables import read_submissions
from problem_bank.errors import InputError

MAX_PDF_BYTES = 20 * 1024 * 1024
MAX_UNPACKED_BYTES = 2 * 1024 * 1024 * 1024
_ZIP_FAILURES = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, RuntimeError, ValueError, EOFError, OSError)
_UPLOADERS = [
    re.compile(r"(?:^|/)([^/]+?)_\d+_assignsubmission_"),  # Moodle: a name
    re.compile(r"_([^_/]+)_attempt_\d{4}-"),  # Blackboard: a user name
    re.compile(r"(?:^|/)\d+-\d+ ?- ([^/]+?) ?- "),  # Brightspace: a name
    re.compile(r"(?:^|/)[^\W\d_]+_(?:LATE_)?(\d+)_\d+_"),  # Canvas: its own number
]
# What an LMS or an operating system adds to a download.
_CLUTTER = re.compile(
    r"(^|/)(\.|__MACOSX/|index\.html$|thumbs\.db$|desktop\.ini$)|_attempt_[\d-]+\.txt$", re.IGNORECASE
)


@dataclass(frozen=True)
class _File:
    where: str
    name: str
    size: int
    saved: tuple[int, ...]
    read: Callable[[], bytes]


def gather_for(
    edition: Edition, folder: Path, paths: Sequence[Path], notify: Callable[[str], None]
) -> tuple[Edition, list[Source]]:
    """An export's edition comes back with a variant for each attempt in the LMS's downloads."""
    downloads = [path for path in _distinct(paths) if edition.exported_to and is_download(path)]
    sources = []
    if downloads:
        attempts = [attempt for path in downloads for attempt in read_download(path, edition, notify)]
        edition, quiz = entered(folder, attempts)
        sources.append(quiz)
    done = {path.resolve() for path in downloads}
    return edition, sources + gather([path for path in paths if path.resolve() not in done], edition.labels, notify)


def _distinct(paths: Sequence[Path]) -> list[Path]:
    return list({path.resolve(): path for path in paths}.values())


def gather(paths: Sequence[Path], labels: list[str], notify: Callable[[str], None]) -> list[Source]:
    """A table that cannot be read stops the run. A student's file that cannot be read is reported."""
    sources: list[Source] = []
    papers: list[tuple[tuple[int, ...], Entry]] = []
    for path in _distinct(paths):
        if path.is_dir():
            found = sorted(file for file in path.rglob("*") if file.is_file())
            if not found:
                notify(f"{path} is an empty folder.")
            papers += _papers((_on_disk(file, file.relative_to(path).as_posix()) for file in found), notify)
        elif path.suffix.lower() == ".pdf" and path.exists():
            papers += _papers(iter([_on_disk(path, path.name)]), notify)
        elif path.suffix.lower() == ".zip" and path.exists():
            with _opened(path) as archive:
                if tables := _lone_table(path, archive, labels, notify):
                    sources += tables
                else:
                    papers += _papers(_members(path, archive), notify)
        else:
            sources += read_submissions(path, labels, notify)
    if papers:
        sources.append(Source([entry for _, entry in sorted(papers, key=lambda paper: paper[0])]))
    return sources


def _on_disk(path: Path, name: str) -> _File:
    facts = path.stat()
    return _File(
        str(path), name, facts.st_size, datetime.fromtimestamp(facts.st_mtime).timetuple()[:6], path.read_bytes
    )


def _opened(path: Path) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(path)
    except _ZIP_FAILURES:
        raise InputError(f"{path} is not a zip file that can be read. Download it again.") from None
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        archive.close()
        raise InputError(f"{path} unpacks to more than {MAX_UNPACKED_BYTES >> 30} GB, the limit for a zip. Split it.")
    return archive


def _members(path: Path, archive: zipfile.ZipFile) -> Iterator[_File]:
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        if not member.is_dir():
            name = member.filename.replace("\\", "/")
            yield _File(f"{path}/{name}", name, member.file_size, member.date_time, partial(_unpacked, archive, member))


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as file:
        # No more than the size that it declares, which has been checked.
        return file.read(member.file_size)


def _lone_table(path: Path, archive: zipfile.ZipFile, labels: list[str], notify: Callable[[str], None]) -> list[Source]:
    """Google Forms hands its responses over as a zip of one CSV file."""
    members = [member for member in _members(path, archive) if not _CLUTTER.search(member.name)]
    if len(members) != 1 or not members[0].name.lower().endswith(".csv") or _uploader(members[0].name):
        return []
    [member] = members
    if member.size > MAX_BYTES:
        raise InputError(f"{member.where} is larger than {MAX_BYTES >> 20} MB, the limit for a table. Split it.")
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "table.csv")

        def renamed(text: str) -> str:
            return text.replace(str(copy), member.where)

        try:
            copy.write_bytes(_contents(member))
            sources = read_submissions(copy, labels, lambda note: notify(renamed(note)))
        except InputError as error:
            raise InputError(renamed(str(error))) from None
    for entry in (entry for source in sources for entry in source.entries):
        entry.where = renamed(entry.where)
    return sources


def _papers(files: Iterator[_File], notify: Callable[[str], None]) -> Iterator[tuple[tuple[int, ...], Entry]]:
    from graders.submissions.pdfs import read_paper

    for file in files:
        if _CLUTTER.search(file.name):
            continue
        try:
            suffix = PurePosixPath(file.name).suffix.lower()
            if suffix in (".csv", ".tsv", ".xls", ".xlsx", ".zip"):
                raise InputError(f"{file.where} is not a PDF. A table or a zip is read only when it is named itself.")
            # A browser or a phone may save a paper without its extension.
            if suffix not in (".pdf", ""):
                raise InputError(f"{file.where} is not a PDF. Type any answers in it into the responses sheet.")
            if file.size > MAX_PDF_BYTES:
                raise InputError(f"{file.where} is larger than {MAX_PDF_BYTES >> 20} MB, the limit for a PDF.")
            entry = read_paper(_contents(file), file.where)
        except InputError as error:
            notify(f"Not marked: {error}")
        else:
            entry.uploader = _uploader(file.name)
            yield file.saved, entry


def _contents(file: _File) -> bytes:
    try:
        return file.read()
    except _ZIP_FAILURES:
        raise InputError(f"{file.where} cannot be read: it is damaged or locked. Download it again.") from None


def _uploader(name: str) -> str:
    return next((found[1] for pattern in _UPLOADERS if (found := pattern.search(name))), "")
