"""The default engine against stock rdflib, owlrl and pyshacl."""

from datetime import date

import pyshacl
import rdflib
from pyoxigraph import NamedNode
from rdflib.namespace import SH

from nlagraph import Network
from nlagraph.graph import reference
from nlagraph.graph.ontology import name_of
from nlagraph.vocabulary import ID, RDF
from tests.support.handwritten import EXAMPLES, write_turtle

FAULTY = EXAMPLES / "aldermoor-eastmere-2024.md"
NEIGHBOUR = f"""
    :section a nla:BidirectionalSection ; rdfs:label "Eastmere–Fen" ; nla:onRoute {ID["route/estuary"]} ;
        nla:from {ID["location/eastmere"]} ; nla:to :fen .
    :fen a nla:Location ; rdfs:label "Fen" ; nla:km 55.0 ; nla:onRoute {ID["route/estuary"]} .
"""


def about_things(store):
    """Less owlrl's bookkeeping, such as `x owl:sameAs x` and `x a owl:Thing`."""
    return {
        quad.triple
        for quad in store
        if isinstance(quad.subject, NamedNode)
        and not name_of(quad.subject)
        and name_of(quad.object if quad.predicate == RDF.type else quad.predicate)
    }


def test_the_reference_engine_gives_the_same_inferences_and_findings(monkeypatch, tmp_path):
    network = Network.load(
        FAULTY, write_turtle(tmp_path / "next.ttl", NEIGHBOUR, "Eastmere–Fen", "2020-01-01")
    )
    closures = []
    as_store = reference.as_store
    monkeypatch.setattr(reference, "as_store", lambda graph: closures.append(as_store(graph)) or closures[-1])
    stock, default = network.audit(engine="reference"), network.audit()

    assert about_things(closures[0]) == about_things(network.holdings.view(date.max).store)
    assert stock.findings == default.findings
    assert stock.fails()


def test_stock_pyshacl_finds_the_same_in_an_export(nla, tmp_path):
    data, shapes = tmp_path / "data.ttl", tmp_path / "shapes.ttl"
    nla("export", FAULTY, "--as-of", "2025-01-01", "--format", "turtle", "-o", data)
    nla("rules", "--format", "turtle", "-o", shapes)
    ours = nla("audit", FAULTY, "--as-of", "2025-01-01", "--format", "shacl").stdout
    # With no option set, as for `pyshacl -s shapes.ttl data.ttl`.
    conforms, stock, _ = pyshacl.validate(reference.ParsingOnce().parse(data), shacl_graph=str(shapes))

    assert not conforms
    assert results(stock) == results(rdflib.Graph().parse(data=ours, format="turtle"))
    assert {severity for *_, severity in results(stock)} == {SH.Violation, SH.Warning, SH.Info}


def results(report):
    terms = (SH.sourceShape, SH.focusNode, SH.resultSeverity)
    return {tuple(report.value(each, term) for term in terms) for each in report.objects(None, SH.result)}
