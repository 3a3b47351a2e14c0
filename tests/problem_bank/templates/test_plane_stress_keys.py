"""Keys are checked with tensors: tractions, eigenvectors, and the three-dimensional stiffness of an isotropic solid."""

import math

import numpy as np
import pytest

from problem_bank.catalogue import Catalogue
from problem_bank.errors import InputError
from problem_bank.kit.settings import problem_from
from support.oracles import oracle, where


def tensor(xx, yy, xy):
    return np.array([[xx, xy], [xy, yy]])


def stress_of(p):
    return tensor(p.normal_stress_x, getattr(p, "normal_stress_y", 0), getattr(p, "shear_stress", 0))


def direction(angle):
    return np.array([math.cos(angle), math.sin(angle)])


def principal(matrix):
    """The greater and lesser eigenvalues, and the slope of the greater's axis as an angle."""
    (minor, major), vectors = np.linalg.eigh(matrix)
    return major, minor, math.atan(vectors[1, 1] / vectors[0, 1])


def stiffness(p):
    """Lamé's form of Hooke's law, from (ε_x, ε_y, ε_z, ε_xy) to the stresses."""
    mu = p.youngs_modulus / (2 + 2 * p.poisson_ratio)
    matrix = 2 * mu * np.eye(4)
    matrix[:3, :3] += 2 * mu * p.poisson_ratio / (1 - 2 * p.poisson_ratio)
    return matrix


def free_surface(p, xx, yy, xy=0):
    """The stresses, and the strain through the thickness that leaves no stress there."""
    zz = where(lambda zz: (stiffness(p) @ [xx, yy, zz, xy])[2], 0, -1, 1)
    return stiffness(p) @ [xx, yy, zz, xy], zz


@oracle("stress-on-inclined-plane", count=60)
def test_stress_on_inclined_plane(p):
    normal, along = direction(p.angle), direction(p.angle + math.pi / 2)
    traction = stress_of(p) @ normal
    return {
        "normal_stress_on_plane": traction @ normal,
        "shear_stress_on_plane": traction @ along,
        "normal_stress_at_right_angles": along @ stress_of(p) @ along,
        "resultant_stress": np.linalg.norm(traction),
    }


@oracle("principal-stresses-mohr-circle", count=120)
def test_principal_stresses_mohr_circle(p):
    if p.unknown == "shear-stress":
        normal = np.diag(stress_of(p))
        p.shear_stress = where(lambda shear: principal(tensor(*normal, shear))[0], p.principal_stress_1, 1, 1e10)
    major, minor, angle = principal(stress_of(p))
    return {
        "shear_stress": p.shear_stress,
        "mean_normal_stress": (major + minor) / 2,
        "major_principal_stress": major,
        "minor_principal_stress": minor,
        "max_in_plane_shear_stress": abs(
            direction(angle + math.pi / 4) @ stress_of(p) @ direction(angle - math.pi / 4)
        ),
        "principal_angle": angle,
        "absolute_max_shear_stress": np.ptp(np.linalg.eigvalsh(np.pad(stress_of(p), (0, 1)))) / 2,
    }


@oracle("plane-stress-hookes-law", count=40)
def test_plane_stress_hookes_law(p):
    if p.unknown == "strains":
        stresses = [p.normal_stress_x, p.normal_stress_y, 0, getattr(p, "shear_stress", 0)]
        xx, yy, zz, xy = np.linalg.solve(stiffness(p), stresses)
        return {"strain_x": xx, "strain_y": yy, "strain_z": zz, "shear_strain": 2 * xy}
    (xx, yy, _, xy), thinning = free_surface(p, p.strain_x, p.strain_y, getattr(p, "shear_strain", 0) / 2)
    return {"normal_stress_x": xx, "normal_stress_y": yy, "shear_stress": xy, "strain_z": thinning}


@oracle("principal-strains", count=72)
def test_principal_strains(p):
    if p.source == "components":
        xx, yy, xy = p.strain_x, p.strain_y, p.shear_strain / 2
    else:
        gauges = map(direction, np.radians([0, 60, 120] if p.source == "delta-rosette" else [0, 45, 90]))
        readings = [[gauge @ tensor(*unit) @ gauge for unit in np.eye(3)] for gauge in gauges]
        xx, yy, xy = np.linalg.solve(readings, [p.strain_a, p.strain_b, p.strain_c])
    major, minor, angle = principal(tensor(xx, yy, xy))
    expected = {
        "shear_strain": 2 * xy,
        "major_principal_strain": major,
        "minor_principal_strain": minor,
        "max_in_plane_shear_strain": major - minor,
        "principal_angle": angle,
    }
    if p.stresses == "asked":
        stresses, _ = free_surface(p, xx, yy, xy)
        expected["major_principal_stress"], expected["minor_principal_stress"], _ = principal(
            tensor(*stresses[[0, 1, 3]])
        )
    return expected


def mohr_circle(x, y, shear):
    givens = {"normal_stress_x": f"{x} MPa", "normal_stress_y": f"{y} MPa", "shear_stress": f"{shear} MPa"}
    return problem_from(Catalogue().template("principal-stresses-mohr-circle"), givens)


@pytest.mark.parametrize(
    ("x", "y", "shear", "degrees"),
    [(50, 50, 20, 45), (50, 50, -20, -45), (0, 0, 30, 45), (80, 20, 0, 0), (20, 80, 0, 90), (-80, -20, 0, 90)],
)
def test_principal_angle_where_the_arctangent_fails(x, y, shear, degrees):
    problem = mohr_circle(x, y, shear)
    assert problem.parts["principal_angle"].step.result.number == pytest.approx(degrees)
    assert problem.figure().faults() == []


def test_a_state_with_no_principal_axes_of_its_own_is_refused():
    with pytest.raises(InputError, match="every axis is principal"):
        mohr_circle(50, 50, 0)


@pytest.mark.parametrize(("x", "y", "absolute"), [(130, 70, 75), (-130, -70, 75), (30, -30, 50)])
def test_the_zero_principal_stress_counts_in_the_absolute_shear(x, y, absolute):
    parts = mohr_circle(x, y, 40).parts
    assert parts["max_in_plane_shear_stress"].step.result.number == pytest.approx(50)
    assert parts["absolute_max_shear_stress"].step.result.number == pytest.approx(absolute)


@pytest.mark.parametrize(("x", "named"), [(60, [20e6]), (160, [])])
def test_a_dropped_minus_is_named_only_where_there_is_one(x, named):
    givens = {"normal_stress_x": f"{x} MPa", "normal_stress_y": f"{x - 60} MPa", "shear_stress": "40 MPa"}
    problem = problem_from(Catalogue().template("principal-stresses-mohr-circle"), givens)
    slips = problem.telling_slips("minor_principal_stress")
    assert [value for slip, value in slips.items() if slip.id == "principal-minus-dropped"] == pytest.approx(named)
