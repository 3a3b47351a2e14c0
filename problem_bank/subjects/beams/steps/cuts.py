"""The shear force and the bending moment at a cut, from the free body to its left."""

from problem_bank import Figure, Term, Working, total
from problem_bank.subjects.beams.figures.diagrams import beam_diagrams
from problem_bank.subjects.beams.intensities import ZERO, added, times
from problem_bank.subjects.beams.layout import BeamSegment, Layout
from problem_bank.subjects.beams.model import Reactions
from problem_bank.subjects.beams.steps.reactions import couple_sense

# A formula is allowed up to 5 % of its greatest value for the rounding of its coefficients.
_BEYOND_ROUNDING = 0.055


class Cuts:
    """The shear and the moment at any cut through the beam of a `layout`, which is `supported` by known reactions.

    >>> work, L, x = Working("si"), quantity(6, "m"), Symbol("x", 1, "m")
    >>> layout = Layout(LoadedBeam(L, [Pin(LEFT_END), Roller(L)], [PointLoad(L / 3, quantity(9, "kN"))]))
    >>> shear, moment = Cuts(work, layout, reactions(work, layout)).left_of(x, LEFT_END)
    >>> total(moment).value
    6000.0
    """

    def __init__(self, work: Working, layout: Layout, supported: Reactions) -> None:
        self._system, self._layout, self._supported = work.system, layout, supported
        self._sense = couple_sense(work, layout)

    def left_of(
        self, x: Term, start: Term, *, counts_whole: bool = False, from_origin: bool = False
    ) -> tuple[list[Term], list[Term]]:
        """The terms of V and of M at `x`, in the region that begins at the station `start`.

        Two switches make mistakes: it `counts_whole` a load that runs past the cut, or measures the lever arms
        `from_origin`.
        """
        layout, last = self._layout, self._layout.index_of(start)

        def arm(position: float) -> Term:
            return x - layout.distance(position) if position else x

        shear: list[Term] = []
        moment = [M for at, M in zip(layout.walls, self._supported.wall_moments, strict=True) if not at]
        for at, station in enumerate(layout.stations[: last + 1]):
            pushes = [R for held, R in zip(layout.supports, self._supported.forces, strict=True) if held == at]
            for force in pushes + [-force for force in layout.forces[at]]:
                shear.append(force)
                moment.append(force * (x if from_origin else arm(station.position.value)))
            moment += [self._sense * couple for couple in layout.couples[at]]
        for load in (load for load in layout.line_loads if load.start <= start):
            a, length = load.start.value, layout.distance(load.end.value - load.start.value)
            w = load.start_intensity if load.start_intensity.value else ZERO
            rise = ZERO if load.is_uniform else added(load.end_intensity, times(-1, w))
            if counts_whole or load.end <= start:
                parts = [(w, length, arm(a + length.value / 2)), (rise, length / 2, arm(a) - 2 * length / 3)]
            else:
                parts = [(w, arm(a), arm(a) / 2), (rise, arm(a) ** 2 / (2 * length), arm(a) / 3)]
            shear += [-size * extent for size, extent, _ in parts if size is not ZERO]
            moment += [-size * extent * lever for size, extent, lever in parts if size is not ZERO]
        return shear, moment

    def shows_its_load(self, segment: BeamSegment) -> bool:
        """Whether counting the whole of a load that runs past a cut in this `segment` errs beyond any rounding."""
        left, right = (station.position for station in segment.stations)
        places = [left + share * (right - left) for share in (0.1, 0.3, 0.5, 0.7, 1)]
        sums = [list(map(total, self.left_of(x, left))) for x in places]
        slipped = map(total, self.left_of(places[0], left, counts_whole=True))
        return all(
            abs(wrong - along[0]).value > _BEYOND_ROUNDING * max(abs(each.value) for each in along)
            for wrong, along in zip(slipped, zip(*sums, strict=True), strict=True)
        )

    def diagrams(self) -> Figure:
        """The figure of the beam over its shear and moment diagrams."""
        return beam_diagrams(self._layout.beam, *self._layout.diagram_units(self._system))
