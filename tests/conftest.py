import os

import pytest

# The tests themselves run in parallel.
os.environ.setdefault("LOADCASE_WORKERS", "1")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _unskipped((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _unskipped((yield))


def _unskipped(report):
    """.ci/run installs all that the tests need, so there a skip is a failure."""
    if report.skipped and os.environ.get("LOADCASE_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"Skipped, which CI does not allow: {report.longrepr}"
    return report
