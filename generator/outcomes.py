"""The names of course outcomes and levels, which are the instructor's own, put in order for a table."""

import re
from collections.abc import Iterable
from functools import lru_cache

#: The levels of Bloom's revised taxonomy, by how their names begin.
BLOOM = ("rememb", "underst", "appl", "analy", "evaluat", "creat")


@lru_cache(1024)
def key_of(name: str) -> str:
    """CO1, co1, CO 1 and CO-1 are one outcome."""
    return re.sub(r"\s+|(?<=\D)[-_](?=\d)", "", name).casefold()


def in_order(names: Iterable[str], first: Iterable[str] = ()) -> dict[str, str]:
    """By key, each as it is first spelt. Those that begin with one of `first` lead, and CO2 comes before CO10."""
    spelt, leading = dict[str, str](), [key_of(name) for name in first]
    for name in names:
        spelt.setdefault(key_of(name), name)

    def place(key: str) -> tuple[bool, int, str]:
        lead = next((index for index, start in enumerate(leading) if key.startswith(start)), len(leading))
        return not key, lead, re.sub(r"\d+", lambda digits: digits[0].zfill(30), key)

    return {key: spelt[key] for key in sorted(spelt, key=place)}
