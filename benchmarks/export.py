"""Export five-problem variants for an LMS, drawing included: python benchmarks/export.py moodle 300"""

import argparse
import tempfile
from pathlib import Path

from measuring import FIVE_PROBLEMS, median_of


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("to", choices=["moodle", "canvas", "qti21"], nargs="?", default="moodle")
    parser.add_argument("variants", type=int, nargs="?", default=300)
    parser.add_argument("--repeats", type=int, default=3)
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        out = Path(name, "{run}")
        run = median_of(
            asked.repeats, "export", FIVE_PROBLEMS, "--to", asked.to, "--variants", asked.variants, "--out", out
        )
        [package] = Path(name, "0").glob(f"{asked.to}.*")
        size = f"{package.stat().st_size / 1e6:.1f} MB written"
    print(
        f"{asked.to}, {asked.variants} variants: {run}; {1000 * run.seconds / asked.variants:.1f} ms a variant; {size}"
    )


if __name__ == "__main__":
    main()
