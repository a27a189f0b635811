import re
import shutil
from contextlib import contextmanager
from html import unescape

import httpx
import pytest

from nlagraph import Network
from tests.support.drafts import DRAFT, SERVED, SHORT_DRAFT
from tests.support.serving import serving


class Browser(httpx.Client):
    """Sends what the pages' own forms would, without a real browser."""

    def __init__(self, url):
        super().__init__(
            base_url=url, headers={"Origin": url}, timeout=120, trust_env=False, follow_redirects=True
        )

    def upload(self, content=SHORT_DRAFT, name="draft.md", **query):
        return self.post("/uploads", params={"name": name} | query, content=content)

    def opened(self):
        """The draft's page, once the search for fixes has joined the items that have one cause."""
        return self.get(self.get(self.upload(DRAFT).text, params={"fixes": "yes"}).url.path)

    def submit(self, page, form_id, after="", **fields):
        """The first form whose id begins so, with its hidden and filled fields."""
        form = re.search(
            rf'<form method="post" id="{form_id}.*?</form>', page.text[page.text.index(after) :], re.DOTALL
        )[0]
        pairs = re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', form)
        pairs += re.findall(r'<textarea name="(\w+)"[^>]*>(.*?)</textarea>', form)
        return self.post(page.url, data={name: unescape(value) for name, value in pairs} | fields)


@pytest.fixture(scope="package")
def workbench():
    """Its workers start when they are first needed, since most tests here run no query."""

    @contextmanager
    def start(folder, *others, **options):
        """Serves copies of the examples in force from the folder."""
        for path in SERVED:
            if not (folder / path.name).exists():
                shutil.copy(path, folder)
        with serving(Network.load(*(folder / path.name for path in SERVED), *others), **options) as url:
            yield url

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("nlagraph.web.workers.Workers.warm", lambda workers, preparation: None)
        yield start


@pytest.fixture(scope="package")
def url(workbench, tmp_path_factory):
    """A server with no files for decisions, which lets other sites read its answers."""
    with workbench(tmp_path_factory.mktemp("served"), cors=True) as url:
        yield url


@pytest.fixture(scope="package")
def client_of():
    return Browser


@pytest.fixture
def client(url):
    with Browser(url) as client:
        yield client
        for cookie in list(client.cookies):
            client.post(f"/document/{cookie.rpartition('-')[2]}", data={"action": "drop", "confirmed": "yes"})
