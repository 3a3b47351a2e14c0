"""The givens of a member, declared in one line."""

from collections.abc import Mapping
from typing import Any

from problem_bank import Condition, Given, Material, Prose, Range, Sentences, Template, Words, Working
from problem_bank.kit.materials import Property
from problem_bank.kit.options import ALWAYS, Declared, within_blocks
from problem_bank.subjects.bars.model import ElasticBar


class Stock:
    """The givens whose ranges a kind of member takes for its `length`, `area` and `diameter`. A tube has a `bore`.

    >>> wire = Stock(ROD.length, Given("", Range(5, 20, 1, "mm^2")), Given("", Range(2, 5, 0.5, "mm")))
    """

    def __init__(self, length: Given, area: Given, diameter: Given, bore: Given | None = None) -> None:
        self.length, self.area, self.diameter, self.bore = length, area, diameter, bore


def _given(si: tuple[float, float, float], us: tuple[float, float, float], units: str = "mm in") -> Given:
    return Given("", si=Range(*si, units.split()[0]), us=Range(*us, units.split()[1]))


def _area(si: tuple[float, float, float], us: tuple[float, float, float]) -> Given:
    return _given(si, us, "mm^2 in^2")


_STOUT = _area((900, 2400, 100), (1.5, 4, 0.25))
_SHORT = _given((250, 600, 25), (10, 24, 1))
_LONG = _given((0.8, 2, 0.1), (30, 80, 2), "m in")
SEGMENT = Stock(_SHORT, _STOUT, _given((34, 56, 2), (1.25, 2.25, 0.125)))
ROD = Stock(_LONG, _area((200, 700, 25), (0.3, 1.1, 0.05)), _given((16, 30, 1), (0.625, 1.25, 0.125)))
TUBE = Stock(_SHORT, _STOUT, _given((70, 84, 2), (2.875, 3.5, 0.125)), _given((56, 64, 2), (2.25, 2.5, 0.125)))
SLEEVE = Stock(
    _SHORT,
    _area((500, 1200, 50), (0.8, 2, 0.1)),
    _given((42, 52, 2), (1.75, 2, 0.125)),
    _given((32, 36, 1), (1.375, 1.5, 0.125)),
)
LIGHT_METALS = ("aluminium", "brass", "bronze")

_PROPERTIES: Mapping[str, tuple[Property, str]] = {
    "youngs_modulus": ("youngs_modulus", "E"),
    "expansion_coefficient": ("expansion", "α"),
    "allowable_stress": ("allowable_stress", "σ"),
}
_DATA = ("length", "area", "diameter", "inner_diameter", *_PROPERTIES)


class _TwoRanges(Given):
    """It is drawn like `usual`, or like `other` where the options make `switch` hold."""

    def __init__(self, symbol: str, usual: Given, other: Given, switch: Condition, when: Condition) -> None:
        super().__init__(symbol, si=usual.ranges["si"], us=usual.ranges["us"], when=when)
        self.other, self.switch = other, switch

    def range_in(self, problem: Any) -> Range:
        return (self.other if self.switch.holds(vars(problem)) else self).ranges[problem.system]


class BarGivens:
    """Declares all the givens of one member of a `BarTemplate`. In a problem it is an `ElasticBar`.

    The template's option `sizes` chooses "areas" or "diameters". Where its option `materials` is "same" and not
    "different", the members share `material`, `youngs_modulus` and the rest.

    Args:
        sub: The subscript of its symbols.
        called: What a sentence calls it.
        stock: The ranges of its sizes.
        metals: Those that it may be made of.
        own_length: Without this it has the template's `length`, if any.
        heated: Whether, or with which options, it has an `expansion_coefficient`.
        limited: Whether, or with which options, it has an `allowable_stress`.
        stocky: The options with which it has the sizes of a SEGMENT, which can stand compression.

    >>> class Hanger(BarTemplate):
    ...     rod = BarGivens("AB", "the rod", ROD, LIGHT_METALS)
    >>> [name for name in vars(Hanger) if name.startswith("rod_")]
    ['rod_length', 'rod_area', 'rod_material', 'rod_youngs_modulus']
    """

    def __init__(
        self,
        sub: str,
        called: str,
        stock: Stock,
        metals: tuple[str, ...] = ("steel",),
        *,
        own_length: bool = True,
        heated: Condition | bool = False,
        limited: Condition | bool = False,
        stocky: Condition | None = None,
        when: Condition = ALWAYS,
    ) -> None:
        self.stocky = stocky
        self.sub, self.called, self.stock, self.metals, self.own_length = sub, called, stock, metals, own_length
        self.when = within_blocks(when)
        wanted = zip(_PROPERTIES, (True, heated, limited), strict=True)
        self.properties = {name: ALWAYS if when is True else when for name, when in wanted if when}

    def __set_name__(self, owner: type, name: str) -> None:
        self.name, stock = name, self.stock
        sizes, materials = getattr(owner, "sizes", None), getattr(owner, "materials", None)
        givens: dict[str, Declared[Any]] = {}
        with self.when:
            if self.own_length:
                givens["length"] = self._size("length", "L", ALWAYS)
            givens["area"] = self._size("area", "A", sizes.is_("areas") if sizes else ALWAYS)
            if sizes:
                is_round = sizes.is_("diameters")
                givens["diameter"] = self._size("diameter", "D" if stock.bore else "d", is_round)
                if stock.bore:
                    givens["inner_diameter"] = stock.bore.like(f"d_{self.sub}", when=is_round)
            givens |= self._metal(self.metals, self.sub, materials.is_("different") if materials else ALWAYS)
        givens = {f"{name}_{what}": given for what, given in givens.items()}
        if materials and not hasattr(owner, "material"):
            givens |= self._metal(("steel", "aluminium"), "", materials.is_("same"))
        for full_name, given in givens.items():
            setattr(owner, full_name, given)
            given.__set_name__(owner, full_name)

    def _size(self, what: str, letter: str, when: Condition) -> Given:
        usual: Given = getattr(self.stock, what)
        symbol = f"{letter}_{self.sub}"
        if self.stocky:
            return _TwoRanges(symbol, usual, getattr(SEGMENT, what), self.stocky, when)
        return usual.like(symbol, when=when)

    def _metal(self, names: tuple[str, ...], sub: str, when: Condition) -> dict[str, Declared[Any]]:
        with when:
            material = Material(*names)
            givens: dict[str, Declared[Any]] = {"material": material}
            for name, wanted in self.properties.items():
                quality, letter = _PROPERTIES[name]
                subscript = ",".join(filter(None, (sub, "allow" * (name == "allowable_stress"))))
                givens[name] = material.given(quality, f"{letter}_{subscript}".rstrip("_"), when=wanted)
        return givens

    def __get__(self, problem: Template | None, owner: type) -> ElasticBar:
        if problem is None:
            return self  # type: ignore[return-value]
        values = vars(problem)
        found = {what: values.get(f"{self.name}_{what}") or values.get(what) for what in (*_DATA, "material")}
        material = found.pop("material") or ""
        return ElasticBar(self.name, self.sub, self.called, material, {what: it for what, it in found.items() if it})


class BarTemplate(Template):
    """A base for templates whose members are declared with `BarGivens`.

    >>> class RodExtension(BarTemplate):
    ...     statement = "A rod {{ rod_length }} long, of area {{ rod_area }}, carries {{ load }}. {{ properties }}"
    ...     load = Given("P", Range(5, 20, 1, "kN"))
    ...     rod = BarGivens("r", "the rod", ROD)
    ...
    ...     def solve(self, work):
    ...         work.ask(self.rod.extension(work, self.load), "Find its extension.")
    """

    @property
    def members(self) -> list[ElasticBar]:
        """Those that the options include, in the order of their declaration."""
        declared = (each for kind in reversed(type(self).__mro__) for each in vars(kind).values())
        return [
            getattr(self, each.name) for each in declared if isinstance(each, BarGivens) and each.when.holds(vars(self))
        ]

    def members_on(self, work: Working) -> list[ElasticBar]:
        """With their areas worked out."""
        return [member.with_area(work) for member in self.members]

    @property
    def properties(self) -> Words:
        """Sentences that state the metals and their properties."""

        def sentence(text: str, member: ElasticBar) -> Prose:
            values = [Prose("{{ it | equation }}", it=member.data[name]) for name in _PROPERTIES if name in member.data]
            return Prose(text, metal=member.material, it=member.called, values=values)

        if self.has("material"):
            return sentence("The material is {{ metal }} throughout, with {{ values }}.", self.members[0])
        return Sentences(
            *(sentence("For {{ it }}, which is {{ metal }}, take {{ values }}.", each) for each in self.members)
        )


def temperature_given(*, when: Condition = ALWAYS) -> Given:
    """A rise or a fall, well clear of zero. Declare it as `temperature_change`."""
    given = Given("ΔT", si=Range(-50, 80, 5, "delta_degC"), us=Range(-90, 140, 5, "delta_degF"), when=when)
    given.such_that(lambda p: abs(p.temperature_change.value) >= 20)
    return given
