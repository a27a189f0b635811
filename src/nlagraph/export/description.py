"""Describes an export or a publication in VoID, DCAT and the SPARQL service description vocabulary."""

from collections.abc import Iterable, Iterator
from datetime import date
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, Triple

from nlagraph.export.graphs import NamedGraph, view_sources
from nlagraph.export.periods import Period
from nlagraph.graph.dataset_terms import DATASET, DCAT, DCTERMS, PROV, SD
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.ontology import ONTOLOGY_IRI
from nlagraph.prose import DISCLAIMER, without_folder
from nlagraph.vocabulary import ID, RDF, RDFS, VOID, XSD

_ABOUT = {
    DCTERMS.title: "Network Local Appendices as a knowledge graph",
    DCTERMS.description: DISCLAIMER,
    DCTERMS.rights: "Each appendix is the copyright of its publisher. Each linkset gives its own licence.",
    VOID.uriSpace: ID.iri,
}


def describe_graphs(graphs: Iterable[NamedGraph]) -> Iterator[Triple]:
    """A dataset of named graphs."""
    yield from _dataset(ONTOLOGY_IRI)
    yield Triple(DATASET, RDF.type, SD.Dataset)
    for graph in graphs:
        node = NamedNode(f"{DATASET.value}/part/{quote(graph.name.value.removeprefix(ID.iri), safe='')}")
        yield Triple(DATASET, SD.namedGraph, node)
        yield Triple(DATASET, VOID.subset, node)
        yield Triple(node, RDF.type, SD.NamedGraph)
        yield Triple(node, RDF.type, VOID.Dataset)
        yield Triple(node, SD.name, graph.name)
        yield Triple(node, DCTERMS.title, Literal(graph.title))
        yield Triple(node, VOID.triples, Literal(graph.size))
        yield from (Triple(node, PROV.wasDerivedFrom, source) for source in graph.sources)
        yield from _temporal(node, graph.period) if graph.period else ()


def describe_view(
    holdings: Holdings, period: Period, vocabulary: NamedNode = ONTOLOGY_IRI
) -> Iterator[Triple]:
    """A dataset that is one graph, drawn from one date's view."""
    yield from _dataset(vocabulary)
    yield from (Triple(DATASET, PROV.wasDerivedFrom, source) for source in view_sources(holdings, period))
    yield from _temporal(DATASET, period)


def describe_caveats(caveats: Iterable[str]) -> list[Triple]:
    texts = (without_folder(caveat).encode(errors="replace").decode() for caveat in caveats)
    return [Triple(DATASET, RDFS.comment, Literal(text)) for text in texts]


def _dataset(vocabulary: NamedNode) -> Iterator[Triple]:
    yield Triple(DATASET, RDF.type, VOID.Dataset)
    yield Triple(DATASET, RDF.type, DCAT.Dataset)
    yield Triple(DATASET, VOID.vocabulary, vocabulary)
    yield from (Triple(DATASET, predicate, Literal(text)) for predicate, text in _ABOUT.items())


def _temporal(subject: NamedNode, period: Period) -> Iterator[Triple]:
    node = NamedNode(f"{subject.value}/period")
    yield Triple(subject, DCTERMS.temporal, node)
    yield Triple(node, RDF.type, DCTERMS.PeriodOfTime)
    for predicate, day in ((DCAT.startDate, period.first), (DCAT.endDate, period.last)):
        if day not in (date.min, date.max):
            yield Triple(node, predicate, Literal(day.isoformat(), datatype=XSD.date))
