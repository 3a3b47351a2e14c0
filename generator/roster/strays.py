"""The rows of a roster that are no student: totals, staff, bands that head a section, rows of points or dates."""

import re
from collections import Counter

from generator.roster.columns import IdentityColumns
from generator.roster.student import fold, tidy
from generator.roster.vocabulary import Role, meaning
from generator.tables import Row, Table

_FOOTER = re.compile(r"(grand |class |overall )?(total|average|count)( students)?\W*[0-9]*( students)?|[0-9]+ students")
_STAFF = re.compile(
    r"teach|instructor|lecturer|profess?[oe]|tut[oe]r|assistant|\bta\b|grader|designer|observer|manager|creator"
    r"|trainer|dozent|docent|enseignant|gestionnaire|gestor"
)
_LABEL = re.compile(r"[0-9:%]|\b(points|total|average|median|maximum)\b", re.IGNORECASE)
_ROWS_TO_JUDGE_BY = 200


class Strays:
    """Words are few and are translated, so a stray row is mostly known by being unlike the others."""

    def __init__(self, table: Table, columns: IdentityColumns) -> None:
        self.columns = columns
        rows = [row.cells for row in table.rows[:_ROWS_TO_JUDGE_BY]]
        people = [(ids, columns.name_of(cells)) for cells in rows if (ids := columns.identifiers_of(cells))]
        full = [(ids, name) for ids, name in people if name or len(ids) > 1]
        self.has_full_rows = bool(full)
        self.has_numbered_ids = bool(full) and 2 * sum(_is_numbered(ids[0]) for ids, _ in full) > len(full)
        self.has_long_names = bool(full) and all(" " in name for _, name in full)
        self.has_capitals = not any(name.rpartition(" ")[2].islower() for _, name in full)
        self.openings = Counter(text.split()[0] for cells in rows if (text := _alone(cells)))

    def what_is(self, row: Row, name: str, identifiers: list[str]) -> str:
        """What the row is, if it is no student."""
        identity = [*identifiers, name] if name else identifiers
        if reason := self.columns.not_a_student(row.cells):
            return reason
        if not identity:
            return "without an identifier or a name"
        if _FOOTER.fullmatch(fold(" ".join(identity))):
            return "a total"
        for column in self.columns.having(Role.COURSE_ROLE):
            role = fold(row.cells[column])
            if _STAFF.search(role) and not re.search(
                r"student(?!\w)|learner|teilnehmer|studierende|etudiant|estudiante|studente|aluno", role
            ):
                return f"for {identity[-1]}, whose role is {tidy(row.cells[column])}"
        if self.band_in(row) or self._is_label(name, identifiers):
            return f"a heading or a summary ('{identity[0]}'), not a student"
        return ""

    def band_in(self, row: Row) -> str:
        """The section that the row heads, such as "Section A"."""
        if " " not in (text := _alone(row.cells)):
            return ""
        first, *_, last = text.split()
        is_section = any((meaning(word) or [None])[0] is Role.SECTION for word in (first, last))
        is_like_others = self.has_full_rows and self.openings[first] > 1 and len(last) < 3
        return text if is_section or is_like_others else ""

    def _is_label(self, name: str, identifiers: list[str]) -> bool:
        if not identifiers:
            is_unlike = (self.has_long_names and " " not in name) or (
                self.has_capitals and name[0].isupper() and name.rpartition(" ")[2].islower()
            )
            return self.has_full_rows and (is_unlike or bool(_LABEL.search(name)))
        is_nameless = not any(map(str.isalpha, name)) and len(identifiers) == 1 and not identifiers[0].islower()
        return is_nameless and self.has_numbered_ids and not _is_numbered(identifiers[0])


def _alone(cells: list[str]) -> str:
    """The text of a row that has only one."""
    filled = [cell for cell in cells if cell]
    return tidy(filled[0]) if len(filled) == 1 else ""


def _is_numbered(identifier: str) -> bool:
    return "@" in identifier or (any(map(str.isdigit, identifier)) and not re.search(r"[^\W\d]{4} |: ", identifier))
