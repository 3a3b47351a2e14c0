"""Mark one PDF of handwritten papers at 200 dpi, with working on every page and a third of the answers wrong."""

import argparse
import math
import tempfile
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import pikepdf
from measuring import FIVE_PROBLEMS, timed, write_roster

from generator.edition.records import Edition
from generator.workers import in_parallel, silently
from loadcase.courses.made_scans import PaperImages, as_pdf, scanned
from loadcase.folders import read_edition

_PAGES_TO_A_PAPER = 6


def scan_one(exam: tuple[Path, Edition], holder: int) -> Path:
    (folder, edition), random = exam, np.random.default_rng(holder)
    answers = [answer for problem in edition.holders()[holder][1].problems for answer in problem.answers]
    factors = np.where(random.random(len(answers)) < 1 / 3, random.uniform(1.1, 2, len(answers)), 1)
    texts = {one.label: f"{float(one.value) * factor:.3g}" for one, factor in zip(answers, factors, strict=True)}
    paper = PaperImages.of(folder, edition, holder).fill(
        {label: text.replace("+0", "") for label, text in texts.items()}
    )
    path = folder.parent / f"{holder}.pdf"
    path.write_bytes(as_pdf(scanned(page, random, specks=40) for page in paper.work(5).pages))
    return path


def join(whole: Path, parts: list[Path]) -> int:
    with ExitStack() as opened, pikepdf.new() as pdf:
        for part in parts:
            pdf.pages.extend(opened.enter_context(pikepdf.open(part)).pages)
        pdf.save(whole)
        return len(pdf.pages)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", type=int, nargs="?", default=5000)
    students = math.ceil(parser.parse_args().pages / _PAGES_TO_A_PAPER)
    with tempfile.TemporaryDirectory() as name:
        out, whole = Path(name) / "exam", Path(name) / "scans.pdf"
        timed("build", FIVE_PROBLEMS, "--roster", write_roster(Path(name), students), "--out", out, "--engine", "typst")
        # In other processes, as the command would be charged with this one's memory.
        parts = in_parallel(scan_one, (out, read_edition(out)), range(students), silently, "", prints=True)
        [pages] = in_parallel(join, whole, [parts], silently, "", prints=True)
        run = timed("grade", out, whole)
        print(f"{pages} pages, {whole.stat().st_size >> 20} MB: {run}")
        print(f"A page: {run.seconds / pages:.3f} s, {run.cpu_seconds / pages:.3f} s of CPU")
        print(f"Marking them again: {timed('grade', out)}")


if __name__ == "__main__":
    main()
