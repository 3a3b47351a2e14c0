"""Where the pictures of scanned pages are kept: as files beside a folder's record, or as rows on a server."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from loadcase.whole_files import write_whole

if TYPE_CHECKING:
    from loadcase.record.database import Database

PICTURES = "pictures"
# Names come from a record, which may be another marker's.
_NAME = re.compile(r"[0-9a-f]{16,64}\.(jpg|json)")


@dataclass(frozen=True)
class PictureFolder:
    path: Path

    def get(self, name: str) -> bytes | None:
        return (self.path / name).read_bytes() if _NAME.fullmatch(name) and (self.path / name).is_file() else None

    def put(self, page: str, pictures: Mapping[str, bytes]) -> None:
        self.path.mkdir(0o700, exist_ok=True)
        write_whole({self.path / name: data for name, data in pictures.items()}, is_synced=False)

    def merge(self, other: "PictureFolder") -> None:
        for path in other.path.glob("*"):
            if not (self.path / path.name).exists() and (data := other.get(path.name)):
                self.put("", {path.name: data})


@dataclass(frozen=True)
class PictureRows:
    """Each call is a transaction of its own, so that a page that has been read outlasts a restart."""

    database: "Database"
    exam: str

    def get(self, name: str) -> bytes | None:
        from sqlalchemy import select

        from loadcase.record.tables.exam import pictures

        with self.database.reading() as db:
            data: bytes | None = db.scalar(select(pictures.c.data).filter_by(exam=self.exam, id=name))
        return data

    def put(self, page: str, pictures: Mapping[str, bytes]) -> None:
        from loadcase.record.database import insert_into
        from loadcase.record.tables import exam as tables

        about = {"exam": self.exam, "page": page, "made_at": datetime.now(UTC)}
        rows = [{**about, "id": name, "data": data} for name, data in pictures.items()]
        with self.database.writing() as db:
            db.execute(insert_into(db, tables.pictures).on_conflict_do_nothing(), rows)
