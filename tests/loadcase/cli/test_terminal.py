import sys

import pytest

from loadcase.cli import terminal


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_is_shown_only_on_a_terminal(is_terminal, capsys, monkeypatch):
    monkeypatch.setattr(terminal, "_SECONDS_BEFORE_A_BAR", -1)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    with terminal.progress_bars() as progress:
        progress("Marking", 3, 3)
    assert ("3/3" in capsys.readouterr().err) == is_terminal
