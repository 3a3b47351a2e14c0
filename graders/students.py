"""Marking one student: which attempt counts, which variant it answers, and what each part earns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from generator.edition.problems import restored_if_possible, template_if_possible
from generator.edition.records import Edition, Enrolment
from generator.edition.variants import IssuedProblem, Variant
from generator.rules import Rules
from generator.workers import START_METHOD, Progress, batches, core_count, counting, in_parallel
from graders.decisions import Decisions, OwnDecisions, evidence_of
from graders.intake.hand_ins import HandIn, tidy_code
from graders.intake.matching import Dossier
from graders.intake.scans.settling import Answers, Settled, mark_scanned
from graders.intake.scores import Gap, as_printed, gaps, named_columns
from graders.marking import Drawn, Handed, PartMark, Ruling, Scanned, Unseen, as_typed, mark_problem, totalled
from graders.marking.totals import most_possible
from graders.marks import CODE, StudentMark
from problem_bank.kit.tolerance import differs

if TYPE_CHECKING:
    from graders.remembering import MarkMemory

_SAME_KEY = 1e-9
# A worker that is not forked has to load everything again.
_BATCHES_WORTH_A_WORKER = 1 if START_METHOD == "fork" else 5
_SMALLEST_BATCH, _LARGEST_BATCH, _BATCHES_TO_A_CORE = 20, 50, 10

Cells = dict[str, list[Handed]]


class _OpenPaper(NamedTuple):
    """A student's paper whose parts are still to be marked."""

    marked: StudentMark
    problems: list[IssuedProblem]
    cells: Cells
    decided: OwnDecisions
    unscored: dict[str, Gap]


@dataclass(frozen=True)
class ClassMarking:
    edition: Edition
    decisions: Decisions
    #: For whoever will mark the same class again in this process.
    memory: "MarkMemory | None" = None

    @cached_property
    def _variants(self) -> dict[str, Variant]:
        return {variant.code: variant for variant in self.edition.variants}

    @cached_property
    def _owners(self) -> dict[str, str]:
        return {code: student.id for student in self.edition.students for code in student.codes}

    def mark_all(
        self,
        dossiers: Sequence[Dossier],
        progress: Progress,
        stage: str,
        meanwhile: Callable[[], object] = lambda: None,
    ) -> list[StudentMark]:
        # Loaded once here, or else each worker would load them again.
        for issued in self.edition.definitions.values():
            template_if_possible(issued["template"], self.edition.templates)
        size = min(max(len(dossiers) // (_BATCHES_TO_A_CORE * core_count()), _SMALLEST_BATCH), _LARGEST_BATCH)
        work, by_students = batches(dossiers, size), counting(len(dossiers), progress)
        marked = in_parallel(
            ClassMarking._mark_batch, self, work, by_students, stage, _BATCHES_WORTH_A_WORKER, meanwhile=meanwhile
        )
        return list(chain.from_iterable(marked))

    def mark(self, dossier: Dossier) -> StudentMark:
        return self._mark_batch([dossier])[0]

    def _mark_batch(self, dossiers: Sequence[Dossier]) -> list[StudentMark]:
        papers = []
        for dossier in dossiers:
            entries = [self._counted(dossier.student, attempts) for attempts in dossier.sources]
            papers.append(self._opened(dossier, self._of_one_paper(dossier.student, entries)))
        return self._marked(papers)

    def _of_one_paper(self, student: Enrolment, entries: list[HandIn]) -> list[HandIn]:
        """Answers to the same parts of a paper and of its make-up are two attempts, whichever files they are in."""
        papers = [own for code in student.codes if (own := [entry for entry in entries if entry.code == code])]
        if len(papers) < 2 or sum(map(len, papers)) < len(entries):
            return entries
        if not set.intersection(*({label for entry in own for label in entry.cells} for own in papers)):
            return entries
        return self._chosen(student, papers)

    def _counted(self, student: Enrolment, attempts: list[HandIn]) -> HandIn:
        return self._chosen(student, [[attempt] for attempt in attempts])[0]

    def _chosen(self, student: Enrolment, attempts: list[list[HandIn]]) -> list[HandIn]:
        policy = self.edition.rules.repeats
        if policy != "best" or len(attempts) == 1:
            return attempts[0 if policy == "first" else -1]
        marks = self._marked([self._opened(Dossier(student), own) for own in attempts])
        return max(reversed(list(zip(attempts, marks, strict=True))), key=lambda pair: most_possible(pair[1].parts))[0]

    def _opened(self, dossier: Dossier, entries: list[HandIn]) -> _OpenPaper:
        student, rows = dossier.student, dossier.scores
        decided = self.decisions.get(student.id, {})
        cells = _merged(entries)
        typed_code = " | ".join(sorted({entry.code for entry in (*entries, *rows) if entry.code}))
        is_sat = cells or any(row.code and row.labels for row in rows)
        code, doubt = self._variant_sat(student, typed_code, decided) if is_sat else (student.codes[-1], "")
        problems = self._variants[code].problems
        if dossier.score_columns.of_class:
            named = named_columns(problems)
            rows = [replace(row, scores=own) for row in rows for own in as_printed(row.scores, named)]
            dossier = replace(dossier, scores=rows, score_columns=dossier.score_columns.as_printed(named))
        marked = StudentMark(student, code, [], typed_code, doubt, doubts=dossier.doubts, scores=rows)
        marked.sitting = dossier.sitting
        marked.pages = [page for entry in entries if not entry.fault for page in entry.pages]
        marked.boxes = {
            label: Settled(one.crop, one.readings)
            for label, handed in cells.items()
            if len(handed) == 1 and isinstance(one := handed[0], Scanned) and one.crop
        }
        if stray := sorted(cells.keys() - {part.label for record in problems for part in record.parts}):
            marked.notes.append(f"{student.id} has answers under {', '.join(stray)}, for which their paper has no box.")
        unscored = self._unscored(dossier, problems, cells)
        unseen = [part.label for record in problems for part in record.hand_marked if part.label not in unscored]
        unseen += [label for label, gap in unscored.items() if gap == "awaited"]
        cells |= {label: [*cells.get(label, ()), Unseen()] for label in unseen if label not in marked.boxes}
        cells |= _drawn_in(entries, problems)
        return _OpenPaper(marked, problems, cells, decided, unscored)

    def _marked(self, papers: Sequence[_OpenPaper]) -> list[StudentMark]:
        """Problem by problem, so that each template's code stays in the processor's cache."""
        for index in range(max(len(paper.problems) for paper in papers)):
            for marked, problems, cells, decided, _ in papers:
                marked.parts += self._parts(marked, problems[index], cells, decided) if index < len(problems) else []
        return [self._totalled(paper.marked, paper.unscored) for paper in papers]

    def _totalled(self, marked: StudentMark, unscored: dict[str, Gap]) -> StudentMark:
        for part in marked.parts if unscored else ():
            if part.reason == "unseen":
                part.message = "No marker's sheet has a score for this yet." if part.label in unscored else part.message
            elif part.verdict == "blank" and part.max_score and unscored.get(part.label) == "blank":
                marked.left_blank = [*marked.left_blank, part.label]
        if all(part.reason in ("no_answer", "unseen") for part in marked.parts):
            # Nothing shows that the paper was sat.
            for part in marked.parts:
                part.verdict, part.reason, part.message = "blank", "no_answer", ""
        _note_empty_spaces(marked, self.edition.rules)
        marked.parts = list(totalled(marked.parts, self.edition.rules).parts)
        return marked

    def _unscored(self, dossier: Dossier, problems: list[IssuedProblem], cells: Cells) -> dict[str, Gap]:
        """Beside a student's own answers, a grid need not speak of every part.

        Then only its dashes tell, and what it shows of a problem that has no boxes.
        """
        if not (any(row.labels for row in dossier.scores) or (cells and dossier.score_columns.of_class)):
            return {}
        answered = [
            record.id for record in problems if any(as_typed(one, cells.get(one.label, ())) for one in record.answers)
        ]
        rows = [row.scores for row in dossier.scores]
        found = gaps(problems, rows, dossier.score_columns, self.edition.rules, answered)
        written = {part.label for record in problems if not record.answers for part in record.parts}
        return {
            label: gap
            for label, gap in found.items()
            if not cells or gap == "dash" or (gap == "unchosen" and label in written)
        }

    def _variant_sat(self, student: Enrolment, typed: str, decided: OwnDecisions) -> tuple[str, str]:
        """A code, and why it is in doubt."""
        decision = decided.get(("", CODE, evidence_of(typed)))
        if decision and (settled := tidy_code(decision.reading)) in self._variants:
            return settled, ""
        if typed in student.codes or (typed in self._variants and typed not in self._owners):
            return typed, ""
        if not typed and len(student.codes) == 1:
            return student.codes[0], ""
        if typed in self._owners:
            doubt = f"The variant {typed} was issued to another student, {self._owners[typed]}."
        elif "|" in typed:
            doubt = "The sheets disagree about the variant."
        else:
            doubt = f"There is no variant {typed}." if typed else "No code says which paper these answers are to."
        remedy = f"Give the code of the paper that was sat (issued: {', '.join(student.codes)})."
        return student.codes[-1], f"{doubt} {remedy}"

    def _parts(self, marked: StudentMark, record: IssuedProblem, cells: Cells, decided: OwnDecisions) -> list[PartMark]:
        typed = ((part.label, as_typed(part, cells.get(part.label, ()))) for part in (record.parts if decided else ()))
        rulings = {
            label: decision
            for label, text in typed
            if (decision := decided.get((marked.code, label, marked.evidence(label, text))))
        }
        is_drawn = any(isinstance(each, Drawn) for part in record.hand_marked for each in cells.get(part.label, ()))
        is_answered = rulings or is_drawn or any(answer.label in cells for answer in record.answers)
        # Restoring a problem solves it, which remembered marks have no need of.
        problem = cache(lambda: restored_if_possible(record, self.edition.templates) if is_answered else None)

        def mark(answers: Answers, ruled: Mapping[str, Ruling]) -> list[PartMark]:
            def anew() -> list[PartMark]:
                rules = self.edition.rules
                return mark_problem(record, problem(), answers, rules, ruled, variant_in_doubt=marked.is_held)

            if self.memory is None:
                return anew()
            own = [(answers.get(part.label), ruled.get(part.label)) for part in record.parts]
            return self.memory.marks(self.edition, record, (own, marked.is_held, bool(is_answered)), anew)

        if marked.boxes:
            parts, settled = mark_scanned(record, problem(), cells, rulings, mark)
            marked.boxes |= settled
        else:
            parts = mark(cells, rulings)
        marked.corrected += [
            (record.id, answer.name)
            for answer, part in zip(record.answers, parts, strict=False)
            if part.key is not None and differs(part.key, answer.value, _SAME_KEY)
        ]
        return parts


def _note_empty_spaces(marked: StudentMark, rules: Rules) -> None:
    """A sketch or a written answer with no ink on its scan is no sign that its problem was chosen."""
    if not (rules.groups and marked.pages):
        return
    boxes = [(label, box) for page in marked.pages for label, box in page.boxes.items()]
    empty = {label for label, _ in boxes} - {label for label, box in boxes if box.has_ink}
    could_be_elsewhere = any(page.is_further_working or page.finding != "read" for page in marked.pages)
    for part in marked.parts:
        if part.reason == "by_hand" and part.label in empty and rules.group_of(part.problem):
            part.reason = "unseen" if could_be_elsewhere else "empty_space"


def _drawn_in(entries: list[HandIn], problems: list[IssuedProblem]) -> Cells:
    """A SCORM package sends a drawing as it was made, and there is no paper that could hold another."""
    return {
        part.label: [Drawn(entry.cells[part.label].text)] if part.label in entry.cells else []
        for entry in entries
        if entry.is_scorm
        for record in problems
        for part in record.hand_marked
    }


def _merged(entries: list[HandIn]) -> Cells:
    """What a marker has typed in takes the place of writing that could not be read."""
    if len(entries) == 1:
        return {label: [answer] for label, answer in entries[0].cells.items()}
    cells: Cells = {}
    transcribed = {label for entry in entries if entry.is_transcript for label in entry.cells}
    for entry in entries:
        for label, answer in entry.cells.items():
            if not (label in transcribed and isinstance(answer, Scanned) and not answer.is_sure):
                cells.setdefault(label, []).append(answer)
    return cells
