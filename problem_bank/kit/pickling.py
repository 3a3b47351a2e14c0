"""For the records that workers send back by the hundred thousand."""

from functools import cache
from operator import attrgetter
from typing import ClassVar

_fields_of = cache(lambda names: attrgetter(*names))


class SentBack:
    """A dataclass that is pickled as its constructor's arguments. Pickle's own way with slots is slow."""

    __slots__ = ()
    __match_args__: ClassVar[tuple[str, ...]]

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), _fields_of(self.__match_args__)(self)
