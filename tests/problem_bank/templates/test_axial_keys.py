"""The joint is moved until the forces on it balance: the displacement method, where the template uses forces."""

from support.oracles import oracle, where


@oracle("restrained-bar-load-and-temperature", count=36)
def test_restrained_bar_load_and_temperature(p):
    def stress(number, stretch):
        expansion = getattr(p, f"segment_{number}_expansion_coefficient", 0) * getattr(p, "temperature_change", 0)
        strain = stretch / getattr(p, f"segment_{number}_length") - expansion
        return getattr(p, f"segment_{number}_youngs_modulus") * strain

    def forces(shift):
        return stress(1, shift) * p.segment_1_area, stress(2, -shift) * p.segment_2_area

    shift = where(lambda u: forces(u)[0] - forces(u)[1], getattr(p, "axial_load", 0), low=-1, high=1)
    return {
        "axial_force": forces(shift)[0],
        "segment_1_force": forces(shift)[0],
        "segment_2_force": forces(shift)[1],
        "segment_1_stress": stress(1, shift),
        "segment_2_stress": stress(2, -shift),
        "joint_displacement": shift,
    }
