"""A bar with a hole, a shoulder or both."""

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.geometry import polar
from problem_bank.drawing.labels import Label, spoken, text_of
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars.figures.parts import draw_force

_HALF, _END = 28.0, 95.0


def notched_bar(
    large: Term,
    shoulder: tuple[Term, Label] | None,
    hole: Term | None,
    loading: str,
    load: Label,
    *,
    is_round: bool = False,
) -> Figure:
    """A flat bar of width `large`, or a shaft if it `is_round`, with a `hole` of that diameter or a `shoulder`.

    A shoulder is the smaller size and the fillet's radius. The `loading` by `load` is "tension", "bending" or
    "torsion".
    """
    notches = " and ".join(name for name, it in (("a hole", hole), ("a filleted shoulder", shoulder)) if it)
    figure = Figure(f"A {'shaft' if is_round else 'flat bar'} with {notches}, in {loading} under {spoken(load)}.")
    top = [(-_END, _HALF), (_END, _HALF)]
    if shoulder:
        half = _HALF * (shoulder[0] / large).value
        r = min(_HALF - half, 7)
        top[1:] = [(0, _HALF), *(polar((r, half + r), r, angle) for angle in range(180, 271, 15)), (_END, half)]
        figure.leader(
            top[5], f"$r$ = {text_of(shoulder[1])}" if isinstance(shoulder[1], Term) else shoulder[1], length=22
        )
    figure.shape(top + [(x, -y) for x, y in reversed(top)], fill="light")
    sizes = [(14 - _END, _HALF, f"$D$ = {large.printed}")]
    if shoulder:
        sizes.append((_END - 30, half, f"$d$ = {shoulder[0].printed}"))
    for x, reach, words in sizes:
        figure.arrow((x, -reach), (x, reach), weight="thin", both_ends=True)
        figure.label((x, -reach), words, "below")
    if is_round:
        figure.line((0, -_HALF), (0, _HALF))
    if hole:
        centre, radius = (-38.0 if shoulder else 0.0, 0.0), _HALF * (hole / large).value
        figure.circle(centre, radius)
        figure.leader(polar(centre, radius, 90), f"$d_h$ = {hole.printed}", "above", length=_HALF - radius + 8)
    for side in (-1, 1):
        x, outwards = side * _END, 90 - 90 * side
        if loading == "tension":
            draw_force(figure, (x, 0), outwards, load)
            continue
        if loading == "bending":
            figure.curved_arrow((x, 0), 20, outwards - 60 * side, outwards + 60 * side, weight="thick")
        else:
            figure.curved_arrow((x + 14 * side, 0), (6, 20), 180 - 140 * side, 180 + 140 * side, weight="thick")
        figure.label((x + 22 * side, 0), load, outwards)
    return figure
