"""Products, quotients and powers of unit words: kN-m, N/sq.mm, N mm-2, pounds per foot."""

import math
import re
from functools import lru_cache

from problem_bank.quantities.reading.outcome import ReadingRefusal
from problem_bank.quantities.reading.vocabulary import KILOGRAM_OF_MASS, Meaning, meanings_of_word

# Far beyond any real unit. They keep scales finite, recursion shallow and the combining of meanings quick.
_HIGHEST_TOTAL_POWER = 12
_MOST_TOKENS = 16
_MOST_MEANINGS = 32
_MALFORMED = "What follows the number cannot be read. Give one number, then a unit such as kN*m, N/mm^2 or mm^4."

_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in [
        (r"\b([a-z])\. ?([ps])\. ?([mis])\b", r"\1\2\3"),
        (r"\bh\.p\b|\bhorse[ -]power\b", "hp"),
        (r"\b(rad|rev)s(?=\^?\(?-1)", r"\1 s"),
        (r"\b([cm]m|in) ([234])$", r"\1^\2"),
        (r"\bper cent\b", "%"),
        (r"\bper\b", "/"),
        (r"\bx\b|(?<=n)[x_](?=[cm]?m\b)", "*"),
        (r"\(s\)$(?<=[a-z]{4}\(s\))", ""),
        (r"\b(?:u|tr)(?= ?/ ?min\b)", "rev"),
        (r"\b(kilo|mega|giga|milli|centi|micro)[ -]", r"\1"),
        (r"\b((?-i:[kKMG]))[ .](?=(?:n|nm|nmm|pa|psi|w)\b)", r"\1"),
        (r"\b(lb|pound|kg|kilogram|tonne|ton)s?[ _-](?:force|f)\b", r"\1"),
        (r"(?:°|\bdeg(?:ree)?s?\.?) ?([cfk])(?:elsius|entigrade|ahrenheit|elvin)?\b", r"°\1"),
        (r"\b(?:square[ -]?|sq[. ]*)(?!d\b|uare)([a-z]+)", r"\1^2"),
        (r"\b(?:cubic[ -]?|cu[. ]+|cu(?=in|ft|mm))([a-z]+)", r"\1^3"),
        (r" (?:squared|sq)\b", "^2"),
        (r" cubed\b", "^3"),
        (r" to the (?:fourth|4th)(?: power)?\b", "^4"),
    ]
]
_POWER = r"(?:\.?(?: ?\^ ?(?P<open>\()?(?P<raised>[-+]?[1-9])(?(open)\))|(?P<attached>-[1-9]|[2-9])))?"
_TOKEN = re.compile(rf""" ?(?:(?P<operator>[-*/(])|(?P<word>(?:[^\W\d]|°)+|[%"'#)]){_POWER}\.?)""")

_Token = tuple[str, int]


@lru_cache(maxsize=4096)
def meanings_of_unit(text: str) -> tuple[Meaning, ...]:
    """Everything that the tidied `text` may mean as a unit."""
    if re.fullmatch(r"kgs?|kilograms?", text, re.IGNORECASE):
        return (KILOGRAM_OF_MASS,)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    tokens = _tokens(re.sub(r"^(?:\*|[-_](?=[A-Za-z]))", "", text))
    meanings = _product(tokens)
    if tokens:
        raise ReadingRefusal(_MALFORMED)
    return tuple(dict.fromkeys(meanings))


def _tokens(text: str) -> list[_Token]:
    """Each operator, word or closing bracket, with its power."""
    tokens, position = [], 0
    while position < len(text):
        if not (match := _TOKEN.match(text, position)):
            raise ReadingRefusal(_MALFORMED)
        tokens.append((match["operator"] or match["word"], int(match["raised"] or match["attached"] or 1)))
        position = match.end()
    of_words = sum(abs(power) for name, power in tokens if name not in "-*/()")
    of_brackets = math.prod(abs(power) for name, power in tokens if name == ")")
    if len(tokens) > _MOST_TOKENS or of_words * of_brackets > _HIGHEST_TOTAL_POWER:
        raise ReadingRefusal(_MALFORMED)
    return tokens


def _product(tokens: list[_Token]) -> list[Meaning]:
    """Uses up `tokens` as far as a closing bracket."""
    meanings = [Meaning()] if tokens and tokens[0][0] == "/" else _factor(tokens)
    has_divided = False
    while tokens and tokens[0][0] != ")":
        operator = tokens.pop(0)[0] if tokens[0][0] in ("-", "*", "/") else "*"
        # In W/m*K the last factor may be meant above the line or below it.
        powers = (-1,) if operator == "/" else (1, -1) if has_divided else (1,)
        has_divided = has_divided or operator == "/"
        factor = _factor(tokens)
        meanings = [left.times(right.to_the(power)) for left in meanings for right in factor for power in powers]
        if len(meanings) > _MOST_MEANINGS:
            raise ReadingRefusal(_MALFORMED)
    return meanings


def _factor(tokens: list[_Token]) -> list[Meaning]:
    if not tokens or tokens[0][0] in ("-", "*", "/", ")"):
        raise ReadingRefusal(_MALFORMED)
    word, power = tokens.pop(0)
    if word == "(":
        inner = _product(tokens)
        if not tokens:
            raise ReadingRefusal(_MALFORMED)
        power = tokens.pop(0)[1]
        return [meaning.to_the(power) for meaning in inner]
    if not (pieces := meanings_of_word(word)):
        raise ReadingRefusal(
            f"'{word}' is not a unit that Loadcase knows. Write units like kN*m, mm^4, MPa, lb*ft or deg."
        )
    # The power in Nmm^-2 belongs to the mm alone.
    heads = pieces[0] if len(pieces) > 1 else [Meaning()]
    return [head.times(tail.to_the(power)) for head in heads for tail in pieces[-1]]
