"""Another store's SPARQL endpoint, made to look like one date's view."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property

from pyoxigraph import Literal, QueryResultsFormat, RdfFormat, parse, parse_query_results
from SPARQLWrapper import JSON, POST, SPARQLWrapper

from nlagraph.graph.dataset_terms import DATASET, DCAT, DCTERMS, PROV, SD
from nlagraph.graph.ontology import ONTOLOGY_IRI
from nlagraph.graph.view import Row, Term
from nlagraph.query.connection import Connection, Reply
from nlagraph.query.dataset import check_query, collected
from nlagraph.query.sparql_text import SparqlText
from nlagraph.query.store import Result
from nlagraph.query.values import text_of
from nlagraph.vocabulary import XSD

Parameters = Mapping[str, Sequence[str]]

_PUBLISHED_GRAPHS = f"""
SELECT DISTINCT ?name ?size ?first ?last ?derived WHERE {{
  {DATASET} {SD.namedGraph} ?graph .
  ?graph {SD.name} ?name ; void:triples ?size .
  OPTIONAL {{ ?graph {DCTERMS.temporal}/{DCAT.startDate} ?first }}
  OPTIONAL {{ ?graph {DCTERMS.temporal}/{DCAT.endDate} ?last }}
  OPTIONAL {{ ?graph {PROV.wasDerivedFrom} ?derived FILTER (?derived = {ONTOLOGY_IRI}) }}
}}"""
_EDITIONS = f"""
SELECT DISTINCT ?edition ?appendix ?first ?last WHERE {{
  ?edition a nla:Edition ; nla:editionOf ?appendix .
  OPTIONAL {{ ?edition nla:effectiveDate ?first }}
  OPTIONAL {{ {DATASET} {DCTERMS.temporal}/{DCAT.endDate} ?last }}
}}"""
_IS_VIEW = f"ASK {{ {ONTOLOGY_IRI} a owl:Ontology FILTER NOT EXISTS {{ {DATASET} {SD.namedGraph} ?graph }} }}"
_TABLES = "application/sparql-results+json, application/sparql-results+xml;q=0.9"
_GRAPHS = "application/n-triples, text/turtle;q=0.9, application/rdf+xml;q=0.8"
_WHICH_ADDRESS = "; is this its query address? That often ends in /sparql or /query"
# How Virtuoso marks a result that it has cut short, and still sends with status 200.
_CUT_SHORT = ("X-SPARQL-MaxRows", "X-SQL-State")
_BOOLEANS: dict[Term, Term] = {Literal(str(bit), datatype=XSD.boolean): Literal(bool(bit)) for bit in (0, 1)}


class RemoteStore:
    """A store loaded by `nla publish`, or one whose default graph is a view, as that of `nla serve` is."""

    def __init__(self, url: str, day: date | None = None, seconds: float = 30) -> None:
        self._connection = Connection(url, seconds)
        self._day = day or date.today()
        # What is known to be amiss with the store, from its answers so far.
        self.caveats: set[str] = set()

    def run(self, sparql: str) -> Result:
        text = SparqlText(sparql)
        check_query(text)
        dataset = dict(self._dataset)
        if text.has_from:
            dataset.pop("default-graph-uri", None)
        if text.has_from or not text.may_name_graphs:
            dataset.pop("named-graph-uri", None)
        return self._ask(sparql, dataset)

    @cached_property
    def _dataset(self) -> Parameters:
        """The parameters that select the day's view. Without one, any answer would read as "none"."""
        graphs = self._ask(_PUBLISHED_GRAPHS, {"default-graph-uri": [DATASET.value]}).rows
        if not graphs:
            return self._own_default_graph()
        view = next((graph for graph in graphs if "derived" in graph and self._holds_on_day(graph)), None)
        if view is None:
            raise self._connection.error(self._no_view(graphs))
        default = {"default-graph-uri": [text_of(view["name"])]}
        counted = self._ask("SELECT (COUNT(*) AS ?size) { ?s ?p ?o }", default).rows
        if not counted or int(text_of(counted[0]["size"])) < int(text_of(view["size"])):
            raise self._connection.error(
                f"has lost part of the graph {view['name']}; run `nla publish` again"
            )
        stated = [
            graph["name"] for graph in graphs if "derived" not in graph and graph["name"] != ONTOLOGY_IRI
        ]
        return default | {"named-graph-uri": sorted(map(text_of, stated))}

    def _own_default_graph(self) -> Parameters:
        parameters = {"as-of": [self._day.isoformat()]}
        editions = self._ask(_EDITIONS, parameters).rows
        advice = "load it with `nla publish`"
        if not editions:
            raise self._connection.error(f"holds nothing of ours that can be queried; {advice}")
        is_mixed = len({row["appendix"] for row in editions}) < len({row["edition"] for row in editions})
        if (
            is_mixed
            or not all(map(self._holds_on_day, editions))
            or not self._ask(_IS_VIEW, parameters).boolean
        ):
            raise self._connection.error(f"holds editions, but not the view of {self._day}; {advice}")
        return parameters

    def _holds_on_day(self, row: Row) -> bool:
        return _day_of(row, "first", date.min) <= str(self._day) <= _day_of(row, "last", date.max)

    def _no_view(self, graphs: Sequence[Row]) -> str:
        editions = [graph for graph in graphs if "derived" not in graph and graph.keys() & {"first", "last"}]
        earliest = min((_day_of(edition, "first", date.min) for edition in editions), default="")
        if str(self._day) < earliest:
            return f"no edition there is in force on {self._day}; the earliest takes effect on {earliest}"
        return f"holds no view of {self._day}; `nla publish --as-of {self._day}` loads it"

    def _ask(self, sparql: str, parameters: Parameters) -> Result:
        text = SparqlText(sparql)
        gives_triples = text.form in ("CONSTRUCT", "DESCRIBE")
        client = SPARQLWrapper(self._connection.url, returnFormat=JSON)
        client.setMethod(POST)
        client.setOnlyConneg(True)
        client.setQuery(text.with_prefixes())
        # Its own guess can take a word in a comment for an update.
        client.queryType = "SELECT"
        client.addCustomHttpHeader("Accept", _GRAPHS if gives_triples else _TABLES)
        for name, values in parameters.items():
            for value in values:
                client.addParameter(name, value)
        # Its `query()` would follow a redirect with the credentials, and wait for ever on a slow answer.
        reply = self._connection.send(client._createRequest(), if_misdirected=_WHICH_ADDRESS)
        if reply.headers.get("Server", "").startswith("Virtuoso"):
            self.caveats.add("Virtuoso 7.2.5 gives wrong rows for a few questions; check any that you act on")
        if any(header in reply.headers for header in _CUT_SHORT):
            raise self._connection.error("cut its answer short; raise the store's limit on rows or on time")
        return self._parsed(reply, gives_triples)

    def _parsed(self, reply: Reply, gives_triples: bool) -> Result:
        media_type = reply.headers.get_content_type()
        try:
            if gives_triples and (rdf_format := RdfFormat.from_media_type(media_type)):
                return Result(triples=tuple(quad.triple for quad in parse(reply.body, rdf_format)))
            results_format = QueryResultsFormat.from_media_type(media_type)
            if not gives_triples and results_format in (QueryResultsFormat.JSON, QueryResultsFormat.XML):
                result = collected(parse_query_results(reply.body, results_format))
                rows = (
                    {name: _BOOLEANS.get(term, term) for name, term in row.items()} for row in result.rows
                )
                return replace(result, rows=tuple(rows))
        except SyntaxError as error:
            raise self._connection.error(f"sent an answer that is not valid {media_type}: {error}") from error
        raise self._connection.error(f"sent {media_type}, not a SPARQL result{_WHICH_ADDRESS}")


def _day_of(row: Row, name: str, default: date) -> str:
    """Some stores add a time zone."""
    return text_of(row[name])[:10] if name in row else default.isoformat()
