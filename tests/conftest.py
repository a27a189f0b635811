import os
from pathlib import Path
from subprocess import CompletedProcess

import pytest
from hypothesis import settings

from nlagraph.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of real documents and reference readings, which cannot be shipped."""
    if not os.environ.get("NLA_SHARED"):
        pytest.skip("NLA_SHARED is not set")
    return Path(os.environ["NLA_SHARED"]).resolve()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _without_skips((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _without_skips((yield))


def _without_skips(report):
    """CI installs all that the tests need, so there a skip is a failure."""
    if report.skipped and os.environ.get("NLA_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"skipped, though NLA_NO_SKIPS is set: {report.longrepr}"
    return report


@pytest.fixture
def no_suggestions(monkeypatch):
    """As `suggest=False`, for a test of the command. The search for fixes takes most of an audit's time."""
    monkeypatch.setattr("nlagraph.review.with_suggestions", lambda audit: audit)


@pytest.fixture
def nla(monkeypatch, capsysbinary):
    """Runs the command in this process, and gives its returncode, stdout and stderr."""

    def run(*arguments):
        monkeypatch.setattr("sys.argv", ["nla", *map(str, arguments)])
        with pytest.raises(SystemExit) as ending:
            main()
        out, err = capsysbinary.readouterr()
        return CompletedProcess(arguments, ending.value.code or 0, out.decode(), err.decode())

    return run
