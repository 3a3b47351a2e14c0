"""Between an assignment's keys and the fields of the form that edits it.

Only a field that was changed is written back, so all that the form cannot say (pools, ranges of givens) is kept.
"""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime, tzinfo
from typing import Any

from generator.assignment.online import OnlineEntry
from generator.assignment.problems import SetProblem
from generator.assignment.schema import ProblemEntry
from loadcase.record.decisions import score_in
from loadcase.web.course.assignments.homework import Homework, content_of
from problem_bank.drawing_tasks import SHEAR_AND_MOMENT, DrawingKind, drawings_of
from problem_bank.errors import InputError
from problem_bank.kit.template import options_of

Fields = dict[str, str]
Data = dict[str, Any]

TICKED = "true"
AS_WRITTEN = "(as written)"
_GENERAL = ("title", "instructions", "units", "language", "tolerance", "repeats", "require_units", "decimal_mark")
_AS_TYPED = ("timezone", "time_limit", "access_code", "choice_attempts", "verdicts")
_ONLINE = (*_AS_TYPED, "opens", "due", "attempts", "solutions", "fresh_numbers", "hints")
# The tick of each kind of drawing, which also names a new part, and the field of its points.
_DRAWINGS: dict[DrawingKind, tuple[str, str]] = {
    "shear-and-moment": ("diagrams", "diagram_points"),
    "axial-force": ("axial_force_diagram", "axial_force_diagram_points"),
    "torque": ("torque_diagram", "torque_diagram_points"),
    "mohrs-circle": ("mohrs_circle", "mohrs_circle_points"),
    "free-body": ("free_body_diagram", "free_body_diagram_points"),
}


def plain_problems(homework: Homework) -> list[SetProblem | None]:
    """One for each entry of `problems`; None for a pool or a plain question."""
    entries = zip(homework.file.problems, homework.assignment.slots, strict=True)
    return [slot.problems[0] if entry.template else None for entry, slot in entries]


def without_extensions(homework: Homework) -> Homework:
    """A file that several courses share may name the students of another."""
    data = homework.data
    data.get("online", {}).pop("extensions", None)
    return homework.saying(content_of(data))


def sections_in(homework: Homework, of_students: Sequence[str]) -> list[str]:
    """As the assignment spells them, where it has dates for them."""
    named = homework.file.online.sections if homework.file.online else {}
    return sorted({name.casefold(): name for name in (*of_students, *named)}.values())


def ticks_of(homework: Homework) -> list[str]:
    """A box that is not ticked is not posted."""
    keys, fields = ("dropped", *(tick for tick, _ in _DRAWINGS.values())), fields_of(homework)
    own = (f"{index}.{key}" for index in range(len(homework.file.problems)) for key in keys)
    return [key for key in ("require_units", "online", "fresh_numbers", "hints", *own) if key in fields]


def fields_of(homework: Homework, sections: Sequence[str] = ()) -> Fields:
    file = homework.file
    fields = {key: str(getattr(file, key) or "") for key in _GENERAL}
    fields["require_units"] = TICKED * file.require_units
    fields["repeats"] = homework.data.get("repeats") or ""
    fields["decimal_mark"] = {".": "point", ",": "comma"}.get(fields["decimal_mark"], fields["decimal_mark"])
    fields |= {f"section.{key}.{name}": "" for name in sections for key in ("opens", "due")} | _online_fields(homework)
    for index, (entry, problem) in enumerate(zip(file.problems, plain_problems(homework), strict=True)):
        fields |= {f"{index}.{key}": value for key, value in _problem_fields(entry, problem).items()}
    return fields


def _online_fields(homework: Homework) -> Fields:
    entry, schedule = homework.file.online or OnlineEntry(offered=False), homework.schedule
    fields = {key: getattr(entry, key) or "" for key in _AS_TYPED}
    fields |= dict.fromkeys(("opens", "due", "attempts", "solutions_at", "late.until"), "")
    fields |= {
        "online": TICKED * entry.offered,
        "fresh_numbers": TICKED * entry.fresh_numbers,
        "hints": TICKED * entry.hints,
        "solutions": "after_due",
    }
    fields |= {f"late.{key}": getattr(entry.late, key, None) or "" for key in ("penalty", "per")}
    if schedule:
        terms = schedule.terms
        times: dict[str, object] = {"opens": terms.opens, "due": terms.due, "solutions_at": terms.solutions}
        times["late.until"] = terms.late and terms.late.until
        for name, dates in entry.sections.items():
            own = schedule.terms_in(name)
            times |= {f"section.{key}.{name}": getattr(own, key) for key in ("opens", "due") if getattr(dates, key)}
        fields |= {key: local_time(time, schedule.zone) for key, time in times.items() if isinstance(time, datetime)}
        fields["attempts"] = str(terms.attempts or "")
        fields["solutions"] = terms.solutions if isinstance(terms.solutions, str) else "at"
    return fields


def local_time(time: datetime, zone: tzinfo) -> str:
    return f"{time.astimezone(zone):%Y-%m-%dT%H:%M}"


def _problem_fields(entry: ProblemEntry, problem: SetProblem | None) -> Fields:
    points = "" if entry.points is None else f"{entry.points:g}"
    fields = {"points": points, "tolerance": entry.tolerance or "", "dropped": TICKED * entry.dropped}
    fields |= {"outcomes": ", ".join(entry.outcomes), "level": entry.level, "heading": entry.heading}
    if entry.answer_any:
        fields |= {"answer_any": str(entry.answer_any), "keeps": entry.keeps}
    if problem is None:
        return fields
    for name, option in options_of(problem.recipe.template).items():
        chosen = entry.options.get(name, [""])
        is_word = chosen[0] in ("", "any")
        fields[f"option.{name}"] = AS_WRITTEN if chosen[1:] else chosen[0] if is_word else str(option.read(chosen[0]))
    dropped = {part.name for part in entry.parts if part.dropped}
    for name in problem.sample.parts:
        fields[f"part.{name}"] = "dropped" if name in dropped else "asked" if name in problem.part_names else ""
    for kind in drawings_of(problem.sample):
        drawn = [part.points for part in problem.entry.hand_marked if part.drawing == kind]
        usual = 4 if kind == SHEAR_AND_MOMENT else 2
        fields |= zip(_DRAWINGS[kind], (TICKED * bool(drawn), f"{drawn[0] if drawn else usual:g}"), strict=True)
    return fields


def edited(homework: Homework, posted: Mapping[str, str], action: str) -> Homework:
    """`action` is that of the button which was pressed, such as "up 2"."""
    data = homework.pinned_data
    before = {key: "" for key in posted if key.startswith("section.")} | fields_of(homework)
    fields = before | dict.fromkeys(ticks_of(homework), "") | dict(posted)
    changed = {key: fields[key] for key in before if fields[key].strip() != before[key].strip()}
    for key in _GENERAL:
        _put(data, key, changed)
    if online := _online(data.get("online") or {}, fields, changed):
        data["online"] = online
    elif fields["online"]:
        data["online"] = {}
    if "online" in data:
        _put(data["online"], "offered", {"offered": "" if fields["online"] else "false"})
    for index, problem in enumerate(plain_problems(homework)):
        entry, own = data["problems"][index], _under(f"{index}.", changed)
        if not own.get("answer_any", TICKED).strip():
            raise InputError(f"Problem {index + 1}: say how many of its problems a student answers.")
        for key in ("points", "tolerance", "dropped", "outcomes", "level", "heading", "answer_any", "keeps"):
            _put(entry, key, own)
        if own.get("points") and "answer_any" in entry:
            for member in entry.get("from") or ():
                member.pop("points", None)
        if problem:
            _edit_diagrams(entry, problem, _under(f"{index}.", fields), own)
            _edit_parts(homework, entry, problem, own)
    _rearrange(data["problems"], action)
    result = homework.saying(content_of(data))
    for problem in filter(None, plain_problems(result)):
        if problem.id in homework.assignment.problems and _is_starved(result, problem.id) > _is_starved(
            homework, problem.id
        ):
            raise InputError(f"In '{problem.id}', no points are left for some parts. Give the problem more points.")
    return result


def _is_starved(homework: Homework, problem_id: str) -> bool:
    rules = homework.rules.problems[problem_id]
    points = rules.points_of(homework.assignment.problems[problem_id].part_names)
    return rules.points > 0 and any(not points[name] and not rules.is_dropped(name) for name in points)


def _rearrange(problems: list[Data], action: str) -> None:
    for index in range(len(problems)):
        if action == f"remove {index}":
            if len(problems) == 1:
                raise InputError("An assignment needs at least one problem. Add another before removing this one.")
            del problems[index]
        elif action == f"up {index}" and index:
            problems[index - 1 : index + 1] = problems[index], problems[index - 1]


def _under(prefix: str, fields: Fields) -> Fields:
    return {key.removeprefix(prefix): value for key, value in fields.items() if key.startswith(prefix)}


def _put(data: Data, key: str, changed: Mapping[str, Any]) -> None:
    if changed.get(key):
        data[key] = changed[key]
    elif key in changed:
        data.pop(key, None)


def _put_within(data: Data, key: str, changed: Mapping[str, Any]) -> None:
    if changed:
        _put(data, key, {key: {name: value for name, value in {**(data.get(key) or {}), **changed}.items() if value}})


def _online(online: Data, fields: Fields, changed: Fields) -> Data:
    if fields["solutions"] == "at" and changed.keys() & {"solutions", "solutions_at"}:
        if not fields["solutions_at"]:
            raise InputError("Give the time at which the solutions come out.")
        changed = changed | {"solutions": fields["solutions_at"]}
    changed = {key: re.sub(r"^(\d{4}-\d\d-\d\d)T(?=[\d:]+$)", r"\1 ", value) for key, value in changed.items()}
    for key in _ONLINE:
        _put(online, key, changed)
    _put_within(online, "late", _under("late.", changed))
    if changed.get("late.penalty") == "":
        online.pop("late", None)
    sections = online.get("sections") or {}
    for key in ("opens", "due"):
        for name, time in _under(f"section.{key}.", changed).items():
            _put_within(sections, name, {key: time})
            _put(online, "sections", {"sections": sections})
    return online


def _edit_diagrams(entry: Data, problem: SetProblem, fields: Fields, changed: Fields) -> None:
    """The other parts keep their points, unless the problem's are changed too."""
    kinds = [kind for kind, keys in _DRAWINGS.items() if changed.keys() & keys]
    if not kinds:
        return
    drawings = entry.get("drawings") or []
    texts = [("hand_marked", text) for text in entry.get("hand_marked") or []]
    texts += [("drawings", text) for text in ([drawings] if isinstance(drawings, str) else drawings)]
    written = list(zip(texts, problem.entry.hand_marked, strict=False))
    for key, _ in texts:
        entry[key] = [text for (under, text), part in written if under == key and part.drawing not in kinds]
    gained = -sum(part.points for _, part in written if part.drawing in kinds)
    for kind in kinds:
        tick, worth = _DRAWINGS[kind]
        if not fields[tick]:
            continue
        if (points := score_in(fields[worth])) is None:
            raise InputError("Give the diagrams a number of points.")
        new = "drawings", {"kind": kind, "name": tick}
        key, old = next((found for found, part in written if part.drawing == kind), new)
        spelt_out = {"kind": old} if isinstance(old, str) else old
        entry[key] = [*(entry.get(key) or []), spelt_out | {"points": f"{points:g}"}]
        gained += points
    if problem.entry.points is not None and "points" not in changed:
        entry["points"] = f"{problem.entry.points + gained:g}"


def _edit_parts(homework: Homework, entry: Data, problem: SetProblem, changed: Fields) -> None:
    """Other options may bring other parts. Those that are new and usual are asked, and those that are gone are not."""
    options, parts = _under("option.", changed), _under("part.", changed)
    _put_within(entry, "options", options)
    if not (parts or (options and entry.get("parts"))):
        return
    bare = {key: value for key, value in entry.items() if key in ("template", "options", "givens", "units")}
    alone = homework.saying(content_of({"title": "Parts", "units": homework.file.units, "problems": [bare]}))
    sample = alone.assignment.slots[0].problems[0].sample
    stated = {part.name: part.model_dump(exclude_defaults=True) for part in problem.entry.parts}
    entry["parts"] = []
    for name in sample.parts:
        was_asked = name in (problem.part_names if name in problem.sample.parts else sample.usual_parts)
        if parts.get(name, was_asked):
            kept = stated.get(name, {"name": name}).items()
            part = {key: value if isinstance(value, list) else str(value) for key, value in kept}
            _put(part, "dropped", {"dropped": TICKED * (parts[name] == "dropped")} if name in parts else {})
            entry["parts"].append(part)
