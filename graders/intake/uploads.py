"""One file that was handed in: a table, a quiz's download, a PDF, a picture, or a zip of those."""

import lzma
import os
import re
import shutil
import zipfile
import zlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import lru_cache, partial
from pathlib import PurePath
from tempfile import SpooledTemporaryFile
from typing import IO

from generator.edition.records import Edition
from generator.lms.interactions import SCORM
from generator.tables.reading import MAX_BYTES
from generator.uploads import Upload
from graders.intake.downloads import is_download, read_download
from graders.intake.hand_ins import CODE_PATTERN, HandIn
from graders.intake.scorm import is_report, read_report
from graders.intake.tables import read_answer_tables
from problem_bank.errors import InputError

MAX_PDF_BYTES = 20 * 1024 * 1024
MAX_INFLATED_BYTES = 100 * 1024 * 1024
MAX_UNPACKED_BYTES = 2 * 1024 * 1024 * 1024
MAX_MEMBERS = 200_000
#: Just enough of a file to show that it is over the limit for a table or a typed paper.
HELD_BYTES = MAX_BYTES + 1
_START = 1024
_STREAM = re.compile(rb"(?<!end)stream\r?\n(.*?)(?:endstream|\Z)", re.DOTALL)
# How a JPEG, a PNG, a TIFF and a HEIC file start.
_PICTURE = re.compile(rb"\xff\xd8\xff|\x89PNG|II[*+]\0|MM\0[*+]|....ftyp(hei|hev|mif1|msf1)", re.DOTALL)
_ZIP_FAILURES = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, RuntimeError, ValueError, EOFError, OSError)
# What each LMS puts in the name of an upload.
_UPLOADS = [
    re.compile(r"(?:^|/)(?P<uploader>[^/]+?)_\d+_assignsubmission_"),  # Moodle
    re.compile(r"_(?P<uploader>[^_/]+)_attempt_(?P<attempt>\d{4}-\d\d-\d\d)-(?P<clock>\d\d-\d\d-\d\d)"),  # Blackboard
    re.compile(r"(?:^|/)\d+-\d+ ?- (?P<uploader>[^/]+?) ?- (?P<attempt>[^/]*?\d{4}[^/]*?(?=/| - |$))?"),  # Brightspace
    re.compile(
        r"(?:^|/)(?P<uploader>[^\W\d_]+)_(?:LATE_)?(?P<lms_id>\d+)_(?P<attempt>\d+)_"
    ),  # Canvas, which counts files
]
# What an LMS or an operating system adds to a download.
_CLUTTER = re.compile(
    r"(^|/)(\.|__MACOSX/|index\.html$|thumbs\.db$|desktop\.ini$)|_attempt_[\d-]+\.txt$", re.IGNORECASE
)


def read_upload(upload: Upload, edition: Edition, notify: Callable[[str], None]) -> list[HandIn]:
    """A table that cannot be read is refused. A student's file that cannot be read has a fault."""
    suffix = PurePath(upload.name).suffix.lower()
    if upload.path or suffix == ".pdf" or is_scannable(upload):
        return [] if _CLUTTER.search(upload.path) else _papers(upload)
    if suffix == ".zip":
        return _zipped(upload, edition, notify)
    if SCORM in edition.exported_to and is_report(upload):
        return read_report(upload, edition, notify)
    if edition.exported_to and is_download(upload):
        return read_download(upload, edition, notify)
    return read_answer_tables(upload, edition, notify)


def is_scannable(file: Upload) -> bool:
    is_pdf = file.data.startswith(b"%PDF") or (b"%PDF" in file.data[:_START] and not file.data.startswith(b"PK"))
    return is_pdf or bool(_PICTURE.match(file.data))


def file_in(upload: Upload, name: str) -> Upload:
    """The upload itself, or the file in its zip that has this name."""
    if name != upload.name:
        return _unpacked(upload, name.removeprefix(f"{upload.name}/"))
    with upload.open() as file:
        return replace(upload, data=upload.data or file.read(_START))


@lru_cache(maxsize=1)
def _archive(upload: Upload, process: int) -> tuple[zipfile.ZipFile, dict[str, zipfile.ZipInfo]]:
    """A forked process needs its own, or they would move each other's place in the file."""
    archive = zipfile.ZipFile(upload.open())
    return archive, {member.filename.replace("\\", "/"): member for member in archive.infolist() if not member.is_dir()}


def release_zip() -> None:
    """Let go of the last one that was read."""
    _archive.cache_clear()


def _opened(upload: Upload, name: str) -> IO[bytes]:
    """As a file that can be read in any order, which is slow within a zip."""
    archive, members = _archive(upload, os.getpid())
    file = SpooledTemporaryFile(HELD_BYTES)  # noqa: SIM115
    try:
        with archive.open(members[name]) as member:
            shutil.copyfileobj(member, file)
    except _ZIP_FAILURES:
        file.truncate(0)
    file.seek(0)
    return file


def _unpacked(upload: Upload, name: str) -> Upload:
    """One that is damaged or locked comes out empty, and so cannot be read. Only a scan is ever unpacked in full."""
    (archive, members), data, saved = _archive(upload, os.getpid()), b"", None
    with suppress(*_ZIP_FAILURES), archive.open(members[name]) as member:
        data = member.read(HELD_BYTES)
        saved = datetime(*members[name].date_time)
    file = Upload(f"{upload.name}/{name}", data, name, saved)
    return replace(file, opener=partial(_opened, upload, name)) if is_scannable(file) else file


def _zipped(upload: Upload, edition: Edition, notify: Callable[[str], None]) -> list[HandIn]:
    upload = upload.on_demand()
    try:
        archive, members = _archive(upload, os.getpid())
    except _ZIP_FAILURES:
        raise InputError(f"{upload.name} is not a zip file that can be read. Download it again.") from None
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise InputError(
            f"{upload.name} unpacks to more than {MAX_UNPACKED_BYTES >> 30} GB, the limit for a zip. Split it."
        )
    if len(archive.infolist()) > MAX_MEMBERS:
        raise InputError(f"{upload.name} holds more than {MAX_MEMBERS:,} files, the limit for a zip. Split it.")
    names = sorted(name for name in members if not _CLUTTER.search(name))
    # Google Forms hands its responses over as a zip of one CSV file.
    if len(names) == 1 and names[0].lower().endswith(".csv") and not _named(names[0]):
        return read_answer_tables(_unpacked(upload, names[0]), edition, notify)
    return [paper for name in names for paper in _papers(_unpacked(upload, name))]


def _papers(file: Upload) -> list[HandIn]:
    from graders.intake.pdfs import read_paper

    fault, path = _fault(file), file.path or PurePath(file.name).name
    papers = [HandIn(file.name, {}, kind="paper", fault=fault)] if fault else read_paper(file.data, file.name)
    named = _named(path)
    for paper in papers:
        paper.uploader, paper.lms_id = named.get("uploader", ""), named.get("lms_id", "")
        paper.attempt = f"{named.get('attempt', '')} {named.get('clock', '').replace('-', ':')}".strip()
        paper.time = file.modified.isoformat(" ", "seconds") if file.modified else ""
        if paper.fault:
            paper.file, paper.checksum = path, file.checksum()[:16]
            paper.code = paper.code or next(iter(CODE_PATTERN.findall(path)), "")
    return papers


def _fault(file: Upload) -> str:
    suffix = PurePath(file.name).suffix.lower()
    if b"%PDF" in file.data[:1024] or suffix == ".pdf":
        if len(file.data) > MAX_PDF_BYTES:
            return f"is larger than {MAX_PDF_BYTES >> 20} MB, the limit for a PDF"
        return f"unpacks to more than {MAX_INFLATED_BYTES >> 20} MB, the limit for a PDF" * _inflates_too_far(file.data)
    is_a_table = suffix in (".csv", ".tsv", ".xls", ".xlsx", ".ods", ".zip")
    return "is not a PDF" + " (a table or a zip is read only when it is named itself)" * is_a_table


def _inflates_too_far(pdf: bytes) -> bool:
    """PDFium would unpack it all. Such a file is left to the reader of scans, whose workers have a cap on memory."""
    room = MAX_INFLATED_BYTES
    for data in _STREAM.findall(pdf):
        # A stream may be deflated more than once, or not at all.
        with suppress(zlib.error):
            while data and room > 0:
                data = zlib.decompressobj().decompress(data, room)
                room -= len(data)
    return room <= 0


def _named(path: str) -> dict[str, str]:
    return next((found.groupdict("") for pattern in _UPLOADS if (found := pattern.search(path))), {})
