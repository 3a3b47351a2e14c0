from pathlib import Path
from typing import Annotated

import typer

from loadcase.cli.terminal import notify

DatabaseUrl = Annotated[
    str | None,
    typer.Option(
        "--database",
        metavar="URL",
        envvar="LOADCASE_DATABASE",
        help="sqlite:///FILE or postgresql://...; by default a file in the course folder, or in your data folder.",
    ),
]


def run(
    course: Annotated[
        Path | None, typer.Argument(metavar="COURSE_DIR", help="A course folder; without one, practice alone.")
    ] = None,
    host: Annotated[str, typer.Option(help="The address to listen on; 0.0.0.0 lets other machines in.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    database: DatabaseUrl = None,
    url: Annotated[
        str | None, typer.Option("--url", metavar="URL", help="The address that visitors use, if behind a proxy.")
    ] = None,
    proxy: Annotated[
        list[str] | None,
        typer.Option(metavar="ADDRESS", help="Believe X-Forwarded-For from this proxy on another machine; repeatable."),
    ] = None,
    workers: Annotated[
        int | None,
        typer.Option(min=1, max=64, help="How many processes serve; for a course, by default one a core, up to 4."),
    ] = None,
) -> None:
    """Serve practice, and a course's online assignments, to browsers."""
    from loadcase.web.serving import serve

    serve(course, host=host, port=port, database=database, url=url, workers=workers, proxies=proxy or [], say=notify)
