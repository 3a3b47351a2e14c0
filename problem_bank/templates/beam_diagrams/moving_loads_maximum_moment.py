"""The greatest bending moment and shear force as two or three axles cross a simple span."""

from itertools import accumulate, combinations

from problem_bank import (
    Figure,
    Given,
    Measure,
    Option,
    Range,
    Several,
    Sign,
    Slip,
    Template,
    Term,
    Working,
    largest,
    total,
)
from problem_bank.subjects import beams
from problem_bank.subjects.beams import LEFT_END, LoadedBeam, Pin, PointLoad, Roller

RESULTANT_AT_MIDSPAN = Slip(
    "resultant-at-midspan", "The resultant was put at midspan. Midspan must lie halfway between it and the axle."
)
AXLE_AT_MIDSPAN = Slip(
    "axle-at-midspan", "The axle was put at midspan. Midspan must lie halfway between it and the resultant."
)


class MovingLoadsMaximumMoment(Template):
    id = "moving-loads-maximum-moment"
    title = "Greatest moment and shear under moving loads"

    axles = Option(2, 3)

    length = Given("L", si=Range(8, 20, 1, "m"), us=Range(26, 64, 2, "ft"))
    axle_1 = Given("P_1", si=Range(20, 120, 5, "kN"), us=Range(4, 28, 1, "kip"))
    axle_2, axle_3 = axle_1.like("P_2"), axle_1.like("P_3", when=axles.is_(3))
    spacing_1 = Given("s_1", si=Range(2, 5, 0.5, "m"), us=Range(6, 16, 1, "ft"))
    spacing_2 = spacing_1.like("s_2", when=axles.is_(3))
    loads, spacings = Several(axle_1, axle_2, axle_3), Several(spacing_1, spacing_2)

    statement = """
        A vehicle crosses a simply supported span of {{ length }}, without turning round. From the left, its axles carry
        {{ axle_1 | equation }} {% if axles == 3 %}, {{ axle_2 | equation }} and {{ axle_3 | equation }}, at spacings of
        {{ spacing_1 }} and {{ spacing_2 }}. {% else %} and {{ axle_2 | equation }}, {{ spacing_1 }} apart. {% endif %}
        Neglect the weight of the span."""

    def apart(self, first: int, second: int) -> Term:
        return total(self.spacings[min(first, second) : max(first, second)])

    def peaks(self) -> list[tuple[float, range, int]]:
        """For each run of axles on the span and each axle of it, the greatest moment under that one. Greatest first."""
        P = [each.value for each in self.loads]
        L = self.length.value
        at = [0, *accumulate(s.value for s in self.spacings)]

        def moment(on: range, k: int) -> float:
            whole = sum(P[i] for i in on)
            x = (L + at[k] - sum(P[i] * at[i] for i in on) / whole) / 2
            return whole * x**2 / L - sum(P[i] * (at[k] - at[i]) for i in on if i < k)

        groups = [range(*ends) for ends in combinations(range(self.axles + 1), 2)]
        return sorted(((moment(on, k), on, k) for on in groups for k in on), key=lambda peak: -peak[0])

    def solve(self, work: Working) -> None:
        P, L, ((peak, on, k), (rival, *_), *_) = self.loads, self.length, self.peaks()
        work.require(total(self.spacings) < L, "the vehicle must be shorter than the span")
        work.prefer(rival < 0.98 * peak, "it must be clear under which axle the moment is greatest")
        work.prefer(len(on) == self.axles, "every axle must be on the span when the moment is greatest")
        work.note(
            "The moment under an axle is greatest when midspan lies halfway between that axle and the resultant of "
            "those on the span. Trying each in turn, it is greatest under $P_{{ k }}$, with {{ on }} on the span.",
            k=k + 1,
            on=[f"$P_{i + 1}$" for i in on],
        )
        R = work.step("resultant", "R", total(P[i] for i in on), Measure.FORCE, why="Find their resultant.")
        x: Term = L / 2
        if on[1:]:
            work.explain("Moments about $P_{{ n }}$ give its distance from that axle.", n=on[0] + 1)
            c = work.step(
                "resultant_position", "c", total(P[i] * self.apart(on[0], i) for i in on[1:]) / R, Measure.SPAN
            )
            work.ask(c, "Find the distance from the axle $P_{{ n }}$ to the resultant.", n=on[0] + 1)
            e = c - self.apart(on[0], k) if k > on[0] else c
            x = (
                L / 2 - e
                if work.slipping(RESULTANT_AT_MIDSPAN)
                else L / 2
                if work.slipping(AXLE_AT_MIDSPAN)
                else (L - e) / 2
            )
        work.explain("Place $P_{{ k }}$ so, measuring from the left-hand support.", k=k + 1)
        x = work.step("critical_position", "x", x, Measure.SPAN)
        work.ask(x, "How far from the left-hand support is the greatest moment?")
        work.explain("Moments about the right-hand support give the left-hand reaction.")
        left = work.step("reaction", "R_A", R * (L - x - e) / L if on[1:] else R / 2, Measure.FORCE)
        work.explain("Take moments about the axle, for the part of the span to its left.")
        formula = total([left * x, *(-P[i] * self.apart(i, k) for i in on if i < k)])
        work.answer(
            "max_moment", "M_max", formula, Measure.MOMENT, ask="Find the greatest bending moment that ever acts."
        )
        work.explain("The shear is greatest at a support, with an axle just inside it. Try each axle at each end.")
        shears = [
            work.step(
                f"shear_{end}_{j + 1}".lower(),
                f"V_{end},{j + 1}",
                total([P[j], *(P[i] * (1 - self.apart(i, j) / L) for i in others)]),
                Measure.FORCE,
            )
            for j in range(self.axles)
            for end, others in (("A", range(j + 1, self.axles)), ("B", range(j)))
            if others
        ]
        work.answer(
            "max_abs_shear",
            "V_max",
            largest(*shears),
            Measure.FORCE,
            ask="Find the greatest shear force that ever acts.",
            sign=Sign.MAGNITUDE,
        )

    def figure(self) -> Figure:
        L, start = self.length, (self.length - total(self.spacings)) / 2
        loads = [PointLoad(start + self.apart(0, i), load) for i, load in enumerate(self.loads)]
        beam = LoadedBeam(L, [Pin(LEFT_END), Roller(L)], loads)
        return beams.beam_figure(beam, dimensions=[None, *self.spacings, None], overall=L, letters=False)
