"""Build a five-problem paper and its solution for each student: python benchmarks/printing.py typst 300"""

import argparse
import tempfile
from pathlib import Path

from measuring import FIVE_PROBLEMS, median_of, write_roster


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("engine", choices=["typst", "weasyprint"])
    parser.add_argument("students", type=int, nargs="?", default=300)
    parser.add_argument("--repeats", type=int, default=3)
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        roster = write_roster(folder, asked.students)
        command = ("build", FIVE_PROBLEMS, "--roster", roster, "--out", folder / "{run}", "--engine", asked.engine)
        run = median_of(asked.repeats, *command)
    print(f"{asked.engine}, {asked.students} students: {run}; {1000 * run.seconds / asked.students:.1f} ms a student")


if __name__ == "__main__":
    main()
