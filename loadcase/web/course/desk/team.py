"""The instructor's view of the markers: their links, and how they compare."""

from collections import defaultdict
from dataclasses import dataclass, field
from statistics import fmean

from fastapi import APIRouter, Response

from loadcase.web.course.access.people import storable
from loadcase.web.course.desk import markers
from loadcase.web.course.desk.scripts import Script, ScriptPart
from loadcase.web.course.desk.seats import InstructorsSeat, Seat
from loadcase.web.course.requests import Posted, text_in
from problem_bank.errors import InputError

router = APIRouter(prefix="/desk/{exam}/markers")


@dataclass
class MarkerTally:
    """One marker's scores in one part, and how far each is from other markers' for the same mistake."""

    scored: list[tuple[Script, ScriptPart]] = field(default_factory=list)
    gaps: list[float] = field(default_factory=list)

    @property
    def mean(self) -> float:
        return fmean(part.mark.score for _, part in self.scored)


def _sections(seat: Seat) -> list[str]:
    return sorted({script.student.section for script in seat.scripts} - {""})


def _tallies(seat: Seat) -> dict[tuple[str, str], MarkerTally]:
    """By the part's label and the marker's name."""
    tallies: dict[tuple[str, str], MarkerTally] = defaultdict(MarkerTally)
    alike: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for script in (script for script in seat.scripts if script.decided):
        for part in script.by_label.values():
            if part.is_scored and part.latest and not part.is_conflict:
                tallies[part.label, part.latest.marker].scored.append((script, part))
                alike[part.group][part.latest.marker].append(part.mark.score)
    for (_, marker), tally in tallies.items():
        for part in (part for _, part in tally.scored if part.group):
            if others := [fmean(scores) for name, scores in alike[part.group].items() if name != marker]:
                tally.gaps.append(part.mark.score - fmean(others))
    return dict(sorted(tallies.items()))


@router.get("")
def team(seat: InstructorsSeat) -> Response:
    with seat.site.database.reading() as db:
        invited = markers.markers_where(db, exam=seat.exam.id, is_instructor=False)
    return seat.page("markers", markers=invited, sections=_sections(seat), tallies=_tallies(seat))


@router.post("")
def invite(seat: InstructorsSeat, form: Posted) -> Response:
    problems, sections = ([str(one) for one in form.getlist(name)] for name in ("problem", "section"))
    if not (set(problems) <= seat.problems.keys() and set(sections) <= set(_sections(seat))):
        raise InputError("The problems or sections have changed since you opened the page. Open it again.")
    with seat.site.database.writing(seat.exam.id) as db:
        markers.invite(db, seat.exam.id, text_in(form, "name"), problems, sections, seat.marker.name)
    return seat.go("markers")


@router.post("/withdrawal")
def withdraw(seat: InstructorsSeat, form: Posted) -> Response:
    with seat.site.database.writing() as db:
        markers.withdraw(db, seat.exam.id, storable(text_in(form, "marker")))
    return seat.go("markers")
