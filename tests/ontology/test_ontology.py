import re
from collections import Counter
from datetime import date

import owlrl
import pytest
from pyoxigraph import Store

from nlagraph.graph.ontology import name_of, ontology, require_declared, term_names
from nlagraph.graph.rdflib_terms import as_graph
from nlagraph.vocabulary import NLA, RDFS, SKOS
from tests.support.handwritten import ROOT

USERS = sorted(
    file
    for folder, suffixes in {
        "ontology": ".ttl .rq",
        "shapes": ".ttl .rq",
        "queries": ".rq",
        "src": ".py .html",
    }.items()
    for file in (ROOT / folder).rglob("*")
    if file.suffix in suffixes.split()
)


@pytest.mark.parametrize("annotation", [RDFS.label, SKOS.definition], ids=["label", "definition"])
def test_every_term_has_one_of_its_own(annotation):
    given = [
        (name_of(term), text) for term, key, text, _ in ontology() if key == annotation and name_of(term)
    ]

    assert sorted(name for name, _ in given) == sorted(term_names())
    assert [text for text, uses in Counter(text for _, text in given).items() if uses > 1] == []


def test_no_file_uses_an_undeclared_term():
    used = set()
    for file in USERS:
        text = file.read_text(encoding="utf-8")
        names = set(re.findall(r"(?:\bnla:|/nlagraph/def#|\bNLA\.(?!iri\b))(\w+)", text))
        require_declared(names, file)
        used |= names

    assert len(used) > 100


def test_the_ontology_is_consistent():
    """With a member in every class, owlrl objects only to the one clash that is planted."""
    store = Store()
    store.extend(ontology())
    store.update(
        """
        INSERT { ?member a ?class } WHERE {
            ?class a <http://www.w3.org/2002/07/owl#Class>
            BIND (IRI(CONCAT(STR(?class), "Member")) AS ?member)
        }
        """
    )
    store.update(f"INSERT DATA {{ <urn:planted> a {NLA.SlipDetector} , {NLA.Signal} }}")
    graph = as_graph(store)
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
    complaints = [str(text) for _, key, text in graph if key.endswith("agent-ont#error")]

    assert complaints
    assert all("urn:planted" in complaint for complaint in complaints)


@pytest.mark.parametrize("network", ["shipped", "estuary"])
def test_no_thing_is_in_two_disjoint_classes(request, network):
    view = request.getfixturevalue(network).holdings.view(date.max)

    assert list(view.select("SELECT * WHERE { ?a owl:disjointWith ?b . ?thing a ?a , ?b }")) == []
    assert any(view.select("SELECT * WHERE { ?a owl:disjointWith ?b . ?thing a ?a }"))
