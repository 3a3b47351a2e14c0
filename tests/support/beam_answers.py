"""A beam's answers from the plain solver, which is checked against SymPy and shares no step with the templates."""

from problem_bank.mechanics import Beam, Couple, Fixed, LineLoad, Pin, PointLoad, Roller


def described(p, *other_loads):
    """The beam that givens with the usual names describe."""
    given = vars(p)
    loads = list(other_loads)
    for n in range(1, 5):
        if f"point_load_{n}" in given:
            loads.append(PointLoad(given[f"point_load_{n}_position"], given[f"point_load_{n}"]))
        if f"couple_{n}" in given:
            loads.append(Couple(given[f"couple_{n}_position"], given[f"couple_{n}"]))
        if f"distributed_{n}_start" in given:
            start, end, first = (given[f"distributed_{n}_{what}"] for what in ("start", "end", "intensity"))
            loads.append(LineLoad(start, end, first, given.get(f"distributed_{n}_end_intensity", first)))
    if "wall" in given:
        supports = [Fixed(p.length if p.wall == "right" else 0)]
    else:
        supports = [Pin(given.get("support_1_position", 0)), Roller(given.get("support_2_position", p.length))]
    return Beam(p.length, supports, loads)


def answers_of(beam, p):
    found = {
        "max_abs_shear": beam.max_abs_shear,
        "max_sagging_moment": beam.max_moment,
        "max_sagging_moment_position": beam.max_moment_positions[0],
        "max_hogging_moment": beam.min_moment,
        "max_hogging_moment_position": beam.min_moment_positions[0],
    }
    if len(beam.supports) == 1:
        found |= {"fixed_end_reaction": beam.reactions[0], "fixed_end_moment": beam.wall_moment}
    else:
        found |= {f"reaction_{n}": force for n, force in enumerate(beam.reactions, 1)}
    found |= {f"contraflexure_{n}_position": x for n, x in enumerate(beam.contraflexures, 1)}
    for n in (1, 2):
        if (x := vars(p).get(f"section_{n}_position")) is not None:
            found[f"shear_at_section_{n}"] = beam.shear(x, "left")
            found[f"moment_at_section_{n}"] = beam.moment(x, "left")
    if (x := vars(p).get("couple_1_position", vars(p).get("bracket_position"))) is not None:
        found |= {f"moment_{side}_of_couple": beam.moment(x, side) for side in ("left", "right")}
    return found
