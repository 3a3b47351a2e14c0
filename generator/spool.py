"""Where papers wait to be collated, and questions to be packed. Thousands would take hundreds of megabytes."""

import os
from contextlib import suppress
from tempfile import TemporaryFile, gettempdir


class Spool:
    """Files by name, in one temporary file that not even a kill leaves behind."""

    def __init__(self) -> None:
        self._file = TemporaryFile()  # noqa: SIM115
        self._places: dict[str, tuple[int, int]] = {}

    def __setitem__(self, name: str, data: bytes) -> None:
        try:
            self._places[name] = self._file.seek(0, os.SEEK_END), self._file.write(data)
            # A forked worker must inherit nothing that is still to be written.
            self._file.flush()
        except OSError as error:
            # This may be another disk than the one that the user chose.
            error.filename = gettempdir()
            raise

    def __getitem__(self, name: str) -> bytes:
        start, size = self._places[name]
        self._file.seek(start)
        return self._file.read(size)

    @property
    def names(self) -> list[str]:
        return list(self._places)

    def get(self, name: str) -> bytes | None:
        return self[name] if name in self._places else None

    def close(self) -> None:
        # After a failed write it would fail again, and hide the error that names the folder.
        with suppress(OSError):
            self._file.close()
