"""The pages follow the files that are served, and never show where those are."""

import re
import shutil

import httpx
import pytest

from nlagraph import Network
from tests.support.browser import watched_page
from tests.support.handwritten import EXAMPLES
from tests.support.serving import serving, text_of

DETECTOR = "/id/slip-detector/aldermoor-eastmere/1"
EDITION = "/id/edition/aldermoor-eastmere/2024-05-05"
TEXT = (EXAMPLES / "aldermoor-eastmere-2024.md").read_text(encoding="utf-8")
MOVED = TEXT.replace("29.180", "29.185")


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """One file named by itself, and a folder."""
    root = tmp_path_factory.mktemp("private")
    (root / "folder").mkdir()
    shutil.copy(EXAMPLES / "eastmere-harrowgap-2020.md", root / "folder")
    (root / "named.md").write_text(TEXT, encoding="utf-8")
    (root / "waivers.toml").write_text("", encoding="utf-8")
    network = Network.load(root / "named.md", root / "folder")
    with (
        serving(network, waivers=root / "waivers.toml") as url,
        httpx.Client(base_url=url, timeout=120, trust_env=False) as client,
    ):
        yield root, client


@pytest.fixture
def root(served):
    root, client = served
    yield root
    (root / "named.md").write_text(TEXT, encoding="utf-8")
    (root / "waivers.toml").write_text("", encoding="utf-8")
    for extra in (root / "folder").glob("extra*"):
        extra.unlink()
    assert "could not be read" not in text_of(client.get("/rules"))


@pytest.fixture
def client(served):
    return served[1]


def test_a_save_reaches_the_pages_and_the_endpoint(root, client):
    (root / "named.md").write_text(MOVED, encoding="utf-8")
    assert "29.185" in text_of(client.get(DETECTOR))
    assert client.get("/sparql", params={"query": "ASK { ?s nla:km 29.185 }"}).json()["boolean"]


@pytest.mark.parametrize("content", [b"", b"\0\1\2" * 99, MOVED.encode()[: len(MOVED) * 2 // 5], None])
def test_a_bad_save_keeps_the_last_good_state_and_says_so(root, client, content):
    file = root / "named.md"
    file.unlink() if content is None else file.write_bytes(content)
    said = re.compile(r"named.md ?: has (gone|changed).* Its last good state is shown")
    for path in (DETECTOR, EDITION, "/report", "/search?q=29.18"):
        assert said.search(text_of(client.get(path))), path
    assert "29.180" in text_of(client.get(DETECTOR))
    assert said.search(client.get("/query/at-km?km=29.2&download=csv").text)


def test_a_draft_that_joins_a_folder_is_marked_and_leaves_with_its_file(root, client):
    draft = root / "folder" / "extra.md"
    draft.write_text(MOVED.replace("5 May 2024", ""), encoding="utf-8")
    assert "draft not in force" in text_of(client.get("/"))
    assert "29.185" not in text_of(client.get(DETECTOR))
    (link,) = re.findall(r'href="([^"]+)">As in ', client.get(DETECTOR).text)
    assert "29.185" in text_of(client.get(link))
    draft.unlink()
    assert "draft not in force" not in text_of(client.get("/"))


def test_waivers_are_applied_and_followed(root, client):
    findings = client.get("/report?download=json").json()["findings"]
    waivers = "".join(
        f'[[waiver]]\nid = "{id}"\nreason = "Known"\n' for id in {each["id"] for each in findings}
    )
    assert text_of(client.get("/")).startswith("Verdict: fail")
    (root / "waivers.toml").write_text(waivers, encoding="utf-8")
    assert text_of(client.get("/")).startswith("Verdict: pass")
    with (root / "waivers.toml").open("a", encoding="utf-8") as file:
        file.write("[[waiver")
    page = text_of(client.get("/"))
    assert page.startswith("Verdict: incomplete") and "waivers.toml : not valid TOML" in page


def test_nothing_shows_the_servers_own_paths(root, client):
    (root / "folder" / "extra.pdf").write_text("Not a PDF")
    (root / "folder" / "extra.xyz").write_text("Passed over")
    (root / "folder" / "extra.md").write_text(MOVED, encoding="utf-8")
    (root / "waivers.toml").write_text("[[waiver]]\nid = 1", encoding="utf-8")
    downloads = [f"/report?download={suffix}" for suffix in ("html", "csv", "json")]
    for path in ("/", "/report", *downloads, "/query/at-km?km=29.2&download=json"):
        text = client.get(path).text
        assert "extra.pdf" in text and "extra.xyz" in text and root.name not in text, path
    for path in (EDITION, f"{EDITION}?format=turtle", DETECTOR, "/nowhere", "/rules", "/sparql"):
        assert root.name not in client.get(path).text, path


def test_an_open_page_follows_a_save_unless_its_reader_is_typing(root, client, browser):
    with watched_page(browser) as page, watched_page(browser) as typing:
        page.goto(f"{client.base_url}{DETECTOR}")
        typing.goto(f"{client.base_url}/search")
        typing.get_by_label("Find a signal").fill("KB")
        (root / "named.md").write_text(MOVED, encoding="utf-8")
        page.get_by_text("29.185").first.wait_for()
        typing.get_by_text("The files have changed").wait_for()
        assert typing.get_by_label("Find a signal").input_value() == "KB"
