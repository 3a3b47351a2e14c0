import pytest

from problem_bank.quantities.reading import read_choice

# For each list of choices: the texts that mean each choice in turn, then the texts that mean none.
CASES = {
    ("solid shaft", "hollow shaft"): [
        [
            "Solid  Shaft.",
            "solid",
            "A",
            "(a)",
            "a)",
            "option A",
            "A. solid shaft",
            "a solid shaft",
            "the solid one",
            "so",
        ],
        ["HOLLOW-SHAFT", "hollowshaft", "holl", "B", "b: hollow", "a hollow shaft", "it is the hollow shaft"],
        [
            "",
            "?",
            "shaft",
            "C",
            "A or B",
            "A, B",
            "A) hollow",
            "not solid",
            "non-hollow",
            "isn't solid",
            "!solid",
            "≠ A",
            "solid or hollow",
            "solid, hollow",
            "hardly solid",
            "the",
            "not A",
            "1",
            "solid" + " " * 200,
        ],
    ],
    ("safe", "not safe"): [["Safe", "it is safe"], ["NOT SAFE", "it isn't safe", "isnt safe"], ["not", "no", "unsafe"]],
    ("stays elastic", "does not yield"): [
        ["elastic"],
        ["doesn't yield", "not yield"],
        ["yield", "does", "not elastic"],
    ],
    ("yes", "no"): [["Y", "yes!", "A"], ["n", "No."], ["not", "yes and no", "maybe"]],
    ("yes, it yields", "no, it stays elastic"): [["yes", "yields"], ["no", "N"], ["it", "no it yields"]],
    ("tension", "compression"): [["tensile", "T", "(T)", "in tension"], ["C", "comp", "Compressive"], ["no tension"]],
    ("tension", "compression", "zero"): [["T"], ["B"], ["zero", "C) zero"], ["C"]],
    ("clockwise", "anticlockwise"): [
        ["cw", "clock wise"],
        ["anti-clockwise", "counter clockwise", "CCW", "↺"],
        ["wise"],
    ],
    ("steel", "aluminium"): [["A", "steel governs"], ["aluminum", "Al", "B"], ["stone"]],
    ("segment AB", "segment BC", "segment CD"): [["AB", "A"], ["bc", "B", "B-C"], ["in CD"], ["segment", "D", "AC"]],
    ("at B", "at C"): [["at b", "A"], ["C", "at C"], ["B", "at"]],
    ("A before B", "B before A"): [["a before b"], ["B before A."], ["before"]],
    ("σ > 0", "σ < 0"): [["σ>0", "> 0"], ["<0"], ["0", "σ = 0"]],
    ("5 kN", "-5 kN", "50 kN"): [["5", "5kN"], ["−5"], ["50"], ["5.0.", "kN"]],
    ("shear stress", "shear strain"): [["stress"], ["strain"], ["shear", "str", "s"]],
}


@pytest.mark.parametrize(
    ("text", "choices", "meant"),
    [
        (text, choices, meant)
        for choices, groups in CASES.items()
        for meant, texts in zip([*choices, None], groups, strict=True)
        for text in texts
    ],
)
def test_the_choice_meant_is_found_and_never_guessed(text, choices, meant):
    assert read_choice(text, choices) == meant


@pytest.mark.parametrize("choices", CASES)
def test_each_choice_reads_as_itself(choices):
    assert tuple(read_choice(choice, choices) for choice in choices) == choices
