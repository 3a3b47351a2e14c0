"""Reduce the many characters that keyboards and word processors produce to one spelling of each."""

import re
import unicodedata

from problem_bank.quantities.reading.outcome import ReadingRefusal

LONGEST_TEXT = 200

_ALIKE = {
    "-": "−‐‑‒–—―﹣－˗➖⁃─ー",
    "*": "×·⋅∙•∗✕✖⨯⨉‧˙・･",
    "/": "⁄∕÷",
    "°": "º˚ᵒ∘◦",
    "'": "′’‘´`ʹʼ",
    '"': "″”“ʺ",
    "^": "ˆ",
    "~": "≈≃≅≒≐∼˜",
    ".": "٫。",
    ",": "٬",
    "E": "ᴇ",
    "(": "[{",
    ")": "]}",
}
_PLAIN_FORMS = str.maketrans({other: plain for plain, others in _ALIKE.items() for other in others})
_SMALL_FRACTION = re.compile(r"[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+")
_SUPERSCRIPT = re.compile(r"\^?((?:[⁺⁻]|(?<=[\w)])-)?[⁰¹²³⁴-⁹]+)")
_TEX_DECORATION = re.compile(r"\$|\\[,;! ()]|~?\\(?:text|mathrm|boxed)\{([^{}]*)\}")
_TEX_FRACTION = re.compile(r"\\[dt]?frac\{(\d+|\d*π)\}\{(\d+)\}")
_TEX_SYMBOLS = {
    **{r"\times": "*", r"\cdot": "*", r"\approx": "~", r"\%": "%", "{,}": ","},
    **{r"^\circ": "°", r"^{\circ}": "°", r"\degree": "°"},
    **{r"\pi": "π", r"\sigma": "σ", r"\tau": "τ", r"\theta": "θ", r"\mu": "μ"},
    **{r"\max": "max", r"\min": "min"},
}
# The Cyrillic symbols of SI units (МПа, кН·м, кВт), and the х that stands for "times".
_CYRILLIC = str.maketrans("кМГНмсПРах", "kMGNmcPPax")
_QUOTED = re.compile(r"""(["'^])([^"']+)\1""")
_PI = re.compile(r"(?<![A-Za-z])(?:pi|Pi|PI)(?![A-Za-z])")


def tidied(text: str) -> str:
    """A typed quantity in plain form, provided that it is short enough to be one."""
    if len(text) > LONGEST_TEXT:
        raise ReadingRefusal(f"This is longer than {LONGEST_TEXT} characters. Give just the number and its unit.")
    text = in_plain_form(text).replace("Вт", "W").replace("об/мин", "rpm").translate(_CYRILLIC)
    return quoted[2].strip() if (quoted := _QUOTED.fullmatch(text)) else text


def in_plain_form(text: str) -> str:
    """`text` with ASCII digits and signs, ^ for each superscript, round brackets and single spaces."""
    if "\\" in text or "$" in text or "{,}" in text:
        text = _without_tex(text)
    if not text.isascii():
        text = _in_plain_characters(text)
    text = text.translate(_PLAIN_FORMS).replace("**", "^").replace("''", '"')
    return " ".join(_PI.sub("π", text).split())


def _without_tex(text: str) -> str:
    for command, symbol in _TEX_SYMBOLS.items():
        text = text.replace(command, symbol)
    return _TEX_DECORATION.sub(r" \1", _TEX_FRACTION.sub(r" \1/\2", text))


def _in_plain_characters(text: str) -> str:
    text = "".join(character for character in text if not _is_invisible(character)).translate(_PLAIN_FORMS)
    # Normalising alone would turn 2½ into 21/2 and 10⁶ into 106.
    text = _SMALL_FRACTION.sub(lambda fraction: " " + unicodedata.normalize("NFKC", fraction[0]), text)
    text = _SUPERSCRIPT.sub(r"^\1", text)
    return "".join(str(unicodedata.decimal(character, character)) for character in unicodedata.normalize("NFKC", text))


def _is_invisible(character: str) -> bool:
    is_variation_selector = "\ufe00" <= character <= "\ufe0f"
    return is_variation_selector or unicodedata.category(character) == "Cf"
