"""Runs pyshacl, and joins each of its results to the query rows that explain it."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import pyshacl
import rdflib
from pyoxigraph import Store
from pyshacl.graph_abstraction import OxigraphDataGraph, to_ox, to_rdf
from rdflib.namespace import SH as RDFLIB_SH
from rdflib.query import Result as QueryResult

from nlagraph.audit.catalogue import SEVERITY_OF, TARGETS, Catalogue
from nlagraph.audit.finding import Severity
from nlagraph.errors import InputError
from nlagraph.graph.view import Row, Term, View
from nlagraph.vocabulary import RULE, SH

# Each offender's rows, by its value.
Offenders = dict[Term, dict[Term, list[Row]]]


@dataclass(frozen=True)
class Result:
    shape: Term
    component: Term
    severity: Severity
    focus: Term
    value: Term | None
    path: Term | None
    # A template for the rows where there are any; otherwise pyshacl's own message.
    message: str
    rows: list[Row]


def validate(
    view: View, catalogue: Catalogue, is_wanted: Callable[[Row], bool], graph: rdflib.Graph | None = None
) -> Iterator[Result]:
    """Validate the view or, for the reference engine, the same triples in a stock rdflib graph."""
    offenders = {
        node: _offenders(view, query.select, catalogue.prefixes, is_wanted)
        for node, query in catalogue.queries.items()
    }
    options: dict[str, Any] = {"shacl_graph": _shapes_graph(catalogue), "advanced": True, "inplace": True}
    if graph is None:
        graph = _AnsweredGraph(
            view.store, {catalogue.queries[node].select: offenders[node] for node in offenders}
        )
        options["use_shapes"] = _shapes_with_focus(catalogue, offenders)
        if options["use_shapes"] == []:
            return
    _, report, text = pyshacl.validate(graph, **options)
    if not isinstance(report, rdflib.Graph):
        raise InputError(catalogue.source, text)
    for node in report.objects(None, RDFLIB_SH.result):
        field: dict[object, Any] = {p: to_ox(o) for p, o in report.predicate_objects(node)}  # type: ignore[arg-type]
        focus, value = field[RDFLIB_SH.focusNode], field.get(RDFLIB_SH.value)
        constraint = field.get(RDFLIB_SH.sourceConstraint)
        rows = offenders.get(constraint, {}).get(focus, {}).get(value or focus, [])
        messages = sorted(map(str, report.objects(node, RDFLIB_SH.resultMessage)))
        yield Result(
            shape=field[RDFLIB_SH.sourceShape],
            component=field[RDFLIB_SH.sourceConstraintComponent],
            severity=SEVERITY_OF.get(field[RDFLIB_SH.resultSeverity], "error"),
            focus=focus,
            value=None if value == focus else value,
            path=field.get(RDFLIB_SH.resultPath),
            message=catalogue.queries[constraint].message if rows else " ".join(messages),
            rows=rows,
        )


def _offenders(
    view: View, select: str, prefixes: dict[str, str], is_wanted: Callable[[Row], bool]
) -> Offenders:
    found: Offenders = defaultdict(lambda: defaultdict(list))
    for row in view.select(select, prefixes):
        if "this" in row and is_wanted(row):
            found[row["this"]][row.get("value", row["this"])].append(row)
    return found


def _shapes_with_focus(catalogue: Catalogue, offenders: dict[object, Offenders]) -> list[str] | None:
    """A shape whose target is empty has nothing to validate. None where some target is not known here."""
    targets = [(quad.subject, quad.object) for quad in catalogue.quads if quad.predicate in TARGETS]
    if any(target not in offenders or not str(shape).startswith(f"<{RULE.iri}") for shape, target in targets):
        return None
    return sorted({str(shape)[1:-1] for shape, target in targets if offenders[target]})


@cache
def _shapes_graph(catalogue: Catalogue) -> rdflib.Graph:
    graph = rdflib.Graph()
    for quad in catalogue.quads:
        # These messages are filled in with labels later. pyshacl's own filling fails on a backslash.
        if not (quad.predicate == SH.message and quad.subject in catalogue.queries):
            graph.add(tuple(map(to_rdf, quad.triple)))  # type: ignore[arg-type]
    return graph


class _AnsweredGraph(OxigraphDataGraph):
    """Answers each offender query from one run, where pyshacl would run it again for every focus node."""

    def __init__(self, store: Store, offenders: dict[str, Offenders]) -> None:
        super().__init__(store)
        self._offenders = offenders

    def query(self, query_object: str, **options: Any) -> QueryResult:  # type: ignore[override]
        # pyshacl puts the prefixes and a blank line before the query.
        offenders = self._offenders.get(query_object.partition("\n\n")[2])
        if offenders is None:
            return super().query(query_object, **options)
        bound: Any = to_ox((options.get("initBindings") or {}).get("this"))
        result = QueryResult("SELECT")
        result.vars = [rdflib.Variable("this"), rdflib.Variable("value")]
        result.bindings = [
            dict(zip(result.vars, map(to_rdf, (focus, value)), strict=True))  # type: ignore[arg-type]
            for focus in ([bound] if bound else offenders)
            for value in offenders.get(focus, ())
        ]
        return result
