"""The standard formulas of the subject, for a formula sheet. They say no more than a textbook's end-papers."""

from collections.abc import Sequence
from typing import NamedTuple

from problem_bank.kit.problem import Problem
from problem_bank.kit.template import topic_of
from problem_bank.quantities.functions import cos, pi, root, sin
from problem_bank.quantities.notation.formulas import in_symbols
from problem_bank.quantities.notation.tree import Equation, Name
from problem_bank.quantities.renaming import names_in
from problem_bank.quantities.terms import Symbol, Term


class SheetFormula(NamedTuple):
    """It is wanted by a problem whose topic, or one of whose givens or steps, is among its `cues`."""

    caption: str
    cues: set[str]
    equalities: tuple[tuple[Symbol, Term], ...]
    #: A given that the problem must have as well.
    needs: str = ""

    def is_wanted_by(self, problem: Problem) -> bool:
        names = {topic_of(problem.template), *problem.givens, *problem.solution.steps}
        return not self.cues.isdisjoint(names) and (not self.needs or self.needs in problem.givens)


def _symbols(unit: str, names: str) -> list[Symbol]:
    return [Symbol(name, 1, unit) for name in names.split()]


b, d, d_i, h, L, r, R, t, y, y_c, y_i, delta, dx = _symbols("m", "b d d_i h L r R t y y_c y_i δ dx")
A, A_m = _symbols("m^2", "A A_m")
I, I_c, J = _symbols("m^4", "I I_c J")
M, T, dM = _symbols("N*m", "M T dM")
F, V, dV = _symbols("N", "F V dV")
E, G, sigma, tau, sigma_x, sigma_y, tau_xy = _symbols("Pa", "E G σ τ σ_x σ_y τ_xy")
sigma_1, sigma_2, sigma_3, sigma_n, tau_n, sigma_e = _symbols("Pa", "σ_1 σ_2 σ_3 σ_n τ_n σ_e")
theta, nu, strain_x, gamma = _symbols("", "θ ν ε_x γ_xy")
P, omega, Q, w = Symbol("P", 1, "W"), Symbol("ω", 1, "rad/s"), Symbol("Q", 1, "m^3"), Symbol("w", 1, "N/m")
alpha, warming = Symbol("α", 1, "1/delta_degC"), Symbol("ΔT", 1, "delta_degC")
P_cr, K, offset, U, dU, n_factor = _symbols("", "P_cr K e U dU n")
sigma_b, sigma_peak, sigma_nominal, bulk = _symbols("Pa", "σ_b σ_max σ_nom K")
strain, lateral_strain, count = _symbols("", "ε ε_lat n")
coil = Symbol("D", 1, "m")
dv, d_theta, S, M_p, sigma_Y, Q_1, Q_2, r_n, e = _symbols("", "dv dθ S M_p σ_Y Q_1 Q_2 r_n e")
pressure, sigma_h, sigma_a, sigma_r, sigma_z, lame_A = _symbols("Pa", "p σ_h σ_a σ_r σ_z A")
flow, lame_B, strain_y, strain_n = Symbol("q", 1, "N/m"), Symbol("B", 1, "N"), *_symbols("", "ε_y ε_n")
I_x, I_y, I_xy, I_1, I_2 = _symbols("m^4", "I_x I_y I_xy I_1 I_2")
_SPREAD = root(((I_x - I_y) / 2) ** 2 + I_xy**2)
_MEAN, _HALF_DIFFERENCE = (sigma_x + sigma_y) / 2, (sigma_x - sigma_y) / 2
_RADIUS = root(_HALF_DIFFERENCE**2 + tau_xy**2)
_DIFFERENCES = (sigma_1 - sigma_2) ** 2 + (sigma_2 - sigma_3) ** 2 + (sigma_3 - sigma_1) ** 2
_PRODUCTS = sigma_1 * sigma_2 + sigma_2 * sigma_3 + sigma_3 * sigma_1
_TWISTED = {"torsion", "torque"}
_COMPOUND = {"plane-stress", "failure", "major_principal_stress", "equivalent_torque", "thrust"}
_BENT = {"bending", "shear-stress", "bending_moment", "top_bending_stress", "moment_z", "sections"}
_POWERED = {"power", "power_out_at_a", "power_ratio"}

FORMULAS = (
    SheetFormula(
        "Average normal stress, shear stress and bearing stress, and normal strain",
        {"connections", "materials"},
        ((sigma, F / A), (tau, V / A), (sigma_b, F / (d * t)), (strain, delta / L)),
    ),
    SheetFormula(
        "Hooke's law, Poisson's ratio, and the shear and bulk moduli",
        {"materials"},
        ((sigma, E * strain), (nu, -lateral_strain / strain), (G, E / (2 * (1 + nu))), (bulk, E / (3 * (1 - 2 * nu)))),
    ),
    SheetFormula(
        "A close-coiled spring of $n$ turns, with the mean diameter $D$ and a wire of diameter $d$",
        {"coil_diameter"},
        ((tau, 8 * F * coil / (pi * d**3)), (delta, 8 * F * coil**3 * count / (G * d**4))),
    ),
    SheetFormula("Peak stress at a hole or a fillet", {"concentration"}, ((sigma_peak, K * sigma_nominal),)),
    SheetFormula(
        "Axial stress, and extension under load and heat",
        {"axial", "axial_load", "thrust"},
        ((sigma, F / A), (delta, F * L / (A * E) + alpha * L * warming)),
    ),
    SheetFormula(
        "Euler's load, and the radius of gyration",
        {"columns"},
        ((P_cr, pi**2 * E * I / (K * L) ** 2), (r, root(I / A))),
    ),
    SheetFormula(
        "Deflection and greatest stress of a column whose load is $e$ off its axis, with the angle in radians",
        {"secant_angle"},
        ((delta, offset * (1 / cos(pi / 2 * root(F / P_cr)) - 1)), (sigma, F / A + F * (offset + delta) * y / I)),
    ),
    SheetFormula(
        "Strain energy of a bar, a shaft, and a length d$x$ of a beam",
        {"strain_energy"},
        ((U, F**2 * L / (2 * A * E)), (U, T**2 * L / (2 * G * J)), (dU, M**2 * dx / (2 * E * I))),
    ),
    SheetFormula(
        "Impact factor of a weight that falls $h$, and would deflect $δ$ at rest",
        {"impact_factor"},
        ((n_factor, 1 + root(1 + 2 * h / delta)),),
    ),
    SheetFormula(
        "Deflection under a load at the middle of a simple beam, and at the end of a cantilever",
        {"static_moment"},
        ((delta, F * L**3 / (48 * E * I)), (delta, F * L**3 / (3 * E * I))),
    ),
    SheetFormula(
        "A member's share of a joint's displacement, if a unit load there gives it the force $n$",
        {"unit_force_ad", "unit_force_cd"},
        ((delta, n_factor * (F * L / (A * E) + alpha * L * warming)),),
    ),
    SheetFormula("Torsion of a round shaft", _TWISTED, ((tau, T * r / J), (theta, T * L / (G * J)))),
    SheetFormula(
        "Polar moment of area of a round shaft with a bore $d_i$", _TWISTED, ((J, pi * (d**4 - d_i**4) / 32),)
    ),
    SheetFormula("Power, with the angular speed $ω$ in rad/s (1 hp is 550 lb·ft/s)", _POWERED, ((P, T * omega),)),
    SheetFormula(
        "Torsion of a thin tube whose mid-line encloses the area $A_m$",
        {"mean_diameter", "enclosed_area"},
        ((tau, T / (2 * A_m * t)),),
    ),
    SheetFormula("Shear and moment under a downward load $w$", {"beam-diagrams"}, ((w, -dV / dx), (V, dM / dx))),
    SheetFormula("Bending stress, and the radius of curvature", _BENT, ((sigma, M * y / I), (R, E * I / M))),
    SheetFormula(
        "Second moment of area of a rectangle, and of a circle", _BENT, ((I, b * h**3 / 12), (I, pi * d**4 / 64))
    ),
    SheetFormula(
        "Parallel axes", {"sections", "shear-stress", "centroid_from_bottom"}, ((I, I_c + A * (y_i - y_c) ** 2),)
    ),
    SheetFormula(
        "Slope and curvature of a beam, with the deflection $v$ upwards and $M$ sagging",
        {"deflection", "indeterminate-beams", "max_deflection"},
        ((theta, dv / dx), (M, E * I * d_theta / dx)),
    ),
    SheetFormula("Elastic section modulus", {"required_section_modulus", "yield_moment"}, ((S, I / y), (sigma, M / S))),
    SheetFormula(
        "Plastic moment, from the first moment of each half of the area",
        {"plastic_moment"},
        ((M_p, sigma_Y * (Q_1 + Q_2)),),
    ),
    SheetFormula(
        "Greatest shear stress in a rectangle", {"depth_for_shear", "load_for_shear"}, ((tau, 3 * V / (2 * A)),)
    ),
    SheetFormula(
        "Bending stress at the radius $r$ of a curved bar, whose neutral axis is $e$ inside its centroid",
        {"neutral_radius"},
        ((sigma, M * (r_n - r) / (A * e * r)),),
    ),
    SheetFormula("Shear stress in a beam", {"shear-stress", "cut_width", "first_moment_h"}, ((tau, V * Q / (I * b)),)),
    SheetFormula("Shear flow", {"shear_flow", "shear_centre"}, ((flow, V * Q / I),)),
    SheetFormula(
        "Principal second moments of area",
        {"product_of_area"},
        ((I_1, (I_x + I_y) / 2 + _SPREAD), (I_2, (I_x + I_y) / 2 - _SPREAD)),
    ),
    SheetFormula(
        "Hoop stress in a thin cylinder; and its axial stress, which is also the stress in a thin sphere",
        {"pressure-vessels", "hoop_stress"},
        ((sigma_h, pressure * r / t), (sigma_a, pressure * r / (2 * t))),
    ),
    SheetFormula(
        "Lamé's equations for a thick cylinder",
        {"lame_a"},
        ((sigma_r, lame_A - lame_B / r**2), (sigma_h, lame_A + lame_B / r**2)),
    ),
    SheetFormula(
        "Strain along a line that is $θ$ anticlockwise from the $x$ axis",
        {"strain_along", "inclined_strain"},
        (
            (
                strain_n,
                (strain_x + strain_y) / 2 + (strain_x - strain_y) / 2 * cos(2 * theta) + gamma / 2 * sin(2 * theta),
            ),
        ),
    ),
    SheetFormula(
        "Hooke's law in three dimensions",
        {"length_z"},
        ((strain_x, (sigma_x - nu * (sigma_y + sigma_z)) / E + alpha * warming),),
    ),
    SheetFormula(
        "Stresses on a plane whose normal is $θ$ anticlockwise from the $x$ axis",
        {"plane-stress", "weld_angle"},
        (
            (sigma_n, _MEAN + _HALF_DIFFERENCE * cos(2 * theta) + tau_xy * sin(2 * theta)),
            (tau_n, -_HALF_DIFFERENCE * sin(2 * theta) + tau_xy * cos(2 * theta)),
        ),
    ),
    SheetFormula(
        "Principal stresses in the plane", _COMPOUND, ((sigma_1, _MEAN + _RADIUS), (sigma_2, _MEAN - _RADIUS))
    ),
    SheetFormula(
        "Hooke's law in plane stress",
        {"plane-stress", "pressure-vessels", "inclined_strain"},
        ((strain_x, (sigma_x - nu * sigma_y) / E), (gamma, tau_xy / G), (G, E / (2 * (1 + nu)))),
        needs="poisson_ratio",
    ),
    SheetFormula(
        "Equivalent stress by distortion energy (von Mises), and by total strain energy (Haigh)",
        {"failure"},
        (
            (sigma_e, root(_DIFFERENCES / 2)),
            (sigma_e, root(sigma_1**2 + sigma_2**2 + sigma_3**2 - 2 * nu * _PRODUCTS)),
        ),
    ),
)


def formulas_for(problems: Sequence[Problem]) -> dict[str, list[Equation]]:
    """By caption. No template's own steps are among them, as those are its solution."""
    sheet: dict[str, list[Equation]] = {}
    for formula in FORMULAS:
        equations = tuple(_equation(*equality) for equality in formula.equalities)
        for renaming in (problem.renaming for problem in problems if formula.is_wanted_by(problem)):
            is_confusing = renaming.confused(renaming.symbols_in([formula.caption, *names_in(equations)]))
            caption = formula.caption if is_confusing else renaming.prose(formula.caption)
            shown = equations if is_confusing else renaming.notation(equations)
            sheet[caption] = list(dict.fromkeys([*sheet.get(caption, ()), *shown]))
    return sheet


def _equation(result: Symbol, formula: Term) -> Equation:
    return Equation(Name(result.name), (in_symbols(formula),))
