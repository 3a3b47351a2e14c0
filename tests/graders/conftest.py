import pytest

from support.classes import Class


@pytest.fixture(scope="session")
def issued_quiz(tmp_path_factory):
    return Class.built(tmp_path_factory.mktemp("quiz"))


@pytest.fixture
def quiz(issued_quiz, tmp_path):
    """Four students, parts 1a, 1b, 2a and 2b, and a point for each."""
    return issued_quiz.copy(tmp_path)
