"""A class answering graded homework, on loopback: python benchmarks/serving.py [--database URL]

Each student hands in answers at a steady pace, as a browser does: a post, then the page that it redirects to. The two
are timed together, from the moment that they were due, so a server that falls behind cannot hide it. Meanwhile an
instructor watches the live results. The load comes from this machine, and shares its cores with the server.
"""

import argparse
import csv
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from measuring import FIVE_PROBLEMS

from loadcase.web.course.work import attempts_of, work_of
from loadcase.web.settings import settings_for
from loadcase.web.site import Site

WORK = "/course/assignments/homework"
TARGET = 0.25
# Of the key. Wrong answers cost the most to mark, as they are followed through and matched against slips.
FACTORS = (1, 1, 1.2, 0.5, 2)
ANSWERS_TO_A_PROBLEM = 3


class Browser:
    def __init__(self, link: str) -> None:
        address = urlsplit(link)
        self.connection = HTTPConnection("127.0.0.1", address.port, timeout=30)
        self.session = self._send("GET", address.path, None)[0].partition("session=")[2]

    def ask(self, path: str, form: dict[str, str] | None = None) -> bytes:
        onward, page = self._send("POST" if form else "GET", f"{path}?session={self.session}", form and urlencode(form))
        return self._send("GET", onward.partition("#")[0], None)[1] if onward else page

    def _send(self, method: str, path: str, body: str | None) -> tuple[str, bytes]:
        self.connection.request(method, path, body, {"Content-Type": "application/x-www-form-urlencoded"})
        response = self.connection.getresponse()
        page = response.read()
        if response.status >= 400:
            raise HTTPException(f"{response.status} for {method} {path.partition('?')[0]}")
        return response.getheader("Location", ""), page


@contextmanager
def serving(folder: Path, flags: list[str]) -> Iterator[tuple[int, str]]:
    """The server's process id, and the instructor's link."""
    log = folder / "log.txt"
    with log.open("wb") as file:
        server = subprocess.Popen(
            [sys.executable, "-m", "loadcase", "serve", folder, "--port", "0", *flags], stderr=file
        )
    try:
        while "Loadcase is at" not in (output := log.read_text(encoding="utf-8")):
            if server.poll() is not None:
                sys.exit(output)
            time.sleep(0.1)
        yield server.pid, re.findall(r"http\S+/join/\S+", output)[0]
    finally:
        server.terminate()
        server.wait()


def cpu_seconds(pid: int) -> float:
    """Of a process and its children. Only Linux tells."""
    try:
        ticks = sum(map(int, Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]))
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except OSError:
        return float("nan")
    return ticks / os.sysconf("SC_CLK_TCK") + sum(cpu_seconds(int(child)) for child in children)


def paced(
    browser: Browser, requests: list[tuple[str, dict[str, str] | None]], start: float, gap: float
) -> list[float | str]:
    """The seconds that each took, or its error."""
    outcomes: list[float | str] = []
    for index, (path, form) in enumerate(requests):
        time.sleep(max((due := start + index * gap) - time.monotonic(), 0))
        try:
            if time.monotonic() > due + 30:
                raise HTTPException("given up, half a minute late")
            browser.ask(path, form)
            outcomes.append(time.monotonic() - due)
        except (OSError, HTTPException) as error:
            browser.connection.close()
            outcomes.append(str(error))
    return outcomes


def answers_of(site: Site, person: str, rounds: int, chance: random.Random) -> list[tuple[str, dict[str, str] | None]]:
    with site.database.reading() as db:
        problems = work_of(db, person, "homework").problems
    first, requests = chance.randrange(len(problems) * ANSWERS_TO_A_PROBLEM), []
    for turn in range(first, first + rounds):
        index = turn // ANSWERS_TO_A_PROBLEM % len(problems)
        # The last digits differ each time, as a repeat would be neither marked nor stored.
        form = {
            one.label: one.value if one.choices else f"{one.value * chance.choice(FACTORS) * (1 + turn * 1e-5):.6e}"
            for one in problems[index].answers
        }
        requests.append((f"{WORK}/problems/{index + 1}", form))
    return requests


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--every", type=float, default=5, help="seconds between one student's answers")
    parser.add_argument("--rounds", type=int, default=12, help="answers from each student")
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--database", help="an empty PostgreSQL database; by default, SQLite")
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        database = settings_for(folder, asked.database)
        (folder / "homework.yaml").write_text(f"{FIVE_PROBLEMS.read_text('utf-8')}online: {{}}\n", encoding="utf-8")
        roster = "".join(f"{1000 + number},Student {number}\n" for number in range(asked.students))
        (folder / "roster.csv").write_text(f"id,name\n{roster}", encoding="utf-8")
        flags = ["--workers", str(asked.workers), "--database", database.database]
        with serving(folder, flags) as (pid, link), Site(database) as site:
            sys.exit(0 if run(asked, site, pid, Browser(link)) else 1)


def run(asked: argparse.Namespace, site: Site, pid: int, instructor: Browser) -> bool:
    instructor.ask("/teach/students", {"source": "folder"})
    links = csv.DictReader(instructor.ask("/teach/links.csv").decode("utf-8-sig").splitlines())
    browsers, chance, began = [Browser(row["link"]) for row in links], random.Random(1), cpu_seconds(pid)
    for browser in browsers:
        browser.ask(WORK)
    print(f"Issuing: {1000 * (cpu_seconds(pid) - began) / len(browsers):.0f} ms of server CPU a student")
    people = [site.verify("session", browser.session)[0] for browser in browsers]
    scripts = [answers_of(site, person, asked.rounds, chance) for person in people]
    for browser in (*browsers, instructor):
        browser.connection.close()

    start, began = time.monotonic() + 1, cpu_seconds(pid)
    with ThreadPoolExecutor(len(browsers) + 1) as pool:
        watching = [("/teach/assignments/homework", None)] * int(asked.rounds * asked.every / 10)
        watched = pool.submit(paced, instructor, watching, start + 5, 10)
        starts = [start + chance.uniform(0, asked.every) for _ in browsers]
        done = pool.map(paced, browsers, scripts, starts, [asked.every] * len(browsers))
        outcomes = [outcome for own in done for outcome in own]
    cpu = cpu_seconds(pid) - began

    errors = [outcome for outcome in (*outcomes, *watched.result()) if isinstance(outcome, str)]
    times = [outcome for outcome in outcomes if isinstance(outcome, float)]
    with site.database.reading() as db:
        stored = sum(len(attempts_of(db, person, "homework")) for person in people)
    cuts = statistics.quantiles(times, n=100)
    print(
        f"{len(browsers)} students, every {asked.every:g} s, {asked.workers} processes: {len(outcomes)} answers, "
        f"{stored} stored, {len(errors)} errors{f' (such as {errors[0]})' if errors else ''}\n"
        f"median {1000 * cuts[49]:.0f} ms, 95th percentile {1000 * cuts[94]:.0f} ms, worst {1000 * max(times):.0f} ms; "
        f"{1000 * cpu / len(outcomes):.1f} ms of server CPU an answer"
    )
    return cuts[94] < TARGET and not errors and stored == len(outcomes)


if __name__ == "__main__":
    main()
