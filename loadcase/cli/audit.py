from typing import Annotated

import typer

from loadcase.cli.terminal import HERE, AsJson, Course, print_json, progress_bars, say


def run(
    templates: Annotated[list[str] | None, typer.Argument(metavar="TEMPLATE", help="All, if none.")] = None,
    variants: Annotated[int, typer.Option(help="How many draws of each to check.")] = 50,
    as_json: AsJson = False,
    course: Course = HERE,
) -> None:
    """Check that templates are fit to set. Exits 1 if any is not."""
    from loadcase.bank import audited

    with progress_bars() as progress:
        results = audited(templates or [], variants, course, progress)
    failed = [result for result in results if not result["ok"]]
    if as_json:
        print_json(results)
    else:
        for result in failed:
            say("\n  ".join([result["template"], *result["problems"]]))
        say(f"{len(results) - len(failed)} of {len(results)} templates pass, over {variants} variants each.")
    if failed:
        raise typer.Exit(1)
