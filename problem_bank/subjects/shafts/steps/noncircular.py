"""Saint-Venant's results for solid sections that are not round."""

from itertools import pairwise

from problem_bank import DataTable, Measure, Symbol, Term, Working, pi, root
from problem_bank.subjects.shafts.slips import POLAR_FOR_WARPED, SIDES_EXCHANGED

# The long side over the short, and the coefficients for stress and for twist.
_RECTANGLES = (
    (1, 0.208, 0.141),
    (1.2, 0.219, 0.166),
    (1.5, 0.231, 0.196),
    (2, 0.246, 0.229),
    (2.5, 0.258, 0.249),
    (3, 0.267, 0.263),
    (4, 0.282, 0.281),
    (5, 0.291, 0.291),
    (10, 0.312, 0.312),
)
_LAWS = "$τ_max$ = $T/Z$ and $θ$ = $TL/(GK)$"
_OTHERS = (
    ("Ellipse, $a$ by $b$ overall", "$πab^2/16$", "$πa^{3}b^3/[16(a^2 + b^2)]$"),
    ("Triangle", "$a^3/20$", "$a^4/46.19$"),
)


def torsion_table(shape: str) -> DataTable:
    """What a student needs, for `printed_data`, where the `shape` is a "rectangle", an "ellipse" or a "triangle"."""
    if shape != "rectangle":
        return DataTable(f"Solid sections in torsion, for which {_LAWS}.", ("Section", "$Z$", "$K$"), _OTHERS)
    ratios, *coefficients = zip(*_RECTANGLES, strict=True)
    rows = [[f"$c_{n}$", *(f"{c:g}" for c in row)] for n, row in enumerate(coefficients, 1)]
    caption = f"Rectangles in torsion: {_LAWS}, where $Z$ = $c_{{1}}ab^2$ and $K$ = $c_{{2}}ab^3$."
    return DataTable(caption, ["$a/b$", *(f"{ratio:g}" for ratio in ratios)], rows)


def _coefficients(work: Working, a: Term, b: Term) -> list[Symbol]:
    work.require(a <= 10 * b, "the sides must be within the table, which ends at 10 to 1")
    ratio = work.step("side_ratio", "k", a / b, "", why="The table is entered with the ratio of the sides.").value
    low, high = next((rows for rows in pairwise(_RECTANGLES) if ratio <= rows[1][0]), _RECTANGLES[-2:])
    share = (ratio - low[0]) / (high[0] - low[0])
    work.explain("Read the two coefficients, between columns if need be.")
    return [work.step(f"coefficient_{n}", f"c_{n}", round(low[n] + share * (high[n] - low[n]), 4), "") for n in (1, 2)]


def torsion_constants(work: Working, shape: str, a: Term, b: Term | None) -> tuple[Symbol, Symbol]:
    """Z and K of a `shape`, as in `torsion_table`. `a` is the longer size, and a triangle has no `b`."""
    work.require(b is None or a >= b, "the width must be the longer of the two sizes")
    if b is None:
        Z, K, J, exchanged = a**3 / 20, a**4 / 46.19, root(3) * a**4 / 48, None
    elif shape == "ellipse":
        Z, K = pi * a * b**2 / 16, pi * a**3 * b**3 / (16 * (a**2 + b**2))
        J, exchanged = pi * a * b * (a**2 + b**2) / 64, (Z * a / b, K)
    else:
        c_1, c_2 = _coefficients(work, a, b)
        Z, K = c_1 * a * b**2, c_2 * a * b**3
        J, exchanged = a * b * (a**2 + b**2) / 12, (Z * a / b, K * a**2 / b**2)
    work.explain("The section warps, so $Tr/J$ does not hold. Use the formulas for this shape.")
    by_stress, by_twist = ({SIDES_EXCHANGED: exchanged[n]} if exchanged else {} for n in (0, 1))
    modulus = work.step("torsion_modulus", "Z", Z, Measure.FIRST_MOMENT, slips=by_stress)
    return modulus, work.step("torsion_constant", "K", K, Measure.SECOND_MOMENT, slips=by_twist | {POLAR_FOR_WARPED: J})
