"""Practice on a static site, with the browser as its store."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from random import choice
from typing import Any

from generator.edition.variants import IssuedProblem
from generator.rules import Rules
from loadcase.web.practice.app import respond
from loadcase.web.practice.draws import Draw, alone, draw_of
from loadcase.web.practice.exchange import Reply, Request
from loadcase.web.practice.host import Host, MemoryStore, PracticeEntry, Supply
from loadcase.web.practice.topics import Skill
from loadcase.web.worker.contents import OwnTemplates, address
from problem_bank.quantities.dialect import Language
from problem_bank.quantities.units import System


@dataclass(frozen=True)
class PooledSupply:
    """An assignment's problems, as the export drew them."""

    skills: Mapping[str, Skill]
    systems: Sequence[System]
    #: By the skill's id, and then by seed.
    pools: Mapping[str, Mapping[str, IssuedProblem]]
    rules: Rules
    own: OwnTemplates
    _draws: dict[tuple[str, str], Draw] = field(default_factory=dict)

    def fresh_seed(self, skill: Skill, units: System, used: Collection[str]) -> str:
        pool = self.pools[skill.id]
        # Once they are all used, a seed's suffix gives its problem a clean slate.
        rounds = (f"{seed}x{number}" if number else seed for number in range(len(used) + 1) for seed in pool)
        return choice([seed for seed in rounds if seed not in used][: len(pool) - len(used) % len(pool)])

    def draw(self, skill: Skill, units: System, seed: str) -> Draw | None:
        key = skill.id, seed.partition("x")[0]
        if key not in self._draws and (record := self.pools[skill.id].get(key[1])):
            problem = self.own.restored(record).in_dialect(self.rules.dialect)
            parts = [answer.name for answer in record.answers]
            draw = draw_of(skill, problem) if skill.drawing else alone(problem, parts)
            rules = replace(self.rules, problems={draw.record.id: self.rules.problems[record.id]})
            self._draws[key] = replace(draw, own_rules=rules)
        return self._draws.get(key)


@dataclass(frozen=True)
class PackedSite:
    supply: Supply
    title: str
    language: Language = "en-GB"

    def respond(self, request: Request, stored: Mapping[str, Any], now: float) -> tuple[Reply, dict[str, Any]]:
        """An entry that is to be deleted changes to None."""
        before = {name: PracticeEntry(*entry) for name, entry in stored.items() if entry}
        store = MemoryStore(dict(before))
        context = {"site_title": self.title}
        reply = respond(request, Host(store, self.supply, address, now, page_context=context, language=self.language))
        names = before.keys() | store.kept.keys()
        return reply, {name: store.get(name) for name in names if store.get(name) is not before.get(name)}
