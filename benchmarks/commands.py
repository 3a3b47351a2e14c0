"""Each command that works on files, and its Python function, on the example final: python benchmarks/commands.py 30

Nothing is tuned to that exam. A SCORM package and a site are timed only with --runtime, a folder that holds Pyodide.
"""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from marking import write_submissions
from measuring import Run, timed, timed_python, write_roster

EXAMPLES = Path(__file__).parents[1] / "examples"
TEMPLATE = "overhang-beam-mixed-loads"
# A name, the command's arguments, and the call that does the same.
Feature = tuple[str, str, str]


def of_any_class(runtime: Path | None) -> Iterator[Feature]:
    yield "init", "init new", "init('new')"
    yield "list", "list beam", "list_templates('beam')"
    yield "show", f"show {TEMPLATE}", f"show('{TEMPLATE}')"
    for name in ("one.pdf", "one.docx", "one.png"):
        yield f"show as {name[4:]}", f"show {TEMPLATE} --out {name}", f"show('{TEMPLATE}', out='{name}')"
    yield "solve", "solve --example 425", "solve(example='425')"
    yield "audit", f"audit {TEMPLATE} --variants 20", f"audit(['{TEMPLATE}'], variants=20)"
    yield "blueprint", "blueprint final.yaml", "blueprint('final.yaml')"
    yield "worksheet", "worksheet final.yaml --out sheet.pdf", "worksheet('final.yaml', 'sheet.pdf')"
    for to in ("scorm", "site") if runtime else ():
        call = f"export('final.yaml', '{to}', to='{to}', runtime='{runtime}')"
        yield f"export {to}", f"export final.yaml --to {to} --runtime {runtime} --out {to}", call
    yield "demo", "demo shown", "demo('shown')"


def of_a_class(students: int) -> Iterator[Feature]:
    command, call = "build final.yaml --roster roster.csv --out", "build('final.yaml', roster='roster.csv', out="
    yield "build, no PDFs", f"{command} exam --no-pdf", f"{call}'exam', pdf=False)"
    yield "print", f"{command} exam", f"{call}'exam')"
    yield "build again", f"{command} exam", f"{call}'exam')"
    yield "Word", f"{command} exam --docx", f"{call}'exam', docx=True)"
    yield "grade", "grade exam answers.csv", "grade('exam', 'answers.csv')"
    yield "grade again", "grade exam", "grade('exam')"
    yield "feedback", "grade exam --feedback", "grade('exam', feedback=True)"
    yield "attainment", "attainment exam --out reached", "attainment(['exam'], 'reached')"
    for to in ("moodle", "canvas", "qti21"):
        call = f"export('final.yaml', '{to}', to='{to}', variants={students})"
        yield f"export {to}", f"export final.yaml --to {to} --variants {students} --out {to}", call


def runs_of(features: list[Feature], students: int, *, by_python: bool) -> list[Run]:
    with tempfile.TemporaryDirectory() as name:
        folder, runs = Path(name), []
        final = (EXAMPLES / "final.yaml").read_text(encoding="utf-8").replace("points: ", "outcomes: [CO1], points: ")
        (folder / "final.yaml").write_text(f"seed: benchmark\n{final}", encoding="utf-8")
        write_roster(folder, students)
        for feature, command, call in features:
            if feature == "grade":
                write_submissions(folder / "exam/key.csv", folder / "answers.csv")
            if feature.startswith("export"):
                shutil.rmtree(folder / "exam", ignore_errors=True)
            script = f"import loadcase; loadcase.{call}"
            runs.append(timed_python("-c", script, cwd=folder) if by_python else timed(*command.split(), cwd=folder))
        return runs


def report(features: list[Feature], students: int) -> None:
    commands, calls = (runs_of(features, students, by_python=by_python) for by_python in (False, True))
    for (name, *_), command, call in zip(features, commands, calls, strict=True):
        print(f"  {name:16} {command!s:36} in Python {call}")
    sys.stdout.flush()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("students", type=int, nargs="*", default=[30, 300])
    parser.add_argument("--runtime", type=lambda name: Path(name).resolve())
    asked = parser.parse_args()
    report(list(of_any_class(asked.runtime)), 1)
    for students in asked.students:
        print(f"{students} students")
        report(list(of_a_class(students)), students)


if __name__ == "__main__":
    main()
