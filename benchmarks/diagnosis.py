"""Simulated students over the whole bank: how often one mistake is named, and how long a problem takes to mark."""

import argparse
import statistics
import sys
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from problem_bank.catalogue import Catalogue
from support.mistaken_students import GENERAL_KINDS, draws, trial
from support.unfamiliar_templates import UNFAMILIAR


def share(count: Counter[str], what: str, of: str = "scripts") -> str:
    return f"{100 * count[what] / count[of]:.1f} %" if count[of] else ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("draws", type=int, nargs="?", default=10, help="of each template")
    count = parser.parse_args().draws
    bank, seconds = trial(draws(Catalogue(), count, seed=2), seed=2)
    unfamiliar, _ = trial(draws(UNFAMILIAR, 10 * count, seed=2), seed=2)
    for counts in (bank, unfamiliar):
        counts["All general slips"] = sum((counts[kind] for kind in GENERAL_KINDS), Counter())
    print(
        "| Mistake | Scripts | Named | Named first | Costs one part | Named, outside the bank |\n" + "| --- " * 6 + "|"
    )
    for kind in (*GENERAL_KINDS, "All general slips", "A template's own slip"):
        shares = " | ".join(share(bank[kind], what) for what in ("named", "first", "once"))
        print(f"| {kind} | {bank[kind]['scripts']:,} | {shares} | {share(unfamiliar[kind], 'named')} |")
    print("Misnamed:", share(bank["All general slips"], "misnamed"))
    print("Any wrong value of a hidden step costs one part:", share(bank["Any wrong value of a hidden step"], "once"))
    for kind in ("Wild guesses", "Near repeats"):
        named, earned = (share(bank[kind], what, "answers") for what in ("named", "earned"))
        print(f"{kind}: of {bank[kind]['answers']:,} answers, {named} are named and {earned} earn points")
    middle, slow = (1000 * statistics.quantiles(seconds, n=20)[index] for index in (9, 18))
    print(f"One problem: {middle:.1f} ms of CPU at the median, {slow:.1f} ms at the 95th percentile")


if __name__ == "__main__":
    main()
