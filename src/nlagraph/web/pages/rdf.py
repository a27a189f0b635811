"""The RDF twins of pages, chosen by `Accept` or by `?format=`."""

from collections.abc import Iterable

from pyoxigraph import RdfFormat, Triple, serialize
from starlette.exceptions import HTTPException
from starlette.responses import Response

from nlagraph.vocabulary import PREFIXES
from nlagraph.web.negotiation import negotiate
from nlagraph.web.pages.visit import Visit

_FORMATS = {
    "html": "text/html",
    "turtle": "text/turtle",
    "jsonld": "application/ld+json",
    "ntriples": "application/n-triples",
    "rdfxml": "application/rdf+xml",
}


def wanted_format(visit: Visit) -> RdfFormat | None:
    """None for the page itself."""
    name = visit.value("format")
    if name and name not in _FORMATS:
        raise HTTPException(400, f"'{name}' is not a format of this page: use {', '.join(_FORMATS)}.")
    media_type = _FORMATS.get(name) or negotiate(visit.request.headers.get("accept"), list(_FORMATS.values()))
    if media_type is None:
        raise HTTPException(406, f"This page is available as {', '.join(_FORMATS.values())}.")
    return None if media_type == "text/html" else RdfFormat.from_media_type(media_type)


def rdf_response(triples: Iterable[Triple], format: RdfFormat) -> Response:
    body = serialize(sorted(set(triples), key=str), format=format, prefixes=PREFIXES)
    return Response(body, headers={"Vary": "Accept"}, media_type=format.media_type)
