"""Holds a closed shape to what the sources state, and not to what loading and inference add."""

from collections.abc import Iterator
from functools import lru_cache

from pyoxigraph import BlankNode, Quad

from nlagraph.audit.catalogue import Catalogue
from nlagraph.audit.shacl.shapes_graph import ShapesGraph
from nlagraph.graph.edition import Edition
from nlagraph.graph.view import Row, Term, View
from nlagraph.vocabulary import NLA, RDF, SH


def allowances(view: View, shapes: ShapesGraph) -> Iterator[Quad]:
    """Lets each closed shape have the properties that no source states, even where another shape nests it."""
    closed = [quad.subject for quad in shapes.quads if quad.predicate == SH.closed]
    if closed:
        stated = {key for edition in view.editions.values() for _, key in _stated(edition)}
        added = {
            row["key"] for row in view.select("SELECT DISTINCT ?key { [] nla:statedIn [] ; ?key [] }")
        } - stated
        for shape in closed:
            for key in added:
                allowed = BlankNode()
                yield from (Quad(shape, SH.property, allowed), Quad(allowed, SH.path, key))
                yield Quad(allowed, RDF.type, SH.PropertyShape)


def is_added_by_loading(view: View, catalogue: Catalogue, shape: Term, row: Row) -> bool:
    """Whether the property that a closed shape objects to is one that is stated only of other things."""
    if catalogue.shapes.values(shape, SH.path):
        return False
    return not any((row["this"], row["path"]) in _stated(each) for each in view.editions_stating(row["this"]))


@lru_cache(maxsize=16)
def _stated(edition: Edition) -> set[tuple[Term, Term]]:
    triples = set(edition.graph) - set(edition.implied)
    return {(triple.subject, triple.predicate) for triple in triples if triple.predicate != NLA.statedIn}
