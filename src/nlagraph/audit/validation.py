"""Validates a view, and gives each result the rows of values from which it is worded.

pyshacl runs a SPARQL constraint once for each focus node. A shipped one binds `$this` by itself, so it is
run just once, straight on the store. Tests hold those results to pyshacl's. All else is left to pyshacl.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import pyshacl
import rdflib
from pyoxigraph import Literal, NamedNode, Quad
from rdflib.term import Node

from nlagraph.audit.catalogue import Catalogue
from nlagraph.audit.closed_shapes import allowances, is_added_by_loading
from nlagraph.audit.finding import Severity
from nlagraph.audit.screening import conformance, screened
from nlagraph.audit.shapes_graph import ShapesGraph
from nlagraph.errors import InputError
from nlagraph.graph.rdflib_terms import as_graph, from_rdflib
from nlagraph.graph.view import Row, Term, View
from nlagraph.vocabulary import RDF, SH

_IDENTITY = (rdflib.SH.sourceConstraint, rdflib.SH.focusNode, rdflib.SH.value)
_PROJECTION = re.compile(r"(?<![\w/#:?$])(SELECT(?:\s+DISTINCT|\s+REDUCED)?)\b([^{]*)", re.IGNORECASE)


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
        busy = [shape for shape in catalogue.targeted if _has_focus(view, catalogue.shapes, shape)]
        for shape in busy:
            for constraint in catalogue.shapes.values(shape, SH.sparql):
                yield from _run_once(view, catalogue, shape, constraint)
        shapes = as_graph(quad for shape in busy for quad in screened(view, catalogue.shapes, shape))
    else:
        shapes = as_graph([*_for_pyshacl(catalogue.shapes), *allowances(view, catalogue.shapes)])
    if shapes:
        yield from _run_pyshacl(view, catalogue, view.store if graph is None else graph, shapes)


def _run_once(view: View, catalogue: Catalogue, shape: Term, constraint: Term) -> Iterator[Result]:
    by_result = defaultdict(list)
    for row in view.select(catalogue.shapes.text(constraint, SH.select), catalogue.prefixes):
        by_result[row["this"], _value(row)].append(row)
    for (focus, _), rows in by_result.items():
        if _has_focus(view, catalogue.shapes, shape, focus):
            yield _query_result(catalogue, shape, constraint, rows)


def _has_focus(view: View, shapes: ShapesGraph, shape: Term, node: Any = None) -> bool:
    """Whether the shape's targets take in the node or, given none, any node."""
    patterns: list[Any] = [
        *((node, RDF.type, kind) for kind in shapes.values(shape, SH.targetClass)),
        *((node, key, None) for key in shapes.values(shape, SH.targetSubjectsOf)),
        *((None, key, node) for key in shapes.values(shape, SH.targetObjectsOf)),
    ]
    is_named = any(node in (None, each) for each in shapes.values(shape, SH.targetNode))
    return is_named or any(
        next(view.store.quads_for_pattern(*pattern), None) is not None for pattern in patterns
    )


def _run_pyshacl(view: View, catalogue: Catalogue, data: object, shapes: rdflib.Graph) -> Iterator[Result]:
    is_advanced = not catalogue.is_shipped
    _, report, text = pyshacl.validate(data, shacl_graph=shapes, advanced=is_advanced, inplace=True)  # type: ignore[arg-type]
    if not isinstance(report, rdflib.Graph):
        raise InputError(catalogue.source, text)
    seen: set[tuple[object, ...]] = set()
    for node in report.objects(None, rdflib.SH.result):
        shape = from_rdflib(report.value(node, rdflib.SH.sourceShape))
        for cause in _causes(catalogue, report, node):
            # Rows that differ only in their other variables are all found from the first of them.
            key = (shape, *(report.value(cause, term) for term in _IDENTITY))
            if report.value(cause, rdflib.SH.sourceConstraint) is not None and key in seen:
                continue
            seen.add(key)
            for result in _results(view, catalogue, report, cause):
                yield (
                    result
                    if cause == node
                    else replace(result, shape=shape, severity=catalogue.severity_of(shape))
                )


def _causes(catalogue: Catalogue, report: rdflib.Graph, node: Node) -> list[Node]:
    """Where a shape with no message fails because one that it holds does, that one says what is wrong."""
    details = list(report.objects(node, rdflib.SH.detail))
    if not details or _message(catalogue.shapes, from_rdflib(report.value(node, rdflib.SH.sourceShape))):
        return [node]
    return [cause for detail in details for cause in _causes(catalogue, report, detail)]


def _results(view: View, catalogue: Catalogue, report: rdflib.Graph, node: Node) -> Iterator[Result]:
    field = {from_rdflib(key): from_rdflib(value) for key, value in report.predicate_objects(node)}
    shape, component = field[SH.sourceShape], field[SH.sourceConstraintComponent]
    terms = {"this": SH.focusNode, "value": SH.value, "path": SH.resultPath}
    row = {name: field[term] for name, term in terms.items() if term in field}
    if component == SH.SPARQLConstraintComponent:
        yield from _reported_rows(view, catalogue, shape, field[SH.sourceConstraint], row, component)
    elif validator := _select_validator(catalogue.shapes, shape, component):
        results = _reported_rows(view, catalogue, shape, validator, row, component)
        yield from (replace(result, component=component) for result in results)
    elif component != SH.ClosedConstraintComponent or not is_added_by_loading(view, catalogue, shape, row):
        message = _message(catalogue.shapes, shape) or _breach(catalogue.shapes, shape, component)
        # pyshacl fills the message of a user's component that asks its question with ASK.
        filled = " ".join(sorted(map(str, report.objects(node, rdflib.SH.resultMessage))))
        yield _core_result(view, catalogue, shape, component, row, message or filled)


def _select_validator(shapes: ShapesGraph, shape: Term, component: Term) -> Term | None:
    kind = SH.propertyValidator if shapes.values(shape, SH.path) else SH.nodeValidator
    return next((each for each in shapes.values(component, kind) if shapes.text(each, SH.select)), None)


def _parameters(shapes: ShapesGraph, component: Term) -> dict[str, NamedNode]:
    """By the names of their variables."""
    paths = (path for each in shapes.values(component, SH.parameter) for path in shapes.values(each, SH.path))
    return {re.split("[/#:]", path.value)[-1]: path for path in paths if isinstance(path, NamedNode)}


def _breach(shapes: ShapesGraph, shape: Term, component: Term) -> str:
    """Such as `nla:km does not satisfy sh:maxInclusive 20`. Empty for a component that is not SHACL's."""
    name = re.fullmatch(rf"<{SH.iri}(\w)(\w+)ConstraintComponent>", str(component))
    if not name:
        return ""
    if component == SH.ClosedConstraintComponent:
        return "has a property that the shape does not allow"
    key = name[1].lower() + name[2]
    path = "".join(f"{shapes.sparql_path(each)} " for each in shapes.values(shape, SH.path))
    wanted = "".join(f" {shapes.turtle(each)}" for each in shapes.values(shape, SH[key]))
    return f"{path}does not satisfy sh:{key}{'' if '[' in wanted else wanted}"


def _core_result(
    view: View, catalogue: Catalogue, shape: Term, component: Term, row: Row, message: str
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
    return Result(shape, component, catalogue.severity_of(shape), focus, value, message, rows)


def _path_values(view: View, shapes: ShapesGraph, shape: Term, focus: Term) -> list[Term]:
    if not isinstance(focus, NamedNode):
        return []
    path = shapes.sparql_path(shapes.values(shape, SH.path)[0])
    tests = (conformance(shapes, each, "$this") for each in shapes.values(shape, SH.qualifiedValueShape))
    filters = "".join(f" FILTER ({test})" for test in tests if test)
    return [row["this"] for row in view.select(f"SELECT $this {{ {focus} {path} $this {filters} }}")]


def _reported_rows(
    view: View, catalogue: Catalogue, shape: Term, constraint: Term, reported: Row, component: Term
) -> Iterator[Result]:
    """pyshacl's report keeps only a row's value, so the query is run again for its other variables."""
    shapes = catalogue.shapes
    select = shapes.text(constraint, SH.select)
    for path in shapes.values(shape, SH.path):
        select = select.replace("$PATH", shapes.sparql_path(path))
    given = {
        name: v for name, key in _parameters(shapes, component).items() for v in shapes.values(shape, key)
    }
    found = view.select(
        _projecting(select, ["this", *given]), catalogue.prefixes, this=reported["this"], **given
    )
    unsaid = {name for name in given if name not in _message(shapes, constraint)}
    rows = [
        {name: term for name, term in row.items() if name not in unsaid}
        for row in found
        if _value(row) == _value(reported)
    ] or [reported]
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


def _for_pyshacl(shapes: ShapesGraph) -> Iterator[Quad]:
    """Leaves out the messages of SPARQL constraints, since pyshacl fails to fill one with a backslash."""
    worded = {
        term for quad in shapes.quads if quad.predicate == SH.sparql for term in (quad.subject, quad.object)
    }
    components = {quad.subject for quad in shapes.quads if quad.predicate == SH.parameter}
    bound = sorted({name for component in components for name in _parameters(shapes, component)})
    for quad in shapes.quads:
        if quad.predicate == SH.select and isinstance(quad.object, Literal):
            yield Quad(quad.subject, SH.select, Literal(_projecting(quad.object.value, ["this", *bound])))
        elif quad.predicate != SH.message or quad.subject not in worded:
            yield quad


def _projecting(select: str, names: list[str]) -> str:
    """The store can bind a variable beforehand only if the query selects it."""
    head = _PROJECTION.search(select)
    if not head or "*" in head[2].split("(")[0]:
        return select
    missing = "".join(f" ${name}" for name in names if not re.search(rf"[?$]{name}\b", head[2]))
    return select[: head.end(1)] + missing + select[head.end(1) :]
