"""What the paths given to `grade` hold: hand-ins, markers' review sheets, and other copies of the record."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from generator.edition.records import EDITION_FILE, Edition
from generator.uploads import Upload
from generator.workers import Progress
from graders.intake.grids import read_grids
from graders.intake.hand_ins import HandIn
from graders.intake.scans.scanned_page import Pictures
from graders.intake.scans.uploads import with_pages
from graders.intake.uploads import HELD_BYTES, read_upload
from loadcase.folders import RECORD_FILE, read_edition, reader_of
from loadcase.grading.format_1 import stored_decisions
from loadcase.grading.keys import is_key
from loadcase.grading.review_sheet import REVIEW_FILES, ReviewLine, is_review_sheet, read_lines
from loadcase.record.exam import ExamRecord
from loadcase.record.pictures import PICTURES, PictureFolder
from loadcase.record.sources import FileLocation, GivenFile
from problem_bank.errors import InputError


@dataclass
class Submitted:
    uploads: list[tuple[FileLocation, Upload, list[HandIn]]] = field(default_factory=list)
    lines: list[ReviewLine] = field(default_factory=list)
    copies: list[ExamRecord] = field(default_factory=list)
    pictures_of_copies: list[PictureFolder] = field(default_factory=list)
    has_key: bool = False

    def files(self, edition: Edition, folder: Path, pictures: Pictures, progress: Progress) -> list[GivenFile]:
        """Now the scans are read, which takes long enough for all else to have been checked first."""
        uploads = [(upload, hand_ins) for _, upload, hand_ins in self.uploads]
        read = with_pages(uploads, edition, reader_of(folder), pictures, progress)
        return [GivenFile.of(place, upload, own) for (place, upload, _), own in zip(self.uploads, read, strict=True)]


def place_of(path: Path, folder: Path) -> FileLocation:
    path, folder = path.resolve(), folder.resolve()
    name = Path(os.path.relpath(path, folder)) if path.drive == folder.drive else path
    return FileLocation(name.as_posix(), path.as_posix())


def latest_sheets(out: Path) -> list[ReviewLine]:
    return [line for name in REVIEW_FILES if (out / name).exists() for line in read_lines(Upload.read(out / name))]


def read_given(
    paths: Sequence[Path], grids: Sequence[Path], folder: Path, edition: Edition, notify: Callable[[str], None]
) -> Submitted:
    given = Submitted()
    # A service that syncs folders keeps both sides of a clash, under names such as "record (conflicted copy).sqlite".
    for path in folder.glob("record?*.sqlite"):
        given.copies.append(ExamRecord.of_file(path, edition.id))
    for path in {path.resolve(): path for path in paths}.values():
        if path.suffix == ".sqlite" or (path / EDITION_FILE).is_file():
            _add_copy(given, path, folder, edition)
            continue
        for file, upload in _uploads(path, notify):
            if is_review_sheet(upload):
                given.lines += read_lines(upload)
                continue
            hand_ins = read_upload(upload, edition, notify)
            given.has_key |= file.resolve() == (folder / "key.csv").resolve() or is_key(hand_ins, edition)
            given.uploads.append((place_of(file, folder), upload.on_demand(), hand_ins))
    for path in {path.resolve(): path for path in grids}.values():
        if path.resolve() in map(Path.resolve, paths):
            raise InputError(f"{path} is given both as answers and with --scores. Give it as one or the other.")
        for file in sorted(path.glob("[!.~]*.*")) if path.is_dir() else [path]:
            upload = Upload.read(file, most=HELD_BYTES)
            if is_review_sheet(upload):
                given.lines += read_lines(upload)
            else:
                given.uploads.append((place_of(file, folder), upload.on_demand(), read_grids(upload, edition, notify)))
    if given.has_key and len(paths) + len(grids) > 1:
        notify("One of these files is the edition's own key, so nothing from this run is recorded.")
    return given


def _uploads(path: Path, notify: Callable[[str], None]) -> Iterator[tuple[Path, Upload]]:
    if not path.is_dir():
        yield path, Upload.read(path, most=HELD_BYTES)
    elif found := sorted(file for file in path.rglob("*") if file.is_file()):
        yield from ((file, Upload.read(file, path, HELD_BYTES)) for file in found)
    else:
        notify(f"{path} is an empty folder.")


def _add_copy(given: Submitted, path: Path, folder: Path, edition: Edition) -> None:
    """Another marker's copy of the folder, or of its record alone."""
    if path.resolve() == folder.resolve():
        raise InputError(f"{path} is the edition's own folder. Name the files in it that hold answers.")
    if not path.exists():
        raise InputError(f"{path} does not exist. Check the name and the folder.")
    copy = ExamRecord.of_file(path / RECORD_FILE if path.is_dir() else path, edition.id)
    if read_edition(path).id != edition.id if path.is_dir() else copy.is_empty:
        raise InputError(f"{path} is not a copy of this edition, so its marks cannot be merged with these.")
    if path.is_dir():
        copy.add(stored_decisions(path))
        given.lines += latest_sheets(path / "marks")
    given.copies.append(copy)
    given.pictures_of_copies.append(PictureFolder((path if path.is_dir() else path.parent) / PICTURES))
