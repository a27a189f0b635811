"""The default engine against stock rdflib, owlrl and pyshacl."""

import pyshacl
import pytest
import rdflib
from pyoxigraph import NamedNode, Quad
from rdflib.namespace import SH

from nlagraph import Network
from nlagraph.graph import reference
from nlagraph.graph.inference import infer
from nlagraph.graph.ontology import name_of
from nlagraph.graph.sparql_text import PREDECLARED
from nlagraph.graph.view import View, stated_store
from nlagraph.vocabulary import ID, NLA, RDF, RDFS
from tests.support.handwritten import EXAMPLES, SMALL, write_turtle

FAULTY = EXAMPLES / "aldermoor-eastmere-2024.md"
PROSE = """
    nla:text nla:wording nla:keywords nla:condition nla:object nla:endLine nla:endColumn nla:quoteStart
    nla:quoteEnd nla:mentions nla:states nla:sentenceOf skos:definition dcam:domainIncludes dcam:rangeIncludes
    nla:isInferred nla:printed
"""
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


@pytest.fixture
def small(tmp_path):
    """Each rule's own cases are held to pyshacl, so a small NLA is enough to try the whole."""
    path = tmp_path / "nla.md"
    path.write_text(SMALL, encoding="utf-8")
    return path


def test_the_reference_engine_gives_the_same_inferences(tmp_path):
    neighbour = write_turtle(tmp_path / "next.ttl", NEIGHBOUR, "Eastmere–Fen", "2020-01-01")
    holdings = Network.load(FAULTY, neighbour).holdings
    store = stated_store(holdings.editions)
    # owlrl takes milliseconds over each triple, so it is spared those that only quote or explain.
    store.update(f"DELETE {{ ?s ?p ?o }} WHERE {{ VALUES ?p {{ {PROSE} }} ?s ?p ?o }}", prefixes=PREDECLARED)
    for kind in ("Class", "ObjectProperty", "DatatypeProperty"):
        labelled = f"?term a owl:{kind} ; rdfs:label ?label"
        store.update(f"DELETE {{ ?term rdfs:label ?label }} WHERE {{ {labelled} }}", prefixes=PREDECLARED)
    closure = reference.reference_closure(store)
    infer(store)

    assert about_things(reference.as_store(closure)) == about_things(store)


def test_the_reference_engine_gives_the_same_findings(small):
    network = Network.load(small)
    stock, default = (network.audit(engine=engine, suggest=False) for engine in ("reference", "default"))

    assert stock.findings == default.findings
    assert stock.fails()


def test_an_unnamed_thing_goes_by_its_class_though_that_is_its_own_subclass(tmp_path):
    path = write_turtle(tmp_path / "nla.ttl", "[] a nla:SlipDetector .", "Ash–Birch")
    view = View.of(Network.load(path).editions)
    view.store.add(Quad(NLA.SlipDetector, RDFS.subClassOf, NLA.SlipDetector))

    assert view.label(*view.subjects(RDF.type, NLA.SlipDetector)) == "the unnamed slip detector"


def test_stock_pyshacl_finds_the_same_in_an_export(nla, small, tmp_path):
    data, shapes = tmp_path / "data.ttl", tmp_path / "shapes.ttl"
    nla("export", small, "--as-of", "2025-01-01", "--format", "turtle", "-o", data)
    nla("rules", "--format", "turtle", "-o", shapes)
    ours = nla("audit", small, "--as-of", "2025-01-01", "--format", "shacl").stdout
    # With no option set, as for `pyshacl -s shapes.ttl data.ttl`.
    conforms, stock, _ = pyshacl.validate(reference.ParsingOnce().parse(data), shacl_graph=str(shapes))

    assert not conforms
    assert any(shape.endswith("#Uncheckable") for shape, *_ in results(stock))
    assert results(stock) == results(rdflib.Graph().parse(data=ours, format="turtle"))
    assert {severity for *_, severity in results(stock)} == {SH.Violation, SH.Warning, SH.Info}


def results(report):
    terms = (SH.sourceShape, SH.focusNode, SH.resultSeverity)
    return {tuple(report.value(each, term) for term in terms) for each in report.objects(None, SH.result)}
