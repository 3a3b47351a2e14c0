"""Drawing fair problems from a template, within whatever an instructor has set."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import filterfalse, islice

from problem_bank.caching import cached_property
from problem_bank.errors import InputError, did_you_mean
from problem_bank.kit.combinations import combinations_of
from problem_bank.kit.givens import Given, Nonsense
from problem_bank.kit.materials import Material
from problem_bank.kit.options import Options
from problem_bank.kit.problem import Givens, Problem, as_held, blamed_on
from problem_bank.kit.ranges import Chance, Range, one_of, shuffled
from problem_bank.kit.screening import broken_rules
from problem_bank.kit.seeding import seeded
from problem_bank.kit.soundness import require_sound
from problem_bank.kit.template import Template, givens_of, givens_with, per_template
from problem_bank.kit.wording import AS_WRITTEN, Wording
from problem_bank.kit.workload import Workload, usual_workload, workload_of
from problem_bank.quantities.terms import Symbol
from problem_bank.quantities.units import System

MOST_TRIES = 2000
_FAIR_DRAWS_TO_PLAN = 9
_DRAWS_TO_EVEN = 30
_OPTIONS_TO_TRY = 12
_SAME_WORK = "every student must have the same steps and traps"
_SAME_PARTS = "every student must be asked the same parts"

# What a person allows a given to be: numbers, or words.
Setting = Range | tuple[str, ...]
Fingerprint = tuple[float | str, ...]


class NoFairDraw(InputError):
    """Every draw that was tried broke some rule, or had been seen before."""


@dataclass(frozen=True)
class Plan:
    """What all draws with one combination of options share."""

    usual_parts: tuple[str, ...]
    #: The rules of fairness that the fixed givens make it impossible to keep.
    waived: frozenset[str]
    sample: Problem = field(compare=False)
    #: Those of the draws that it was made from.
    workloads: Sequence[Workload] = field(default=(), compare=False)


@dataclass
class Recipe:
    template: type[Template]
    system: System
    #: The combinations of options to draw among; none means the default.
    combinations: Sequence[Options] = ()
    settings: Mapping[str, Setting] = field(default_factory=dict)
    #: The parts to ask; none means the usual ones.
    parts: Sequence[str] = ()
    #: Whether the usual parts are asked as well as `parts`.
    keeps_usual_parts: bool = False
    #: Whether all draws with one combination of options have the same workload.
    is_even: bool = False
    #: Whether it passes over options that ask more parts or fewer than the first, provided that some ask as many.
    evens_options: bool = False
    #: Put on a draw once it is chosen, so that it changes nobody's numbers.
    wording: Wording = AS_WRITTEN
    #: Why draws were made again, and how often.
    rejections: Counter[str] = field(default_factory=Counter)
    _plans: dict[int, Plan] = field(default_factory=dict)
    _workloads: dict[int, Workload] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.system = self.template.only_system or self.system
        self.combinations = self.combinations or combinations_of(self.template)[:1]

    def draw(self, chance: Chance, seen: set[Fingerprint] | None = None) -> Problem:
        """A fair problem. Those in `seen` are passed over, and every one that is looked at joins them."""
        indices = range(len(self.combinations))
        index = one_of(indices, chance)
        while self.evens_options and not self._asks_as_many(index) and self._has_even_options:
            index = one_of(indices, chance)
        plan = self._plan(index)
        for problem in self._sensible(
            self.combinations[index], chance, self.rejections, set() if seen is None else seen
        ):
            if tuple(problem.usual_parts) != plan.usual_parts or self._unknown_parts(problem):
                self.rejections[_SAME_PARTS] += 1
            elif self.is_even and workload_of(problem) != self._workload(index):
                self.rejections[_SAME_WORK] += 1
            elif rule := next(filterfalse(plan.waived.__contains__, self._broken_rules(problem)), ""):
                self.rejections[rule] += 1
            else:
                return problem.reworded(self.wording)
        raise self._defeat(self.rejections)

    def asked_in(self, problem: Problem) -> list[str]:
        """The parts that the paper asks, in the template's order."""
        usual = problem.usual_parts if self.keeps_usual_parts or not self.parts else ()
        return [name for name in problem.parts if name in self.parts or name in usual]

    def plan(self, options: Options) -> Plan:
        return self._plan(self.combinations.index(options))

    def _plan(self, index: int) -> Plan:
        if index not in self._plans:
            self._plans[index] = self._survey(self.combinations[index])
        return self._plans[index]

    def _asks_as_many(self, index: int) -> bool:
        return not index or len(self.asked_in(self._plan(0).sample)) == len(self.asked_in(self._plan(index).sample))

    @cached_property
    def _has_even_options(self) -> bool:
        others = shuffled(range(1, len(self.combinations)), seeded("options"))
        return any(map(self._asks_as_many, others[:_OPTIONS_TO_TRY]))

    def _workload(self, index: int) -> Workload:
        if index not in self._workloads:
            options, plan = self.combinations[index], self._plan(index)
            found = list(plan.workloads)
            if len(set(found)) > 1 or found[0].faint:
                fair = (
                    workload_of(problem)
                    for problem in self._sensible(options, seeded("workload"), Counter(), set())
                    if tuple(problem.usual_parts) == plan.usual_parts and not self._unknown_parts(problem)
                    if all(rule in plan.waived for rule in self._broken_rules(problem))
                )
                found += islice(fair, _DRAWS_TO_EVEN)
            self._workloads[index] = usual_workload(found)
        return self._workloads[index]

    def _survey(self, options: Options) -> Plan:
        """Its chance is fixed, so that the plan is the same for every seed, student and process."""
        rejections: Counter[str] = Counter()
        plans: dict[Plan, list[Problem]] = {}
        fair_draws = 0
        lacking = None
        for problem in self._sensible(options, seeded("plan"), rejections, set()):
            if not plans:
                require_sound(problem)
            if self._unknown_parts(problem):
                lacking = problem
                continue
            rules = frozenset(self._broken_rules(problem))
            rejections.update(rules)
            plans.setdefault(Plan(tuple(problem.usual_parts), rules, problem), []).append(problem)
            fair_draws += not rules
            if fair_draws == _FAIR_DRAWS_TO_PLAN:
                break
        if lacking and not plans:
            name = self._unknown_parts(lacking)[0]
            raise InputError(f"{self.template.id} has no part '{name}' here. {did_you_mean(name, lacking.parts)}")
        if rejections and not plans:
            raise InputError(f"These givens make no sense for {self.template.id}: {rejections.most_common(1)[0][0]}.")
        has_fixed_givens = any(isinstance(values, Range) and values.count == 1 for values in self.settings.values())
        if not (fair_draws or (plans and has_fixed_givens)):
            raise self._defeat(rejections)
        best = min(plans, key=lambda plan: (len(plan.waived), -len(plans[plan])))
        return replace(best, workloads=[workload_of(problem) for problem in plans[best][:_DRAWS_TO_EVEN]])

    def _sensible(
        self, options: Options, chance: Chance, rejections: Counter[str], seen: set[Fingerprint]
    ) -> Iterator[Problem]:
        """Those of a bounded number of draws that describe something real."""
        for _ in range(MOST_TRIES):
            try:
                givens = _drawn(self.template, self.system, options, self.settings, chance)
                if (values := _fingerprint_of(self.template, options, givens)) not in seen:
                    seen.add(values)
                    problem = Problem(self.template, self.system, options, givens)
                    _ = problem.solution
                    yield problem
            except Nonsense as nonsense:
                rejections[str(nonsense)] += 1

    def _unknown_parts(self, problem: Problem) -> list[str]:
        return [name for name in self.parts if name not in problem.parts]

    def _broken_rules(self, problem: Problem) -> Iterator[str]:
        # The usual parts are always screened, so that leaving some out changes nobody's numbers.
        return broken_rules(problem, dict.fromkeys([*problem.usual_parts, *self.parts]))

    def _defeat(self, rejections: Counter[str]) -> "NoFairDraw":
        rule = rejections.most_common(1)[0][0] if rejections else "no two variants may be the same"
        return NoFairDraw(
            f"No fair variant of {self.template.id} was found in {MOST_TRIES} draws. The rule most often broken: "
            f"{rule}. Widen or change the givens."
        )


def unscreened(
    template: type[Template], system: System, options: Options, settings: Mapping[str, Setting], chance: Chance
) -> Problem:
    """One draw, which may be unfair or make no sense."""
    return Problem(template, system, options, _drawn(template, system, options, settings, chance))


def _drawn(
    template: type[Template], system: System, options: Options, settings: Mapping[str, Setting], chance: Chance
) -> Givens:
    """What a person set comes first, so that the other givens can be made to suit it."""
    givens = givens_with(template, options)
    partial = template(system, options)
    # In the order of their declaration, whatever that of their drawing.
    values: dict[str, Symbol | str] = dict.fromkeys(givens, "")
    held = vars(partial)

    def waits_its_turn(name: str) -> bool:
        given, setting = givens[name], settings.get(name)
        return setting is None or (
            isinstance(setting, Range) and isinstance(given, Given) and given.is_relative(setting)
        )

    with blamed_on(template):
        for name in sorted(givens, key=waits_its_turn) if settings else givens:
            given = givens[name]
            if (setting := settings.get(name)) is None:
                value = given.draw(partial, chance)
            elif isinstance(setting, Range) and isinstance(given, Given):
                value = given.draw_set(setting, partial, chance)
            else:
                value = one_of(setting, chance) if isinstance(setting, tuple) else given.draw(partial, chance)
            values[name], held[name] = value, as_held(given, value)
    return values


def fingerprint(template: type[Template], options: Options, givens: Iterable[tuple[str, float | str]]) -> Fingerprint:
    """Equal for twins. The name of the material changes no number, so it does not count."""
    materials = _materials_of(template)
    return (*options.values(), *[value for name, value in givens if name not in materials])


@per_template
def _materials_of(template: type[Template]) -> set[str]:
    return {name for name, given in givens_of(template).items() if isinstance(given, Material)}


def fingerprint_of(problem: Problem) -> Fingerprint:
    return _fingerprint_of(problem.template, problem.options, problem.givens)


def _fingerprint_of(template: type[Template], options: Options, givens: Givens) -> Fingerprint:
    numbers = [(name, value if isinstance(value, str) else value.number) for name, value in givens.items()]
    return fingerprint(template, options, numbers)
