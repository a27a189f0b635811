"""The one seam through which SPARQL is run."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Protocol

from pyoxigraph import Literal, NamedNode, Triple

from nlagraph.graph.sparql_text import SparqlText
from nlagraph.graph.view import Row, Term, as_number

# Some stores limit the length of a VALUES clause.
_BATCH = 500


@dataclass(frozen=True)
class Result:
    """What a store returns: rows for SELECT, a boolean for ASK, or triples for CONSTRUCT and DESCRIBE."""

    variables: tuple[str, ...] = ()
    # By variable name. An unbound variable is left out.
    rows: tuple[Row, ...] = ()
    boolean: bool | None = None
    triples: tuple[Triple, ...] | None = None

    def numbers(self, variable: str) -> list[Decimal]:
        return [number for row in self.rows if (number := as_number(row.get(variable))) is not None]

    def terms(self) -> set[Term]:
        """All that is in the rows."""
        return set().union(*(row.values() for row in self.rows))


class SparqlStore(Protocol):
    """A store whose default graph is one date's view: the ontology, stated facts and inferences."""

    def run(self, sparql: str) -> Result:
        """Run a SPARQL 1.1 query, which may use the predeclared prefixes, or raise InputError."""


def rows_about(
    store: SparqlStore, query: SparqlText, things: Iterable[Term], **others: Sequence[NamedNode | Literal]
) -> list[Row]:
    """The rows of a query in which ?thing is each of the things."""
    nodes = sorted({thing for thing in things if isinstance(thing, NamedNode)}, key=str)
    batches = (nodes[at : at + _BATCH] for at in range(0, len(nodes), _BATCH))
    return [row for batch in batches for row in store.run(query.bound(others | {"thing": batch})).rows]
