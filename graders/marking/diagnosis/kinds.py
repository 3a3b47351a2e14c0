"""The kinds of mistake that can be made in any template. Their ids are permanent, and docs/marking.md lists them."""

from dataclasses import dataclass, replace


@dataclass(frozen=True, slots=True, eq=False)
class Kind:
    id: str
    #: Its places are the symbol of the `step`, and `what` was mistaken there.
    sentence: str
    #: How common it is in any one place, where a template's own slip counts as 1.
    prior: float
    #: Whether the relation itself was wrong, and not only a number put into it.
    spoils_method: bool = False


RADIUS_THROUGHOUT = Kind(
    "radius-for-diameter-throughout",
    "From {{ step }} on, the radius was used wherever the diameter {{ what }} belongs.",
    0.4,
    spoils_method=True,
)
RADIUS_IN_STEP = Kind(
    "radius-for-diameter-in-step",
    "In finding {{ step }}, the radius was used where the diameter {{ what }} belongs.",
    0.2,
    spoils_method=True,
)
DIAMETER_THROUGHOUT = Kind(
    "diameter-for-radius-throughout",
    "From {{ step }} on, a diameter was taken for a radius, which doubles {{ what }} wherever it is used.",
    0.4,
    spoils_method=True,
)
DIAMETER_IN_STEP = Kind(
    "diameter-for-radius-in-step",
    "In finding {{ step }}, a diameter was taken for a radius, which doubles {{ what }}.",
    0.2,
    spoils_method=True,
)
UNIT = Kind(
    "unit-not-converted", "In finding {{ step }}, the unit of {{ what }} was not converted to suit the rest.", 0.06
)
UNIT_IN_STEP = replace(UNIT, prior=0.015)
UNIT_OF_RESULT = replace(
    UNIT, sentence="The number found for {{ step }} was taken to be in the wrong unit.", prior=0.04
)
SPEED = Kind("speed-not-converted", "In finding {{ step }}, rpm, Hz and rad/s were mixed up for {{ what }}.", 0.2)
ANGLE = Kind(
    "angle-not-converted",
    "In finding {{ step }}, degrees and radians were mixed up for {{ what }}. Check the calculator's mode.",
    0.2,
)
ANGLE_OF_RESULT = replace(
    ANGLE, sentence="The angle {{ step }} came out in degrees or radians, and was taken as the other."
)
SIGN_OF_RESULT = Kind("sign-reversed", "The sign of {{ step }} was reversed.", 0.1, spoils_method=True)
SIGN_OF_TERM = replace(
    SIGN_OF_RESULT, sentence="In finding {{ step }}, the term with {{ what }} has the wrong sign.", prior=0.06
)
SIGN_OF_GIVEN = replace(
    SIGN_OF_RESULT, sentence="From {{ step }} on, the wrong sign was used for {{ what }}.", prior=0.06
)
TERM_DROPPED = Kind(
    "term-dropped", "In finding {{ step }}, the term with {{ what }} was left out.", 0.06, spoils_method=True
)
GIVEN_IGNORED = replace(TERM_DROPPED, sentence="From {{ step }} on, the effect of {{ what }} was left out.", prior=0.07)
FACTOR_DROPPED = Kind(
    "factor-dropped", "In finding {{ step }}, the factor with {{ what }} was left out.", 0.025, spoils_method=True
)
NUMBER_DROPPED = replace(
    FACTOR_DROPPED, sentence="In finding {{ step }}, the number {{ what }} was left out.", prior=0.06
)
TWOFOLD_RESULT = Kind(
    "factor-of-two", "In finding {{ step }}, a factor of two was gained or lost.", 0.02, spoils_method=True
)
TWOFOLD_GIVEN = replace(TWOFOLD_RESULT, sentence="From {{ step }} on, {{ what }} was doubled or halved.")
OTHER_QUANTITY = Kind(
    "other-quantity", "This is the value of {{ what }}, where {{ step }} was asked.", 0.05, spoils_method=True
)
WRONG_POWER = Kind(
    "wrong-power",
    "In finding {{ step }}, the power or root over {{ what }} is missing or wrong.",
    0.03,
    spoils_method=True,
)
EXCHANGED = Kind("givens-exchanged", "From {{ step }} on, the values of {{ what }} were exchanged.", 0.06)
MISCOPIED = Kind("given-miscopied", "From {{ step }} on, {{ what }} was miscopied.", 0.008)
POINT_MOVED = replace(MISCOPIED, prior=0.02)
MISREAD = replace(MISCOPIED, prior=0.02)
TRANSPOSED_GIVEN = Kind("digits-transposed", "From {{ step }} on, two digits of {{ what }} have changed places.", 0.05)
TRANSPOSED_RESULT = replace(TRANSPOSED_GIVEN, sentence="Two digits of {{ step }} have changed places.", prior=0.025)
HIDDEN = Kind(
    "hidden-error",
    "The answers agree with one wrong value of {{ step }}, so the error lies in finding that.",
    0.1,
    spoils_method=True,
)
