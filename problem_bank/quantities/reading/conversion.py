"""From the unit that was typed to the unit that was asked for."""

from functools import lru_cache

from problem_bank.quantities.reading.outcome import ReadingRefusal
from problem_bank.quantities.reading.unit_grammar import meanings_of_unit
from problem_bank.quantities.reading.vocabulary import KILOGRAM_OF_MASS, Meaning
from problem_bank.quantities.units import ATOMS, FORCE, NUMBER, ROTATION_SPEED, TEMPERATURE, TIME, Unit, compose

_PER_SECOND = Meaning((("s", -1),))
_PER_MINUTE = Meaning((("min", -1),))
_HOME_MADE_DEGREE_SIGNS = ("o", "^o", "^0")
_HIGHEST_POWER = 6
_PLAIN_DEGREES = Meaning((("deg", 1),))


def asking_for(asked: Unit) -> str:
    return f"Give the answer in {asked.printed}." if asked.printed else "Give the answer as a pure number."


@lru_cache(maxsize=4096)
def conversion_factors(unit_text: str, asked: Unit) -> tuple[float, ...]:
    """What a number in `unit_text` is multiplied by to be in `asked`: several factors if the text is ambiguous."""
    if asked.dimension == ATOMS["rad"].dimension:
        if unit_text == "r":
            return ATOMS["rad"].scale / asked.scale, ATOMS["rev"].scale / asked.scale
        unit_text = "deg" if unit_text in _HOME_MADE_DEGREE_SIGNS else unit_text
    meanings = meanings_of_unit(unit_text)
    scales = [scale for meaning in meanings for scale in _scales(meaning, asked)]
    if unit_text in ("k", "K") and asked.dimension != TEMPERATURE:
        scales = _scales_of_lone_k(scales, asked)
    if not scales:
        raise _mismatch(unit_text, meanings, asked)
    return tuple(scale / asked.scale for scale in scales)


def _scales(meaning: Meaning, asked: Unit) -> list[float]:
    if asked.dimension == ROTATION_SPEED and meaning == _PER_MINUTE:
        return [ATOMS["rpm"].scale]
    if asked.dimension == ROTATION_SPEED and meaning == _PER_SECOND:
        return [ATOMS["rad"].scale, ATOMS["rev"].scale]
    if asked.dimension == TEMPERATURE and meaning == _PLAIN_DEGREES:
        return [asked.scale]
    typed = compose(list(meaning.factors))
    fits = typed.dimension == asked.dimension or _are_both_shear_strains(typed, asked)
    return [meaning.multiple * typed.scale] if fits else []


def _are_both_shear_strains(typed: Unit, asked: Unit) -> bool:
    """A shear strain is a ratio of lengths and an angle in radians alike: 700 µm/m is 700 µrad."""
    if asked.text == "rad":
        return typed.dimension == NUMBER
    return typed.text in ("rad", "mrad") and asked.dimension == NUMBER and "/" in asked.text


def _scales_of_lone_k(as_kips: list[float], asked: Unit) -> list[float]:
    if asked.dimension != FORCE:
        raise ReadingRefusal(f"A k on its own may be a thousand or part of a unit. {asking_for(asked)}", "ambiguous")
    return as_kips if asked.system == "us" else [*as_kips, ATOMS["kN"].scale]


def _mismatch(unit_text: str, meanings: tuple[Meaning, ...], asked: Unit) -> ReadingRefusal:
    """A wrong dimension costs the points, so it is declared only of text that is surely a unit."""
    sure = [meaning for meaning in meanings if _is_surely_a_unit(meaning)]
    if not sure:
        return ReadingRefusal(f"'{unit_text}' cannot be read as a unit of this quantity. {asking_for(asked)}")
    if any(meaning.dimension.without_angle() == asked.dimension.without_angle() != NUMBER for meaning in sure):
        return ReadingRefusal(f"'{unit_text}' fits only if an angle is in radians. {asking_for(asked)}", "ambiguous")
    return ReadingRefusal(
        f"'{unit_text}' measures a different kind of quantity. {asking_for(asked)}", "wrong_dimension"
    )


def _is_surely_a_unit(meaning: Meaning) -> bool:
    """Not so the "mm min" of a least diameter, the "M mm^4" that stands for millions, nor the "ft9" of 7ft9."""
    if meaning == KILOGRAM_OF_MASS:
        return True
    if any(abs(power) > (1 if atom == "deg" else _HIGHEST_POWER) for atom, power in meaning.factors):
        return False
    kinds = [(ATOMS[atom].dimension, power > 0) for atom, power in meaning.factors]
    is_odd_product = len(set(kinds)) < len(kinds) or (len(kinds) > 1 and (TIME, True) in kinds)
    return not is_odd_product and not (meaning.needs_context and len(kinds) < 2)
