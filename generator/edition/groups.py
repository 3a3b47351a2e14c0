"""A paper's problems as they stand under its headings and in its groups of choice. Plain data, like a variant."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from generator.rules import ChoiceGroup, Rules

_WORDS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


@dataclass(frozen=True, slots=True)
class Offer:
    """A group as one paper has it."""

    group: ChoiceGroup
    #: Of its problems on that paper, which follow each other.
    numbers: tuple[int, ...]

    @property
    def is_a_choice(self) -> bool:
        return self.group.count < len(self.numbers)

    @property
    def is_either_or(self) -> bool:
        """Its two problems have "OR" between them."""
        return self.group.count == 1 and len(self.numbers) == 2

    @property
    def instruction(self) -> str:
        """In British English; nothing where there is no choice."""
        first, last, count, keeps = self.numbers[0], self.numbers[-1], self.group.count, self.group.keeps
        if not self.is_a_choice:
            return ""
        if self.is_either_or:
            kept = "better" if keeps == "best" else "first"
            return f"Answer either problem {first} or problem {last}. If you answer both, the {kept} one counts."
        some = _WORDS[count - 1] if count <= len(_WORDS) else count
        verb = "counts" if count == 1 else "count"
        return f"Answer any {some} of problems {first} to {last}. If you answer more, the {keeps} {some} {verb}."


def offers_of(problem_ids: Sequence[str], rules: Rules) -> dict[int, Offer]:
    """By the number of each problem that is in a group. `problem_ids` are those of one paper, in its order."""
    return {number: offer for offer in _offers(problem_ids, rules) for number in offer.numbers}


def _offers(problem_ids: Sequence[str], rules: Rules) -> Iterator[Offer]:
    for group, run in groupby(enumerate(problem_ids, 1), key=lambda pair: rules.group_of(pair[1])):
        if group:
            yield Offer(group, tuple(number for number, _ in run))
