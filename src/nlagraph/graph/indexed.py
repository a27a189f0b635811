"""The triples of one edition, indexed for the few look-ups that are made before there is a store."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from pyoxigraph import NamedNode, Triple

from nlagraph.graph.ontology import datatype_properties, subclasses
from nlagraph.vocabulary import RDF

Nodes = set[Any]


class Indexed:
    def __init__(self, triples: Iterable[Triple]) -> None:
        self.by_subject: dict[Any, list[Triple]] = defaultdict(list)
        self.by_predicate: dict[NamedNode, list[Triple]] = defaultdict(list)
        for triple in triples:
            self.by_subject[triple.subject].append(triple)
            self.by_predicate[triple.predicate].append(triple)
        # Texts and numbers are left out, which are half of all values.
        self.by_object: dict[object, list[Triple]] = defaultdict(list)
        for predicate, own in self.by_predicate.items():
            for triple in () if predicate in datatype_properties() else own:
                self.by_object[triple.object].append(triple)

    def typed(self, *kinds: NamedNode) -> Nodes:
        stated = (triple for kind in kinds for each in subclasses(kind) for triple in self.by_object[each])
        return {triple.subject for triple in stated if triple.predicate == RDF.type}

    def subjects(self, predicate: NamedNode) -> Nodes:
        return {triple.subject for triple in self.by_predicate[predicate]}

    def objects(self, predicate: NamedNode, of: Nodes | None = None) -> Nodes:
        """The values that these nodes have, or that any has."""
        return {each.object for each in self.by_predicate[predicate] if of is None or each.subject in of}

    def values(self, subject: object, *predicates: NamedNode) -> list[Any]:
        return [each.object for each in self.by_subject.get(subject, ()) if each.predicate in predicates]

    def pointing_at(self, nodes: Iterable[object], *unless_by: NamedNode) -> Nodes:
        pointers = (triple for node in nodes for triple in self.by_object[node])
        return {triple.subject for triple in pointers if triple.predicate not in unless_by}
