"""An assignment's plain questions, each of which becomes a template."""

from collections.abc import Iterator, Sequence

from generator.assignment.schema import HandMarkedEntry, ProblemEntry
from problem_bank.errors import InputError, did_you_mean
from problem_bank.kit.prose import require_places
from problem_bank.kit.statements import with_paragraphs
from problem_bank.yaml_templates.questions import PART, question_file
from problem_bank.yaml_text.source import KeyPath, Source

_KEYS = {"question", "choices", "answer", "id", "points", "dropped", "working_space", "lists_its_parts"}
_KEYS |= {"outcomes", "level", "heading"}


def files_of(entries: Sequence[ProblemEntry], source: Source) -> dict[str, str]:
    files: dict[str, str] = {}
    for entry, place in _questions(entries, ("problems",)):
        with source.at(*place):
            _require_sound(entry)
            for name, text in _file(entry)[1].items():
                if files.setdefault(name, text) != text:
                    raise InputError("This question is above too, with another answer. Remove one.")
    return files


def as_problem(entry: ProblemEntry) -> ProblemEntry:
    """A written answer takes all its points, and a choice needs no room for working."""
    update: dict[str, object] = {"template": _file(entry)[0], "units": None, "multiple_choice": 0}
    if not entry.choices:
        update["hand_marked"] = [HandMarkedEntry(name=PART, ask="Write your answer.")]
    elif entry.working_space is None:
        update["working_space"] = 0
    return entry.model_copy(update=update)


def _questions(entries: Sequence[ProblemEntry], within: KeyPath) -> Iterator[tuple[ProblemEntry, KeyPath]]:
    for index, entry in enumerate(entries):
        if entry.model_fields_set & {"question", "choices", "answer"}:
            yield entry, (*within, index)
        yield from _questions(entry.pool, (*within, index, "from"))


def _file(entry: ProblemEntry) -> tuple[str, dict[str, str]]:
    return question_file(with_paragraphs(entry.question), entry.choices, entry.answer or None)


def _require_sound(entry: ProblemEntry) -> None:
    if not entry.question:
        raise InputError("'choices' and 'answer' belong to a 'question'. Add one, as a problem of its own.")
    if stray := sorted(entry.model_fields_set - _KEYS):
        raise InputError(f"A plain question takes no '{stray[0]}'. Make it a problem of its own.")
    if "{{" in entry.question + entry.answer:
        raise InputError("A plain question is the same for every student, so it can show no given. Reword it.")
    for text in (entry.question, entry.answer):
        require_places(text, {})
    if "choices" not in entry.model_fields_set:
        return
    if not 2 <= len({choice.casefold() for choice in entry.choices}) == len(entry.choices):
        raise InputError("Give at least two 'choices', all different.")
    if any("$" in choice or (len(choice) == 1 and choice.isascii() and choice.isalpha()) for choice in entry.choices):
        raise InputError("A choice is plain text, with no dollar signs. It cannot be one letter, as each is given one.")
    if entry.answer not in entry.choices:
        hint = did_you_mean(entry.answer, entry.choices)
        raise InputError(f"'answer' must be the right choice, written out as it is under 'choices'. {hint}")
