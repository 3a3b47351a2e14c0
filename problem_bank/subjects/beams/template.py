"""The base of the templates that are about one loaded beam."""

from collections.abc import Iterator

from problem_bank import Figure, Prose, Template, Term, Working
from problem_bank.caching import cached_property
from problem_bank.kit.givens import Nonsense
from problem_bank.kit.template import givens_of
from problem_bank.subjects.beams.figures.beam import beam_figure
from problem_bank.subjects.beams.figures.diagrams import beam_sketch_grids
from problem_bank.subjects.beams.givens import Length, Place
from problem_bank.subjects.beams.layout import Layout
from problem_bank.subjects.beams.model import (
    LEFT_END,
    Couple,
    Fixed,
    LineLoad,
    Load,
    LoadedBeam,
    Pin,
    PointLoad,
    Roller,
    Support,
)
from problem_bank.subjects.beams.placing import Stretch
from problem_bank.subjects.beams.rigidity import rigidity_of, stiffness_sentence
from problem_bank.subjects.beams.wording import BeamWording, sizes_of

_COUPLES = ("couple_1_position", "couple_2_position")


class BeamTemplate(Template):
    """A base for templates whose beam, statement and figure follow from whichever of these givens they declare.

    They are `length`; `support_1_position` and `support_2_position`, or else the ends or an option `wall`;
    `point_load_N` and `point_load_N_position`; `couple_N` and `couple_N_position`; `distributed_N_start`, `_end`,
    `_intensity` and, unless it is uniform, `_end_intensity`; `section_N_position`; and `hinge_N_position`.

    >>> class OneLoad(BeamTemplate):
    ...     length = Length(si=Range(4, 10, 0.5, "m"), us=Range(12, 30, 1, "ft"))
    ...     point_load_1, point_load_1_position = point_load(1)
    ...
    ...     def solve(self, work):
    ...         diagrams(work, self.layout).greatest_moments()
    """

    length: Length
    statement = "{{ words.whole() }}"

    @cached_property
    def beam(self) -> LoadedBeam:
        return self.beam_on(Working(self.system))

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.beam)

    @property
    def words(self) -> BeamWording:
        return BeamWording(self.beam)

    @property
    def stiffness_words(self) -> Prose:
        return stiffness_sentence(self)

    def rigidity(self, work: Working) -> Term:
        """EI, with its step if it is not itself a given."""
        return rigidity_of(work, self)

    def figure(self) -> Figure:
        return beam_figure(self.beam)

    def sketch_grids(self) -> Figure:
        return beam_sketch_grids(self.beam, *self.layout.diagram_units(self.system), top=self.figure_over_grids())

    def figure_over_grids(self) -> Figure:
        """What stands above the grids on which a student sketches the diagrams."""
        return self.figure()

    def layout_on(self, work: Working) -> Layout:
        """In place of `layout`, for a template whose `loading` writes steps."""
        return Layout(self.beam_on(work))

    def beam_on(self, work: Working) -> LoadedBeam:
        """The beam, with any steps that its `loading` writes."""
        length = self.length
        for name, value in vars(self).items():
            if isinstance(givens_of(type(self)).get(name), Place) and value > length:
                raise Nonsense(f"{name} must be on the beam, which is {length} long")
        loads = list(self.loading(work))
        work.require(any(any(sizes_of(load)) for load in loads), "the beam must carry a load")
        sections = [position for (position,) in self._numbered("section_{}_position")]
        hinges = [position for (position,) in self._numbered("hinge_{}_position")]
        return LoadedBeam(length, self.supporting(), loads, hinges, sections)

    def loading(self, work: Working) -> Iterator[Load]:
        """Its loads. Override it for loads that the givens above do not describe."""
        yield from (PointLoad(x, size) for x, size in self._numbered("point_load_{}_position", "point_load_{}"))
        names = "distributed_{}_start", "distributed_{}_end", "distributed_{}_intensity"
        for number, (start, end, first) in enumerate(self._numbered(*names), 1):
            rule = Prose("distributed_{{ n }}_end must be to the right of distributed_{{ n }}_start", n=number)
            work.require(start < end, rule)
            yield LineLoad(start, end, first, self.given_or(f"distributed_{number}_end_intensity", first))
        yield from (Couple(x, size) for x, size in self._numbered("couple_{}_position", "couple_{}"))

    def supporting(self) -> list[Support]:
        """Its supports. Override it for any others."""
        if wall := vars(self).get("wall"):
            return [Fixed(self.length if wall == "right" else LEFT_END)]
        pin, roller = self.given_or("support_1_position", LEFT_END), self.given_or("support_2_position", self.length)
        return [Pin(pin), Roller(roller)]

    # For drawing positions and loads

    @property
    def whole(self) -> Stretch:
        return Stretch(0, self.length.value)

    @property
    def span(self) -> Stretch:
        """From the first support to the last."""
        positions = [support.position.value for support in self.supporting()]
        return Stretch(min(positions), max(positions))

    @property
    def free_ends(self) -> list[float]:
        """The right-hand one first."""
        held = [support.position for support in self.supporting()]
        return [end.value for end in (self.length, LEFT_END) if not any(position.equals(end) for position in held)]

    def room_for_point_load(self, number: int) -> Stretch:
        """Where the point load with this `number` is drawn. They are spread along the beam, from the left."""
        return self.whole.share(0.1, 0.9).portion(number, vars(self).get("point_loads", number))

    def barred_to(self, name: str) -> list[Term]:
        """Where the position of this name is never drawn, however crowded the beam."""
        return [position for (position,) in self._numbered("hinge_{}_position")] if name in _COUPLES else []

    def is_drawn_upwards(self, name: str) -> bool:
        """Whether the load of this name is drawn with the opposite sign to its range."""
        return False

    def ends_at(self, position: Term) -> bool:
        """Whether this `position`, the farthest that a person set, is the right-hand end."""
        return False

    def _numbered(self, *names: str) -> Iterator[list[Term]]:
        number = 1
        while self.has(names[0].format(number)):
            yield [vars(self)[name.format(number)] for name in names]
            number += 1
