"""The command line. Each command has a file, and imports what it needs only when it runs."""

import gc
import io
import os
import sys
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated

import typer

app = typer.Typer(
    help="Randomised mechanics-of-materials exercises: papers, worked solutions and marking.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"loadcase {version('loadcase')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", help="Print the version.", callback=_show_version)] = False,
) -> None:
    pass


for found in iter_modules(__path__):
    if command := getattr(import_module(f"{__name__}.{found.name}"), "run", None):
        app.command(found.name.rstrip("_").replace("_", "-"), short_help=command.__doc__)(command)

_INPUT_ERROR = 2
_INTERRUPTED = 130
_ALLOCATIONS_BETWEEN_COLLECTIONS = 300_000


def _run() -> None:
    try:
        app(prog_name="loadcase")
    finally:
        try:
            sys.stdout.flush()
        except OSError:
            # Or Python would try again on leaving, and report the failure in its own words.
            sys.stdout = io.StringIO()
            raise


def main() -> None:
    # Nothing here multiplies matrices, and the idle threads would spin as numpy loads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Pydantic would search every installed package for plugins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # Nearly all that a command makes stays in use, so looking it over for garbage is wasted time.
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    # JSON and symbols are UTF-8 whatever the locale.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        _run()
    except SystemExit as leaving:
        if leaving.code == _INTERRUPTED:
            print("Stopped. Nothing is left half written.", file=sys.stderr)
        raise
    except Exception as error:
        from problem_bank.errors import InputError, described

        if not isinstance(error, InputError | OSError):
            raise
        print(f"Error: {error if isinstance(error, InputError) else described(error)}", file=sys.stderr)
        sys.exit(_INPUT_ERROR)
    finally:
        # Python would look it all over once more on leaving.
        gc.freeze()
