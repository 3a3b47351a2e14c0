"""The shear force and the bending moment as functions of x, in each region of a beam."""

from problem_bank import Option, Prose, Sign, Slip, Working, total
from problem_bank.subjects import beams
from problem_bank.subjects.beams import DeterminateBeam

WHOLE_LOAD_LEFT_OF_CUT = Slip(
    "whole-load-left-of-cut",
    "The whole distributed load was counted. Only the part to the left of the cut acts on the free body.",
)
ARM_FROM_ORIGIN = Slip(
    "arm-from-origin", "A force's lever arm was taken as $x$. It is the distance from the force to the cut."
)
ASK = {"shear": "Find the shear force $V$ on ${{ on }}$.", "moment": "Find the bending moment $M$ on ${{ on }}$."}


class ShearAndMomentFunctions(DeterminateBeam):
    id = "shear-and-moment-functions"
    title = "Shear force and bending moment as functions of position"

    point_loads = Option(1, 0, 2)
    forbids = {
        **DeterminateBeam.forbids,
        "a couple alone leaves too little shear": DeterminateBeam.distributed_loads.is_(0) & point_loads.is_(0),
        "the beam would have too many regions": (
            DeterminateBeam.couples.is_(1) & DeterminateBeam.coverage.is_("part") & point_loads.is_(2)
        ),
    }

    def solve(self, work: Working) -> None:
        layout = self.layout
        cuts = beams.Cuts(work, layout, beams.reactions(work, layout))
        work.prefer(len(layout.segments) <= 5, "the beam must have few regions")
        counts_whole = bool(layout.line_loads) and not layout.walls and work.slipping(WHOLE_LOAD_LEFT_OF_CUT)
        from_origin = work.slipping(ARM_FROM_ORIGIN)
        for number, segment in enumerate(layout.segments, 1):
            left, right = segment.stations
            x = work.variable("x", left.position, right.position, layout.length_unit)
            # Beyond the last support the slip would leave nothing at all, which a student would notice.
            is_open = number <= max(layout.supports) and not layout.walls
            shear, moment = cuts.left_of(
                x, left.position, counts_whole=counts_whole and is_open, from_origin=from_origin
            )
            if is_open and segment.loads:
                work.prefer(work.is_replay or cuts.shows_its_load(segment), "each region's own load must matter")
            work.explain(
                "Cut ${{ on }}$ at $x$, and take the part to the left. Its vertical forces give $V$, and their "
                "moments about the cut give $M$.",
                on=segment.letters,
            )
            for kind, symbol, terms, unit, sign in (
                ("shear", "V", shear, layout.force_unit, Sign.SHEAR),
                ("moment", "M", moment, layout.moment_unit, Sign.SAGGING),
            ):
                if terms:
                    name, ask = f"{kind}_in_region_{number}", Prose(ASK[kind], on=segment.letters)
                    work.expression(name, symbol, total(terms), unit, of=[x], ask=ask, sign=sign)
        work.show(cuts.diagrams)
