"""The factor of safety of a brittle material that is stronger in compression than in tension."""

from problem_bank import Figure, Given, Option, Range, Slip, Template, Term, Working
from problem_bank.subjects import stress

ONE_STRENGTH = Slip("tensile-strength-for-both", "The compression was set against the strength in tension.")
SIGN_DOUBLED = Slip("compression-sign-doubled", "The compression adds to the danger. Its minus sign was counted twice.")


class BrittleMohrCriterion(Template):
    id = "brittle-mohr-criterion"
    title = "Mohr's criterion for a brittle material"

    criterion = Option("coulomb-mohr", "modified-mohr")

    tensile_strength = Given("σ_ut", si=Range(150, 300, 10, "MPa"), us=Range(22, 43, 1, "ksi"))
    compressive_strength = Given("σ_uc", si=Range(570, 960, 10, "MPa"), us=Range(83, 140, 1, "ksi"))
    normal_stress_x, normal_stress_y = stress.normal_given("σ_x"), stress.normal_given("σ_y")
    shear_stress = stress.shear_given("τ_xy")

    statement = """
        A cast-iron part has ultimate strengths of {{ tensile_strength }} in tension and {{ compressive_strength }} in
        compression. A point on its surface carries {{ normal_stress_x | equation }}, {{ normal_stress_y | equation }}
        and {{ shear_stress | equation }}, with tension positive. Use the
        {{ "Coulomb-Mohr" if criterion == "coulomb-mohr" else "modified Mohr" }} criterion."""

    def solve(self, work: Working) -> None:
        ut, uc, is_modified = self.tensile_strength, self.compressive_strength, self.criterion == "modified-mohr"
        state = stress.PlaneStress(self.normal_stress_x, self.normal_stress_y, self.shear_stress)
        principal = stress.principal_values(work, state)
        a, b = work.ask(principal.major), work.ask(principal.minor)
        work.require(a > 0 or b < 0, "the point must be stressed")
        slips: dict[Slip, Term] = {}
        if b >= 0 or (is_modified and a >= -b):
            n, why = ut / a, "The point lies where the envelope is set by the tension alone."
        elif a <= 0:
            n = uc / abs(b)
            why = "Neither stress is tensile, so the compression governs."
            slips = {ONE_STRENGTH: -ut / b}
        else:
            share = (uc - ut) * a / (uc * ut) if is_modified else a / ut
            n, slips = 1 / (share - b / uc), {ONE_STRENGTH: 1 / (share - b / ut), SIGN_DOUBLED: 1 / (share + b / uc)}
            why = "One stress pulls and the other pushes, so the load line meets the sloping side of the envelope."
        ask = "Find the factor of safety against fracture."
        n = work.answer("factor_of_safety", "n", n, "", ask=ask, why=why, slips=slips)
        work.prefer(1.2 < n < 8, "the factor of safety must be a usual one")
        work.prefer(a > 0 > b, "one principal stress must pull and the other push")
        work.show(lambda: stress.brittle_envelope(ut, uc, a, b, is_modified=is_modified))

    def figure(self) -> Figure:
        return stress.stress_element(self.normal_stress_x, self.normal_stress_y, self.shear_stress)
