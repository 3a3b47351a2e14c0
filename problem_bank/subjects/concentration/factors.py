"""Elastic concentration factors, from the curve fits to Peterson's charts in Roark's Formulas for Stress and Strain.

A problem prints a short table of them, and its key is interpolated in that table as printed.
"""

from bisect import bisect_left
from collections.abc import Mapping
from math import sqrt
from typing import NamedTuple

from problem_bank import DataTable, Number, Slip, Symbol, Term, Working

DIAMETER_FOR_FILLET = Slip(
    "fillet-ratio-doubled", "The table was entered with twice the ratio. It takes the fillet's radius."
)

_SOURCE = "From the fits to Peterson's charts in Roark's Formulas for Stress and Strain."
_HOLE = (3.0, -3.13, 3.66, -1.53)
_HOLE_RATIOS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6)
_FILLET_RATIOS = (0.02, 0.04, 0.06, 0.08, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4)

_Rows = tuple[tuple[float, float, float], ...]
# K is a cubic in 2h/D, for a step of height h. Each of its coefficients is a + b √(h/r) + c h/r.
# The rows hold for h/r from the least given here up to the number that they stand under.
# fmt: off
_FITS: Mapping[tuple[str, str], tuple[float, Mapping[float, _Rows]]] = {
    ("flat", "tension"): (0.1, {
        2: ((1.007, 1.0, -0.031), (-0.114, -0.585, 0.314), (0.241, -0.992, -0.271), (-0.134, 0.577, -0.012)),
        20: ((1.042, 0.982, -0.036), (-0.074, -0.156, -0.01), (-3.418, 1.22, -0.005), (3.45, -2.046, 0.051))}),
    ("flat", "bending"): (0.1, {
        2: ((1.007, 1.0, -0.031), (-0.27, -2.404, 0.749), (0.677, 1.133, -0.904), (-0.414, 0.271, 0.186)),
        20: ((1.042, 0.982, -0.036), (-3.599, 1.619, -0.431), (6.084, -5.607, 1.158), (-2.527, 3.006, -0.691))}),
    ("round", "bending"): (0.25, {
        2: ((0.927, 1.149, -0.086), (0.015, -3.281, 0.837), (0.847, 1.716, -0.506), (-0.79, 0.417, -0.246)),
        20: ((1.225, 0.831, -0.01), (-3.79, 0.958, -0.257), (7.374, -4.834, 0.862), (-3.809, 3.046, -0.595))}),
    ("round", "torsion"): (0.25, {
        4: ((0.953, 0.68, -0.053), (-0.493, -1.82, 0.517), (1.621, 0.908, -0.529), (-1.081, 0.232, 0.065))}),
}
# fmt: on


class FactorTable(NamedTuple):
    """The `factors` K, by the ratio that is written as `ratio`. The sentence `subject` says what they are for.

    >>> print(hole_factors().factor(Working("si"), "hole", "K", Number(0.2)))
    2.51
    """

    subject: str
    ratio: str
    factors: Mapping[float, float]

    @property
    def printed(self) -> DataTable:
        caption = f"{self.subject} Interpolate linearly. {_SOURCE}"
        row = ("$K$", *(f"{factor:.2f}" for factor in self.factors.values()))
        return DataTable(caption, (f"${self.ratio}$", *(f"{ratio:g}" for ratio in self.factors)), [row])

    def factor(self, work: Working, name: str, symbol: str, ratio: Term, *, of_radius: bool = False) -> Symbol:
        """The steps that read K at this `ratio`. One that is `of_radius` has the slip of being doubled."""
        slips = {DIAMETER_FOR_FILLET: 2 * ratio} if of_radius else None
        work.explain("Enter the table with $ρ$ = ${{ ratio }}$, and interpolate.", ratio=self.ratio)
        found = work.step(f"{name}_ratio", "ρ", ratio, "", slips=slips)
        return work.step(f"{name}_factor", symbol, _interpolated(work, self.factors, found), "")

    def ratio_for(self, work: Working, factor: Term) -> Symbol:
        """The step that reads the table the other way, for the ratio that gives this `factor`."""
        work.explain("Read the table the other way, for the ratio $ρ$ = ${{ ratio }}$.", ratio=self.ratio)
        ratios = {factor: ratio for ratio, factor in reversed(list(self.factors.items()))}
        return work.step("fillet_ratio", "ρ", _interpolated(work, ratios, factor), "")


def _interpolated(work: Working, table: Mapping[float, float], at: Term) -> Term:
    """A replay that leaves the table carries its last line on."""
    keys = sorted(table)
    work.require(len(keys) > 1 and keys[0] <= at <= keys[-1], "the proportions must lie within the table of factors")
    index = min(max(bisect_left(keys, at.value), 1), len(keys) - 1)
    low, high = keys[index - 1 : index + 1]
    if exact := [key for key in (low, high) if at.equals(key)]:
        return Number(table[exact[0]])
    return table[low] + (Number(table[high]) - table[low]) * (at - low) / (Number(high) - low)


def hole_factors() -> FactorTable:
    """The table for a central hole in a flat bar in tension."""
    factors = {x: round(sum(c * x**n for n, c in enumerate(_HOLE)), 2) for x in _HOLE_RATIOS}
    return FactorTable("$K$ on the net section, for a hole of diameter $d_h$ in a bar of width $D$.", "d_h/D", factors)


def fillet_factors(section: str, loading: str, large: Term, small: Term) -> FactorTable:
    """The table for fillets between the sizes `large` and `small`.

    The `section` and `loading` are "flat" in "tension" or "bending", or "round" in "bending" or "torsion".
    """
    (least, fits), step = _FITS[section, loading], (large / small).value
    factors = {}
    for ratio in _FILLET_RATIOS:
        sharpness = round((step - 1) / (2 * ratio), 9)
        if least <= sharpness <= max(fits):
            rows = next(rows for most, rows in fits.items() if sharpness <= most)
            terms = (
                (a + b * sqrt(sharpness) + c * sharpness) * (1 - 1 / step) ** n for n, (a, b, c) in enumerate(rows)
            )
            factors[ratio] = round(sum(terms), 2)
    return FactorTable(f"$K$ on the smaller section, for fillets in {loading} with $D/d$ = {step:.3g}.", "r/d", factors)
