"""Files that are given to a record, corrected and withdrawn; and the hand-ins that they leave standing."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from string import ascii_lowercase

from generator.edition.records import Edition
from generator.uploads import Upload
from graders.intake.hand_ins import HandIn
from graders.intake.matching import Dossier, match
from graders.intake.sittings import Files
from loadcase.record.decisions import rulings
from loadcase.record.entries import Decision, Published, Submission, digest, ids, standing
from loadcase.record.exam import ExamRecord, content_of
from problem_bank.errors import InputError, did_you_mean, some_of

_IN_A_TABLE = ("row", "answer", "quiz", "scores")
_MOST_NAMED = 5


@dataclass(frozen=True)
class FileLocation:
    """Where a file lies: from the edition's folder, and in full."""

    name: str
    path: str

    def holds(self, source: Submission) -> bool:
        return source.name == self.name or source.path == self.path

    def encloses(self, source: Submission) -> bool:
        return self.holds(source) or source.name.startswith(f"{self.name}/") or source.path.startswith(f"{self.path}/")


@dataclass(frozen=True)
class GivenFile:
    place: FileLocation
    shown_as: str
    hand_ins: list[HandIn]
    was_in_a_folder: bool
    #: Of an upload's bytes. A table has none, as saving it again changes them.
    checksum: str

    @classmethod
    def of(cls, place: FileLocation, upload: Upload, hand_ins: list[HandIn]) -> "GivenFile":
        is_table = not upload.path and all(hand_in.kind in _IN_A_TABLE for hand_in in hand_ins)
        return cls(place, upload.name, hand_ins, bool(upload.path), "" if is_table else upload.checksum())


def give(record: ExamRecord, file: GivenFile, notify: Callable[[str], None], *, is_correction: bool = False) -> None:
    """With `is_correction`, a table replaces what it said before, however little of that it still holds."""
    place, hand_ins, is_table = file.place, file.hand_ins, not file.checksum
    batch = record.add_batch(hand_ins, file.checksum)
    stands = standing(record.all(Submission))
    withdrawals = [source for source in stands if source.kind == "withdrawal" and source.batch == batch]
    own = [source for source in stands if source.kind == "table" and place.holds(source) and not source.is_merged]
    replaced = [source for source in own if is_table and source.batch != batch]
    replaced = [source for source in replaced if _is_of_same_sitting(record.hand_ins(source.batch), hand_ins)]
    if withdrawals and file.was_in_a_folder:
        notify(f"{file.shown_as} was withdrawn, so it is passed over. To mark it after all, name the file itself.")
        return
    for source in replaced:
        _check_correction(file.shown_as, record.hand_ins(source.batch), hand_ins, notify, is_correction)
    is_known = any(source.batch == batch for source in (own if is_table else record.sources))
    if replaced or (hand_ins and not is_known):
        earlier = ids([*replaced, *withdrawals])
        source = Submission(
            id=_new_id(record, place, batch), **vars(place), batch=batch, kind="table", supersedes=earlier
        )
        record.add([source if is_table else replace(source, kind="upload")])


def _is_of_same_sitting(before: Sequence[HandIn], after: Sequence[HandIn]) -> bool:
    """A resit's sheet may take the name of the first sitting's. The very same answers were given to the wrong one."""
    if not (before and after) or {one.sitting for one in before} & {one.sitting for one in after}:
        return True
    old, new = ([(one.identifiers, one.name, one.cells, one.scores) for one in rows] for rows in (before, after))
    return old == new


def _new_id(record: ExamRecord, place: FileLocation, batch: str) -> str:
    """A file may go back to what it said before, so what the record holds by now is part of it."""
    count = 0
    while record.has(Submission, source_id := digest(place.name, batch, count)):
        count += 1
    return source_id


def _check_correction(
    name: str, before: Sequence[HandIn], after: Sequence[HandIn], notify: Callable[[str], None], is_confirmed: bool
) -> None:
    """The same name may have been used again for the next section, or the next problem."""
    # A row whose id was mended is still known by its answers.
    known = {clue for hand_in in after for clue in _clues(hand_in)}
    people = {_whose(hand_in) for hand_in in before}
    gone = people - {_whose(hand_in) for hand_in in before if not known.isdisjoint(_clues(hand_in))}
    labels = {label for hand_in in before for label in hand_in.labels}
    lost = labels.difference(label for hand_in in after for label in hand_in.labels)
    is_unlike = 2 * len(gone) > len(people) or 2 * len(lost) > len(labels) or (lost and _has_new_labels(after, labels))
    if is_unlike and not is_confirmed:
        kind = "scores" if before[0].scores else "answers"
        what = f"{kind} from {_some(gone)}" if 2 * len(gone) > len(people) else f"{kind} to {_some(lost)}"
        raise InputError(
            f"{name} was marked before, and then held {what}, which it now lacks. Is it a correction? "
            "If so, add --correction or, at the desk, withdraw the earlier file first. "
            f"If these are further {kind}, give them under another name."
        )
    if gone:
        notify(f"{name} no longer has a row for {_some(gone)}, so what it said of them no longer counts.")


def _has_new_labels(hand_ins: Sequence[HandIn], labels: set[str]) -> bool:
    """Of a problem that it had nothing for."""
    problems = {label.rstrip(ascii_lowercase) for label in labels}
    found = {label for hand_in in hand_ins for label in hand_in.labels}
    return any(label.rstrip(ascii_lowercase) not in problems for label in found)


def _whose(hand_in: HandIn) -> str:
    return next(iter(hand_in.identifiers), "") or hand_in.lms_id or hand_in.name or hand_in.code


def _clues(hand_in: HandIn) -> Iterator[object]:
    yield from (text.casefold().lstrip("0") for text in (*hand_in.identifiers, _whose(hand_in)))
    if len(hand_in.cells) > 1:
        yield tuple((label, cell.text) for label, cell in hand_in.cells.items())


def _some(names: set[str]) -> str:
    return some_of(sorted(names), _MOST_NAMED)


def withdraw(record: ExamRecord, place: FileLocation, shown_as: str) -> None:
    """All that was given from this file or folder, and any copy of it under another name."""
    batches = {source.batch for source in record.sources if place.encloses(source)}
    if not batches and not any(map(place.encloses, record.all(Submission))):
        hint = did_you_mean(place.path, dict.fromkeys(source.path for source in record.sources))
        raise InputError(f"{shown_as} was never given to this edition, so it cannot be withdrawn. {hint}".strip())
    withdraw_batches(record, place, batches)


def withdraw_batches(record: ExamRecord, place: FileLocation, batches: set[str]) -> None:
    record.add(
        Submission(id=digest(source.id), **vars(place), batch=source.batch, kind="withdrawal", supersedes=[source.id])
        for source in record.sources
        if source.batch in batches
    )


def standing_files(record: ExamRecord) -> list[list[HandIn]]:
    """Each file's hand-ins, oldest first. A paper or an attempt that comes again in a later download counts once."""
    files, seen = [], set[bytes]()
    for batch in dict.fromkeys(source.batch for source in record.sources if source.kind != "carried"):
        hand_ins = record.hand_ins(batch)
        contents = [b"" if hand_in.kind in ("row", "answer", "page") else content_of(hand_in) for hand_in in hand_ins]
        files.append([hand_in for hand_in, content in zip(hand_ins, contents, strict=True) if content not in seen])
        seen.update(filter(None, contents))
    return files


def standing_hand_ins(record: ExamRecord) -> Iterator[HandIn]:
    for file in standing_files(record):
        yield from file


def _runs(record: ExamRecord) -> list[int]:
    """For each of the standing files, how many times marks had been published when it came."""
    published = sorted({entry.made_at for entry in record.all(Published)})
    came: dict[str, int] = {}
    for source in record.sources:
        if source.kind != "carried":
            came.setdefault(source.batch, bisect_left(published, source.made_at))
    return list(came.values())


def dossiers(
    edition: Edition, files: Files, record: ExamRecord, notify: Callable[[str], None], sitting: str = ""
) -> list[Dossier]:
    """Answers that were carried over from before there was a record count where no file says anything."""
    decisions, runs = rulings(record.all(Decision)), _runs(record)
    found = match(edition, files, notify, decisions, runs, sitting)
    given = {one.student.id: [hand_in for source in one.sources for hand_in in source] for one in found}
    for source in (source for source in record.sources if source.kind == "carried" and not sitting):
        left = [
            carried
            for carried in record.hand_ins(source.batch)
            if not any(
                carried.cells.keys() & newer.cells.keys() or newer.code not in ("", carried.code)
                for newer in given.get(_whose(carried), ())
            )
        ]
        if left:
            whose = _some(set(map(_whose, left)))
            notify(f"Answers of {whose} are those of the last marking before the upgrade, from {source.path}.")
            found = match(edition, files := [left, *files], notify, decisions, runs := [0, *runs])
    return found
