"""Another store's SPARQL endpoint, made to look like one date's view."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import Any, cast
from urllib.request import OpenerDirector, install_opener

from pyoxigraph import (
    Literal,
    NamedNode,
    Quad,
    QueryResultsFormat,
    RdfFormat,
    Store,
    parse,
    parse_query_results,
)
from SPARQLWrapper import JSON, POST, SPARQLWrapper

from nlagraph.errors import InputError
from nlagraph.graph.dataset_terms import DATASET, DCAT, DCTERMS, PROV, SD
from nlagraph.graph.ontology import ONTOLOGY_IRI
from nlagraph.graph.sparql_text import PREDECLARED, SparqlText
from nlagraph.graph.view import Row, Term, as_number
from nlagraph.query.connection import Connection, Reply
from nlagraph.query.sparql.dataset import check_query, collected
from nlagraph.query.sparql.store import Result
from nlagraph.vocabulary import XSD, text_of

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
_DEFAULT, _NAMED = "default-graph-uri", "named-graph-uri"
# Fewer triples than the 10,000 to which Virtuoso limits an answer.
_PAGE = 5000
_INTEGERS = {XSD[name] for name in ("int", "long", "short", "nonNegativeInteger", "positiveInteger")}
_BOOLEANS: dict[Term, Term] = {Literal(str(bit), datatype=XSD.boolean): Literal(bool(bit)) for bit in (0, 1)}


class RemoteStore:
    """A store loaded by `nla publish`, or one whose default graph is a view, as that of `nla serve` is."""

    def __init__(self, url: str, day: date | None = None, seconds: float = 30) -> None:
        self._connection = Connection(url, seconds)
        self._day = day or date.today()
        # Virtuoso gives wrong rows for some valid queries, with no sign of it.
        self._is_virtuoso = False
        # The number of triples in each published graph, by its IRI.
        self._sizes: dict[str, int] = {}
        self._copies = Store()

    def run(self, sparql: str) -> Result:
        text = SparqlText(sparql)
        check_query(text)
        dataset = dict(self._dataset)
        if text.has_from:
            dataset.pop(_DEFAULT, None)
        if text.has_from or not text.may_name_graphs:
            dataset.pop(_NAMED, None)
        if self._sizes and not self._can_answer(dataset):
            return self._answer_from_copies(text, dataset)
        return self._ask(sparql, dataset)

    def caveats(self) -> tuple[str, ...]:
        """What was noted as the graph was published or exported, such as drafts and files passed over."""
        source = f"FROM {DATASET}" if self._dataset and self._sizes else ""
        query = f"SELECT DISTINCT ?note {source} {{ {DATASET} rdfs:comment ?note }}"
        rows = self._ask(query, {} if source else self._dataset).rows
        return tuple(sorted(text_of(row["note"]).removesuffix(".") + "." for row in rows))

    @cached_property
    def _dataset(self) -> Parameters:
        """The parameters that select the day's view. Without one, any answer would read as "none"."""
        graphs = self._ask(_PUBLISHED_GRAPHS, {_DEFAULT: [DATASET.value]}).rows
        graphs = graphs or self._ask(_PUBLISHED_GRAPHS.replace("WHERE", f"FROM {DATASET} WHERE"), {}).rows
        if not graphs:
            return self._own_default_graph()
        view = next((graph for graph in graphs if "derived" in graph and self._holds_on_day(graph)), None)
        if view is None:
            raise self._connection.error(self._no_view(graphs))
        self._sizes = {text_of(graph["name"]): int(as_number(graph["size"]) or 0) for graph in graphs}
        stated = [
            graph["name"] for graph in graphs if "derived" not in graph and graph["name"] != ONTOLOGY_IRI
        ]
        return {_DEFAULT: [text_of(view["name"])], _NAMED: sorted(map(text_of, stated))}

    def _can_answer(self, dataset: Parameters) -> bool:
        if self._is_virtuoso or not self._sees_the_view:
            return False
        return _NAMED not in dataset or self._sees_the_named_graphs

    @cached_property
    def _sees_the_view(self) -> bool:
        """A store that ignores the parameter would answer from all its graphs at once, or from none."""
        return self._holds_just("?s ?p ?o", _DEFAULT)

    @cached_property
    def _sees_the_named_graphs(self) -> bool:
        return self._holds_just("GRAPH ?g { ?s ?p ?o }", _NAMED)

    def _holds_just(self, pattern: str, parameter: str) -> bool:
        names = self._dataset[parameter]
        rows = self._ask(f"SELECT (COUNT(*) AS ?size) {{ {pattern} }}", {parameter: names}).rows
        return [as_number(row.get("size")) for row in rows] == [sum(self._sizes[name] for name in names)]

    def _answer_from_copies(self, query: SparqlText, dataset: Parameters) -> Result:
        """Fetch the graphs that the query can see, and run it here."""
        default, named = ([*map(NamedNode, dataset.get(name, ()))] for name in (_DEFAULT, _NAMED))
        for graph in map(NamedNode, self._sizes) if query.has_from else [*default, *named]:
            if not self._copies.contains_named_graph(graph):
                self._copy(graph)
        graphs = {"default_graph": default, "named_graphs": named} if default else {}
        try:
            return collected(self._copies.query(query.text, prefixes=PREDECLARED, **graphs))  # type: ignore[arg-type]
        except (SyntaxError, RuntimeError) as error:
            raise InputError("query", f"cannot be run: {error}") from error

    def _copy(self, graph: NamedNode) -> None:
        size, pattern = self._sizes[graph.value], f"GRAPH {graph} {{ ?s ?p ?o }}"
        # The last page is short or empty, so that a triple too many is seen as well.
        for offset in range(0, size + 1, _PAGE):
            page = self._ask(f"CONSTRUCT {{ ?s ?p ?o }} {{ {pattern} }} LIMIT {_PAGE} OFFSET {offset}", {})
            self._copies.extend(Quad(t.subject, t.predicate, t.object, graph) for t in page.triples or ())
            if len(page.triples or ()) < _PAGE:
                break
        if (held := sum(1 for _ in self._copies.quads_for_pattern(None, None, None, graph))) != size:
            fault = "has lost part of" if held < size else "has more than was published in"
            raise self._connection.error(f"{fault} the graph {graph}; run `nla publish` again")

    def _own_default_graph(self) -> Parameters:
        parameters = {"as-of": [self._day.isoformat()]}
        editions = self._ask(_EDITIONS, parameters).rows
        advice = "load it with `nla publish`"
        if not editions:
            raise self._connection.error(f"holds nothing of ours that can be queried; {advice}")
        if self._is_virtuoso:
            raise self._connection.error(f"is Virtuoso, which gives wrong rows for some queries; {advice}")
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
        # SPARQLWrapper sends through urllib's opener, which would follow a redirect with the credentials.
        install_opener(_Opener(self._connection))
        try:
            reply = cast(Reply, client.query().response)
        finally:
            install_opener(None)
        self._is_virtuoso |= reply.headers.get("Server", "").startswith("Virtuoso")
        if any(header in reply.headers for header in _CUT_SHORT):
            raise self._connection.error("cut its answer short; raise the store's limit on rows or on time")
        return self._parsed(reply, gives_triples)

    def _parsed(self, reply: Reply, gives_triples: bool) -> Result:
        media_type = reply.media_type
        try:
            if gives_triples and (rdf_format := RdfFormat.from_media_type(media_type)):
                return Result(triples=tuple(quad.triple for quad in parse(reply.body, rdf_format)))
            results_format = QueryResultsFormat.from_media_type(media_type)
            if not gives_triples and results_format in (QueryResultsFormat.JSON, QueryResultsFormat.XML):
                result = collected(parse_query_results(reply.body, results_format))
                rows = ({name: _as_local(term) for name, term in row.items()} for row in result.rows)
                return replace(result, rows=tuple(rows))
        except SyntaxError as error:
            raise self._connection.error(f"sent an answer that is not valid {media_type}: {error}") from error
        raise self._connection.error(f"sent {media_type}, not a SPARQL result{_WHICH_ADDRESS}")


class _Opener(OpenerDirector):
    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def open(self, fullurl: Any, data: Any = None, timeout: Any = None) -> Reply:
        parts = fullurl.get_method(), fullurl.full_url, fullurl.headers, fullurl.data
        return self._connection.send(*parts, if_misdirected=_WHICH_ADDRESS)


def _as_local(term: Term) -> Term:
    """Stores differ in how they write values: QLever gives every integer the type xsd:int."""
    if isinstance(term, Literal) and term.datatype in _INTEGERS:
        return Literal(term.value, datatype=XSD.integer)
    return _BOOLEANS.get(term, term)


def _day_of(row: Row, name: str, default: date) -> str:
    """Some stores add a time zone."""
    return text_of(row[name])[:10] if name in row else default.isoformat()
