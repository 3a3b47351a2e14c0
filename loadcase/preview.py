"""One problem as a PDF: its paper, then its solution."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from generator.edition.problems import recorded
from generator.edition.records import Variant
from generator.papers.composing import Script, Style, paper, solution
from generator.papers.document import PageBreak
from generator.papers.engines import choose_engine, render
from generator.rules import ProblemRules, Rules
from generator.workers import in_parallel, silently
from problem_bank.kit.problem import Problem
from problem_bank.kit.tolerance import Tolerance


def write_preview(problem: Problem, path: Path, engine: str | None, notify: Callable[[str], None]) -> None:
    name, parts = problem.template.id, problem.usual_parts
    rules = Rules({name: ProblemRules(len(parts), Tolerance())})
    style = Style(problem.template.title, "letter" if problem.system == "us" else "a4", rules, working_space={name: 50})
    script = Script(None, Variant("SAMPLE", "", [recorded(name, 1, problem, parts)]), [problem])
    front = paper(style, script)
    both = replace(front, blocks=(*front.blocks, PageBreak(), *solution(style, script).blocks))
    [pdf] = in_parallel(render, choose_engine(engine, notify), [both], silently, "", prints=True)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(pdf)
