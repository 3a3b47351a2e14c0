"""Faults in what a template's text would print."""

import re
from collections.abc import Iterator
from contextlib import suppress

from problem_bank.errors import InputError
from problem_bank.quantities import markup, typeface, units
from problem_bank.quantities.terms import Symbol

# What Python makes of the start of \alpha, \beta, \frac, \nu, \rho, \tau and \varphi.
_ESCAPES = {"\a": "a", "\b": "b", "\f": "f", "\n": "n", "\r": "r", "\t": "t", "\v": "v"}
_ESCAPED = re.compile(f"([{''.join(_ESCAPES)}])([a-z]+)")


def text_faults(text: str) -> Iterator[str]:
    if text.count("$") % 2:
        yield f"a dollar sign is not closed in '{text}'."
    printed = "".join(span.text for span in markup.spans(text))
    if escaped := list(escape_faults(text)):
        yield from escaped
    elif command := re.search(r"\\[A-Za-z]*", printed):
        yield _not_read(command[0])
    elif field := re.search(r"\{[^}]*\}*", printed):
        yield f"the braces in '{field[0]}' would be printed. A statement takes two pairs; other text, an f-string."
    if lacking := typeface.lacking(printed):
        yield f"the typeface cannot show {', '.join(sorted(lacking))}."


def escape_faults(text: str) -> Iterator[str]:
    for symbols in text.split("$")[1:-1:2]:
        yield from (_not_read(f"\\{_ESCAPES[escape]}{rest}") for escape, rest in _ESCAPED.findall(symbols))


def symbol_faults(symbol: Symbol) -> Iterator[str]:
    if "$" in symbol.name:
        yield f"the symbol '{symbol.name}' needs no dollar signs. They are for symbols inside a sentence."
    else:
        yield from text_faults(f"${symbol.name}$")


def repeated_units(text: str, given: Symbol) -> Iterator[str]:
    """As "{{ load }} kN" makes: the given prints its own."""
    # Not "in", as in "20 mm in diameter".
    for word in re.findall(rf"{re.escape(str(given))}\s(?!in\b)([A-Za-z][\w·*/^]*)", text):
        with suppress(InputError):
            if given.unit.text and units.unit(word.replace("·", "*")).dimension == given.unit.dimension:
                yield f"a given prints its own unit, so remove the '{word}' after the value of {given.name}."


def _not_read(command: str) -> str:
    return f"the TeX in '{command}' is not read. Type the symbols themselves, as in $σ_max$."
