from xml.etree import ElementTree

import pytest

from problem_bank.quantities.notation.mathml import equation_mathml
from problem_bank.quantities.notation.tex import equation_tex
from problem_bank.quantities.notation.tree import (
    Amount,
    Equation,
    Fenced,
    Fraction,
    Name,
    Operator,
    Radical,
    Raised,
    Word,
    row,
)
from problem_bank.quantities.numbers import Numeral
from problem_bank.quantities.units import unit

HALF = Fraction(Name("d"), Amount(Numeral("2")))


def outline(element):
    """msub(τ, max), leaving out spaces and the elements that only group or style."""
    name = element.tag.rpartition("}")[2]
    inner = [text for text in map(outline, element) if text]
    if name in ("math", "mstyle", "mrow", "pieces"):
        return "".join(inner)
    return f"{name}({', '.join(inner)})" if inner else (element.text or "").replace("\u00a0", " ")


def pieces_of(mathml):
    return ElementTree.fromstring(f"<pieces>{mathml}</pieces>")


@pytest.mark.parametrize(
    ("side", "mathml", "tex"),
    [
        (Name("τ_max"), "msub(τ, max)", r"\tau_{\mathrm{max}}"),
        (Raised(Name("σ_AB"), "2"), "msubsup(σ, AB, 2)", r"\sigma_{AB}^{2}"),
        (Radical(HALF, 4), "mroot(mfrac(d, 2), 4)", r"\sqrt[4]{\frac{d}{2}}"),
        (Raised(Fenced(HALF, "()"), "−1/3"), "msup((mfrac(d, 2)), −1/3)", r"\left(\frac{d}{2}\right)^{-1/3}"),
        (row(Word("sin"), Fenced(Name("θ"), "()")), "sin(θ)", r"\mathop{\mathrm{sin}}(\theta)"),
        (
            Amount(Numeral("-7.5", 6), unit("kN*m^2")),
            "−7.5 × msup(10, 6) msup(kN·m, 2)",
            r"-7.5\{\times}\10^{6}\\mathrm{kN}{\cdot}\mathrm{m}^{2}",
        ),
        (Amount(Numeral("5"), unit("percent")), "5 %", r"5\\%"),
        (Name("a<b&{"), "a<b&{", r"a<b\&\lbrace"),
    ],
)
def test_each_kind_of_node(side, mathml, tex):
    equation = Equation(Name("x"), (side,))
    assert outline(pieces_of(equation_mathml(equation))).replace(" ", "") == f"x={mathml}".replace(" ", "")
    assert [piece.replace(" ", "") for piece in equation_tex(equation)] == [r"\displaystylex{}=" + tex]


def test_a_long_side_breaks_at_its_signs_and_loses_nothing():
    terms = [node for number in range(1000, 1012) for node in (Operator("+"), Amount(Numeral(str(number)), unit("kN")))]
    equation = Equation(Name("R"), (row(*terms[1:]),))
    wide, narrow = (pieces_of(equation_mathml(equation, width)) for width in (200, 18))
    assert (len(wide), outline(narrow)) == (1, outline(wide))
    assert len(narrow) >= 4
    assert all(outline(piece).startswith("+") for piece in narrow[1:])
