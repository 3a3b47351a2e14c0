"""The manual's commands and examples run, in the folder that `loadcase demo` writes."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest
from typer.main import get_command
from typer.testing import CliRunner

import loadcase
from generator.assignment import online, schema
from loadcase.cli import app
from loadcase.course_folder import read_assignment
from support.commands import ROOT, run
from support.manual import PAGES, blocks_of, prose_of

COMMANDS = get_command(app).commands
RUNNABLE = [
    page for page in PAGES if any(b.language in ("console", "pycon") or b.is_assignment for b in blocks_of(page))
]


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def text_of(*names):
    return "".join((ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8") for name in names)


def commands_in(text):
    lines = re.findall(r"^(?:\$ )?loadcase (.*)", text.replace("\\\n", " "), re.MULTILINE)
    return [shlex.split(line, comments=True) for line in lines]


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    run("demo", folder, "--engine", "typst")
    return folder


@pytest.mark.parametrize("page", RUNNABLE, ids=name_of)
def test_a_page_runs(page, demo, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(demo, tmp_path / "course"))
    names = {}
    for block in blocks_of(page):
        path = Path(block.file or "from-the-manual.yaml")
        if block.file or block.is_assignment:
            path.parent.mkdir(exist_ok=True)
            path.write_text(block.text, encoding="utf-8")
        if block.is_assignment:
            assert read_assignment(path).problems
        for arguments in commands_in(block.text) if block.language == "console" else ():
            done = CliRunner().invoke(app, arguments, catch_exceptions=False)
            assert done.exit_code == 0, (arguments, done.output)
        if block.language == "pycon":
            example = doctest.DocTestParser().get_doctest(block.text, names, page.name, str(page), 0)
            assert doctest.DocTestRunner().run(example, clear_globs=False).failed == 0
            names = example.globs


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_commands_that_cannot_run_here_have_real_flags(page):
    for block in blocks_of(page):
        for name, *arguments in commands_in(block.text) if block.language == "sh" else ():
            flags = {flag for parameter in COMMANDS[name].params for flag in parameter.opts}
            assert {word.partition("=")[0] for word in arguments if word.startswith("--")} <= flags


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose_of(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", prose_of(path), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\(docs/([\w-]+\.md)", prose_of(ROOT / "README.md")))
    assert listed == {page.name for page in (ROOT / "docs").glob("*.md")}


def test_the_references_are_complete():
    for name, command in COMMANDS.items():
        [usage] = re.findall(rf"^loadcase {name}\b.*(?:\n +.*)*", text_of("commands"), re.MULTILINE)
        flags = {flag for parameter in command.params for flag in parameter.opts if flag.startswith("--")}
        assert set(re.findall(r"--[\w-]+", usage)) == flags, name
    for name in loadcase.__all__:
        assert re.search(rf"`(loadcase\.)?{name}\b", text_of("python")), name
    entries = schema.ProblemEntry, schema.HandMarkedEntry, schema.DrawingEntry
    for model in (schema.AssignmentFile, *entries, online.OnlineEntry):
        for key in (field.alias or name for name, field in model.model_fields.items()):
            assert f"`{key}`" in text_of("assignment-reference", "online-reference") or not key.isidentifier(), key


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.yaml")), ids=lambda path: path.stem)
def test_the_example_course_builds_without_a_warning(path, tmp_path):
    assert loadcase.build(path, tmp_path, roster=path.with_name("roster.csv"), pdf=False)["notes"] == []
    for student in loadcase.grade(tmp_path, tmp_path / "key.csv")["students"]:
        assert {part["verdict"] for part in student["parts"] if part["typed"]} == {"correct"}
