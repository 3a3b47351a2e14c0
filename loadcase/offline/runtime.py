"""Pyodide, which is CPython for a browser. It is fetched once, from its makers' release, and kept in a cache."""

import tarfile
from collections.abc import Callable, Mapping
from hashlib import sha256
from io import BytesIO
from itertools import takewhile
from pathlib import Path, PurePosixPath

from platformdirs import user_cache_path

from loadcase.whole_files import write_whole
from problem_bank.errors import InputError, described

VERSION = "314.0.8"
RELEASE = f"https://github.com/pyodide/pyodide/releases/download/{VERSION}/pyodide-core-{VERSION}.tar.bz2"
# Of each file, so that a local copy is held to the same as a download.
_DIGESTS = {
    "pyodide.mjs": "1bb8cc14f9405aaa7cd4e00c12edd0a8539de9cc026618d6ee5a9663f367dc70",
    "pyodide.asm.mjs": "22514b8be6980e28a02c8b1d6387ce8dfe666fc4edf8d547cff5dce29ff4d972",
    "pyodide.asm.wasm": "e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329",
    "python_stdlib.zip": "2bd3394a145bfbbe5bbc9d9d6ab9136abbb986c6fef6c142b3a2962227aa5c28",
}
_LARGEST = 40 * 1024 * 1024
_SECONDS_OF_SILENCE = 30

#: Its files, by name.
Runtime = Mapping[str, bytes]


def runtime_from(folder: Path | None, notify: Callable[[str], None], release: str = RELEASE) -> Runtime:
    """The copy in `folder`; or else the cached one, which is downloaded from `release` if it is missing or damaged."""
    if folder:
        # The release unpacks into a folder of this name.
        found = _read(folder) or _read(folder / "pyodide")
        if name := _first_unsound(found):
            fault = f"its {name} is damaged or from another version" if name in found else f"it has no {name}"
            raise InputError(f"{folder} is not Pyodide {VERSION}: {fault}. Unpack {release} and give that folder.")
        return found
    cache = user_cache_path("loadcase", appauthor=False) / f"pyodide-{VERSION}"
    if not _first_unsound(found := _read(cache)):
        return found
    notify(f"Downloading Pyodide {VERSION}, which lets Loadcase mark in a browser. This is needed only once.")
    found = _downloaded(release)
    try:
        write_whole({cache / name: data for name, data in found.items()})
    except OSError as error:
        notify(f"Pyodide cannot be kept, so the next export will download it again. {described(error)}")
    return found


def _read(folder: Path) -> Runtime:
    return {name: (folder / name).read_bytes() for name in _DIGESTS if (folder / name).is_file()}


def _first_unsound(files: Runtime) -> str:
    return next((name for name, digest in _DIGESTS.items() if sha256(files.get(name, b"")).hexdigest() != digest), "")


def _downloaded(release: str) -> Runtime:
    import requests

    remedy = f"Try again; or download {release} on any computer, unpack it, and give its folder to --runtime."
    try:
        with requests.get(release, timeout=_SECONDS_OF_SILENCE, stream=True) as response:
            response.raise_for_status()
            archive = b"".join(takewhile(lambda piece: response.raw.tell() <= _LARGEST, response.iter_content(2**20)))
        with tarfile.open(fileobj=BytesIO(archive)) as members:
            found = {
                name: file.read(_LARGEST)
                for member in members
                if (name := PurePosixPath(member.name).name) in _DIGESTS and (file := members.extractfile(member))
            }
    except (OSError, EOFError, tarfile.TarError) as error:
        raise InputError(f"Pyodide could not be downloaded ({type(error).__name__}). {remedy}") from error
    if name := _first_unsound(found):
        raise InputError(f"The download is not Pyodide {VERSION}, as its {name} has another digest. {remedy}")
    return found
