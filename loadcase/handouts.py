"""One problem or one sheet as a file of the kind that its name ends in."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from generator.edition.problems import recorded
from generator.edition.variants import Variant
from generator.papers import passages
from generator.papers.composing import HeldVariant, Style, solution
from generator.papers.document import Document
from generator.papers.engines import choose_engine, render_alone
from generator.papers.paper import paper_and_solution
from generator.papers.pictures import png_of
from generator.rules import ProblemRules, Rules
from generator.workers import in_parallel, silently
from loadcase.whole_files import write_whole
from problem_bank.drawing.picture import Picture
from problem_bank.drawing.svg import svg_of
from problem_bank.errors import InputError
from problem_bank.kit.problem import Problem
from problem_bank.kit.tolerance import Tolerance

DOCUMENTS, _FIGURES = (".pdf", ".docx"), (".svg", ".png")
PROBLEMS = DOCUMENTS + _FIGURES


def kind_of(path: Path, kinds: tuple[str, ...]) -> str:
    """The ending of its name, which has to be one of these."""
    if path.suffix.lower() not in kinds:
        raise InputError(f"{path} is not a kind of file that can be written. End its name in {' or '.join(kinds)}.")
    return path.suffix.lower()


def write_problem(
    problem: Problem, path: Path, kind: str, engine: str | None, notify: Callable[[str], None], *, with_paper: bool
) -> list[Path]:
    """Its worked solution, after its paper if wanted; or each of its figures. Returns the files that it wrote."""
    name, parts = problem.template.id, problem.usual_parts
    record = recorded(name, 1, problem, parts)
    if kind in _FIGURES:
        blocks = (*passages.statement(record, problem), *passages.working(record, problem))
        return _write_figures([block for block in blocks if isinstance(block, Picture)], path, kind)
    rules = Rules({name: ProblemRules(len(parts), Tolerance())})
    style = Style(problem.template.title, "letter" if problem.system == "us" else "a4", rules, working_space={name: 50})
    held = HeldVariant(None, Variant("SAMPLE", "", [record]), [problem])
    if with_paper:
        document = paper_and_solution(style, held, is_paged=kind == ".pdf")
    else:
        document = replace(solution(style, held), code="", is_tagged=True)
    write_document(document, path, kind, engine, notify)
    return [path]


def write_document(
    document: Document, path: Path, kind: str, engine: str | None, notify: Callable[[str], None]
) -> None:
    if kind == ".pdf":
        _write({path: render_alone(choose_engine(engine, notify), document)})
    else:
        _write({path: in_parallel(_word, None, [document], silently, "", prints=True)[0]})


def _write_figures(figures: list[Picture], path: Path, kind: str) -> list[Path]:
    """The first goes to the path itself, the second to NAME-2, and so on."""
    if not figures:
        raise InputError("This problem has no figure. Write it as a .pdf or a .docx file instead.")
    if kind == ".svg":
        files = [svg_of(figure, on_white=True).encode() for figure in figures]
    else:
        files = in_parallel(_png, None, figures, silently, "", len(figures), prints=True)
    paths = [path, *(path.with_stem(f"{path.stem}-{number}") for number in range(2, len(files) + 1))]
    _write(dict(zip(paths, files, strict=True)))
    return paths


def _word(_: None, document: Document) -> bytes:
    from generator.papers.word.printer import word_of

    return word_of(document)


def _png(_: None, figure: Picture) -> bytes:
    return png_of(figure)


def _write(files: dict[Path, bytes]) -> None:
    # A pipe or a device is written to, and never replaced.
    for path in [path for path in files if path.exists() and not path.is_file()]:
        path.write_bytes(files.pop(path))
    write_whole(files)
