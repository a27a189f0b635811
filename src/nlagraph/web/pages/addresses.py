"""Where each IRI's page is. Paths mirror the IRIs, so that the server could stand behind them."""

import re
from datetime import date
from urllib.parse import urlencode

from nlagraph.vocabulary import ID, NLA, PREFIXES, RULE

_PLAIN_PATH = re.compile(r"\w[\w.~-]*(/\w[\w.~-]*)*", re.ASCII)


def address(path: str, day: date | None, query: dict[str, str] | None = None) -> str:
    parameters = (query or {}) | ({"as-of": day.isoformat()} if day else {})
    return f"{path}?{urlencode(parameters)}" if parameters else path


def address_of(
    iri: str, day: date | None, query: dict[str, str] | None = None, prefix: str = ""
) -> str | None:
    """Always on this server, whatever the IRI's scheme. The W3C's terms have no page."""
    if iri.startswith(NLA.iri):
        return f"{address('/def', day)}#{iri.removeprefix(NLA.iri)}"
    if iri.startswith(RULE.iri):
        return f"{address('/rules', day)}#{iri.removeprefix(RULE.iri)}"
    if iri.startswith(tuple(PREFIXES.values())):
        return None
    if iri.startswith(ID.iri) and _PLAIN_PATH.fullmatch(path := iri.removeprefix(ID.iri)):
        return address(f"{prefix}/id/{path}", day, query)
    return address(f"{prefix}/thing", day, {"iri": iri} | (query or {}))
