"""Keeps a user's query off the network."""

import re

from pyoxigraph import Store

from nlagraph.errors import InputError

_SERVICE = re.compile("service", re.IGNORECASE)


def refuse_service(query: str, source: object, prefixes: dict[str, str] | None = None) -> None:
    """Raise unless the store's own parser accepts the query with no SERVICE keyword in it.

    The word is misspelt in a copy, which spoils the keyword but no name, IRI or string. The copy may be
    evaluated on an empty store, so a caller with a time limit must call this within it.
    """
    if not _SERVICE.search(query):
        return
    misspelt = {_misspell(name): iri for name, iri in (prefixes or {}).items()}
    try:
        Store().query(_misspell(query), prefixes=misspelt)
    except SyntaxError as error:
        cause = "SERVICE is refused, since a query never reaches the network"
        if not re.search(r"(?<![?$:/#\"'-])service\s*(silent|[<?$#]|\w*:)", query, re.IGNORECASE):
            cause = f"not valid SPARQL: {error}"
        raise InputError(source, cause) from error


def _misspell(text: str) -> str:
    return _SERVICE.sub(lambda match: match[0][:-1] + "z", text)
