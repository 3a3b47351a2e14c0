"""A paper's problems as they stand under its headings and in its groups of choice. Plain data, like a variant."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.edition.variants import IssuedProblem
from generator.rules import ChoiceGroup, Rules

_WORDS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


@dataclass(frozen=True, slots=True)
class Offer:
    """A group as one paper has it."""

    group: ChoiceGroup
    #: Of its problems on that paper. They follow each other, unless the group has changed since it was issued.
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
        is_a_run = last - first + 1 == len(self.numbers)
        offered = f"{first} to {last}" if is_a_run else f"{', '.join(map(str, self.numbers[:-1]))} and {last}"
        return f"Answer any {some} of problems {offered}. If you answer more, the {keeps} {some} {verb}."


def offers_of(problems: Sequence[IssuedProblem], rules: Rules) -> dict[int, Offer]:
    """By the number of each of one paper's problems that is in a group."""
    offers = (
        Offer(group, tuple(record.number for record in problems if record.id in group.problems))
        for group in rules.groups
    )
    return {number: offer for offer in offers for number in offer.numbers}
