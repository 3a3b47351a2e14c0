"""The reactions of a propped cantilever, with either the prop or the moment at the wall as the redundant."""

from problem_bank import Data, Option, Slip, Term, Working, symbols
from problem_bank.subjects import beams
from problem_bank.subjects.beams import LEFT_END, Fixed, MixedLoads, Place, Roller, Stretch, Support, slips

WRONG_CASE_FOR_REDUNDANT = Slip(
    "wrong-case-for-redundant",
    "The wrong case was used for the redundant. A force at the end of a cantilever gives $Pa^3/(3EI)$, and a couple "
    "turns its own end of a span by $ML/(3EI)$.",
)


def _far_end(beam: "ProppedCantileverReactions") -> float:
    return beam.length.value if beam.wall == "left" else 0


def _inside(beam: "ProppedCantileverReactions") -> Stretch:
    return beam.whole.share(0.72, 0.88) if beam.wall == "left" else beam.whole.share(0.12, 0.28)


class ProppedCantileverReactions(MixedLoads):
    id = "propped-cantilever-reactions"
    title = "Reactions and moments of a propped cantilever"

    wall = Option("left", "right")
    prop = Option("at-end", "inside")
    redundant = Option("prop", "wall-moment")

    prop_position = Place("s", _inside, at=_far_end, at_when=prop.is_("at-end"))

    statement = """
        {{ words.whole() }} {{ stiffness_words }} Take the {% if redundant == "prop" %} reaction of the roller
        {% else %} moment at the wall {% endif %} as the redundant."""

    def supporting(self) -> list[Support]:
        return [Fixed(LEFT_END if self.wall == "left" else self.length), Roller(self.prop_position)]

    @property
    def released(self) -> tuple[beams.Released, Term]:
        """The beam without its redundant, and where that acted."""
        wall, prop = (support.position for support in self.beam.supports)
        if self.redundant == "prop":
            return beams.Released(self.layout, wall), prop
        return beams.Released(self.layout, wall, prop), wall

    def solve(self, work: Working) -> None:
        statics, (beam, place) = beams.Statics(work, self.layout), self.released
        statics.state_equilibrium()
        wall, prop = (support.position for support in self.beam.supports)
        span, at = (prop - wall).value, self.beam.letter_at(place)
        if self.redundant == "prop":
            R, free, EI, a = symbols(f"R_{at} δ_{at},0 EI a")
            work.explain(
                "Compatibility: without the roller, the loads would move ${{ at }}$ down by $δ_{{ at }},0$. The "
                "roller takes that back.",
                at=at,
            )
            work.equation(f"δ_{at}", free - symbols(f"δ_{at},R")[0], 0)
            work.explain("Force and displacement: its force acts on a cantilever.")
            work.equation(f"δ_{at},R", R * a**3 / (3 * EI))
            moved = beam.as_read(work).movement(work, "free_deflection", "deflection", place, mark=",0")
            a = self.layout.distance(span, "a")
            simple = beams.Released(self.layout, wall, prop).reaction(work, prop)
            formula = 3 * moved / a**3
            slipped = {WRONG_CASE_FOR_REDUNDANT: 8 * moved / a**3, slips.SIMPLE_BEAM_REACTIONS: simple}
        else:
            way, (M, free, EI, L) = 1 if self.wall == "left" else -1, symbols(f"M_{at} θ_{at},0 EI L")
            work.explain(
                "Compatibility: on a pin, the loads would turn ${{ at }}$ by $θ_{{ at }},0$. The wall takes that back.",
                at=at,
            )
            work.equation(f"θ_{at}", free + symbols(f"θ_{at},M")[0], 0)
            work.explain("Force and displacement: its moment acts on a simple span.")
            work.equation(f"θ_{at},M", way * M * L / (3 * EI))
            moved = beam.as_read(work).movement(work, "free_slope", "slope", place, mark=",0")
            L = self.layout.distance(span, "L")
            formula = -way * (3 * moved / L)
            slipped = {WRONG_CASE_FOR_REDUNDANT: -way * 6 * moved / L, slips.SIMPLE_BEAM_REACTIONS: 0 * moved / L}
        work.explain("Put these into the condition of compatibility, from which $EI$ cancels.")
        statics.found(statics.force_at(prop) if self.redundant == "prop" else statics.moment_at(wall), formula, slipped)
        diagrams = beams.Diagrams(work, self.layout, statics.finish())
        diagrams.greatest_shear(optional=True)
        diagrams.greatest_moments()
        diagrams.contraflexures(usual=0)
        work.show(lambda: beams.elastic_curve(self.beam))

    def printed_data(self) -> list[Data]:
        beam, place = self.released
        return [
            beams.deflection_table(
                beam.effects(place), ["cantilever force" if self.redundant == "prop" else "near couple, end"]
            )
        ]
