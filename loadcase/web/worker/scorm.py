"""Homework in an LMS: its pages, and the values of SCORM's data model that record it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from generator.lms.interactions import interactions_of
from loadcase.web.practice.exchange import Reply, Request
from loadcase.web.worker.homework import PackedHomework
from loadcase.web.worker.homework_pages import HomeworkPages
from loadcase.web.worker.suspend_data import SavedWork

SUSPEND_DATA, SCORE = "cmi.suspend_data", "cmi.core.score.raw"
_RESULTS = {"correct": "correct", "follow_through": "correct", "wrong": "wrong"}
_UNREADABLE = (
    "The LMS holds work of yours that is damaged, or is from another version of this assignment, so you start afresh. "
    "The score that it holds will not be lowered."
)


@dataclass(frozen=True)
class Scorm:
    homework: PackedHomework

    def respond(self, request: Request, stored: Mapping[str, Any], now: float) -> tuple[Reply, dict[str, Any]]:
        """What is `stored` is the LMS's values by their elements, and the suspend data of any other `copies`."""
        texts = list(filter(None, [*stored.get("copies", ()), stored.get(SUSPEND_DATA)]))
        copies = [copy for copy in map(SavedWork.from_text, texts) if copy and copy.code == self.homework.variant.code]
        pages = HomeworkPages(self.homework, request, now, self.homework.merged(copies))
        pages.warning = _UNREADABLE if texts and not copies else ""
        reply = pages.reply()
        is_news = pages.work.changed_at and pages.work.to_text() != stored.get(SUSPEND_DATA, "").strip()
        changes = dict(self._values(pages.work, stored)) if is_news else {}
        return reply, changes | ({"warning": pages.warning} if pages.warning else {})

    def _values(self, work: SavedWork, stored: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
        homework, total = self.homework, self.homework.total(work)
        yield SUSPEND_DATA, work.to_text()
        yield "cmi.core.lesson_status", "completed" if homework.is_complete(work) else "incomplete"
        # Someone who has only looked has no score, which is not a zero.
        if not any(problem.attempts for problem in work.problems):
            return
        score, held = round(100 * total.score / total.max_score, 2), float(stored.get(SCORE) or 0)
        yield from [("cmi.core.score.min", "0"), ("cmi.core.score.max", "100"), (SCORE, f"{max(score, held):g}")]
        answers = {
            label: text
            for index, problem in enumerate(work.problems)
            if problem.attempts
            for label, text in homework.by_label(index, problem.counted).items()
        }
        results = {mark.label: _RESULTS.get(mark.verdict, "neutral") for mark in total.parts}
        student = stored.get("cmi.core.student_id", "")
        for number, (name, label, response) in enumerate(interactions_of(homework.variant, answers, student)):
            answer = {"student_response": response, "result": results.get(label, "neutral")} if response else {}
            own = {"id": name, "type": "fill-in", **answer}
            yield from ((f"cmi.interactions.{number}.{element}", value) for element, value in own.items())
