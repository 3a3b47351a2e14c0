"""Marking one problem across the class: a script at a time, or at once for everyone who made the same mistake."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from fastapi import APIRouter, Response
from starlette.datastructures import FormData

from graders.diagrams import mark_drawing
from loadcase.record.decisions import share_of
from loadcase.record.entries import Decision, digest
from loadcase.record.rubric import current_edits, share_from
from loadcase.web.course.assignments.work import problem_if_possible
from loadcase.web.course.desk.claims import claim
from loadcase.web.course.desk.deciding import Said
from loadcase.web.course.desk.mistaken_steps import mistaken_steps
from loadcase.web.course.desk.readings import jpeg
from loadcase.web.course.desk.rubrics import EditedRubricItem, rubric_for
from loadcase.web.course.desk.scripts import Script, ScriptPart
from loadcase.web.course.desk.seats import AnySeat, Seat
from loadcase.web.course.desk.working import areas_of, picture_of
from loadcase.web.course.requests import Posted, text_in
from problem_bank.errors import InputError
from problem_bank.kit.problem import Problem
from problem_bank.quantities.numbers import score_text

router = APIRouter(prefix="/desk/{exam}/problems/{problem}")
_PIN = re.compile(r"[0-9a-f]{16,64}-\d{1,5} \d{1,2} \d{1,2}")
_MOST_COMMENTS = 30

Members = list[tuple[Script, ScriptPart]]


@dataclass(frozen=True)
class PartFields:
    """What a part's fields hold."""

    ticked: Sequence[str]
    score: str
    comment: str
    reading: str
    pin: str

    @classmethod
    def offered(cls, part: ScriptPart, rubric: Sequence[EditedRubricItem], *, is_open: bool) -> "PartFields":
        said, mark = Said.so_far(part), part.mark
        if part.is_conflict:
            return cls([], "", mark.comment, said.reading, said.pin)
        proposed = {item.key: item.share for item in rubric if item.is_proposed and is_open}
        # The rules may already give a named slip more than its steps come to.
        items = said.items or (proposed if share_from(proposed) * mark.max_score >= mark.score else {})
        score = "" if items or said.share is None else score_text(said.share * mark.max_score)
        return cls(sorted(items), score, mark.comment, said.reading, said.pin)

    @classmethod
    def posted(cls, form: FormData, label: str) -> "PartFields":
        texts = (text_in(form, f"{label}.{name}") for name in ("score", "comment", "reading", "pin"))
        return cls(sorted(map(str, form.getlist(f"{label}.item"))), *texts)

    @property
    def stamp(self) -> str:
        return digest(self.ticked, self.score, self.comment, self.reading, self.pin)


@dataclass(frozen=True)
class Panel:
    """A part as it is put to the marker."""

    part: ScriptPart
    is_open: bool
    rubric: list[EditedRubricItem]
    boxes: PartFields
    #: These say what the marker was first shown, and outlast a refusal.
    ref: str
    stamp: str
    #: The others who made this mistake, and are still unmarked.
    others: Members
    is_for_all: bool = True


def _groups(seat: Seat, problem: str) -> dict[str, Members]:
    """Of what is unmarked."""
    groups: dict[str, Members] = defaultdict(list)
    for script in seat.scripts:
        for part in script.unmarked.get(problem, ()):
            if group := part.group:
                groups[group].append((script, part))
    return groups


@router.get("")
def groups(seat: AnySeat, problem: str) -> Response:
    seat.require(problem)
    found: dict[tuple[str, str], Members] = defaultdict(list)
    for script in (script for script in seat.scripts if script.is_ready):
        for part in script.parts.get(problem, ()):
            kind = "by_hand" if part.issued.kind in ("written", "diagrams") else part.group or part.mark.verdict
            kind = kind if part.mark.is_chosen or part.mark.awaits_review else "unchosen"
            found[part.mark.name, kind].append((script, part))
    ordered = sorted(found.items(), key=lambda pair: (pair[1][0][1].label, -len(pair[1])))
    return seat.page("problem", problem=problem, groups=[(kind, members) for (_, kind), members in ordered])


@router.get("/next")
def next_unmarked(seat: AnySeat, problem: str, after: str = "") -> Response:
    """The commonest mistake comes first. Whoever is given a script is also given its mistakes."""
    seat.require(problem)
    sizes = {group: len(members) for group, members in _groups(seat, problem).items()}
    waiting = [
        (script, parts)
        for script in seat.scripts
        if (parts := script.unmarked.get(problem))
        # A conflict is the instructor's to settle.
        if seat.marker.is_instructor or not all(part.is_conflict for part in parts)
    ]
    waiting.sort(key=lambda pair: -max(sizes.get(part.group, 0) for part in pair[1]))
    start = next((place for place, (script, _) in enumerate(waiting, 1) if script.alias == after), 0)
    wanted = (
        (script, [f"{script.alias} of {problem}", *filter(None, (part.group for part in parts))])
        for script, parts in (*waiting[start:], *waiting[:start])
    )
    for script in claim(seat.site.database, seat.marker, wanted, 1):
        return seat.go("problems", problem, "scripts", script.alias)
    return seat.go(finished=problem, elsewhere=len(waiting))


@router.get("/scripts/{alias}")
def script_page(seat: AnySeat, problem: str, alias: str) -> Response:
    script = seat.script(alias, problem)
    return _page(seat, script, problem, list(_panels(seat, script, problem)))


def _live(script: Script, problem: str) -> Problem | None:
    return problem_if_possible(script.edition, script.problems[problem][0])


def _panels(seat: Seat, script: Script, problem: str) -> Iterator[Panel]:
    edits, live, groups = current_edits(seat.board.edits), _live(script, problem), _groups(seat, problem)
    unmarked = {part.label for part in script.unmarked.get(problem, ())}
    for part in script.parts[problem]:
        is_open, rubric = part.label in unmarked, rubric_for(script, part, live, edits)
        boxes = PartFields.offered(part, rubric, is_open=is_open)
        others = [pair for pair in groups.get(part.group, ()) if is_open and pair[0] is not script]
        yield Panel(part, is_open, rubric, boxes, part.ref, boxes.stamp, others)


def _page(seat: Seat, script: Script, problem: str, panels: list[Panel], refusal: str = "") -> Response:
    live, marks = _live(script, problem), [panel.part.mark for panel in panels]
    parts = (part for one in seat.scripts if one.decided for part in one.parts.get(problem, ()))
    comments = Counter(part.mark.comment for part in parts if part.mark.comment)
    return seat.page(
        "script",
        400 if refusal else 200,
        script=script,
        problem=problem,
        record=script.problems[problem][0],
        live=live,
        panels=panels,
        areas=areas_of(script.marked, script.number_of(problem)),
        mistaken={mark.label: mistaken_steps(live, marks, mark) for mark in marks if live and mark.slip},
        comments=[comment for comment, _ in comments.most_common(_MOST_COMMENTS)],
        left=sum(problem in one.unmarked for one in seat.scripts),
        diagram_marks=mark_drawing,
        refusal=refusal,
    )


@router.post("/scripts/{alias}")
def mark(seat: AnySeat, problem: str, alias: str, form: Posted) -> Response:
    """Every part of the form is saved, or none."""
    script = seat.script(alias, problem)
    panels = [
        replace(
            panel,
            is_open=f"{label}.open" in form,
            boxes=PartFields.posted(form, label),
            ref=text_in(form, f"{label}.ref"),
            stamp=text_in(form, f"{label}.stamp"),
            is_for_all=f"{label}.all" in form,
        )
        for panel in _panels(seat, script, problem)
        if f"{(label := panel.part.label)}.ref" in form
    ]
    try:
        decisions = [decision for panel in panels for decision in _decisions(seat, panel, form)]
    except InputError as error:
        return _page(seat, script, problem, panels, f"{error} Nothing is saved yet.")
    parts = seat.save(decisions).scripts[script.id].parts[problem]
    decided = {decision.label for decision in decisions}
    if any(part.is_conflict and part.label in decided for part in parts):
        return seat.go("problems", problem, "scripts", alias, clash=1)
    if not any(panel.is_open for panel in panels):
        return seat.go("problems", problem, "scripts", alias, saved=1)
    return next_unmarked(replace(seat, follows_at_once=True), problem, alias)


def _decisions(seat: Seat, panel: Panel, form: FormData) -> Iterator[Decision]:
    part, boxes, mark = panel.part, panel.boxes, panel.part.mark
    is_changed = boxes.stamp != panel.stamp
    if not (is_changed or panel.is_open) or not mark.max_score:
        return
    said = _said(panel)
    is_reread = boxes.reading != Said.so_far(part).reading and not part.is_conflict
    if is_reread and replace(boxes, reading=Said.so_far(part).reading).stamp == panel.stamp:
        # Whatever was proposed or given was for the other reading.
        said = replace(said, share=None, items={})
    elif said.share is None and panel.is_open and not mark.awaits_review:
        said = replace(said, share=mark.score / mark.max_score)
    if said.share is None and (not is_changed or (part.is_conflict and not is_reread)):
        return
    yield seat.decision(part, panel.ref, said)
    if panel.is_for_all and not is_reread:
        yield from _for_others(seat, panel, said, dict(_listed(form, part.label)))


def _said(panel: Panel) -> Said:
    boxes, mark = panel.boxes, panel.part.mark
    items = {item.key: item.share for item in panel.rubric if item.key in boxes.ticked and not boxes.score}
    try:
        share = share_of(boxes.score, mark.max_score) if boxes.score else share_from(items) if items else None
    except InputError as error:
        raise InputError(f"{mark.label}: {error}") from None
    pin = boxes.pin if boxes.comment and _PIN.fullmatch(boxes.pin) else ""
    return Said(boxes.reading, share, boxes.comment, items, pin)


def _listed(form: FormData, label: str) -> Iterator[tuple[str, str]]:
    for member in text_in(form, f"{label}.others").split():
        alias, _, ref = member.partition(":")
        yield alias, ref


def _for_others(seat: Seat, panel: Panel, said: Said, listed: Mapping[str, str]) -> Iterator[Decision]:
    """Only those that the page listed, and that nobody has marked since."""
    for script, part in _groups(seat, panel.part.mark.problem).get(panel.part.group, ()):
        if (ref := part.ref) == listed.get(script.alias):
            own = Said.so_far(part)
            comment = "\n".join(dict.fromkeys(filter(None, (own.comment, said.comment))))
            yield seat.decision(part, ref, replace(said, reading=own.reading, comment=comment, pin=own.pin))


@router.get("/scripts/{alias}/working/{area}")
def working(seat: AnySeat, problem: str, alias: str, area: str) -> Response:
    script = replace(seat, follows_at_once=True).script(alias, problem)
    return jpeg(picture_of(seat.exam.pictures, areas_of(script.marked, script.number_of(problem)), area))
