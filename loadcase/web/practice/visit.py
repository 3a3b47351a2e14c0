"""One request of one learner: what every handler and page is given."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from urllib.parse import urlencode

from loadcase.web.practice.draws import in_language
from loadcase.web.practice.exchange import Refused, Reply, Request
from loadcase.web.practice.host import Host, PracticeEntry
from loadcase.web.practice.progress import PracticeProgress
from loadcase.web.practice.topics import Skill, skills_in
from loadcase.web.practice.work import PracticeWork, State
from loadcase.web.templating import html_of
from problem_bank.quantities.dialect import Dialect
from problem_bank.quantities.units import System

_SEED = re.compile("[0-9a-z]{1,16}")
_NOT_TAUGHT = "Your instructor has not opened this for practice yet."
_UNFINISHED_SHOWN = 10


@dataclass(frozen=True)
class PracticeVisit:
    request: Request
    host: Host

    def asked(self, name: str) -> str:
        """What the address's query says, or nothing."""
        return next(iter(self.request.query.get(name, ())), "")

    @cached_property
    def posted(self) -> dict[str, str]:
        """The form's fields."""
        # PostgreSQL cannot hold the null character.
        return {name: texts[-1].replace("\0", "\ufffd") for name, texts in self.request.form.items() if texts}

    @property
    def chosen(self) -> list[str]:
        """The topics and skills being practised; none means all."""
        return list(self.request.query.get("set", ()))

    @property
    def dialect(self) -> Dialect:
        return Dialect(self.host.language)

    @cached_property
    def skills(self) -> Mapping[str, Skill]:
        """All that the host has, with their titles in its language."""
        skills, dialect = self.host.supply.skills, self.dialect
        return skills if dialect.is_as_written else {name: _titled(each, dialect) for name, each in skills.items()}

    @cached_property
    def offered(self) -> dict[str, Skill]:
        """Those of the topics that have been taught."""
        taught = self.host.taught
        return {name: each for name, each in self.skills.items() if taught is None or each.topic in taught}

    def skills_in(self, names: Sequence[str]) -> list[Skill]:
        """Those of a set that are on offer. There is always one."""
        if not (found := [each for each in skills_in(self.skills, names) if each.id in self.offered]):
            raise Refused(403, _NOT_TAUGHT)
        return found

    def groups_in(self, names: Sequence[str]) -> list[list[Skill]]:
        """A group for each thing that a set names, or else for each topic, in the order of a course."""
        found = self.skills_in(names)
        groups: dict[str, list[Skill]] = {}
        for skill in found:
            groups.setdefault(skill.id if skill.id in names else skill.topic, []).append(skill)
        return list(groups.values())

    @property
    def unfinished(self) -> dict[str, Skill]:
        """The latest few problems that were begun and left, by their names."""
        known = self.skills
        left = [name for name in self.progress.open_problems if name.partition("/")[0] in known]
        return {name: known[name.partition("/")[0]] for name in left[:_UNFINISHED_SHOWN]}

    @cached_property
    def progress(self) -> PracticeProgress:
        return PracticeProgress(self.host.store.entries(), self.host.now)

    @property
    def asked_units(self) -> System | None:
        return self._system(self.asked("units"))

    @property
    def units(self) -> System:
        """Unless the address says, those of the last problem."""
        return self.asked_units or self._system(self.progress.last_units) or self.host.supply.systems[0]

    def _system(self, name: str) -> System | None:
        return next((system for system in self.host.supply.systems if system == name), None)

    def in_units(self, units: System) -> "PracticeVisit":
        return replace(self, request=replace(self.request, query={**self.request.query, "units": [units]}))

    def fresh_name(self, skill: Skill, besides: Iterable[str] = ()) -> str:
        """That of a problem which this learner has not seen."""
        start = f"{skill.id}/{self.units}/"
        used = {name.split("/")[2] for name in (*self.progress.entries, *besides) if name.startswith(start)}
        return start + self.host.supply.fresh_seed(skill, self.units, used)

    def work_on(self, name: str) -> PracticeWork:
        """`name` is skill/units/seed. That of a mock exam's problem goes on with its place there."""
        skill_id, units, seed, *in_mock_exam = name.split("/")
        skill, system = self.skills.get(skill_id), self._system(units)
        draw = self.host.supply.draw(skill, system, seed) if skill and system and _SEED.fullmatch(seed) else None
        if skill is None or draw is None:
            raise Refused(404, "There is no such problem. Check the link, or choose one from the first page.")
        entry = self.host.store.get(name)
        if not (skill_id in self.offered or entry or in_mock_exam):
            raise Refused(403, _NOT_TAUGHT)
        draw = in_language(draw, self.host.language)
        return PracticeWork(name, skill, draw, State.from_json(entry.state) if entry else None)

    def save(self, work: PracticeWork) -> None:
        work.state.is_open = work.is_begun and not work.is_over
        self.host.store.put(work.name, PracticeEntry(work.state.as_json(), work.score, self.host.now))

    def check(self, work: PracticeWork) -> None:
        """Marks what was posted in the boxes, unless the problem is over."""
        if not work.is_over:
            work.keep(self.posted)
            work.check()
            self.save(work)

    def link(self, path: str, **query: object) -> str:
        """It keeps the units. Empty values are left out."""
        query = {name: value for name, value in {"units": self.asked_units, **query}.items() if value}
        return self.host.address(f"{path}?{urlencode(query, doseq=True)}" if query else path)

    def link_to(self, work: PracticeWork, further: str = "", **query: object) -> str:
        """To one of a problem's pages. It keeps the set."""
        return self.link(work.path + further, set=self.chosen, units=None, **query)

    def page(self, name: str, status: int = 200, /, **context: object) -> Reply:
        context = {**self.host.page_context, "visit": self, **context}
        return Reply(status, html_of(f"practice/pages/{name}.html.j2", self.dialect, **context))

    def redirect(self, path: str, **query: object) -> Reply:
        return Reply(303, location=self.link(path, **query))

    def redirect_to(self, work: PracticeWork, further: str = "", **query: object) -> Reply:
        return Reply(303, location=self.link_to(work, further, **query))


@lru_cache(maxsize=1024)
def _titled(skill: Skill, dialect: Dialect) -> Skill:
    return skill._replace(title=dialect.text(skill.title), topic_title=dialect.text(skill.topic_title))
