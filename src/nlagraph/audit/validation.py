"""Validates a view, and gives each result the rows of values from which it is worded.

pyshacl runs a SPARQL constraint once for each focus node. A shipped one binds `$this` by itself, so it is
run just once, straight on the store. Tests hold those results to pyshacl's. All else is left to pyshacl.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import pyshacl
import rdflib
from pyoxigraph import Literal, NamedNode, Quad

from nlagraph.audit.catalogue import Catalogue
from nlagraph.audit.closed_shapes import allowances, is_added_by_loading
from nlagraph.audit.finding import Severity
from nlagraph.audit.screening import screened
from nlagraph.audit.shapes_graph import ShapesGraph
from nlagraph.errors import InputError
from nlagraph.graph.rdflib_terms import as_graph, from_rdflib
from nlagraph.graph.view import Row, Term, View
from nlagraph.vocabulary import SH


@dataclass(frozen=True)
class Result:
    shape: Term
    component: Term
    severity: Severity
    focus: Term
    value: Term | None
    # With variables for the rows to fill.
    message: str
    rows: list[Row]


def validate(view: View, catalogue: Catalogue, graph: rdflib.Graph | None = None) -> Iterator[Result]:
    """Given the view's triples as a `graph`, stock pyshacl alone decides what is reported."""
    if catalogue.is_shipped and graph is None:
        for shape in catalogue.targeted:
            for constraint in catalogue.shapes.values(shape, SH.sparql):
                yield from _run_once(view, catalogue, shape, constraint)
        shapes = as_graph(
            quad for shape in catalogue.targeted for quad in screened(view, catalogue.shapes, shape)
        )
    else:
        shapes = as_graph([*_unworded(catalogue.shapes), *allowances(view, catalogue.shapes)])
    if shapes:
        yield from _run_pyshacl(view, catalogue, view.store if graph is None else graph, shapes)


def _run_once(view: View, catalogue: Catalogue, shape: Term, constraint: Term) -> Iterator[Result]:
    by_result = defaultdict(list)
    for row in view.select(catalogue.shapes.text(constraint, SH.select), catalogue.prefixes):
        by_result[row["this"], _value(row)].append(row)
    if by_result:
        targets = view.select(f"SELECT DISTINCT $this {{ {catalogue.shapes.focus_pattern(shape)} }}")
        focus_nodes = {row["this"] for row in targets}
        for (focus, _), rows in by_result.items():
            if focus in focus_nodes:
                yield _query_result(catalogue, shape, constraint, rows)


def _run_pyshacl(view: View, catalogue: Catalogue, data: object, shapes: rdflib.Graph) -> Iterator[Result]:
    is_advanced = not catalogue.is_shipped
    _, report, text = pyshacl.validate(data, shacl_graph=shapes, advanced=is_advanced, inplace=True)  # type: ignore[arg-type]
    if not isinstance(report, rdflib.Graph):
        raise InputError(catalogue.source, text)
    # The values that each SPARQL constraint reported for each focus node.
    reported: dict[tuple[Term, Term, Term], set[Term | None]] = defaultdict(set)
    for node in report.objects(None, rdflib.SH.result):
        field = {from_rdflib(key): from_rdflib(value) for key, value in report.predicate_objects(node)}
        shape, component = field[SH.sourceShape], field[SH.sourceConstraintComponent]
        terms = {"this": SH.focusNode, "value": SH.value, "path": SH.resultPath}
        row = {name: field[term] for name, term in terms.items() if term in field}
        if component == SH.SPARQLConstraintComponent:
            reported[shape, field[SH.sourceConstraint], row["this"]].add(_value(row))
        elif component != SH.ClosedConstraintComponent or not is_added_by_loading(
            view, catalogue, shape, row
        ):
            own_words = " ".join(sorted(map(str, report.objects(node, rdflib.SH.resultMessage))))
            yield _core_result(view, catalogue, shape, component, row, own_words)
    for (shape, constraint, focus), values in reported.items():
        yield from _reported_rows(view, catalogue, shape, constraint, focus, values)


def _core_result(
    view: View, catalogue: Catalogue, shape: Term, component: Term, row: Row, own_words: str
) -> Result:
    """In an `nla:Rule`, each property shape with a name gives the values of a variable of that name."""
    shapes, focus, value = catalogue.shapes, row["this"], _value(row)
    row = {name: term for name, term in row.items() if name != "value" or value is not None}
    named: dict[str, list[Term]] = {}
    for part in shapes.parts(shape) if catalogue.words_its_findings(shape) else ():
        if (name := shapes.text(part, SH.name)) and shapes.values(part, SH.path):
            named[name] = _path_values(view, shapes, part, focus)
    bases = [row | {"edition": edition} for edition in named.pop("edition", ())] or [row]
    rows = bases + [base | {name: term} for base in bases for name in named for term in named[name]]
    message = _message(shapes, shape) or ("" if component == SH.ClosedConstraintComponent else own_words)
    return Result(shape, component, catalogue.severity_of(shape), focus, value, message, rows)


def _path_values(view: View, shapes: ShapesGraph, shape: Term, focus: Term) -> list[Term]:
    if not isinstance(focus, NamedNode):
        return []
    path = shapes.sparql_path(shapes.values(shape, SH.path)[0])
    qualifiers = shapes.values(shape, SH.qualifiedValueShape)
    classes = [kind for each in qualifiers for kind in shapes.values(each, SH["class"])]
    filters = "".join(f" FILTER EXISTS {{ ?value a {kind} }}" for kind in classes)
    return [row["value"] for row in view.select(f"SELECT ?value {{ {focus} {path} ?value {filters} }}")]


def _reported_rows(
    view: View, catalogue: Catalogue, shape: Term, constraint: Term, focus: Term, values: set[Term | None]
) -> Iterator[Result]:
    """pyshacl's report keeps only a row's value, so the query is run again for its other variables."""
    select = catalogue.shapes.text(constraint, SH.select)
    for path in catalogue.shapes.values(shape, SH.path):
        select = select.replace("$PATH", catalogue.shapes.sparql_path(path))
    by_value = defaultdict(list)
    for row in view.select(select, catalogue.prefixes, this=focus):
        by_value[_value(row)].append(row)
    for value in values:
        rows = by_value[value] or [{"this": focus} | ({"value": value} if value else {})]
        for group in [rows] if catalogue.words_its_findings(shape) else [[row] for row in rows]:
            yield _query_result(catalogue, shape, constraint, group)


def _query_result(catalogue: Catalogue, shape: Term, constraint: Term, rows: list[Row]) -> Result:
    message = _message(catalogue.shapes, constraint) or _message(catalogue.shapes, shape)
    severity = catalogue.severity_of(shape, constraint)
    return Result(
        shape, SH.SPARQLConstraintComponent, severity, rows[0]["this"], _value(rows[0]), message, rows
    )


def _value(row: Row) -> Term | None:
    return None if row.get("value") == row["this"] else row.get("value")


def _message(shapes: ShapesGraph, node: Term) -> str:
    return " ".join(
        sorted(each.value for each in shapes.values(node, SH.message) if isinstance(each, Literal))
    )


def _unworded(shapes: ShapesGraph) -> Iterator[Quad]:
    """Less the messages of SPARQL constraints, since pyshacl fails to fill one with a backslash."""
    worded = {
        term for quad in shapes.quads if quad.predicate == SH.sparql for term in (quad.subject, quad.object)
    }
    return (quad for quad in shapes.quads if quad.predicate != SH.message or quad.subject not in worded)
