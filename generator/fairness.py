"""How alike in difficulty, and how unlike in answers, an edition's variants are."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from generator.edition.overlaps import Overlap
from generator.edition.problems import fingerprint_of_record, restored
from generator.edition.records import Edition
from generator.edition.variants import IssuedProblem
from generator.reports.pages import fragment, whole_page
from generator.rules import ProblemRules
from problem_bank.catalogue import Catalogue
from problem_bank.errors import so_many
from problem_bank.kit.problem import Problem
from problem_bank.kit.screening import broken_rules
from problem_bank.kit.steps import ChoiceStep, Step
from problem_bank.kit.tolerance import HONEST_FIGURES, Tolerance, within
from problem_bank.kit.workload import workload_of
from problem_bank.quantities import units
from problem_bank.quantities.functions import Call
from problem_bank.quantities.terms import Symbol

_SAMPLE = 100
_Case = TypeVar("_Case", str, int)


@dataclass(frozen=True)
class KeySpread:
    name: str
    unit: str
    keys: list[float]
    #: The share of pairs of variants in which one's key is within tolerance of the other's.
    shared: float


@dataclass(frozen=True)
class ProblemFairness:
    id: str
    count: int
    twins: int
    steps: dict[int, float]
    parts: dict[int, float]
    #: The share of variants that can fall into each trap, for those that not all can.
    traps: dict[str, float]
    cases: dict[str, dict[str, float]]
    spreads: list[KeySpread]
    warnings: list[str]


def assess(edition: Edition, catalogue: Catalogue) -> list[ProblemFairness]:
    records: dict[str, list[IssuedProblem]] = {problem_id: [] for problem_id in edition.rules.problems}
    for variant in edition.variants:
        for record in variant.problems:
            records[record.id].append(record)
    return [
        _finding(found, edition, catalogue)
        for found in records.values()
        if found and not catalogue.template(found[0].template).is_plain_question
    ]


def fairness_report(edition: Edition, findings: Sequence[ProblemFairness], overlaps: Sequence[Overlap]) -> bytes:
    template = Path(__file__).parent / "reports" / "fairness.html.j2"
    body = fragment(template, variants=len(edition.variants), sample=_SAMPLE, findings=findings, overlaps=overlaps)
    return whole_page(edition.title, "Fairness report", body)


def _finding(records: list[IssuedProblem], edition: Edition, catalogue: Catalogue) -> ProblemFairness:
    problem_id = records[0].id
    rules = edition.rules.problems[problem_id]
    sample = [(record, restored(record, catalogue)) for record in records[:_SAMPLE]]
    sets_of_givens = Counter(fingerprint_of_record(record, catalogue) for record in records)
    twins = sum(count for count in sets_of_givens.values() if count > 1)
    has_set_givens = bool(edition.definitions[problem_id]["givens"])
    warnings = list(dict.fromkeys(warning for pair in sample for warning in _warnings(*pair, rules, has_set_givens)))
    if twins:
        allowed = so_many(len(sets_of_givens), "variant")
        warnings.append(f"{twins} papers share their numbers with another, as the givens allow only {allowed}.")
    parts = Counter(len(record.answers) for record in records)
    if len(parts) > 1 and edition.definitions[problem_id].get("varying options"):
        warnings.append(
            f"students are asked from {min(parts)} to {max(parts)} parts, for the same points. "
            "To ask all the same, list the parts or fix the options."
        )
    traps = Counter(trap.id for _, problem in sample for trap in workload_of(problem).traps)
    cases: dict[str, Counter[str]] = defaultdict(Counter)
    for _, problem in sample:
        for name, case in _cases(problem):
            cases[name][case] += 1
    return ProblemFairness(
        problem_id,
        len(records),
        twins,
        _shares(Counter(len(problem.solution.steps) for _, problem in sample)),
        _shares(parts),
        {trap: count / len(sample) for trap, count in sorted(traps.items()) if count < len(sample)},
        {name: _shares(counts) for name, counts in cases.items()},
        list(_spreads(records, rules)),
        [f"In the problem '{problem_id}', {warning}" for warning in warnings],
    )


def _warnings(record: IssuedProblem, problem: Problem, rules: ProblemRules, has_set_givens: bool) -> Iterator[str]:
    if has_set_givens:
        for rule in broken_rules(problem, [answer.name for answer in record.answers]):
            yield f"the fixed givens break a rule: {rule}."
    for answer in record.answers:
        step, tolerance = problem.parts[answer.name].step, rules.tolerance_of(answer.name)
        if isinstance(step, Step) and tolerance != Tolerance() and not answer.offered:
            honest, band = problem.rounded_answers.get(answer.name), tolerance.band(step.value, problem.scale_of(step))
            if isinstance(honest, float) and not within(honest, step.value, band):
                yield f"the tolerance of {answer.name} is unfair to those who work to {HONEST_FIGURES} figures."


def _cases(problem: Problem) -> Iterator[tuple[str, str]]:
    """What varies between students and changes the route: options, choices, and which of two limits governs."""
    yield from ((name, str(value)) for name, value in problem.options.items())
    for name, step in problem.solution.steps.items():
        if isinstance(step, ChoiceStep):
            yield name, step.value
        elif isinstance(step.formula, Call) and step.formula.function in ("max", "min"):
            winner = next(operand for operand in step.formula.operands if operand.value == step.value)
            if isinstance(winner, Symbol):
                yield f"{name} is set by", f"${winner.name}$"


def _shares(counts: Counter[_Case]) -> dict[_Case, float]:
    return {case: count / counts.total() for case, count in sorted(counts.items())}


def _spreads(records: list[IssuedProblem], rules: ProblemRules) -> Iterator[KeySpread]:
    keys: dict[tuple[str, str], list[float]] = defaultdict(list)
    for record in records:
        for answer in record.answers:
            if not isinstance(answer.value, str):
                keys[answer.name, answer.unit].append(answer.value)
    for (name, unit_text), values in keys.items():
        unit, tolerance = units.unit(unit_text), rules.tolerance_of(name)
        values.sort()
        bands = (tolerance.band(value * unit.scale, 0) / unit.scale for value in values)
        near = sum(
            bisect_right(values, value + band) - bisect_left(values, value - band) - 1
            for value, band in zip(values, bands, strict=True)
        )
        yield KeySpread(name, unit.printed, values, near / max(len(values) * (len(values) - 1), 1))
