"""The class that every template extends."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import Any, ClassVar, NamedTuple, TypeVar

from problem_bank.drawing.figure import Figure
from problem_bank.errors import TemplateError
from problem_bank.kit.data import Data
from problem_bank.kit.givens import Given, TextGiven
from problem_bank.kit.options import Condition, Declared, Option, Options
from problem_bank.kit.working import Working
from problem_bank.quantities.terms import Symbol
from problem_bank.quantities.units import System

AnyGiven = Given | TextGiven[Any]
_Fact = TypeVar("_Fact")
# An id goes into addresses and file names, and must not be taken for a problem number.
ID = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)*")


class WrittenPart(NamedTuple):
    """One that a person marks."""

    name: str
    ask: str
    points: float


class Template:
    """A parameterised problem. Declare its options and givens in the class; in the methods they are its values.

    Args:
        system: "si" or "us". Loadcase makes the instances, and a template's author never does.
        options: The values of its options.

    >>> class RodStress(Template):
    ...     id, title = "rod-stress", "Stress in a rod"
    ...     statement = "A rod {{ diameter }} in diameter carries a pull of {{ load }}."
    ...     load = Given("P", Range(10, 40, 2, "kN"))
    ...     diameter = Given("d", Range(12, 20, 2, "mm"))
    ...
    ...     def solve(self, work):
    ...         area = work.step("area", "A", pi * self.diameter**2 / 4, Measure.AREA)
    ...         work.answer("stress", "σ", self.load / area, Measure.STRESS, ask="Find the stress.")
    """

    id: ClassVar[str]
    title: ClassVar[str]
    #: Jinja text over the givens, options and properties. A blank line starts a paragraph; $τ_max$ is a symbol.
    statement: ClassVar[str]
    #: Named sets of givens and options. The bank keeps its own in each topic's examples.toml.
    examples: ClassVar[Mapping[str, Mapping[str, str | int]]] = {}
    #: Options that cannot go together, under the reason why.
    forbids: ClassVar[Mapping[str, Condition]] = {}
    #: For a template that cannot give a class of 500 a variant each: how many it can give, and why no more.
    few_variants: ClassVar[tuple[int, str] | None] = None
    #: Asked last, unless an assignment lists the parts that it wants.
    written_parts: ClassVar[tuple[WrittenPart, ...]] = ()
    #: For a template with ranges in one system of units, which it is then always set in.
    only_system: ClassVar[System | None] = None
    #: Whether its statement only has places to fill, and is never run as Jinja.
    is_data: ClassVar[bool] = False
    #: One that an assignment writes out. It has no givens, and no key if a person marks it.
    is_plain_question: ClassVar[bool] = False

    def __init_subclass__(cls) -> None:
        for name, attribute in list(vars(cls).items()):
            if isinstance(attribute, Given) and attribute.only_system:
                cls.only_system = attribute.only_system
            if isinstance(attribute, tuple) and any(isinstance(item, Declared) for item in attribute):
                raise TemplateError(f"Remove the comma at the end of the declaration of '{name}'.")
            is_taken = name == "system" or name in vars(Template) or name in Template.__annotations__
            if isinstance(attribute, Declared) and is_taken:
                raise TemplateError(f"A given or option cannot be called '{name}', which every template uses.")

    def __init__(self, system: System, options: Options) -> None:
        self.system = system
        vars(self).update(options)

    def solve(self, work: Working) -> None:
        """Write the solution as steps on `work`. It is run again on other values, so it must keep no state."""
        raise NotImplementedError("a template needs a solve method")

    def figure(self) -> Figure | None:
        """The figure on the paper, drawn from the givens. It must give no answer away."""
        return None

    def printed_data(self) -> Iterable[Data]:
        """The tables and charts that are printed under the figure."""
        return ()

    def sketch_grids(self) -> Figure | None:
        """Blank axes for the diagrams of this problem, for a paper that has students sketch them."""
        return None

    def has(self, name: str) -> bool:
        """Whether this problem's options include the given or option called `name`."""
        return name in vars(self)

    def given_or(self, name: str, otherwise: _Fact) -> Symbol | _Fact:
        """The given called `name` if this problem's options include it, and `otherwise` if not."""
        found: Symbol | _Fact = vars(self).get(name, otherwise)
        return found


def per_template(find: Callable[[type[Template]], _Fact]) -> Callable[[type[Template]], _Fact]:
    """A cache with a signature that accepts a class. It is bounded, as each preview in the editor makes one."""
    return lru_cache(maxsize=1024)(find)  # type: ignore[return-value]


def topic_of(template: type[Template]) -> str:
    match template.__module__.split("."):
        case ["problem_bank", "templates", folder, _]:
            return folder.replace("_", "-")
    return "own"


@per_template
def _declared(template: type[Template]) -> dict[str, Declared[Any]]:
    # What a subclass declares again takes its place in the subclass's order, so that it can use what is before it.
    attributes: dict[str, object] = {}
    for ancestor in reversed(template.__mro__):
        for name, attribute in vars(ancestor).items():
            attributes.pop(name, None)
            attributes[name] = attribute
    return {name: attribute for name, attribute in attributes.items() if isinstance(attribute, Declared)}


@per_template
def options_of(template: type[Template]) -> dict[str, Option[Any]]:
    return {name: declared for name, declared in _declared(template).items() if isinstance(declared, Option)}


@per_template
def givens_of(template: type[Template]) -> dict[str, AnyGiven]:
    return {name: declared for name, declared in _declared(template).items() if isinstance(declared, Given | TextGiven)}


def givens_with(template: type[Template], options: Options) -> Mapping[str, AnyGiven]:
    """The givens that a problem with these options has."""
    return _givens_with((template, *options.items()))


@lru_cache(maxsize=1024)
def _givens_with(key: tuple[Any, ...]) -> Mapping[str, AnyGiven]:
    template, options = key[0], dict(key[1:])
    return {name: given for name, given in givens_of(template).items() if given.when.holds(options)}
