"""The command line. Each command has a file, and imports what it needs only when it runs."""

import io
import sys

import typer

from loadcase.cli import audit, build, demo, explain, grade, init, list_, show, solve

app = typer.Typer(
    help="Randomised mechanics-of-materials exercises: papers, worked solutions and marking.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for module in (demo, init, list_, show, solve, audit, build, grade, explain):
    app.command(module.__name__.rpartition(".")[2].rstrip("_"))(module.run)

_INPUT_ERROR = 2


def main() -> None:
    # JSON and symbols are UTF-8 whatever the locale.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        app(prog_name="loadcase")
    except Exception as error:
        from problem_bank.errors import InputError, described

        if not isinstance(error, InputError | OSError):
            raise
        print(f"Error: {error if isinstance(error, InputError) else described(error)}", file=sys.stderr)
        sys.exit(_INPUT_ERROR)
