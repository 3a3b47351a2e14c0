"""A newcomer's semester: the README's commands, on a wheel installed outside the checkout."""

import json
import re
import shlex
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest
from playwright.sync_api import expect

from support.browsing import chromium, confirm
from support.classes import read_rows, write_table
from support.commands import ROOT, page_texts, run, snapshot
from support.serving import Server

README = {
    words[0]: words
    for line in re.findall(r"^loadcase (.*)", (ROOT / "README.md").read_text(encoding="utf-8"), re.MULTILINE)
    if (words := shlex.split(line.partition("&&")[0], comments=True))
}
CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Midterm (55501),Current Score
    Points Possible,,,,,10.00,(read only)
"Example, Ada",4101,00101,ada,ENGR 201,,
"Sample, Björn",4102,00102,bjorn,ENGR 201,,
"Specimen, Chidi",4103,00103,chidi,ENGR 201,,
"Muestra, Dolores",4104,00104,dolores,ENGR 201,,
"""
LATE = '"Late, Eve",4105,00105,eve,ENGR 201,,\n'
MIDTERM = """\
title: Midterm
seed: semester
problems:
  - template: shaft-diameter-for-torque
    points: 4
  - template: 425
    points: 6
    parts: [reaction_1, reaction_2]
"""


@pytest.fixture(scope="module")
def site_packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder)
    return folder


@pytest.fixture
def course(site_packages, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(site_packages))
    monkeypatch.chdir(tmp_path)
    run(*README["init"], prelude=f"import loadcase; assert loadcase.__file__.startswith({str(site_packages)!r})")
    monkeypatch.chdir(tmp_path / "course")
    return tmp_path / "course"


def keys_by_name(exam):
    keys = {}
    for row in read_rows(exam / "key.csv"):
        keys.setdefault(re.findall(r"Ada|Björn|Chidi|Dolores|Eve", row["name"])[0], {})[row["part"]] = float(
            row["answer"]
        )
    return keys


def messy_sheet(path, keys):
    """Saved by a European spreadsheet: a title, semicolons, decimal commas, and ids of every kind."""

    def typed(name, factors=(1, 1, 1, 1)):
        return [
            f"{key * factor:.2f}".replace(".", ",") for key, factor in zip(keys[name].values(), factors, strict=True)
        ]

    ada, chidi = typed("Ada"), typed("Chidi")
    ada[0] = f"d = {keys['Ada']['1a'] / 1000:.5f} m"
    chidi[1] = "see the back of the page"
    rows = [
        ["Midterm answers"],
        [],
        ["Student ID", "Q1 (a)", "Q1 (b)", "2A", "2B"],
        ["101", *ada],
        # A diameter 20 % too large, and the stress that is right for it.
        ["bjorn", *typed("Björn", (1.2, 1.2**-3, 1, 1))],
        ["00103", *chidi],
        ["4105", *typed("Eve", (1, 1, 1, 1.015))],
    ]
    return write_table(path, rows, delimiter=";", encoding="cp1252")


def scores(exam):
    return {row["name"].split()[0].rstrip(","): row["score"] for row in read_rows(exam / "marks" / "marks.csv")}


def test_from_a_roster_to_the_gradebook(course):
    exam = course / "exam"
    assert "shaft-diameter-for-torque" in run(*README["list"]).stdout
    assert "Option section" in run("show", "shaft-diameter-for-torque").stdout
    (course / "assignment.yaml").write_text(MIDTERM, encoding="utf-8")
    (course / "roster.csv").write_text(CANVAS, encoding="utf-8")
    assert "4 papers" in run(*README["build"]).stdout

    issued = snapshot(exam / "papers")
    (course / "roster.csv").write_text(CANVAS + LATE, encoding="utf-8")
    assert "5 papers, 1 of them new" in run(*README["build"]).stdout
    assert snapshot(exam / "papers").items() > issued.items()

    keys = keys_by_name(exam)
    sheet = messy_sheet(course / "answers.csv", keys)
    said = run("grade", "exam", sheet).stdout
    assert "3 of 5 marked" in said
    assert scores(exam) == {"Ada": "10", "Björn": "8", "Chidi": "", "Dolores": "", "Eve": "7"}

    workbook = openpyxl.load_workbook(review := re.search(r"fill in (\S+)\. Then", said)[1])
    headers, row = workbook.active.rows
    row[[cell.value for cell in headers].index("reading")].value = f"{keys['Chidi']['1b']:.2f} MPa"
    workbook.save(review)
    assert "4 of 5 marked" in run("grade", "exam", sheet).stdout

    (course / "assignment.yaml").write_text(MIDTERM + "tolerance: 2%\n", encoding="utf-8")
    appeal = json.loads(run("grade", "exam", sheet, "--assignment", "assignment.yaml", "--json").stdout)
    assert [(move["before"], move["after"]) for move in appeal["moves"]] == [(7, 10)]

    run("grade", "exam", sheet, "--feedback", "--gradebook", "roster.csv")
    [gradebook] = (exam / "marks").glob("gradebook-*.csv")
    returned = {row["ID"]: float(row["Midterm (55501)"]) for row in read_rows(gradebook) if row["ID"]}
    assert returned == {"4101": 10, "4102": 8, "4103": 10, "4105": 10}
    letters = read_rows(exam / "marks" / "mail-merge.csv")
    feedback = " ".join(page_texts(next(row["attachment"] for row in letters if "Björn" in row["name"])))
    assert "8 out of 10" in feedback
    assert "Right, given your earlier answers" in feedback


def test_the_starter_course_is_marked_and_exported_as_it_comes(course):
    run(*README["build"])
    exam = course / "exam"
    keys = {(row["code"], row["part"]): row["answer"] for row in read_rows(exam / "key.csv")}
    workbook = openpyxl.load_workbook(exam / "responses.xlsx")
    headers, *rows = workbook.active.rows
    for row in rows:
        for header, cell in zip(headers[3:-1], row[3:-1], strict=True):
            cell.value = keys[row[2].value, header.value]
    workbook.save(exam / "responses.xlsx")
    assert "lowest 100%" in run(*README["grade"]).stdout

    assert "Import" in run(*README["export"]).stdout
    questions = ElementTree.parse(course / "bank" / "moodle.xml").findall("question[@type='cloze']")
    assert len(questions) == 3 * 30


def test_drill_in_the_browser(course):
    with Server(*README["serve"][1:]) as server, chromium() as browser:
        page = browser.new_page()
        failed = []
        page.on("response", lambda response: response.status >= 400 and failed.append(response.url))
        page.goto(server.url)
        page.locator(".topic", has_text="Diameter of a shaft for a given torque").locator("summary").click()
        page.get_by_role("link", name="Diameter of a shaft for a given torque").click()
        page.get_by_role("textbox").first.fill("2 km")
        page.get_by_role("button", name="Check").click()
        expect(page.locator(".verdict").first).to_have_text("Not right.", timeout=30_000)
        confirm(page, "Show the solution", "End it")
        expect(page.locator("math").first).to_be_visible(timeout=30_000)
        assert failed == []
