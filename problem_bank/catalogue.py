"""Finding templates: the bank's own, and an instructor's."""

import re
import sys
import traceback
from collections.abc import Iterator, Mapping
from functools import cache
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from types import ModuleType

from problem_bank.errors import InputError, TemplateError, did_you_mean
from problem_bank.kit.template import Template

OWN_FOLDER = "templates"
# An id goes into addresses and file names, and must not be taken for a problem number.
_ID = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)*")


class Catalogue:
    """The bank, and the templates in `own`, which holds the source of an instructor's files by their names."""

    def __init__(self, own: Mapping[str, str] | None = None) -> None:
        self.own = dict(own or {})
        self._own_templates: dict[str, type[Template]] = {}
        self._own_files: dict[str, str] = {}
        for file_name, source in self.own.items():
            for template in _load(file_name, source):
                if template.id in _bank_modules() or template.id in self._own_templates:
                    raise TemplateError(f"{OWN_FOLDER}/{file_name}: the id '{template.id}' is taken. Choose another.")
                self._own_templates[template.id] = template
                self._own_files[template.id] = file_name

    @classmethod
    def of_course(cls, course: Path) -> "Catalogue":
        """With the Python files in the course folder's templates/."""
        own = {}
        for path in sorted((course / OWN_FOLDER).glob("[!._]*.py")):
            try:
                own[path.name] = path.read_text(encoding="utf-8-sig")
            except UnicodeDecodeError:
                raise InputError(f"{path} is not UTF-8 text. Save it as UTF-8.") from None
        # Other programs keep Python in folders of this name, and it is not ours to run.
        return cls({name: source for name, source in own.items() if "problem_bank" in source})

    def __iter__(self) -> Iterator[type[Template]]:
        return map(self.template, self.ids)

    @property
    def ids(self) -> list[str]:
        return [*_bank_modules(), *self._own_templates]

    def template(self, template_id: str) -> type[Template]:
        if template_id in self._own_templates:
            return self._own_templates[template_id]
        if template_id in _bank_modules():
            return _from_bank(template_id)
        raise InputError(f"There is no template '{template_id}'. {self._hint(template_id)}")

    def find(self, reference: str) -> tuple[type[Template], str | None]:
        """The template with this id, or the one that has this example; and the example, if it was one."""
        if reference not in self.ids:
            # Importing the whole bank takes longer than all the rest of `solve`, so the likely files come first.
            for template in map(self.template, sorted(self.ids, key=lambda name: not _mentions(name, reference))):
                if reference in template.examples:
                    return template, reference
        return self.template(reference), None

    def source_of(self, template_id: str) -> dict[str, str]:
        """The instructor's file that holds this template; nothing for one of the bank's."""
        return {name: self.own[name]} if (name := self._own_files.get(template_id)) else {}

    def _hint(self, reference: str) -> str:
        known = [*self.ids, *(example for template in self for example in template.examples)]
        return f"{did_you_mean(reference, known)} 'loadcase list' shows them all.".strip()


@cache
def _bank_modules() -> dict[str, str]:
    """A template's file is named after its id, so one can be found without importing the rest."""
    paths = sorted((Path(__file__).parent / "templates").glob("*/[!_]*.py"))
    return {path.stem.replace("_", "-"): f"problem_bank.templates.{path.parent.name}.{path.stem}" for path in paths}


@cache
def _from_bank(template_id: str) -> type[Template]:
    module = import_module(_bank_modules()[template_id])
    return {template.id: template for template in _templates_in(module)}[template_id]


def _mentions(template_id: str, example: str) -> bool:
    module = _bank_modules().get(template_id)
    path = Path(__file__).parents[1].joinpath(*module.split(".")).with_suffix(".py") if module else None
    return path is not None and f'"{example}"' in path.read_text(encoding="utf-8")


def _templates_in(module: ModuleType) -> list[type[Template]]:
    """A class that has no id of its own and that others extend is only their base."""
    classes = dict.fromkeys(
        found
        for found in vars(module).values()
        if isinstance(found, type) and issubclass(found, Template) and found.__module__ == module.__name__
    )
    return [found for found in classes if "id" in vars(found) or not found.__subclasses__()]


@cache
def _load(file_name: str, source: str) -> list[type[Template]]:
    where = f"{OWN_FOLDER}/{file_name}"
    module = ModuleType(f"loadcase_own_{sha256(source.encode()).hexdigest()[:16]}")
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, where, "exec"), vars(module))
    except SyntaxError as error:
        raise TemplateError(f"{where}, line {error.lineno}: {error.msg}. Mend the file or move it away.") from error
    except (Exception, SystemExit) as error:
        line = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == where][-1]
        kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
        raise TemplateError(f"{where}, line {line}: {kind}{error}") from error
    templates = _templates_in(module)
    for template in templates:
        for attribute in ("id", "title", "statement"):
            value = vars(template).get("id") if attribute == "id" else getattr(template, attribute, None)
            if not isinstance(value, str):
                raise TemplateError(f'{where}: {template.__name__} needs a line like {attribute} = "...".')
        if not _ID.fullmatch(template.id):
            raise TemplateError(f"{where}: the id '{template.id}' must be lower-case words joined by hyphens.")
    return templates
