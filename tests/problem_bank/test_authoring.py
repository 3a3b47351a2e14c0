"""What is promised to the author of a template. The examples of its page are run by tests/test_docs.py."""

import math
import re
from pathlib import Path

import pytest

import problem_bank
from loadcase.auditing.templates import audit_template
from problem_bank import Derived, Given, Measure, Range, Sign, number_in, pi, with_unit
from problem_bank.errors import TemplateError
from support.rods import Rod, rod_with, written_rod

DOCS = Path(__file__).parents[2] / "docs"
PAGE = "".join((DOCS / name).read_text(encoding="utf-8") for name in ("writing-templates.md", "template-reference.md"))


def test_the_page_explains_every_public_name():
    names = [*problem_bank.__all__, *Measure.__members__, *Sign.__members__]
    assert [name for name in names if not re.search(rf"\b{name}\b", PAGE)] == []


@pytest.mark.parametrize(("prefix", "owner"), [(r"`work\.", problem_bank.Working), (r"figure\.", problem_bank.Figure)])
def test_the_methods_that_it_names_exist(prefix, owner):
    methods = re.findall(rf"{prefix}(\w+)\(", PAGE)
    assert methods
    assert [method for method in methods if not hasattr(owner, method)] == []


def test_the_math_module_is_refused_with_what_to_use():
    with pytest.raises(TemplateError, match=r"use root, sin .* not math"):
        _ = written_rod(rod_with(lambda rod, work: math.sqrt(rod.load))).solution


def test_a_derived_given_and_a_speed_need_only_public_names():
    def spinning(rod, work):
        omega = work.step("speed", "ω", with_unit(2 * pi * number_in(rod.speed, "rpm") / 60, "rad/s"), "rad/s")
        work.answer("power", "W", rod.load * rod.arm * omega, Measure.POWER, ask="Find the power.")

    template = rod_with(
        spinning,
        speed=Given("N", Range(100, 900, 10, "rpm")),
        arm=Derived("a", lambda rod: 5 * rod.diameter, Measure.SIZE),
        statement=Rod.statement + " It is {{ arm }} from a shaft that turns at {{ speed }}.",
    )
    # 10 kN at 0.1 m, and 20π rad/s.
    assert written_rod(template, speed="600 rpm").parts["power"].step.result.number == pytest.approx(62.83185)
    assert audit_template(template, 2) == []
