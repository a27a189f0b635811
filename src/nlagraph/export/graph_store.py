"""A client of the Graph Store Protocol: https://www.w3.org/TR/sparql11-http-rdf-update/."""

from collections.abc import Iterable
from http import HTTPStatus
from urllib.parse import parse_qs, urlencode, urlsplit

from pyoxigraph import NamedNode, RdfFormat, Triple, parse, serialize

from nlagraph.query.connection import Connection

_ABSENT = (HTTPStatus.NOT_FOUND, HTTPStatus.GONE)


class GraphStore:
    """Every request names a graph, so none can reach the default graph."""

    def __init__(self, url: str, seconds: float) -> None:
        self.connection = Connection(url, seconds)
        if parse_qs(urlsplit(url).query, keep_blank_values=True).keys() & {"default", "graph", "graph-uri"}:
            raise self.connection.error(
                "must be given without ?graph= or ?default, since it gets many graphs"
            )

    def get(self, name: NamedNode) -> list[Triple]:
        """Empty if the store lacks the graph."""
        accept = {"Accept": "application/n-triples, text/turtle;q=0.9"}
        reply = self.connection.send("GET", self._address(name), accept, tolerated=_ABSENT)
        if reply.status in _ABSENT or not reply.body:
            return []
        media_type = reply.media_type
        try:
            if rdf_format := RdfFormat.from_media_type(media_type):
                return [quad.triple for quad in parse(reply.body, rdf_format)]
            cause = f"sent {media_type}, not a graph"
        except SyntaxError as error:
            cause = f"sent a graph that is not valid {media_type}: {error}"
        raise self.connection.error(cause)

    def put(self, name: NamedNode, triples: Iterable[Triple]) -> None:
        # N-Triples is also Turtle, the one media type that every store takes.
        body = serialize(triples, format=RdfFormat.N_TRIPLES)
        self.connection.send("PUT", self._address(name), {"Content-Type": "text/turtle"}, body)

    def delete(self, name: NamedNode) -> None:
        self.connection.send("DELETE", self._address(name), tolerated=_ABSENT)

    def _address(self, name: NamedNode) -> str:
        url = self.connection.url
        return f"{url}{'&' if '?' in url else '?'}{urlencode({'graph': name.value})}"
