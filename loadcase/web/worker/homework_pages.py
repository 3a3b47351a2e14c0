"""The pages of homework in an LMS, and what their forms do to a student's work."""

from dataclasses import dataclass, replace

from generator.lms.interactions import interactions_of
from loadcase.web.practice.exchange import Refused, Reply, Request, status_of
from loadcase.web.problems.attempt_rules import NotTaken
from loadcase.web.problems.drafts import PAGE_STATE, Merged, PageState, merged
from loadcase.web.problems.forms import short_enough
from loadcase.web.templating import html_of
from loadcase.web.worker.contents import address
from loadcase.web.worker.homework import PackedHomework
from loadcase.web.worker.suspend_data import Answers, ProblemWork, SavedWork
from problem_bank.errors import InputError

_MADE_ROOM = (
    "The LMS has little room left, so it no longer holds your drafts of other problems, or attempts that do not count. "
    "It has every answer that counts."
)
_NO_ROOM = "The LMS has no room for this, so it is not saved, and cost no attempt. Shorten your answers."


@dataclass
class HomeworkPages:
    """One request. It leaves `work` as it is to be stored."""

    homework: PackedHomework
    request: Request
    now: float
    work: SavedWork
    warning: str = ""

    def reply(self) -> Reply:
        indices = {str(number): index for index, number in enumerate(self.homework.numbers)}
        match self.request.method, self.request.path.strip("/").split("/"):
            case "GET", ["summary"]:
                return self._page("summary", 200, index=None)
            case "POST", ["finish"]:
                self._keep(replace(self.work, is_finished=True), 0)
                return Reply(303, location=address("/summary"))
            case "POST", ["problems", number, action] if number in indices:
                return self._act(indices[number], action)
            case _, ["problems", number, *_] if number in indices:
                return self._problem_page(indices[number])
        return self._problem_page(0)

    def _act(self, index: int, action: str) -> Reply:
        homework, answers = self.homework, self._posted(index)
        is_open = not homework.why_closed(self.work, index)
        try:
            if is_open and (merge := self._keep_draft(index, answers)):
                return self._problem_page(index, 409, typed=tuple(merge.answers.values()), merge=merge)
            if action == "hand-in":
                # This refuses what the LMS could not be told.
                interactions_of(homework.variant, homework.by_label(index, answers), "")
                self._change(index, homework.handed_in(self.work, index, answers))
            elif action == "solution" and homework.is_released(self.work, index, self.now):
                self._change(index, replace(self.work.problems[index], has_seen_solution=True))
            elif is_open:
                return Reply(204)
        except NotTaken as refusal:
            return self._problem_page(index, refusal.status, refusal.reason, answers)
        except InputError as error:
            return self._problem_page(index, status_of(error), str(error), answers)
        return self._problem_page(index, after=action)

    def _posted(self, index: int) -> Answers:
        """A choice that can no longer be changed stays as it was."""
        problem = self.work.problems[index]
        fixed = self.homework.guessed_out(problem)
        return tuple(
            text if label in fixed else " ".join(self.request.form.get(label, [""])[-1].split())
            for label, text in self.homework.by_label(index, problem.latest).items()
        )

    def _keep_draft(self, index: int, answers: Answers) -> Merged | None:
        """Unless another tab has changed the boxes since this one saw them. Then the student is to look first."""
        problem, labelled = self.work.problems[index], self.homework.by_label
        page = PageState.read(self.request.form.get(PAGE_STATE, ["{}"])[-1])
        for text in answers[: len(self.homework.records[index].answers)]:
            short_enough(text)
        merge = merged(labelled(index, answers), labelled(index, problem.boxes), page.was)
        if merge.needs_a_look and not (page.tab and page.tab == problem.tab):
            return merge
        self._change(index, replace(problem, draft=() if answers == problem.latest else answers, tab=page.tab))
        return None

    def _change(self, index: int, problem: ProblemWork) -> None:
        self._keep(self.work.with_problem(index, problem), index)

    def _keep(self, work: SavedWork, index: int) -> None:
        if work == self.work:
            return
        work = replace(work, changed_at=max(int(1000 * self.now), work.changed_at + 1))
        if not work.fits:
            work = work.with_only_what_counts().with_problem(index, work.problems[index])
            if not work.fits:
                raise Refused(413, _NO_ROOM)
            self.warning = _MADE_ROOM
        self.work = work

    def _problem_page(
        self,
        index: int,
        status: int = 200,
        refusal: str = "",
        typed: Answers = (),
        merge: Merged | None = None,
        after: str = "",
    ) -> Reply:
        homework, problem = self.homework, self.work.problems[index]
        closed, latest = homework.why_closed(self.work, index), homework.by_label(index, problem.latest)
        texts = homework.by_label(index, problem.latest if closed else typed or problem.boxes)
        shown = homework.marks(index, problem.latest)
        marks = {mark.label: mark for mark in shown if latest[mark.label] == texts[mark.label]}
        if status == 422:
            # Only what is unclear, as any verdict would be a free attempt.
            marks |= {mark.label: mark for mark in homework.marks(index, typed) if mark.verdict == "review"}
        boxes = {"typed": texts, "marks": marks, "is_unsent": texts != latest, "merge": merge}
        state = {"closed": closed, "refusal": refusal, "page_state": PageState(homework.by_label(index, problem.boxes))}
        labels = {answer.label: answer.label for answer in homework.records[index].answers}
        return self._page("problem", status, index=index, after=after, labels=labels, **boxes, **state)

    def _page(self, name: str, status: int, **context: object) -> Reply:
        context |= {"homework": self.homework, "work": self.work, "now": self.now, "link": address}
        return Reply(status, html_of(f"worker/pages/{name}.html.j2", self.homework.rules.dialect, **context))
