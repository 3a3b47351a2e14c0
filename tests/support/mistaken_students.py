"""Students who make one mistake and work on from it, and students who guess.

Nothing here comes from the diagnosis. A mistake changes a printed given or rewrites one step's formula, and the
template's own solution is then run on that. Some students round every step to three figures.
"""

import random
import time
from collections import Counter, defaultdict
from typing import NamedTuple

from generator.edition.problems import recorded
from generator.rules import usual_rules
from graders.marking import Typed, mark_problem
from problem_bank.errors import InputError
from problem_bank.kit.combinations import combinations_of
from problem_bank.kit.problem import Problem
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.steps import Changes, Step
from problem_bank.kit.working import Working
from problem_bank.quantities.functions import Call
from problem_bank.quantities.terms import OPERATORS, Number, Power, Product, Quotient, Sum, Symbol, as_term

# What a number is multiplied by when it is used as it stands, among newtons and millimetres or pounds and inches.
UNCONVERTED = {
    **{"m": 1e-3, "mm": 1e3, "kN": 1e-3, "MN": 1e-6, "kN*m": 1e-3, "N*m": 1e-3, "GPa": 1e-3, "MPa": 1e-6, "kPa": 1e3},
    **{"kW": 1e-3, "MW": 1e-6, "mm^2": 1e6, "km/hour": 3.6, "um/m": 1e6, "uin/in": 1e6, "kN/m": 1e-3},
    **{"ft": 1 / 12, "kip": 1e-3, "ksi": 1e-3, "kip*ft": 1 / 12, "lbf*ft": 1 / 12, "kip/ft": 12, "hp": 1 / 0.7457},
}
SPEEDS = {"rpm": (60, 60 / 6.283185307), "Hz": (1 / 60, 1 / 6.283185307)}
# Figures kept in each step, and in the answers.
HABITS = ((None, 3), (None, 4), (4, 4), (3, 3))


class Blunder(NamedTuple):
    id: str
    givens: dict = {}
    step: str = ""
    rewrite: object = None
    slip: object = None


class _Sheet(Working):
    def __init__(self, system, changes, blunder):
        super().__init__(system, changes)
        self.blunder = blunder

    def step(self, name, symbol, formula, unit, **more):
        if name == self.blunder.step:
            formula = self.blunder.rewrite(as_term(formula))
        return super().step(name, symbol, formula, unit, **more)


def answers_of(problem, blunder, habit=(None, 6)):
    """As typed, by name; None if the mistake leads nowhere."""
    givens = problem.givens | {
        name: Symbol(problem.givens[name].name, number, problem.givens[name].unit)
        for name, number in blunder.givens.items()
    }
    sheet = _Sheet(problem.system, Changes(slip=blunder.slip, figures=habit[0]), blunder)
    try:
        Problem(problem.template, problem.system, problem.options, givens)._filled.solve(sheet)
    except (InputError, LookupError, ArithmeticError, ValueError):
        return None
    values = problem.answers_in(sheet)
    if not values.keys() >= set(problem.usual_parts):
        return None

    def typed(value, step):
        return value if isinstance(value, str) else f"{value / step.result.unit.scale:.{habit[1]}g}"

    return {name: typed(values[name], problem.parts[name].step) for name in problem.usual_parts}


def marks_of(problem, typed):
    issued = recorded("problem", 1, problem, problem.usual_parts)
    answers = {answer.label: [Typed(typed[answer.name])] for answer in issued.answers}
    marks = {mark.name: mark for mark in mark_problem(issued, problem, answers, usual_rules("problem"))}
    return [marks[name] for name in problem.solution.steps if name in marks]


def _nodes(term, path=()):
    yield path, term
    for index, operand in enumerate(term.operands):
        yield from _nodes(operand, (*path, index))


def _with(term, path, change):
    if not path:
        return change(term)
    operands = [_with(each, path[1:], change) if at == path[0] else each for at, each in enumerate(term.operands)]
    if isinstance(term, Power):
        return operands[0] ** term.exponent
    if isinstance(term, Call):
        return Call(term.function, *operands)
    if hasattr(term, "counted_in"):
        return type(term)(*operands, term.counted_in.text)
    return OPERATORS[type(term)](*operands)


def _steps(problem):
    return [step for step in problem.solution.steps.values() if isinstance(step, Step)]


def _in_a_step(problem, slip_id, suits, change):
    """`suits` sees a node and its parent."""
    for step in _steps(problem):
        nodes = dict(_nodes(step.formula))
        for path, node in nodes.items():
            if path and suits(node, nodes[path[:-1]]):
                yield Blunder(slip_id, {}, step.name, lambda formula, path=path: _with(formula, path, change))


def _numbers(problem):
    return {name: given for name, given in problem.givens.items() if isinstance(given, Symbol) and given.value}


def _scaled(problem, slip_id, factors_of):
    for name, given in _numbers(problem).items():
        for factor in factors_of(name, given.unit.text):
            yield Blunder(slip_id, {name: given.number * factor})


def _diameters(problem):
    return {name: given for name, given in _numbers(problem).items() if name.endswith("diameter")}


def _round_throughout(problem, slip_id, factor):
    if diameters := _diameters(problem):
        yield Blunder(slip_id, {name: given.number * factor for name, given in diameters.items()})


def _round_in_a_step(problem, slip_id, factor):
    for step in _steps(problem):
        for given in _diameters(problem).values():
            if paths := [path for path, node in _nodes(step.formula) if node is given]:

                def rewrite(formula, paths=paths):
                    for path in paths:
                        formula = _with(formula, path, lambda found: found * factor)
                    return formula

                yield Blunder(slip_id, {}, step.name, rewrite)


def _swapped(text, at):
    places = [index for index, character in enumerate(text.partition("e")[0]) if character.isdigit()]
    places = places[next(n for n, index in enumerate(places) if text[index] != "0") :]
    if at + 1 >= len(places):
        return float(text)
    letters, (first, second) = list(text), places[at : at + 2]
    letters[first], letters[second] = letters[second], letters[first]
    return float("".join(letters))


def _miscopied(problem, chance):
    for name, given in _numbers(problem).items():
        text = f"{given.number:g}"
        at = chance.choice(
            [index for index, character in enumerate(text.partition("e")[0]) if character in "123456789"]
        )
        yield Blunder("given-miscopied", {name: float(text[:at] + chance.choice("123456789") + text[at + 1 :])})


def _exchanged(problem):
    for one, first in _numbers(problem).items():
        for other, second in _numbers(problem).items():
            if one < other and first.unit == second.unit:
                yield Blunder("givens-exchanged", {one: second.number, other: first.number})


def _hidden(problem):
    return [step for step in _steps(problem) if step.name not in problem.usual_parts and step.value]


def _transposed_in_a_step(problem, chance):
    for step in _hidden(problem):
        number = _swapped(f"{step.result.number:.2e}", chance.randrange(2))
        wrong = Symbol("", number, step.result.unit)
        yield Blunder("digits-transposed", {}, step.name, lambda _, wrong=wrong: wrong)


def _one_of_its_unit(node):
    return Number(node.unit.scale if isinstance(node, Symbol) else 1)


def _without_its_power(power):
    base = power.operands[0]
    return base * base.unit.scale ** (power.exponent - 1)


def _is_term(node, parent):
    return isinstance(parent, Sum) and not isinstance(node, Sum)


GENERAL_KINDS = {
    "Radius for diameter, throughout": lambda p, _: _round_throughout(p, "radius-for-diameter", 0.5),
    "Radius for diameter, in one step": lambda p, _: _round_in_a_step(p, "radius-for-diameter", 0.5),
    "Diameter for radius, throughout": lambda p, _: _round_throughout(p, "diameter-for-radius", 2),
    "Diameter for radius, in one step": lambda p, _: _round_in_a_step(p, "diameter-for-radius", 2),
    "A unit or prefix not converted": lambda p, _: _scaled(
        p, "unit-not-converted", lambda _, unit: [UNCONVERTED[unit]] if unit in UNCONVERTED else []
    ),
    "rpm, Hz and rad/s": lambda p, _: _scaled(p, "speed-not-converted", lambda _, unit: SPEEDS.get(unit, ())),
    "Degrees and radians": lambda p, _: _scaled(
        p, "angle-not-converted", lambda _, unit: [57.29577951] * (unit == "deg")
    ),
    "The sign of a term": lambda p, _: _in_a_step(p, "sign-reversed", _is_term, lambda node: -node),
    "A negative given taken as positive": lambda p, _: _scaled(
        p, "sign-reversed", lambda name, _: [-1] * (p.givens[name].value < 0)
    ),
    "A dropped term": lambda p, _: _in_a_step(p, "term-dropped", _is_term, lambda _: Number(0)),
    "A dropped factor": lambda p, _: _in_a_step(
        p,
        "factor-dropped",
        lambda node, parent: isinstance(parent, Product | Quotient) and not node.operands,
        _one_of_its_unit,
    ),
    "A dropped power": lambda p, _: _in_a_step(
        p, "wrong-power", lambda node, _: isinstance(node, Power) and node.exponent > 1, _without_its_power
    ),
    "Two givens exchanged": lambda p, _: _exchanged(p),
    "One digit of a given miscopied": _miscopied,
    "Digits of a given transposed": lambda p, chance: (
        Blunder("digits-transposed", {name: _swapped(f"{given.number:g}", chance.randrange(2))})
        for name, given in _numbers(p).items()
    ),
    "Digits of a hidden step transposed": _transposed_in_a_step,
}


def _bad_arithmetic(problem, chance):
    for step in _hidden(problem):
        factor = chance.uniform(1.1, 3) ** chance.choice((-1, 1))
        yield Blunder("hidden-error", {}, step.name, lambda formula, factor=factor: formula * factor)


KINDS = GENERAL_KINDS | {
    "A template's own slip": lambda p, _: (Blunder(slip.id, slip=slip) for slip in p.solution.slips),
    "Any wrong value of a hidden step": _bad_arithmetic,
}


def _is_right(diagnosis, problem, blunder):
    """The kind is right, or the template has a name of its own for the very same answers."""
    slip = next((slip for slip in problem.solution.slips if slip.id == diagnosis.id), None)
    if slip is None:
        return diagnosis.id.startswith(blunder.id)
    alone = problem.solution.slips[slip].get(blunder.step)
    as_written = [Blunder("", slip=slip), *[Blunder("", {}, blunder.step, lambda _: alone)] * (alone is not None)]
    return answers_of(problem, blunder, (None, 4)) in [answers_of(problem, each, (None, 4)) for each in as_written]


def _script(problem, blunders, chance):
    """Of one of these mistakes that changes an answer by more than rounding could."""
    right = answers_of(problem, Blunder(""))
    for blunder in chance.sample(blunders, len(blunders))[:6]:
        exact = answers_of(problem, blunder)
        is_off = exact and any(_is_off(exact[name], right[name]) for name in right)
        if is_off and (typed := answers_of(problem, blunder, chance.choice(HABITS))):
            return blunder, typed
    return None, None


def _is_off(text, right):
    try:
        return abs(float(text) - float(right)) > 0.02 * abs(float(right))
    except ValueError:
        return text != right


def _guesses(problem, number):
    parts = {name: problem.parts[name].step for name in problem.usual_parts}
    return {name: f"{number(step):.3g}" if isinstance(step, Step) else "" for name, step in parts.items()}


def draws(templates, count, seed):
    """Problems of each template, in both systems of units and with any options."""
    chance = random.Random(seed)
    for template in templates:
        recipes = {}
        for turn in range(count):
            options, system = chance.choice(combinations_of(template)[:6]), ("si", "us")[turn % 2]
            recipe = recipes.setdefault((system, *options.values()), Recipe(template, system, [options]))
            yield recipe.draw(chance.random)


def trial(problems, seed):
    """Counts of what became of each kind of script, and the seconds that each mistaken one took to mark."""
    chance, counts, seconds = random.Random(seed), defaultdict(Counter), []
    for problem in problems:
        for kind, blunders_in in KINDS.items():
            blunder, typed = _script(problem, list(blunders_in(problem, chance)), chance)
            if not typed:
                continue
            began = time.process_time()
            afresh = Problem(problem.template, problem.system, problem.options, problem.givens)
            wrong = [mark for mark in marks_of(afresh, typed) if mark.verdict == "wrong"]
            seconds.append(time.process_time() - began)
            if wrong:
                right = [_is_right(diagnosis, problem, blunder) for diagnosis in wrong[0].diagnoses]
                named = {"named": any(right), "first": any(right[:1]), "misnamed": bool(right) and not any(right)}
                counts[kind].update(named, scripts=1, once=len(wrong) == 1)
        for _ in range(5):
            start = chance.choice((5, 10, 20, 50, 100, 200)) * chance.uniform(1, 1.5)
            creeping = (start * 1.007**turn for turn in range(99))
            guessers = {
                "Wild guesses": lambda step: step.result.number * 10 ** chance.uniform(-1, 1),
                "Near repeats": lambda _, creeping=creeping: next(creeping),
            }
            for kind, number in guessers.items():
                for mark in marks_of(problem, _guesses(problem, number)):
                    counts[kind].update(answers=bool(mark.typed), named=bool(mark.diagnoses), earned=bool(mark.score))
    return counts, seconds
