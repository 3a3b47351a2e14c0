"""What is read from the folder that an assignment is in."""

from collections.abc import Callable, Iterator
from pathlib import Path

from generator.assignment.loading import Assignment
from generator.edition.neighbours import Neighbour
from generator.edition.records import EDITION_FILE, parse_edition
from loadcase.folders import ARCHIVE, SITE_DRAWS, ignore, is_marked, read_edition
from problem_bank.catalogue import Catalogue
from problem_bank.errors import InputError
from problem_bank.yaml_text.source import MAX_BYTES, Source


def read_assignment(path: Path) -> Assignment:
    """With the templates of the folder that it is in."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. 'loadcase init' makes an assignment to start from.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}). Give the assignment's YAML file.") from None
    return Assignment(Source.decode(str(path), data), Catalogue.of_course(path.parent))


def edition_folders(course: Path, *others: Path, file: str = EDITION_FILE) -> list[Path]:
    """Those that hold an edition: in the course folder, two folders deep, and among the `others`."""
    folders = {course, *course.glob("[!.]*/"), *course.glob("[!.]*/[!.]*/"), *others}
    return sorted({path.parent.resolve() for near in folders for path in near.glob(file)})


def neighbours_of(course: Path, out: Path | None, notify: Callable[[str], None]) -> Iterator[Neighbour]:
    """The editions in the course folder, two folders deep, and beside `out`, with their archives; then the sites."""
    beside = [out, *out.resolve().parent.glob("[!.]*/")] if out else []
    own = out and out.resolve()
    for folder in edition_folders(course, *beside):
        for path in [*([folder] if folder != own else []), *sorted(folder.glob(f"{ARCHIVE}/*/"))]:
            try:
                yield Neighbour(path.name, read_edition(path), path.parent.name == ARCHIVE or is_marked(path))
            except (InputError, OSError) as error:
                notify(f"The numbers in {path} could not be avoided, as its edition cannot be read. {error}")
    for path in (folder / SITE_DRAWS for folder in edition_folders(course, *beside, file=SITE_DRAWS) if folder != own):
        try:
            yield Neighbour(path.parent.name, parse_edition(str(path), path.read_bytes()), is_over=True)
        except (InputError, OSError) as error:
            notify(f"The numbers of the site in {path.parent} could not be avoided. {error}")


def ignore_private_files(course: Path) -> None:
    """Rosters and gradebooks have any name, so every table is kept out of Git."""
    tables = (f"*.{suffix}" for suffix in ("csv", "tsv", "xlsx", "xls", "ods"))
    ignore(course, [*tables, "*.sqlite", "*.sqlite-*", "*.sqlite.lock", EDITION_FILE])
