import re
from functools import cache

import pytest
from rdflib.plugins.sparql import prepareQuery

_PREFIX = re.compile(r"(?m)^\s*PREFIX (\w+:) <\S*>$")
_parsed = cache(prepareQuery)


@pytest.fixture(autouse=True)
def _each_query_parsed_once(monkeypatch):
    """rdflib is slow to parse, and pyshacl heads one query with other prefixes in each graph of shapes."""

    def parsed(query):
        body = _PREFIX.sub("", query).strip()
        used = sorted({line[0].strip() for line in _PREFIX.finditer(query) if line[1] in body})
        return _parsed("\n".join([*used, body]))

    monkeypatch.setattr("nlagraph.graph.reference._parsed", cache(parsed))
