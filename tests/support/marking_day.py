"""A paper exam from upload to gradebook, marked in Chromium by a simulated person who uses the keyboard alone."""

import csv
import io
import re
import zipfile
from collections import Counter
from dataclasses import dataclass, field
from itertools import chain
from random import Random

import cv2
import httpx2
import numpy as np
import zxingcpp

from generator.edition.problems import restored
from generator.workers import in_parallel, silently
from loadcase.courses.made_scans import PaperImages, as_pdf, scanned
from loadcase.folders import read_edition
from problem_bank.catalogue import Catalogue
from problem_bank.kit.steps import Changes
from problem_bank.quantities import units
from support.coursework import Visitor, link_in, words

EXAM = "/teach/assignments/exam"
# Of a class's problems, the share with one of the template's slips, and with a number that is simply wrong.
SLIPS, BLUNDERS = 0.25, 0.1
_PAPERS_TO_A_FILE = 30
_IS_FOCUSED = "() => document.activeElement.matches('[autofocus]') || !document.querySelector('[autofocus]')"


def write_course(folder, problems, students):
    folder.mkdir(exist_ok=True)
    (folder / "exam.yaml").write_text(f"title: Midterm\nonline: {{offered: false}}\n{problems}", encoding="utf-8")
    rows = (f"{1001 + number},Sample Student {number},{'AB'[number % 2]}\n" for number in range(students))
    (folder / "roster.csv").write_text("student_id,name,section\n" + "".join(rows), encoding="utf-8")
    return folder


def print_papers(host, folder):
    """The desk's path. The staff's files are unpacked into `folder`."""
    host.post("/teach/students", {"source": "folder"}).raise_for_status()
    drawn = host.post(f"{EXAM}/papers", {"for": "class"})
    assert drawn.is_success, words(drawn)
    exam = re.search(r"papers=(\w+)", drawn.text)[1]
    zipfile.ZipFile(io.BytesIO(host.get(f"{EXAM}/for-staff.zip", papers=exam).content)).extractall(folder)
    return f"/desk/{exam}"


def host_of(server):
    return Visitor.by_link(httpx2.Client(base_url=server.url, timeout=1200, trust_env=False), link_in(server.output))


@dataclass
class Answer:
    text: str
    #: It is the key, or follows from the student's own earlier answers.
    is_earned: bool
    points: float


def answers_of(edition, variant, random):
    """By label. A student makes at most one mistake in a problem, and works on from it."""
    found = {}
    for record in variant.problems:
        problem, points, luck = restored(record, Catalogue()), record.points(edition.rules), random.random()
        first = record.answers[0]
        values, spoilt = {answer.name: problem.parts[answer.name].step.value for answer in record.answers}, None
        if luck < SLIPS + BLUNDERS and not first.choices:
            slipped = list(problem.telling_slips(first.name).values()) if luck < SLIPS else []
            wrong = random.choice(slipped) if slipped else values[first.name] * random.uniform(1.15, 1.4)
            carried = problem.answers_in(problem.replay(Changes({first.name: wrong}))) | {first.name: wrong}
            if carried.keys() >= values.keys():
                values, spoilt = carried, first.name
        for answer in record.answers:
            value = values[answer.name]
            if answer.choices:
                text = "ABCDEF"[answer.choices.index(value)]
            else:
                text = np.format_float_positional(value / units.unit(answer.unit).scale, 4, False, False, "-")
            found[answer.label] = Answer(text, answer.name != spoilt, points[answer.name])
        found |= {part.label: Answer("", False, points[part.name]) for part in record.hand_marked}
    return found


def _pages(context, holder):
    folder, edition, written = context
    answers = written[edition.holders()[holder][0].id]
    paper = (
        PaperImages.of(folder, edition, holder).fill({label: answer.text for label, answer in answers.items()}).work(3)
    )
    # One answer is sure to need a person.
    if holder == 0:
        paper.write("1a", "99", "correction")
    return [scanned(page, paper.random) for page in paper.pages]


def _foreign_page():
    page, code = np.full((2339, 1654), 255, np.uint8), zxingcpp.create_barcode("Minutes", zxingcpp.BarcodeFormat.QRCode)
    page[200:500, 200:500] = cv2.resize(np.array(code.to_image()), (300, 300), interpolation=cv2.INTER_NEAREST)
    return page


def _scan(context, start):
    """The second student's first page has stuck to another, and a page of something else is in the pile."""
    folder, edition, _ = context
    holders = range(start, min(start + _PAPERS_TO_A_FILE, len(edition.students)))
    papers = (_pages(context, holder)[holder == 1 :] for holder in holders)
    (path := folder / f"scan-{start}.pdf").write_bytes(as_pdf(chain(*papers, [_foreign_page()] * (start == 0))))
    return path


@dataclass
class Day:
    """What was written, by student and label; the copier's files; and the page that was missed, scanned later."""

    written: dict
    scans: list
    found_later: object

    @classmethod
    def of(cls, folder):
        edition, random = read_edition(folder), Random(1)
        written = {student.id: answers_of(edition, variant, random) for student, variant in edition.holders()}
        context, starts = (folder, edition, written), range(0, len(written), _PAPERS_TO_A_FILE)
        (later := folder / "found-later.pdf").write_bytes(as_pdf(_pages(context, 1)[:1]))
        return cls(written, in_parallel(_scan, context, starts, silently, ""), later)


@dataclass
class Person:
    """They know what each student wrote. `look` is called on each kind of page that they come to."""

    page: object
    day: Day
    look: object = lambda name: None
    counts: Counter = field(default_factory=Counter)
    #: The score that they saw on the page as they saved it, by student and label.
    given: dict = field(default_factory=dict)
    students: dict = field(default_factory=dict)

    def press(self, *keys):
        for key in keys:
            self.counts["keystrokes"] += 1
            self.page.keyboard.press(key)

    def enter(self):
        with self.page.expect_navigation():
            self.press("Enter")
        self.page.wait_for_function(_IS_FOCUSED)

    def tab_to(self, text):
        while text not in self.page.evaluate("document.querySelector(':is(a, button):focus')?.textContent ?? ''"):
            self.press("Tab")

    def open(self, text):
        self.tab_to(text)
        self.enter()

    def upload(self, files):
        """The system's own dialogue chooses the files."""
        self.counts["pages of the desk"] += 1
        self.page.set_input_files("input[type=file]", files)
        self.tab_to("Upload")
        self.press("Enter")
        self.page.wait_for_selector("#progress:not([data-waiting='0'])")
        self.look("uploads")
        self.page.wait_for_selector("#onwards", timeout=60_000 + 20_000 * len(self.day.written))
        self.enter()

    def mend(self):
        self.open("Mend")
        self.look("mending")
        seen = self.page.inner_text("main")
        while self.page.locator("main > form.question-card button[value=ignore]").count():
            self.counts["pages to mend"] += 1
            self.open("Ignore")
        self.counts["pages to mend"] += self.page.locator("main > form.question-card").count()
        return seen

    def learn_names(self, host, desk):
        named = re.findall(
            r"Sample Student \d+ (\d+)</th><td>.*?/scripts/(\w+)", host.get(f"{desk}/results", names=1).text
        )
        self.students = {alias: student for student, alias in named}

    def read_wall(self):
        while cells := self.page.locator(".wall form").all():
            self.look("readings")
            for cell in cells:
                alias, label = re.search(r"readings/(\w+)/(\w+)", cell.get_attribute("action")).groups()
                text = self.day.written[self.students[alias]][label].text
                self.counts["crops"] += 1
                if cell.locator("[name=reading]").input_value() != text:
                    self.counts["readings corrected"] += 1
                    self.press(*text)
                self.enter() if cell is cells[-1] else self.press("Enter")
        self.enter()

    def mark_script(self):
        """They take what is proposed for a named mistake, and judge anything else for themselves."""
        alias, panels = re.search(r"scripts/(\w+)", self.page.url)[1], self.page.locator(".panel").all()
        waiting = [place for place, panel in enumerate(panels) if panel.get_attribute("data-unmarked") is not None]
        self.look("script with a group" if self.page.locator(".all").count() else "script")
        for before, place in zip([waiting[0], *waiting], waiting, strict=False):
            self.press(*"j" * (place - before))
            panel = panels[place]
            label, is_named = panel.get_attribute("data-label"), bool(panel.locator(".cause").count())
            is_sketch = not self.day.written[self.students[alias]][label].text
            self.counts["sketches" if is_sketch else "named mistakes" if is_named else "unexplained answers"] += 1
            if not is_named:
                self.press(*("12" if is_sketch and alias[0] > "5" else "1"))
            others = panel.locator("[name$='.others']").all()
            for member in [alias, *(one.partition(":")[0] for box in others for one in box.input_value().split())]:
                self.given[self.students[member], label] = float(panel.locator("output").inner_text())
        self.enter()

    def mark_all(self):
        """The desk puts the focus on whatever comes next."""
        while (action := self.page.evaluate("document.activeElement.textContent")) in ("Read", "Next unmarked"):
            self.counts["pages of the desk"] += 1
            self.look("desk")
            self.enter()
            if action == "Read":
                self.read_wall()
            while "/scripts/" in self.page.url:
                self.mark_script()
        assert action == "Results"

    def download_marks(self):
        self.counts["pages of the desk"] += 1
        self.enter()
        self.look("results")
        self.open("Release to students")
        self.tab_to("Marks (CSV)")
        with self.page.expect_download() as download:
            self.press("Enter")
        rows = csv.DictReader(io.StringIO(download.value.path().read_text(encoding="utf-8-sig")))
        return {row["student_id"]: float(row["score"] or "nan") for row in rows}

    def go_through(self, server, host, desk):
        """What the page of mending said, and the totals in the gradebook."""
        self.page.goto(f"{server.url}{desk}?session={host.session}")
        self.open("Upload")
        self.upload(self.day.scans)
        seen = self.mend()
        self.open("Uploads")
        self.upload([self.day.found_later])
        self.learn_names(host, desk)
        self.mark_all()
        return seen, self.download_marks()

    def wrong_totals(self, totals):
        """An earned answer has its points, and any other what this person gave it. Pages round to a hundredth."""
        expected = {
            student: sum(one.points if one.is_earned else self.given[student, label] for label, one in own.items())
            for student, own in self.day.written.items()
        }
        return {one: (totals[one], total) for one, total in expected.items() if not abs(totals[one] - total) < 0.03}
