"""What an assignment says about the look of its papers."""

from collections.abc import Iterator

from generator.assignment.loading import Assignment
from generator.files import Reader
from generator.papers.composing import Style
from generator.papers.document import Logo
from generator.papers.fonts import unprintable
from generator.papers.formula_sheet import formula_sheet
from problem_bank.errors import InputError
from problem_bank.yaml_text.source import KeyPath

_LARGEST_FILE = 2 * 1024 * 1024
_UNREADABLE_LOGO = "the logo is not a PNG, JPEG or SVG picture that can be read. Save it as one."
_SIGNATURES = {b"\x89PNG": "image/png", b"\xff\xd8\xff": "image/jpeg"}


def style_of(assignment: Assignment, beside_assignment: Reader) -> Style:
    file, problems = assignment.file, assignment.problems.values()
    facts = {key: getattr(file, key) for key in ("institution", "course", "date", "duration")}
    for place, text in _own_words(assignment, facts):
        if lacking := unprintable(text):
            message = f"no font here can show '{lacking}'. Install one that can, or reword it."
            raise assignment.source.error(place, message)
    with assignment.source.at("logo"):
        logo = _logo(_file(beside_assignment, file.logo)) if file.logo else None
    with assignment.source.at("css"):
        css = _file(beside_assignment, file.css).decode("utf-8-sig", errors="replace") if file.css else ""
    return Style(
        title=file.title,
        paper_size=assignment.paper_size,
        rules=assignment.rules,
        instructions=file.instructions,
        working_space={
            problem.id: file.working_space if problem.entry.working_space is None else problem.entry.working_space
            for problem in problems
        },
        has_cover=file.cover,
        is_double_sided=file.double_sided,
        is_for_booklets=file.booklet or file.answer_sheet,
        has_answer_sheet=file.answer_sheet,
        prints_outcomes=file.print_outcomes,
        formula_sheet=formula_sheet(assignment),
        logo=logo,
        css=css,
        grids=tuple(
            (problem.id, part.name) for problem in problems for part in problem.entry.hand_marked if part.drawing
        ),
        **facts,
    )


def _own_words(assignment: Assignment, facts: dict[str, str]) -> Iterator[tuple[KeyPath, str]]:
    """All that the instructor wrote for the papers, with where it stands in the file."""
    file = assignment.file
    for key, text in {"title": file.title, "instructions": file.instructions, **facts}.items():
        yield (key,), text
    yield ("formula_sheet", "add"), " ".join(file.formula_sheet.add)
    for index, entry in enumerate(file.problems):
        yield ("problems", index), entry.heading
    for problem in assignment.problems.values():
        entry = problem.entry
        own = [entry.statement, entry.question, entry.answer, *entry.choices, *entry.symbols.values()]
        own += [*(part.ask for part in entry.parts), *(part.ask for part in entry.hand_marked)]
        yield problem.place, " ".join(own)


def _file(beside_assignment: Reader, name: str) -> bytes:
    if (data := beside_assignment(name)) is None:
        raise InputError(f"{name} does not exist. Give a file's path from the assignment's folder.")
    if len(data) > _LARGEST_FILE:
        raise InputError(f"{name} is larger than {_LARGEST_FILE >> 20} MB. Use a smaller file.")
    return data


def _logo(data: bytes) -> Logo:
    from io import BytesIO
    from xml.etree import ElementTree

    from PIL import Image

    try:
        for signature, media_type in _SIGNATURES.items():
            if data.startswith(signature):
                Image.open(BytesIO(data)).load()
                return Logo(data, media_type)
        if ElementTree.fromstring(data).tag.endswith("svg"):
            return Logo(data, "image/svg+xml")
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError) as error:
        raise InputError(_UNREADABLE_LOGO) from error
    raise InputError(_UNREADABLE_LOGO)
