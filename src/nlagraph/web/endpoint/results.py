"""Evaluates an operation and writes its result. This runs in a worker, guards and all."""

import re
from collections.abc import Iterable
from datetime import date
from http import HTTPStatus
from textwrap import shorten
from urllib.parse import quote

from pyoxigraph import QueryResultsFormat, QueryTriples, RdfFormat, serialize
from starlette.responses import Response

from nlagraph.errors import InputError
from nlagraph.graph.holdings import Holdings
from nlagraph.query.asking import answerer_for, dataset_for
from nlagraph.report.answer import RESULT_MEDIA_TYPES
from nlagraph.vocabulary import ID, PREFIXES
from nlagraph.web.endpoint.protocol import Operation
from nlagraph.web.limits import CappedBuffer, refusal
from nlagraph.web.negotiation import negotiate

# The first of each is the default.
TABLE_FORMATS = {
    **{type_: getattr(QueryResultsFormat, name.upper()) for name, type_ in RESULT_MEDIA_TYPES.items()},
    "application/json": QueryResultsFormat.JSON,
    "application/xml": QueryResultsFormat.XML,
    "text/xml": QueryResultsFormat.XML,
}
GRAPH_FORMATS = {
    "text/turtle": RdfFormat.TURTLE,
    "application/n-triples": RdfFormat.N_TRIPLES,
    "application/ld+json": RdfFormat.JSON_LD,
    "application/rdf+xml": RdfFormat.RDF_XML,
    "application/trig": RdfFormat.TRIG,
    "application/n-quads": RdfFormat.N_QUADS,
    "text/n3": RdfFormat.N3,
    "application/json": RdfFormat.JSON_LD,
    "application/xml": RdfFormat.RDF_XML,
}
# Common proxies refuse a response whose headers pass 4 kB.
_HEADER_LENGTH = 2000
_RELATIVE_IRI = re.compile(r"<[^\s:<>]*>")


def not_acceptable(formats: Iterable[str]) -> Response:
    cause = f"Accept names no format that this result has; it has {', '.join(formats)}"
    return refusal(HTTPStatus.NOT_ACCEPTABLE, cause)


def answer(holdings: Holdings, day: date, operation: Operation, accept: str, most_bytes: int) -> Response:
    assert operation.query is not None
    # The protocol leaves the base to the service. Ours is that of an export.
    base = f"BASE <{ID.iri}> " if _RELATIVE_IRI.search(operation.query) else ""
    result = dataset_for(holdings, day).evaluate(
        base + operation.query, operation.default_graphs, operation.named_graphs
    )
    offered = list(GRAPH_FORMATS if isinstance(result, QueryTriples) else TABLE_FORMATS)
    if not (media_type := negotiate(accept, offered)):
        return not_acceptable(offered)
    buffer = CappedBuffer(most_bytes)
    try:
        if isinstance(result, QueryTriples):
            serialize(result, buffer, GRAPH_FORMATS[media_type], prefixes=PREFIXES)
        else:
            result.serialize(buffer, TABLE_FORMATS[media_type])
    except (RuntimeError, OSError) as error:
        raise InputError("query", f"cannot be answered as {media_type}: {error}") from error
    caveats = quote(" ".join(answerer_for(holdings, day).general_caveats), safe=" ',():/")
    headers = {"NLA-Caveats": shorten(caveats, _HEADER_LENGTH)} if caveats else None
    return Response(buffer.getvalue(), headers=headers, media_type=media_type)
