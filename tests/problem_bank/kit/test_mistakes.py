"""An author's mistake gets a message that shows the right way."""

import pytest

from problem_bank import Figure, Given, OneOf, Option, Range
from problem_bank.errors import TemplateError
from support.rods import rod_with, written_rod


def solving(then):
    return written_rod(rod_with(then)).solution


@pytest.mark.parametrize(
    ("mistake", "remedy"),
    [
        (lambda: Given("b", Range(1, 5), when=Option("solid", "hollow") == "hollow"), r"when=section\.is_"),
        (lambda: Option(["solid", "hollow"]), "An option takes words"),
        (lambda: OneOf(12, 16, "mm"), 'unit="mm"'),
        (lambda: written_rod(rod_with(statement="{{ self.load }}")).statement, "In its statement"),
        (lambda: written_rod(rod_with(statement="{{ load }.")).statement, "In its statement: unexpected"),
        (lambda: solving(lambda rod, work: work.show(Figure("A rod."))), r"work\.show\(lambda"),
        (lambda: solving(lambda rod, work: work.choice("a", "no", "yes, no", ask="?", why="")), "not among"),
        (lambda: solving(lambda rod, work: work.answer("a", "F", rod.load, "kN", ask="?", sign="up")), "Sign.TENSION"),
    ],
)
def test_it_is_explained(mistake, remedy):
    with pytest.raises(TemplateError, match=remedy):
        mistake()
