from typing import Annotated

import typer

from loadcase.cli.terminal import HERE, AsJson, Course, EngineName, OutFile, name_value_pairs, notify, print_json, say


def run(
    words: Annotated[list[str] | None, typer.Argument(metavar="TEMPLATE NAME=VALUE")] = None,
    example: Annotated[str | None, typer.Option(metavar="REF", help="An example's number, as 'list' shows it.")] = None,
    as_json: AsJson = False,
    out: OutFile = None,
    engine: EngineName = None,
    course: Course = HERE,
) -> None:
    """Solve a template for your own givens, or solve one of the bank's examples."""
    from loadcase.bank import described, stated, warnings_for

    pairs = list(words or ())
    template = pairs.pop(0) if pairs and "=" not in pairs[0] else None
    problem = stated(template, name_value_pairs(pairs), example, course)
    if out:
        from loadcase.handouts import PROBLEMS, kind_of, write_problem

        for written in write_problem(problem, out, kind_of(out, PROBLEMS), engine, notify, with_paper=False):
            notify(f"Wrote {written}")
    if as_json:
        print_json(described(problem))
    elif not out:
        from loadcase.transcript import transcript

        say("\n".join(transcript(problem)))
    for warning in warnings_for(problem):
        notify(f"Warning: {warning}")
