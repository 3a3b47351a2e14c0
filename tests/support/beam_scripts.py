"""Marking a student's numbers, each in its part's own unit, on the examples of the notes."""

from graders.marking.judging import judge
from graders.marking.verdicts import Response
from problem_bank.catalogue import Catalogue
from problem_bank.kit.settings import problem_from
from problem_bank.kit.tolerance import Tolerance

WRONG, FOLLOWS, RIGHT = "wrong", "follow_through", "correct"


def example(ref, changed=None):
    template, _ = Catalogue().find(ref)
    return problem_from(template, {**template.examples[ref], **(changed or {})})


def _judged(problem, written):
    def response(name, answer):
        if isinstance(answer, str):
            return Response(answer, answer)
        return Response(answer * problem.parts[name].step.result.unit.scale, answer)

    responses = {name: response(name, answer) for name, answer in written.items()}
    return judge(problem, responses, lambda _: Tolerance()).values()


def verdicts(problem, **written):
    return [judgement.verdict for judgement in _judged(problem, written)]


def slips(problem, **written):
    return [judgement.slip and judgement.slip.id for judgement in _judged(problem, written)]
