"""Seeded random beams, solved again in exact arithmetic by SymPy's singularity functions."""

import random
from itertools import pairwise

import pytest
import sympy
from sympy.physics.continuum_mechanics.beam import Beam as SympyBeam

from problem_bank.mechanics import Beam, Couple, Fixed, LineLoad, Pin, PointLoad, Roller

X = sympy.Symbol("x")


def random_beam(seed):
    """Whole positions on a short beam, so that loads often overlap and coincide."""
    draw = random.Random(seed)
    length = draw.randint(4, 9)
    places = range(length + 1)

    def size():
        return draw.choice([-1, 1, 1]) * draw.randint(1, 20)

    first, second = draw.sample(places, 2)
    supports = [[Fixed(0)], [Fixed(length)], [Fixed(first)], *[[Pin(first), Roller(second)]] * 3][seed % 6]
    loads = [PointLoad(draw.choice(places), size()) for _ in range(draw.randint(0, 3))]
    loads += [Couple(draw.choice(places), size()) for _ in range(draw.randint(0, 2))]
    for _ in range(draw.randint(1, 3)):
        intensities = draw.choice([(size(),), (0, size()), (size(), 0), (size(), size())])
        loads.append(LineLoad(*sorted(draw.sample(places, 2)), *intensities))
    return Beam(length, supports, loads)


def solved_by_sympy(beam):
    """With downward forces positive, SymPy has our signs of shear and moment, and counts couples anticlockwise."""
    oracle = SympyBeam(beam.length, 1, 1, variable=X)
    forces = sympy.symbols(f"R:{len(beam.supports)}")
    unknowns = list(forces)
    for support, force in zip(beam.supports, forces, strict=True):
        oracle.apply_load(-force, support.position, -1)
        if isinstance(support, Fixed):
            unknowns.append(sympy.Symbol("C"))
            oracle.apply_load(unknowns[-1], support.position, -2)
    for load in beam.loads:
        if isinstance(load, PointLoad):
            oracle.apply_load(load.force, load.position, -1)
        elif isinstance(load, Couple):
            oracle.apply_load(-load.moment, load.position, -2)
        else:
            slope = sympy.Rational(load.end_intensity - load.start_intensity, load.end - load.start)
            oracle.apply_load(load.start_intensity, load.start, 0, end=load.end)
            oracle.apply_load(slope, load.start, 1, end=load.end)
    oracle.solve_for_reaction_loads(*unknowns)
    return [oracle.reaction_loads[force] for force in forces], oracle.shear_force(), oracle.bending_moment()


def unit_pieces(expression, length):
    """The polynomial from each whole position to the next."""

    def right_of(start):
        def bracket(x, at, power):
            return (x - at) ** power if at <= start and power >= 0 else sympy.S.Zero

        return sympy.Poly(expression.replace(sympy.SingularityFunction, bracket), X, domain="QQ")

    return [right_of(start) for start in range(length)]


def roots_within(piece, start):
    return [root for root in piece.real_roots(radicals=False) if start < float(root) < start + 1] if piece else []


def extremes(pieces):
    values = [
        float(piece.eval(x))
        for start, piece in enumerate(pieces)
        for x in [start, start + 1, *map(float, roots_within(piece.diff(), start))]
    ]
    return min(values), max(values)


def crossings(pieces):
    found, step = [], sympy.Rational(1, 10**9)
    for start, piece in enumerate(pieces):
        roots = roots_within(piece, start)
        found += [float(root) for root in set(roots) if roots.count(root) % 2]
    for x, (left, right) in enumerate(pairwise(pieces), start=1):
        if left.eval(x) == right.eval(x) == 0 and left.eval(x - step) * right.eval(x + step) < 0:
            found.append(x)
    return sorted(found)


def close_to(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("seed", range(48))
def test_a_random_beam_agrees_with_sympy(seed):
    beam = random_beam(seed)
    reactions, shear, moment = solved_by_sympy(beam)
    shears, moments = unit_pieces(shear, beam.length), unit_pieces(moment, beam.length)

    assert beam.reactions == close_to([float(reaction) for reaction in reactions])
    for ours, pieces in [(beam.shear, shears), (beam.moment, moments)]:
        for start, piece in enumerate(pieces):
            for x, side in [(start, "right"), (start + 0.37, "right"), (start + 1, "left")]:
                assert ours(x, side) == close_to(float(piece.eval(x)))
    assert (beam.min_moment, beam.max_moment) == close_to(extremes(moments))
    assert beam.max_abs_shear == close_to(max(map(abs, extremes(shears))))
    assert beam.contraflexures == close_to(crossings(moments))
    assert beam.zero_shear_positions == close_to(crossings(shears))
