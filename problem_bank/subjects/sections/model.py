"""Cross-sections described over terms, so that a figure and a worked solution use the same givens.

Every shape is symmetric about a vertical axis, and levels are measured up from its underside.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import Literal, NamedTuple, ParamSpec

from problem_bank.caching import cached_property
from problem_bank.drawing.geometry import Bounds
from problem_bank.errors import TemplateError
from problem_bank.mechanics import Rectangle, Section
from problem_bank.mechanics.checks import MechanicsError, require_positive
from problem_bank.quantities.terms import Number, Term

_BASE = Number(0)
_TOUCHING = 1e-9


@dataclass(frozen=True)
class Plate:
    """One rectangle of a `BuiltUp` shape, on its axis of symmetry, or a mirrored pair of them.

    Args:
        name: What a sentence calls it.
        width: Of one rectangle.
        height: Its height.
        bottom: The level of its underside.
        span: For a pair, the distance over their outer faces.
        material: Its name, in a section of several materials.
        is_height_given: Whether its height is dimensioned, and does not only follow from other givens.
        is_web: Whether it is the upright part that carries the shear.

    >>> legs = Plate("leg", quantity(20, "mm"), quantity(90, "mm"), span=quantity(150, "mm"), is_web=True)
    """

    name: str
    width: Term
    height: Term
    bottom: Term = _BASE
    span: Term | None = None
    material: str = ""
    is_height_given: bool = True
    is_web: bool = False

    @property
    def count(self) -> int:
        return 1 if self.span is None else 2

    @property
    def top(self) -> Term:
        return self.bottom + self.height if self.bottom.value else self.height

    @property
    def boxes(self) -> list[Bounds]:
        """Where its rectangles are, from left to right, in base units."""
        outer, low, high = (self.span or self.width).value / 2, self.bottom.value, self.top.value
        left = Bounds(-outer, low, self.width.value - outer, high)
        return [left, Bounds(-left.right, low, outer, high)][: self.count]


class PlateTerms(NamedTuple):
    """The formulas for a plate's area, for the level of its centre, and for its second moment about that."""

    area: Term
    level: Term
    own_moment: Term

    @classmethod
    def of(cls, plate: Plate, count: int) -> "PlateTerms":
        width, middle = count * plate.width, plate.height / 2
        level = plate.bottom + middle if plate.bottom.value else middle
        return cls(width * plate.height, level, width * plate.height**3 / 12)


@dataclass(frozen=True)
class BuiltUp:
    """Any symmetric arrangement of `plates`, with its `name`. It has a `given_depth` if that is one of the givens.

    >>> wide, thin = quantity(60, "mm"), quantity(20, "mm")
    >>> shape = BuiltUp((Plate("web", thin, wide), Plate("flange", wide, thin, bottom=wide)), "T-section")
    >>> print(section_properties(Working("si"), shape).centroid)
    50 mm
    """

    plates: tuple[Plate, ...]
    name: str = "built-up section"
    given_depth: Term | None = None

    @cached_property
    def section(self) -> Section:
        """In plain numbers and base units, taking no account of materials. Refuses a shape that cannot exist."""
        section = Section(
            Rectangle(plate.count * plate.width.value, plate.height.value, plate.bottom.value) for plate in self.plates
        )
        slack = _TOUCHING * section.height
        if abs(section.bottom) > slack:
            raise MechanicsError(f"The lowest plate of the {self.name} must have its underside at level zero.")
        pieces = [(plate.name, box.grown(-slack)) for plate in self.plates for box in plate.boxes]
        for (first, box), (second, other) in combinations(pieces, 2):
            if box.overlaps(other):
                raise MechanicsError(f"The {first} of the {self.name} overlaps the {second}. Make one of them smaller.")
        return section

    @cached_property
    def is_doubly_symmetric(self) -> bool:
        """Whether it is a rectangle, or two like flanges joined by a web or webs. Refuses a shape that cannot exist."""
        _ = self.section
        match self.plates:
            case [_]:
                return True
            case [lower, web, upper] if not (lower.span or upper.span):
                are_alike = lower.width.equals(upper.width) and lower.height.equals(upper.height)
                is_between = web.bottom.equals(lower.height) and web.top.equals(upper.bottom)
                return are_alike and is_between and web.count * web.width <= lower.width
        return False

    @cached_property
    def pieces(self) -> list[PlateTerms]:
        """Made once, as no replay changes them."""
        return [PlateTerms.of(plate, plate.count) for plate in self.plates]

    @cached_property
    def depth(self) -> Term:
        return self.given_depth or max((plate.top for plate in self.plates), key=lambda top: top.value)


@dataclass(frozen=True)
class Circle:
    """A solid circle of this `diameter`, or a tube given by either its `inner_diameter` or its `wall` thickness.

    >>> print(Circle(quantity(60, "mm"), wall=quantity(5, "mm")).bore)
    50 mm
    """

    diameter: Term
    inner_diameter: Term | None = None
    wall: Term | None = None

    def __post_init__(self) -> None:
        if self.inner_diameter and self.wall:
            raise TemplateError("Give a tube either its inner_diameter or its wall, not both.")

    @property
    def name(self) -> str:
        return "circular tube" if self.bore else "solid circle"

    @property
    def depth(self) -> Term:
        return self.diameter

    @property
    def bore(self) -> Term | None:
        return self.diameter - 2 * self.wall if self.wall else self.inner_diameter

    @property
    def radii(self) -> tuple[float, float]:
        """Outer and inner, in base units. Refuses a shape that cannot exist."""
        outer, inner = self.diameter.value / 2, self.bore.value / 2 if self.bore else 0.0
        require_positive(self.name, diameter=2 * outer, wall=outer - inner, **({"bore": inner} if self.bore else {}))
        return outer, inner


Shape = BuiltUp | Circle
_Sizes = ParamSpec("_Sizes")


def _remembered(make: Callable[_Sizes, BuiltUp]) -> Callable[_Sizes, BuiltUp]:
    """Every replay makes its shape from the same terms again, and checking that a shape can exist is slow."""
    return lru_cache(maxsize=16)(make)  # type: ignore[return-value]


@_remembered
def rectangle(width: Term, depth: Term) -> BuiltUp:
    """A solid rectangle of this `width` and `depth`.

    >>> print(rectangle(quantity(100, "mm"), quantity(200, "mm")).depth)
    200 mm
    """
    return BuiltUp((Plate("rectangle", width, depth),), "rectangle")


@_remembered
def tee(
    flange_width: Term,
    flange_thickness: Term,
    web_thickness: Term,
    web_height: Term | None = None,
    *,
    depth: Term | None = None,
    inverted: bool = False,
) -> BuiltUp:
    """A T with this `flange_width`, `flange_thickness` and `web_thickness`, and a `web_height` or an overall `depth`.

    One that is `inverted` has its flange at the bottom.

    >>> wide, thin = quantity(60, "mm"), quantity(20, "mm")
    >>> [(plate.name, plate.height.printed) for plate in tee(wide, thin, thin, depth=quantity(80, "mm")).plates]
    [('web', '60 mm'), ('flange', '20 mm')]
    """
    height = _clear_height(web_height, depth, flange_thickness)
    web = Plate(
        "web", web_thickness, height, flange_thickness if inverted else _BASE, is_height_given=not depth, is_web=True
    )
    flange = Plate("flange", flange_width, flange_thickness, _BASE if inverted else height)
    return (
        BuiltUp((flange, web), "inverted T-section", depth) if inverted else BuiltUp((web, flange), "T-section", depth)
    )


@_remembered
def i_section(
    flange_width: Term,
    flange_thickness: Term,
    web_thickness: Term,
    web_height: Term | None = None,
    *,
    depth: Term | None = None,
    bottom_width: Term | None = None,
    bottom_thickness: Term | None = None,
) -> BuiltUp:
    """An I with this `flange_width`, `flange_thickness` and `web_thickness`, and a `web_height` or a `depth`.

    The bottom flange is like the top one, unless it has its own `bottom_width` or `bottom_thickness`.

    >>> print(i_section(*(quantity(size, "mm") for size in (150, 12, 8, 276))).depth)
    300 mm
    """
    lower = bottom_thickness or flange_thickness
    flanges = flange_thickness + lower if bottom_thickness else 2 * flange_thickness
    height = _clear_height(web_height, depth, flanges)
    plates = (
        Plate("bottom flange", bottom_width or flange_width, lower),
        Plate("web", web_thickness, height, lower, is_height_given=not depth, is_web=True),
        Plate("top flange", flange_width, flange_thickness, depth - flange_thickness if depth else lower + height),
    )
    return BuiltUp(plates, "I-section", depth)


@_remembered
def channel(
    base_width: Term,
    base_thickness: Term,
    leg_thickness: Term,
    leg_height: Term | None = None,
    *,
    depth: Term | None = None,
    legs: Literal["up", "down"] = "up",
) -> BuiltUp:
    """A channel with this `base_width`, `base_thickness` and `leg_thickness`, whose `legs` point "up" or "down".

    Give the `leg_height` by which they stand clear of the base, or the overall `depth`.
    """
    if legs not in ("up", "down"):
        raise TemplateError(f"The legs of a channel point 'up' or 'down', not '{legs}'.")
    height, is_up = _clear_height(leg_height, depth, base_thickness), legs == "up"
    pair = Plate(
        "leg", leg_thickness, height, base_thickness if is_up else _BASE, base_width, "", not depth, is_web=True
    )
    base = Plate("base", base_width, base_thickness, _BASE if is_up else height)
    return BuiltUp((base, pair) if is_up else (pair, base), f"channel with its legs {legs}", depth)


@_remembered
def box_section(width: Term, depth: Term, wall: Term, *, flange_thickness: Term | None = None) -> BuiltUp:
    """A tube of this outside `width` and `depth`, whose `wall` is all round unless it has a `flange_thickness`.

    >>> box_section(quantity(100, "mm"), quantity(150, "mm"), quantity(8, "mm")).is_doubly_symmetric
    True
    """
    thickness = flange_thickness or wall
    plates = (
        Plate("bottom flange", width, thickness),
        Plate("web", wall, depth - 2 * thickness, thickness, width, is_height_given=False, is_web=True),
        Plate("top flange", width, thickness, depth - thickness),
    )
    return BuiltUp(plates, "box section", depth)


def _clear_height(height: Term | None, depth: Term | None, flanges: Term) -> Term:
    if height and not depth:
        return height
    if depth and not height:
        return depth - flanges
    raise TemplateError("Give a section either the height of its web or legs, or its overall depth, but not both.")
