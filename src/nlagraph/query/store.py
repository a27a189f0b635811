"""The one seam through which SPARQL is run."""

from dataclasses import dataclass
from typing import Protocol

from pyoxigraph import Triple

from nlagraph.graph.view import Row


@dataclass(frozen=True)
class Result:
    """What a store returns: rows for SELECT, a boolean for ASK, or triples for CONSTRUCT and DESCRIBE."""

    variables: tuple[str, ...] = ()
    # By variable name. An unbound variable is left out.
    rows: tuple[Row, ...] = ()
    boolean: bool | None = None
    triples: tuple[Triple, ...] | None = None


class SparqlStore(Protocol):
    """A store whose default graph is one date's view: the ontology, stated facts and inferences."""

    def run(self, sparql: str) -> Result:
        """Run a SPARQL 1.1 query, which may use the predeclared prefixes, or raise InputError."""
