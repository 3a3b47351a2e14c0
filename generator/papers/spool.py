"""Papers that wait to be collated. Those of a large class would take hundreds of megabytes of memory."""

import os
from tempfile import TemporaryFile


class Spool:
    """Files by name, in one temporary file that not even a kill leaves behind."""

    def __init__(self) -> None:
        self._file = TemporaryFile()  # noqa: SIM115
        self._places: dict[str, tuple[int, int]] = {}

    def __setitem__(self, name: str, data: bytes) -> None:
        self._places[name] = self._file.seek(0, os.SEEK_END), self._file.write(data)
        # A forked worker must inherit nothing that is still to be written.
        self._file.flush()

    @property
    def names(self) -> list[str]:
        return list(self._places)

    def get(self, name: str) -> bytes | None:
        if name not in self._places:
            return None
        start, size = self._places[name]
        self._file.seek(start)
        return self._file.read(size)

    def close(self) -> None:
        self._file.close()
