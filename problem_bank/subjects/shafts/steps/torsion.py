"""Steps that problems on round shafts share."""

from collections.abc import Callable, Mapping, Sequence

from problem_bank import (
    Measure,
    Prose,
    Question,
    Sentences,
    Sign,
    Slip,
    Symbol,
    Term,
    Words,
    Working,
    pi,
    quantity,
    root,
)
from problem_bank.kit.materials import Substance
from problem_bank.kit.measures import ResultUnit
from problem_bank.quantities.units import Unit, is_made_with
from problem_bank.subjects.shafts.model import Carrying, Piece
from problem_bank.subjects.shafts.slips import (
    BORE_IGNORED,
    DIAMETER_FOR_RADIUS,
    DIAMETERS_SUBTRACTED_FIRST,
    FEET_FOR_INCHES,
    I_FOR_J,
    MEAN_FOR_PEAK_TORQUE,
    POWER_NOT_CONVERTED,
    RADIUS_FOR_DIAMETER,
    SURFACE_FOR_INTERIOR,
)
from problem_bank.subjects.shafts.steps.angles import angular_speed, in_degrees

TORQUE = ("N*m", "kip*in")
_GREATEST_LIKELY_TWIST = quantity(10, "deg")
GREATEST_STRESS = Question("Find the greatest shear stress in the shaft.", Sign.MAGNITUDE)
_TORSIONAL_STRESS = Question("Find the greatest shear stress that the torque alone causes.", Sign.MAGNITUDE)
_SECTION, _SHAFT = Piece("", "", "the section"), Piece("", "_max", "the shaft")


def feet_slip(wrong: Callable[[int], Term], *units: Unit) -> dict[Slip, Term]:
    """The slip of taking the feet in these `units` for inches, if they have any. `wrong` is given the factor lost.

    >>> T = Symbol("T", 3, "kip*ft")
    >>> [slip.id for slip in feet_slip(lambda lost: T / lost, T.unit)]
    ['feet-and-inches-mixed']
    """
    factor = 12 ** sum([is_made_with(unit, "ft") for unit in units])
    return {FEET_FOR_INCHES: wrong(factor)} if factor > 1 else {}


def require_wall(work: Working, bore_ratio: Term | None) -> None:
    """Refuses a `bore_ratio` that leaves no wall."""
    work.require(bore_ratio is None or bore_ratio < 1, "the bore must be smaller than the shaft")


def less_bore(solid: Term, bore_ratio: Term | None) -> Term:
    """What goes with d⁴ for a `solid` shaft, for one whose bore is `bore_ratio` times its diameter."""
    return solid if bore_ratio is None else solid * (1 - bore_ratio**4)


def prefer_working_stress(work: Working, stress: Term, material: Substance) -> None:
    """Draws again if the shear `stress` is unrealistically high or low for the `material`.

    >>> def solve(self, work):
    ...     tau = stress_from_diameter(work, self.torque, self.diameter)
    ...     prefer_working_stress(work, tau, self.material)
    """
    work.prefer(stress < 2 * material.shear_yield / 3, "the shaft must stay well within its elastic range")
    work.prefer(stress > material.shear_yield / 12, "the shaft must not be far too thick for its load")


def working_twist(work: Working, radians: Symbol) -> Symbol:
    """A twist of so many `radians`, `in_degrees`. It draws again if that is over 10°.

    >>> print(working_twist(Working("si"), Symbol("θ", 0.05, "rad")))
    2.865°
    """
    work.prefer(abs(radians) < _GREATEST_LIKELY_TWIST, "the shaft must not twist more than a machine would allow")
    return in_degrees(work, radians)


def power_note(sentence: str, unit: Unit) -> Words:
    """The `sentence`, followed by what a horsepower is, if that is the `unit`."""
    return Sentences(sentence, "One horsepower is 550 lb·ft/s." if unit.text == "hp" else None)


def _power_law(unit: Unit) -> Words:
    return power_note("Power is torque times angular speed.", unit)


def torque_from_power(
    work: Working,
    power: Term,
    speed: Symbol,
    unit: ResultUnit = Measure.MOMENT,
    *,
    name: str = "torque",
    ask: Words = "Find the torque in the shaft.",
) -> Symbol:
    """The torque that carries this `power` at this `speed`: a standard quantity.

    >>> print(torque_from_power(Working("si"), Symbol("P", 40, "kW"), Symbol("N", 200, "rpm")))
    1.91 kN·m
    """
    omega, question = angular_speed(work, speed), Question(ask, Sign.MAGNITUDE)
    return work.step(name, "T", power / omega, unit, why=_power_law(power.unit), question=question)


def power_from_torque(work: Working, torque: Term, speed: Symbol) -> Symbol:
    """The power that this `torque` carries at this `speed`: a standard quantity.

    >>> print(power_from_torque(Working("si"), Symbol("T", 2, "kN*m"), Symbol("f", 10, "Hz")))
    125.7 kW
    """
    power, unit = torque * angular_speed(work, speed), work.unit(Measure.POWER)
    slips = {POWER_NOT_CONVERTED: (550 if unit.text == "hp" else 1000) * power}
    question = Question("Find the power that the shaft transmits.")
    return work.step("power", "P", power, unit, why=_power_law(unit), slips=slips, question=question)


def peak_torque(work: Working, mean: Term, peak_to_mean: Term) -> Symbol:
    """The `mean` torque times the ratio `peak_to_mean`: a standard quantity."""
    work.require(peak_to_mean >= 1, "the peak torque cannot be less than the mean")
    why = "The mean power gives the mean torque, but the shaft must withstand the peak."
    slips, question = {MEAN_FOR_PEAK_TORQUE: mean}, Question("Find the peak torque in the shaft.", Sign.MAGNITUDE)
    return work.step(
        "peak_torque", "T_peak", peak_to_mean * mean, Measure.MOMENT, why=why, slips=slips, question=question
    )


def angular_speed_for_power(work: Working, name: str, power: Term, torque: Term) -> Symbol:
    """The angular speed at which this `torque` carries this `power`."""
    return work.step(name, "ω", power / torque, "rad/s", why=_power_law(power.unit))


def _at_surface(sentence: str, bore_ratio: Term | None) -> Words:
    return Prose(sentence, law="$16T/(πd^3)$" if bore_ratio is None else "$16T/[πd^3(1 - k^4)]$")


def stress_from_diameter(
    work: Working,
    torque: Term,
    diameter: Term,
    bore_ratio: Term | None = None,
    *,
    also: Sequence[Term] = (),
    slips: Mapping[Slip, Term] | None = None,
) -> Symbol:
    """The greatest shear stress, from the `torque`, the `diameter` and any `bore_ratio`, with no step for J."""
    solid = pi * diameter**3
    strength = less_bore(solid, bore_ratio)
    formula = 16 * torque / strength
    wrong = {**(slips or {}), I_FOR_J: 2 * formula, DIAMETER_FOR_RADIUS: 2 * formula}
    wrong |= feet_slip(lambda lost: formula / lost, torque.unit)
    if bore_ratio is not None:
        wrong[BORE_IGNORED] = 16 * torque / solid
    why = _at_surface("The shear stress is greatest at the surface, where it is $Tr/J$ = {{ law }}.", bore_ratio)
    return work.step(
        "max_shear_stress", "τ_max", formula, Measure.STRESS, why=why, also=also, slips=wrong, question=GREATEST_STRESS
    )


def diameter_for_stress(
    work: Working, name: str, symbol: str, torque: Term, stress: Term, bore_ratio: Term | None = None
) -> Symbol:
    """The outside diameter at which a `torque` causes this `stress`. Any bore is `bore_ratio` times it.

    >>> print(diameter_for_stress(Working("si"), "diameter", "d", quantity(2, "kN*m"), quantity(60, "MPa")))
    55.37 mm
    """
    require_wall(work, bore_ratio)
    solid = pi * stress
    strength = less_bore(solid, bore_ratio)
    slips = {I_FOR_J: root(32 * torque / strength, 3), RADIUS_FOR_DIAMETER: root(2 * torque / strength, 3)}
    slips |= feet_slip(lambda lost: root(16 * torque / (lost * strength), 3), torque.unit)
    if bore_ratio is not None:
        slips[BORE_IGNORED] = root(16 * torque / solid, 3)
    sentence = "The shear stress is greatest at the surface, where it is $Tr/J$ = {{ law }}. Set it to the limit."
    why = _at_surface(sentence, bore_ratio)
    return work.step(name, symbol, root(16 * torque / strength, 3), Measure.SMALLEST_SIZE, why=why, slips=slips)


def diameter_for_polar_moment(
    work: Working, name: str, symbol: str, polar_moment: Term, bore_ratio: Term | None = None
) -> Symbol:
    """The outside diameter that gives this `polar_moment`. Any bore is `bore_ratio` times it."""
    require_wall(work, bore_ratio)
    shape = less_bore(pi, bore_ratio)
    slips = {I_FOR_J: root(64 * polar_moment / shape, 4), RADIUS_FOR_DIAMETER: root(2 * polar_moment / shape, 4)}
    why = "For a solid shaft $J$ = $πd^4/32$."
    if bore_ratio is not None:
        slips[BORE_IGNORED] = root(32 * polar_moment / pi, 4)
        why = "For a shaft with a bore of $kd$, $J$ = $πd^4(1 - k^4)/32$."
    return work.step(name, symbol, root(32 * polar_moment / shape, 4), Measure.SMALLEST_SIZE, why=why, slips=slips)


def polar_moment_for_twist(work: Working, torque: Term, length: Term, shear_modulus: Term, twist: Term) -> Symbol:
    """The least J with which a `torque` twists a `length` of this `shear_modulus` by `twist`, in radians."""
    formula = torque * length / (shear_modulus * twist)
    why = "The twist is $TL/(GJ)$, so its limit sets the least polar moment of area."
    slips = feet_slip(lambda lost: formula / lost, torque.unit, length.unit)
    question = Question("Find the least polar moment of area that meets the twist limit.")
    return work.step("polar_moment", "J", formula, Measure.SECOND_MOMENT, why=why, slips=slips, question=question)


def polar_moment(work: Working, diameter: Term, bore: Term | None = None, *, of: Piece = _SECTION) -> Symbol:
    """J of a shaft of this `diameter` and any `bore`, or `of` one piece of it: a standard quantity.

    >>> print(polar_moment(Working("si"), quantity(50, "mm"), quantity(30, "mm")))
    534.1 × 10³ mm⁴
    """
    solid = pi * diameter**4
    shape = solid if bore is None else pi * (diameter**4 - bore**4)
    slips = {I_FOR_J: shape / 64}
    if bore is None:
        why = work.once("solid-polar-moment", "Find the polar moment of area of the solid section.")
    else:
        work.require(bore < diameter, "the bore must be smaller than the shaft")
        slips |= {BORE_IGNORED: solid / 32, DIAMETERS_SUBTRACTED_FIRST: pi * (diameter - bore) ** 4 / 32}
        sentence = "The polar moment of area of a hollow section is that of the whole circle less that of the bore."
        why = work.once("hollow-polar-moment", sentence)
    name, symbol = f"{of.prefix}polar_moment", f"J{of.subscript}"
    question = Question(Prose("Find the polar moment of area of {{ piece }}.", piece=of))
    return work.step(name, symbol, shape / 32, Measure.SECOND_MOMENT, why=why, slips=slips, question=question)


def shear_stress(
    work: Working, torque: Term, diameter: Term, polar_moment: Term, *, of: Piece = _SHAFT, also: Sequence[Term] = ()
) -> Symbol:
    """The greatest stress, from the `torque`, the `diameter` and the `polar_moment`: a standard quantity.

    It is that of the shaft, or `of` one piece.

    >>> print(shear_stress(Working("si"), quantity(500, "N*m"), quantity(40, "mm"), quantity(250e3, "mm^4")))
    40 MPa
    """
    name, symbol = f"{of.prefix}max_shear_stress", f"τ{of.subscript}"
    question = Question(Prose("Find the greatest shear stress in {{ piece }}.", piece=of), Sign.MAGNITUDE)
    return stress_at_surface(work, name, symbol, torque, diameter, polar_moment, question=question, also=also)


def stress_at_surface(
    work: Working,
    name: str,
    symbol: str,
    torque: Term,
    diameter: Term,
    polar_moment: Term,
    *,
    question: Question = _TORSIONAL_STRESS,
    also: Sequence[Term] = (),
) -> Symbol:
    """What the `torque` alone causes in a shaft of this `diameter` and `polar_moment` that may carry more."""
    formula = torque * diameter / (2 * polar_moment)
    why = "The shear stress $Tr/J$ is greatest at the outside surface, where $r$ is half the diameter."
    slips = {DIAMETER_FOR_RADIUS: 2 * formula} | feet_slip(lambda lost: formula / lost, torque.unit)
    return work.step(name, symbol, formula, Measure.STRESS, why=why, also=also, slips=slips, question=question)


def require_within_material(work: Working, radius: Term, diameter: Term, bore: Term | None) -> None:
    """Refuses a `radius` that lies outside the `diameter` or inside the `bore`."""
    is_within = 2 * radius <= diameter and (bore is None or 2 * radius >= bore)
    work.require(is_within, "the radius of interest must lie within the material")


def shear_stress_at_radius(
    work: Working, section: Carrying, radius: Term, peak: Term, *, name: str = "shear_stress_at_radius"
) -> Symbol:
    """The stress at this `radius` of a `section` whose surface is at `peak`: a standard quantity."""
    formula, also = section.torque * radius / section.polar_moment, [2 * radius * peak / section.diameter]
    why = "The stress grows in proportion to the distance from the axis."
    slips = {SURFACE_FOR_INTERIOR: peak} | feet_slip(lambda lost: formula / lost, section.torque.unit)
    question = Question(Prose("Find the shear stress at {{ radius }} from the axis.", radius=radius), Sign.MAGNITUDE)
    return work.step(name, "τ", formula, Measure.STRESS, why=why, also=also, slips=slips, question=question)


def angle_of_twist(
    work: Working,
    torque: Term,
    length: Term,
    shear_modulus: Term,
    polar_moment: Term,
    *,
    name: str = "twist_angle_rad",
    symbol: str = "θ",
    also: Sequence[Term] = (),
) -> Symbol:
    """TL/(GJ) in radians, from the `torque`, the `length`, the `shear_modulus` and the `polar_moment`.

    >>> T, L, G, J = quantity(500, "N*m"), quantity(2, "m"), quantity(80, "GPa"), quantity(250e3, "mm^4")
    >>> print(angle_of_twist(Working("si"), T, L, G, J))
    0.05 rad
    """
    why = "The torque and the section are the same all along this length. The formula gives radians."
    formula = torque * length / (shear_modulus * polar_moment)
    slips = feet_slip(lambda lost: formula / lost, torque.unit, length.unit)
    return work.step(name, symbol, formula, "rad", why=why, also=also, slips=slips)


def torque_for_stress(
    work: Working,
    name: str,
    symbol: str,
    stress: Term,
    diameter: Term,
    polar_moment: Term,
    unit: ResultUnit = Measure.MOMENT,
    *,
    also: Sequence[Term] = (),
) -> Symbol:
    """The torque that causes this `stress` in a shaft of this `diameter` and `polar_moment`.

    >>> tau, d, J = quantity(40, "MPa"), quantity(40, "mm"), quantity(250e3, "mm^4")
    >>> print(torque_for_stress(Working("si"), "torque", "T", tau, d, J))
    0.5 kN·m
    """
    formula = 2 * stress * polar_moment / diameter
    why = "The stress $Tr/J$ is greatest at the outside, where $r$ is half the diameter. Solve for $T$."
    slips = {DIAMETER_FOR_RADIUS: formula / 2} | feet_slip(lambda lost: lost * formula, work.unit(unit))
    return work.step(name, symbol, formula, unit, why=why, also=also, slips=slips)


def torque_for_twist(
    work: Working,
    name: str,
    symbol: str,
    twist: Term,
    length: Term,
    shear_modulus: Term,
    polar_moment: Term,
    *,
    also: Sequence[Term] = (),
) -> Symbol:
    """The torque that gives a `length` of this `shear_modulus` and `polar_moment` this `twist`, in radians."""
    why = "Set the twist $TL/(GJ)$ to its limit, and solve for $T$."
    formula, unit = shear_modulus * polar_moment * twist / length, work.unit(Measure.MOMENT)
    slips = feet_slip(lambda lost: lost * formula, unit, length.unit)
    return work.step(name, symbol, formula, unit, why=why, also=also, slips=slips)


def bore_from_ratio(work: Working, diameter: Term, bore_ratio: Term) -> Symbol:
    """The inside diameter, from the outside `diameter` and the `bore_ratio`: a standard quantity.

    >>> print(bore_from_ratio(Working("si"), quantity(80, "mm"), Number(0.75)))
    60 mm
    """
    require_wall(work, bore_ratio)
    why = "The bore is a fixed fraction of the outside diameter."
    question = Question("Find the inside diameter of the shaft.")
    return work.step("inner_diameter", "d_i", bore_ratio * diameter, Measure.SIZE, why=why, question=question)
