"""Steps for shafts that are joined by gears."""

from collections.abc import Sequence

from problem_bank import Prose, Question, Sign, Symbol, Term, Working
from problem_bank.subjects.shafts.model import Piece
from problem_bank.subjects.shafts.slips import GEAR_RATIO_INVERTED, GEAR_ROTATION_OMITTED, GEARS_TURN_ALIKE
from problem_bank.subjects.shafts.steps.torsion import working_twist

GEARED = [Piece(f"shaft_{number}_", f"_{name}", f"${name}$") for number, name in enumerate(("AB", "CD", "EF"), 1)]
_MESH = (
    "The teeth of two gears push on each other with one force, so the torques on them are in the ratio $n$ of their "
    "sizes. Their rims move together, so their rotations are in the inverse ratio."
)


def gear_ratios(work: Working, gears: Sequence[Term]) -> list[Symbol]:
    """For each pair of `gears`, which are radii or numbers of teeth, the driven one's over the driver's."""
    ratios = []
    for number, (driver, driven) in enumerate(zip(gears[::2], gears[1::2], strict=True), 1):
        symbol, slips = "n" if len(gears) == 2 else f"n_{number}", {GEAR_RATIO_INVERTED: driver / driven}
        why = work.once("mesh", _MESH)
        ratios.append(work.step(f"gear_ratio_{number}", symbol, driven / driver, "", why=why, slips=slips))
    return ratios


def rotation_through_gears(work: Working, twists: Sequence[Term], ratios: Sequence[Term]) -> Symbol:
    """The rotation of the free end A in degrees, from the shafts' `twists` in radians and the gears' `ratios`."""
    turned = twists[-1]
    for index in reversed(range(len(ratios))):
        start, gear, mate = list("ABCDE")[2 * index : 2 * index + 3]
        work.explain(
            "Gear ${{ gear }}$ turns with gear ${{ mate }}$, in the ratio of their sizes.", gear=gear, mate=mate
        )
        question = Question(Prose("Find the rotation of gear ${{ gear }}$.", gear=gear), Sign.MAGNITUDE)
        name, formula, slips = f"gear_{gear.lower()}_rotation", ratios[index] * turned, {GEARS_TURN_ALIKE: turned}
        carried = work.step(name, f"θ_{gear}", formula, "rad", slips=slips, question=question)
        work.explain("${{ start }}$ turns by that much, and by the twist of its own shaft as well.", start=start)
        slips = {GEAR_ROTATION_OMITTED: twists[index]}
        turned = result = work.step(
            f"rotation_{start.lower()}", f"θ_{start}", carried + twists[index], "rad", slips=slips
        )
    return working_twist(work, result)
