"""A class whose papers are written on and scanned."""

import numpy as np

from generator.files import paper_names
from graders.intake.handwriting import pen
from graders.intake.scans.format_1_papers import read_paper
from loadcase.courses.made_scans import PaperImages, as_pdf, rendered, scanned
from loadcase.folders import read_edition
from support.classes import IDS, Class, read_rows, write_table
from training.shapes import crossed_out

SPARE = len(IDS)


class MessyPaper(PaperImages):
    @classmethod
    def of(cls, folder, edition, holder, seed=0):
        """It may have been printed by the first release, which recorded no places."""
        if edition.printed:
            return super().of(folder, edition, holder, seed)
        _, variant = edition.holders()[holder]
        data = (folder / "papers" / f"{paper_names(edition)[holder]}.pdf").read_bytes()
        early = read_paper(data, variant.code, [one.label for problem in variant.problems for one in problem.answers])
        pages = rendered(data)
        places = [early.pages.get(number + 1, ()) for number in range(len(pages))]
        return cls(pages, places, np.random.default_rng([seed, holder]))

    def write(self, name, text, kind="answer", *, is_crossed_out=False, shift=(0, 0)):
        """Text or strokes, in a box or `shift` millimetres from it."""
        page, place = self.find(name, kind)
        strokes = pen.write(text, self.random) if isinstance(text, str) else text
        strokes = crossed_out(strokes, self.random) if is_crossed_out else strokes
        self._draw(page, strokes, place.left + shift[0], place.top + shift[1], place.width, min(place.height, 16))


class ScannedClass(Class):
    def copy(self, home):
        return ScannedClass(super().copy(home).home)

    def blank(self, holder, seed=0):
        """`holder` is a student's id, or a place among the edition's papers."""
        return MessyPaper.of(
            self.folder, read_edition(self.folder), IDS.index(holder) if holder in IDS else holder, seed
        )

    def answers(self, who, **changes):
        """To three figures, as `right` takes changes."""
        typed = self.right(who, **changes).items()
        return {label: text and f"{float(text):.3g}" for label, text in typed}

    def paper(self, who, seed=0, **changes):
        return self.blank(who, seed).fill(self.answers(who, **changes))

    def scan(self, pages, name="scans.pdf", by=scanned, **options):
        random = np.random.default_rng(list(name.encode()))
        (self.home / name).write_bytes(as_pdf(by(page, random, **options) for page in pages))
        return self.home / name

    def rows(self):
        return [row for row in read_rows(self.marks / "review.csv") if row["why"]]

    def decide(self, *readings, **options):
        """Write these beside the open rows, in order, and grade again."""
        rows = read_rows(self.marks / "review.csv")
        for row, reading in zip((row for row in rows if row["why"]), readings, strict=False):
            row["reading"] = reading
        write_table(self.marks / "review.csv", [list(rows[0]), *(row.values() for row in rows)])
        return self.grade(**options)


def states(result):
    return [page["state"] for page in result["pages"]]


def statuses(result):
    return [student["status"] for student in result["students"]]
