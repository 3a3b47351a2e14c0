"""What the macros of parts.html.j2 call."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from markupsafe import Markup

from generator.edition.choices import choices_of
from generator.edition.variants import Answer
from generator.papers import passages
from generator.rules import Rules, with_customary_decimals
from graders.tutoring.hints import graded_hints
from loadcase.web.problems.editor import editor_of
from loadcase.web.problems.forms import LONGEST_ANSWER, formula_asked, sign_name
from problem_bank.drawing.figure import Figure
from problem_bank.drawing.svg import svg_of
from problem_bank.drawing_tasks import OFFERS
from problem_bank.errors import so_many
from problem_bank.kit import exposition
from problem_bank.kit.data import DataTable
from problem_bank.kit.exposition import set_out
from problem_bank.kit.problem import Problem
from problem_bank.quantities import markup
from problem_bank.quantities.notation.mathml import PHONE_WIDTH, equation_mathml
from problem_bank.quantities.notation.plain import equation_text as spoken
from problem_bank.quantities.notation.tree import Equation

__all__ = [
    "LONGEST_ANSWER",
    "OFFERS",
    "choices_of",
    "data_of",
    "editor_of",
    "figure_of",
    "graded_hints",
    "key_of",
    "maths",
    "prose",
    "reading_of",
    "shown",
    "so_many",
    "solution_of",
    "spoken",
    "unit_words",
]

key_of, unit_words = passages.recomputed_key, passages.unit_words
# Figures are lettered in 9 pt, and the text beside them is larger.
_PIXELS_PER_POINT = 1.8


class PassageView(NamedTuple):
    """One line of a solution. `label` is that of the part that it answers."""

    text: str = ""
    maths: str = ""
    figure: str = ""
    label: str = ""
    step: str = ""


def prose(text: str) -> Markup:
    """A template's text, with its symbols. Never for what a user typed."""
    return Markup(markup.spans_to_html(markup.spans(text)))


def _svg(figure: Figure) -> Markup:
    return Markup(svg_of(figure.picture(), pixels_per_point=_PIXELS_PER_POINT))


_figures: WeakKeyDictionary[Problem, str] = WeakKeyDictionary()


def figure_of(problem: Problem) -> str:
    """Kept for as long as the problem is, and no longer."""
    if problem not in _figures:
        _figures[problem] = _svg(figure) if (figure := problem.figure()) else ""
    return _figures[problem]


def data_of(problem: Problem) -> list[DataTable | Markup]:
    return [_svg(data) if isinstance(data, Figure) else data for data in problem.printed_data]


def solution_of(answers: list[Answer], problem: Problem) -> list[PassageView]:
    labels = {answer.name: answer.label for answer in answers}
    return [shown(passage, labels.get(passage.name, "")) for passage in set_out(problem, labels)]


def shown(passage: exposition.Passage, label: str = "") -> PassageView:
    name, text, equation, figure = passage
    return PassageView(prose(text), maths(equation) if equation else "", _svg(figure) if figure else "", label, name)


def reading_of(answer: Answer, problem: Problem, rules: Rules | None) -> dict[str, object]:
    """What a page sends with the text of a box, to have it echoed."""
    part, rules = problem.parts[answer.name], with_customary_decimals(rules or Rules({}), problem.system)
    return {
        "unit": answer.unit,
        "sign": sign_name(part.sign),
        "decimal_mark": rules.decimal_mark,
        "require_unit": rules.require_units,
        "formula": formula_asked(part),
    }


def maths(equation: Equation) -> Markup:
    return Markup(equation_mathml(equation, PHONE_WIDTH))
