"""Read which of a part's choices a student means."""

import re
from collections.abc import Iterable, Sequence

from problem_bank.quantities.reading.senses import SENSE_OF_WORD, with_rotations_joined
from problem_bank.quantities.reading.tidying import LONGEST_TEXT, in_plain_form

_WORD = re.compile(r"(?<!\w)-?\d*[.,]?\d+|\d+|[^\W\d_]+|!(?=[\w=])|[^\w\s!.,;:?'\"()*/-]")
_LETTER_ALONE = re.compile(r"(?i:(?:option|choice|answer|letter):? )?\(?([A-Za-z])\)?[.:]?")
_LETTER_AND_TEXT = re.compile(r"\(?([A-Za-z])(?: ?[).:,=-]+ ?| )(.+)")
_CONTRACTED_NOT = re.compile(r"n't\b|(?<=\bcan)not\b|(?:(?<=\bis)|(?<=\bdoes)|(?<=\bdo)|(?<=\bwo))nt\b")
_HYPHENATED_POINTS = re.compile(r"\b([A-Z])-([A-Z])\b")
_NEGATIONS = frozenset(["no", "not", "non", "never", "neither", "nor", "none", "without"])
_FILLERS = frozenset(["the", "an", "it", "is", "in", "at", "one", "governs", "controls", "answer"])
_SPELLINGS = {"aluminum": "aluminium", "center": "centre", "fiber": "fibre"}
_SHORTEST_PREFIX = 3


def read_choice(text: str, choices: Sequence[str]) -> str | None:
    """The one choice that `text` names, by its words or by the letter printed before it; None if in any doubt."""
    if len(text) > LONGEST_TEXT or not (text := in_plain_form(text)):
        return None
    if letter := _LETTER_ALONE.fullmatch(text):
        return _by_letter_alone(letter[1], choices)
    if same := _the_only(choice for choice in choices if in_plain_form(choice) == text):
        return same
    if (both := _LETTER_AND_TEXT.fullmatch(text)) and (labelled := _labelled(both[1], choices)):
        if _by_words(both[2], choices) == labelled:
            return labelled
        if text.startswith("a "):
            return _by_words(text, choices) or _by_words(both[2], choices)
    return _by_words(text, choices)


def _the_only(choices: Iterable[str]) -> str | None:
    found = set(choices)
    return found.pop() if len(found) == 1 else None


def _labelled(letter: str, choices: Sequence[str]) -> str | None:
    position = ord(letter.upper()) - ord("A")
    return choices[position] if position < len(choices) else None


def _by_letter_alone(letter: str, choices: Sequence[str]) -> str | None:
    if not (labelled := _labelled(letter, choices)):
        return _by_words({"y": "yes", "n": "no"}.get(letter.lower(), letter), choices) or _by_words(letter, choices)
    # The letter may instead name a point ("at B") or a sense (C for compression).
    sense = SENSE_OF_WORD.get(letter.lower())
    named = [
        choice
        for choice in choices
        if letter.upper() in _WORD.findall(choice) or choice == letter.lower() or sense in _words(choice)
    ]
    return labelled if not named or labelled in named else None


def _words(text: str) -> list[str]:
    text = _HYPHENATED_POINTS.sub(r"\1\2", with_rotations_joined(in_plain_form(text)))
    text = _CONTRACTED_NOT.sub(" not", text.casefold())
    words = (_SPELLINGS.get(word, word) for word in _WORD.findall(text))
    return [SENSE_OF_WORD.get(word, word) if word not in ("t", "c", "ten") else word for word in words]


def _by_words(text: str, choices: Sequence[str]) -> str | None:
    if not (typed := _words(text)):
        return None
    words_of = {choice: _words(choice) for choice in choices}
    if same := [choice for choice, words in words_of.items() if "".join(words) == "".join(typed)]:
        return _the_only(same)
    # "in" or "one" is only filler where no choice uses it.
    used = {word for words in words_of.values() for word in words}
    if not (telling := [word for word in typed if word in used or word not in _FILLERS]):
        return None
    return _the_only(choice for choice, words in words_of.items() if _abbreviates(telling, words))


def _abbreviates(typed: list[str], words: list[str]) -> bool:
    """Whether `typed` is some of a choice's `words`, in order, and negates just what the choice negates."""
    if typed == ["no"]:
        return words[:1] == typed
    if _negated_words(typed) != _negated_words(words) or _FILLERS.issuperset(typed):
        return False
    if len(typed) == 1 and words and len(words[0]) > _SHORTEST_PREFIX and _starts(words[0], typed[0], shortest=1):
        return True
    remaining = iter(words)
    return all(any(_starts(word, start, shortest=_SHORTEST_PREFIX) for word in remaining) for start in typed)


def _starts(word: str, start: str, *, shortest: int) -> bool:
    return word == start or (start.isalpha() and len(start) >= shortest and word.startswith(start))


def _negated_words(words: list[str]) -> list[str]:
    return [following for word, following in zip(words, [*words[1:], ""], strict=False) if word in _NEGATIONS]
