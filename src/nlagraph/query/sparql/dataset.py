"""The dataset that a user's SPARQL sees, and the checks that it passes first."""

import re
from collections.abc import Sequence
from datetime import date
from functools import cached_property

from pyoxigraph import NamedNode, QueryBoolean, QuerySolutions, QueryTriples, Store

from nlagraph.errors import InputError
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.ontology import require_declared
from nlagraph.graph.sparql_guard import refuse_service
from nlagraph.graph.sparql_text import PREDECLARED, SparqlText
from nlagraph.query.sparql.store import Result
from nlagraph.query.sparql.syntax_errors import syntax_cause

_SOURCE = "query"


class Dataset:
    """The default graph is one date's view. Each edition held, and each linkset, is a named graph."""

    def __init__(self, holdings: Holdings, day: date) -> None:
        self._store = holdings.view(day).lazy_store
        self._graphs = [(each.id, each.graph) for each in holdings.editions]
        self._graphs += [(each.id, each.graph) for each in holdings.linksets]

    def run(self, sparql: str) -> Result:
        return collected(self.evaluate(sparql))

    def evaluate(
        self,
        sparql: str,
        default_graphs: Sequence[NamedNode] = (),
        named_graphs: Sequence[NamedNode] = (),
    ) -> QuerySolutions | QueryBoolean | QueryTriples:
        """The lazy result. Graphs given here take the place of FROM and FROM NAMED."""
        text = SparqlText(sparql)
        check_query(text)
        is_selected = bool(default_graphs or named_graphs)
        has_graphs = is_selected or text.may_name_graphs
        store = self._with_named_graphs if has_graphs else self._store.having(text.term_names)
        try:
            return store.query(
                sparql,
                prefixes=PREDECLARED,
                default_graph=list(default_graphs) if is_selected else None,
                named_graphs=list(named_graphs) if is_selected else None,
            )
        except SyntaxError as error:
            raise InputError(_SOURCE, syntax_cause(text, str(error))) from error
        except RuntimeError as error:
            raise InputError(_SOURCE, f"cannot be run: {error}") from error

    @cached_property
    def _with_named_graphs(self) -> Store:
        # A store of its own, since the extra quads would slow every query on the view.
        store = Store()
        store.extend(self._store.having())
        for name, graph in self._graphs:
            graph.load_into(store, name)
        return store


def check_query(query: SparqlText) -> None:
    """Refuse an update, SERVICE and a misspelt term."""
    if re.search("[\ud800-\udfff]", query.text):
        raise InputError(_SOURCE, "is not valid UTF-8")
    if query.is_update:
        raise InputError(_SOURCE, f"{query.form} is an update, and the graph is read-only")
    refuse_service(query.text, _SOURCE, PREDECLARED)
    require_declared(query.term_names, _SOURCE)


def collected(result: QuerySolutions | QueryBoolean | QueryTriples) -> Result:
    """Also takes what `pyoxigraph.parse_query_results` returns."""
    if isinstance(result, QueryBoolean):
        return Result(boolean=bool(result))
    try:
        if isinstance(result, QueryTriples):
            return Result(triples=tuple(result))
        names = tuple(variable.value for variable in result.variables)
        rows = [
            {name: term for name, term in zip(names, row, strict=True) if term is not None} for row in result
        ]
        return Result(names, tuple(rows))
    except RuntimeError as error:
        raise InputError(_SOURCE, f"cannot be run: {error}") from error
