"""Which sitting each hand-in is of. It is settled as a file is given, so a later sitting moves nothing."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain

from generator.edition.records import FIRST, Edition
from graders.decisions import Decisions
from graders.intake.hand_ins import HandIn
from graders.intake.owners import Register
from graders.intake.scans.collating import Pile, collate
from problem_bank.errors import InputError

Files = Sequence[Sequence[HandIn]]


def as_sat(edition: Edition, files: Files, sitting: str) -> tuple[Edition, Files]:
    """The edition and the files to match for one sitting. The whole class stays, as anyone may sit a spare paper."""
    if not edition.sittings:
        return edition, files
    own = {student.id: student for student in edition.of_sitting(sitting).students}
    students = [own.get(student.id, student) for student in edition.students]
    return replace(edition, students=students), [[one for one in file if one.sitting == sitting] for file in files]


def pile_of(edition: Edition, files: Files, decisions: Decisions, sittings: Iterable[str]) -> Pile:
    """The pages of these sittings, each collated by itself."""
    whole = Pile()
    for sitting in sittings:
        sat, own = as_sat(edition, files, sitting)
        whole.pages += collate(sat, chain.from_iterable(own), decisions).pages
    return whole


def set_sittings(edition: Edition, files: Files, recorded: Iterable[HandIn], named: str | None) -> None:
    """By a hand-in's code; or else as `named`, as it was `recorded`, by the pages beside it, or by its student."""
    if edition.sittings and files:
        sorter = _Sorter(edition, list(recorded), named)
        # A copier may save each page as a file of its own.
        scanned = (sorter.of_code.get(_code_of(one)) for file in files for one in file if one.pages)
        sorter.beside = next((sitting for sitting in scanned if sitting is not None), None)
        for file in files:
            sorter.sort(file)


class _Sorter:
    def __init__(self, edition: Edition, recorded: list[HandIn], named: str | None) -> None:
        self.names, self.named, self.register = ["", *edition.sittings], named, Register(edition)
        self.of_code = {variant.code: variant.sitting for variant in edition.variants}
        self.of_student = {one.id: {self.of_code[code] for code in one.codes} for one in edition.students}
        self.known = {_identity_of(hand_in): hand_in.sitting for hand_in in recorded}
        self.sat = {(self._owner(hand_in), hand_in.sitting) for hand_in in recorded}
        #: The sitting of the last scanned page that had a code.
        self.beside: str | None = None

    def sort(self, file: Sequence[HandIn]) -> None:
        owners = list(map(self._owner, file))
        coded = {self.of_code[code] for one in file if (code := _code_of(one)) in self.of_code}
        fitting = set.intersection(
            coded or set(self.names), *(self.of_student.get(one, set(self.names)) for one in owners)
        )
        for hand_in, owner in zip(file, owners, strict=True):
            if (code := _code_of(hand_in)) in self.of_code:
                hand_in.sitting = self.of_code[code]
                self.beside = hand_in.sitting if hand_in.pages else self.beside
            # A class's sheet that has grown by a make-up keeps its earlier rows where they are.
            elif self.named not in fitting and (identity := _identity_of(hand_in)) in self.known:
                hand_in.sitting = self.known[identity]
            elif hand_in.kind == "page":
                hand_in.sitting = self._of_page(hand_in)
            else:
                hand_in.sitting = self._of_row(hand_in, owner, fitting)

    def _owner(self, hand_in: HandIn) -> str:
        if hand_in.kind == "page":
            return hand_in.pages[0].student
        return student.id if (student := self.register.owner_of(hand_in).student) else ""

    def _of_page(self, page: HandIn) -> str:
        found = self.named if self.beside is None else self.beside
        if found is None and page.pages[0].has_ink:
            raise _which(page, self.names)
        return found or ""

    def _of_row(self, hand_in: HandIn, owner: str, fitting: set[str]) -> str:
        """`fitting` are the sittings that its whole file could be of."""
        possible = [name for name in self.names if name in self.of_student.get(owner, self.names)]
        if self.named is not None:
            if self.named not in possible:
                raise _not_in_it(hand_in, owner, self.named)
            return self.named
        if len(possible) == 1:
            return possible[0]
        # An absentee's row on the sheet of the whole class may well be that of their make-up.
        if len(fitting) == 1 and (not owner or (owner, min(fitting)) in self.sat):
            return min(fitting)
        if owner or hand_in.fault or self.register.owner_of(hand_in).candidates:
            raise _which(hand_in, possible)
        return min(fitting, default="")


def _code_of(hand_in: HandIn) -> str:
    return hand_in.pages[0].variant if hand_in.kind == "page" else hand_in.code


def _identity_of(hand_in: HandIn) -> str:
    return hand_in.pages[0].id if hand_in.kind == "page" else hand_in.evidence


def _not_in_it(hand_in: HandIn, student: str, sitting: str) -> InputError:
    return InputError(
        f"{hand_in.where}: {student} has no paper in the sitting '{sitting or FIRST}'. "
        "Give the code of the paper that they sat, in a column 'code'."
    )


def _which(hand_in: HandIn, sittings: Sequence[str]) -> InputError:
    flags = " or ".join(f"--sitting {name or FIRST}" for name in sittings)
    return InputError(f"{hand_in.where}: which sitting is this of? It has no code of a paper to tell by. Add {flags}.")
