import sys
from types import SimpleNamespace

import pytest

from loadcase.cli import terminal


@pytest.mark.parametrize(
    ("is_terminal", "seconds", "done", "is_shown"),
    [
        (True, 1.5, 30, True),
        (False, 1.5, 30, False),
        (True, 0.5, 2, False),
        (True, 1.5, 90, False),
        (True, 20, 90, True),
    ],
)
def test_progress_is_shown_to_a_person_who_has_a_wait_ahead(is_terminal, seconds, done, is_shown, capsys, monkeypatch):
    clock = SimpleNamespace(monotonic=lambda: 0)
    monkeypatch.setattr(terminal, "time", clock)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    with terminal.progress_bars() as progress:
        progress("Marking", 1, 100)
        clock.monotonic = lambda: seconds
        progress("Marking", done, 100)
    assert (f"{done}/100" in capsys.readouterr().err) == is_shown
