"""US English for the British English in which all our text is written. The longest entry that fits is used."""

import re
from functools import cache

_POSITIVE = "positive when the top is in compression"
_TERMS = {
    "anticlockwise": "counterclockwise",
    "second moment": "moment of inertia",
    "second moments": "moments of inertia",
    "second moment of area": "moment of inertia",
    "second moments of area": "moments of inertia",
    "polar moment of area": "polar moment of inertia",
    "polar second moment of area": "polar moment of inertia",
    "take moments of area": "take first moments",
    "product of area": "product of inertia",
    "point of contraflexure": "inflection point",
    "points of contraflexure": "inflection points",
    "trapezium": "trapezoid",
    "per cent": "percent",
    "sagging": "positive",
    "hogging": "negative",
    # Where "positive" and "negative" alone would say nothing, or would not parse.
    "sagging positive": _POSITIVE,
    "$M$ sagging": f"$M$ {_POSITIVE}",
    "sagging is positive": "a moment that compresses the top is positive",
    "sagging moment is positive, a hogging one": "moment that compresses the top is positive, one that stretches it",
    "sagging moment there": "bending moment there",
    "is the sagging moment": "is the bending moment",
    "sagging stretches": "a positive moment stretches",
    "sagging puts": "a positive moment puts",
    "sagging drawn": "positive moments drawn",
    "face, and hogging": "face, and a negative one",
    "sags the beam": "is positive",
    "hogs the beam": "is negative",
    "shaft sags": "shaft bends",
    "makes a cantilever hog": "bends a cantilever concave down",
    "make it hog": "make it negative",
}
# A section or a gauge length may be marked too, so "mark" is changed only in these phrases.
_GRADING = {
    "method marks": "method points",
    "its marks come": "its grades come",
    "verdicts and marks": "verdicts and grades",
    "your marks": "your grades",
    "marks for the term": "grades for the term",
    "marked paper": "graded paper",
    "not yet marked": "not yet graded",
    "nothing has been marked": "nothing has been graded",
    "instructor has marked": "instructor has graded",
    "marker's key": "grader's key",
    "from the marker": "from the grader",
    "from your marker": "from your grader",
    "marked by hand": "graded by hand",
    "marked by your": "graded by your",
    "marked wrong": "graded wrong",
    "being marked": "being graded",
    "not marked": "not graded",
    "to be marked": "to be graded",
    "will mark this": "will grade this",
    "your working": "your work",
    "working for problem": "work for problem",
}
# Headings and names of things, which are changed only when they are the whole text.
_ALONE = {"Marks": "Grades", "Working": "Work"}
_SPELLINGS = {
    "aluminium": "aluminum",
    "centred": "centered",
    "centreline": "centerline",
    "grey": "gray",
    "whilst": "while",
    **{f"practis{ending}": f"practic{ending}" for ending in ("e", "ed", "ing")},
    **{f"{way}wards": f"{way}ward" for way in ("after", "back", "down", "in", "left", "out", "right", "to", "up")},
    **{
        f"{stem}re{plural}": f"{stem}er{plural}"
        for stem in ("cent", "fib", "lit", "met", "centimet", "kilomet", "micromet", "millimet")
        for plural in ("", "s")
    },
    **{
        f"{stem}our{ending}": f"{stem}or{ending}"
        for stem in ("behavi", "col", "fav", "neighb")
        for ending in ("", "s", "ed", "ing")
    },
    **{
        f"{stem}l{ending}": f"{stem}{ending}"
        for stem in ("cancel", "label", "level", "model", "total", "travel")
        for ending in ("ed", "ing")
    },
    **{
        f"{stem}s{ending}": f"{stem}z{ending}"
        for stem in ("analy", "ideali", "maximi", "minimi", "normali", "pressuri", "recogni", "utili")
        for ending in ("e", "ed", "ing", "ation")
    },
}
_GLOSSARY = {british.lower(): us for british, us in (_TERMS | _GRADING | _SPELLINGS).items()}
_VOWELS = "aeiou"
_SUBSCRIPTS = {"sag": "pos", "hog": "neg"}


@cache
def _entries() -> re.Pattern[str]:
    longest_first = sorted(_GLOSSARY, key=len, reverse=True)
    phrases = "|".join(r"\s".join(map(re.escape, british.split())) for british in longest_first)
    phrase = rf"(?<!\w)(?:(?P<article>[Aa]n?)(?P<space>\s))?(?P<phrase>(?ai:{phrases}))(?!\w)"
    return re.compile(rf"{phrase}|(?<=\w[_,])(?P<subscript>{'|'.join(_SUBSCRIPTS)})\b")


def in_us_english(text: str, own_words: str = "") -> str:
    """An entry that `own_words` has too is left as it is."""
    kept = {_entry(found) for found in _entries().finditer(own_words)}
    return _ALONE.get(text) or _entries().sub(lambda found: found[0] if _entry(found) in kept else _us(found), text)


def _entry(found: re.Match[str]) -> str:
    return " ".join((found["phrase"] or found["subscript"]).lower().split())


def _us(found: re.Match[str]) -> str:
    if found["subscript"]:
        return _SUBSCRIPTS[found["subscript"]]
    british, article = _entry(found), found["article"]
    us = _GLOSSARY[british]
    # An "A" may be a station, so it is left alone unless the sound after it changes.
    if article and (british[0] in _VOWELS) != (us[0] in _VOWELS):
        article = article[0] + "n" * (us[0] in _VOWELS)
    shown = us[0].upper() + us[1:] if found["phrase"][0].isupper() else us
    return f"{article}{found['space']}{shown}" if article else shown
