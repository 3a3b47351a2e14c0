"""Not marking the same answers by the same rules twice, as a regrade would for its preview and then for good."""

import pickle
import threading
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import replace
from hashlib import sha256

from pydantic import TypeAdapter

from generator.edition.records import Edition
from generator.edition.variants import IssuedProblem
from generator.rules import Rules
from graders.marking import PartMark

# Ten problems of a class of a thousand, before a regrade and after it.
_MOST_KEPT = 20_000
# As JSON, what is stored equals what an assignment says. A repr tells 1 from 1.0, and leaves some fields out.
_RULES, _RECORD = TypeAdapter(Rules), TypeAdapter(IssuedProblem)


def basis_of(edition: Edition, record: IssuedProblem) -> str:
    """A digest of all in the edition that this problem's marks depend on."""
    rules = replace(edition.rules, problems={record.id: edition.rules.problems[record.id]})
    return sha256(_RULES.dump_json(rules) + repr(sorted(edition.templates.items())).encode()).hexdigest()[:16]


class MarkMemory:
    """It keeps bytes, so each caller has marks of its own to change, and the garbage collector has nothing to visit."""

    def __init__(self) -> None:
        self._kept: OrderedDict[bytes, bytes] = OrderedDict()
        self._lock = threading.Lock()

    def marks(
        self, edition: Edition, record: IssuedProblem, given: object, mark: Callable[[], list[PartMark]]
    ) -> list[PartMark]:
        """What `mark` returns. `given` is all else that it depends on, such as the answers and any rulings."""
        key = sha256(_RECORD.dump_json(record) + repr((basis_of(edition, record), given)).encode()).digest()
        with self._lock:
            kept = self._kept.pop(key, None)
        marks: list[PartMark] = pickle.loads(kept) if kept else mark()
        with self._lock:
            self._kept[key] = kept or pickle.dumps(marks)
            if len(self._kept) > _MOST_KEPT:
                self._kept.popitem(last=False)
        return marks
