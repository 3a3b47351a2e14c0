"""Read a quantity that an instructor wrote, where no asked unit helps to settle what is meant."""

from problem_bank.errors import InputError
from problem_bank.quantities.reading.amounts import split_amount
from problem_bank.quantities.reading.outcome import ReadingRefusal
from problem_bank.quantities.reading.tidying import tidied
from problem_bank.quantities.reading.unit_grammar import meanings_of_unit
from problem_bank.quantities.reading.vocabulary import KILOGRAM_OF_MASS
from problem_bank.quantities.units import Unit, compose

_LONGEST_QUOTED = 40


def read_quantity(text: str) -> tuple[float, Unit]:
    """The number as written and its unit, from text such as "12 kN*m", "3/4 in" or "0.3"."""
    try:
        amount = split_amount(tidied(text), None)
        if len(amount.sizes) > 1:
            raise ReadingRefusal(f"It could be {' or '.join(f'{size:g}' for size in amount.sizes)}. {amount.remedy}")
        return (amount.sign or 1) * amount.sizes[0] + 0.0, _the_unit(amount.unit_text)
    except ReadingRefusal as refusal:
        quoted = text if len(text) <= _LONGEST_QUOTED else f"{text[:_LONGEST_QUOTED]}…"
        raise InputError(f"'{quoted}' is not a clear quantity. {refusal.message}") from None


def _the_unit(text: str) -> Unit:
    if not text:
        return compose([])
    meanings = [meaning for meaning in meanings_of_unit(text) if not meaning.needs_context]
    if len(meanings) != 1 or meanings[0].multiple != 1 or meanings[0] == KILOGRAM_OF_MASS:
        raise ReadingRefusal(
            f"In place of '{text}', use a unit such as kN*m, mm^4, MPa, kip*ft or deg, with its capitals as shown."
        )
    return compose(list(meanings[0].factors))
