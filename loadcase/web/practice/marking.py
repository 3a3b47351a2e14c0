"""Typed answers to one draw, marked by the usual rules."""

from collections.abc import Mapping

from generator.rules import Rules
from graders.marking.judging import judge
from graders.marking.responses import read_response
from graders.marking.verdicts import Judgement, Response
from loadcase.web.practice.draws import Draw
from problem_bank.kit.tolerance import Tolerance


def judged(draw: Draw, typed: Mapping[str, str]) -> dict[str, Judgement]:
    """A judgement for every part, by its name."""
    read = {
        answer.name: read_response(
            typed.get(answer.name, "").strip(), answer, draw.problem.parts[answer.name].sign, Rules({})
        )
        for answer in draw.record.answers
    }
    responses = {name: each for name, each in read.items() if isinstance(each, Response)}
    judgements = judge(draw.problem, responses, lambda part: Tolerance())
    return {name: each if isinstance(each, Judgement) else judgements[name] for name, each in read.items()}
