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
    """By a hand-in's code; or else as `named`, as it was `recorded`, by its student, or by the pages beside it."""
    if not edition.sittings:
        return
    of_code, register = {variant.code: variant.sitting for variant in edition.variants}, Register(edition)
    of_student = {student.id: {of_code[code] for code in student.codes} for student in edition.students}
    known = {_mark_of(hand_in): hand_in.sitting for hand_in in recorded}
    # A copier may save each page as a file of its own.
    scanned = (of_code.get(_code_of(one)) for file in files for one in file if one.pages)
    beside = next((sitting for sitting in scanned if sitting is not None), None)
    for file in files:
        coded = {of_code[code] for one in file if (code := _code_of(one)) in of_code}
        owners = [None if one.kind == "page" else register.owner_of(one).student for one in file]
        shared = set.intersection(coded or {"", *edition.sittings}, *(of_student[one.id] for one in owners if one))
        for hand_in, owner in zip(file, owners, strict=True):
            possible = of_student[owner.id] if owner else {"", *edition.sittings}
            if (code := _code_of(hand_in)) in of_code:
                found = of_code[code]
                beside = found if hand_in.pages else beside
            elif named is not None and (hand_in.kind != "page" or beside is None):
                if owner and named not in possible:
                    raise _not_in_it(hand_in, owner.id, named)
                found = named
            elif (mark := _mark_of(hand_in)) in known:
                found = known[mark]
            elif hand_in.kind == "page" and (beside is not None or not hand_in.pages[0].has_ink):
                found = beside or ""
            elif len(fitting := possible if len(possible) == 1 else shared) == 1:
                [found] = fitting
            elif owner or hand_in.kind == "page" or hand_in.fault:
                raise _which(hand_in, [name for name in ("", *edition.sittings) if name in possible])
            else:
                found = min(shared, default="")  # It is nobody's, and the matching says so.
            hand_in.sitting = found


def _code_of(hand_in: HandIn) -> str:
    return hand_in.pages[0].variant if hand_in.kind == "page" else hand_in.code


def _mark_of(hand_in: HandIn) -> str:
    return hand_in.pages[0].id if hand_in.kind == "page" else hand_in.evidence


def _not_in_it(hand_in: HandIn, student: str, sitting: str) -> InputError:
    return InputError(
        f"{hand_in.where}: {student} has no paper in the sitting '{sitting or FIRST}'. "
        "Give the code of the paper that they sat, in a column 'code'."
    )


def _which(hand_in: HandIn, sittings: Sequence[str]) -> InputError:
    flags = " or ".join(f"--sitting {name or FIRST}" for name in sittings)
    return InputError(f"{hand_in.where}: which sitting is this of? It has no code of a paper to tell by. Add {flags}.")
