"""Every public function and class says what its arguments are, and shows an example that works."""

import doctest
import inspect
import re
from enum import Enum

import pytest

import loadcase
import problem_bank
import problem_bank.mechanics

PUBLIC = [
    pytest.param(package, found, id=name)
    for package in (loadcase, problem_bank, problem_bank.mechanics)
    for name in package.__all__
    if inspect.isclass(found := getattr(package, name)) or inspect.isfunction(found)
]


def undocumented(function):
    """The arguments that its docstring neither lists nor quotes."""
    if inspect.isclass(function) and issubclass(function, Exception | Enum):
        return []
    names = inspect.signature(function).parameters.keys() - {"self"}
    return [name for name in names if not re.search(rf"`{name}`|^ +{name}: ", function.__doc__ or "", re.MULTILINE)]


@pytest.mark.parametrize(("package", "public"), PUBLIC)
def test_it_documents_its_arguments_and_its_example_works(tmp_path, monkeypatch, package, public):
    assert not undocumented(public)
    monkeypatch.chdir(tmp_path)
    if package is loadcase:
        loadcase.init()
    names = {name: getattr(package, name) for name in package.__all__}
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(public), names, public.__name__, None, None)
    assert example.examples and not doctest.DocTestRunner().run(example).failed


@pytest.mark.parametrize("kind", [problem_bank.Working, problem_bank.Template, problem_bank.mechanics.Beam])
def test_methods_document_their_arguments(kind):
    methods = [method for name, method in inspect.getmembers(kind, inspect.isfunction) if not name.startswith("_")]
    assert methods and not {method.__name__: names for method in methods if (names := undocumented(method))}
