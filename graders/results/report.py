"""The class report."""

import statistics
from collections.abc import Iterator, Sequence
from pathlib import Path

from markupsafe import Markup

from generator.edition.problems import template_if_possible
from generator.edition.records import Edition, Enrolment
from generator.reports.pages import fragment, whole_page
from generator.rules import ChoiceGroup
from graders.marks import StudentMark
from graders.regrading import Move
from graders.results.coincidences import Coincidence
from graders.results.spot_check import SpotCheck
from graders.results.statistics import (
    Outcomes,
    PartStatistics,
    Uptake,
    all_outcomes,
    by_section,
    commonest_slips,
    facility_by_topic,
    part_statistics,
    right_at_first,
    uptake,
)
from problem_bank.catalogue import topics
from problem_bank.kit.template import Template, topic_of


def report_file(
    edition: Edition,
    marks: Sequence[StudentMark],
    moves: Sequence[Move],
    coincidences: Sequence[Coincidence],
    notes: Sequence[str],
    spot_check: SpotCheck | None = None,
) -> bytes:
    return whole_page(
        edition.title, "Class report", report_body(edition, marks, moves, coincidences, notes, spot_check)
    )


def report_body(
    edition: Edition,
    marks: Sequence[StudentMark],
    moves: Sequence[Move],
    coincidences: Sequence[Coincidence],
    notes: Sequence[str],
    spot_check: SpotCheck | None = None,
    earlier: Outcomes | None = None,
) -> Markup:
    """`earlier` tells of attempts that do not count, where there are any."""
    outcomes = all_outcomes(marks, earlier or {})
    finished = [marked for marked in marks if marked.status == "marked"]
    percents = [100 * (marked.share or 0) for marked in finished if marked.max_score]
    templates = {
        name: template_if_possible(issued["template"], edition.templates)
        for name, issued in edition.definitions.items()
    }
    # In the paper's order, whichever problems the first student chose.
    problems = {part.problem: list[PartStatistics]() for marked in finished for part in marked.parts}
    for part in part_statistics(finished):
        problems[part.problem].append(part)
    return fragment(
        Path(__file__).with_name("report.html.j2"),
        marked=len(finished),
        left_out={
            status: [marked.student.id for marked in marks if marked.status == status]
            for status in ("pending", "absent")
        },
        percents=percents,
        summary=(statistics.fmean(percents), statistics.median(percents), statistics.pstdev(percents))
        if percents
        else None,
        problems={name: parts for name, parts in problems.items() if parts},
        groups=_groups(edition, finished),
        titles={name: template.title if template else name for name, template in templates.items()},
        names={marked.student.id: _named(marked.student) for marked in marks},
        topics=facility_by_topic(finished, {name: _topic(template) for name, template in templates.items()}),
        slips=commonest_slips(outcomes),
        handed_in=len(outcomes),
        at_first=right_at_first(outcomes) if earlier else None,
        sections=by_section(marks),
        sittings=list(_sittings(edition, marks)),
        pass_mark=edition.rules.pass_mark,
        failed=sum(marked.fails(edition.rules.pass_mark) for marked in finished),
        questions=_questions(edition),
        moves=moves,
        coincidences=coincidences,
        notes=notes,
        spot_check=spot_check,
    )


def _topic(template: type[Template] | None) -> str:
    if template and template.is_plain_question:
        return "Written and multiple-choice questions"
    found = topics().get(topic_of(template)) if template else None
    return found.title if found else "Your own problems"


def _groups(edition: Edition, finished: Sequence[StudentMark]) -> list[tuple[ChoiceGroup, dict[str, Uptake]]]:
    """Those that gave a choice."""
    aside = {part.problem for marked in finished for part in marked.parts if not part.counts}
    return [
        (group, {name: found for name in group.problems if (found := uptake(finished, name)).offered})
        for group in edition.rules.groups
        if not aside.isdisjoint(group.problems)
    ]


def _sittings(edition: Edition, marks: Sequence[StudentMark]) -> Iterator[dict[str, object]]:
    for name in ("", *edition.sittings) if any(marked.sittings for marked in marks) else ():
        own = [one for marked in marks for one in marked.sittings if one.sitting == name]
        shares = [share for one in own if (share := one.share) is not None]
        yield {
            "title": edition.title_of(name),
            "date": edition.sittings[name].date if name else edition.date,
            "counting": edition.counting_of(name) if name else None,
            "students": len(own),
            "marked": len(shares),
            "mean": statistics.fmean(shares) if shares else None,
            "counted": sum(marked.sitting == name and marked.status == "marked" for marked in marks),
        }


def _questions(edition: Edition) -> dict[tuple[str, str], str]:
    """By problem and part, as one of the papers asks it."""
    records = (record for variant in reversed(edition.variants) for record in variant.problems)
    return {(record.id, part.name): part.ask for record in records for part in record.parts}


def _named(student: Enrolment) -> str:
    return f"{student.name_and_id} [{student.section}]" if student.section else student.name_and_id
