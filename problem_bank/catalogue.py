"""Finding templates: the bank's own, and an instructor's."""

import re
import sys
import tomllib
import traceback
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from types import ModuleType

from problem_bank.errors import InputError, TemplateError, UnloadableTemplate, did_you_mean
from problem_bank.kit.template import ID, Template
from problem_bank.kit.topics import Topic

OWN_FOLDER = "templates"
_DECLARED_ID = re.compile(r"""(?m)(?:\bid\b[^=\n]{0,40}= *["']|^id: *["']?)([a-z0-9-]+)""")
_BANK = Path(__file__).parent / "templates"
_Examples = Mapping[str, Mapping[str, str | int]]


class Catalogue:
    """The bank, and the templates in `own`, which holds the source of an instructor's files by their names.

    An own template wins over the bank's of the same id, so that the bank can grow. A file that does not load stops
    only the templates in it: asking for one of those raises UnloadableTemplate.
    """

    def __init__(self, own: Mapping[str, str] | None = None) -> None:
        self.own = dict(own or {})
        #: Why each file that does not load does not.
        self.broken: dict[str, InputError] = {}
        self._own_templates: dict[str, type[Template]] = {}
        self._own_files: dict[str, str] = {}
        for file_name, source in self.own.items():
            try:
                for template in _load_yaml(file_name, source) if is_data(file_name) else _load(file_name, source):
                    self._add(template, file_name)
            except InputError as error:
                self._set_aside(file_name, source, error)

    def _add(self, template: type[Template], file_name: str) -> None:
        if self._own_templates.pop(template.id, None) or template.id in self._own_files:
            other, self._own_files[template.id] = self._own_files[template.id], file_name
            raise TemplateError(
                f"{OWN_FOLDER}/{file_name}: the id '{template.id}' is taken by {other}. Choose another."
            )
        self._own_templates[template.id], self._own_files[template.id] = template, file_name

    def _set_aside(self, file_name: str, source: str, error: InputError) -> None:
        self.broken[file_name] = error
        self._own_files = dict.fromkeys(_DECLARED_ID.findall(source), file_name) | self._own_files

    @classmethod
    def of_course(cls, course: Path) -> "Catalogue":
        """With the Python and YAML files in the course folder's templates/."""
        own, unread = {}, []
        for path in sorted(path for path in (course / OWN_FOLDER).glob("[!._]*") if path.is_file()):
            try:
                if is_data(path.name):
                    from problem_bank.yaml_templates.loading import source_in

                    own[path.name] = source_in(path)
                # Other programs keep Python in folders of this name, and it is not ours to run.
                elif path.suffix == ".py" and b"problem_bank" in path.read_bytes().replace(b"\0", b""):
                    own[path.name] = path.read_text(encoding="utf-8-sig")
            except UnicodeDecodeError:
                unread.append((path, InputError(f"{path} is not UTF-8 text. Save it as UTF-8.")))
            except InputError as error:
                unread.append((path, error))
        catalogue = cls(own)
        for path, cause in unread:
            catalogue._set_aside(path.name, path.read_text(encoding="utf-8", errors="replace"), cause)
        return catalogue

    def including(self, files: Mapping[str, str]) -> "Catalogue":
        """A file that it has already, such as an edition's, stays as it is."""
        other = Catalogue({**files, **self.own})
        other.broken, other._own_files = self.broken | other.broken, self._own_files | other._own_files
        return other

    def __iter__(self) -> Iterator[type[Template]]:
        return map(self.template, self.ids)

    @property
    def ids(self) -> list[str]:
        """In the order of the topics, then the instructor's."""
        return [*(name for name in _bank_folders() if name not in self._own_files), *self._own_templates]

    def template(self, template_id: str) -> type[Template]:
        if template_id in self._own_templates:
            return self._own_templates[template_id]
        if template_id in _bank_folders() and template_id not in self._own_files:
            return _from_bank(template_id)
        if self.broken:
            # A file's ids are known for sure only once it has run.
            cause = self.broken.get(self._own_files.get(template_id, ""))
            hint = "" if cause else f"{self._hint(template_id)} It may be in a file that has a mistake: "
            cause = cause or next(iter(self.broken.values()))
            raise UnloadableTemplate(f"The template '{template_id}' cannot be loaded. {hint}{cause}") from cause
        raise InputError(f"There is no template '{template_id}'. {self._hint(template_id)}")

    def find(self, reference: str) -> tuple[type[Template], str | None]:
        """The template with this id, or the one that has this example; and the example, if it was one."""
        if reference not in self.ids and (template_id := self._examples().get(reference)):
            return self.template(template_id), reference
        return self.template(reference), None

    def source_of(self, template_id: str) -> dict[str, str]:
        """The instructor's file that holds this template; nothing for one of the bank's."""
        return {name: self.own[name]} if (name := self._own_files.get(template_id)) else {}

    def topic(self, template_id: str) -> str:
        """Neither this nor `examples` imports any of the bank's templates, which would be slow."""
        if own := self._own_templates.get(template_id):
            return "questions" if own.is_plain_question else "own"
        return _bank_folders()[template_id].replace("_", "-")

    def examples(self, template_id: str) -> list[str]:
        own = self._own_templates.get(template_id)
        return list(own.examples if own else _bank_examples(template_id))

    def _examples(self) -> dict[str, str]:
        """The id of each example's template."""
        return {example: name for name in reversed(self.ids) for example in self.examples(name)}

    def _hint(self, reference: str) -> str:
        return f"{did_you_mean(reference, [*self.ids, *self._examples()])} 'loadcase list' shows them all.".strip()


@cache
def topics() -> dict[str, Topic]:
    """The bank's, by their ids and in the order of a course."""
    folders = sorted(path.parent.name for path in _BANK.glob("*/__init__.py"))
    found = {folder.replace("_", "-"): import_module(f"problem_bank.templates.{folder}").TOPIC for folder in folders}
    return dict(sorted(found.items(), key=lambda item: item[1].order))


def level_of(template_id: str) -> str:
    """One of the bank's templates is "standard" unless its topic's LEVELS says otherwise."""
    levels: dict[str, str] = import_module(f"problem_bank.templates.{_bank_folders()[template_id]}").LEVELS
    return levels.get(template_id, "standard")


@cache
def _bank_folders() -> dict[str, str]:
    """By the template's id. Its file is named after that, so one can be found without importing the rest."""
    paths = (path for topic in topics() for path in sorted((_BANK / topic.replace("-", "_")).glob("[!_]*.py")))
    return {path.stem.replace("_", "-"): path.parent.name for path in paths}


@cache
def _from_bank(template_id: str) -> type[Template]:
    module = import_module(f"problem_bank.templates.{_bank_folders()[template_id]}.{template_id.replace('-', '_')}")
    template = {template.id: template for template in _templates_in(module)}[template_id]
    template.examples = _bank_examples(template_id)
    return template


def _bank_examples(template_id: str) -> _Examples:
    return _examples_in(_bank_folders()[template_id]).get(template_id, {})


@cache
def _examples_in(folder: str) -> dict[str, _Examples]:
    path = _BANK / folder / "examples.toml"
    return tomllib.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


def _templates_in(module: ModuleType) -> list[type[Template]]:
    """A class that has no id of its own and that others extend is only their base."""
    classes = dict.fromkeys(
        found
        for found in vars(module).values()
        if isinstance(found, type) and issubclass(found, Template) and found.__module__ == module.__name__
    )
    return [found for found in classes if "id" in vars(found) or not found.__subclasses__()]


def is_data(file_name: str) -> bool:
    """Whether an instructor's file is read as YAML. Any other is run as Python."""
    return file_name.lower().endswith((".yaml", ".yml"))


@lru_cache(maxsize=512)
def _load_yaml(file_name: str, source: str) -> list[type[Template]]:
    from problem_bank.yaml_templates.loading import load
    from problem_bank.yaml_templates.questions import SUFFIX, read_question

    return [(read_question if file_name.endswith(SUFFIX) else load)(f"{OWN_FOLDER}/{file_name}", source)]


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
        if not ID.fullmatch(template.id):
            raise TemplateError(f"{where}: the id '{template.id}' must be lower-case words joined by hyphens.")
    return templates
