import gc
import os
from pathlib import Path
from subprocess import CompletedProcess

import pytest
from hypothesis import settings

from nlagraph import Network, review
from nlagraph.cli import main
from tests.support.handwritten import EXAMPLES

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
# As in the command: collections would take a tenth of the time, and find little.
gc.set_threshold(100_000)


def pytest_configure(config):
    """What the tests work out from the shipped graph stays out of the user's own cache."""
    os.environ["XDG_CACHE_HOME"] = str(config.rootpath / ".pytest_cache" / "xdg")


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


_networks, _audits = {}, {}


@pytest.fixture
def examples_read_once(monkeypatch):
    """Commands share one reading and one plain audit of the folder of examples, which no test changes."""
    load, audit = Network.load, Network.audit

    def load_once(*sources, **options):
        is_plain = not options.get("wordings") and not options.get("corrections")
        if not is_plain or [Path(each).resolve() for each in sources] != [EXAMPLES.resolve()]:
            return load(*sources, **options)
        # Reports name the files as they were given.
        if (key := str(sources[0])) not in _networks:
            _networks[key] = load(*sources, **options)
        return _networks[key]

    def audit_once(network, **options):
        if network not in _networks.values() or any(map(options.get, ("shapes", "waivers", "baseline"))):
            return audit(network, **options)
        key = network, repr(options), review.with_suggestions
        if key not in _audits:
            _audits[key] = audit(network, **options)
        return _audits[key]

    monkeypatch.setattr(Network, "load", load_once)
    monkeypatch.setattr(Network, "audit", audit_once)


@pytest.fixture
def nla(monkeypatch, capsysbinary, examples_read_once):
    """Runs the command in this process, and gives its returncode, stdout and stderr."""

    def run(*arguments):
        monkeypatch.setattr("sys.argv", ["nla", *map(str, arguments)])
        with pytest.raises(SystemExit) as ending:
            main()
        out, err = capsysbinary.readouterr()
        return CompletedProcess(arguments, ending.value.code or 0, out.decode(), err.decode())

    return run
