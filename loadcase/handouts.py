"""One problem or one sheet as a file of the kind that its name ends in."""

from collections.abc import Callable
from pathlib import Path

from generator.edition.problems import recorded
from generator.edition.variants import Variant
from generator.papers.composing import Script, Style
from generator.papers.document import Document
from generator.papers.engines import choose_engine, render_alone
from generator.papers.paper import paper_and_solution
from generator.rules import ProblemRules, Rules
from loadcase.folders import write_whole
from problem_bank.kit.problem import Problem
from problem_bank.kit.tolerance import Tolerance


def write_preview(problem: Problem, path: Path, engine: str | None, notify: Callable[[str], None]) -> None:
    name, parts = problem.template.id, problem.usual_parts
    rules = Rules({name: ProblemRules(len(parts), Tolerance())})
    style = Style(problem.template.title, "letter" if problem.system == "us" else "a4", rules, working_space={name: 50})
    script = Script(None, Variant("SAMPLE", "", [recorded(name, 1, problem, parts)]), [problem])
    write_document(paper_and_solution(style, script), path, engine, notify)


def write_document(document: Document, path: Path, engine: str | None, notify: Callable[[str], None]) -> None:
    data = render_alone(choose_engine(engine, notify), document)
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, data)
