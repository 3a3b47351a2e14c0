"""Edits, hand-ins, extensions, regrades and restarts in a seeded order, against a model that only adds up points."""

import re
from contextlib import ExitStack
from dataclasses import dataclass, replace
from random import Random

import pytest
from sqlalchemy import select

from loadcase.record.tables.lti import cells
from loadcase.web.course.assignments.work import work_of
from support.coursework import FUTURE, PAST, TEACH, WORK, homework, regrade, table, words
from support.launching import TO_HOMEWORK, Tool, wait_until
from support.lms import INSTRUCTOR, Link, Lms
from support.serving import client_for

PARTS = {
    "shaft-diameter-for-torque": "diameter, max_shear_stress",
    "overhang-beam-point-loads": "reaction_1, reaction_2",
    "power-shaft-stress": "torque, max_shear_stress",
}
STUDENTS = ("ada", "bob", "cyd")


@dataclass(frozen=True)
class Version:
    #: Each problem's points, in order.
    points: dict
    repeats: str

    def text(self):
        lines = (f"  - {{template: {name}, points: {n}, parts: [{PARTS[name]}]}}\n" for name, n in self.points.items())
        late = f"{{penalty: 50%, until: {FUTURE}}}"
        return homework("problems:\n" + "".join(lines), f"repeats: {self.repeats}\n", due=PAST, late=late)


class Term:
    def __init__(self, stack, folder, database, chance):
        self.folder, self.database, self.chance = folder, database, chance
        self.in_force = self.wanted = Version(dict.fromkeys(list(PARTS)[:2], 2), "best")
        self.shares = {student: {name: [] for name in PARTS} for student in STUDENTS}
        self.extended, self.count = set(), 0
        (folder / "homework.yaml").write_text(self.wanted.text(), encoding="utf-8")
        self.lms, self.server = stack.enter_context(Lms()), stack.enter_context(ExitStack())
        client = self.server.enter_context(client_for(folder, database))
        self.tool = Tool(client, client.app.state.site, self.lms)
        self.tool.share_folder()
        self.host = self.tool.visitor(Link("teacher", (INSTRUCTOR,)))
        self.visitors = {student: self.tool.visitor(Link(student, custom=TO_HOMEWORK)) for student in STUDENTS[:2]}
        self.hand_in("ada")

    def hand_in(self, student=None):
        student = student or self.chance.choice(STUDENTS)
        if student not in self.visitors:
            self.visitors[student] = self.tool.visitor(Link(student, custom=TO_HOMEWORK))
        with self.tool.site.database.reading() as db:
            record = self.chance.choice(work_of(db, self.tool.people()[student].id, "homework").problems)
        right, self.count = self.chance.randint(0, 2), self.count + 1
        # No two are alike, as a repeat would not be an attempt.
        answers = {one.label: f"{one.value * (1 + self.count * 1e-6):.7e}" for one in record.answers[:right]}
        label = record.answers[0].label
        self.visitors[student].answer(label[0], answers or {label: f"{self.count}e12"}).raise_for_status()
        self.shares[student][record.id].append(right / 2)

    def edit_the_file(self):
        names = self.chance.sample(list(PARTS), self.chance.randint(1, 3))
        written = Version(
            {name: self.chance.choice((2, 4, 10)) for name in names}, self.chance.choice(("best", "last", "first"))
        )
        (self.folder / "homework.yaml").write_text(written.text(), encoding="utf-8")
        self.host.get(TEACH)
        # The file is to hold whole, whatever was changed on the web.
        self.host.post(f"{TEACH}/discard").raise_for_status()
        self.wanted = written

    def edit_on_the_web(self):
        fields, points = self.host.fields(f"{TEACH}/edit"), self.chance.choice((6, 8))
        title = words(self.host.get(f"{TEACH}/assignment.yaml"))
        first = re.search(r"template: (\S+)", title)[1]
        self.host.post(f"{TEACH}/edit", fields | {"0.points": str(points), "action": "up 1"}).raise_for_status()
        self.wanted = replace(self.wanted, points=self.wanted.points | {first: points})

    def regrade(self):
        if "nothing to regrade" not in words(self.host.get(f"{TEACH}/regrade", check=1)):
            regrade(self).raise_for_status()
        self.in_force = self.wanted

    def extend(self):
        student = self.chance.choice(sorted(self.visitors))
        self.extended ^= {student}
        due = "2998-01-01T00:00" if student in self.extended else ""
        self.host.post(f"{TEACH}/students/{self.tool.people()[student].id}/extension", {"due": due}).raise_for_status()

    def restart(self):
        self.server.close()
        client = self.tool.client = self.server.enter_context(client_for(self.folder, self.database))
        self.tool.site = client.app.state.site
        for visitor in (self.host, *self.visitors.values()):
            visitor.client = client

    def expected(self, student):
        counted = {"best": max, "last": lambda own: own[-1], "first": lambda own: own[0]}[self.in_force.repeats]
        points, shares = self.in_force.points, self.shares[student]
        earned = [points[name] * counted(shares[name]) for name in points if shares[name]]
        return sum(earned) * (1 if student in self.extended else 0.5) if earned else None, sum(points.values())

    def check(self):
        # Whoever looks first must be the one to find it up to date.
        for student, visitor in self.visitors.items() if self.chance.random() < 0.5 else ():
            self.check_page(student, visitor)
        sheet = {row["student_id"]: row for row in table(self.host.get(f"{TEACH}/marks.csv"))}
        results, people = self.host.get(TEACH).text, self.tool.people()
        with self.tool.site.database.reading() as db:
            queued = {row.subject: (row.given, row.maximum) for row in db.execute(select(cells))}
        for student, visitor in self.visitors.items():
            score, most = self.expected(student)
            self.check_page(student, visitor)
            assert (sheet[student]["score"], sheet[student]["max_score"]) == (
                "" if score is None else f"{score:g}",
                f"{most}",
            )
            row = results.partition(f'id="student-{people[student].id}"')[2].partition("</tr>")[0]
            assert ("Opened" if score is None else f" {score:g} of {most}") in row
            assert queued[student][0] is None if score is None else queued[student] == (score, most)

    def check_page(self, student, visitor):
        score, most = self.expected(student)
        assert f"Total {score or 0:g} of {most} " in words(visitor.get(WORK))


@pytest.mark.parametrize("seed", range(2))
def test_every_view_of_a_mark_agrees(tmp_path, database_url, seed):
    chance = Random(f"{seed} {database_url[:6]}")
    with ExitStack() as stack:
        term = Term(stack, tmp_path, database_url, chance)
        steps = [term.hand_in] * 12 + [term.edit_the_file, term.edit_on_the_web, term.extend] * 3
        steps += [term.regrade] * 5 + [term.restart] * 2
        for step in chance.sample(steps, len(steps)):
            step()
            term.check()
        expected = {(Link.column, student): term.expected(student) for student in term.visitors}
        marked = {cell: total for cell, total in expected.items() if total[0] is not None}
        wait_until(lambda: {cell: total for cell, total in dict(term.lms.gradebook.grades).items() if total} == marked)
