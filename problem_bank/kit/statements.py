"""A template's statement, filled in with a problem's givens."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING

from problem_bank.errors import TemplateError
from problem_bank.kit.options import Declared
from problem_bank.kit.prose import FILTERS, PLACE, Prose
from problem_bank.kit.template import Template

if TYPE_CHECKING:
    import jinja2

_SPACES = re.compile("  +")
_SPACE_BEFORE_STOP = re.compile(r" (?=[,.;:](?: |$))")


def statement_of(problem: Template) -> str:
    """Markup, with a blank line between paragraphs."""
    if problem.is_data:
        return with_places_filled(problem.statement, vars(problem))
    from jinja2 import TemplateError as JinjaError

    try:
        return _filled_in(problem)
    except JinjaError as error:
        raise TemplateError(f"In its statement: {error.message}. Write a given like {{{{ load }}}}.") from error


def with_places_filled(text: str, places: Mapping[str, object]) -> str:
    return _tidied(str(Prose(_with_paragraphs_marked(text), **places)))


def with_paragraphs(text: str) -> str:
    """YAML's > leaves one line break for a blank line."""
    return re.sub(r"(?<=[.:?])\n", "\n\n", text)


def phrases_of(problem: Template) -> dict[str, object]:
    """What its own statement puts in plain places. That of a branch which is not taken may not exist."""
    found = {}
    for name in (name for name, _ in PLACE.findall(problem.statement) if _is_known(problem, name)):
        with suppress(AttributeError, TemplateError):
            found[name] = getattr(problem, name)
    return found


def _filled_in(problem: Template) -> str:
    text, names = _compiled(problem.statement)
    return _tidied(text.render({name: getattr(problem, name) for name in names if _is_known(problem, name)}))


def _is_known(problem: Template, name: str) -> bool:
    return name in vars(problem) or not isinstance(getattr(type(problem), name, None), Declared | None)


def _with_paragraphs_marked(statement: str) -> str:
    """They are marked first, so that a line emptied by a condition does not start one."""
    return re.sub(r"\n[ \t]*\n", "\f", statement)


def _tidied(filled: str) -> str:
    # Not a bare split, which would part a number from its unit at the no-break space.
    pieces = filled.replace("\t", " ").replace("\n", " ").split("\f")
    paragraphs = [(_SPACES.sub(" ", piece) if "  " in piece else piece).strip() for piece in pieces]
    return "\n\n".join([_SPACE_BEFORE_STOP.sub("", paragraph) for paragraph in paragraphs if paragraph])


@cache
def _compiled(statement: str) -> tuple["jinja2.Template", set[str]]:
    import jinja2
    from jinja2 import meta

    environment = jinja2.Environment(undefined=jinja2.StrictUndefined)
    environment.filters |= FILTERS
    # Indents are taken out once here, which leaves little to tidy in each rendering.
    parsed = environment.parse(re.sub(r"\n *", " ", _with_paragraphs_marked(statement)))
    text = environment.from_string(parsed)
    # Jinja would walk through a chain of these at every rendering.
    text.globals = dict(text.globals)
    return text, meta.find_undeclared_variables(parsed)
