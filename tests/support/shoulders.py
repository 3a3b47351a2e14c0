"""The concentration factor of a shoulder fillet, by finite elements on half of the bar's profile.

The axis is x, the small part has a half-width or radius of 1, and the wide end is held.
"""

import numpy as np
from cytriangle import triangulate
from skfem import Basis, BilinearForm, ElementTriP2, ElementVector, FacetBasis, LinearForm, MeshTri, condense, solve

POISSON = 0.3
LAME = 2 * POISSON / (1 - 2 * POISSON)


def _mesh(step, radius):
    """A fillet larger than the step is cut short by the wide part."""
    turned = np.linspace(-0.1, np.arccos(max(1 - (step - 1) / radius, 0)), 60)
    fillet = [(-radius * np.sin(a), 1 + radius * (1 - np.cos(max(a, 0)))) for a in turned]
    face = [(-radius, step)] if radius < step - 1 - 1e-6 else []
    outline = [(-4 * step, 0), (4, 0), (4, 1), *fillet, *face, (-4 * step, step)]
    sides = [(index, (index + 1) % len(outline)) for index in range(len(outline))]
    found = triangulate({"vertices": outline, "segments": sides}, "pq30a0.05")
    return MeshTri(np.array(found["vertices"]).T.copy(), np.array(found["triangles"]).T.copy())


def _flat(u, y):
    """The strains, and the stresses for a shear modulus of 1. Along, across and their shear come first."""
    (along, tilt), (lean, across) = u.grad
    swell = 2 * POISSON / (1 - POISSON) * (along + across)
    return (along, across, tilt + lean), (2 * along + swell, 2 * across + swell, tilt + lean)


def _round_bent(u, y):
    """The axial and radial movements vary round the bar as a cosine, and the third as a sine."""
    (along, tilt), (lean, across), (twist, wind) = u.grad
    hoop = (u[1] + u[2]) / y
    swell, shears = LAME * (along + across + hoop), (tilt + lean, wind - hoop, twist - u[0] / y)
    return (along, across, *shears, hoop), (2 * along + swell, 2 * across + swell, *shears, 2 * hoop + swell)


def _round_twisted(u, y):
    """The first movement is the angle through which each ring turns. The element needs a second, which stays zero."""
    shears = (*(y * u.grad[0]), u[1])
    return shears, shears


def _principal(along, across, shear, *_):
    return (along + across) / 2 + np.hypot((along - across) / 2, shear)


# The movements at a point, the law, the power of y in the end load's work, the movement that is zero on the axis,
# and the peak stress.
CASES = {
    ("flat", "tension"): (2, _flat, 0, "u^2", _principal),
    ("flat", "bending"): (2, _flat, 1, "u^1", _principal),
    ("round", "bending"): (3, _round_bent, 2, "u^1", _principal),
    ("round", "torsion"): (2, _round_twisted, 3, "u^2", lambda along, across, _: np.hypot(along, across)),
}


def concentration_factor(section, loading, step, ratio):
    """`step` is D/d and `ratio` r/d. The nominal stress is 1."""
    count, law, power, on_axis, peak = CASES[section, loading]
    mesh, element = _mesh(step, 2 * ratio), ElementVector(ElementTriP2(), count)
    basis, end = Basis(mesh, element), FacetBasis(mesh, element, facets=mesh.facets_satisfying(lambda p: p[0] > 3.999))

    def energy(u, v, at):
        y = at.x[1]
        return sum(map(np.multiply, law(u, y)[0], law(v, y)[1])) * (y if section == "round" else 1)

    wall, axis = basis.get_dofs(lambda p: p[0] < 1e-9 - 4 * step), basis.get_dofs(lambda p: p[1] < 1e-9)
    held = np.union1d(wall.all(), axis.all(on_axis))
    load = LinearForm(lambda v, at: v[0] * at.x[1] ** power).assemble(end)
    moved = solve(*condense(BilinearForm(energy).assemble(basis), load, D=held))
    surface = FacetBasis(mesh, element, facets=mesh.facets_satisfying(lambda p: (p[1] > 0.9999) & (p[0] > -step), True))
    # The mean over each side smooths the corners of the polygon that stands for the arc.
    return peak(*law(surface.interpolate(moved), surface.global_coordinates()[1])[1]).mean(axis=1).max()
