"""Draw a five-problem variant for each student, then mark them with a third of the answers wrong."""

import argparse
import csv
import random
import tempfile
from collections import defaultdict
from contextlib import suppress
from pathlib import Path

from measuring import FIVE_PROBLEMS, timed, write_roster


def write_submissions(key: Path, path: Path) -> None:
    """Wrong answers are near enough to carry, so that each costs a search for follow-through."""
    chance = random.Random(1)
    students: dict[str, dict[str, str]] = defaultdict(dict)
    with key.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            factor = chance.uniform(1.1, 2) ** chance.choice((-1, 1)) if chance.random() < 1 / 3 else 1
            with suppress(ValueError):
                row["answer"] = f"{float(row['answer']) * factor:.4g}"
            if row["student_id"]:
                students[row["student_id"]][row["part"]] = row["answer"]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, ["student_id", *sorted(set().union(*students.values()))])
        writer.writeheader()
        writer.writerows({"student_id": student, **answers} for student, answers in students.items())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("students", type=int, nargs="?", default=10_000)
    students = parser.parse_args().students
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        roster, out, submissions = write_roster(folder, students), folder / "exam", folder / "submissions.csv"
        print(f"Drawing {students}: {timed('build', FIVE_PROBLEMS, '--roster', roster, '--out', out, '--no-pdf')}")
        write_submissions(out / "key.csv", submissions)
        print(f"Marking {students}: {timed('grade', out, submissions)}")


if __name__ == "__main__":
    main()
