"""The end moments, reactions and central deflection of a beam that is built in at both ends."""

from problem_bank import Data, Option, Sign, Slip, Working, symbols
from problem_bank.subjects import beams
from problem_bank.subjects.beams import LEFT_END, Fixed, MixedLoads, Place, Support, slips

END_MOMENTS_EXCHANGED = Slip(
    "end-moments-exchanged",
    "The end moments are the wrong way round. The end nearer to a load takes the greater moment.",
)
ENDS_FIXED_IN_TURN = Slip(
    "ends-fixed-in-turn", "Each end moment was found as if the other end were pinned. Each turns both ends of the span."
)


class FixedFixedBeam(MixedLoads):
    id = "fixed-fixed-beam"
    title = "End moments of a beam built in at both ends"

    point_loads = Option(1, 0, 2)
    deflection = Option("not-asked", "asked")
    forbids = {**MixedLoads.forbids, "only general-beam takes a couple between two walls": MixedLoads.couples.is_(1)}

    with deflection.is_("asked"):
        section_1_position = Place("c_1", at=lambda beam: beam.length.value / 2)
        youngs_modulus, second_moment = beams.steel_section()

    statement = "{{ words.whole() }} {{ stiffness_words }} Take the two end moments as the redundants."

    def supporting(self) -> list[Support]:
        return [Fixed(LEFT_END), Fixed(self.length)]

    def solve(self, work: Working) -> None:
        L, B, span = self.length, self.beam.stations[-1].letter, beams.Released(self.layout, LEFT_END, self.length)
        simple = {
            f"{side}_wall_reaction": {slips.SIMPLE_BEAM_REACTIONS: span.reaction(work, x)}
            for side, x in (("left", LEFT_END), ("right", L))
        }
        statics = beams.Statics(work, self.layout, simple)
        statics.state_equilibrium()
        near, far, free_near, free_far, rigidity = symbols(f"M_A M_{B} θ_A,0 θ_{B},0 EI")
        work.explain(
            "Compatibility: on simple supports the loads would turn the ends by $θ_0$. The table gives what the end "
            "moments add, and neither end may turn."
        )
        work.equation("θ_A", free_near + near * L / (3 * rigidity) + far * L / (6 * rigidity), 0)
        work.equation(f"θ_{B}", free_far - near * L / (6 * rigidity) - far * L / (3 * rigidity), 0)
        left = span.movement(work, "free_slope_left", "slope", LEFT_END, mark=",0")
        right = span.movement(work, "free_slope_right", "slope", L, mark=",0")
        moments = [-(4 * left + 2 * right) / L, (2 * left + 4 * right) / L]
        work.explain("Solve the two conditions together. $EI$ cancels.")
        for x, way, formula, other, alone in zip(
            (LEFT_END, L), (1, -1), moments, moments[::-1], (-3 * left, 3 * right), strict=True
        ):
            M = statics.found(
                statics.moment_at(x), formula, {END_MOMENTS_EXCHANGED: other, ENDS_FIXED_IN_TURN: alone / L}
            )
            span.add_couple(x, way * M)
        diagrams = beams.Diagrams(work, self.layout, statics.finish())
        diagrams.greatest_moment(1)
        diagrams.contraflexures(usual=0)
        deflections = []
        if self.deflection == "asked":
            point, EI = self.section_1_position, self.rigidity(work)
            work.note("For the deflection, put both the loads and the end moments on the simple span.")
            delta = span.movement(work, "deflection", "deflection", point, EI)
            work.ask(delta, "Find the deflection at ${{ at }}$.", at=self.beam.letter_at(point), sign=Sign.DOWNWARDS)
            deflections.append((point, delta))
        work.show(lambda: beams.elastic_curve(self.beam, deflections))

    def printed_data(self) -> list[Data]:
        span, points = beams.Released(self.layout, LEFT_END, self.length), [LEFT_END, self.length, *self.beam.sections]
        couples = ["near couple, end", "far couple, end", *["far couple"] * len(self.beam.sections)]
        return [beams.deflection_table([effect for x in points for effect in span.effects(x)], couples)]
