"""The one grammar of arithmetic and formulas. It builds a term from a closed table of names, and runs nothing.

sum     = product {("+" | "-") product}
product = signed {["*" | "/"] signed}
signed  = {"+" | "-"} atom ["^" exponent]
atom    = number ["°"] | symbol | "(" sum ")" | function argument
"""

import re
import unicodedata
from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from typing import Literal, NamedTuple

from problem_bank.errors import InputError
from problem_bank.quantities.functions import FUNCTIONS, Call, pi, quantity, root
from problem_bank.quantities.reading.digits import DecimalMark, values_of_digits
from problem_bank.quantities.reading.outcome import ReadingRefusal
from problem_bank.quantities.reading.tidying import in_plain_form
from problem_bank.quantities.terms import Number, Term

LONGEST_FORMULA = 500
_MOST_TOKENS = 200
_LONGEST_NUMBER = 30
_DEEPEST = 12
_HIGHEST_POWER = 30

_FUNCTIONS: dict[str, Callable[..., Term]] = {
    **{name: partial(Call, name) for name in FUNCTIONS},
    **{f"a{name}": partial(Call, f"arc{name}") for name in ("sin", "cos", "tan")},
    **{"sqrt": root, "√": root, "cbrt": partial(root, degree=3), "∛": partial(root, degree=3), "abs": abs},
}
_OF_ANGLES = ("sin", "cos", "tan")
_OF_SEVERAL = ("min", "max")
_NUMBER = re.compile(r"([0-9]+(?:[.,][0-9]+)*\.?|\.[0-9]+)(?:[eE]([-+]?[0-9]{1,2})(?![0-9]))?")
_NUMBER_IN_A_LIST = re.compile(_NUMBER.pattern.replace("[.,]", r"\."))
_HAS_A_LIST = re.compile(r"(?<![^\W\d])(?:min|max) ?\(")
_WORD = re.compile(r"\w+|.")
_TWO_WAYS = (
    "It is not clear how far a division or a root reaches. Add brackets, as in (a/b)*c or a/(b*c), and sqrt(a*b)."
)


class _Token(NamedTuple):
    kind: Literal["number", "symbol", "function", "sign", "end"]
    text: str
    term: Term = pi


def read_formula(text: str, symbols: Mapping[str, Term]) -> Term:
    """What an author's formula says, over these terms by their symbols. Raises InputError, with the remedy.

    >>> read_formula("pi d^2/4", {"d": Number(2)}).value
    3.141592653589793
    """
    try:
        first, *others = readings_of(text, symbols, ".")
        if others:
            raise ReadingRefusal(_TWO_WAYS)
    except ReadingRefusal as refusal:
        raise InputError(refusal.message) from None
    return first


def readings_of(text: str, symbols: Mapping[str, Term], decimal_mark: DecimalMark | None) -> list[Term]:
    """One term, or two where factors stand side by side after a division, as in PL/3EI. Raises ReadingRefusal."""
    if len(text) > LONGEST_FORMULA:
        raise ReadingRefusal(f"This is longer than {LONGEST_FORMULA} characters. Write it more briefly.")
    tokens = _tokens(in_plain_form(text), symbols, decimal_mark)
    parser = _Parser(tokens, is_tight=False)
    term = parser.whole()
    return [term, _Parser(tokens, is_tight=True).whole()] if parser.is_in_doubt else [term]


def two_ways() -> ReadingRefusal:
    return ReadingRefusal(_TWO_WAYS, "ambiguous")


def _in_latin(name: str) -> str:
    def spelt(letter: re.Match[str]) -> str:
        word = unicodedata.name(letter[0]).rpartition(" ")[2].replace("LAMDA", "LAMBDA")
        return word.title() if letter[0].isupper() else word.lower()

    return re.sub("[Α-ΡΣ-Ωα-ω]", spelt, name)


@lru_cache(maxsize=256)
def _spellings(names: tuple[str, ...]) -> dict[str, set[str]]:
    """Each way to type a symbol (σ_B, σB, sigma_B), the longest first, with the symbols that it may stand for."""
    exact = {in_plain_form(name): {name} for name in names if name.strip()}
    loose: dict[str, set[str]] = {}
    for plain, (name,) in exact.items():
        bare = re.sub(r"[()]", "", plain)
        for form in (bare, re.sub(r"_(.+)", r"_(\1)", bare), re.sub(r"[_,]", "", bare)):
            # RA may be R times A as well as R_A.
            rivals = {form, name} if len(form) > 1 and set(form) <= set(exact) else {name}
            for spelling in (form, _in_latin(form)):
                loose.setdefault(spelling, set()).update(rivals)
    found = {spelling: meant for spelling, meant in (loose | exact).items() if spelling}
    found = {name: {name} for name in (*_FUNCTIONS, "π", "pi")} | found
    return dict(sorted(found.items(), key=lambda pair: -len(pair[0])))


def _tokens(text: str, symbols: Mapping[str, Term], decimal_mark: DecimalMark | None) -> list[_Token]:
    spellings = _spellings(tuple(symbols))
    numbers = _NUMBER_IN_A_LIST if _HAS_A_LIST.search(text) else _NUMBER
    tokens: list[_Token] = []
    while text := text.lstrip():
        if number := numbers.match(text):
            token = _Token("number", number[0], _number(number, decimal_mark))
        elif text[0] in "+-*/^(),°":
            token = _Token("sign", text[0])
        elif spelling := next(filter(text.startswith, spellings), ""):
            name, *rivals = sorted(spellings[spelling])
            if rivals:
                raise ReadingRefusal(f"'{spelling}' could mean two things. Write each _ and each *.", "ambiguous")
            is_function = name in _FUNCTIONS and name not in symbols
            token = _Token("function", name) if is_function else _Token("symbol", spelling, symbols.get(name, pi))
        elif text[0] == "x" and tokens and re.match(r"x ?[\d(.]|x ", text):
            token = _Token("sign", "*")
        else:
            known = f"Use only {', '.join(symbols)}, numbers" if symbols else "Use only numbers"
            raise ReadingRefusal(f"'{_WORD.findall(text)[0][:20]}' has no meaning here. {known} and + - * / ^ ( ).")
        tokens.append(token)
        text = text[len(token.text) :]
    if len(tokens) > _MOST_TOKENS:
        raise ReadingRefusal(f"This has more than {_MOST_TOKENS} numbers, symbols and signs. Write it more briefly.")
    return [*tokens, _Token("end", "")]


def _number(match: re.Match[str], decimal_mark: DecimalMark | None) -> Number:
    values = values_of_digits(match[1], decimal_mark) if len(match[1]) <= _LONGEST_NUMBER else []
    if len(values) > 1:
        raise ReadingRefusal(f"'{match[1]}' could mean two numbers. Write it with no thousands separator.", "ambiguous")
    if not values:
        raise ReadingRefusal(f"'{match[1][:20]}' is not a number. Write one like 12.5 or 3.2e6.")
    return Number(float(f"{float(values[0]):.40f}e{match[2] or 0}"))


class _Parser:
    """If it `is_tight`, factors that stand side by side hold together, so that a/bc is a/(bc)."""

    def __init__(self, tokens: list[_Token], *, is_tight: bool) -> None:
        self._tokens, self._is_tight = tokens, is_tight
        self._position = self._depth = 0
        self.is_in_doubt = False

    def whole(self) -> Term:
        term = self._sum()
        if self._next.kind != "end":
            raise self._out_of_place()
        return term

    @property
    def _next(self) -> _Token:
        return self._tokens[self._position]

    def _takes(self, *signs: str) -> str:
        if self._next.kind != "sign" or self._next.text not in signs:
            return ""
        self._position += 1
        return self._tokens[self._position - 1].text

    def _out_of_place(self) -> ReadingRefusal:
        if self._next.kind == "end":
            return ReadingRefusal(
                "This ends too soon. Check that every bracket closes, and that something follows each sign."
            )
        return ReadingRefusal(f"'{self._next.text}' is out of place. Write a product like 2*x, and a power like x^2.")

    def _sum(self) -> Term:
        term = self._product()
        while sign := self._takes("+", "-"):
            term = term + self._product() if sign == "+" else term - self._product()
        return term

    def _product(self) -> Term:
        term = self._signed()
        while (sign := self._takes("*", "/")) or self._has_a_neighbour():
            term = term / self._reaching(self._signed()) if sign == "/" else term * self._signed()
        return term

    def _has_a_neighbour(self) -> bool:
        return self._next.kind in ("symbol", "function") or self._next.text == "("

    def _reaching(self, term: Term) -> Term:
        """With the factors beside it, if they hold together. So does the power of ten of 3.2*10^6."""
        ahead = [token.text for token in self._tokens[self._position : self._position + 3]]
        has_power_of_ten = isinstance(term, Number) and ahead == ["*", "10", "^"]
        self.is_in_doubt |= has_power_of_ten or self._has_a_neighbour()
        if self._is_tight and has_power_of_ten and self._takes("*"):
            term = term * self._signed()
        while self._is_tight and self._has_a_neighbour():
            term = term * self._signed()
        return term

    def _signed(self) -> Term:
        is_negative = False
        while sign := self._takes("+", "-"):
            is_negative ^= sign == "-"
        term = self._raised(self._atom())
        return -term if is_negative else term

    def _raised(self, base: Term) -> Term:
        return base ** self._exponent() if self._takes("^") else base

    def _exponent(self) -> float:
        sign = -1 if self._takes("+", "-") == "-" else 1
        exponent = self._atom()
        if any(exponent.symbols()) or not abs(exponent.value) <= _HIGHEST_POWER:
            raise ReadingRefusal(f"A power must be a plain number, from -{_HIGHEST_POWER} to {_HIGHEST_POWER}.")
        return sign * exponent.value

    def _atom(self) -> Term:
        token = self._next
        if token.kind == "end" or (token.kind == "sign" and token.text != "("):
            raise self._out_of_place()
        self._position += 1
        if token.kind in ("number", "symbol"):
            return quantity(token.term.value, "deg") if token.kind == "number" and self._takes("°") else token.term
        self._depth += 1
        if self._depth > _DEEPEST:
            raise ReadingRefusal(f"This is nested more than {_DEEPEST} deep. Write it more simply.")
        term = self._call(token.text) if token.kind == "function" else self._closed(several=False)[0]
        self._depth -= 1
        return term

    def _closed(self, *, several: bool) -> list[Term]:
        terms = [self._sum()]
        while several and self._takes(","):
            terms.append(self._sum())
        if not self._takes(")"):
            raise self._out_of_place()
        return terms

    def _call(self, name: str) -> Term:
        power = self._exponent() if name in _OF_ANGLES and self._takes("^") else 1
        if power < 0:
            raise ReadingRefusal(f"Write arc{name}(...) or 1/{name}(...), whichever is meant.", "ambiguous")
        start = self._position
        if self._takes("("):
            arguments = self._closed(several=name in _OF_SEVERAL)
        elif name in ("√", "∛"):
            arguments = [self._reaching(self._raised(self._atom()))]
        elif name in _OF_ANGLES:
            angle = self._atom()
            arguments = [angle * self._atom() if self._next.kind == "symbol" and type(angle) is Number else angle]
            if self._next.kind == "symbol" or self._next.text in ("/", "^"):
                raise ReadingRefusal(f"Put brackets round the angle, as in {name}(2*θ).", "ambiguous")
        else:
            raise ReadingRefusal(f"Put brackets after {name}, as in {name}(2).")
        if name in _OF_SEVERAL and len(arguments) < 2:
            raise ReadingRefusal(f"Give {name} two values or more, as in {name}(a, b).")
        inside = self._tokens[start : self._position]
        if name in _OF_ANGLES and not any(each.kind in ("symbol", "function") or each.text == "°" for each in inside):
            raise ReadingRefusal(
                f"This angle could be in degrees or radians. Write {name}(30°) or {name}(pi/6).", "ambiguous"
            )
        term = _FUNCTIONS[name](*arguments)
        return term if power == 1 else term**power
