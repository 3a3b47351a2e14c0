"""The words that people use for units, in terms of the unit table."""

from typing import NamedTuple

from problem_bank.quantities.units import ATOMS, FORCE, LENGTH, Dimension, compose


class Meaning(NamedTuple):
    """`multiple` times a product of atoms. One that `needs_context` holds only if it has the asked dimension."""

    factors: tuple[tuple[str, int], ...] = ()
    multiple: float = 1.0
    needs_context: bool = False

    def times(self, other: "Meaning") -> "Meaning":
        needs_context = self.needs_context or other.needs_context
        return Meaning(self.factors + other.factors, self.multiple * other.multiple, needs_context)

    def to_the(self, power: int) -> "Meaning":
        factors = tuple((atom, exponent * power) for atom, exponent in self.factors)
        return Meaning(factors, self.multiple**power, self.needs_context)

    @property
    def dimension(self) -> Dimension:
        return compose(list(self.factors)).dimension


def _of(atom: str, multiple: float = 1.0, *, needs_context: bool = False) -> Meaning:
    return Meaning(((atom, 1),), multiple, needs_context)


def _per(above: str, below: str, power: int = 1) -> Meaning:
    return _of(above).times(_of(below).to_the(-power))


_JOULE = _of("N").times(_of("m"))
_TONNE = _of("kgf", 1000)
_TONS = [_of("lbf", 2000), _TONNE, _of("lbf", 2240)]
_LONE_K = _of("kip", needs_context=True)
KILOGRAM_OF_MASS = _per("N", "m").times(_of("s").to_the(2))

# Each may also take a plural s.
_OTHER_NAMES = {
    "um": "μm micron micrometre micrometer",
    "mm": "mm millimetre millimeter milimetre milimeter",
    "cm": "centimetre centimeter",
    "m": "metre meter mtr",
    "km": "kilometre kilometer",
    "uin": "μin microinch microinches",
    "in": "in inch inches",
    "ft": "ft foot feet",
    "yd": "yd yard",
    "mi": "mile",
    "N": "newton",
    "kN": "kilonewton",
    "MN": "meganewton",
    "GN": "giganewton",
    "kgf": "kg kilogram kp kilopond",
    "lbf": "lb lbf pound #",
    "kip": "kip kipf klb klbf kilopound",
    "Pa": "pascal",
    "kPa": "kilopascal",
    "MPa": "megapascal",
    "GPa": "gigapascal",
    "ksi": "kpsi",
    "W": "watt",
    "kW": "kilowatt",
    "MW": "megawatt",
    "hp": "horsepower bhp",
    "s": "sec second",
    "min": "min minute",
    "hour": "h hr hour",
    "delta_degC": "°c c° c celsius centigrade kelvin °k",
    "delta_degF": "°f f° fahrenheit",
    "rad": "rad radian",
    "mrad": "mrad millirad milliradian",
    "deg": "° deg degree",
    "rev": "r rev revolution rotation turn cycle",
    "Hz": "hertz rps cps",
    "rpm": "rpm",
    "percent": "% pct",
}
_OTHER_UNITS = {
    "dm decimetre decimeter": [_of("m", 0.1)],
    # Quotation marks have other uses.
    '"': [_of("in", needs_context=True)],
    "'": [_of("ft", needs_context=True)],
    "cc": [_of("cm").to_the(3)],
    "thou": [_of("in", 1e-3)],
    "mil": [_of("in", 1e-3), _of("mm")],
    "dan decanewton": [_of("N", 10)],
    "tonne tf": [_TONNE],
    "ton tonf": _TONS,
    "bar": [_of("kPa", 100)],
    "hpa": [_of("Pa", 100)],
    "msi mpsi": [_of("ksi", 1000)],
    "psf": [_per("lbf", "ft", 2)],
    "ksf": [_per("kip", "ft", 2)],
    "plf": [_per("lbf", "ft")],
    "klf": [_per("kip", "ft")],
    "j joule": [_JOULE],
    "kj kilojoule": [_of("kN").times(_of("m"))],
    "μrad urad microrad microradian": [_of("rad", 1e-6)],
    "arcmin arcminute": [_of("deg", 1 / 60)],
    "με ue μstrain ustrain microstrain": [Meaning(multiple=1e-6)],
    "μ micro": [Meaning(multiple=1e-6, needs_context=True)],
    "dimensionless unitless strain": [Meaning()],
}


def _with_plurals(names: str) -> list[str]:
    singulars = names.split()
    return singulars + [f"{name}s" for name in singulars if len(name) > 1]


_IN_ANY_CASE: dict[str, list[Meaning]] = {
    **{atom.lower(): [_of(atom)] for atom in ATOMS},
    **{name: [_of(atom)] for atom, names in _OTHER_NAMES.items() for name in _with_plurals(names)},
    **{name: meanings for names, meanings in _OTHER_UNITS.items() for name in _with_plurals(names)},
}

# Symbols whose case matters. A true symbol one slip of the shift key from a far likelier one has both meanings.
_IN_THIS_CASE: dict[str, list[Meaning]] = {
    "mPa": [_of("Pa", 1e-3), _of("MPa")],
    "mW": [_of("W", 1e-3), _of("MW")],
    "mN": [_of("N", 1e-3), _of("MN"), _JOULE],
    "Mm": [_of("km", 1e3), _of("mm")],
    "nm": [_of("um", 1e-3), _JOULE],
    "mJ": [_of("N").times(_of("mm"))],
    "MJ": [_of("MN").times(_of("m"))],
    "M": [_of("m", needs_context=True)],
    "k": [_LONE_K],
    "K": [_of("delta_degC"), _LONE_K],
    "F": [_of("delta_degF", needs_context=True)],
    "t": [_TONNE],
    "T": [ton._replace(needs_context=True) for ton in _TONS],
}


def meanings_of_word(word: str) -> list[list[Meaning]]:
    """What each unit in `word` may mean: one unit, or a force and a length run together (kNm, ftlb); [] if unknown."""
    if whole := _look_up(word):
        return [whole]
    for cut in range(len(word) - 1, 0, -1):
        for first, second in ((FORCE, LENGTH), (LENGTH, FORCE)):
            head = [meaning for meaning in _look_up(word[:cut]) if meaning.dimension == first]
            tail = [meaning for meaning in _look_up(word[cut:]) if meaning.dimension == second]
            if head and tail:
                return [head, tail]
    return []


def _look_up(word: str) -> list[Meaning]:
    return _IN_THIS_CASE.get(word) or _IN_ANY_CASE.get(word.lower(), [])
