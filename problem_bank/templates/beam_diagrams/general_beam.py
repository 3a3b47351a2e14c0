"""Any beam. Set the givens of the loads that you want, and it has those loads and no others."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

from problem_bank import Option, Range, Several, Term, Working
from problem_bank.subjects import beams
from problem_bank.subjects.beams import BeamTemplate, Fixed, Length, Pin, Place, Roller, Stretch, Support, along, spread

REDUNDANT = "propped", "propped-twice", "fixed-fixed", "two-span", "three-span"
# Where the supports that are not at an end are drawn, as shares of the length.
INNER = {"propped-twice": (0.4, 0.6), "two-span": (0.4, 0.6), "three-span": (0.28, 0.38)}


def _first_start(beam: "GeneralBeam") -> Stretch:
    is_left_end_idle = 0 in beam.free_ends[beam.point_loads :] or 0 in beam.unloaded_hinged_ends
    return Stretch(0, 0) if is_left_end_idle else beam.whole.share(0, 0.4)


def _first_end(beam: "GeneralBeam") -> Stretch:
    bare_ends = beam.unloaded_hinged_ends + ([] if beam.point_loads else beam.free_ends)
    if beam.length.value in bare_ends and beam.distributed_loads == 1:
        return beam.whole.share(1, 1)
    return beams.past_start(1, 0.25, 0.6 if beam.distributed_loads == 2 else 1)(beam)


def _first_support(beam: "GeneralBeam") -> float:
    return beam.length.value if beam.supports == "propped" and beam.wall == "left" else 0


def _inner(*otherwise: float) -> Callable[["GeneralBeam"], Stretch]:
    return lambda beam: beam.whole.share(*INNER.get(beam.supports, otherwise))


def _room_for_hinge(number: int, beam: "GeneralBeam") -> Stretch:
    """The first is in the first span and the second in the last, where the beam is sure to stand."""
    held = sorted(support.position.value for support in beam.supporting())
    if len(held) == 2:
        return Stretch(*held).share(0.2, 0.8).portion(number, beam.hinges)
    # A piece between a hinge and a simple support must be long enough to stand a load on.
    return Stretch(*held[:2]).share(0.45, 0.75) if number == 1 else Stretch(*held[-2:]).share(0.25, 0.55)


def _room_for_section(number: int, beam: "GeneralBeam") -> Stretch:
    """With redundants, a deflection is a difference of large terms, so it is asked near where its span moves most."""
    if not (beam.has("deflections") and beam.supports in REDUNDANT):
        return spread(number, GeneralBeam.sections)(beam)
    spans = [Stretch(*ends) for ends in pairwise(sorted(support.position.value for support in beam.supporting()))]
    low, high = spans[number - 1] if spans[1:] else spans[0].share(0.2, 0.8).portion(number, beam.sections)
    solved, reach = beam.beam_on(Working(beam.system)).solved(), 0.06 * beam.length.value
    peak = max((low + (high - low) * n / 10 for n in range(11)), key=lambda x: abs(solved.deflection(x)))
    return Stretch(peak - reach, peak + reach)


class GeneralBeam(BeamTemplate):
    id = "general-beam"
    title = "Any beam: diagrams, redundant reactions and deflections"

    supports = Option("simple", "overhang", "double-overhang", "cantilever", on_request=REDUNDANT)
    wall = Option("right", "left", when=supports.is_("cantilever", "propped", "propped-twice"))
    hinges = Option(0, 1, 2, when=supports.is_(*REDUNDANT))
    sections = Option(0, 1, 2)
    # Each count starts at none, so that the givens that are set decide the loads. With none set, it is the last kind.
    couples = Option(0, 1, 2)
    point_loads = Option(0, 1, 2, 3, 4)
    distributed_loads = Option(0, 1, 2)
    first, second = distributed_loads.is_(1, 2), distributed_loads.is_(2)
    distributed_1_shape = Option("uniform", "varying", when=first)
    distributed_2_shape = Option("uniform", "varying", when=second)
    deflections = Option("not-asked", on_request=["asked"])
    forbids = {
        "the beam must carry a load": couples.is_(0) & point_loads.is_(0) & distributed_loads.is_(0),
        "two hinges need two supports to spare": hinges.is_(2) & supports.is_("propped", "two-span"),
    }

    length = Length(si=Range(5, 12, 0.5, "m"), us=Range(14, 24, 1, "ft"))
    has_two = supports.is_("simple", "overhang", "double-overhang", "propped-twice", "two-span", "three-span")
    first_at_end = supports.is_("simple", "overhang", "propped", "two-span", "three-span") | wall.is_("right")
    with has_two | supports.is_("propped"):
        support_1_position = Place("s_1", _inner(0.08, 0.18), at=_first_support, at_when=first_at_end)
    with has_two:
        second_at_end = supports.is_("simple") | wall.is_("left")
        support_2_position = Place("s_2", _inner(0.76, 0.92), at=beams.right_end, at_when=second_at_end)
    with supports.is_("two-span", "three-span"):
        support_3_position = Place("s_3", along(0.62, 0.72), at=beams.right_end, at_when=supports.is_("two-span"))
    support_4_position = Place("s_4", at=beams.right_end, when=supports.is_("three-span"))
    hinge_1_position = Place("h_1", partial(_room_for_hinge, 1), when=hinges.is_(1, 2))
    hinge_2_position = Place("h_2", partial(_room_for_hinge, 2), when=hinges.is_(2))
    distributed_1_start = beams.load_start(1, _first_start, first)
    distributed_1_end = Place("e_1", _first_end, when=first)
    distributed_2_start = beams.load_start(2, along(0.45, 0.75), second)
    distributed_2_end = Place("e_2", beams.past_start(2, 1), when=second)
    point_load_1, point_load_1_position = beams.point_load(1, point_loads.is_(1, 2, 3, 4))
    point_load_2, point_load_2_position = beams.point_load(2, point_loads.is_(2, 3, 4))
    point_load_3, point_load_3_position = beams.point_load(3, point_loads.is_(3, 4))
    point_load_4, point_load_4_position = beams.point_load(4, point_loads.is_(4))
    distributed_1_intensity = beams.intensity("w_1", first, unlike="distributed_1_end_intensity")
    with distributed_1_shape.is_("varying"):
        distributed_1_end_intensity = beams.intensity("w'_1", unlike="distributed_1_intensity")
    distributed_2_intensity = beams.intensity("w_2", second, unlike="distributed_2_end_intensity")
    with distributed_2_shape.is_("varying"):
        distributed_2_end_intensity = beams.intensity("w'_2", unlike="distributed_2_intensity")
    couple_1, couple_1_position = beams.couple(1, spread(1, couples), couples.is_(1, 2))
    couple_2, couple_2_position = beams.couple(2, spread(2, couples), couples.is_(2))
    section_1_position = Place("c_1", partial(_room_for_section, 1), when=sections.is_(1, 2))
    section_2_position = Place("c_2", partial(_room_for_section, 2), when=sections.is_(2))
    hinge_positions = Several(hinge_1_position, hinge_2_position)
    props = Several(support_1_position, support_2_position, support_3_position, support_4_position)
    youngs_modulus, second_moment = beams.steel_section(deflections.is_("asked"))

    statement = """
        {{ words.whole() }} {% if second_moment is defined or beam.redundancy %} {{ stiffness_words }} {% endif %}"""

    def supporting(self) -> list[Support]:
        ends = {"left": beams.LEFT_END, "right": self.length}
        walls = [
            Fixed(x) for side, x in ends.items() if self.supports == "fixed-fixed" or vars(self).get("wall") == side
        ]
        return [*walls, *(Roller(x) if n or walls else Pin(x) for n, x in enumerate(self.props))]

    def ends_at(self, position: Term) -> bool:
        return self.supports == "simple" and self.has("support_2_position") and self.support_2_position.equals(position)

    def room_for_point_load(self, number: int) -> Stretch:
        """From the left. The outer loads stand at the free ends or beyond a hinge, so that no part is idle."""
        count, hinges = self.point_loads, self._hinged_ends()
        if hinges and number in (1, count)[: len(hinges)]:
            return hinges[number > 1].share(0.2, 0.8)
        has_others = count > 1 or self.distributed_loads or self.couples or self.has("wall")
        tips = self.free_ends[:count] if has_others else []
        if number == 1 and 0 in tips:
            return Stretch(0, 0)
        if number == count and self.length.value in tips:
            return self.whole.share(1, 1)
        return self.whole.share(0.1, 0.9).portion(number - (0 in tips), count - len(tips))

    @property
    def unloaded_hinged_ends(self) -> list[float]:
        """The ends of the beam whose pieces get no point load."""
        return [piece.high if piece.low else 0 for piece in self._hinged_ends()[self.point_loads :]]

    def _hinged_ends(self) -> list[Stretch]:
        """The pieces that hang between a hinge and a simply supported end."""
        hinges = self.hinge_positions
        walls = [each.position.value for each in self.supporting() if isinstance(each, Fixed)]
        if not hinges:
            return []
        pieces = {0: Stretch(0, hinges[0].value), self.length.value: Stretch(hinges[-1].value, self.length.value)}
        held = [x.value for x in self.props]
        return [
            piece
            for end, piece in pieces.items()
            if end not in walls and not any(piece.low < x < piece.high for x in held)
        ]

    def solve(self, work: Working) -> None:
        layout = self.layout
        # Under couples alone a cantilever has no shear to ask for.
        has_shear = self.supports != "cantilever" or layout.line_loads or any(layout.forces)
        asked = {label: name for label, name in layout.at_sections().items() if has_shear or label.quantity != "shear"}
        supported = beams.any_reactions(work, layout)
        # Redundants and deflections are work enough, so less is then asked about the diagrams.
        is_plain = self.supports not in REDUNDANT and not self.has("deflections")
        diagrams = beams.Diagrams(work, layout, supported, asked, optional=not is_plain)
        # Without an overhang the greatest shear is usually just a reaction again.
        diagrams.greatest_shear(optional=bool(layout.walls) or not self.free_ends or not is_plain)
        diagrams.greatest_moment(1, position=bool(layout.line_loads), optional=not is_plain)
        # A continuous beam has no wall's moment to be asked, but hogs over its inner supports.
        diagrams.greatest_moment(-1, optional=not (is_plain or self.supports in ("two-span", "three-span")))
        # Couples make the number of these too changeable for a whole class to be asked the same.
        diagrams.contraflexures(usual=None if is_plain and not any(layout.couples) else 0)
        if self.supports in REDUNDANT:
            diagrams.greatest_bending()
        if self.has("deflections"):
            curve = beams.Macaulay(work, layout, supported, self.rigidity(work))
            for number, position in enumerate(self.beam.sections, 1):
                curve.slope(f"slope_at_section_{number}", position, optional=self.supports != "cantilever")
                curve.deflection(f"deflection_at_section_{number}", position)
            curve.greatest(optional=bool(self.sections), is_placed=self.supports == "simple")
            curve.show()
