"""A whole assignment, checked and ready to draw from."""

from collections.abc import Container
from dataclasses import replace
from itertools import count
from typing import TYPE_CHECKING, Any, Literal

from generator.assignment.groups import groups_of
from generator.assignment.problems import SetProblem, Slot, rules_of, settled
from generator.assignment.questions import as_problem, files_of
from generator.assignment.schema import AssignmentFile, ProblemEntry, validated
from generator.assignment.values import tolerance_from
from generator.rules import ProblemRules, Rules
from problem_bank.catalogue import Catalogue
from problem_bank.errors import did_you_mean
from problem_bank.kit.tolerance import Tolerance
from problem_bank.yaml_text.source import KeyPath, Source

if TYPE_CHECKING:
    from generator.edition.records import Edition

MOST_PROBLEMS = 500
_DECIMAL_MARKS: dict[str | None, Literal[".", ","]] = {"point": ".", ".": ".", "comma": ",", ",": ","}
_POOL_KEYS = {"pick", "pool", "topic", "answer_any"}
_GROUP_KEYS = {"heading", "keeps"}
_SHARED_BY_A_POOL = {"points", "tolerance", "working_space", "multiple_choice", "dropped", "units", "outcomes", "level"}


class Assignment:
    def __init__(self, source: Source, catalogue: Catalogue, left_out: frozenset[str] = frozenset()) -> None:
        """A topic's pool does not take the templates that are `left_out`."""
        self.source, self.catalogue, self.left_out = source, catalogue, left_out
        self._narrowed: dict[frozenset[str], Assignment] = {}
        self.file: AssignmentFile = validated(source)
        if questions := files_of(self.file.problems, source):
            self.catalogue = catalogue.including(questions)
        if self.file.versions_by_section and not self.file.versions:
            raise source.error(("versions_by_section",), "add 'versions', with at least one for each section.")
        self.problems: dict[str, SetProblem] = {}
        with source.at("tolerance"):
            self._tolerance = tolerance_from(self.file.tolerance) if self.file.tolerance else Tolerance()
        self.rules = Rules(
            {},
            _DECIMAL_MARKS.get(self.file.decimal_mark),
            self.file.require_units,
            self.file.follow_through_credit,
            self.file.slip_credit,
            self.file.repeats,
            self.file.method_marks,
            language=self.file.language,
            pass_mark=self.file.pass_mark,
            outcomes=self.file.outcomes,
        )
        entries = [(entry, ("problems", index)) for index, entry in enumerate(self.file.problems)]
        pools = [self._members(entry, place) for entry, place in entries if entry.pool or entry.topic]
        if len(entries) - len(pools) + sum(map(len, pools)) > MOST_PROBLEMS:
            raise source.error(("problems",), f"with its pools, an assignment has at most {MOST_PROBLEMS} problems.")
        self.slots = [self._slot(entry, place) for entry, place in entries]
        self.rules = replace(self.rules, groups=tuple(groups_of(self.file.problems, self.slots, source)))
        self._require_known_outcomes()

    def __reduce__(self) -> tuple[Any, ...]:
        # An instructor's templates reach a worker as source text, as their classes cannot be imported there.
        return _rebuilt, (self.source, self.catalogue.own, self.left_out)

    def with_keys(self, keys: dict[str, str]) -> "Assignment":
        """With other values for these keys, which must have no bearing on its problems."""
        other = object.__new__(Assignment)
        vars(other).update(vars(self), file=self.file.model_copy(update=keys), _narrowed={})
        return other

    def as_issued(self, edition: "Edition") -> "Assignment":
        """The bank grows, but an edition's pool of a topic keeps the templates that it was issued with."""
        topics = [pool for _, pool in edition.layout["list of problems"]]
        issued = {definition["template"] for definition in edition.definitions.values()}
        pooled = (problem for slot in self.slots if slot.topic in topics for problem in slot.problems)
        if not (new := frozenset(problem.recipe.template.id for problem in pooled) - issued):
            return self
        if new not in self._narrowed:
            self._narrowed[new] = Assignment(self.source, self.catalogue, self.left_out | new)
            self._narrowed[new].file = self.file
        return self._narrowed[new]

    @property
    def paper_size(self) -> Literal["a4", "letter"]:
        return self.file.paper or ("letter" if self.file.units == "us" else "a4")

    @property
    def answered(self) -> list[int]:
        """How many of each slot's problems a student is to answer."""
        return [entry.answer_any or slot.pick for entry, slot in zip(self.file.problems, self.slots, strict=True)]

    @property
    def own_templates(self) -> dict[str, str]:
        """The source of the instructor's files that it uses."""
        sources = (self.catalogue.source_of(problem.recipe.template.id) for problem in self.problems.values())
        return {name: text for source in sources for name, text in source.items()}

    def layout(self) -> dict[str, Any]:
        """What decides which problems a variant has. It cannot change once papers are issued."""
        slots = [[slot.pick, slot.topic or [problem.id for problem in slot.problems]] for slot in self.slots]
        versions = f"{self.file.versions} by section" if self.file.versions_by_section else self.file.versions
        return {"list of problems": slots, "shuffle": self.file.shuffle, "versions": versions}

    def _slot(self, entry: ProblemEntry, place: KeyPath) -> Slot:
        if not entry.model_fields_set & _POOL_KEYS:
            problem = self._problem(entry, place)
            self.rules.problems[problem.id] = rules_of(problem, self.source, self._tolerance, None)
            return Slot(1, (problem,))
        kind = "group" if entry.answer_any else "pool"
        if stray := sorted(entry.model_fields_set - _POOL_KEYS - _GROUP_KEYS - _SHARED_BY_A_POOL - {"lists_its_parts"}):
            raise self.source.error(
                (*place, stray[0]), f"a {kind} takes no '{stray[0]}'. Set it on a problem under 'from'."
            )
        shared = {key: getattr(entry, key) for key in entry.model_fields_set & _SHARED_BY_A_POOL - {"points"}}
        problems = tuple(
            self._problem(
                member.model_copy(update={k: v for k, v in shared.items() if k not in member.model_fields_set}), at
            )
            for member, at in self._members(entry, place)
        )
        pick = entry.pick or (len(problems) if entry.answer_any else 1)
        if pick > len(problems):
            raise self.source.error(
                (*place, "pick"), f"{pick} cannot be picked from {len(problems)}. Add some, or pick fewer."
            )
        self.rules.problems.update(self._pool_rules(problems, entry))
        return Slot(pick, problems, entry.topic)

    def _members(self, entry: ProblemEntry, place: KeyPath) -> list[tuple[ProblemEntry, KeyPath]]:
        if bool(entry.pool) == bool(entry.topic):
            kind = "group" if entry.answer_any else "pool"
            raise self.source.error(place, f"a {kind} needs either 'from', with a list of problems, or 'topic'.")
        for index, member in enumerate(entry.pool):
            if stray := sorted(member.model_fields_set & {*_GROUP_KEYS, "answer_any"}):
                message = f"'{stray[0]}' cannot stand under 'from'. Put it on an entry of 'problems' itself."
                raise self.source.error((*place, "from", index, stray[0]), message)
        if entry.pool:
            return [(member, (*place, "from", index)) for index, member in enumerate(entry.pool)]
        topics = {name: self.catalogue.topic(name) for name in self.catalogue.ids if name not in self.left_out}
        if entry.topic == "own" and self.catalogue.broken:
            cause = next(iter(self.catalogue.broken.values()))
            raise self.source.error((*place, "topic"), f"one of your own templates cannot be loaded. {cause}")
        if entry.topic not in topics.values():
            hint = did_you_mean(entry.topic or "", dict.fromkeys(topics.values()))
            raise self.source.error((*place, "topic"), f"there is no topic '{entry.topic}'. {hint}")
        return [(ProblemEntry(template=name), place) for name, topic in topics.items() if topic == entry.topic]

    def _pool_rules(self, problems: tuple[SetProblem, ...], entry: ProblemEntry) -> dict[str, ProblemRules]:
        """Every problem of a pool or a group is worth the same, so that every paper is."""
        rules = {problem.id: rules_of(problem, self.source, self._tolerance, entry.points) for problem in problems}
        most = max(found.points for found in rules.values())
        most = entry.points if entry.answer_any and entry.points is not None else most
        for problem in problems:
            rules[problem.id] = rules_of(problem, self.source, self._tolerance, most)
            if rules[problem.id].points != most:
                kind, key = ("group", "answer_any") if entry.answer_any else ("pool", "pick")
                message = f"the problems of a {kind} must be worth the same. Set 'points' once, beside '{key}'."
                raise self.source.error((*problem.place, "points"), message)
        return rules

    def _require_known_outcomes(self) -> None:
        """Where the assignment lists its outcomes, any other is a slip of the keyboard."""
        for problem_id, rules in self.rules.problems.items() if self.file.outcomes else ():
            for name in (*rules.outcomes, *(name for part in rules.parts.values() for name in part.outcomes)):
                if name not in self.file.outcomes:
                    message = (
                        f"'{name}' is not among the assignment's 'outcomes'. {did_you_mean(name, self.file.outcomes)}"
                    )
                    raise self.source.error(self.problems[problem_id].place, message)

    def _problem(self, entry: ProblemEntry, place: KeyPath) -> SetProblem:
        if entry.model_fields_set & _POOL_KEYS:
            raise self.source.error(place, "a pool cannot stand under 'from'. List its problems here instead.")
        if entry.question:
            entry = as_problem(entry)
        if entry.template is None:
            raise self.source.error(place, "this problem has no 'template'. 'loadcase list' shows them all.")
        problem = settled("", entry, place, self.source, self.catalogue, self.file.units)
        if self.file.equal_work:
            problem.make_even()
        problem_id = entry.id
        if problem_id is None:
            template_id = "question" if entry.question else problem.recipe.template.id
            stated = {one.id for listed in self.file.problems for one in (listed, *listed.pool)}
            problem_id = free_name(template_id, stated | self.problems.keys())
        if problem_id in self.problems:
            raise self.source.error((*place, "id"), f"two problems have the id '{problem_id}'. Give one another.")
        self.problems[problem_id] = replace(problem, id=problem_id)
        return self.problems[problem_id]


def free_name(name: str, taken: Container[object]) -> str:
    """beam, beam-2, beam-3 ..."""
    return next(one for n in count(1) if (one := name if n == 1 else f"{name}-{n}") not in taken)


def _rebuilt(source: Source, own_templates: dict[str, str], left_out: frozenset[str]) -> Assignment:
    return Assignment(source, Catalogue(own_templates), left_out)
