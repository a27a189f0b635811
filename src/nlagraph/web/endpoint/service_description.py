"""The endpoint's account of itself: https://www.w3.org/TR/sparql11-service-description/."""

from collections.abc import Iterator

from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, Triple, serialize

from nlagraph.graph.dataset_terms import DCTERMS, SD
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.ontology import ONTOLOGY_IRI
from nlagraph.vocabulary import RDF, VOID
from nlagraph.web.endpoint.results import GRAPH_FORMATS, TABLE_FORMATS

_DEFAULT_GRAPH = (
    "The ontology, the editions in force, the linksets and all that they imply."
    " The parameter as-of=YYYY-MM-DD picks the date."
)


def service_description(holdings: Holdings, endpoint: NamedNode, rdf_format: RdfFormat) -> bytes:
    prefixes = {"dcterms": DCTERMS.iri, "sd": SD.iri, "void": VOID.iri}
    return serialize(_triples(holdings, endpoint), format=rdf_format, prefixes=prefixes) or b""


def _triples(holdings: Holdings, endpoint: NamedNode) -> Iterator[Triple]:
    service, dataset, view = map(BlankNode, ("service", "dataset", "view"))
    formats = {each.iri for each in (*TABLE_FORMATS.values(), *GRAPH_FORMATS.values())}
    # The library has the address of this one's description, not its name.
    formats = formats - {RdfFormat.JSON_LD.iri} | {"http://www.w3.org/ns/formats/JSON-LD"}
    titles = {edition.id: edition.name for edition in holdings.editions}
    titles |= {linkset.id: "Links to another dataset" for linkset in holdings.linksets}
    graphs = {BlankNode(f"graph{number}"): name for number, name in enumerate(titles, 1)}
    yield Triple(service, RDF.type, SD.Service)
    yield Triple(service, SD.endpoint, endpoint)
    yield Triple(service, SD.supportedLanguage, SD.SPARQL11Query)
    yield from (Triple(service, SD.resultFormat, NamedNode(iri)) for iri in sorted(formats))
    yield Triple(service, SD.defaultDataset, dataset)
    yield Triple(dataset, RDF.type, SD.Dataset)
    yield Triple(dataset, VOID.vocabulary, ONTOLOGY_IRI)
    yield Triple(dataset, SD.defaultGraph, view)
    yield from (Triple(dataset, SD.namedGraph, graph) for graph in graphs)
    yield Triple(view, RDF.type, SD.Graph)
    yield Triple(view, DCTERMS.description, Literal(_DEFAULT_GRAPH))
    for graph, name in graphs.items():
        yield Triple(graph, RDF.type, SD.NamedGraph)
        yield Triple(graph, SD.name, NamedNode(name))
        yield Triple(graph, DCTERMS.title, Literal(titles[name]))
