"""YAML as lists, mappings and the source text of each value, with the line that each came from."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import yaml

from problem_bank.errors import InputError
from problem_bank.yaml_text.pitfalls import pitfall_at, with_plain_spaces

MAX_BYTES = 1024 * 1024
MAX_VALUES = 100_000
_MAX_DEPTH = 20
_NOTHING = ("", "~", "null")

# The keys and list positions that lead to a value.
KeyPath = tuple[str | int, ...]


class LocatedError(InputError):
    """Its message already names the line."""


@dataclass
class Source:
    """Every scalar stays text, so that 9.10 is not 9.1 and the seed 007 is not 7."""

    #: What messages call it.
    name: str
    text: str
    data: object = None
    _lines: dict[KeyPath, int] = field(default_factory=dict)

    @classmethod
    def decode(cls, name: str, data: bytes) -> "Source":
        if len(data) > MAX_BYTES:
            raise InputError(f"{name} is larger than {MAX_BYTES >> 20} MB, the limit for an assignment.")
        return cls.parse(name, cls.text_of(name, data))

    @staticmethod
    def text_of(name: str, data: bytes) -> str:
        try:
            return data.decode("utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(f"{name}, line {line}: this is not UTF-8 text. Save the file as UTF-8.") from None

    @classmethod
    def parse(cls, name: str, text: str) -> "Source":
        text = with_plain_spaces(text)
        source = cls(name, text)
        try:
            root = yaml.compose(text, yaml.BaseLoader)
        except yaml.MarkedYAMLError as error:
            raise _syntax_error(name, text, error) from None
        except yaml.YAMLError:
            raise InputError(f"{name} is not a YAML file: it holds control characters. Save it as text.") from None
        except RecursionError:
            raise InputError(f"{name} is nested too deeply. Write it more simply.") from None
        source.data = source._value(root, ()) if root else None
        return source

    def line_of(self, place: KeyPath) -> int:
        while place and place not in self._lines:
            place = place[:-1]
        return self._lines.get(place, 1)

    def error(self, place: KeyPath, message: str) -> LocatedError:
        return LocatedError(f"{self.name}, line {self.line_of(place)}: {message}")

    @contextmanager
    def at(self, *place: str | int) -> Iterator[None]:
        """Give any error in the user's input the line of this place."""
        try:
            yield
        except LocatedError:
            raise
        except InputError as error:
            raise self.error(place, str(error)) from error

    def _value(self, node: yaml.Node, place: KeyPath) -> object:
        self._lines.setdefault(place, node.start_mark.line + 1)
        if len(self._lines) > MAX_VALUES or len(place) > _MAX_DEPTH:
            raise self.error(place[:1], "the file expands without bound. Write out what its aliases (*name) stand for.")
        if pitfall := pitfall_at(node, place, self.text):
            raise self.error(place, pitfall)
        if isinstance(node, yaml.SequenceNode):
            return [self._value(item, (*place, index)) for index, item in enumerate(node.value)]
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, place)
        return None if node.value in _NOTHING and not getattr(node, "style", None) else node.value

    def _mapping(self, node: yaml.MappingNode, place: KeyPath) -> dict[str, object]:
        found: dict[str, object] = {}
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise self.error(place, "a key must be a plain word. Put text that holds { or [ in quotes.")
            self._lines[*place, key.value] = key.start_mark.line + 1
            if key.value in found:
                raise self.error((*place, key.value), f"'{key.value}' is set twice. Remove one, or add a missing dash.")
            found[key.value] = self._value(value, (*place, key.value))
        merged = found.pop("<<", [])
        for inherited in merged if isinstance(merged, list) else [merged]:
            if not isinstance(inherited, dict):
                raise self.error((*place, "<<"), "only a mapping can be merged with <<.")
            found = inherited | found
        return found


def _syntax_error(name: str, text: str, error: yaml.MarkedYAMLError) -> InputError:
    mark = error.problem_mark
    if mark is None or mark.index >= len(text):
        mark = error.context_mark or mark
    remedy = (
        "Indent with spaces, not tabs."
        if "\\t" in str(error.problem)
        else "Check the indentation, and put text that holds a colon or a ?, or starts with a symbol, in quotes."
    )
    return InputError(
        f"{name}, line {mark.line + 1 if mark else 1}: this is not valid YAML ({error.problem}). {remedy}"
    )
