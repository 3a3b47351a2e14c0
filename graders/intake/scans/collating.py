"""Sorting scanned pages into students' papers, so that every page is accounted for. Nothing is guessed."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Final, Literal

from generator.edition.records import Edition
from generator.papers.layout import EXTRA_SHEET
from generator.roster import Directory
from graders.decisions import Decisions, evidence_of
from graders.intake.doubts import IGNORE, USE, Doubt
from graders.intake.hand_ins import HandIn
from graders.intake.handwriting.settling import BLANK, Readings
from graders.intake.scans.scanned_page import IDENTITY, ScannedBox, ScannedPage
from graders.marking import Ruling, Scanned

State = Literal[
    "used", "unwritten", "replaced", "ignored", "blank", "foreign", "unreadable",
    "repeated", "unclaimed", "uncoded", "unaligned", "missing",
]  # fmt: skip
#: The label of a decision on a page. It has no student and no code, and its evidence is the page's id.
PAGE: Final = "page"
#: What may be said of pages that are missing: that nothing was written on them, or that a person will type it in.
NOTHING, TYPE = "blank", "type"

_COUNTED = ("used", "unwritten")
_PLACED = re.compile(r"(?P<who>.+?)[,\s]+p(?:age|\.)?\s*(?P<number>\d{1,4})", re.IGNORECASE)
_PLACE_IT = f"Scan it again; or give its student's id and its number, as in '0101 page 3'; or write '{IGNORE}'."
QUESTIONS: dict[State, str] = {
    "repeated": f"This page was scanned more than once, or photocopied. Write '{USE}' beside the one that counts, "
    f"'{IGNORE}' beside one that does not, or another student's id beside one that is theirs.",
    "unclaimed": f"Whose is this? Give the student's id, or '{IGNORE}'. A spare paper is marked under its code if you "
    f"write '{USE}'.",
    "uncoded": f"This has ink on it, but no code that can be read. {_PLACE_IT} An id alone adds it as working.",
    "unaligned": f"This is too crooked or torn to read. Scan it again, or write '{USE}' to type in its answers.",
}


@dataclass(slots=True)
class Sorted:
    """A page, and what has become of it."""

    where: str
    page: ScannedPage
    state: State
    #: Whose it is taken to be: a student's id or, for someone who is not on the roster, a name or the paper's code.
    student: str = ""
    #: Who it may be, where that is still to be said.
    likely: str = ""
    number: int = 0
    ruling: Ruling = field(default_factory=Ruling)
    #: It is missing, and nobody has yet said what to do about that.
    is_awaited: bool = False
    #: Whoever has one page of its copy has this one too.
    goes_with_its_copy: bool = False

    @property
    def question(self) -> str:
        """What a person is asked about it, if anything."""
        if self.ruling.is_conflict:
            return "Two markers have decided this in different ways. Decide it again."
        hint = f" It may be {self.likely}'s." * bool(self.likely)
        return QUESTIONS[self.state] + hint if self.state in QUESTIONS else ""


@dataclass
class Pile:
    #: In the order of scanning; then those that are missing.
    pages: list[Sorted] = field(default_factory=list)
    papers: list[HandIn] = field(default_factory=list)
    doubts: dict[str, list[Doubt]] = field(default_factory=lambda: defaultdict(list))

    @property
    def asked(self) -> list[Sorted]:
        """Those that a person is asked about, or has been. One answer places all of a spare paper."""
        named: set[str] = set()
        found = []
        for one in sorted(self.pages, key=lambda one: IDENTITY not in one.page.boxes):
            paper = one.page.copy if one.state == "unclaimed" and one.goes_with_its_copy else ""
            if one.ruling != Ruling() or (one.question and not (paper and paper in named)):
                found.append(one)
                named.add(paper)
        return found


def collate(edition: Edition, hand_ins: Iterable[HandIn], decisions: Decisions) -> Pile:
    """Of the hand-ins, those that are pages. The same picture twice is one page."""
    given = {one.pages[0].id: one for one in hand_ins if one.kind == "page"}
    return _Collator(edition, given, decisions).pile() if given else Pile()


def placing(edition: Edition, directory: Directory, reading: str) -> tuple[str, int] | None:
    """Who a decision on a page names, and the page's number or 0. None if it names nobody."""
    placed = _PLACED.fullmatch(reading)
    who, number = (placed["who"], int(placed["number"])) if placed else (reading, 0)
    if not reading or who.casefold() in (USE, IGNORE):
        return None
    if not edition.students:
        return who, number
    student = directory.find([], who).student
    return (student.id, number) if student else None


@dataclass
class _Collator:
    edition: Edition
    given: dict[str, HandIn]
    decisions: Decisions

    @cached_property
    def _directory(self) -> Directory:
        return self.edition.directory()

    def pile(self) -> Pile:
        pile = Pile([self._sorted(hand_in) for hand_in in self.given.values()])
        for pages in _grouped((one.page.copy, one) for one in pile.pages if one.page.copy):
            self._claim(pages)
        papers: dict[tuple[str, str], list[Sorted]] = defaultdict(list)
        used = [one for one in pile.pages if one.state == "used"]
        coded = {one.student for one in used if one.page.variant not in ("", EXTRA_SHEET)}
        for one in used:
            if one.number and one.student not in coded:
                self._as_issued(one)
            if one.page.variant not in ("", EXTRA_SHEET):
                papers[one.student, one.page.variant].append(one)
        # What has no paper of its own joins the one that its student wrote on.
        sat = {key[0]: pages for key, pages in sorted(papers.items(), key=lambda pair: _has_ink(pair[1]))}
        for one in used:
            if one.page.variant in ("", EXTRA_SHEET):
                sat.get(one.student, []).append(one)
        written = {student for (student, _), pages in papers.items() if _has_ink(pages)}
        for (student, variant), pages in papers.items():
            self._bind(pile, student, variant, pages, is_superfluous=student in written and not _has_ink(pages))
        for one in pile.pages:
            if one.question and (student := one.student or one.likely):
                pile.doubts[student].append(Doubt(PAGE, one.page.id, one.where, one.question, ()))
        return pile

    def _sorted(self, hand_in: HandIn) -> Sorted:
        [page] = hand_in.pages
        ruling = self.decisions.get("", {}).get(("", PAGE, page.id), Ruling())
        one = Sorted(hand_in.where, page, "used", page.student, "", page.number, ruling)
        if ruling.reading.casefold() == IGNORE:
            one.state = "ignored"
        elif page.finding != "unreadable" and (placed := placing(self.edition, self._directory, ruling.reading)):
            one.student, one.number = placed[0], page.number or placed[1]
        elif page.finding != "read" and page.finding != "unaligned":
            one.state = page.finding
        elif not page.student:
            one.state = "unclaimed"
        if page.variant == EXTRA_SHEET:
            one.number = 0
        return one

    def _as_issued(self, one: Sorted) -> None:
        """With no code on any of a student's pages, any part of the paper that they were issued may be on this one."""
        for student, variant in self.edition.holders():
            if student and student.id == one.student:
                labels = [part.label for problem in variant.problems for part in problem.parts]
                one.page = replace(one.page, variant=variant.code, expected={one.number: labels})

    def _claim(self, pages: list[Sorted]) -> None:
        """The pages of one copy. What is said of one goes for the rest, unless the copy has been photocopied."""
        first = pages[0].page
        numbers = [one.number for one in pages if one.number and one.state != "ignored"]
        is_one_paper = first.variant != EXTRA_SHEET and len(set(numbers)) == len(numbers)
        named = {one.student for one in pages if one.state == "used" and one.student != first.student}
        said = {one.ruling.reading.casefold() for one in pages}
        for one in pages:
            one.goes_with_its_copy = is_one_paper
            if one.state == "used" and is_one_paper and len(named) == 1 and not one.ruling.reading:
                [one.student] = named
            elif one.state != "unclaimed":
                continue
            elif not _has_ink([one] if first.variant == EXTRA_SHEET else pages):
                one.state = "unwritten"
            elif is_one_paper and len(named) == 1:
                one.state, [one.student] = "used", named
            elif first.variant != EXTRA_SHEET and (USE in said or not self.edition.students):
                one.state, one.student = "used", first.variant
            elif is_one_paper and IGNORE in said:
                one.state = "ignored"
            else:
                one.likely = self._likely(pages if is_one_paper else [one])

    def _likely(self, pages: list[Sorted]) -> str:
        written = (box.readings.best for one in pages if (box := one.page.boxes.get(IDENTITY)) and box.readings)
        clues = filter(None, (*written, self.given[pages[0].page.id].uploader))
        return next((student.id for clue in clues if (student := self._directory.find([], clue).student)), "")

    def _bind(self, pile: Pile, student: str, variant: str, pages: list[Sorted], *, is_superfluous: bool) -> None:
        """One student's pages of one variant. It `is_superfluous` if they left it untouched and sat another."""
        for rivals in _grouped((one.number, one) for one in pages if one.number):
            self._choose(rivals)
        own = [one for one in pages if one.page.variant == variant]
        expected, present = own[-1].page.expected, {one.number for one in pages}
        missing = [] if is_superfluous else sorted(expected.keys() - present)
        said = self._about_missing(pile, student, own, missing) if missing else ""
        if not _has_ink(pages):
            for one in pages:
                one.state = "unwritten" if one.state == "used" else one.state
            if said != TYPE:
                return
        counted = sorted((one for one in pages if one.state in _COUNTED), key=lambda one: (not one.number, one.number))
        cells = dict(self._cells(counted, expected))
        if _has_ink(pages) and all(cell.is_sure or not cell.readings for cell in cells.values()):
            cells = {label: _elsewhere(cell) for label, cell in cells.items()}
        if said == TYPE:
            cells |= {label: _unread("") for number in missing for label in expected[number]}
        latest = max((self.given[one.page.id] for one in own), key=lambda hand_in: hand_in.time)
        # A person has already said whose it is, whoever uploaded it.
        paper = latest if student == own[0].page.student else replace(latest, uploader="", lms_id="")
        shown = [replace(one.page, number=one.number) for one in counted]
        paper = replace(paper, cells={**cells}, identifiers=[student], name="", code=variant, kind="paper", pages=shown)
        pile.papers.append(replace(paper, where=own[0].where))

    def _choose(self, rivals: list[Sorted]) -> None:
        """Among scans of one page. One that has nothing on it, or was not read, gives way to one that was."""
        chosen = [one for one in rivals if one.ruling.reading]
        read = [one for one in rivals if one.page.finding == "read"] or rivals
        others = [one for one in read if one.page.has_ink and not one.ruling.reading]
        # To choose one of two says nothing of a third.
        best = chosen + others * (len(others) > 1) if chosen else others or read[:1]
        for one in rivals:
            if not any(one is other for other in best):
                one.state = "replaced"
            elif len(best) > 1:
                one.state = "repeated"
            elif one.page.finding == "unaligned" and not chosen:
                one.state = "unaligned"

    def _about_missing(self, pile: Pile, student: str, own: list[Sorted], missing: list[int]) -> str:
        """What a person has said of them."""
        variant, numbers = own[0].page.variant, ", ".join(map(str, missing))
        evidence = evidence_of(variant, numbers)
        said = self.decisions.get(student, {}).get(("", "missing", evidence), Ruling()).reading.casefold()
        about = f"Page{'s' * (len(missing) > 1)} {numbers} of the paper {variant}"
        beside = min(own, key=lambda one: abs(one.number - missing[0]))
        why = (
            f"This is in no scan; page {beside.number} is at {beside.where}. Scan it; or write '{NOTHING}' if it has "
            f"no answers, or '{TYPE}' to type them in."
        )
        is_open = said not in (NOTHING, TYPE)
        pile.doubts[student].append(Doubt("missing", evidence, about, why, (NOTHING, TYPE), is_open))
        lost = ScannedPage("", "unreadable", variant=variant)
        pile.pages += [Sorted("", lost, "missing", student, "", number, is_awaited=is_open) for number in missing]
        return said

    def _cells(self, pages: list[Sorted], expected: dict[int, list[str]]) -> Iterator[tuple[str, Scanned]]:
        boxes: dict[str, ScannedBox] = {}
        for one in pages:
            if one.page.finding != "read" or one.number != one.page.number:
                yield from ((label, _unread(one.page.picture)) for label in expected.get(one.number, ()))
            for label, box in one.page.boxes.items():
                # A problem's working may run over several pages.
                if label != IDENTITY and (label not in boxes or box.has_ink > boxes[label].has_ink):
                    boxes[label] = box
        for label, box in boxes.items():
            text = box.readings.best if box.readings else ""
            yield label, Scanned(text, box.crop, box.readings == BLANK, box.readings)


def _has_ink(pages: Iterable[Sorted]) -> bool:
    return any(one.page.has_ink for one in pages)


def _grouped(pairs: Iterable[tuple[object, Sorted]]) -> Iterable[list[Sorted]]:
    groups = defaultdict(list)
    for key, one in pairs:
        groups[key].append(one)
    return groups.values()


def _unread(picture: str) -> Scanned:
    return Scanned("", picture, is_sure=False, readings=Readings(doubt="no_box"))


def _elsewhere(cell: Scanned) -> Scanned:
    """A paper that was written on, but in none of its boxes, is neither an absence nor plainly a zero."""
    return replace(cell, is_sure=False, readings=Readings(doubt="outside_box")) if cell.readings else cell
