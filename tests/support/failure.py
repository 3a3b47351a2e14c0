"""The theories of failure from their definitions: what each one limits, against its value in a tension test."""

import numpy as np

KEYS = ("rankine", "tresca", "st_venant", "haigh", "von_mises")


def _measure(theory, stress, nu):
    """Each grows in proportion to the stress tensor. Young's modulus cancels, so it is taken as one."""
    strain = (1 + nu) * stress - nu * np.trace(stress) * np.eye(3)
    if theory == "rankine":
        return np.linalg.norm(stress, 2)
    if theory == "tresca":
        return np.ptp(np.linalg.eigvalsh(stress))
    if theory == "st_venant":
        return np.linalg.norm(strain, 2)
    if theory == "haigh":
        return np.sum(stress * strain) ** 0.5
    return np.linalg.norm(stress - np.trace(stress) / 3 * np.eye(3))


def severity(theory, nu, xx, yy=0, zz=0, xy=0):
    """The simple tension that the theory holds to be as severe as this stress."""
    stress = np.array([[xx, xy, 0], [xy, yy, 0], [0, 0, zz]], dtype=float)
    return _measure(theory, stress, nu) / _measure(theory, np.diag([1.0, 0, 0]), nu)
