"""Files as names and bytes, and the name of each student's."""

import re
import unicodedata
from collections.abc import Callable
from hashlib import sha256

from generator.edition.records import Edition

#: A path with forward slashes, and what the file holds.
File = tuple[str, bytes]
#: Gives a file by its name, or None if there is none.
Reader = Callable[[str], bytes | None]

#: The folder that has one for each later sitting.
SITTINGS = "sittings"
#: What each Word file of a build was written from.
WORD_LEDGER = ".written-for-word"

_LONGEST_STEM = 40


def file_stem(student_id: str, code: str, *, is_shared: bool) -> str:
    """Safe on any system, and never changing. Where a code `is_shared`, the id alone must tell the files apart."""
    plain = unicodedata.normalize("NFKD", student_id).encode("ascii", "ignore").decode()
    safe = re.sub(r"[^A-Za-z0-9]+", "_", plain).strip("_")[:_LONGEST_STEM] or "student"
    # Some systems ignore the case of a name.
    is_mistakable = is_shared and safe.lower() != student_id
    return f"{safe}-{code}" + f"-{sha256(student_id.encode()).hexdigest()[:8]}" * is_mistakable


def paper_names(edition: Edition) -> list[str]:
    """The file name, without .pdf, of each of `edition.holders()`."""
    return [
        file_stem(student.id, variant.code, is_shared=bool(variant.version)) if student else variant.code
        for student, variant in edition.holders()
    ]
