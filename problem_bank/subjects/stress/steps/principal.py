"""Principal values and their axes, by Mohr's circle, for plane stress and for the strains in a plane."""

from problem_bank import Measure, Prose, Question, Sentences, Sign, Symbol, Term, Words, Working, arctan, quantity, root
from problem_bank.kit.measures import ResultUnit
from problem_bank.subjects.stress import slips
from problem_bank.subjects.stress.figures.mohr import mohrs_circle
from problem_bank.subjects.stress.model import PlaneStrain, PlaneStress, Principal

_RIGHT_ANGLE = quantity(90, "deg")
_CENTRE_OF_TWO = "The centre of Mohr's circle is the mean of the two normal {{ plural }}."
_CENTRE_OF_ONE = "The centre of Mohr's circle is the mean of the two normal {{ plural }}, one of which is zero."
_CIRCLE_OF_STRESS = (
    "On Mohr's circle, X and Y stand for the $x$ and $y$ faces. The shear stress is plotted positive downwards, so "
    "that the circle turns the same way as the element, through twice the angle."
)
_CIRCLE_OF_STRAIN = (
    "On Mohr's circle, X and Y stand for the $x$ and $y$ directions. Half the shear strain is plotted positive "
    "downwards, so that the circle turns the same way as the element, through twice the angle."
)
_ASK_CENTRE = "Find the {{ noun }} at the centre of Mohr's circle."
_ASK_MAJOR = "Find the greater principal {{ noun }} in the plane, ${{ letter }}_1$."
_ASK_MINOR = "Find the lesser principal {{ noun }} in the plane, ${{ letter }}_2$."
_ASK_ANGLE = "Find the angle, between −90° and 90°, from the $x$ axis to the direction of ${{ letter }}_1$."
_IN_PLANE_SHEAR = Question("Find the greatest shear stress in the $xy$ plane.", Sign.MAGNITUDE)
_ABSOLUTE_SHEAR = Question(
    "Find the greatest shear stress on any plane through the point, in three dimensions.", Sign.MAGNITUDE
)


def circle_centre(
    work: Working, x: Term, y: Term | None, unit: ResultUnit = Measure.STRESS, kind: type[PlaneStress] = PlaneStress
) -> Symbol:
    formula, why = (x / 2, _CENTRE_OF_ONE) if y is None else ((x + y) / 2, _CENTRE_OF_TWO)
    name, question = f"mean_normal_{kind.noun}", _question(_ASK_CENTRE, kind)
    return work.step(name, f"{kind.letter}_avg", formula, unit, why=Prose(why, plural=kind.plural), question=question)


def _question(ask: str, kind: type[PlaneStress], sign: Sign = Sign.TENSION) -> Question:
    return Question(Prose(ask, noun=kind.noun, letter=kind.letter), sign)


def principal_values(work: Working, state: PlaneStress) -> Principal:
    """The steps for the centre and radius of Mohr's circle of a `state`, and for its principal values.

    >>> work = Working("si")
    >>> principal = principal_values(work, PlaneStress(quantity(80, "MPa"), None, quantity(30, "MPa")))
    >>> print(work.ask(principal.major))
    90 MPa
    """
    kind, unit, half = type(state), state.unit, state.difference / 2
    centre = circle_centre(work, state.normal_x, state.normal_y, unit, kind)
    formula = root(half**2 + state.ordinate**2)
    slipped = {slips.DIFFERENCE_NOT_HALVED: root(state.difference**2 + state.ordinate**2)}
    if isinstance(state, PlaneStrain):
        work.explain("The circle plots half the shear strain, so its radius is built on $γ_xy/2$.")
        slipped[slips.SHEAR_STRAIN_NOT_HALVED] = root(half**2 + state.shear**2)
        radius = work.step("circle_radius", "R", formula, unit, slips=slipped)
    else:
        work.explain("The radius of the circle is the greatest shear stress in the plane.")
        radius = work.step("max_in_plane_shear_stress", "R", formula, unit, slips=slipped, question=_IN_PLANE_SHEAR)
    why = "The shear is zero where the circle cuts the {{ noun }} axis, one radius either side of its centre."
    work.explain(why, noun=kind.noun)
    name, question = f"major_principal_{kind.noun}", _question(_ASK_MAJOR, kind)
    slipped = {slips.CENTRE_IGNORED: radius, slips.SHEAR_IGNORED: centre + abs(half)}
    major = work.step(name, f"{kind.letter}_1", centre + radius, unit, slips=slipped, question=question)
    name, question = f"minor_principal_{kind.noun}", _question(_ASK_MINOR, kind)
    slipped = {slips.CENTRE_IGNORED: -radius, slips.SHEAR_IGNORED: centre - abs(half)}
    slipped[slips.PRINCIPAL_MINUS_DROPPED] = abs(centre - radius)
    routes = [2 * centre - major, major - 2 * radius]
    minor = work.step(name, f"{kind.letter}_2", centre - radius, unit, slips=slipped, also=routes, question=question)
    return Principal(centre, radius, major, minor)


def shear_from_major(work: Working, x: Term, y: Term | None, major: Symbol) -> tuple[PlaneStress, Principal]:
    """Asks for the shear stress that, with the normal stresses `x` and `y`, gives this `major` principal one."""
    work.require(major > x and major > (y or 0), "σ_1 must exceed both normal stresses")
    centre, unit = circle_centre(work, x, y), Measure.STRESS
    work.explain("The circle reaches $σ_1$. Its radius is the greatest shear stress in the plane.")
    slipped = {slips.CENTRE_IGNORED: abs(major)}
    radius = work.step("max_in_plane_shear_stress", "R", major - centre, unit, slips=slipped, question=_IN_PLANE_SHEAR)
    work.explain("The point X, at $(σ_x, τ_xy)$, lies on the circle, so Pythagoras' theorem gives its height.")
    formula = root(radius**2 - (x - centre) ** 2)
    shear = work.step("shear_stress", "τ_xy", formula, unit, slips={slips.RADIUS_FOR_SHEAR: radius})
    work.ask(shear, "Find the shear stress $τ_xy$.", sign=Sign.MAGNITUDE)
    work.explain("The other principal stress is at the far end of the diameter.")
    question = _question(_ASK_MINOR, PlaneStress)
    minor = work.step("minor_principal_stress", "σ_2", centre - radius, unit, question=question)
    return PlaneStress(x, y, shear), Principal(centre, radius, major, minor)


def show_circle(
    work: Working, x: Term, y: Term | None, shear: Term | None, *, plane: Term | None = None, strain: bool = False
) -> None:
    """Draws Mohr's circle of `x`, `y` and `shear` in the solution, and says which way the shear is plotted.

    They are stresses, unless it is a circle of `strain`. With `plane`, the angle of a plane's normal, it marks that
    plane.

    >>> show_circle(Working("si"), quantity(80, "MPa"), None, quantity(30, "MPa"))
    """
    work.note(_CIRCLE_OF_STRAIN if strain else _CIRCLE_OF_STRESS)
    work.show(lambda: mohrs_circle(x, y, shear, plane=plane, strain=strain))


def principal_angle(work: Working, state: PlaneStress, principal: Principal) -> Symbol:
    """From x to the major axis of a `state` with these `principal` values, within ±90°: a standard quantity."""
    difference, letter = state.difference, state.letter
    work.require(not principal.radius.equals(0), "the principal values must differ, or every axis is principal")
    why: list[Words] = ["On the circle the point X turns through $2θ_p$ to reach the major principal value."]
    from_major = [arctan((principal.major - state.normal_x) / state.ordinate)] if state.shear.value else []
    if difference.equals(0):
        double: Term = _RIGHT_ANGLE if state.shear > 0 else -_RIGHT_ANGLE
        why.append("The normal components are equal, so that is a quarter turn.")
    else:
        double = arctan(state.twice_ordinate / difference)
    nearer = double / 2
    further = nearer - _RIGHT_ANGLE if double > 0 else nearer + _RIGHT_ANGLE
    angle, other = (further, nearer) if difference < 0 else (nearer, further)
    if difference < 0:
        words = (
            "X is left of the centre, so the arctangent leads to ${{ letter }}_2$, and ${{ letter }}_1$ is 90° away."
        )
        why.append(Prose(words, letter=letter))
    work.explain(Sentences(*why))
    slipped = {slips.DOUBLE_ANGLE: 2 * angle, slips.OTHER_PRINCIPAL_AXIS: other, slips.SHEAR_SENSE_REVERSED: -angle}
    question = _question(_ASK_ANGLE, type(state), Sign.ANTICLOCKWISE)
    return work.step("principal_angle", "θ_p", angle, "deg", slips=slipped, also=from_major, question=question)


def extreme_difference(major: Term, minor: Term) -> tuple[Term, str, bool]:
    """The range of the principal stresses of plane stress, why, and whether the zero one is an end of it."""
    if minor > 0:
        return major, "Both stresses in the plane are tensile, so the least is the zero one across it.", True
    if major < 0:
        return -minor, "Both stresses in the plane are compressive, so the greatest is the zero one across it.", True
    return major - minor, "The zero principal stress lies between the two in the plane, which are the extremes.", False


def absolute_max_shear(work: Working, principal: Principal) -> Symbol:
    """The greatest shear stress on any plane, in three dimensions, from the `principal` stresses in the plane."""
    difference, reason, zero_counts = extreme_difference(principal.major, principal.minor)
    why = "The greatest shear stress on any plane is half the range of the three principal stresses."
    work.explain(Sentences(why, reason))
    slipped = {slips.ZERO_PRINCIPAL_IGNORED: (principal.major - principal.minor) / 2} if zero_counts else None
    return work.step(
        "absolute_max_shear_stress", "τ_abs", difference / 2, Measure.STRESS, slips=slipped, question=_ABSOLUTE_SHEAR
    )
