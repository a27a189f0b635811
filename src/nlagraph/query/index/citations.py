"""Finds the edition and line that a passage, a position or a thing stands for."""

from collections.abc import Iterable
from typing import NamedTuple

from pyoxigraph import Literal

from nlagraph.graph.sparql_text import SparqlText
from nlagraph.graph.view import Row, Term, as_number
from nlagraph.query.sparql.store import SparqlStore, rows_about

_PLACES = SparqlText("""
SELECT ?thing ?edition ?own ?entry ?other
WHERE {
  VALUES ?thing { UNDEF }
  ?thing nla:statedIn ?edition .
  OPTIONAL { ?thing nla:line ?own }
  OPTIONAL {
    ?thing nla:source ?passage . ?passage nla:statedIn ?edition ; nla:line ?other .
    OPTIONAL { ?thing nla:hasEntry ?passage . ?passage nla:line ?entry }
  }
}
""")
# Most signals have no passage of their own, and nor has a platform.
_MENTIONS = SparqlText("""
SELECT ?thing ?edition ?other
WHERE {
  { VALUES ?thing { UNDEF } ?at nla:namesSignal ?thing ; nla:statedIn ?edition ; nla:line ?other }
  UNION { VALUES ?thing { UNDEF } ?at nla:mentions ?thing ; nla:statedIn ?edition ; nla:line ?other }
  UNION {
    VALUES ?thing { UNDEF }
    ?station nla:hasPlatform ?thing ; nla:hasEntry ?at . ?at nla:statedIn ?edition ; nla:line ?other
  }
}
""")


class Citation(NamedTuple):
    edition: Term
    # None for Turtle written by hand.
    line: int | None

    @property
    def order(self) -> tuple[bool, str, int]:
        return self.line is None, str(self.edition), self.line or 0

    @property
    def cells(self) -> Row:
        """As a row of an answer shows it."""
        return {"edition": self.edition} | ({"line": Literal(self.line)} if self.line else {})


class Citations:
    def __init__(self, store: SparqlStore) -> None:
        self._store = store
        self._known: dict[Term, Citation | None] = {}

    def of(self, nodes: Iterable[Term]) -> dict[Term, Citation]:
        """A passage stands for itself; anything else for its first entry, passage or mention."""
        wanted = dict.fromkeys(nodes)
        new = [node for node in wanted if node not in self._known]
        found = self._look_up(_PLACES, new)
        found |= self._look_up(_MENTIONS, (node for node, each in found.items() if each.line is None))
        self._known |= dict.fromkeys(new) | found
        return {node: citation for node in wanted if (citation := self._known[node])}

    def _look_up(self, query: SparqlText, nodes: Iterable[Term]) -> dict[Term, Citation]:
        best: dict[Term, tuple[tuple[object, ...], Citation]] = {}
        for row in rows_about(self._store, query, nodes):
            line = as_number(row.get("own") or row.get("entry") or row.get("other"))
            citation = Citation(row["edition"], None if line is None else int(line))
            rank = ("own" not in row, "entry" not in row, citation.order)
            if row["thing"] not in best or rank < best[row["thing"]][0]:
                best[row["thing"]] = rank, citation
        return {node: citation for node, (_, citation) in best.items()}
