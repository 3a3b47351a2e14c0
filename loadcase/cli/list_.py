from itertools import groupby
from typing import Annotated

import typer

from loadcase.cli.terminal import HERE, AsJson, Course, notify, print_json, say


def run(
    words: Annotated[list[str] | None, typer.Argument(metavar="WORD", help="Such as: angle of twist")] = None,
    level: Annotated[str | None, typer.Option(metavar="basic|standard|advanced", help="Only at this level.")] = None,
    as_json: AsJson = False,
    course: Course = HERE,
) -> None:
    """List or search the templates, with the numbers of their examples in brackets."""
    from loadcase.bank import list_templates
    from problem_bank.catalogue import Catalogue, topics

    templates = list_templates(" ".join(words or ()), level=level, course=course)
    for error in Catalogue.of_course(course).broken.values():
        notify(f"Left out: {error}")
    if as_json:
        print_json(templates)
        return
    if not templates:
        say("No problem has all of these words. Try fewer, or others.")
        return
    width = max(len(template["id"]) for template in templates)
    for topic, members in groupby(templates, key=lambda template: template["topic"]):
        say(f"{topics()[topic].title} ({topic})" if topic in topics() else f"Your own templates ({topic})")
        for template in members:
            examples = f" ({', '.join(template['examples'])})" if template["examples"] else ""
            say(f"  {template['id']:{width}}  {template['level'] or '':8}  {template['title']}{examples}")
