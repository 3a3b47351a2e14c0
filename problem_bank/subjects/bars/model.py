"""One elastic member of a problem, and the steps that concern it alone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from problem_bank import Measure, Prose, Sign, Slip, Symbol, Term, Working, pi, symbols
from problem_bank.kit.materials import Substance
from problem_bank.subjects.bars import slips
from problem_bank.subjects.bars.figures.stepped import Bar

FLEXIBILITY = ("mm/kN", "in/kip")
# As a share of the yield stress of a strong grade of the metal.
_WORKING_STRESS = 0.6


@dataclass(frozen=True)
class ElasticBar:
    """One member of a problem, as `BarGivens` makes it.

    Args:
        name: What begins the names of its steps.
        sub: The subscript of its symbols.
        called: What a sentence calls it.
        material: Its metal.
        data: Its givens, and the steps that have taken the place of any, by what follows its name.

    >>> rod = ElasticBar("rod", "r", "the rod", "steel", {"area": quantity(200, "mm^2")})
    >>> print(rod.stress(Working("si"), quantity(30, "kN")))
    150 MPa
    """

    name: str
    sub: str
    called: str
    material: Substance | str
    data: Mapping[str, Term]

    @property
    def length(self) -> Term:
        return self.data["length"]

    @property
    def modulus(self) -> Term:
        return self.data["youngs_modulus"]

    @property
    def expansion(self) -> Term:
        return self.data["expansion_coefficient"]

    @property
    def allowable_stress(self) -> Term:
        return self.data["allowable_stress"]

    @property
    def area(self) -> Term:
        return self.data["area"] if "area" in self.data else pi * self._squares / 4

    @property
    def _squares(self) -> Term:
        d, bore = self.data["diameter"], self.data.get("inner_diameter")
        return d**2 - bore**2 if bore else d**2

    @property
    def unknowns(self) -> tuple[Symbol, Symbol]:
        """Its force and its change of length, for equations."""
        force, change = symbols(f"N_{self.sub} δ_{self.sub}")
        return force, change

    @property
    def size(self) -> str:
        if "diameter" not in self.data:
            return self.area.printed
        d, bore = self.data["diameter"].printed, self.data.get("inner_diameter")
        return f"Ø {d} outside\nØ {bore.printed} inside" if bore else f"Ø {d}"

    @property
    def caption(self) -> str:
        return f"{str(self.material).capitalize()}\n{self.size}"

    @property
    def drawn(self) -> Bar:
        return Bar(self.length, self.area, str(self.material), self.size)

    def having(self, **data: Term) -> "ElasticBar":
        """The same bar with other `data`, as in `rod.having(length=L)`."""
        return replace(self, data={**self.data, **data})

    def with_area(self, work: Working) -> "ElasticBar":
        """The same bar, whose area is a step if it was not given."""
        if "area" in self.data:
            return self
        work.require(self._squares > 0, "a tube's inside diameter must be less than its outside diameter")
        why = work.once("areas", "Find the area of each section.")
        slipped = {slips.DIAMETER_IN_AREA: pi * self._squares}
        return self.having(
            area=work.step(f"{self.name}_area", f"A_{self.sub}", self.area, Measure.AREA, why=why, slips=slipped)
        )

    def flexibility(self, work: Working) -> Symbol:
        """The step for L/(AE)."""
        why = work.once("flexibility", "A member's flexibility, $L/(AE)$, is how far a unit force stretches it.")
        formula = self.length / (self.area * self.modulus)
        return work.step(f"{self.name}_flexibility", f"f_{self.sub}", formula, FLEXIBILITY, why=why)

    def free_expansion(self, work: Working, warming: Term) -> Symbol:
        """The step for αΔTL, where ΔT is `warming`."""
        why = Prose("If it were free, a member would lengthen by $αΔTL$, where {{ dT | equation }}.", dT=warming)
        formula, name = self.expansion * warming * self.length, f"{self.name}_free_expansion"
        return work.step(name, f"e_{self.sub}", formula, Measure.SIZE, why=work.once("free expansion", why))

    def force(
        self,
        work: Working,
        formula: Term,
        slips: Mapping[Slip, Term] | None = None,
        *,
        also: Sequence[Term] = (),
        sign: Sign = Sign.TENSION,
        optional: bool = False,
    ) -> Symbol:
        """Asks for its axial force, which is `formula`."""
        N = work.step(f"{self.name}_force", f"N_{self.sub}", formula, Measure.FORCE, slips=slips, also=also)
        return work.ask(N, "Find the axial force in {{ it }}.", it=self.called, sign=sign, optional=optional)

    def stress(
        self,
        work: Working,
        force: Term,
        slips: Mapping[Slip, Term] | None = None,
        *,
        sign: Sign = Sign.TENSION,
        optional: bool = False,
    ) -> Symbol:
        """Asks for its stress under this `force`. A draw is preferred in which it neither yields nor buckles."""
        why = work.once("stresses", "Each stress is the member's force over its own area.")
        name, symbol = f"{self.name}_stress", f"σ_{self.sub}"
        sigma = work.step(name, symbol, force / self.area, Measure.STRESS, why=why, slips=slips)
        self.prefer_elastic(work, force)
        return work.ask(sigma, "Find the normal stress in {{ it }}.", it=self.called, sign=sign, optional=optional)

    def extension(self, work: Working, force: Term, slips: Mapping[Slip, Term] | None = None) -> Symbol:
        """The step for NL/(AE), where N is `force`. A draw is preferred in which it neither yields nor buckles."""
        why = work.once("extensions", "Each member changes in length by $NL/(AE)$.")
        formula = force * self.length / (self.area * self.modulus)
        self.prefer_elastic(work, force)
        return work.step(f"{self.name}_extension", f"δ_{self.sub}", formula, Measure.SIZE, why=why, slips=slips)

    def prefer_elastic(self, work: Working, force: Term) -> None:
        """Draws again if this `force` might make it yield or buckle."""
        if isinstance(self.material, Substance) and not work.is_replay:
            is_elastic = abs(force / self.area) < _WORKING_STRESS * self.material.yield_stress
            work.prefer(is_elastic, "the bars must stay well within their elastic range")
            if force < 0 and {"diameter", "length"} <= self.data.keys() and "inner_diameter" not in self.data:
                euler = pi**3 * self.modulus * self.data["diameter"] ** 4 / (64 * self.length**2)
                work.prefer(-force < euler, "no bar may be slender enough to buckle")


def force_displacement(
    work: Working, members: Sequence[ElasticBar], warming: Term | None = None, *, shortening: bool = False
) -> list[ElasticBar]:
    """States the law of each of the `members`, and returns them with their areas worked out.

    Those with an α are heated by `warming`. With `shortening`, compression is taken as positive.

    >>> data = {"diameter": quantity(20, "mm"), "youngs_modulus": Symbol("E", 200, "GPa")}
    >>> [rod] = force_displacement(Working("si"), [ElasticBar("rod", "r", "the rod", "steel", data)])
    >>> print(rod.area)
    314.2 mm²
    """
    work.explain(
        "The force-displacement law, with compression and shortening positive."
        if shortening
        else "The force-displacement law, with tension and lengthening positive."
    )
    for member in members:
        N, A, L = member.unknowns[0], *symbols(f"A_{member.sub} L_{member.sub}")
        L = length if isinstance(length := member.data.get("length"), Symbol) else L
        law = N * L / (A * member.modulus)
        is_warmed = warming and "expansion_coefficient" in member.data
        work.equation(f"δ_{member.sub}", law + member.expansion * warming * L if warming and is_warmed else law)
    return [member.with_area(work) for member in members]
