"""The review sheet: the answers that need a person, and what that person writes beside them."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from generator.edition.records import Edition
from generator.roster import Directory
from generator.tables import Cell, Row, Table, csv_bytes, has_header, read_tables, xlsx_bytes
from generator.uploads import Upload
from graders.decisions import evidence_of
from graders.intake import doubts
from graders.intake.hand_ins import tidy_code
from graders.intake.scans.collating import PAGE
from graders.intake.scans.scanned_page import Pictures
from graders.intake.uploads import is_scannable
from graders.marks import CODE, StudentMark
from loadcase.grading.format_1 import up_to_revision
from loadcase.grading.review_rows import ReviewRow
from loadcase.record.decisions import Subject, histories, ruling_on, score_in, share_of
from loadcase.record.entries import Decision, digest, ids, standing
from loadcase.record.exam import ExamRecord
from loadcase.record.scans import decision_on_page
from loadcase.record.scores import is_from_a_grid
from problem_bank.errors import InputError, did_you_mean

# A spreadsheet rewrites the 5/8 and 4,250 of a CSV file, so people get a workbook and programs the CSV.
REVIEW_FILES = ("review.xlsx", "review.csv")
# A marker who sees the key cannot help reading towards it, so it is not among these.
_HEADERS = [
    *("student_id", "name", "code", "part", "typed", "other_readings", "unit", "why", "picture"),
    *("reading", "score", "out_of", "comment", "ref", "proposed", "section"),
]
_OF_SCANS = ("picture", "other_readings")
# In bytes. The workbook has to stay within the limit for a table; past this, a row only names its picture.
_ROOM_FOR_PICTURES = 30 * 1024**2
_TO_FILL_IN = ("reading", "score", "comment")
# Which answer a row is about, a digest of what was written in it, and the decisions made by then, the last one last.
_REF = re.compile(r"s(?P<evidence>[0-9a-f]{8,16})-(?P<written>[0-9a-f]{8})-?(?P<history>[0-9a-z.]*)")
_FORMAT_1_REF = re.compile(r"r(?P<evidence>[0-9a-f]{8})-(?P<revision>\d{1,9})-(?P<written>[0-9a-f]{8})")
_ID_LENGTH = 12
_PROBLEM = re.compile(r"(?:q|p|question|problem)?\.? ?([0-9]{1,3})(?:\.0)?", re.IGNORECASE)

#: By student, then by subject.
Histories = Mapping[str, Mapping[Subject, list[Decision]]]


@dataclass(frozen=True)
class ReviewLine:
    table: Table
    row: Row
    cells: dict[str, str]

    @property
    def written(self) -> list[str]:
        return [self.cells[name] for name in _TO_FILL_IN]

    def where(self, name: str) -> str:
        return self.table.where(self.row, _names(self.table.headers).index(name))


def _names(cells: list[str]) -> list[str]:
    return ["_".join(cell.casefold().split()) for cell in cells]


def _is_header(cells: list[str]) -> bool:
    names = set(_names(cells))
    return names >= {"student_id", "part"} and ("ref" in names or names >= {"reading", "score"})


def is_review_sheet(upload: Upload) -> bool:
    is_no_table = upload.path or upload.name.lower().endswith((".pdf", ".zip")) or is_scannable(upload)
    return not is_no_table and has_header(upload, _is_header)


def has_additions(upload: Upload) -> bool:
    """Whether it has further tabs, or anything else that is not read."""
    return any(table.has_siblings or table.notes for table in read_tables(upload, _is_header))


def read_lines(upload: Upload) -> Iterator[ReviewLine]:
    """Of every tab, as each marker may have one."""
    for table in read_tables(upload, _is_header):
        names = _names(table.headers)
        if missing := [name for name in _TO_FILL_IN if name not in names]:
            raise InputError(f"{upload.name} is a review sheet that has lost its column '{missing[0]}'. Put it back.")
        if repeated := [name for name in _TO_FILL_IN if names.count(name) > 1]:
            raise InputError(f"{upload.name} has two columns '{repeated[0]}'. Give a second marker a tab of their own.")
        for row in table.rows:
            yield ReviewLine(table, row, dict(zip(names, (cell.strip() for cell in row.cells), strict=True)))


def review_sheets(
    rows: Sequence[ReviewRow], earlier: Sequence[ReviewLine], pictures: Pictures, *, has_sections: bool
) -> Iterator[tuple[str, bytes]]:
    """Columns that people added to the `earlier` sheet stay with their rows."""
    added: dict[str, dict[tuple[str, str], str]] = {}
    for line in earlier:
        for header, name in zip(line.table.headers, _names(line.table.headers), strict=True):
            if name not in _HEADERS and name and line.cells[name]:
                added.setdefault(header, {})[line.cells["student_id"], line.cells["part"]] = line.cells[name]
    unused = [*_OF_SCANS * (not any(row.picture for row in rows)), *["section"] * (not has_sections)]
    own = [name for name in _HEADERS if name not in unused]

    def cells(row: ReviewRow) -> list[Cell]:
        carried = (column.get((row.student_id, row.part), "") for column in added.values())
        return [*(getattr(row, name) for name in own), *carried]

    shown, room = {}, _ROOM_FOR_PICTURES
    for number, row in enumerate(rows):
        if row.picture and (picture := pictures.get(row.picture)) and len(picture) < room:
            shown[number, own.index("picture")], room = picture, room - len(picture)
    workbook, text = REVIEW_FILES
    yield workbook, xlsx_bytes([*own, *added], map(cells, rows), frozen_columns=1, pictures=shown)
    yield text, csv_bytes([*own, *added], (cells(row) for row in rows if not row.is_optional))


def _gives_way(earlier: Decision, added: Decision) -> bool:
    """A comment alone must not take the place of a grid's score."""
    return earlier.says_nothing or (is_from_a_grid(earlier) and added.share is not None)


@dataclass
class ReviewSheetReader:
    """Turns what people have written into decisions. A row that has been read before adds nothing."""

    record: ExamRecord
    edition: Edition
    #: A student's marks at each sitting, as the sheets showed them.
    marks_of: Callable[[str], Sequence[StudentMark]]
    notify: Callable[[str], None]
    #: The id of every scanned page.
    pages: Collection[str]

    def take_in(self, lines: Sequence[ReviewLine], *, is_latest: bool) -> None:
        """The latest sheet is replaced after each run, so a row added to it is new, and overrules any grid."""
        if not lines:
            return
        decided = histories(self.record.all(Decision))
        for line in self._by_part(lines, decided, is_latest=is_latest):
            ref = line.cells.get("ref", "")
            found = _REF.fullmatch(ref) or _FORMAT_1_REF.fullmatch(ref)
            parts = found.groupdict() if found else {}
            is_edited = parts.get("written", evidence_of("", "", "")) != evidence_of(*line.written)
            known = [name for name in parts.get("history", "").split(".") if name]
            # A decided row counts too if this record has not heard of its decision, as when it is another copy's.
            if not is_edited and (not any(line.written) or (known and self.record.has(Decision, known[-1]))):
                continue
            decision = self._decision(line, parts, decided)
            history = decided.get(decision.student, {}).get(decision.subject, [])
            if "revision" in parts:
                if history if not is_edited else any(ruling_on([one]) == ruling_on([decision]) for one in history):
                    continue
                known = up_to_revision(history, int(parts["revision"]))
            elif not found and is_latest and all(_gives_way(one, decision) for one in standing(history)):
                known = ids(history)
            self._add(line, decision, known, history, is_edited=is_edited, names_answer=bool(found) or is_latest)

    @cached_property
    def _directory(self) -> Directory:
        return self.edition.directory()

    def _student_id(self, line: ReviewLine) -> str:
        student = self._directory.find([line.cells["student_id"]]).student
        return student.id if student else line.cells["student_id"]

    def _marked(self, line: ReviewLine) -> StudentMark:
        """Of the sitting that the row is about."""
        student_id, code = self._student_id(line), tidy_code(line.cells.get("code", ""))
        if not (own := self.marks_of(student_id)):
            raise InputError(
                f"{line.where('student_id')}: there is no student '{student_id}' in the edition or in these files. "
                "Mend the id, or delete the row."
            )
        named = [one for one in own if code in (one.code, *one.student.codes)]
        found = named or [one for one in own if one.status != "absent"] or own
        if len(found) > 1 and not line.cells.get("ref"):
            raise InputError(
                f"{line.where('student_id')}: {student_id} has papers in several sittings. Under 'code', give the "
                f"one that you mean: {' or '.join(one.code for one in found)}."
            )
        return found[0]

    def _by_part(self, lines: Sequence[ReviewLine], decided: Histories, *, is_latest: bool) -> Iterator[ReviewLine]:
        """A score for a whole problem is the same share of each part. It replaces what its sheet showed of them."""
        shown: dict[tuple[int, str], list[str]] = defaultdict(list)
        for line in lines:
            if found := _REF.fullmatch(line.cells.get("ref", "")):
                shown[id(line.table), self._student_id(line)] += found["history"].split(".")
        for line in lines:
            problem = _PROBLEM.fullmatch(line.cells["part"])
            if not (problem and any(line.written)):
                yield line
                continue
            marked, cells = self._marked(line), line.cells
            if not (parts := marked.columns.get(str(int(problem[1])))):
                raise InputError(f"{line.where('part')}: this student's paper has no problem {problem[1]}.")
            if cells["reading"] and len(parts) > 1:
                raise InputError(f"{line.where('part')}: a reading is of one part. Name it, as in {parts[0].label}.")
            parts = [part for part in parts if part.max_score] or parts[:1]
            most = score_in(cells.get("out_of", "")) or sum(part.max_score for part in parts)
            for part in parts if cells["score"] else parts[:1]:
                subject = marked.code, part.label, marked.evidence(part.label, part.typed)
                known = shown[id(line.table), marked.student.id]
                history = decided.get(marked.student.id, {}).get(subject, [])
                history = [one for one in history if one.id in known or (is_latest and is_from_a_grid(one))]
                ruling = ruling_on(history)
                own = {
                    "part": part.label,
                    "code": marked.code,
                    "reading": cells["reading"] or ruling.reading,
                    "score": cells["score"] or ("" if ruling.share is None else f"{ruling.share * most:f}"),
                    "out_of": f"{most:f}",
                    "comment": cells["comment"] * (part is parts[0]) or ruling.comment,
                    "ref": f"s{subject[2]}-{evidence_of('', '', '')}-{'.'.join(ids(history))}",
                }
                yield replace(line, cells=cells | own)

    def _add(
        self,
        line: ReviewLine,
        decision: Decision,
        known: list[str],
        history: list[Decision],
        *,
        is_edited: bool,
        names_answer: bool,
    ) -> None:
        if known and not is_edited:
            self.record.add([replace(decision, id=known[-1], supersedes=known[:-1])])
            return
        about = decision.subject if names_answer else decision.label
        name = digest(decision.student, about, *line.written, *sorted(known), length=_ID_LENGTH)
        is_only_a_comment = not decision.reading and decision.share is None
        if is_only_a_comment and ruling_on([one for one in history if one.id in known]).is_conflict:
            known = []
        if name in ids(history) and name not in ids(standing(history)):
            self.notify(
                f"{line.table.where(line.row)} is passed over: {decision.student}'s {decision.label} "
                "has been decided since. Change it on the latest review sheet."
            )
        self.record.add([replace(decision, id=name, supersedes=known)])

    def _decision(self, line: ReviewLine, ref: Mapping[str, str], decided: Histories) -> Decision:
        if line.cells["part"].casefold() == PAGE:
            return self._on_page(line, ref.get("evidence", ""))
        marked, cells, label = self._marked(line), line.cells, line.cells["part"].casefold()
        student_id = marked.student.id
        if label in doubts.LABELS:
            return self._on_doubt(line, marked, ref.get("evidence", ""))
        parts = {part.label: part for part in marked.parts}
        if label != CODE and label not in parts:
            hint = did_you_mean(label, parts)
            raise InputError(f"{line.where('part')}: this student's paper has no part '{label}'. {hint}")
        typed = marked.typed_code if label == CODE else parts[label].typed
        latest = marked.evidence(label, typed)
        evidence = ref.get("evidence") or latest
        decision = Decision(
            id="",
            student=student_id,
            code="" if label == CODE else tidy_code(cells.get("code", "")) or marked.code,
            label=label,
            evidence=evidence,
            typed=typed if evidence == latest else cells.get("typed", ""),
            reading=cells["reading"],
            comment=cells["comment"],
            marker=cells.get("marker") or line.table.where(line.row),
        )
        if label == CODE:
            codes = {"", *(variant.code for variant in self.edition.variants)}
            if cells["score"] or tidy_code(decision.reading) not in codes:
                raise InputError(f"{line.where('reading')}: give the code of the paper that was sat, and no score.")
            return decision
        # The points may have changed since the row was written.
        most = score_in(cells.get("out_of", ""))
        most = parts[label].max_score if most is None else most
        if not most:
            return replace(decision, share=ruling_on(decided.get(student_id, {}).get(decision.subject, [])).share)
        try:
            return replace(decision, share=share_of(cells["score"], most) if cells["score"] else None)
        except InputError as error:
            raise InputError(f"{line.where('score')}: {str(error)[0].lower()}{str(error)[1:]}") from None

    def _on_page(self, line: ReviewLine, page: str) -> Decision:
        cells = line.cells
        if cells["score"] or not (page or cells.get("typed") in self.pages):
            raise InputError(f"{line.where('part')}: give the page's id from pages.csv under 'typed', and no score.")
        page = page or cells["typed"]
        try:
            decision = decision_on_page(
                self.edition, page, cells["reading"], cells.get("marker") or line.table.where(line.row)
            )
        except InputError as error:
            raise InputError(f"{line.where('reading')}: {str(error)[0].lower()}{str(error)[1:]}") from None
        return replace(decision, typed=cells.get("typed", ""), comment=cells["comment"])

    def _on_doubt(self, line: ReviewLine, marked: StudentMark, evidence: str) -> Decision:
        cells, label = line.cells, line.cells["part"].casefold()
        found = [doubt for doubt in marked.doubts if doubt.label == label and evidence in ("", doubt.evidence)]
        if not evidence and len(found) != 1:
            raise InputError(f"{line.where('part')}: write this on the sheet's own row about the {label}.")
        reading = cells["reading"].casefold()
        is_owner = label == "owner" and self._directory.find([], reading).student
        # A row about a file that has since been withdrawn is kept as it is.
        if cells["score"] or (found and reading and reading not in found[0].readings and not is_owner):
            allowed = " or ".join(
                ["a student's id"] * (label == "owner") + [f"'{one}'" for doubt in found for one in doubt.readings]
            )
            raise InputError(f"{line.where('reading')}: give {allowed or 'a reading'}, and no score.")
        return Decision(
            id="",
            student=marked.student.id,
            code="",
            label=label,
            evidence=evidence or found[0].evidence,
            typed=cells.get("typed", ""),
            reading=cells["reading"],
            comment=cells["comment"],
            marker=cells.get("marker") or line.table.where(line.row),
        )
