"""What a user's SPARQL sees, and what it may not do."""

from datetime import date

import pytest
from pyoxigraph import NamedNode

from nlagraph import InputError
from nlagraph.graph.sparql_text import SparqlText
from nlagraph.query.asking import Answerer, dataset_for
from nlagraph.query.sparql.dataset import collected
from tests.support.listener import listening

OLD = "https://w3id.org/nlagraph/id/edition/aldermoor-eastmere/2021-03-14"
MOVED = '?d rdfs:label "Slip detector 1" ; nla:km ?km FILTER (?km < 40)'


@pytest.mark.parametrize(
    ("query", "kms"),
    [
        (f"SELECT ?km {{ {MOVED} }}", ["29.180"]),
        (f"SELECT ?km {{ GRAPH ?g {{ {MOVED} }} }}", ["29.105", "29.180"]),
        (f"SELECT ?km FROM <{OLD}> {{ {MOVED} }}", ["29.105"]),
        (f"SELECT ?km FROM NAMED <{OLD}> {{ graph?g{{ {MOVED} }} }}", ["29.105"]),
        (f"SELECT ?km FROM <urn:unknown> {{ {MOVED} }}", []),
    ],
)
def test_the_default_graph_is_the_view_and_each_edition_is_a_named_graph(ask, cells, query, kms):
    assert cells(ask(query), "km") == kms


def test_a_named_graph_holds_only_what_is_stated(ask):
    assert ask("ASK { ?s nla:withinYardOf ?o }").boolean
    assert not ask("ASK { GRAPH ?g { ?s nla:withinYardOf ?o } }").boolean


def test_graphs_given_beside_a_query_take_the_place_of_from(estuary):
    dataset = dataset_for(estuary.holdings, date(2025, 1, 1))
    result = collected(dataset.evaluate(f"SELECT ?km FROM <urn:x> {{ {MOVED} }}", [NamedNode(OLD)]))
    assert [row["km"].value for row in result.rows] == ["29.105"]


def test_a_query_never_reaches_the_network(ask):
    with listening() as listener:
        with pytest.raises(InputError, match="SERVICE is refused"):
            ask(f"SELECT * {{ SERVICE SILENT <{listener.url}> {{ ?s ?p ?o }} }}")
        assert not ask(f"ASK FROM <{listener.url}> {{ ?s ?p ?o }}").boolean
    assert not listener.requests


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("INSERT DATA { <a:a> <a:b> 1 }", "read-only"),
        ("PREFIX x: <a:> drop all", "read-only"),
        ("SELECT * { ?s nla:withinYard ?o }", "nearest is nla:withinYardOf"),
        ("PREFIX n: <https://w3id.org/nlagraph/def#> ASK { ?s a n:signal }", "nearest is nla:Signal"),
        ("ASK { ?s a <https://w3id.org/nlagraph/def#Statoin> }", "nearest is nla:Station"),
        ("SELECT * { ?s foo:bar ?o }", "prefix foo: is not declared"),
        ("SELECT *\n{ ?s ?p }", "not valid SPARQL at line 2"),
        ("SELECT ?s { ?s a nla:Signal", "a { is not closed"),
        ("SELECT ?s { ?s a nla:Signal ?s rdfs:label ?name }", "put a full stop"),
        ("SELCT ?s { ?s ?p ?o }", "begins with SELECT"),
        ("SELECT ?s { ?s a Signal }", "needs its prefix"),
        ("SELECT s { ?s ?p ?o }", "variable begins with"),
        ("SELECT ?s, ?p { ?s ?p ?o }", "no commas"),
        ("SELECT ?s { ?s rdfs:label 'AB1 }", "quotation mark is not closed"),
        ("SELECT ?s { ?s rdfs:label “AB1” }", "straight quotation marks"),
        ("SELECT ?s (COUNT(?o) AS ?n) { ?s ?p ?o }", "must be in GROUP BY"),
        ("SELECT COUNT(?s) { ?s ?p ?o }", "name the result"),
        ("SELECT * { ?s nla:km ?km FILTER ?km > 3 }", "FILTER in brackets"),
        ("SELECT * { ?s ?p ?o } LIMIT 1 ORDER BY ?s", "come after"),
        ("SELECT * FROM signals", "patterns to match are missing"),
        ("SELECT * { FILTER (<a:f>(1)) }", "cannot be run"),
        ("SELECT * { ?s ?p '\udcff' }", "UTF-8"),
    ],
)
def test_a_faulty_query_is_an_error_with_its_cause(ask, query, cause):
    with pytest.raises(InputError, match=cause):
        ask(query)


def test_strings_and_comments_are_not_syntax(ask, cells):
    query = '# DELETE nla:nothing\nSELECT ?service { BIND ("""SERVICE nla:nope "ORDER""" AS ?service) }'
    assert cells(ask(query), "service") == ['SERVICE nla:nope "ORDER']


def test_rows_are_sorted_unless_the_query_orders_them(ask, cells):
    values = "VALUES ?n { 10 9 UNDEF 2.5 }"
    assert cells(ask(f"SELECT ?n {{ {values} }}"), "n") == ["", "2.500", "9", "10"]
    assert cells(ask(f"SELECT ?n {{ {values} }} order by desc(?n)"), "n") == ["10", "9", "2.500", ""]
    assert cells(ask(f"SELECT ?n {{ {{ SELECT ?n {{ {values} }} ORDER BY DESC(?n) }} }}"), "n")[-1] == "10"


def test_a_question_needs_nothing_of_a_store_but_standard_sparql(estuary, ask):
    store = estuary.holdings.view(date(2025, 1, 1)).store

    class Plain:
        def run(self, sparql):
            return collected(store.query(SparqlText(sparql).with_prefixes()))

    assert Answerer(Plain()).ask("at-km", {"km": "Dunlin"}) == ask("at-km", km="Dunlin")
