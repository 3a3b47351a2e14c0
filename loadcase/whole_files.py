"""Writing files so that none is ever seen half written."""

import os
import shutil
from collections.abc import Mapping
from pathlib import Path
from secrets import token_hex

_OWNER_ALONE, _AS_THE_UMASK_ALLOWS = 0o600, 0o666


def write_whole(files: Mapping[Path, bytes], *, is_private: bool = True, is_synced: bool = True) -> None:
    """Each holds all of its old contents or all of its new, and none changes unless there is room for them all.

    With `is_synced`, that holds even after a power cut.
    """
    drafts = {path: path.resolve().with_name(f".{token_hex(8)}.draft") for path in files}
    try:
        for path, draft in drafts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            write_draft(draft, files[path], replacing=path, is_private=is_private, is_synced=is_synced)
        for path, draft in drafts.items():
            draft.replace(path.resolve())
    finally:
        for draft in filter(Path.exists, drafts.values()):
            draft.unlink()


def write_draft(draft: Path, data: bytes, *, replacing: Path, is_synced: bool, is_private: bool = True) -> None:
    """It keeps the mode of the file that it is to replace, and a failure names that file."""
    mode = _OWNER_ALONE if is_private else _AS_THE_UMASK_ALLOWS
    try:
        with open(draft, "wb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(data)
            if is_synced:
                file.flush()
                os.fsync(file.fileno())
    except OSError as error:
        error.filename = str(replacing)
        raise
    if replacing.is_file():
        shutil.copymode(replacing, draft)
