"""Puts a result in a fixed order, whichever store gave it."""

from dataclasses import replace
from decimal import Decimal

from nlagraph.graph.sparql_text import SparqlText
from nlagraph.graph.view import Term, as_number
from nlagraph.prose import natural
from nlagraph.query.sparql.store import Result


def in_order(result: Result, query: SparqlText) -> Result:
    """Rows keep the order that ORDER BY gave them."""
    if result.triples is not None:
        return replace(result, triples=tuple(sorted(set(result.triples), key=str)))
    if query.is_ordered:
        return result
    keys = {term: _key(term) for term in result.terms()}
    rank = {term: at for at, term in enumerate(sorted(keys, key=keys.__getitem__))}
    rows = sorted(result.rows, key=lambda row: [rank[row[v]] if v in row else -1 for v in result.variables])
    return replace(result, rows=tuple(rows))


def _key(term: Term) -> tuple[bool, Decimal, object]:
    number = as_number(term)
    return number is None, number or Decimal(0), natural(str(term))
