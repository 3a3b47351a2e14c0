"""Options: the choices that change a template's work, and conditions on them."""

from collections.abc import Callable, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from functools import reduce
from operator import and_
from typing import Any, Generic, Self, TypeVar, overload

from problem_bank.errors import InputError, TemplateError, did_you_mean

Options = Mapping[str, str | int]
_Choice = TypeVar("_Choice", str, int)
_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Condition:
    """Something true of some options. `Option.is_` makes one, and & and | join them.

    Whatever is declared in a block `with condition:` exists only when it holds.

    Args:
        holds: Whether it is true of these options.
        words: Says it, for a message.

    >>> section = Option("solid", "hollow")
    >>> with section.is_("hollow"):
    ...     bore = Given("d_i", Range(20, 40, 5, "mm"))
    """

    holds: Callable[[Options], bool]
    words: Callable[[], str]

    def __and__(self, other: "Condition") -> "Condition":
        return Condition(
            lambda options: self.holds(options) and other.holds(options), lambda: f"{self.words()} and {other.words()}"
        )

    def __or__(self, other: "Condition") -> "Condition":
        return Condition(
            lambda options: self.holds(options) or other.holds(options), lambda: f"({self.words()}, or {other.words()})"
        )

    def __enter__(self) -> None:
        _blocks.set((*_blocks.get(), self))

    def __exit__(self, *_: object) -> None:
        _blocks.set(_blocks.get()[:-1])


ALWAYS = Condition(lambda _: True, lambda: "")
_blocks: ContextVar[tuple[Condition, ...]] = ContextVar("blocks", default=())


def within_blocks(when: Condition) -> Condition:
    """Together with the conditions of the `with` blocks that are open."""
    conditions = [condition for condition in dict.fromkeys([*_blocks.get(), when]) if condition is not ALWAYS]
    return reduce(and_, conditions) if conditions else ALWAYS


class Declared(Generic[_Value]):
    """Something declared in a template's class, which has a value in each problem where `when` holds."""

    name = ""

    def __init__(self, when: Condition) -> None:
        if not isinstance(when, Condition):
            raise TemplateError('Write a condition like when=section.is_("hollow"), not with ==.')
        self.when = within_blocks(when)

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, problem: None, owner: type) -> Self: ...

    @overload
    def __get__(self, problem: object, owner: type) -> _Value: ...

    def __get__(self, problem: object, owner: type) -> Any:
        # A problem's own values come before this, so it is reached only for one that the problem lacks.
        if problem is None:
            return self
        raise TemplateError(f"'{self.name}' has no value here: these options leave it out, or it is declared later.")


class Option(Declared[_Choice]):
    """A choice that changes the work.

    Args:
        values: Words or whole numbers. The first is the default.
        when: The options under which a problem has it.
        on_request: Values that are never drawn unless a person names them, so that a released template can gain them
            and still set the same problems. With only one other value, the option is absent until it is requested.

    >>> Option("solid", "hollow", on_request=["stepped"]).values
    ('solid', 'hollow', 'stepped')
    """

    def __init__(self, *values: _Choice, when: Condition = ALWAYS, on_request: Sequence[_Choice] = ()) -> None:
        super().__init__(when)
        if not values or not all(isinstance(value, str | int) for value in values):
            raise TemplateError('An option takes words or whole numbers, as in Option("solid", "hollow").')
        self.ordinary: tuple[_Choice, ...] = values
        self.values: tuple[_Choice, ...] = self.ordinary + tuple(on_request)

    def is_unsaid(self, value: str | int) -> bool:
        """Whether a problem with this value leaves the option out."""
        return self.ordinary == (value,) != self.values

    def is_(self, *values: _Choice) -> Condition:
        """True when this option applies and has any of these `values`."""
        if unknown := [value for value in values if value not in self.values]:
            raise TemplateError(f"'{unknown[0]}' is not among the option's values {self.values}.")
        return Condition(
            lambda options: options.get(self.name) in values,
            lambda: f"{self.name} is {' or '.join(map(str, values))}",
        )

    def read(self, text: str) -> _Choice:
        by_text = {str(value).casefold(): value for value in self.values}
        if (wanted := text.strip().casefold()) in by_text:
            return by_text[wanted]
        raise InputError(f"The option {self.name} cannot be '{text}'. {did_you_mean(text, map(str, self.values))}")
