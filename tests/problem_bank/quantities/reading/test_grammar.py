"""The grammar of formulas, against Python's own arithmetic."""

import math
import random

import pytest

from problem_bank.errors import InputError
from problem_bank.quantities.notation.formulas import in_symbols
from problem_bank.quantities.notation.plain import text_of
from problem_bank.quantities.reading import read_formula
from problem_bank.quantities.terms import Symbol

VALUES = {"P": 7.0, "L": 3.0, "a": 1.25, "x": 0.6, "θ": 0.4, "σ_B": 11.0, "d_1": 0.3, "τ_{max,in}": 5.0}
SYMBOLS = {name: Symbol(name, value, "") for name, value in VALUES.items()}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("P*a/L", 7 * 1.25 / 3),
        ("Pa/L", 7 * 1.25 / 3),
        ("PL²/8 − P(x − a)", 7 * 9 / 8 - 7 * (0.6 - 1.25)),
        ("-x^2", -0.36),
        ("x**-2", 1 / 0.36),
        ("L^(1/3)", 3 ** (1 / 3)),
        ("P/L*a", 7 / 3 * 1.25),
        ("P/L/a", 7 / 3 / 1.25),
        ("pi d_1^2/4", math.pi * 0.09 / 4),
        ("πd₁²/4", math.pi * 0.09 / 4),
        ("sigma_B + σB + sigmaB + σ_{B}", 44),
        ("tau_max,in", 5),
        ("2.5e-3L", 0.0075),
        ("3.2 × 10^3", 3200),
        ("sqrt(P^2 + L^2)", math.hypot(7, 3)),
        ("P sin θ cos 2θ", 7 * math.sin(0.4) * math.cos(0.8)),
        ("sin^2(theta) + cos(60°)", math.sin(0.4) ** 2 + 0.5),
        ("max(1,2,a) - min(P, L)", -1),
        ("abs(a - L) + ln(exp(2)) + atan(1)", 3.75 + math.pi / 4),
    ],
)
def test_a_formula_has_its_usual_meaning(text, value):
    assert read_formula(text, SYMBOLS).value == pytest.approx(value)


@pytest.mark.parametrize(
    "text",
    [
        *("", "P +", "(P", "P)", "P,L", "x2", "2 3", "Q", "L^x", "2^3^2", "9^999", "max(P)", "P = L", "1.2.3"),
        *("P/2L", "1/2 x", "√2L", "5/3.2*10^6", "sin(30)", "sin^-1(x)", "sin θ/2"),
        *("__import__('os')", "P.value", "(" * 13 + "P" + ")" * 13, "P+" * 101 + "P", "P" + " " * 500, "1" * 400),
    ],
)
def test_what_is_not_clearly_one_formula_is_refused(text):
    with pytest.raises(InputError):
        read_formula(text, SYMBOLS)


def test_a_subscript_without_its_mark_is_refused_where_it_could_be_a_product():
    with pytest.raises(InputError):
        read_formula("RA", {name: Symbol(name, 2, "") for name in ("R", "A", "R_A")})


def random_formula(chance, depth):
    if not depth:
        return chance.choice([*list(VALUES.items())[:-1], ("2", 2.0), ("0.75", 0.75)])
    (left, a), (right, b) = (random_formula(chance, chance.randrange(depth)) for _ in range(2))
    return chance.choice(
        [
            (f"({left}) + {right}", a + b),
            (f"{left} - ({right})", a - b),
            (f"({left})({right})", a * b),
            (f"({left})/(1 + ({right})^2)", a / (1 + b * b)),
            (f"sqrt(abs({left}))", abs(a) ** 0.5),
        ]
    )


def test_random_formulas_have_their_values():
    chance = random.Random(1)
    for _ in range(500):
        text, value = random_formula(chance, 4)
        assert read_formula(text, SYMBOLS).value == pytest.approx(value, abs=1e-7), text


def test_any_text_gives_a_printable_term_or_a_refusal():
    pieces = [*"PLaxθ+-*/^().,0129eE °√_π²½", "sin", "max", "sqrt", "exp", "ln", "1e99", "^30", "\\", "$", "\0", "٣"]
    chance, read = random.Random(2), 0
    for _ in range(20_000):
        try:
            term = read_formula("".join(chance.choices(pieces, k=chance.randint(1, 9))), SYMBOLS)
        except InputError:
            continue
        read += bool(text_of(in_symbols(term)))
    assert 500 < read < 10_000


@pytest.mark.parametrize(("text", "value"), [("2max(1,3)", 6), ("1+2min(4,3)", 7)])
def test_a_comma_parts_the_values_of_a_function_that_follows_a_number(text, value):
    assert read_formula(text, {}).value == value
