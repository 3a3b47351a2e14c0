"""A beam in words, written from its data so that the text is right for any arrangement."""

from problem_bank import Prose, Sentences, Term, Words
from problem_bank.quantities.numbers import NO_BREAK_SPACE
from problem_bank.quantities.terms import Negative, Symbol
from problem_bank.subjects.beams.model import Couple, Fixed, LineLoad, Load, LoadedBeam, Pin, PointLoad, Roller

_SUPPORTS = {Pin: "a pin at {{ at }}", Roller: "a roller at {{ at }}", Fixed: "a fixed support at {{ at }}"}


class BeamWording:
    """Sentences about a `beam`. Each point's position is given when it is first named, so take them in order.

    >>> print(BeamWording(LoadedBeam(quantity(3, "m"), [Fixed(LEFT_END)])).supports())
    It is built into a wall at $A$ and is free at the other end.
    """

    def __init__(self, beam: LoadedBeam) -> None:
        self.beam = beam
        self._placed = {"A"}

    def whole(self) -> Words:
        """All five kinds of sentence, in order."""
        return Sentences(self.member(), self.supports(), self.hinges(), self.loads(), self.sections())

    def member(self) -> Words:
        words = "A horizontal beam $A{{ end }}$ is {{ length }} long, and $x$ is measured from its left-hand end $A$."
        return Prose(words, end=self.beam.stations[-1].letter, length=self.beam.length)

    def supports(self) -> Words:
        match sorted(self.beam.supports, key=lambda support: support.position.value):
            case [Fixed(position)]:
                words = "It is built into a wall at {{ at }} and is free at the other end."
                return Prose(words, at=self._point(position))
            case ordered:
                supports = [Prose(_SUPPORTS[type(each)], at=self._point(each.position)) for each in ordered]
        if self._may_lift():
            return Prose("It is supported by {{ supports }}, each of which can push or pull.", supports=supports)
        return Prose("It is supported by {{ supports }}.", supports=supports)

    def hinges(self) -> Words:
        points = [self._point(hinge) for hinge in self.beam.hinges]
        words = "It has internal hinges at {{ points }}." if points[1:] else "It has an internal hinge at {{ points }}."
        return Prose(words, points=points) if points else ""

    def loads(self) -> Words:
        loads = [self._load(load) for load in sorted(self.beam.loads, key=_start_of) if any(sizes_of(load))]
        return Prose("The beam carries {{ loads }}. Neglect its weight.", loads=loads)

    def sections(self) -> Words:
        points = [self._point(section) for section in self.beam.sections]
        words = "Sections are marked at {{ points }}." if points[1:] else "A section is marked at {{ points }}."
        return Prose(words, points=points) if points else ""

    def _may_lift(self) -> bool:
        """Judged from the kinds of load and support alone, so that it tells nothing of the reactions."""
        beam = self.beam
        at_ends = all(each.position.equals(0) or each.position.equals(beam.length) for each in beam.supports)
        return not at_ends or any(isinstance(load, Couple) or min(sizes_of(load)) < 0 for load in beam.loads)

    def _point(self, position: Term) -> str:
        letter = self.beam.letter_at(position)
        if letter in self._placed:
            return f"${letter}$"
        self._placed.add(letter)
        return f"${letter}$ ($x${NO_BREAK_SPACE}={NO_BREAK_SPACE}{position})"

    def _load(self, load: Load) -> Prose:
        if isinstance(load, PointLoad):
            words = "a downward force {{ P }} at {{ at }}" if load.force > 0 else "an upward force {{ P }} at {{ at }}"
            return Prose(words, P=_size(load.force), at=self._point(load.position))
        if isinstance(load, Couple):
            words = "{{ sense | a }} couple {{ M }} at {{ at }}"
            sense = "clockwise" if load.moment > 0 else "anticlockwise"
            return Prose(words, sense=sense, M=_size(load.moment), at=self._point(load.position))
        w, start, end = load.start_intensity, self._point(load.start), self._point(load.end)
        if load.is_uniform:
            words = "a uniform {{ sense }} load {{ w }} from {{ start }} to {{ end }}"
            return Prose(words, sense="downward" if w > 0 else "upward", w=_size(w), start=start, end=end)
        words = "a distributed load that varies linearly from {{ first }} at {{ start }} to {{ second }} at {{ end }}"
        return Prose(words, first=_intensity(w), start=start, second=_intensity(load.end_intensity), end=end)


def sizes_of(load: Load) -> list[float]:
    if isinstance(load, LineLoad):
        return [load.start_intensity.value, load.end_intensity.value]
    return [(load.force if isinstance(load, PointLoad) else load.moment).value]


def _start_of(load: Load) -> float:
    return (load.start if isinstance(load, LineLoad) else load.position).value


def _intensity(w: Term) -> Words:
    return Prose("{{ w }} downwards" if w > 0 else "{{ w }} upwards", w=_size(w)) if w.value else "zero"


def _size(load: Term) -> str:
    given = load.operands[0] if isinstance(load, Negative) else load
    named = f"${given.name}$ = " if isinstance(given, Symbol) and given.name else ""
    return f"{named}{load.size}".replace(" ", NO_BREAK_SPACE)
