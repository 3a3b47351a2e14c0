"""The drawings here come from the method of sections, sampled densely, and not from the solver that marks them."""

import json
import random
from functools import cache
from itertools import pairwise

import numpy as np
import pytest

from graders.diagrams import key_text, mark_task, true_drawing
from problem_bank.drawing_tasks.beams import diagrams_of
from problem_bank.errors import InputError
from problem_bank.mechanics import Beam, Couple, Fixed, LineLoad, Pin, PointLoad, Roller
from problem_bank.quantities.units import unit

SEEDS = range(150)
KINDS = ("shear", "moment")


def task_of(length, supports, loads):
    beam = Beam(length, supports, loads)
    return diagrams_of(beam, beam.stations, (unit("m"), unit("N"), unit("N*m")), None)


def marked(task, drawn):
    return mark_task(task, json.dumps(drawn))


def straight(*ends):
    return [{"start": start, "end": end, "shape": "straight", "peaks": []} for start, end in ends]


def sectioned(length, supports, loads):
    forces = [(load.position, -load.force) for load in loads if isinstance(load, PointLoad)]
    couples = [(load.position, load.moment) for load in loads if isinstance(load, Couple)]
    lines = [load for load in loads if isinstance(load, LineLoad)]

    def cut(x):
        shear = sum(force * (x > at) for at, force in forces) + 0 * x
        moment = sum(force * (x - at) * (x > at) for at, force in forces) + sum(c * (x > at) for at, c in couples)
        for line in lines:
            # Simpson's rule is exact for these.
            end = np.clip(x, line.start, line.end)
            for weight, at in ((1, line.start), (4, (line.start + end) / 2), (1, end)):
                w = np.interp(at, (line.start, line.end), (line.start_intensity, line.end_intensity))
                force = w * weight * (end - line.start) / 6
                shear, moment = shear - force, moment - force * (x - at)
        return shear, moment + 0 * x

    beyond, at = length + 1, [support.position for support in supports]
    shear, moment = cut(np.float64(beyond))
    if len(at) == 1:
        forces.append((at[0], -shear))
        couples.append((at[0], shear * (beyond - at[0]) - moment))
    else:
        forces += zip(at, np.linalg.solve([[1, 1], [beyond - x for x in at]], [-shear, -moment]), strict=True)
    stations = sorted({0, length, *(x for x, _ in forces + couples), *(x for w in lines for x in (w.start, w.end))})
    drawn = {"shear": [], "moment": []}
    for start, end in pairwise(stations):
        x = np.linspace(start + 1e-11, end - 1e-11, 401)
        for kind, y in zip(KINDS, cut(x), strict=True):
            bends = dict.fromkeys("valley" if bend > 0 else "hill" for bend in np.diff(y, 2) if abs(bend) > 1e-9)
            turns = np.flatnonzero(np.diff(np.sign(np.diff(y)))) + 1 if bends else []
            peaks = [{"position": x[i], "value": y[i]} for i in turns]
            ends = {"start": round(y[0], 6), "end": round(y[-1], 6)}
            drawn[kind].append({**ends, "shape": "-".join(bends) or "straight", "peaks": peaks})
    return drawn


@cache
def random_beam(seed):
    chance = random.Random(seed)
    length = chance.randint(6, 12)

    def size():
        return chance.choice((1, 1, -1)) * chance.randint(5, 40)

    pair = [Pin(chance.randint(0, 2)), Roller(length - chance.randint(0, 2))]
    loads = [PointLoad(chance.randint(3, length - 3), size())]
    loads += [Couple(chance.randint(0, length), size()) for _ in range(chance.randint(0, 1))]
    for _ in range(chance.randint(0, 2)):
        first = size()
        loads.append(LineLoad(*sorted(chance.sample(range(length + 1), 2)), first, chance.choice((first, 0, size()))))
    return length, chance.choice((pair, pair, [Fixed(0)], [Fixed(length)])), loads


def cases():
    return ((task_of(*random_beam(seed)), sectioned(*random_beam(seed))) for seed in SEEDS)


def greatest(segments):
    return max(abs(y) for s in segments for y in (s["start"], s["end"], *(peak["value"] for peak in s["peaks"])))


def flipped(segments):
    other = {"hill": "valley", "valley": "hill", "straight": "straight"}
    return [
        {
            "start": -s["start"],
            "end": -s["end"],
            "shape": "-".join(other[word] for word in s["shape"].split("-")),
            "peaks": [{**peak, "value": -peak["value"]} for peak in s["peaks"]],
        }
        for s in segments
    ]


def test_true_diagrams_earn_everything():
    shapes = set()
    for task, drawn in cases():
        shapes |= {segment["shape"] for segment in drawn["moment"]}
        for drawing in (json.dumps(drawn), true_drawing(task).to_json(), key_text(task)):
            for mark in mark_task(task, drawing).values():
                assert (mark.verdict, mark.share(), mark.messages) == ("correct", 1, [])
    assert len(shapes) == 5


def test_diagrams_rounded_to_three_figures_earn_everything():
    def rounded(item):
        if isinstance(item, dict):
            return {name: rounded(value) for name, value in item.items()}
        return list(map(rounded, item)) if isinstance(item, list) else item if isinstance(item, str) else f"{item:.3g}"

    for task, drawn in cases():
        assert [mark.verdict for mark in marked(task, rounded(drawn)).values()] == ["correct", "correct"]


@pytest.mark.parametrize("kind", KINDS)
def test_a_flipped_sign_is_named(kind):
    for task, drawn in cases():
        mark = marked(task, {**drawn, kind: flipped(drawn[kind])})[kind]
        assert mark.share() < 1 and "upside down" in mark.messages[0]


def test_a_missed_jump_is_named_at_its_station():
    planted = 0
    for seed, (task, drawn) in zip(SEEDS, cases(), strict=True):
        load = random_beam(seed)[2][0]
        index = task.stations.index(load.position)
        if abs(load.force) > 0.02 * greatest(drawn["shear"]):
            planted += 1
            for segment in drawn["shear"][index:]:
                segment["start"] += load.force
                segment["end"] += load.force
                segment["peaks"] = [{**peak, "value": peak["value"] + load.force} for peak in segment["peaks"]]
            mark = marked(task, drawn)["shear"]
            verb = "drop" if load.force > 0 else "rise"
            assert mark.messages[0] == f"The shear must {verb} by the load at {task.letters[index]}."
            assert all("must close" in text or "back to zero" in text for text in mark.messages[1:])
            assert mark.share() < 1 and set(mark.segment_verdicts[:index]) == {"correct"}
    assert planted > 130


@pytest.mark.parametrize("kind", KINDS)
def test_a_straight_line_for_a_curve_is_named(kind):
    planted = 0
    for task, drawn in cases():
        for index, segment in enumerate(drawn[kind]):
            if (shape := segment["shape"]) in ("hill", "valley"):
                planted += 1
                segment["shape"] = "straight"
                mark = marked(task, drawn)[kind]
                segment["shape"] = shape
                [message] = mark.messages
                assert f"{kind} must curve like a {shape} from {task.letters[index]} to" in message
                assert mark.share() < 1
    assert planted > 100


def test_a_misplaced_peak_is_named():
    planted = 0
    for task, drawn in cases():
        for index, segment in enumerate(drawn["moment"]):
            if len(segment["peaks"]) == 1:
                planted += 1
                segment["peaks"][0]["position"] += 0.03 * task.stations[-1]
                mark = marked(task, drawn)["moment"]
                segment["peaks"][0]["position"] -= 0.03 * task.stations[-1]
                [message] = mark.messages
                assert message.startswith(f"The peak from {task.letters[index]} to") and "misplaced" in message
                assert mark.share() < 1
    assert planted > 30


def test_a_moment_diagram_that_suits_a_wrong_shear_diagram_follows_through():
    for seed in SEEDS:
        length, supports, [load, *others] = random_beam(seed)
        task = task_of(length, supports, [load, *others])
        misread = sectioned(length, supports, [PointLoad(load.position, load.force * 2), *others])
        marks = marked(task, misread)
        if abs(load.force) > 0.1 * greatest(misread["shear"]):
            assert marks["shear"].share() < 1
            assert (marks["moment"].verdict, marks["moment"].share()) == ("follow_through", 1), seed
            assert marks["moment"].share(follow_through_credit=0.5) < 1


# 6 m between supports, with 30 N at 2 m: the reactions are 20 N and 10 N, and the moment under the load is 40 N·m.
SIMPLE = task_of(6, [Pin(0), Roller(6)], [PointLoad(2, 30)])
WRONG_AMOUNT = "Yours goes the right way, but not by that amount."
SHEAR, MOMENT = straight((20, 20), (-10, -10)), straight((0, 40), (40, 0))


def test_follow_through_need_not_close():
    marks = marked(SIMPLE, {"shear": straight((15, 15), (-15, -15)), "moment": straight((0, 30), (30, -30))})
    assert marks["shear"].messages[0] == f"The shear must rise from zero by the reaction at A. {WRONG_AMOUNT}"
    assert marks["moment"].verdict == "follow_through"


def test_a_moment_that_ignores_the_area_rule_is_told_so():
    mark = marked(SIMPLE, {"shear": SHEAR, "moment": straight((0, 60), (60, 0))})["moment"]
    rule = "The moment must rise from A to B by the area of the shear diagram there."
    assert mark.messages == [f"{rule} {WRONG_AMOUNT}"]
    falling = marked(SIMPLE, {"shear": SHEAR, "moment": straight((0, -60), (-60, 0))})["moment"]
    assert falling.messages[0] == rule


def test_a_true_moment_diagram_needs_no_shear_diagram():
    marks = marked(SIMPLE, {"moment": MOMENT})
    assert [(mark.verdict, mark.share()) for mark in marks.values()] == [("blank", 0), ("correct", 1)]


@pytest.mark.parametrize("value", [0, 33])
def test_one_number_everywhere_earns_nothing(value):
    flat = straight((value, value), (value, value))
    assert [mark.share() for mark in marked(SIMPLE, {"shear": flat, "moment": flat}).values()] == [0, 0]


@pytest.mark.parametrize(("value", "verdict"), [(20.2, "correct"), (20.21, "wrong")])
def test_values_may_be_out_by_a_hundredth_of_the_greatest(value, verdict):
    assert marked(SIMPLE, {"shear": straight((value, value), (-10, -10))})["shear"].verdict == verdict


@pytest.mark.parametrize(
    ("peaks", "message"),
    [
        ([], "The moment must have a peak from A to B, where the shear passes through zero."),
        ([{"position": 2, "value": 40}], "must be the moment at A plus the area of the shear diagram up to it."),
    ],
)
def test_a_peak_must_be_there_and_be_wl_squared_over_eight(peaks, message):
    task = task_of(4, [Pin(0), Roller(4)], [LineLoad(0, 4, 10)])
    arch = {"start": 0, "end": 0, "shape": "hill"}
    assert marked(task, {"moment": [{**arch, "peaks": [{"position": 2, "value": 20}]}]})["moment"].share() == 1
    [found] = marked(task, {"moment": [{**arch, "peaks": peaks}]})["moment"].messages
    assert found.endswith(message)


@pytest.mark.parametrize("text", ["[", '{"shear": [{}]}', '{"shear": [{"start": NaN}, {}]}', '{"torque": []}'])
def test_a_malformed_drawing_is_refused(text):
    with pytest.raises(InputError):
        mark_task(SIMPLE, text)


def test_a_moment_of_zero_throughout_does_not_follow_from_a_shear_that_is_not():
    task = task_of(4, [Pin(0), Roller(4)], [LineLoad(0, 4, 5, 5)])
    moment = marked(task, {"shear": straight((10, 10)), "moment": straight((0, 0))})["moment"]
    assert (moment.verdict, moment.share()) == ("wrong", 0) and moment.messages
