"""What the solution says of each move of a walk along a beam."""

from functools import cache

from problem_bank import Prose, Sentences, Words
from problem_bank.subjects.beams.labels import ValueLabel, Whereabouts
from problem_bank.subjects.beams.steps.ordinates import Derivation, Rule

_SITES: dict[Whereabouts, str] = {
    "at": "at ${{ letters }}$",
    "left": "just to the left of ${{ letters }}$",
    "right": "just to the right of ${{ letters }}$",
    "throughout": "between ${{ first }}$ and ${{ last }}$",
    "within": "within ${{ letters }}$",
    "further_within": "within ${{ letters }}$",
}
_SHAPES = {
    "rectangle": "a rectangle",
    "trapezium": "a trapezium",
    "triangle": "a triangle",
    "triangles": "two triangles of opposite sign",
    "parabola": "whose edge is a parabola",
}
_ZERO_SHEAR = {"uniform": "$V$ − $wz$", "triangle": "$V$ − $kz^2/2$", "trapezium": "$V$ − $wz$ − $kz^2/2$"}
_REASONS: dict[Rule, str] = {
    "sum_of_loads": "The downward intensity {{ where }} is the sum of the loads there.",
    "proportion": "The downward intensity {{ where }} follows by proportion.",
    "steady_rate": "The intensity of the downward load on ${{ at }}$ changes at a steady rate.",
    "bare_end": "No force acts at the end ${{ at }}$.",
    "left_end": "Work from the left-hand end ${{ at }}$, where an upward force is positive shear.",
    "right_end": "Work from the right-hand end ${{ at }}$, where a downward force is positive shear.",
    "force": "The shear jumps {{ jump }} by the force at ${{ at }}$.",
    "shear_falls": "The shear falls by the load on ${{ at }}$, the area of the load diagram.",
    "shear_rises": "The shear rises by the load on ${{ at }}$, the area of the load diagram.",
    "loads_cancel": "The loads on ${{ at }}$ cancel, so the shear is the same at both of its ends.",
    "zero_load": "The shear peaks within ${{ at }}$, where the load passes through zero.",
    "couple": "The moment jumps {{ jump }} by the {{ sense }} couple at ${{ at }}$.",
    "area": "The moment changes by the area of the shear diagram on ${{ at }}$, {{ shape }}.",
    "no_shear": "There is no shear on ${{ at }}$, so the moment is constant along it.",
    "zero_shear": "The shear passes through zero at a distance $z$ beyond ${{ at }}$, where {{ shear }} = 0.",
    "peak": "The moment peaks there. It changes by the area of the shear diagram from ${{ at }}$.",
}
_GOING_RIGHT: dict[Rule, str] = _REASONS | {
    "force": "Going {{ way }}, the shear jumps {{ jump }} by the force at ${{ at }}$.",
    "shear_falls": "Going {{ way }}, the shear falls by the load on ${{ at }}$, the area of the load diagram.",
    "shear_rises": "Going {{ way }}, the shear rises by the load on ${{ at }}$, the area of the load diagram.",
    "couple": "Going {{ way }}, the moment jumps {{ jump }} by the {{ sense }} couple at ${{ at }}$.",
    "area": "Going right, the moment changes by the area of the shear diagram on ${{ at }}$, {{ shape }}.",
}
_GOING_LEFT: dict[Rule, str] = _GOING_RIGHT | {
    "area": "Going left, the moment changes by minus the area of the shear diagram on ${{ at }}$, {{ shape }}."
}


@cache
def where(label: ValueLabel) -> Prose:
    letters = label.letters
    is_on_segment = (label.quantity, label.site) == ("intensity", "throughout")
    words = "on ${{ letters }}$" if is_on_segment else _SITES[label.site]
    return Prose(words, letters=letters, first=letters[0], last=letters[-1])


def reason_for(label: ValueLabel, move: Derivation, names_the_way: bool) -> Words:
    """The usual way, to the right, is worth naming only if part of the beam is walked the other way."""
    reasons = _GOING_LEFT if move.leftwards else _GOING_RIGHT if names_the_way else _REASONS
    reason = Prose(
        reasons[move.rule],
        at=move.letters,
        where=where(label),
        way="left" if move.leftwards else "right",
        jump="up" if move.rises else "down",
        sense="clockwise" if move.rises != move.leftwards else "anticlockwise",
        shape=_SHAPES.get(move.shape),
        shear=_ZERO_SHEAR.get(move.shape),
    )
    return Sentences(reason, "This checks the moment at the wall.") if move.reaches_wall else reason
