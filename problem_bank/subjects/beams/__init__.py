"""Loaded beams: their reactions, and their shear and moment diagrams. docs/subjects.md describes these names."""

from problem_bank.subjects.beams import slips
from problem_bank.subjects.beams.figures.beam import beam_figure, free_body_figure
from problem_bank.subjects.beams.figures.bracket import bracket_figure
from problem_bank.subjects.beams.figures.elastic import curvature_diagram, elastic_curve, elastic_prop, stepped_beam
from problem_bank.subjects.beams.figures.frames import bent_bar, crank, quarter_ring
from problem_bank.subjects.beams.givens import Length, Place, couple, intensity, load_start, point_load
from problem_bank.subjects.beams.layout import Layout
from problem_bank.subjects.beams.mixed_loads import DeterminateBeam, MixedLoads
from problem_bank.subjects.beams.model import (
    LEFT_END,
    Couple,
    Fixed,
    LineLoad,
    Load,
    LoadedBeam,
    Pin,
    PointLoad,
    Reactions,
    Roller,
    Support,
)
from problem_bank.subjects.beams.one_region import Series
from problem_bank.subjects.beams.placing import (
    Stretch,
    along,
    from_tip,
    in_span,
    left_end,
    past_start,
    right_end,
    spread,
    tip,
    under_load,
)
from problem_bank.subjects.beams.rigidity import (
    RIGIDITY,
    STEEL_MODULUS,
    rigidity_of,
    steel_section,
    stiffness,
    stiffness_sentence,
)
from problem_bank.subjects.beams.standard_cases import SECTION_MOMENT, StandardBeam
from problem_bank.subjects.beams.steps.cuts import Cuts
from problem_bank.subjects.beams.steps.diagrams import Diagrams, diagrams
from problem_bank.subjects.beams.steps.reactions import reactions, unasked_reactions
from problem_bank.subjects.beams.steps.singularity import Macaulay, any_reactions
from problem_bank.subjects.beams.steps.statics import Statics
from problem_bank.subjects.beams.steps.superposition import Released, deflection_table
from problem_bank.subjects.beams.template import BeamTemplate
from problem_bank.subjects.beams.wording import BeamWording

__all__ = [
    "LEFT_END",
    "RIGIDITY",
    "SECTION_MOMENT",
    "STEEL_MODULUS",
    "BeamTemplate",
    "BeamWording",
    "Couple",
    "Cuts",
    "DeterminateBeam",
    "Diagrams",
    "Fixed",
    "Layout",
    "Length",
    "LineLoad",
    "Load",
    "LoadedBeam",
    "Macaulay",
    "MixedLoads",
    "Pin",
    "Place",
    "PointLoad",
    "Reactions",
    "Released",
    "Roller",
    "Series",
    "StandardBeam",
    "Statics",
    "Stretch",
    "Support",
    "along",
    "any_reactions",
    "beam_figure",
    "bent_bar",
    "bracket_figure",
    "couple",
    "crank",
    "curvature_diagram",
    "deflection_table",
    "diagrams",
    "elastic_curve",
    "elastic_prop",
    "free_body_figure",
    "from_tip",
    "in_span",
    "intensity",
    "left_end",
    "load_start",
    "past_start",
    "point_load",
    "quarter_ring",
    "reactions",
    "right_end",
    "rigidity_of",
    "slips",
    "spread",
    "steel_section",
    "stepped_beam",
    "stiffness",
    "stiffness_sentence",
    "tip",
    "unasked_reactions",
    "under_load",
]
