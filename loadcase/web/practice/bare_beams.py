"""The beam of a problem that is about something else, such as its stresses, as a problem about the beam alone."""

from problem_bank.kit.problem import Problem
from problem_bank.kit.working import Working
from problem_bank.subjects.beams.model import beam_of
from problem_bank.subjects.beams.steps.diagrams import Diagrams
from problem_bank.subjects.beams.steps.singularity import any_reactions
from problem_bank.subjects.beams.template import BeamTemplate


class _Diagrams(BeamTemplate):
    id = "bare-beam"
    title = "Shear force and bending moment diagrams"

    def solve(self, work: Working) -> None:
        Diagrams(work, self.layout, any_reactions(work, self.layout)).greatest_moments()


class _Reactions(BeamTemplate):
    id = "bare-beam"
    title = "Reactions"

    def solve(self, work: Working) -> None:
        any_reactions(work, self.layout)


class BareBeam(Problem):
    def __init__(self, source: Problem, *, stops_at_reactions: bool = False) -> None:
        super().__init__(_Reactions if stops_at_reactions else _Diagrams, source.system, {}, {})
        vars(self._filled)["beam"] = beam_of(source)
        self.dialect = source.dialect
