"""Making an edition, or adding newcomers to one without touching what it has issued."""

import secrets
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import replace
from string import ascii_uppercase

from generator.assignment.loading import Assignment
from generator.edition.corrections import require_same_problems
from generator.edition.drawer import Drawer
from generator.edition.neighbours import Neighbour, draws_of, repeats, set_apart
from generator.edition.records import FORMAT, Edition, Enrolment, identity_of
from generator.edition.seating import versions_for
from generator.edition.sittings import described
from generator.edition.variants import OPTIONAL_KEYS
from generator.roster import Directory, Student, recognised
from generator.roster.student import name_words
from generator.workers import Progress
from problem_bank.errors import InputError


class AnotherExamError(InputError):
    """A resit or a new class would get the numbers of the exam that is in the folder."""


def issue(
    assignment: Assignment,
    roster: Sequence[Student],
    unowned: int,
    earlier: Edition | None,
    progress: Progress,
    notify: Callable[[str], None] = lambda _: None,
    *,
    neighbours: Iterable[Neighbour] = (),
    is_marked: bool = False,
    sitting: str = "",
) -> Edition:
    """An edition for the roster, with at least `unowned` variants, versions included, that were drawn for nobody.

    For a later `sitting` of the `earlier` edition, the roster is of those who sit it.
    """
    edition = edition_of(assignment, earlier)
    if earlier and (is_marked or sitting):
        keep_marking(edition, earlier, notify)
    if earlier and (change := change_since(assignment, earlier, templates=edition.templates)):
        remedy = (
            "Undo that, as a sitting asks the same problems with new numbers. To ask others, build into another folder."
            if sitting
            else "Undo that, build into another folder, or add --reissue, which archives the old edition and issues "
            "new papers to everyone."
        )
        raise InputError(f"{assignment.source.name}: {change} since the papers were issued. {remedy}")
    if earlier and sitting:
        edition.title, edition.date, edition.paper_size = earlier.title, earlier.date, earlier.paper_size
        edition.sittings[sitting] = described(assignment, earlier, sitting)
    if earlier and (sign := _sign_of_another_exam(edition.title, roster, earlier, is_marked)):
        raise AnotherExamError(
            f"{assignment.source.name}: {sign}, so this looks like another exam than the one in this folder. Build a "
            "new class into a folder of its own, where it gets new numbers. For a make-up or a resit of this exam, "
            "add --sitting NAME."
        )
    listed = _enrol(edition, roster, earlier.students if earlier else [], sitting, notify)
    owed, seats = _seats(assignment, edition, listed, unowned, sitting)
    taken = set_apart(edition, neighbours if seats else (), assignment, notify)
    for template, draws in draws_of((one for one in edition.variants if one.sitting != sitting), assignment).items():
        taken.on_paper[template] |= draws
    drawn = Drawer(assignment, edition.seed, edition.drawn_as).variants(list(seats), edition.variants, progress, taken)
    for repeat in repeats(drawn, taken, assignment):
        notify(repeat)
    for variant in drawn:
        variant.version, variant.sitting = seats[variant.seat], sitting
    by_seat = {variant.seat: variant for variant in (*edition.variants, *drawn)}
    edition.variants += [by_seat[seat] for seat in seats]
    order = {variant.code: ["", *edition.sittings].index(variant.sitting) for variant in edition.variants}
    for student, seat in owed:
        student.codes = sorted([*student.codes, by_seat[seat].code], key=order.__getitem__)
    return edition


def _enrol(
    edition: Edition, roster: Sequence[Student], earlier: list[Enrolment], sitting: str, notify: Callable[[str], None]
) -> list[Enrolment]:
    """Give the edition its students. Returns those who are on the roster."""
    edition.students = _enrolled(roster, earlier)
    listed, codes = edition.students[: len(roster)], {one.code for one in edition.variants if one.sitting == sitting}
    left = [student.id for student in edition.students[len(roster) :] if not codes.isdisjoint(student.codes)]
    if roster and left:
        notify(f"No longer on the roster, but keeping their papers: {', '.join(left)}.")
    if sitting:
        places = {student.id: place for place, student in enumerate(earlier)}
        edition.students.sort(key=lambda student: places.get(student.id, len(places)))
        if earlier and (new := [student.id for student in listed if student.id not in places]):
            notify(f"New to this exam, with a paper in '{sitting}' alone: {', '.join(new)}. Check their ids.")
    return listed


def _seats(
    assignment: Assignment, edition: Edition, listed: list[Enrolment], unowned: int, sitting: str
) -> tuple[list[tuple[Enrolment, str]], dict[str, str]]:
    """The papers that students are still to get; and the seats still to be drawn, each with any version's letter."""
    file, prefix = assignment.file, f"sitting {sitting}: " * bool(sitting)
    issued = {variant.code: variant for variant in edition.variants if variant.sitting == sitting}
    newcomers = sorted((one for one in listed if issued.keys().isdisjoint(one.codes)), key=lambda one: one.id)
    holders: dict[str, list[str]] = {}
    for student in edition.students:
        for code in (code for code in student.codes if code in issued and issued[code].version):
            holders.setdefault(issued[code].version, []).append(student.section)
    dealt = versions_for(assignment, newcomers, holders) if file.versions else []
    # A few students at a later sitting need only a few of the versions.
    letters = sorted({*dealt, *(() if sitting and listed else ascii_uppercase[: file.versions])})
    seats = [f"version {letter}" for letter in dealt] or [f"student {student.id}" for student in newcomers]
    owed = [(student, prefix + seat) for student, seat in zip(newcomers, seats, strict=True)]
    owed += [] if sitting else _make_ups(assignment, edition)
    spares = (f"{prefix}spare {number}" for number in range(1, max(unowned - len(letters), file.spares) + 1))
    versions, known = {f"{prefix}version {one}": one for one in letters}, {one.seat for one in issued.values()}
    wanted = (*versions, *(seat for _, seat in owed), *spares)
    return owed, {seat: versions.get(seat, "") for seat in wanted if seat not in known}


def _sign_of_another_exam(title: str, roster: Sequence[Student], earlier: Edition, is_marked: bool) -> str:
    if title != earlier.title and is_marked:
        return f"the title is no longer '{earlier.title}', which has been marked"
    names = {student.id: set(name_words(student.name)) for student in earlier.students}
    pairs = [(names[student.id], set(name_words(student.name))) for student in roster if student.id in names]
    if title != earlier.title and 0 < 2 * len(roster) <= len(names):
        return f"the title is no longer '{earlier.title}', and the roster lacks much of the class"
    strangers = sum(bool(old and new and not old & new) for old, new in pairs)
    return "the roster gives its ids to other people" if 2 * strangers > max(len(pairs), 2) else ""


def edition_of(assignment: Assignment, earlier: Edition | None, export: str = "") -> Edition:
    """With the variants already issued, and no students yet."""
    file = assignment.file
    edition = Edition(
        format=FORMAT,
        title=file.title,
        seed=earlier.seed if earlier else file.seed or secrets.token_hex(16),
        drawn_as=earlier.drawn_as if earlier else file.title,
        units=file.units,
        paper_size=assignment.paper_size,
        layout=assignment.layout(),
        definitions={problem.id: problem.definition() for problem in assignment.problems.values()},
        # An LMS shares a question's points by weights of its own.
        rules=assignment.rules if export else assignment.rules.shared_as(earlier.rules if earlier else None),
        students=[],
        variants=list(earlier.variants) if earlier else [],
        templates=assignment.own_templates,
        exported_to=sorted({*(earlier.exported_to if earlier else ()), export} - {""}),
        sittings=dict(earlier.sittings) if earlier else {},
        printed=deepcopy(earlier.printed) if earlier else None,
        date=file.date,
    )
    edition.id = earlier.id if earlier else identity_of(edition)
    return edition


def keep_marking(edition: Edition, earlier: Edition, notify: Callable[[str], None]) -> None:
    """Once there are marks, only a regrade changes the rules or corrects a template, since it shows who moves."""
    require_same_problems(earlier.variants, earlier.templates, edition.templates)
    if (edition.rules, edition.templates) != (replace(earlier.rules, sittings={}), earlier.templates):
        notify(
            "This edition has been marked or sat, so its points, other rules and own templates stay as they are. "
            "'loadcase grade --assignment' changes them, and shows who moves."
        )
    edition.rules, edition.templates = earlier.rules, earlier.templates


def change_since(assignment: Assignment, earlier: Edition, *, templates: Mapping[str, str] | None = None) -> str:
    """What now differs from the issued edition, of the things that cannot change; nothing if it is the same."""
    file = assignment.file
    if file.seed not in (None, earlier.seed):
        return "the seed has changed"
    if file.units != earlier.units:
        return "the units have changed"
    for key, value in assignment.layout().items():
        if earlier.layout.get(key, value) != value:
            return f"the {key} {'has' if key.startswith('list') else 'setting has'} changed"
    for problem in assignment.problems.values():
        before = earlier.definitions.get(problem.id, {})
        unset = dict.fromkeys(OPTIONAL_KEYS if before else ())
        before = unset | before
        for key, value in (unset | problem.definition()).items():
            if before.get(key, value) != value:
                return f"the problem '{problem.id}' has changed its {key}"
    for name, source in (assignment.own_templates if templates is None else templates).items():
        if earlier.templates.get(name, source) != source:
            return f"templates/{name} has changed"
    return ""


def _enrolled(roster: Sequence[Student], earlier: Sequence[Enrolment]) -> list[Enrolment]:
    """The roster in its order, then those who have left it. Anyone known under any identifier keeps their papers."""
    waiting = {student.id: student for student in earlier}
    enrolled = []
    for student, known in zip(roster, recognised([one.student for one in earlier], roster), strict=True):
        before = waiting.pop(known.id) if known else Enrolment(student.id, "", [], [])
        now = known.updated_by(student) if known else student
        enrolled.append(
            replace(
                before,
                name=now.name,
                aliases=list(now.aliases),
                codes=list(before.codes),
                section=now.section,
                email=now.email,
            )
        )
    return enrolled + [replace(student, codes=list(student.codes)) for student in waiting.values()]


def _make_ups(assignment: Assignment, edition: Edition) -> Iterator[tuple[Enrolment, str]]:
    issued, counts = {variant.seat for variant in edition.variants}, Counter[str]()
    for student in named_students(assignment, "make_up", edition):
        counts[student.id] += 1
        if (seat := f"make-up {counts[student.id]} {student.id}") not in issued:
            yield student, seat


def named_students(assignment: Assignment, key: str, edition: Edition) -> list[Enrolment]:
    """Those whom a list in the assignment names, by any identifier or by name."""
    names: list[str] = getattr(assignment.file, key)
    students = {student.id: student for student in edition.students}
    directory = Directory(student.student for student in edition.students if names)
    named = []
    for index, name in enumerate(names):
        match = directory.find([], name)
        if match.student is None:
            raise assignment.source.error((key, index), f"{match.reason}. Write the student's id as the roster has it.")
        named.append(students[match.student.id])
    return named
