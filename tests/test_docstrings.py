"""Every public function and class says what its arguments are, and the main ones show an example that works."""

import doctest
import inspect
import re
from enum import Enum
from importlib import import_module
from pathlib import Path

import pytest

import loadcase
import problem_bank
import problem_bank.mechanics
import problem_bank.subjects
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.seeding import seeded

BANK = Path(problem_bank.__file__).parent
SUBJECTS = [import_module(f"problem_bank.subjects.{path.parent.name}") for path in BANK.glob("subjects/*/__init__.py")]
TEMPLATES = [path.read_text(encoding="utf-8") for path in BANK.glob("templates/*/*.py")]
# A function of a subject is a main one if so many of the bank's templates use it.
MAIN = 5


def public_names_of(*packages):
    return [
        pytest.param(package, found, id=f"{package.__name__.rpartition('.')[2]}.{name}")
        for package in sorted(packages, key=lambda package: package.__name__)
        for name in package.__all__
        if inspect.isclass(found := getattr(package, name)) or inspect.isfunction(inspect.unwrap(found))
    ]


def undocumented(function, elsewhere=""):
    """The arguments that its docstring neither lists nor quotes."""
    if inspect.isclass(function) and issubclass(function, Exception | Enum):
        return []
    names, text = inspect.signature(function).parameters.keys() - {"self"}, (function.__doc__ or "") + elsewhere
    return [name for name in names if not re.search(rf"`{name}`|^ +{name}: ", text, re.MULTILINE)]


def methods_of(kind):
    """Its own, without those that it overrides."""
    found = {name: getattr(kind, name) for name in vars(kind) if name[0] != "_" and not hasattr(kind.__base__, name)}
    return [method for method in found.values() if inspect.isfunction(method) or inspect.ismethod(method)]


class PlainSpaces(doctest.OutputChecker):
    """A quantity prints with no-break spaces, which an example does not show."""

    def check_output(self, want, got, optionflags):
        return super().check_output(want.replace("\xa0", " "), got.replace("\xa0", " "), optionflags)


def run_example(public, *packages):
    """The names that it defines, or None if it has no example."""
    names = {name: getattr(package, name) for package in packages for name in package.__all__}
    example = doctest.DocTestParser().get_doctest(public.__doc__, names, public.__name__, None, None)
    assert not doctest.DocTestRunner(PlainSpaces()).run(example, clear_globs=False).failed
    return [found for name, found in example.globs.items() if name not in names] if example.examples else None


@pytest.mark.parametrize(("package", "public"), public_names_of(loadcase, problem_bank, problem_bank.mechanics))
def test_it_documents_its_arguments_and_its_example_works(tmp_path, monkeypatch, package, public):
    assert not undocumented(public)
    monkeypatch.chdir(tmp_path)
    if package is loadcase:
        loadcase.init()
    assert run_example(public, package) is not None


@pytest.mark.parametrize(
    "kind", [problem_bank.Working, problem_bank.Template, problem_bank.Figure, problem_bank.mechanics.Beam]
)
def test_methods_document_their_arguments(kind):
    methods = methods_of(kind)
    assert methods and not {method.__name__: names for method in methods if (names := undocumented(method))}


@pytest.mark.parametrize(("subject", "public"), public_names_of(*SUBJECTS))
def test_a_subject_documents_its_arguments_and_its_main_names_have_examples(subject, public):
    is_base = inspect.isclass(public) and issubclass(public, problem_bank.Template)
    documented = [public] * (not is_base) + (methods_of(public) if inspect.isclass(public) else [])
    lacking = {each.__name__: undocumented(each, problem_bank.subjects.__doc__) for each in documented}
    assert public.__doc__ and not any(lacking.values()), lacking

    defined = run_example(public, problem_bank, subject)
    used = re.compile(rf"\b{subject.__name__.rpartition('.')[2]}\.{public.__name__}\b")
    assert defined is not None or (not inspect.isclass(public) and sum(map(bool, map(used.search, TEMPLATES))) < MAIN)
    for template in defined if is_base else ():
        if inspect.isclass(template) and "solve" in vars(template):
            template.id = "example"
            problem = Recipe(template, "si").draw(seeded("example"))
            assert problem.statement and problem.parts
