"""Beams whose bending moment is one polynomial, which can be integrated in symbols."""

from fractions import Fraction
from typing import NamedTuple

from problem_bank import Symbol, Term, total
from problem_bank.quantities.algebra import rewritten
from problem_bank.quantities.numbers import rounded

# M over wL², PL or M₀, by powers of x/L. A couple sags the left end of a span, and hogs a cantilever.
_MOMENTS = {
    "none": {"uniform": "0 1/2 -1/2", "point": "0 1/2", "couple": "1 -1"}
    | {"rising": "0 1/6 0 -1/6", "falling": "0 1/3 -1/2 1/6"},
    "left": {"uniform": "-1/2 1 -1/2", "point": "-1 1", "couple": "-1"}
    | {"rising": "-1/3 1/2 0 -1/6", "falling": "-1/6 1/2 -1/2 1/6"},
    "right": {"uniform": "0 0 -1/2", "point": "0 -1", "couple": "-1"}
    | {"rising": "0 0 0 -1/6", "falling": "0 0 -1/2 1/6"},
}
_LARGEST_DENOMINATOR = 10**6


class Series(NamedTuple):
    """A `load`, times the `length` to `power`, times a polynomial in x/L with these `coefficients`.

    >>> moment = Series.moment("none", "uniform", Symbol("w", 4, "kN/m"), Symbol("L", 6, "m"))
    >>> moment.at(0.5).value
    18000.0
    """

    load: Term
    length: Term
    power: int
    coefficients: tuple[Fraction, ...]

    @classmethod
    def moment(cls, wall: str, kind: str, load: Term, length: Term, sense: int = 1) -> "Series":
        """The bending moment of a beam of this `length` under one `load`, reversed if `sense` is −1.

        The `wall` is "left", "right" or "none". The `kind` is "uniform", "rising", "falling", "couple" or "point". With
        no wall and a point load, it holds for the left half of the span.
        """
        coefficients = tuple(sense * Fraction(each) for each in _MOMENTS[wall][kind].split())
        return cls(load, length, {"couple": 0, "point": 1}.get(kind, 2), coefficients)

    def integrated(self) -> "Series":
        """Its integral along x, with no constant."""
        coefficients = (each / n for n, each in enumerate(self.coefficients, 1))
        return self._replace(power=self.power + 1, coefficients=(Fraction(0), *coefficients))

    def times(self, factor: float) -> "Series":
        """The same, multiplied by `factor`."""
        return self._replace(coefficients=tuple(_fraction(factor) * each for each in self.coefficients))

    def stretched(self, multiple: float) -> "Series":
        """The same for a beam that is this `multiple` of the length, still written in the length."""
        scaled = (each * _fraction(multiple) ** (self.power - n) for n, each in enumerate(self.coefficients))
        return self._replace(coefficients=tuple(scaled))

    def plus(self, constant: "Series", x_power: int = 0) -> "Series":
        """With a `constant` of integration, times x to the `x_power`."""
        sums = (each + constant.coefficients[0] * (n == x_power) for n, each in enumerate(self.coefficients))
        return self._replace(coefficients=tuple(sums))

    def constant(self, share: float) -> "Series":
        """Its value where x is this `share` of the length."""
        return self._replace(coefficients=(self._sum(_fraction(share)),))

    def over(self, divisor: Term) -> Term:
        """A constant, divided by `divisor`, as one fraction."""
        coefficient = self.coefficients[0]
        above = self._term(Fraction(abs(coefficient.numerator)), self.length, 0)
        return (-1 if coefficient < 0 else 1) * (above / (coefficient.denominator * divisor))

    def near(self, share: float) -> Term:
        """Its value at a `share` of the length that is no simple fraction, with a decimal coefficient."""
        value = rounded(float(self._sum(Fraction(share))), 4)
        return value * self._term(Fraction(1), self.length, 0)

    @staticmethod
    def put(formula: Term, x: Symbol, place: Term) -> Term:
        """Any `formula` with a `place` for `x`."""
        return rewritten(formula, lambda symbol: place if symbol is x else symbol)

    def per_length(self) -> "Series":
        """The same, divided by the length."""
        return self._replace(power=self.power - 1)

    def of(self, x: Term) -> Term:
        """As a formula in `x`."""
        return total(self._term(each, x, n) for n, each in enumerate(self.coefficients) if each)

    def at(self, share: float) -> Term:
        """Its value at this `share` of the length, as one term."""
        return self._term(self._sum(Fraction(share)), self.length, 0)

    def _sum(self, share: Fraction) -> Fraction:
        return sum((each * share**n for n, each in enumerate(self.coefficients)), Fraction(0))

    def _term(self, coefficient: Fraction, x: Term, n: int) -> Term:
        term = abs(coefficient.numerator) * self.load
        for factor, power in ((self.length, self.power - n), (x, n)):
            term = term * (factor**power if power > 1 else factor) if power > 0 else term
        if n > self.power:
            term /= coefficient.denominator * self.length
        elif coefficient.denominator > 1:
            term /= coefficient.denominator
        return -term if coefficient < 0 else term


def _fraction(number: float) -> Fraction:
    return Fraction(number).limit_denominator(_LARGEST_DENOMINATOR) or Fraction(number)
