"""The least depth of a timber beam, or its greatest load, for limits in both bending and shear."""

from problem_bank import (
    Figure,
    Given,
    Limit,
    Measure,
    OneOf,
    Option,
    Range,
    Sign,
    Unknown,
    Working,
    root,
    stacked,
)
from problem_bank.subjects import beams, sections

BENDING = "The greatest bending stress is $6M/(bh^2)$."
SHEAR = "The greatest shear stress is $1.5V/(bh)$, at mid-depth."


class TimberBeamBendingAndShearDesign(beams.StandardBeam):
    id = "timber-beam-bending-and-shear-design"
    title = "Timber beam designed for bending and shear"

    find = Option("depth", "load")
    known = Option("width", "proportions", when=find.is_("depth"))

    length = Given("L", si=Range(0.8, 4, 0.2, "m"), us=Range(3, 13, 0.5, "ft"))
    length.such_that(lambda p: (p.length.value < 1.7) == (p.supports == "cantilever"))
    with find.is_("depth"):
        with beams.StandardBeam.load.is_("uniform"):
            intensity = Given("w", si=Range(5, 16, 0.5, "kN/m"), us=Range(350, 1100, 25, "lbf/ft"))
        with beams.StandardBeam.load.is_("point"):
            point_load = Given("P", si=Range(8, 24, 1, "kN"), us=Range(1800, 5400, 100, "lbf"))
    with known.is_("width") | find.is_("load"):
        width = Given("b", si=Range(75, 150, 25, "mm"), us=Range(2.5, 5.5, 1, "in"))
    depth_ratio = Given("k", OneOf(1.25, 1.5, 2, 2.5), when=known.is_("proportions"))
    depth = Given("h", si=Range(200, 350, 25, "mm"), us=Range(7.5, 13.5, 1, "in"), when=find.is_("load"))
    allowable_bending_stress = Given("σ_allow", si=Range(8, 14, 0.5, "MPa"), us=Range(1100, 2000, 50, "psi"))
    allowable_shear_stress = Given("τ_allow", si=Range(0.5, 1, 0.05, "MPa"), us=Range(70, 140, 5, "psi"))

    statement = """
        A timber {{ beam_name }} {{ length }} long has a rectangular section {% if find == "load" %} {{ width }} wide
        and {{ depth }} deep. It carries {{ unknown_load }}. {% else %} {% if known == "width" %} {{ width }} wide.
        {% else %} whose depth is {{ depth_ratio }} times its width. {% endif %} It carries a {% if load == "uniform" %}
        uniform load of {{ intensity }} {% else %} force of {{ point_load }} {% endif %} {{ case.load_place }}.
        {% endif %} The stress may not exceed {{ allowable_bending_stress }} in bending or {{ allowable_shear_stress }}
        in shear. Neglect the weight of the beam."""

    def solve(self, work: Working) -> None:
        L, sigma, tau = self.length, self.allowable_bending_stress, self.allowable_shear_stress
        peak, ends = 1 if work.slipping(sections.slips.MEAN_FOR_PEAK) else 1.5, 2 if self.supports == "simple" else 1
        carried = "Each support carries half the load." if ends == 2 else "The wall carries the whole load."
        if self.find == "depth":
            F = self.intensity if self.load == "uniform" else self.point_load
            M, whole = work.ask(self.peak_moment(work, F, L)), F * L if self.load == "uniform" else F
            V = work.step("max_abs_shear", "V", whole / 2 if ends == 2 else whole, ("kN", "lbf"), why=carried)
            work.ask(V, "Find the greatest shear force.", sign=Sign.MAGNITUDE)
            b, k = self.given_or("width", None), self.given_or("depth_ratio", L / L)
            for_bending = root(6 * M / (b * sigma)) if b else root(6 * k * M / sigma, 3)
            bent = work.step(
                "depth_for_bending", "h_σ", for_bending, Measure.SIZE, why=BENDING + " Here $b$ = $h/k$." * (not b)
            )
            sheared = work.step(
                "depth_for_shear",
                "h_τ",
                peak * V / (b * tau) if b else root(peak * k * V / tau),
                Measure.SIZE,
                why=SHEAR,
            )
        else:
            b, h, symbol = self.width, self.depth, self.load_symbol
            M = work.step("allowable_moment", "M", sigma * b * h**2 / 6, beams.SECTION_MOMENT, why=BENDING)
            bent = self.load_for(work, "load_for_bending", f"{symbol}_σ", M, L)
            V = work.step("allowable_shear", "V", tau * b * h / peak, ("kN", "lbf"), why=SHEAR)
            sheared = work.step(
                "load_for_shear",
                f"{symbol}_τ",
                ends * V / L if self.load == "uniform" else ends * V,
                bent.unit,
                why=carried,
            )
        limits = [Limit("bending", bent, "Bending governs."), Limit("shear", sheared, "Shear governs.")]
        for limit in limits:
            work.ask(
                limit.allows,
                "Find the {{ it }} at which the {{ kind }} stress reaches its limit.",
                it=self.find,
                kind=limit.id,
            )
        work.explain("Both limits must be met.")
        which = "Which stress governs?"
        if self.find == "depth":
            ask, slip = "Find the least depth that meets both limits.", beams.slips.SMALLER_DEPTH
            h = work.governing(
                "least_depth", "h", limits, Measure.SMALLEST_SIZE, ask=ask, which=which, slip=slip, greatest=True
            )
            work.prefer(not b or b < h < 4 * b, "the beam must be deeper than it is wide, but not slender")
        else:
            work.governing(
                "allowable_load",
                symbol,
                limits,
                bent.unit,
                ask="Find the greatest load that meets both limits.",
                which=which,
            )

    def figure(self) -> Figure:
        load = self.given_or("intensity", None) or self.given_or("point_load", None)
        b = self.given_or("width", Unknown("$b$", self.length))
        h = self.given_or("depth", Unknown("$h$", self.given_or("depth_ratio", 2) * b))
        return stacked(
            beams.beam_figure(self.loaded(self.length, load), letters=False),
            sections.section_figure(sections.rectangle(b, h)),
        )
