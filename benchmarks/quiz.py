"""A class sitting a timed quiz, on loopback: python benchmarks/quiz.py [--database URL]

Everyone starts within a minute and saves a draft at a steady pace. In the last seconds of their time, half of them
hand in the problem that they are on. The server hands in every other draft. Nothing that was typed may be lost.
"""

import argparse
import random
import time
from concurrent.futures import ThreadPoolExecutor

from mock_lms import MockLms
from serving import (
    TARGET_MS,
    WORK,
    Browser,
    Step,
    cpu_seconds,
    paced,
    parser_for,
    register,
    run_on_a_server,
    scores_arrive,
    summary,
)
from sqlalchemy import func, select

from loadcase.record.tables import course as tables
from loadcase.web.course.assignments.attempts import attempts_of
from loadcase.web.course.assignments.work import work_of
from loadcase.web.problems.drafts import PAGE_STATE, PageState
from loadcase.web.site import Site

SECONDS_TO_CATCH_UP = 120


def steps_of(labels: list[list[str]], asked: argparse.Namespace, chance: random.Random) -> list[Step]:
    """In turns from their start. Every answer is wrong, which costs the most to mark."""
    steps = [Step(0, f"{WORK}/start", {"code": "quiz"}), Step(0, WORK)]
    for turn in range(asked.rounds):
        index = turn * len(labels) // asked.rounds
        path, form = f"{WORK}/problems/{index + 1}", {label: f"{chance.uniform(1, 99):.2f}" for label in labels[index]}
        if not steps[-1].path.startswith(path):
            steps.append(Step(turn + 0.2, path))
        state = PageState(tab="a", revision=turn + 1).as_text()
        steps.append(Step(turn + 0.5, f"{path}/draft", form | {PAGE_STATE: state}))
    if chance.random() < 0.5:
        steps.append(Step(asked.rounds - 0.3, path, form))
    return steps


def run(asked: argparse.Namespace, site: Site, pid: int, port: int, lms: MockLms) -> bool:
    register(site, port, lms)
    users, chance = [f"student{number}" for number in range(asked.students)], random.Random(1)
    browsers = [Browser(port, lms, user, "Learner") for user in users]
    people = [site.verify("session", browser.session)[0] for browser in browsers]
    early = Browser(port, lms, "early", "Learner")
    early.ask(f"{WORK}/start", {"code": "quiz"})
    with site.database.reading() as db:
        sample = work_of(db, site.verify("session", early.session)[0], "homework")
    labels = [[answer.label for answer in record.answers if answer.kind == "number"] for record in sample.problems]
    scripts = [steps_of(labels, asked, chance) for _ in users]
    for browser in browsers:
        browser.connection.close()

    start, began = time.monotonic() + 1, cpu_seconds(pid)
    with ThreadPoolExecutor(len(browsers)) as pool:
        starts = [start + chance.uniform(0, asked.window) for _ in browsers]
        outcomes = [
            one for own in pool.map(paced, browsers, scripts, starts, [asked.every] * len(users)) for one in own
        ]
    ended = max(starts) + asked.rounds * asked.every
    typed = [{step.path.partition("/draft")[0]: step.form for step in steps[2:] if step.form} for steps in scripts]
    while time.monotonic() < ended + SECONDS_TO_CATCH_UP:
        time.sleep(1)
        with site.database.reading() as db:
            if not db.scalar(select(func.count(tables.work.c.wake_at))):
                break
    print(f"{len(users)} started within {asked.window:g} s; all was in {time.monotonic() - ended:.0f} s after the end")
    print(f"{1000 * (cpu_seconds(pid) - began) / len(users):.0f} ms of server CPU a student")

    with site.database.reading() as db:
        works = [work_of(db, person, "homework") for person in people]
        stored = [[attempt.answers for attempt in attempts_of(db, work)] if work else [] for work in works]
    boxes = [[{name: form[name] for name in form if name != PAGE_STATE} for form in own.values()] for own in typed]
    lost = sum(form not in kept for own, kept in zip(boxes, stored, strict=True) for form in own)
    errors = [fault for _, _, fault in outcomes if fault]
    slowest = max(
        summary("starts", [seconds for step, seconds, _ in outcomes if step.path.endswith("start")]),
        summary("drafts and answers", [seconds for step, seconds, _ in outcomes if step.form and step.turn]),
        summary("pages", [seconds for step, seconds, _ in outcomes if not step.form]),
    )
    print(f"{sum(map(len, stored))} answers stored; {lost} lost; {len(errors)} errors", *errors[:1])
    totals = {user: work.score for user, work in zip(users, works, strict=True) if work}
    return scores_arrive(lms, totals, ended) and slowest < TARGET_MS and not errors and not lost


if __name__ == "__main__":
    parser = parser_for(__doc__)
    parser.add_argument("--window", type=float, default=60, help="seconds within which everyone starts")
    asked = parser.parse_args()
    terms = f"{{time_limit: {asked.rounds * asked.every:g} s, access_code: quiz, attempts: 1}}"
    run_on_a_server(asked, terms, run)
