"""Publishing to a real Oxigraph server, and to scripted servers that go wrong."""

from datetime import date
from pathlib import Path

import pytest

from nlagraph import InputError, Network
from nlagraph.query.remote import RemoteStore
from tests.support.handwritten import EXAMPLES
from tests.support.listener import listening

EDITION = """
@prefix nla: <https://w3id.org/nlagraph/def#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
<{name}> a nla:Edition ; nla:title "Ash" ; nla:effectiveDate "{year}-01-01"^^xsd:date .
<signal/one> a nla:Signal ; nla:km {km} .
"""
THEIRS = {"content": "<urn:a> <urn:b> <urn:c> .", "headers": {"Content-Type": "text/turtle"}}


@pytest.fixture
def store(oxigraph, http):
    http.post(f"{oxigraph}/update", data={"update": "DROP ALL"}).raise_for_status()
    return f"{oxigraph}/store"


@pytest.fixture
def edition(tmp_path):
    def write(year, km="1.500", name=None):
        path = Path(tmp_path, f"{year}.ttl")
        path.write_text(EDITION.format(name=name or f"edition/{year}", year=year, km=km))
        return path

    return write


def published(store, *sources, **options):
    return {c.title: c.action for c in Network.load(*sources).publish(store, **options)}


def dump(http, store):
    return sorted(http.get(store, headers={"Accept": "application/n-quads"}).text.splitlines())


def test_publishing_twice_changes_nothing_and_other_graphs_are_left_alone(store, http, edition):
    http.put(f"{store}?default", **THEIRS)
    http.put(f"{store}?graph=urn:theirs", **THEIRS)
    theirs = dump(http, store)
    assert set(published(store, edition(2020)).values()) == {"added"}
    first = dump(http, store)
    assert set(published(store, edition(2020)).values()) == {"unchanged"}
    assert dump(http, store) == first
    assert [line for line in first if "<https://w3id.org/nlagraph/" not in line.split()[-2]] == theirs


def test_it_says_what_it_replaced_and_removed(store, edition, nla):
    published(store, edition(2020), edition(2022))
    result = nla("publish", store, edition(2020, km="2.0"))
    assert [line.partition("  <")[0].split(None, 1) for line in result.stdout.splitlines()] == [
        ["unchanged", "The ontology"],
        ["replaced", "Ash (2020-01-01)"],
        ["replaced", "The view from 2020-01-01"],
        ["removed", "The view from 2022-01-01"],
        ["removed", "Ash (2022-01-01)"],
        ["replaced", "The description of the dataset"],
    ]


def test_a_lost_graph_is_noticed_and_put_back(store, oxigraph, http, edition):
    published(store, edition(2020))
    http.delete(store, params={"graph": "https://w3id.org/nlagraph/id/dataset/view/2020-01-01"})
    with pytest.raises(InputError, match="has lost part of the graph"):
        RemoteStore(f"{oxigraph}/query").run("ASK {}")
    assert published(store, edition(2020))["The view from 2020-01-01"] == "added"


def test_a_date_whose_view_was_not_published_is_an_error(store, oxigraph, edition):
    sources = edition(2020), edition(2022)
    published(store, *sources, views=1)
    then = date(2021, 1, 1)
    with pytest.raises(InputError, match="`nla publish --as-of 2021-01-01` loads it"):
        RemoteStore(f"{oxigraph}/query", then).run("ASK {}")
    published(store, *sources, views=1, as_of=then)
    assert RemoteStore(f"{oxigraph}/query", then).run("ASK { ?s a nla:Signal }").boolean


def test_an_edition_cannot_take_the_name_of_another_s_graph(store, http, edition):
    http.put(f"{store}?graph=urn:theirs", **THEIRS)
    with pytest.raises(InputError, match="not ours to replace"):
        published(store, edition(2020, name="urn:theirs"))
    assert "<urn:a> <urn:b> <urn:c> <urn:theirs> ." in dump(http, store)


@pytest.mark.parametrize("path", ["", "/query", "/update", "/nowhere", "/store?default"])
def test_a_wrong_address_loads_nothing(store, oxigraph, http, edition, nla, path):
    result = nla("publish", oxigraph + path, edition(2020))
    assert (result.returncode, result.stdout, dump(http, store)) == (2, "", [])


def test_a_failure_says_what_was_and_was_not_loaded(edition, nla):
    def respond(request):
        if request.command == "GET":
            return 404, {}, b""
        return (507, {}, b"disk full") if "view" in request.path else (201, {}, b"")

    with listening(respond) as server:
        result = nla("publish", server.url, edition(2020))
    assert result.returncode == 2
    assert [line.split()[:2] for line in result.stdout.splitlines()] == [["added", "The"], ["added", "Ash"]]
    assert result.stderr.splitlines() == [
        "not loaded: The view from 2020-01-01",
        "not loaded: The description of the dataset",
        f"error: {server.url}: answered HTTP 507: disk full. 2 of 4 graphs are done; publish again to finish",
    ]


def test_nothing_is_sent_when_a_source_is_unreadable(edition, nla):
    with listening() as server:
        result = nla("publish", server.url, edition(2020), edition(2022, km="?"))
    assert (result.returncode, server.requests) == (2, [])
    assert "nothing was loaded" in result.stderr


def test_an_undated_edition_holds_on_any_day(store, oxigraph, tmp_path):
    source = tmp_path / "undated.ttl"
    source.write_text("<signal/one> a <https://w3id.org/nlagraph/def#Signal> .")
    assert published(store, source)["The view from the start"] == "added"
    assert RemoteStore(f"{oxigraph}/query", date(1900, 1, 1)).run("ASK { ?s a nla:Feature }").boolean


def test_caveats_come_back_from_the_store(oxigraph, tmp_path, nla):
    text = (EXAMPLES / "eastmere-harrowgap-2020.md").read_text(encoding="utf-8")
    (tmp_path / "draft.md").write_text(text.partition("## Effective date")[0], encoding="utf-8")
    (tmp_path / "notes.xyz").write_text("")
    nla("publish", f"{oxigraph}/store", tmp_path)
    answer = nla("query", "editions", "--endpoint", f"{oxigraph}/query", "--format", "json").stdout

    assert "so it is a draft" in answer
    assert "warning: notes.xyz: passed over" in answer
