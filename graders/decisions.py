"""What markers have ruled, as the marking of a class is given it."""

from collections.abc import Mapping
from hashlib import sha256

from graders.marking import Ruling

#: By a variant's code, a part's label and the `evidence_of` an answer. A ruling on the whole paper has no code.
OwnDecisions = Mapping[tuple[str, str, str], Ruling]
#: By student.
Decisions = Mapping[str, OwnDecisions]


def evidence_of(*texts: str) -> str:
    """What a decision is tied to. It is a digest, as a spreadsheet may rewrite the text itself."""
    return sha256("\0".join(texts).encode(errors="replace")).hexdigest()[:8]
