"""The attainment report, as a page, a workbook and JSON."""

from pathlib import Path
from typing import Any

from markupsafe import Markup

from generator.reports.pages import fragment, whole_page
from generator.tables import Cell, workbook_bytes
from graders.results.attainment import AssessedStudent, Attainment

PAGE_FILE, WORKBOOK_FILE = "attainment.html", "attainment.xlsx"
_ALL = "All"


def attainment_body(found: Attainment) -> Markup:
    return fragment(Path(__file__).with_name("attainment.html.j2"), found=found)


def attainment_page(found: Attainment) -> bytes:
    return whole_page("Attainment of course outcomes", "Attainment report", attainment_body(found))


def attainment_json(found: Attainment) -> dict[str, Any]:
    assessments = [
        {"title": one.title} | {status: one.count(status) for status in ("marked", "pending", "absent")}
        for one in found.assessments
    ]
    students = [
        {"id": one.student.id, "name": one.student.name, "section": one.student.section}
        | {"shares": {name: own.share for key, name in found.outcomes.items() if (own := one.earned.get((key, None)))}}
        for one in found.learners
    ]
    general = {"threshold": found.threshold, "assessments": assessments}
    return general | {"outcomes": _rows(found), "students": students, "notes": found.notes}


def attainment_workbook(found: Attainment) -> bytes:
    """The figures, each student's points behind them, and which parts assess what."""
    summary: list[list[Cell]] = [
        [
            *(row["outcome"], row["description"], row["assessment"] or _ALL),
            _ALL if row["section"] is None else row["section"] or "No section",
            *(
                row["students"],
                row["reached"],
                _percent(row["share"]),
                _percent(row["mean"]),
                _percent(found.threshold),
            ),
        ]
        for row in _rows(found)
    ]
    named = ["outcome", "description", "assessment", "section", "students", "reached"]
    columns = [f"{name} {what}" for name in found.outcomes.values() for what in ("points", "out of", "percent")]
    parts: list[list[Cell]] = [
        [one.title, problem, name, round(points, 4), ", ".join(rules.outcomes_of(name)), rules.level_of(name)]
        for one in found.assessments
        for (problem, name), points in {
            (part.problem, part.name): part.max_score for marked in one.marks for part in marked.parts
        }.items()
        if (rules := one.rules.problems[problem])
    ]
    sheets = {
        "Attainment": ([*named, "percent reached", "mean percent", "threshold percent"], summary),
        "Students": (["student_id", "name", "section", *columns], [_own_row(found, one) for one in found.learners]),
        "Parts": (["assessment", "problem", "part", "points", "outcomes", "level"], parts),
    }
    notes: list[list[Cell]] = [[note] for note in found.notes]
    return workbook_bytes(sheets | ({"Notes": (["note"], notes)} if notes else {}))


def _rows(found: Attainment) -> list[dict[str, Any]]:
    """Those of all the assessments together come first. Of one assessment, only what it assessed has a row."""
    titles = [one.title for one in found.assessments]
    return [
        {"outcome": name, "description": found.descriptions[key], "assessment": title, "section": section}
        | reach._asdict()
        | {"share": reach.share}
        for title in (None, *(titles if titles[1:] else ()))
        for key, name in found.outcomes.items()
        for section in (None, *found.sections)
        if (reach := found.reach(key, title, section)).students or title is None
    ]


def _own_row(found: Attainment, learner: AssessedStudent) -> list[Cell]:
    cells: list[Cell] = [learner.student.id, learner.student.name, learner.student.section]
    for own in (learner.earned.get((key, None)) for key in found.outcomes):
        cells += [round(own.score, 4), round(own.most, 4), _percent(own.share)] if own else [None] * 3
    return cells


def _percent(share: float | None) -> float | None:
    return None if share is None else round(100 * share, 2)
