"""A rolled beam with cover plates, or with a channel over its top flange."""

from typing import NamedTuple

from problem_bank import (
    Data,
    Figure,
    Given,
    Measure,
    Option,
    Prose,
    Question,
    Range,
    Symbol,
    Template,
    Term,
    Words,
    Working,
)
from problem_bank.subjects import sections
from problem_bank.subjects.built_up import slips
from problem_bank.subjects.built_up.boards import draw_nail

_BEAMS = {
    "si": ["IPE 240", "IPE 270", "IPE 300", "IPE 330", "IPE 360", "IPE 400"],
    "us": ["W10x30", "W12x26", "W12x35", "W14x30", "W14x38", "W16x31", "W16x40", "W18x35", "W18x50"],
}


class Covered(NamedTuple):
    """The area of the top cover, and heights above the bottom of the rolled beam."""

    cover_area: Symbol
    cover_level: Symbol
    centroid: Term
    second_moment: Symbol


class CoveredBeam(Template):
    """A base for templates about a rolled `shape` whose `cover` is two plates, one plate or a channel.

    It prints the tables of both shapes.

    >>> class CoveredInertia(CoveredBeam):
    ...     statement = "A beam {{ shape }} has {{ covering }}."
    ...
    ...     def solve(self, work):
    ...         work.ask(self.properties(work).second_moment)
    """

    cover = Option("two-plates", "one-plate", "channel")

    shape = sections.Rolled(si=_BEAMS["si"], us=_BEAMS["us"])
    with cover.is_("two-plates", "one-plate"):
        plate_width = Given("b", si=Range(180, 280, 10, "mm"), us=Range(8, 12, 0.5, "in"))
        plate_thickness = Given("t", si=Range(10, 22, 2, "mm"), us=Range(0.375, 0.875, 0.125, "in"))
    with cover.is_("channel"):
        channel = sections.Rolled(
            si=["UPN 220", "UPN 240", "UPN 260"], us=["C9x13.4", "C10x15.3", "C10x20", "C12x20.7"]
        )

    @property
    def covering(self) -> Words:
        if self.cover == "channel":
            return Prose("the channel {{ channel }}, legs down, on its top flange", channel=self.channel)
        sentence = "a plate {{ b }} by {{ t }} on its top flange"
        if self.cover == "two-plates":
            sentence = "a plate {{ b }} by {{ t }} on each flange"
        return Prose(sentence, b=self.plate_width, t=self.plate_thickness)

    @property
    def cover_thickness(self) -> Term:
        return self.channel.web_thickness if self.cover == "channel" else self.plate_thickness

    def properties(self, work: Working) -> Covered:
        """The second moment is a standard quantity, and so is the centroid unless symmetry places it."""
        beam, (own, area, level) = self.shape, self._top_cover(work)
        bare, middle = beam.I_y if work.slipping(slips.WRONG_TABLE_AXIS) else beam.I_x, beam.depth / 2
        if self.cover == "two-plates":
            axis, plain = middle, bare + 2 * own
            formula = bare + 2 * (own + area * (level - middle) ** 2)
            why = "By symmetry the neutral axis stays at mid-depth. Add each plate by the parallel-axis theorem."
        else:
            work.explain("The neutral axis moves up to the centroid of the whole.")
            question = Question("Find the height of the neutral axis above the bottom face.")
            height = (beam.area * middle + area * level) / (beam.area + area)
            axis, plain = work.step("centroid_from_bottom", "y_NA", height, Measure.SIZE, question=question), bare + own
            formula = bare + beam.area * (axis - middle) ** 2 + own + area * (level - axis) ** 2
            why = "Bring both pieces to that axis by the parallel-axis theorem."
        I = sections.second_moment_step(work, formula, why, {sections.slips.PARALLEL_AXIS_OMITTED: plain})
        return Covered(area, level, axis, I)

    def _top_cover(self, work: Working) -> tuple[Symbol, Symbol, Symbol]:
        """Its own second moment, its area and its level."""
        top, t = self.shape.depth, self.cover_thickness
        work.explain("For the top cover, find its area, its own second moment and its height above the beam's bottom.")
        if self.cover == "channel":
            cap = self.channel
            is_wide = cap.centroid > 0 and cap.depth - 2 * cap.flange_thickness >= self.shape.flange_width
            work.require(is_wide, "the cover must be a channel that fits over the flange")
            sizes: tuple[Term, ...] = cap.area, cap.I_x if work.slipping(slips.WRONG_TABLE_AXIS) else cap.I_y
            level, slipped = top + t - cap.centroid, {slips.CHANNEL_CENTROID_IGNORED: top + t}
        else:
            sizes, level, slipped = (self.plate_width * t, self.plate_width * t**3 / 12), top + t / 2, {}
        area = work.step("cover_area", "A_c", sizes[0], Measure.AREA)
        own = work.step("cover_second_moment", "I_c", sizes[1], Measure.SECOND_MOMENT)
        return own, area, work.step("cover_level", "y_c", level, Measure.SIZE, slips=slipped)

    def printed_data(self) -> list[Data]:
        tables: list[Data] = [sections.shape_table([self.shape], "area", "depth", "I_x", "I_y")]
        if self.cover == "channel":
            tables.append(sections.shape_table([self.channel], "area", "web_thickness", "I_x", "I_y", "centroid"))
        return tables

    def section_view(self, *, bolted: bool = False) -> Figure:
        """The figure of its section, with two rows of bolts if the cover is `bolted`."""
        beam, scale = self.shape, 90 / self.shape.depth.value
        figure = Figure(f"The section of {beam}, with {self.covering}." + " Two rows of bolts hold it." * bolted)
        b, t_f, t_w = (
            scale * size.value for size in (beam.flange_width / 2, beam.flange_thickness, beam.web_thickness / 2)
        )
        half = [(b, 0), (b, t_f), (t_w, t_f), (t_w, 90 - t_f), (b, 90 - t_f), (b, 90)]
        figure.shape([*half, *((-x, y) for x, y in reversed(half))], fill="light", weight="thin")
        figure.leader((t_w, 45), str(beam), "right", length=b + 8)
        t, faces = scale * self.cover_thickness.value, ((90, 1), (0, -1))[: 1 + (self.cover == "two-plates")]
        if self.cover == "channel":
            cap = self.channel
            x = scale * cap.depth.value / 2
            leg = scale * cap.flange_thickness.value
            low = 90 + t - scale * cap.flange_width.value
            half = [(x, 90 + t), (x, low), (x - leg, low), (x - leg, 90)]
            figure.shape([*half, *((-x, y) for x, y in reversed(half))], fill="mid", weight="thin")
            figure.label((0, 92 + t), str(cap))
        else:
            x = scale * self.plate_width.value / 2
            for y, outwards in faces:
                figure.rectangle((-x, y), (x, y + outwards * t), fill="mid", weight="thin")
            figure.label((0, 92 + t), f"{self.plate_width.printed} × {self.plate_thickness.printed}")
        for y, outwards in faces if bolted else ():
            for side in (-0.6, 0.6):
                draw_nail(figure, (side * b, y + outwards * (t + 0.7)), -90 * outwards, t + t_f + 4)
        return figure
