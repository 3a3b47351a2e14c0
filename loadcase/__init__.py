"""Randomised mechanics-of-materials exercises. These functions do what the commands do; see docs/python.md."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from loadcase.bank import audit, list_templates, show, solve
    from loadcase.courses import demo, init
    from loadcase.editions import build, explain, export, grade
    from loadcase.outcomes import attainment, blueprint
    from loadcase.worksheets import worksheet
    from problem_bank.errors import InputError
    from problem_bank.quantities.reading import read_answer

__all__ = [
    "InputError",
    "attainment",
    "audit",
    "blueprint",
    "build",
    "demo",
    "explain",
    "export",
    "grade",
    "init",
    "list_templates",
    "read_answer",
    "show",
    "solve",
    "worksheet",
]

# Each is imported when it is first used, so that the command line starts at once.
_HOMES = {
    "loadcase.bank": ("audit", "list_templates", "show", "solve"),
    "loadcase.courses": ("demo", "init"),
    "loadcase.editions": ("build", "explain", "export", "grade"),
    "loadcase.worksheets": ("worksheet",),
    "loadcase.outcomes": ("attainment", "blueprint"),
    "problem_bank.errors": ("InputError",),
    "problem_bank.quantities.reading": ("read_answer",),
}


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(module), name)
    raise AttributeError(f"module 'loadcase' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__
