"""What a paper says about which of its problems to answer."""

from generator.edition.groups import offers_of
from generator.edition.variants import Variant
from generator.papers.document import Banner, plain
from generator.rules import Rules


def gives_a_choice(variant: Variant, rules: Rules) -> bool:
    return bool(choice_instructions(variant, rules))


def choice_instructions(variant: Variant, rules: Rules) -> list[str]:
    """One for each group that gives a choice."""
    offers = offers_of(variant.problems, rules).values()
    return list(dict.fromkeys(offer.instruction for offer in offers if offer.is_a_choice))


def banners(variant: Variant, rules: Rules) -> dict[int, tuple[Banner]]:
    """By the number of the problem that each stands above."""
    offers = offers_of(variant.problems, rules)
    found: dict[int, tuple[Banner]] = {}
    for number in range(1, len(variant.problems) + 1):
        offer, before = offers.get(number), offers.get(number - 1)
        if offer is None:
            if before:
                # It would otherwise seem to belong to the group above it.
                found[number] = (Banner((), plain(f"Problem {number} is compulsory.")),)
        elif number == offer.numbers[0] and (offer.group.heading or offer.instruction):
            found[number] = (Banner(plain(offer.group.heading), plain(offer.instruction)),)
        elif offer.is_either_or:
            found[number] = (Banner(plain("OR")),)
    return found
