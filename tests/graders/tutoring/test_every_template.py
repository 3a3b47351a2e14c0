"""Every template is taught from its steps alone: the bank's, and an instructor's in YAML."""

import json
import math
import re
from dataclasses import asdict

import pytest

from graders.tutoring import cues
from graders.tutoring.guiding import Guide, GuidedState
from graders.tutoring.hints import Hints
from graders.tutoring.planting import planted, planted_again
from graders.tutoring.relations import relations_of
from problem_bank.catalogue import Catalogue
from problem_bank.kit.exposition import Passage, set_out
from problem_bank.kit.measures import Sign
from problem_bank.kit.steps import Changes, ChoiceStep, Step
from problem_bank.quantities.markup import readable
from problem_bank.quantities.notation import plain
from problem_bank.quantities.notation.formulas import written
from problem_bank.quantities.notation.tree import Amount
from problem_bank.quantities.numbers import Numeral
from problem_bank.quantities.renaming import names_in
from support.calculator import amount, keyed_in
from support.lessons import TEMPLATES, lesson_on, text_of


@pytest.fixture(params=TEMPLATES)
def lessons(request):
    """As it is usually set, and with other options, other units and every part that it can ask."""
    return lesson_on(request.param), lesson_on(request.param, "us", any_options=True, every_part=True)


def test_there_are_templates_of_both_kinds():
    assert len(TEMPLATES) > len(list(Catalogue())) >= 165


def test_a_student_who_keeps_three_figures_finishes_in_guided_mode(lessons):
    for lesson, level in zip(lessons, ("relations", "values"), strict=True):
        own, place = lesson.problem.replay(Changes(figures=3)).steps, GuidedState(level)
        while name := (guide := Guide(lesson, place)).step:
            assert cues.reason_for(lesson, name) or cues.relation_for(lesson, name) or name not in lesson.asked
            for relation in guide.offered:
                guide.choose(relation.id)
            assert not guide.offered
            typed = f"{own[name].result.number:.3g}" if isinstance(own.get(name), Step) else lesson.key_text(name)
            assert guide.give(typed).verdict in ("correct", "follow_through"), name
            place = GuidedState(**json.loads(json.dumps(asdict(place))))
        assert place.done.keys() >= lesson.asked.keys()
        shown = lesson.marks({name: lesson.key_text(name) for name in lesson.asked})
        assert {mark.verdict for mark in shown.values()} == {"correct"}


def holds_answer(text, step):
    if isinstance(step, ChoiceStep):
        return re.search(rf"(?<!\w){re.escape(step.value)}(?!\w)", text, re.IGNORECASE) is not None
    if not isinstance(step, Step):
        return step.value in text
    unit = re.escape(step.result.unit.printed)
    numbers = re.findall(rf"(?<![\w.^/])(\d+(?:\.\d+)?) ?{unit}(?=[ ,]|\.?$|\. )", text)
    return any(math.isclose(float(number), abs(step.result.number), rel_tol=0.01) for number in numbers)


def test_no_hint_holds_the_answer_to_its_part_or_says_nothing(lessons):
    for lesson in lessons:
        hints = Hints(lesson, {}).all
        assert len({hint.key for hint in hints}) == len(hints)
        assert {hint.goal for hint in hints} >= set(lesson.problem.usual_parts)
        for hint in hints:
            step, is_own = lesson.steps[hint.goal], hint.key == hint.goal
            for passage in hint.passages:
                # Another step may well speak of shear where the choice is between shear and bending.
                if is_own or hint.key not in lesson.steps or not isinstance(step, ChoiceStep):
                    assert not holds_answer(readable(passage.text), step), hint
                if passage.equation:
                    name, *sides = plain.equation_text(passage.equation).split(" = ")
                    assert name not in sides and names_in(passage.equation.sides), hint
                    assert not (isinstance(step.value, str) and step.value in sides), hint


def test_a_condition_is_shown_before_a_hint_cites_it_whichever_parts_are_right(lessons):
    for lesson in lessons:
        stated = (text_of(line) for line in set_out(lesson.problem, with_figures=False) if not line.name)
        if not any(line.startswith("Compatibility") for line in stated):
            continue
        for count in range(len(lesson.asked)):
            marks = lesson.marks({name: lesson.key_text(name) for name in list(lesson.asked)[:count]})
            mentions = re.findall("[Cc]ompatibility", " ".join(text_of(*h.passages) for h in Hints(lesson, marks).all))
            assert mentions[:1] != ["compatibility"], count


def calculated(formula):
    """From the formula as it is printed, with every value in base units."""

    def in_figures(leaf):
        digits, exponent = f"{leaf.value:.15e}".split("e")
        return Amount(Numeral(digits, int(exponent)))

    return keyed_in(plain.text_of(written(formula, in_figures)), degrees=False)


def test_just_one_relation_on_offer_is_right_for_the_draw(lessons):
    for lesson in lessons:
        for name in lesson.route:
            if not (relations := relations_of(lesson, name)):
                continue
            right = calculated(lesson.steps[name].formula)
            sized = abs if lesson.every_step_asked.parts[name].sign is Sign.MAGNITUDE else float
            slack = 1e-9 * lesson.steps[name].formula.gross
            fitting = [
                each
                for each in relations
                if math.isclose(sized(calculated(each.formula)), sized(right), rel_tol=0.015, abs_tol=slack)
            ]
            assert [each.slip for each in fitting] == [None], name
            printed = {text_of(Passage(equation=cues.relation_for(lesson, name, each.formula))) for each in relations}
            assert len(printed) == len(relations) > 1


def test_a_planted_mistake_shows_in_one_first_line_and_spoils_an_answer(lessons):
    for lesson in lessons:
        found = planted(lesson)
        right = {line.name: text_of(line._replace(text="")) for line in set_out(lesson.problem, with_figures=False)}
        lines = {line.name: text_of(line._replace(text="")) for line in found.lines if line.name}
        assert next(name for name in lines if lines[name] != right.get(name)) == found.step
        wrong, key = (amount(each[found.step].strip().rpartition(" = ")[2])[0] for each in (lines, right))
        assert not math.isclose(wrong, key, rel_tol=0.015)
        assert lines.keys() >= lesson.asked.keys()
        assert planted_again(lesson, found.id) == found
