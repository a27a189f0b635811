import pytest

from nlagraph.network import Network
from tests.support.browser import chromium, watched_page
from tests.support.handwritten import EXAMPLES


@pytest.fixture(scope="session")
def audit():
    return Network.load(EXAMPLES).audit()


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def opened(browser, tmp_path):
    """Opens HTML as a file, and fails the test if it asks for anything else."""
    file = tmp_path / "report.html"
    requests = []
    with watched_page(browser) as page:
        page.on("request", lambda request: requests.append(request.url))

        def open_(html):
            file.write_text(html, encoding="utf-8")
            page.goto(file.as_uri())
            return page

        yield open_
    assert set(requests) == {file.as_uri()}
