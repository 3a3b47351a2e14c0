"""The files that a SCORM package and a site have in common.

Every one ends in .html, .js, .css, .json, .bin or the like, since a host may refuse or mislabel what it does not know.
"""

import gzip
import json
import pickle
import posixpath
import re
from base64 import b64decode, b64encode
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from hashlib import sha256
from importlib.metadata import distribution
from pathlib import Path

from jinja2 import ModuleLoader

import loadcase.web
from loadcase.offline.modules import LIBRARIES, imports_in, library_sources, sources_for
from loadcase.offline.runtime import VERSION, Runtime
from loadcase.web.templating import environment_in, html_of
from loadcase.web.worker.answering import answered
from loadcase.web.worker.contents import Contents, OwnTemplates
from problem_bank.catalogue import is_data
from problem_bank.quantities.dialect import DEFAULT_DIALECT, Dialect
from problem_bank.quantities.typeface import FONT_FOLDER

CAUTION = "Marking happens in the student's browser, where it can be cheated. It suits homework and drill, not exams."
_WEB = Path(loadcase.web.__file__).parent
_SHELL = "worker/pages/shell.html.j2"
_SHARED_PAGES = ("pages/base.html.j2", "problems/")
# How a page, a script and a style sheet each name a static file.
_STATIC = re.compile(r"""static/([\w./-]+\.\w+)|["'](\.\.?/[\w./-]+\.\w+)["']""")
_PICTURE = re.compile(r"data:image/(png|jpeg);base64,([A-Za-z0-9+/=]+)")

#: By path.
Files = dict[str, bytes]


def shell(title: str, codes: Sequence[str]) -> bytes:
    return html_of(_SHELL, DEFAULT_DIALECT, title=title, codes=codes).encode()


def bundle(
    runtime: Runtime,
    kinds: Iterable[type],
    folders: Iterable[str],
    index: bytes,
    templates: Iterable[str],
    own: OwnTemplates,
    dialect: Dialect,
) -> Files:
    """Python and the code that marks, and the static files that the pages load.

    Args:
        kinds: The classes of the contents that the worker will be given.
        folders: What begins the names of the pages that those show.
        index: The document that shows them.
        templates: The ids of those of the bank that are set.
    """
    pages, starts = environment_in(dialect), (*_SHARED_PAGES, *folders)
    names = [name for name in pages.list_templates(["j2"]) if name.startswith(starts) and name != _SHELL]
    texts = {name: (_WEB / name).read_text(encoding="utf-8") for name in names}
    imported = [name for file, text in own.sources.items() if not is_data(file) for name in imports_in(text)]
    needs_yaml = any(map(is_data, own.sources)) or "yaml" in imported
    libraries = [name for name in LIBRARIES if name != "yaml" or needs_yaml]
    sources = sources_for([answered.__module__, *(kind.__module__ for kind in kinds), *imported], templates)
    for library in libraries:
        sources |= library_sources(library)
    # Jinja is slow to compile in a browser, so it is done here.
    for name, text in texts.items():
        sources[f"pages/{ModuleLoader.get_module_filename(name)}"] = pages.compile(text, name, name, True, True)
    return {
        "python/pyodide.js": runtime["pyodide.mjs"],
        "python/pyodide-asm.js": runtime["pyodide.asm.mjs"],
        # An LMS seldom compresses what it serves.
        "python/interpreter.bin": _packed(runtime["pyodide.asm.wasm"]),
        "python/library.bin": runtime["python_stdlib.zip"],
        "python/loadcase.bin": _packed(json.dumps(sources, sort_keys=True).encode()),
        "licences.txt": "\n\n\n".join(_licences(libraries)).encode(),
        **_static_files([index.decode(), *texts.values()]),
    }


def as_text(contents: object) -> str:
    """For the worker to unpickle, with the very classes that it was pickled with."""
    return b64encode(pickle.dumps(contents, 4)).decode()


def early_page(contents: Contents, address: str, files: Files) -> dict[str, str]:
    """As a newcomer gets it, to be shown while Python starts. Its pictures join the `files`, as pages share them."""

    def named(found: re.Match[str]) -> str:
        name = f"pictures/{sha256(found[2].encode()).hexdigest()[:16]}.{found[1]}"
        files[name] = b64decode(found[2])
        return name

    reply = answered(contents, "GET", address, "", {})
    return {
        "address": reply["address"],
        "body": _PICTURE.sub(named, reply["body"]).replace('="/static/', '="./static/'),
    }


@lru_cache(2)
def _packed(data: bytes) -> bytes:
    return gzip.compress(data, 6, mtime=0)


def _static_files(texts: Iterable[str]) -> Files:
    found: Files = {}
    waiting = [("", text) for text in texts]
    while waiting:
        folder, text = waiting.pop()
        for absolute, relative in _STATIC.findall(text):
            name = posixpath.normpath(f"static/{absolute}" if absolute else posixpath.join(folder, relative))
            path = FONT_FOLDER.parent / name if name.startswith("fonts/") else _WEB / name
            if name not in found and path.is_file():
                found[name] = path.read_bytes()
                waiting += [(posixpath.dirname(name), found[name].decode())] if path.suffix in (".js", ".css") else []
    return dict(sorted(found.items()))


def _licences(libraries: Iterable[str]) -> Iterator[str]:
    yield (
        f"python/ holds Pyodide {VERSION}, unchanged but for the names and packing of its files. It is under the "
        "Mozilla Public License 2.0 (https://mozilla.org/MPL/2.0/), and holds CPython, which is under the Python "
        "Software Foundation License (https://docs.python.org/3/license.html). "
        "Its source is at https://github.com/pyodide/pyodide."
    )
    yield f"fonts/ holds the STIX fonts.\n\n{(FONT_FOLDER / 'OFL.txt').read_text(encoding='utf-8')}"
    for name in ("loadcase", *(LIBRARIES[library] for library in libraries)):
        for file in distribution(name).files or ():
            if file.name.startswith("LICENSE"):
                yield f"python/loadcase.bin holds {name}.\n\n{file.read_text(encoding='utf-8')}"
