"""Puts a view into the terms of the European rail ontology, by the alignment in `ontology/alignments/`."""

from collections import defaultdict
from collections.abc import Iterator

from pyoxigraph import Literal, NamedNode, QueryTriples, Triple, parse

from nlagraph.graph.view import View
from nlagraph.resources import ONTOLOGY
from nlagraph.vocabulary import NLA, RDF, RDFS, Namespace

ERA = Namespace("http://data.europa.eu/949/")
_ALIGNMENTS = ONTOLOGY / "alignments"


def in_era_terms(view: View) -> Iterator[Triple]:
    """Things keep their IRIs and labels. One with no counterpart is left out, and so is its position."""
    described: dict[object, list[Triple]] = defaultdict(list)
    for triple in _mapped(view):
        described[triple.subject].append(triple)
    typed = {t.subject for triples in described.values() for t in triples if t.predicate == RDF.type}
    waiting = [node for node in typed if view.objects(node, NLA.statedIn)]
    while waiting:
        node = waiting.pop()
        for triple in described.pop(node, ()):
            yield triple
            waiting += [triple.object] if isinstance(triple.object, NamedNode) else []
        for label in view.objects(node, RDFS.label):
            yield Triple(node, RDFS.label, Literal(view.label(label), language="en"))


def _mapped(view: View) -> Iterator[Triple]:
    for ours, predicate, theirs, _ in parse(path=_ALIGNMENTS / "era.ttl"):
        if predicate == RDFS.subClassOf:
            members = view.store.quads_for_pattern(None, RDF.type, ours)
            yield from (Triple(member.subject, RDF.type, theirs) for member in members)
    for rule in sorted((_ALIGNMENTS / "era").glob("*.rq")):
        triples = view.store.query(rule.read_text(encoding="utf-8"))
        assert isinstance(triples, QueryTriples)
        yield from triples
