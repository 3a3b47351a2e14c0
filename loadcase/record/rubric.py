"""Keeping scores in step with the rubric items that they are made of."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from graders.marking.totals import tidy
from loadcase.record.entries import Decision, RubricEdit, digest, standing


def current_edits(edits: Collection[RubricEdit]) -> dict[str, RubricEdit]:
    """By key, in the order in which the items were first edited. Of two that were made apart, the later holds."""
    first = {edit.key: edit for edit in edits}
    return first | {edit.key: edit for edit in standing(edits)}


def rival_edits(edits: Collection[RubricEdit]) -> Iterator[str]:
    current = current_edits(edits)
    for edit in standing(edits):
        if edit.share != (kept := current[edit.key]).share:
            yield (
                f"The rubric item '{kept.text}' of {kept.problem} was given {edit.share:.0%} by {edit.marker} in one "
                f"copy, and {kept.share:.0%} by {kept.marker} in another. The later holds until it is saved again."
            )


def share_from(items: Mapping[str, float]) -> float:
    return min(max(tidy(sum(items.values())), 0.0), 1.0)


def rescored(decisions: Collection[Decision], edits: Mapping[str, RubricEdit]) -> list[Decision]:
    """In place of each that stands with an item whose worth has changed. Every copy of a record makes the same ones."""
    found = []
    for decision in standing(decisions) if edits else ():
        items = {key: edits[key].share if key in edits else share for key, share in decision.items.items()}
        if items != decision.items:
            name, earlier = digest(decision.id, sorted(items.items()), length=12), [decision.id, *decision.supersedes]
            found.append(replace(decision, id=name, supersedes=earlier, items=items, share=share_from(items)))
    return found
