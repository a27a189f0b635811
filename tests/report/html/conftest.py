import pytest

from tests.support.browser import DESKTOP


@pytest.fixture
def opened(page, tmp_path):
    """Opens HTML as a file, and fails the test if it asks for anything else."""
    file = tmp_path / "report.html"

    def open_(html):
        file.write_text(html, encoding="utf-8")
        page.set_viewport_size(DESKTOP)
        page.goto(file.as_uri())
        return page

    requests = []

    def note(request):
        requests.append(request.url)

    page.on("request", note)
    yield open_
    page.remove_listener("request", note)
    assert set(requests) == {file.as_uri()}
