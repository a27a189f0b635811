"""Drafts are confidential, and only the server's own pages change anything."""

import time

import pytest

from nlagraph.web.limits import Limits
from tests.support.drafts import DRAFT, SHORT_DRAFT
from tests.support.serving import text_of

# Only the draft has this word.
SECRET = "Quillon"


def test_an_upload_is_seen_only_by_the_browser_that_sent_it(client, client_of, url):
    address = client.upload().text
    page = client.get(address)
    thing = f"{address}/id/station/ash"
    assert SECRET in page.text and client.get(thing).status_code == 200
    assert (page.headers["cache-control"], page.headers.get("access-control-allow-origin")) == (
        "no-store",
        None,
    )
    with client_of(url) as other:
        for path in (address, thing, f"{address}?download=json", f"{address}/page/1"):
            assert other.get(path).status_code == 404, path
        assert other.post(address, data={"action": "drop"}).status_code == 404
        assert other.upload(replaces=address.rpartition("/")[2]).status_code == 404
        assert "draft.md" not in other.get("/").text
    assert "draft.md" in client.get("/").text


def test_an_upload_never_reaches_the_endpoint_or_the_other_pages(client):
    client.get(client.upload(DRAFT).text)
    query = (
        "SELECT ?o { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } FILTER CONTAINS(STR(?o), 'Hill portal') }"
    )
    found = client.get("/sparql", params={"query": query}).text
    assert "Tinker" in found and SECRET not in found
    for path in ("/search?q=portal", "/report", "/report?download=json"):
        assert SECRET not in client.get(path).text


def test_an_uploads_decisions_are_its_own(client):
    page = client.get(client.upload().text)
    client.submit(page, "waive-", action="waive", reason=SECRET)
    assert SECRET in client.get(page.url, params={"download": "waivers"}).text
    assert SECRET not in client.get(client.upload().text, params={"download": "waivers"}).text


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://editor.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Origin": ""},
        {"Sec-Fetch-Site": "same-site"},
        {"Host": "rebound.example", "Origin": "http://rebound.example"},
    ],
)
def test_only_the_servers_own_pages_may_change_anything(client, headers):
    address = client.upload().text
    for path, body in (("/uploads", SHORT_DRAFT), (address, "action=drop")):
        response = client.post(path, content=body, headers=headers)
        assert (response.status_code, response.headers.get("access-control-allow-origin")) == (403, None)
    assert client.get(address).status_code == 200


def test_a_server_that_others_can_reach_takes_and_writes_nothing(workbench, client_of, tmp_path):
    waivers = tmp_path / "waivers.toml"
    with workbench(tmp_path, loopback=False, waivers=waivers) as url, client_of(url) as client:
        overview = client.get("/").text
        address = "/document/" + overview.partition('href="/document/')[2].partition('"')[0]
        assert 'type="file"' not in overview and 'method="post"' not in client.get(address).text
        assert client.upload().status_code == 403
        assert client.post(address, data={"action": "waive", "reason": "No"}).status_code == 403
    assert not waivers.exists()


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("scan.pdf", b"%PDF-1.7 broken", "PDF"),
        ("list.txt", b"Milk and eggs", "not a Network Local Appendix"),
        ("big.txt", b"a " * 2**21, "limit"),
    ],
    ids=["damaged", "foreign", "large"],
)
def test_a_refused_file_gets_its_cause(client, name, content, cause):
    response = client.upload(content, f"C:\\Users\\{name}")
    assert response.status_code == 422
    assert response.text.startswith(f"{name}: ") and cause in response.text
    assert not client.cookies


def test_a_documents_text_stays_text(client):
    markup = '"></textarea><img src=x onerror=alert(1)> 24.310km KB243D'
    page = client.get(client.upload(SHORT_DRAFT.replace("11.000km", markup), "<img src=y>.md").text)
    assert "<img" not in page.text + client.get("/").text
    assert "onerror=alert(1)" in text_of(page)


def test_dropping_warns_of_work_that_is_not_downloaded(client):
    page = client.submit(client.get(client.upload().text), "waive-", action="waive", reason="Known")
    assert "They will be lost" in text_of(client.submit(page, "drop", action="drop"))
    client.get(page.url, params={"download": "waivers"})
    assert client.submit(page, "drop", action="drop").url.path == "/"
    assert client.get(page.url).status_code == 404


def test_uploads_are_limited_in_size_and_dropped_when_unused(workbench, client_of, tmp_path, monkeypatch):
    limits = Limits(all_uploads_bytes=len(SHORT_DRAFT.encode()) + 1)
    with workbench(tmp_path, limits=limits) as url, client_of(url) as client:
        address = client.upload().text
        assert "drop one first" in client.upload().text
        clock = time.monotonic
        monkeypatch.setattr("nlagraph.web.workbench.uploads.monotonic", lambda: clock() + 3601)
        assert client.get(address).status_code == 404
