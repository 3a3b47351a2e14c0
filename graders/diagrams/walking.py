"""Walking along a drawn diagram: each value is right, follows by its rule from the one before, or breaks that rule."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from graders.diagrams.axes import DRAGGED_TOLERANCE, Axis, Dragged
from graders.diagrams.checks import CORRECT, FOLLOWS, Check, DiagramMark, better_of
from graders.diagrams.drawing import Segment
from graders.diagrams.shapes import peaks_of, shape_of
from graders.diagrams.wording import UPSIDE_DOWN, WRONG_AMOUNT, SegmentWording
from problem_bank.drawing_tasks.tasks import Graph, MemberDiagrams
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, within
from problem_bank.mechanics.checks import without_round_off
from problem_bank.mechanics.curves import Curve, CurvePiece

_CARRIES_WITHIN = 10.0


def axis_of(graph: Graph) -> Axis:
    return Axis.holding(graph.size, graph.unit)


def mark_diagrams(task: MemberDiagrams, drawn: Sequence[Sequence[Segment]]) -> list[DiagramMark]:
    """A mark for each graph. A second is the integral of the first, as the moment is of the shear."""
    first, *others = task.graphs
    walk = _Walk(task, first, drawn[0], first.pieces)
    mark = walk.marked()
    if first.takes_either_sign:
        opposite = negated(first)
        mark = better_of(mark, _Walk(task, opposite, drawn[0], opposite.pieces).marked())
    return [mark, *(_Walk(task, graph, drawn[1], _integrals(walk, mark, graph)).marked() for graph in others)]


def negated(graph: Graph) -> Graph:
    pieces = [piece._replace(coefficients=tuple(-term for term in piece.coefficients)) for piece in graph.curve.pieces]
    return replace(graph, curve=Curve(pieces, graph.curve.scale))


def half_drawn_segments(task: MemberDiagrams, graph: Graph, drawn: Sequence[Segment]) -> list[str]:
    return [
        SegmentWording(task, graph, index, is_own=False).missing()
        for index, segment in enumerate(drawn)
        if (segment.start is None) != (segment.end is None)
    ]


def _integrals(shear: "_Walk", mark: DiagramMark, moment: Graph) -> list[CurvePiece]:
    """The moment that the student's own shear gives along each segment, but for a constant."""
    pieces = list(moment.pieces)
    greatest = max((abs(value) for ends in shear.ends for value in ends if value is not None), default=0)
    if not 1 / _CARRIES_WITHIN <= greatest / shear.size <= _CARRIES_WITHIN:
        return pieces
    for index, (true, drawn, (first, last)) in enumerate(zip(shear.true, shear.drawn, shear.ends, strict=True)):
        if first is not None and last is not None and mark.segment_verdicts[index] != "correct":
            # A drawing says which way a curve bends but not how much, which the load settles.
            bend = abs(true.coefficients[2]) * {"hill": -1, "valley": 1}.get(drawn.shape, 0)
            width = true.end - true.start
            slope = (last - first) / width - bend * width
            pieces[index] = CurvePiece(true.start, true.end, (0, first, slope / 2, bend / 3))
    return pieces


def _rise(piece: CurvePiece, to: float) -> float:
    return piece.at(to) - piece.at(piece.start)


class _Walk:
    """`guides` say how the diagram should run along each segment, given what the student drew above it."""

    def __init__(
        self, task: MemberDiagrams, graph: Graph, drawn: Sequence[Segment], guides: Sequence[CurvePiece]
    ) -> None:
        self.task, self.graph, self.drawn, self.guides = task, graph, drawn, guides
        self.true, self.size, self.axis = graph.pieces, graph.size, axis_of(graph)
        self.ends = [(self.axis.in_base(segment.start), self.axis.in_base(segment.end)) for segment in drawn]
        self.has_own_guides = guides != self.true
        #: The last value passed, and whether it earned its share.
        self.last, self.is_last_accepted = 0.0, True

    def marked(self) -> DiagramMark:
        segments = tuple(tuple(self._checks(index)) for index in range(len(self.true)))
        mark, graph = DiagramMark(segments), self.graph
        is_upside_down = not graph.takes_either_sign and graph.curve.greatest_size and self._is_negated()
        return DiagramMark(segments, UPSIDE_DOWN[graph.name]) if is_upside_down and mark.verdict == "wrong" else mark

    def _is_near(self, value: float | None, target: float) -> bool:
        return self.axis.is_near(value, target, self.size)

    def _is_negated(self) -> bool:
        return all(
            self._is_near(first, -true.at(true.start))
            and self._is_near(last, -true.at(true.end))
            and (drawn.shape == "straight" or drawn.shape != shape_of(true, self.size))
            for true, drawn, (first, last) in zip(self.true, self.drawn, self.ends, strict=True)
        ) and any(value or segment.peaks for segment, ends in zip(self.drawn, self.ends, strict=True) for value in ends)

    def _jump(self, station: int) -> float:
        x = self.task.stations[station]
        left = self.true[station - 1].at(x) if station else 0
        right = self.true[station].at(x) if station < len(self.true) else 0
        return without_round_off(right - left, self.size)

    def _checks(self, index: int) -> Iterator[Check]:
        true, guide, (first, last) = self.true[index], self.guides[index], self.ends[index]
        words = SegmentWording(self.task, self.graph, index, guide != true)
        if first is None or last is None:
            self.last, self.is_last_accepted = true.at(true.end), False
            yield Check("blank", words.missing())
            return
        jump, rise = self._jump(index), without_round_off(_rise(guide, guide.end), self.size)
        if index == 0 and self.has_own_guides and not self._is_near(first, jump):
            # One who starts at the right end carries a wrong shear to the left end instead.
            total = sum(_rise(each, each.end) + self._jump(number + 1) for number, each in enumerate(self.guides))
            self.last = -total - jump
        start = self._value(first, true.at(true.start), jump, words.jump(jump))
        end = self._value(last, true.at(true.end), rise, words.slope(rise))
        if index == len(self.true) - 1 and end == FOLLOWS and self.graph.must_close and not self.has_own_guides:
            end = Check("wrong", words.closure(self._jump(index + 1)))
        rest = [self._shape(index, words), *self._peaks(index, words, first, last)]
        # A zero or a straight line can be guessed, so they count only in a segment that shows some working.
        is_meant_to_be_zero = self._is_zero(true, first) or self._is_zero(guide, first)
        shows_working = (
            (start.is_accepted and end.is_accepted and (first or last or is_meant_to_be_zero))
            or any(check.is_accepted and value for check, value in ((start, first), (end, last)))
            or (self.drawn[index].shape != "straight" and rest[0].is_accepted)
        )
        if words.is_own and rise and end.is_accepted and not shows_working:
            end = Check("wrong", words.slope(rise))
        for check in (start, end, *rest):
            yield check if shows_working or not check.is_accepted else Check("wrong")

    def _is_zero(self, piece: CurvePiece, drawn: float) -> bool:
        """As nearly as the value that was `drawn` for it could show."""
        band = self.axis.band(drawn, self.size)
        return all(within(piece.at(x), 0, band) for x in (piece.start, (piece.start + piece.end) / 2, piece.end))

    def _value(self, value: float, key: float, step: float, rule: str) -> Check:
        if self._is_near(value, key):
            check = CORRECT
        elif not within(value, self.last + step, self.axis.band(value, self.size) + self._carried):
            is_right_way = (value - self.last) * step > 0 and not self._is_near(value, self.last)
            check = Check("wrong", f"{rule} {WRONG_AMOUNT}" if is_right_way else rule)
        else:
            # To repeat a wrong value earns nothing.
            check = FOLLOWS if self.is_last_accepted or not self._is_near(step, 0) else Check("wrong")
        self.last, self.is_last_accepted = value, check.is_accepted
        return check

    @property
    def _carried(self) -> float:
        """A wrong value that was dragged may be as far from what its student meant as a right one from the key."""
        return self.axis.band(self.last, 0) / 2

    def _shape(self, index: int, words: SegmentWording) -> Check:
        drawn, guided = self.drawn[index].shape, shape_of(self.guides[index], self.size)
        if drawn == shape_of(self.true[index], self.size):
            return CORRECT
        return FOLLOWS if drawn == guided else Check("wrong", words.curvature(guided))

    def _peaks(self, index: int, words: SegmentWording, first: float, last: float) -> Iterator[Check]:
        true, guide = self.true[index], self.guides[index]
        if not (self.drawn[index].peaks or peaks_of(true, self.size) or peaks_of(guide, self.size)):
            return
        if not self._peak_fault(index, true, [true.at(true.start)], words):
            yield CORRECT
        elif fault := self._peak_fault(index, guide, [first, last - _rise(guide, guide.end)], words):
            yield Check("wrong", fault)
        else:
            yield FOLLOWS

    def _peak_fault(self, index: int, piece: CurvePiece, starts: Sequence[float], words: SegmentWording) -> str:
        """What is wrong with the drawn peaks, if the diagram runs like `piece` from any of these starting values."""
        drawn, wanted = self.drawn[index].peaks, peaks_of(piece, self.size)
        band = self.axis.band(self.ends[index][0], self.size)
        # A peak that can hardly be told from the value at a station may be left out.
        needed = {
            x for x in wanted if not any(within(piece.at(x), piece.at(end), band) for end in (piece.start, piece.end))
        }
        if not len(needed) <= len(drawn) <= len(wanted):
            return words.peak_count(len(wanted))
        for peak in drawn:
            near = [x for x in wanted if self._is_at(peak.position, x)]
            if not near:
                return words.peak_position()
            if not any(self._is_near(self.axis.in_base(peak.value), y + _rise(piece, x)) for y in starts for x in near):
                return words.peak_value()
            needed -= set(near)
        return words.peak_position() if needed else ""

    def _is_at(self, position: float | None, x: float) -> bool:
        if position is None or self.task.length_unit is None:
            return False
        share = DRAGGED_TOLERANCE if isinstance(position, Dragged) else DEFAULT_TOLERANCE
        return within(position * self.task.length_unit.scale, x, share * self.task.stations[-1])
