import gc
import os
from pathlib import Path
from subprocess import CompletedProcess

import httpx
import pytest
from hypothesis import settings

from nlagraph import Network
from nlagraph.cli import main
from nlagraph.read import Reader
from tests.support.browser import chromium, watched_page
from tests.support.handwritten import EXAMPLES
from tests.support.shortcuts import take_shortcuts

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
# As in the command: collections would take a tenth of the time, and find little.
gc.set_threshold(100_000)


def pytest_configure(config):
    """What the tests work out from the shipped graph stays out of the user's own cache."""
    os.environ["XDG_CACHE_HOME"] = str(config.rootpath / ".pytest_cache" / "xdg")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A folder's tests share servers, browsers and readings, so they all go to one of xdist's workers."""
    for item in items:
        item.add_marker(pytest.mark.xdist_group(item.path.relative_to(Path(__file__).parent).parts[0]))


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


@pytest.fixture(scope="session", autouse=True)
def _shortcuts():
    with pytest.MonkeyPatch.context() as patch:
        take_shortcuts(patch)
        yield patch


@pytest.fixture(autouse=True)
def _as_shipped(request, _shortcuts):
    is_marked = request.node.get_closest_marker("as_shipped")
    if is_marked:
        _shortcuts.undo()
    yield
    if is_marked:
        take_shortcuts(_shortcuts)


@pytest.fixture(scope="session")
def estuary():
    """The example NLAs."""
    return Network.load(EXAMPLES)


@pytest.fixture(scope="session")
def shipped():
    return Network.load()


@pytest.fixture(scope="session")
def http():
    with httpx.Client(trust_env=False, timeout=120) as client:
        yield client


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def page(browser):
    with watched_page(browser) as page:
        yield page


@pytest.fixture(scope="session")
def _remembered():
    return {}


@pytest.fixture
def rereading(monkeypatch, _remembered):
    """For tests of later stages: an edited copy is read only near its edits, as a save is."""
    read_lines = Reader.read_lines

    def read_again(reader, lines, source, data=b"", remembered=b""):
        opening = reader.wordings, lines[0].text
        reading = read_lines(reader, lines, source, data, remembered or _remembered.get(opening, b""))
        _remembered[opening] = reading.remembered
        return reading

    monkeypatch.setattr(Reader, "read_lines", read_again)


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
