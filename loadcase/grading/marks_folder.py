"""Care of the folder of marks: nothing that a person typed is overwritten, and nothing stale is left in view."""

import json
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from hashlib import sha256
from itertools import count
from pathlib import Path

from generator.files import SITTINGS
from generator.tables import has_header
from generator.uploads import Upload
from graders.results.pages import PAGES_FILE
from graders.results.sheets import ANSWERS_FILE, MARKS_FILE, RESIT_FILE
from loadcase.folders import WRITTEN, Stage
from loadcase.grading.review_sheet import REVIEW_FILES, has_additions
from problem_bank.errors import InputError

_GRADEBOOKS = tuple(f"gradebook-{lms}.csv" for lms in ("canvas", "moodle", "blackboard", "brightspace"))
_ON_REQUEST = ("feedback", "mail-merge.csv", "moodle-feedback.zip", *_GRADEBOOKS)
_EDITABLE = (MARKS_FILE, ANSWERS_FILE, RESIT_FILE, PAGES_FILE, *REVIEW_FILES, "mail-merge.csv", *_GRADEBOOKS)
_OUTDATED, _EDITED = "outdated", "edited"


def check_folder(out: Path, edition_folder: Path, export: Path | None) -> None:
    remedy = f"Move it, or give the marks a folder of their own, such as --out {edition_folder / 'marks'}."
    if out.resolve() == edition_folder.resolve():
        raise InputError(f"The marks need a folder of their own, not the edition's. Try --out {out / 'marks'}.")
    for path in (out / MARKS_FILE, out / ANSWERS_FILE) if not (out / WRITTEN).exists() else ():
        if path.exists() and not has_header(Upload.read(path), {"student_id", "code", "max_score"}.issubset):
            raise InputError(f"{path} would be overwritten, and is not as Loadcase wrote it. {remedy}")
    if export and export.resolve() in ((out / name).resolve() for name in _GRADEBOOKS):
        raise InputError(f"{export} would be overwritten by the file to import. {remedy}")


@dataclass
class Replacement:
    """Of the folder's files by those on the stage. Planning it changes nothing."""

    stage: Stage
    stale: list[Path]

    @classmethod
    def planned(cls, stage: Stage, notify: Callable[[str], None]) -> "Replacement":
        out, new = stage.folder, _digests(stage.path)
        written = json.loads((out / WRITTEN).read_bytes()) if (out / WRITTEN).exists() else {}
        has_changed = any(written.get(name) != new[name] for name in (MARKS_FILE, ANSWERS_FILE))
        stale = [out / name for name in _ON_REQUEST if has_changed and (out / name).exists()]
        if lapsed := [path.name for path in stale if not (stage.path / path.name).exists()]:
            notify(
                f"The marks have changed, so these are now in {out / _OUTDATED}: {', '.join(lapsed)}. "
                "Ask for them again."
            )
        for name, found in _digests(out).items():
            if found != written.get(name) and (name in new or out / name in stale):
                upload = Upload.read(out / name)
                flat = name.replace("/", "-")
                kept = next(kept for n in count(1) if not (out / (kept := f"{_EDITED}/{n}-{flat}")).exists())
                stage.add([(kept, upload.data)])
                if has_additions(upload) if name in REVIEW_FILES else name in written:
                    notify(f"{out / name} is written anew. The one that you changed is kept as {out / kept}.")
        stage.add([(WRITTEN, json.dumps(written | new).encode())])
        return cls(stage, stale)

    def carry_out(self) -> None:
        for path in self.stale:
            target = path.parent / _OUTDATED / path.name
            target.parent.mkdir(exist_ok=True)
            shutil.rmtree(target, ignore_errors=True)
            path.replace(target)
        for kept in self.stage.path.glob(f"{_EDITED}/*"):
            (self.stage.folder / _EDITED).mkdir(exist_ok=True)
            kept.replace(self.stage.folder / _EDITED / kept.name)
        self.stage.publish()


def _digests(folder: Path) -> dict[str, str]:
    names = [*_EDITABLE, *(path.relative_to(folder).as_posix() for path in folder.glob(f"{SITTINGS}/*/{MARKS_FILE}"))]
    return {name: sha256((folder / name).read_bytes()).hexdigest() for name in names if (folder / name).is_file()}
