from pathlib import Path
from typing import Annotated

import typer

from loadcase.cli.terminal import HERE, AsJson, Course, EngineName, OutFile, name_value_pairs, notify, print_json, say


def run(
    template: Annotated[str, typer.Argument(help="A template's id, or an example's number.")],
    seed: Annotated[int, typer.Option(help="Which draw to show.")] = 1,
    units: Annotated[str, typer.Option(metavar="si|us")] = "si",
    option: Annotated[list[str] | None, typer.Option(metavar="NAME=VALUE", help="Set an option; repeatable.")] = None,
    as_json: AsJson = False,
    out: OutFile = None,
    pdf: Annotated[Path | None, typer.Option(metavar="FILE", help="As --out, but any other name gets a PDF.")] = None,
    engine: EngineName = None,
    course: Course = HERE,
) -> None:
    """Draw one variant of a template and show its solution."""
    from loadcase.bank import described, drawn
    from loadcase.transcript import transcript
    from problem_bank.kit.template import options_of
    from problem_bank.quantities.markup import readable

    problem = drawn(template, seed, units.lower(), name_value_pairs(option or ()), course)
    for path in filter(None, (out, pdf)):
        from loadcase.handouts import PROBLEMS, kind_of, write_problem

        kind = ".pdf" if path is pdf and path.suffix.lower() not in PROBLEMS else kind_of(path, PROBLEMS)
        for written in write_problem(problem, path, kind, engine, notify, with_paper=True):
            notify(f"Wrote {written}")
    if as_json:
        print_json(described(problem))
    elif not (out or pdf):
        say("\n".join([f"{problem.template.title} ({problem.template.id})\n", *transcript(problem), ""]))
        for name, value in problem.options.items():
            say(f"Option {name}: {value} (of {', '.join(map(str, options_of(problem.template)[name].values))})")
        say(f"Givens: {', '.join(problem.givens)}")
        if optional := {name: part for name, part in problem.parts.items() if part.optional}:
            say(f"Parts asked only on request: {', '.join(optional)}")
            say("\n".join(f"  {name}: {readable(part.wording)}" for name, part in optional.items()))
