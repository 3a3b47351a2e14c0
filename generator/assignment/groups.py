"""An assignment's groups of choice, and its headings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.assignment.problems import Slot
from generator.assignment.schema import ProblemEntry
from generator.rules import ChoiceGroup
from problem_bank.errors import InputError
from problem_bank.yaml_text.source import Source


def groups_of(entries: Sequence[ProblemEntry], slots: Sequence[Slot], source: Source) -> Iterator[ChoiceGroup]:
    """A heading with no choice makes a group of all that follows it, up to the next heading or choice."""
    compulsory: ChoiceGroup | None = None
    for index, (entry, slot) in enumerate(zip(entries, slots, strict=True)):
        with source.at("problems", index):
            _require_sound(entry, slot)
        ids = tuple(problem.id for problem in slot.problems)
        if compulsory and not (entry.heading or entry.answer_any):
            compulsory = replace(compulsory, problems=compulsory.problems + ids, count=compulsory.count + slot.pick)
            continue
        if compulsory:
            yield compulsory
        compulsory = ChoiceGroup(ids, slot.pick, entry.heading) if entry.heading and not entry.answer_any else None
        if entry.answer_any:
            yield ChoiceGroup(ids, entry.answer_any, entry.heading, entry.keeps)
    if compulsory:
        yield compulsory


def _require_sound(entry: ProblemEntry, slot: Slot) -> None:
    if entry.answer_any is None and "keeps" in entry.model_fields_set:
        raise InputError("'keeps' belongs beside 'answer_any'. Add that, or remove it.")
    if entry.answer_any is None and entry.heading and entry.pool and entry.pick is None:
        raise InputError(
            f"Say how many of these a student answers, as in 'answer_any: {len(entry.pool)}', "
            "or how many each student gets, as in 'pick: 1'."
        )
    if entry.answer_any and entry.topic and entry.pick is None:
        raise InputError("Say how many of this topic's problems each paper offers, with 'pick'.")
    if entry.answer_any and entry.answer_any > slot.pick:
        raise InputError(f"A student cannot answer {entry.answer_any} of {slot.pick}. Offer more, or ask for fewer.")
