"""Which Python goes to the browser: what the worker and the chosen templates import, and nothing else."""

import ast
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path

import problem_bank
from problem_bank.catalogue import Catalogue

#: The other people's packages that can go along, as they are plain Python; and what each is installed as.
LIBRARIES = {"jinja2": "Jinja2", "markupsafe": "MarkupSafe", "yaml": "PyYAML"}
OUR_PACKAGES = ("loadcase", "graders", "generator", "problem_bank")
_ROOT = Path(problem_bank.__file__).parent.parent
# Tables that modules read. The bank's index and examples tell of other templates, so they stay behind.
_TABLES = ("*.csv", "fonts/widths.json")


def sources_for(modules: Iterable[str], template_ids: Iterable[str]) -> dict[str, str]:
    """By path, the text of these modules, of these templates of the bank, and of all that they import."""
    bank, found = Catalogue(), dict[Path, str]()
    names = [*modules, *(bank.template(name).__module__ for name in template_ids)]
    seen = set(names)
    for name in names:
        if (path := _file_of(name)) and path not in found:
            found[path] = path.read_text(encoding="utf-8")
            names += (new := {name.rpartition(".")[0], *imports_in(found[path])} - seen)
            seen |= new
    tables = {table for folder in {path.parent for path in found} for name in _TABLES for table in folder.glob(name)}
    found |= {table: table.read_text(encoding="utf-8") for table in tables}
    return {path.relative_to(_ROOT).as_posix(): text for path, text in found.items()}


def library_sources(name: str) -> dict[str, str]:
    """Without its compiled accelerators, which each of the `LIBRARIES` can do without."""
    spec = find_spec(name)
    assert spec and spec.origin
    folder = Path(spec.origin).parent
    return {f"{name}/{path.name}": path.read_text(encoding="utf-8") for path in folder.glob("*.py")}


def imports_in(source: str) -> Iterator[str]:
    """The full name of all that it imports when it runs, whether a module or a thing in one."""
    waiting: list[ast.AST] = [ast.parse(source)]
    while waiting:
        match waiting.pop():
            case ast.Import(names):
                yield from (alias.name for alias in names)
            case ast.ImportFrom(str(module), names):
                yield from (module, *(f"{module}.{alias.name}" for alias in names))
            case ast.If(ast.Name("TYPE_CHECKING")) | ast.expr():
                pass
            case node:
                waiting += ast.iter_child_nodes(node)


def _file_of(name: str) -> Path | None:
    if name.partition(".")[0] not in OUR_PACKAGES:
        return None
    path = _ROOT.joinpath(*name.split("."))
    # Some file systems ignore case, and `Figure` must not be taken for figure.py.
    found = (path.with_suffix(".py"), path / "__init__.py") if name.islower() else ()
    return next(filter(Path.is_file, found), None)
