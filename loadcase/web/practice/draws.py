"""A problem that stands alone, outside any assignment."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from hashlib import sha256

from generator.edition.problems import recorded
from generator.edition.variants import IssuedProblem
from generator.rules import Rules, usual_rules
from graders.marking import PartMark, Typed, mark_problem
from loadcase.web.practice.drawings import to_draw
from loadcase.web.practice.topics import Skill
from problem_bank.kit.problem import Problem
from problem_bank.quantities.dialect import Language
from problem_bank.subjects.beams.template import BeamTemplate


@dataclass(frozen=True, eq=False)
class Draw:
    problem: Problem
    record: IssuedProblem
    #: Those of the assignment that it comes from, or of its language, if they are not the usual ones.
    own_rules: Rules | None = None
    #: That of the draw which it was cut down from, if work on it is stored under that one's digest.
    whole: IssuedProblem | None = None

    @property
    def rules(self) -> Rules:
        return self.own_rules or usual_rules(self.record.id)

    @property
    def digest(self) -> str:
        """Tells whether a seed still gives the same problem, which it may not after an upgrade."""
        record = self.whole or self.record
        content = record.givens, record.options, [answer.name for answer in record.answers]
        return sha256(repr(content).encode()).hexdigest()[:12]

    def marks(self, typed: Mapping[str, str]) -> dict[str, PartMark]:
        """Of every part. Both are by the part's name."""
        answers = {answer.label: [Typed(typed.get(answer.name, ""))] for answer in self.record.answers}
        return {mark.name: mark for mark in mark_problem(self.record, self.problem, answers, self.rules)}


# The same problem each time, so that its figure is drawn once.
@lru_cache(maxsize=1024)
def in_language(draw: Draw, language: Language) -> Draw:
    """One from an assignment has the language of that."""
    if draw.own_rules or language == draw.rules.language:
        return draw
    rules = replace(draw.rules, language=language)
    return replace(draw, problem=draw.problem.in_dialect(rules.dialect), own_rules=rules)


def draw_of(skill: Skill, problem: Problem) -> Draw:
    """From a draw of the skill's template."""
    if not skill.drawing:
        return alone(problem)
    whole = alone(problem).record if issubclass(problem.template, BeamTemplate) else None
    return replace(alone(to_draw(skill.drawing, problem)), whole=whole)


def alone(problem: Problem, parts: Sequence[str] = ()) -> Draw:
    record = recorded(problem.template.id, 1, problem, parts or problem.usual_parts)
    # It stands alone, so its parts are a, b, c.
    return Draw(problem, replace(record, answers=[replace(each, label=each.label[1:]) for each in record.answers]))
