"""Looking at templates: listing, drawing, solving and auditing them."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from os import PathLike
from pathlib import Path
from typing import Any

from generator.workers import Progress, in_parallel, silently
from problem_bank.catalogue import Catalogue
from problem_bank.errors import InputError
from problem_bank.index import listings
from problem_bank.kit.data import data_text
from problem_bank.kit.problem import Problem
from problem_bank.kit.quantities import quantity_of, result_of
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.screening import broken_rules
from problem_bank.kit.seeding import seeded
from problem_bank.kit.settings import options_from, problem_from
from problem_bank.quantities.markup import readable

AnyPath = str | PathLike[str]


def _catalogue(course: AnyPath | None) -> Catalogue:
    return Catalogue() if course is None else Catalogue.of_course(Path(course))


def list_templates(
    search: str = "", *, level: str | None = None, course: AnyPath | None = None
) -> list[dict[str, Any]]:
    """The `id`, `title`, `topic`, `examples` and `level` of each template, as `list --json` prints them.

    Args:
        search: Words to find, such as "I-beam". With none, every template is listed.
        level: "basic", "standard" or "advanced".
        course: A folder whose `templates/` holds your own templates.

    >>> "shaft-diameter-for-torque" in [found["id"] for found in list_templates("shaft diameter")]
    True
    """
    shown = ("id", "title", "topic", "examples", "level")
    return [{key: getattr(found, key) for key in shown} for found in listings(_catalogue(course), search, level)]


def show(
    template: str,
    *,
    seed: int = 1,
    units: str = "si",
    options: Mapping[str, str | int] | None = None,
    course: AnyPath | None = None,
    out: AnyPath | None = None,
    engine: str | None = None,
) -> dict[str, Any]:
    """One draw of a template with its solution, as `show --json` prints it.

    Args:
        template: Its id; or the number of an example, which also sets the options.
        seed: Which draw. The same number gives the same problem.
        units: "si" or "us".
        options: The values of its options, by name. The others keep their defaults.
        course: A folder whose `templates/` holds your own templates.
        out: A .pdf or .docx file to write it to, or a .svg or .png file for its figures.
        engine: What makes the PDFs, "weasyprint" or "typst".

    >>> show("shaft-diameter-for-torque", options={"section": "hollow"})["options"]["section"]
    'hollow'
    """
    return _reported(drawn(template, seed, units, options or {}, course), out, engine, with_paper=True)


def solve(
    template: str | None = None,
    givens: Mapping[str, str | float] | None = None,
    *,
    example: str | None = None,
    course: AnyPath | None = None,
    out: AnyPath | None = None,
    engine: str | None = None,
) -> dict[str, Any]:
    """The solution of a template for given numbers, as `solve --json` prints it.

    Args:
        template: Its id, which an example does not need.
        givens: Givens with their units, and options, by name, such as {"torque": "12 kN*m"}.
        example: The number of an example, which supplies whatever `givens` does not.
        course: A folder whose `templates/` holds your own templates.
        out: A file to write it to, as for `show`.
        engine: What makes the PDFs, "weasyprint" or "typst".

    >>> round(solve(example="305")["answers"][0]["value"])
    114
    """
    return _reported(stated(template, givens or {}, example, course), out, engine, with_paper=False)


def _reported(problem: Problem, out: AnyPath | None, engine: str | None, *, with_paper: bool) -> dict[str, Any]:
    if out is None:
        return described(problem)
    from loadcase.handouts import PROBLEMS, kind_of, write_problem

    notes: list[str] = []
    files = write_problem(problem, Path(out), kind_of(Path(out), PROBLEMS), engine, notes.append, with_paper=with_paper)
    return described(problem) | {"files": files, "notes": notes}


def audit(templates: Iterable[str] = (), *, variants: int = 50, course: AnyPath | None = None) -> list[dict[str, Any]]:
    """Check templates for faults. Returns the `template`, whether it is `ok`, and its `problems`, for each.

    Args:
        templates: Their ids. With none, every template is checked.
        variants: How many draws of each to check.
        course: A folder whose `templates/` holds your own templates.

    >>> audit(["hanging-rod"], variants=2, course=".")
    [{'template': 'hanging-rod', 'ok': True, 'problems': []}]
    """
    return audited(list(templates), variants, course, silently)


def audited(references: list[str], variants: int, course: AnyPath | None, progress: Progress) -> list[dict[str, Any]]:
    if variants < 1:
        raise InputError("An audit needs at least one variant.")
    catalogue = _catalogue(course)
    ids = [catalogue.find(reference)[0].id for reference in references] or catalogue.ids
    found = in_parallel(_audit_one, (catalogue.own, variants), ids, progress, "Auditing", 1)
    results = dict(zip(ids, found, strict=True))
    results |= {} if references else {name: [str(error)] for name, error in catalogue.broken.items()}
    return [{"template": name, "ok": not faults, "problems": faults} for name, faults in results.items()]


def _audit_one(context: tuple[dict[str, str], int], template_id: str) -> list[str]:
    from loadcase.auditing.templates import audit_template

    own, variants = context
    catalogue = Catalogue(own)
    return audit_template(catalogue.template(template_id), variants, catalogue)


def drawn(reference: str, seed: int, units: str, options: Mapping[str, str | int], course: AnyPath | None) -> Problem:
    if units not in ("si", "us"):
        raise InputError(f"There are no units '{units}'. Choose from: si, us.")
    template, example = _catalogue(course).find(str(reference))
    combinations = [options_from(template, options, example)]
    return Recipe(template, "us" if units == "us" else "si", combinations).draw(seeded("show", seed))


def stated(
    reference: str | None, written: Mapping[str, object], example: str | None, course: AnyPath | None
) -> Problem:
    """An example's givens may be changed by naming them."""
    catalogue = _catalogue(course)
    if example is not None and example in catalogue.ids:
        raise InputError(f"'{example}' is a template, not an example. 'loadcase list' shows the examples of each.")
    if (wanted := example or reference) is None:
        raise InputError("Name a template and its givens, or an example: 'loadcase solve --example 305'.")
    template, ref = catalogue.find(str(wanted))
    if example and reference and catalogue.find(reference)[0] is not template:
        raise InputError(f"The example {example} belongs to {template.id}, not to {reference}.")
    return problem_from(template, {**(template.examples[ref] if ref else {}), **written})


def described(problem: Problem) -> dict[str, Any]:
    """As `--json` prints it."""
    answers = [
        ({**asdict(result_of(part.step)), "ask": readable(part.wording)}, part) for part in problem.parts.values()
    ]
    return {
        "template": problem.template.id,
        "statement": readable(problem.statement),
        "data": [data_text(data) for data in problem.printed_data],
        "options": dict(problem.options),
        "givens": [asdict(quantity_of(name, value)) for name, value in problem.givens.items()],
        "steps": [asdict(result_of(step)) for step in problem.solution.steps.values()],
        "answers": [answer for answer, part in answers if not part.optional],
        "on_request": [answer for answer, part in answers if part.optional],
        "warnings": warnings_for(problem),
    }


def warnings_for(problem: Problem) -> list[str]:
    return [
        f"A draw would be rejected, as {rule}." for rule in dict.fromkeys(broken_rules(problem, problem.usual_parts))
    ]
