"""`show` and `solve` write the kind of file that is named."""

from xml.etree import ElementTree

import pytest
from PIL import Image

import loadcase
from support.commands import page_texts, run


def test_solve_writes_the_solution_for_the_givens_typed(tmp_path):
    words = "solve", "--example", "305", "--out", tmp_path / "new" / "shaft.PDF", "--engine", "typst"
    assert run(*words).stdout == ""
    [page] = page_texts(tmp_path / "new" / "shaft.PDF")
    assert "114.0 mm" in page and "Your name" not in page


def test_each_figure_is_a_file_of_its_own(tmp_path):
    drawings = loadcase.solve(example="425", out=tmp_path / "beam.svg")["files"]
    assert [path.name for path in drawings] == ["beam.svg", "beam-2.svg", "beam-3.svg"]
    first, _, last = (ElementTree.parse(path).getroot() for path in drawings)
    assert "30" in "".join(first.itertext()) and "M" in "".join(last.itertext())
    pictures = [Image.open(path) for path in loadcase.solve(example="425", out=tmp_path / "beam.png")["files"]]
    assert [picture.format for picture in pictures] == ["PNG"] * 3
    assert pictures[0].width == pytest.approx(float(first.get("width").removesuffix("pt")) * 300 / 72, abs=1)
    assert pictures[0].convert("L").getextrema() == (0, 255)


def test_another_ending_is_refused_unless_a_pdf_was_asked_for(tmp_path):
    assert ".docx" in run("show", "305", "--out", tmp_path / "shaft.doc", status=2).stderr
    assert not list(tmp_path.iterdir())
    run("show", "305", "--pdf", tmp_path / "shaft", "--engine", "typst")
    assert (tmp_path / "shaft").read_bytes().startswith(b"%PDF")


def test_a_full_disk_is_reported(tmp_path):
    (tmp_path / "shaft.svg").symlink_to("/dev/full")
    run("solve", "--example", "305", "--out", tmp_path / "shaft.svg", status=2)
    assert (tmp_path / "shaft.svg").is_char_device()
