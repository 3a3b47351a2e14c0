"""Round struts in a small frame: the load at which one buckles, or the diameter that a load needs."""

from problem_bank import (
    Figure,
    Given,
    Measure,
    Number,
    Option,
    Range,
    Sign,
    Slip,
    Template,
    Term,
    Unknown,
    Working,
    pi,
    root,
    smallest,
)
from problem_bank.subjects import bars, columns, trusses

LOAD_AS_FORCE = Slip(
    "applied-load-as-strut-force", "The applied load was taken as the strut's force. Find that by statics."
)
TIE_CHECKED = Slip("tie-checked-for-buckling", "The level member was checked. It is in tension, and cannot buckle.")


class StrutBucklingInFrame(Template):
    id = "strut-buckling-in-frame"
    title = "Buckling of a strut in a frame"

    frame = Option("bracket", "two-struts", "propped-beam")
    unknown = Option("load", "diameter")

    reach = Given("a", si=Range(1.2, 2.4, 0.1, "m"), us=Range(4, 8, 0.25, "ft"))
    with frame.is_("two-struts", "propped-beam"):
        second_reach = Given("b", si=Range(0.5, 1.1, 0.1, "m"), us=Range(1.5, 3.5, 0.25, "ft"))
    height = Given("h", si=Range(1, 2, 0.1, "m"), us=Range(3.5, 6.5, 0.25, "ft"))
    diameter = Given("d", si=Range(30, 50, 1, "mm"), us=Range(1.25, 2, 0.125, "in"), when=unknown.is_("load"))
    load = Given("P", si=Range(8, 40, 1, "kN"), us=Range(2, 9, 0.25, "kip"), when=unknown.is_("diameter"))
    youngs_modulus = Given("E", si=Range(200, 210, 5, "GPa"), us=Range(29000, 30000, 500, "ksi"))
    factor_of_safety = Given("n", Range(1.8, 3, 0.1))

    statement = """
        {% if frame == "propped-beam" %} A rigid beam is pinned at $A$ and propped at $B$ by a solid round strut
        {% else %} The frame is made of two solid round bars of one size {% endif %}
        {% if unknown == "load" %}, {{ diameter }} in diameter {% endif %}. A vertical load
        {% if unknown == "load" %} $P$ {% else %} of {{ load }} {% endif %} acts at $C$. All joints are pinned, and are
        held in the plane of the frame. Take {{ youngs_modulus | equation }}, and a factor of safety of
        {{ factor_of_safety }} against elastic buckling."""

    def solve(self, work: Working) -> None:
        E, n, struts = self.youngs_modulus, self.factor_of_safety, self._struts(work)
        if self.unknown == "load":
            d = self.diameter
            I = work.step("second_moment", "I", pi * d**4 / 64, Measure.SECOND_MOMENT, why="The section is a circle.")
            critical = {name: columns.euler_load(work, E, I, L, of=name) for name, (L, _) in struts.items()}
            for name, force in critical.items():
                work.ask(force, "Find the force at which ${{ name }}$ buckles.", name=name)
            columns.allowable_load(work, smallest(*(critical[name] / k for name, (_, k) in struts.items())), n)
            greatest: Term = max(critical.values())
        else:
            work.explain("A strut needs an $I$ in proportion to $kL^2$, so design the one for which that is greatest.")
            name, (L, k) = max(struts.items(), key=lambda strut: (strut[1][1] * strut[1][0] ** 2).value)
            force = work.step("strut_force", f"F_{name}", k * self.load, Measure.FORCE)
            which = " that is nearest to buckling" if len(struts) > 1 else ""
            work.ask(force, "Find the force in the strut{{ which }}.", which=which, sign=Sign.MAGNITUDE)
            greatest = columns.load_at_failure(work, force, n)
            I = columns.needed_second_moment(work, greatest, E, L)
            work.explain("For a circle, $I$ = $πd^4/64$.")
            d = work.step("diameter", "d", root(64 * I / pi, 4), Measure.SMALLEST_SIZE)
            work.ask(d, "Find the least diameter.")
        work.prefer(
            (4 * greatest / (pi * d**2)).value < 2.4e8, "the struts must be slender enough to buckle elastically"
        )

    def _struts(self, work: Working) -> dict[str, tuple[Term, Term]]:
        """Each one's length, and its compression under a unit load."""
        a, h, b = self.reach, self.height, self.given_or("second_reach", self.reach)

        def share(name: str, formula: Term) -> Term:
            slips = {LOAD_AS_FORCE: Number(1)} | ({TIE_CHECKED: a / h} if self.frame == "bracket" else {})
            return work.step(f"share_{name.lower()}", f"k_{name}", formula, "", slips=slips)

        if self.frame == "propped-beam":
            work.show(lambda: self._beam().free_body())
            work.explain("Write the strut's compression as $kP$, and take moments about $A$.")
            return {"BD": (h, share("BD", (a + b) / a))}
        work.show(lambda: trusses.forces_at(self._joints(), "C", ["AC", "BC"], "$P$"))
        work.explain("Find the length of each strut by Pythagoras.")
        slips = {TIE_CHECKED: a} if self.frame == "bracket" else {}
        first = work.step("length_ac", "L_AC", root(a**2 + h**2), Measure.SPAN, slips=slips)
        if self.frame == "bracket":
            work.explain("$BC$ is in tension. Write $N_AC$ = −$kP$, and balance $C$ vertically.")
            return {"AC": (first, share("AC", first / h))}
        second = work.step("length_bc", "L_BC", root(b**2 + h**2), Measure.SPAN)
        work.explain("Write each force as $N$ = −$kP$, and balance $C$ horizontally and vertically.")
        return {
            "AC": (first, share("AC", b * first / (h * (a + b)))),
            "BC": (second, share("BC", a * second / (h * (a + b)))),
        }

    def _joints(self) -> dict[str, tuple[Term, Term]]:
        a, h, zero = self.reach, self.height, Number(0)
        return {
            "A": (zero, zero),
            "B": (zero, h) if self.frame == "bracket" else (a + self.second_reach, zero),
            "C": (a, h),
        }

    def _beam(self) -> bars.RigidBar:
        stations = {"A": Number(0), "B": self.reach, "C": self.reach + self.second_reach}
        strut = bars.Rod("B", self.height, is_below=True, end="D", force=Unknown("$kP$", Number(-1)))
        return bars.RigidBar(stations, [strut], {"C": self.given_or("load", "$P$")}, pin="A")

    def figure(self) -> Figure:
        if self.frame == "propped-beam":
            return self._beam().figure()
        supports = dict.fromkeys("AB", trusses.Support(180 if self.frame == "bracket" else 270))
        load = -self.load if self.unknown == "diameter" else Unknown("$P$", Number(-1))
        return trusses.truss_figure(self._joints(), ["AC", "BC"], supports, {"C": (None, load)})
