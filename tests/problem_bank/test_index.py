"""Finding a problem by the words that instructors use."""

import subprocess
import sys
from importlib import import_module

import pytest

import loadcase
from problem_bank.catalogue import topics


def found(words="", **more):
    return {template["id"] for template in loadcase.list_templates(words, **more)}


@pytest.mark.parametrize(
    ("words", "wanted", "unwanted"),
    [
        ("angle of twist", "multi-torque-shaft-twist", "simple-beam-point-loads"),
        ("I-beam", "i-section-shear", "triangular-section-shear"),
        ("distributed loads", "simple-beam-trapezoidal-load", "shaft-stress-and-twist"),
        ("Shafts", "shaft-stress-at-radius", "tee-section-shear"),
        ("Mohr's circle", "principal-stresses-mohr-circle", "modulus-of-rupture"),
        ("moment of inertia", "asymmetric-section-bending", "power-torque-speed"),
        ("thermal stress", "restrained-bar-load-and-temperature", "beam-with-couple"),
    ],
)
def test_words_find_their_problems(words, wanted, unwanted):
    assert wanted in found(words) and unwanted not in found(words)


def test_a_number_or_an_id_finds_just_its_template():
    assert found("305") == found("shaft-diameter-for-torque") == {"shaft-diameter-for-torque"}
    assert found("zeppelin") == set()


def test_every_template_has_one_level():
    levels = [found(level=level) for level in ("basic", "standard", "advanced")]
    assert sum(map(len, levels)) == len(set().union(*levels)) == len(found())
    assert "power-torque-speed" in levels[0] and min(map(len, levels)) > len(found()) / 10
    with pytest.raises(loadcase.InputError, match="basic, standard, advanced"):
        found(level="hard")


@pytest.mark.parametrize("topic", topics())
def test_a_topic_ranks_only_its_own_templates_and_has_one_to_begin_with(topic):
    levels = import_module(f"problem_bank.templates.{topic.replace('-', '_')}").LEVELS
    assert set(levels) <= {template["id"] for template in loadcase.list_templates() if template["topic"] == topic}
    assert "basic" in levels.values()


def test_a_short_solution_does_not_make_a_hard_idea_basic():
    hard = {"loaded-bar-with-gap", "rigid-bar-on-three-rods", "shear-centre-open-section", "castigliano-beam-or-frame"}
    assert hard <= found() - found(level="basic")


def test_an_own_template_is_found(tmp_path):
    loadcase.init(tmp_path)
    assert "hanging-rod" in found("rigid ceiling", course=tmp_path)


def test_listing_imports_no_template():
    script = "import sys, loadcase; loadcase.list_templates(); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "problem_bank.index" in modules
    assert [name for name in modules if name.startswith("problem_bank.templates.") and name.count(".") > 2] == []
