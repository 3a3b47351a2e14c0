"""The formats. Each is a file here, named as --to takes it, that sets `FORMAT`."""

from importlib import import_module
from pkgutil import iter_modules

from generator.lms.banks import Format
from problem_bank.errors import InputError

NAMES = [found.name for found in iter_modules(__path__)]


def format_named(name: str) -> Format:
    if name not in NAMES:
        raise InputError(f"There is no format '{name}'. Give one of these to --to: {', '.join(NAMES)}, scorm, site.")
    found: Format = import_module(f"{__name__}.{name}").FORMAT
    return found
