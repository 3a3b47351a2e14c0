"""Pages from their Jinja templates, which are named by their path within this package."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from jinja2 import Environment
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream

from generator.templating import html_environment
from loadcase.web.problems import views
from problem_bank.quantities.dialect import DEFAULT_DIALECT, Dialect
from problem_bank.quantities.glossary import in_us_english
from problem_bank.quantities.numbers import score_text

environment = html_environment(Path(__file__).parent)


# `root` is where static/ and fonts/ are found. A host that is not a server of its own changes it.
environment.globals.update(views=views, figures=score_text, language=DEFAULT_DIALECT.language, root="/")


class _InUsEnglish(Extension):
    """Rewords a template as it is compiled, so that nothing which is filled into it can be touched."""

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        for token in stream:
            # A lone word in lower case is the name of something.
            is_text = token.type == "data" or (token.type == "string" and not token.value.isidentifier())
            yield token._replace(value=in_us_english(token.value)) if is_text or token.test("string:Marks") else token


@cache
def environment_in(dialect: Dialect) -> Environment:
    if dialect.is_as_written:
        return environment
    own = environment.overlay(extensions=[_InUsEnglish] * (dialect.language == "en-US"))
    own.globals = environment.globals | {
        "figures": lambda score: dialect.text(score_text(score)),
        "language": dialect.language,
    }
    return own


def html_of(template: str, dialect: Dialect, /, **context: object) -> str:
    return environment_in(dialect).get_template(template).render(**context)
