"""Timing a whole run of the command, from start to exit. Linux only, for its measure of memory."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

FIVE_PROBLEMS = Path(__file__).with_name("five.yaml")


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    #: Of the largest process.
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.cpu_seconds:.2f} s of CPU, {self.megabytes:.0f} MB"


def timed(*arguments: object, cwd: Path | None = None) -> Run:
    return timed_python("-m", "loadcase", *arguments, cwd=cwd)


def timed_python(*arguments: object, cwd: Path | None = None) -> Run:
    command = [sys.executable, *map(str, arguments)]
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=output, cwd=cwd)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            output.seek(0)
            sys.exit(f"{' '.join(command)} failed:\n{output.read().decode()}")
    return Run(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def median_of(repeats: int, *arguments: object) -> Run:
    """{run} in an argument stands for the number of the run."""
    runs = (timed(*(str(argument).replace("{run}", str(run)) for argument in arguments)) for run in range(repeats))
    return sorted(runs)[repeats // 2]


def write_roster(folder: Path, students: int) -> Path:
    path = folder / "roster.csv"
    rows = (f"{100000 + number},Student {number}\n" for number in range(students))
    path.write_text("student_id,name\n" + "".join(rows), encoding="utf-8")
    return path
