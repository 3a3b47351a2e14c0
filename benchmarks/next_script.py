"""How soon the desk shows the next script: python benchmarks/next_script.py [STUDENTS] [SCRIPTS]

One paper is really scanned. Every student's pages are its pictures, with readings of their own answers. The time runs
in Chromium, from saving a script until the next one has loaded with its pictures. Linux only, for the server's CPU.
"""

import os
import re
import statistics
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from random import Random

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from marking_day import PROBLEMS
from numpy.random import default_rng

import loadcase
from generator.edition.records import Edition
from graders.intake.hand_ins import HandIn
from graders.intake.handwriting.settling import HandwritingReading, Readings
from graders.intake.scans.scanned_page import page_id
from loadcase.courses.made_scans import PaperImages, as_pdf, scanned
from loadcase.folders import RECORD_FILE, read_edition
from loadcase.record.database import Database
from loadcase.record.entries import Submission
from loadcase.record.exam import ExamRecord
from loadcase.record.pictures import PictureRows
from loadcase.web.course.desk.shelves import ServerShelf
from support import marking_day
from support.browsing import chromium
from support.serving import Server

_LOADED = "() => performance.getEntriesByType('navigation')[0].loadEventEnd"


def one_scan(home: Path) -> list[HandIn]:
    """Its pictures are left in home/one."""
    (home / "one.yaml").write_text(f"title: Midterm\n{PROBLEMS}", encoding="utf-8")
    loadcase.build(home / "one.yaml", home / "one", variants=1, engine="typst")
    edition = read_edition(home / "one")
    paper = PaperImages.of(home / "one", edition, 0).fill(dict.fromkeys(edition.labels, "47.3")).work()
    (home / "scan.pdf").write_bytes(as_pdf(scanned(page, default_rng(0)) for page in paper.pages))
    loadcase.grade(home / "one", [home / "scan.pdf"])
    record = ExamRecord.of_file(home / "one" / RECORD_FILE, edition.id)
    return record.hand_ins(record.sources[0].batch)


def pages_of_class(edition: Edition, scan: list[HandIn]) -> list[HandIn]:
    random, found = Random(1), []
    for student, variant in edition.holders():
        assert student
        written = marking_day.answers_of(edition, variant, random)
        for hand_in in scan:
            [page] = hand_in.pages
            boxes = {
                label: replace(box, readings=box.readings and Readings((HandwritingReading(written[label].text, 1.0),)))
                for label, box in page.boxes.items()
                if label in written
            }
            whose = {"variant": variant.code, "student": student.id, "copy": student.id}
            own = replace(page, id=page_id(student.id, page.number), boxes=boxes, **whose)  # type: ignore[arg-type]
            found.append(replace(hand_in, pages=[own]))
    return found


def cpu_seconds(process: int) -> float:
    return sum(map(int, Path(f"/proc/{process}/stat").read_text().split()[13:15])) / os.sysconf("SC_CLK_TCK")


def main(students: int = 1000, scripts: int = 200) -> None:
    with tempfile.TemporaryDirectory() as name:
        home = Path(name)
        scan, course = one_scan(home), marking_day.write_course(home / "course", PROBLEMS, students)
        with Server(course) as server, chromium() as browser:
            host = marking_day.host_of(server)
            host.post("/teach/students", {"source": "folder"})
            exam = re.findall(r"papers=(\w+)", host.post(f"{marking_day.EXAM}/papers", {"for": "class"}).text)[0]
            with Database(f"sqlite:///{course / 'loadcase.sqlite'}") as database:
                PictureRows(database, exam).put("", {one.name: one.read_bytes() for one in home.glob("one/*/*.jpg")})
                with database.reading() as db:
                    record, edition = ExamRecord(exam), ServerShelf(exam, "home").edition(db)
                batch = record.add_batch(pages_of_class(edition, scan), "scan")
                record.add([Submission(id="scan", name="scan.pdf", path="scan.pdf", batch=batch, kind="upload")])
                with database.writing() as db:
                    record.save(db)
            before = cpu_seconds(server.process.pid)
            host.get(f"/desk/{exam}").raise_for_status()
            print(f"The first page, which marks the class: {cpu_seconds(server.process.pid) - before:.1f} s of CPU")
            page, times = browser.new_page(viewport={"width": 1440, "height": 900}), []
            page.set_default_timeout(300_000)
            page.goto(f"{server.url}/desk/{exam}/problems/overhang-beam-point-loads/next?session={host.session}")
            before, answered = cpu_seconds(server.process.pid), []
            for _ in range(scripts):
                page.keyboard.type("jjf")
                with page.expect_navigation():
                    page.keyboard.press("Enter")
                times.append(page.wait_for_function(_LOADED).json_value())
                answered.append(page.evaluate("performance.getEntriesByType('navigation')[0].responseEnd"))
                assert "/scripts/" in page.url
            spent = 1000 * (cpu_seconds(server.process.pid) - before) / scripts
    for what, found in (("The server has answered", answered), ("It has loaded", times)):
        print(f"{what}: median {statistics.median(found):.0f} ms, p95 {statistics.quantiles(found, n=20)[-1]:.0f} ms")
    print(f"{students} students, {scripts} scripts; {spent:.0f} ms of server CPU each; load {os.getloadavg()[0]:.1f}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
