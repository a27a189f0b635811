"""Reads a query operation from a request: https://www.w3.org/TR/sparql11-protocol/#query-operation."""

from dataclasses import dataclass
from datetime import date
from http import HTTPStatus
from urllib.parse import parse_qs

from pyoxigraph import NamedNode
from starlette.exceptions import HTTPException
from starlette.requests import Request

from nlagraph.files import parse_date
from nlagraph.web.negotiation import parse_media_type

_FORM = "application/x-www-form-urlencoded"
_DIRECT = "application/sparql-query"
_READ_ONLY = "this endpoint is read-only, so an update is refused"

Parameters = dict[str, list[str]]


@dataclass(frozen=True)
class Operation:
    # None for a request for the service description.
    query: str | None
    default_graphs: tuple[NamedNode, ...]
    named_graphs: tuple[NamedNode, ...]
    as_of: date | None


async def read_operation(request: Request) -> Operation:
    """Parameters that the protocol does not know are passed over, since clients add their own."""
    parameters = _decoded_form(request.scope["query_string"])
    if request.method == "POST":
        for name, values in (await _posted(request)).items():
            parameters.setdefault(name, []).extend(values)
    if "update" in parameters:
        raise HTTPException(HTTPStatus.BAD_REQUEST, _READ_ONLY)
    query = _single(parameters, "query")
    if not (query or "").strip() and (parameters or request.method == "POST"):
        raise HTTPException(HTTPStatus.BAD_REQUEST, "the request holds no query; give one as query=")
    return Operation(
        query and query.removeprefix("\ufeff"),
        _graphs(parameters, "default-graph-uri"),
        _graphs(parameters, "named-graph-uri"),
        parse_date(day, "as-of") if (day := _single(parameters, "as-of")) else None,
    )


async def _posted(request: Request) -> Parameters:
    media_type, options = parse_media_type(request.headers.get("content-type", ""))
    if media_type == "application/sparql-update":
        raise HTTPException(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, _READ_ONLY)
    if media_type not in (_FORM, _DIRECT):
        cause = f"the Content-Type must be {_FORM} or {_DIRECT}, not '{media_type}'"
        raise HTTPException(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, cause)
    if (coding := request.headers.get("content-encoding", "identity")).lower() != "identity":
        raise HTTPException(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, f"the body must be plain, not '{coding}'")
    if (charset := options.get("charset", "utf-8")) not in ("utf-8", "utf8", "us-ascii"):
        raise HTTPException(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, f"the charset must be UTF-8, not '{charset}'")
    body = await request.body()
    return _decoded_form(body) if media_type == _FORM else {"query": [_decoded(body)]}


def _decoded_form(form: bytes) -> Parameters:
    # Latin-1 keeps each byte as it is, whether it came raw or percent-encoded.
    fields = parse_qs(form.decode("latin-1"), keep_blank_values=True, encoding="latin-1")
    return {name: [_decoded(value.encode("latin-1")) for value in values] for name, values in fields.items()}


def _decoded(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        raise HTTPException(HTTPStatus.BAD_REQUEST, "the request is not valid UTF-8") from error


def _single(parameters: Parameters, name: str) -> str | None:
    values = parameters.get(name, [])
    if len(values) > 1:
        raise HTTPException(HTTPStatus.BAD_REQUEST, f"give one {name}, not {len(values)}")
    return values[0] if values else None


def _graphs(parameters: Parameters, name: str) -> tuple[NamedNode, ...]:
    """A form sends a field that was left blank."""
    try:
        return tuple(NamedNode(iri) for iri in dict.fromkeys(parameters.get(name, ())) if iri)
    except ValueError as error:
        raise HTTPException(HTTPStatus.BAD_REQUEST, f"{name} is not an absolute IRI: {error}") from error
