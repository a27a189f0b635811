from pyoxigraph import Literal, NamedNode, Triple

from nlagraph.graph.shorthand import spelt_out
from nlagraph.vocabulary import NLA


def test_things_at_one_km_have_a_position_each():
    names = ["urn:x:one", "urn:x:two", "http://example.org/a-1", "http://example.org/A_1"]
    triples = [Triple(NamedNode(name), NLA.km, Literal(12)) for name in names]
    spelt = spelt_out(triples, NamedNode("http://example.org/edition"))

    assert len({triple.object for triple in spelt if triple.predicate == NLA.hasPosition}) == len(names)
