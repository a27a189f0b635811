"""The graphs of which an export or a publication is made, each in a fixed order."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from pyoxigraph import BlankNode, DefaultGraph, NamedNode, Store, Triple

from nlagraph.export.periods import Period
from nlagraph.graph.dataset_terms import inferences_name, view_name
from nlagraph.graph.edition import Edition, PackedGraph
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.ontology import ONTOLOGY_IRI, ontology
from nlagraph.graph.view import stated_store
from nlagraph.vocabulary import RDF, RDFS

_FIRST = {RDF.type: 0, RDFS.label: 1}


@dataclass(frozen=True)
class NamedGraph:
    name: NamedNode
    title: str
    triples: PackedGraph
    size: int
    # When it holds. None for what holds at any time, and for a draft that is never in force.
    period: Period | None = None
    # The graphs from which it is inferred. Empty for one that is stated.
    sources: tuple[NamedNode, ...] = ()


def stated_graphs(holdings: Holdings, editions: Sequence[Edition]) -> Iterator[NamedGraph]:
    """The ontology, the editions and the linksets."""
    yield named_graph(ONTOLOGY_IRI, "The ontology", (quad.triple for quad in ontology()))
    for edition in editions:
        span = holdings.timeline.span(edition)
        period = Period(*span) if span else None
        yield named_graph(NamedNode(edition.id), edition.name, edition.graph, period)
    for linkset in holdings.linksets:
        yield named_graph(NamedNode(linkset.id), "Links to another dataset", linkset.graph)


def inferences_graph(holdings: Holdings, period: Period) -> NamedGraph:
    """What follows from the editions in force, less what they state."""
    stated = set(default_graph(stated_store(holdings.in_force(period.first), holdings.linksets)))
    inferred = (triple for triple in default_graph(holdings.view(period.first).store) if triple not in stated)
    title = f"Inferences {_in_words(period)}"
    return named_graph(inferences_name(period.first), title, inferred, period, view_sources(holdings, period))


def view_graph(holdings: Holdings, period: Period) -> NamedGraph:
    """All that a query sees: the ontology, the editions in force, the linksets and the inferences."""
    triples = default_graph(holdings.view(period.first).store)
    title = f"The view {_in_words(period)}"
    return named_graph(view_name(period.first), title, triples, period, view_sources(holdings, period))


def default_graph(store: Store) -> Iterator[Triple]:
    return (quad.triple for quad in store.quads_for_pattern(None, None, None, DefaultGraph()))


def in_order(triples: Iterable[Triple]) -> list[Triple]:
    """Sorted, without repeats, and with blank nodes that are labelled alike in every run."""
    return sorted(
        set(map(_relabelled, triples)),
        key=lambda t: (str(t.subject).rstrip(">"), _FIRST.get(t.predicate, 2), str(t)),
    )


def named_graph(
    name: NamedNode,
    title: str,
    triples: Iterable[Triple],
    period: Period | None = None,
    sources: tuple[NamedNode, ...] = (),
) -> NamedGraph:
    ordered = in_order(triples)
    return NamedGraph(name, title, PackedGraph.of(ordered), len(ordered), period, sources)


def view_sources(holdings: Holdings, period: Period) -> tuple[NamedNode, ...]:
    names = [edition.id for edition in holdings.in_force(period.first)]
    return ONTOLOGY_IRI, *map(NamedNode, names + [linkset.id for linkset in holdings.linksets])


def _in_words(period: Period) -> str:
    since = f"from {period.first}" if period.first != period.first.min else "from the start"
    return since if period.last == period.last.max else f"{since} to {period.last}"


def _relabelled(triple: Triple) -> Triple:
    subject, predicate, value = triple
    if isinstance(subject, BlankNode) or isinstance(value, BlankNode):
        labels = _blank_labels()
        return Triple(labels.get(subject, subject), predicate, labels.get(value, value))
    return triple


@cache
def _blank_labels() -> dict[object, BlankNode]:
    """Only the ontology has blank nodes, in its lists. Those of a source are given IRIs as it is loaded."""
    nodes = dict.fromkeys(quad.subject for quad in ontology() if isinstance(quad.subject, BlankNode))
    return {node: BlankNode(f"list{number}") for number, node in enumerate(nodes, 1)}
