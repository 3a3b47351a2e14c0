"""Practice problems whose answers a test can work out from textbook formulas."""

import math
from dataclasses import dataclass

from loadcase.web.practice.pools import drawn_for
from loadcase.web.practice_server.bank import skills
from problem_bank.kit.combinations import combinations_of

SHAFT = "shaft-diameter-for-torque"


def find_draw(secret, skill, suits, skip=0):
    """The path and problem of a draw that suits the test. Each server's secret gives it other draws."""
    problems = ((seed, drawn_for(secret, "practice", skills()[skill], "si", str(seed)).problem) for seed in range(200))
    suitable = ((f"/practice/{skill}/si/{seed}", problem) for seed, problem in problems if suits(problem))
    return [next(suitable) for _ in range(skip + 1)][-1]


@dataclass
class Shaft:
    """A solid shaft sized for a limit on its twist. Answers are in mm and MPa."""

    torque: float
    length: float
    twist_in_degrees: float
    modulus: float
    path: str = ""

    @classmethod
    def drawn(cls, secret, skip=0):
        path, problem = find_draw(secret, SHAFT, lambda each: each.options == combinations_of(each.template)[0], skip)
        torque, length, twist, modulus = map(
            problem.givens.get, ("torque", "length", "allowable_twist", "shear_modulus")
        )
        return cls(torque.value, length.value, twist.number, modulus.value, path)

    def diameter(self, *, in_degrees=False):
        twist = self.twist_in_degrees if in_degrees else math.radians(self.twist_in_degrees)
        return 1000 * (32 * self.torque * self.length / (math.pi * self.modulus * twist)) ** 0.25

    def answers(self, diameter=None):
        diameter = diameter or self.diameter()
        stress = 16 * self.torque * 1000 / (math.pi * diameter**3)
        return {"diameter": f"{diameter:.4g}", "max_shear_stress": f"{stress:.4g}"}
