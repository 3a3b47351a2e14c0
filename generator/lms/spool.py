"""Where an export's questions wait to be packed. Thousands would not fit in memory beside their package."""

import errno
import os
import pickle
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from tempfile import SpooledTemporaryFile, gettempdir
from typing import IO

from generator.lms.banks import KeptItem, WrittenItem

_BYTES_IN_MEMORY = 50_000_000


@dataclass(frozen=True)
class Spool:
    file: IO[bytes]

    def keep(self, item: WrittenItem) -> KeptItem:
        start = self.file.seek(0, os.SEEK_END)
        pickle.dump(item, self.file)
        return KeptItem(item.code, partial(self._read, start))

    def _read(self, start: int) -> WrittenItem:
        self.file.seek(start)
        item: WrittenItem = pickle.load(self.file)
        return item


@contextmanager
def spooling() -> Iterator[Spool]:
    """Its file has no name, so not even a kill leaves keys behind."""
    try:
        with SpooledTemporaryFile(_BYTES_IN_MEMORY) as file:
            yield Spool(file)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            # This may be another disk than the export's.
            error.filename = gettempdir()
        raise
