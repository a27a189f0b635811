"""Runs pyshacl through its public API, and recovers the values that its report leaves out."""

import logging
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pyshacl
import rdflib
from pyoxigraph import Literal, NamedNode, Quad
from rdflib.term import Node

from nlagraph.audit.catalogue import Catalogue
from nlagraph.audit.shacl.closed_shapes import is_added_by_loading
from nlagraph.audit.shacl.results import Result, message_of, query_result, value_of
from nlagraph.audit.shacl.screening import conformance
from nlagraph.audit.shacl.shapes_graph import ShapesGraph
from nlagraph.errors import InputError
from nlagraph.graph.rdflib_terms import as_graph, from_rdflib
from nlagraph.graph.view import Row, Term, View
from nlagraph.vocabulary import SH

_IDENTITY = (rdflib.SH.sourceConstraint, rdflib.SH.focusNode, rdflib.SH.value)
_PROJECTION = re.compile(r"(?<![\w/#:?$])(SELECT(?:\s+DISTINCT|\s+REDUCED)?)\b([^{]*)", re.IGNORECASE)

# pyshacl would print each error as well as raise it.
logging.getLogger("pyshacl-validate").disabled = True


def require_well_formed(quads: list[Quad], source: object) -> None:
    """pyshacl checks shapes against SHACL's own, and gives the report only as the text of an error."""
    # On no data only a named node could be a focus, and no query may run before it has been vetted.
    idle = as_graph(quad for quad in quads if quad.predicate != SH.targetNode)
    try:
        pyshacl.validate(rdflib.Graph(), shacl_graph=idle, meta_shacl=True)
    except Exception as error:
        paths = sorted(re.findall(r"Result Path: (sh:\w+)", str(error)))
        causes = sorted(re.findall(r"Message: (.*)", str(error)), key=len) or [" ".join(str(error).split())]
        raise InputError(
            source, f"a shape is not well formed: {': '.join(paths[:1] + causes[:1])}"
        ) from error


def run_pyshacl(
    view: View, catalogue: Catalogue, graph: rdflib.Graph | None, quads: list[Quad]
) -> Iterator[Result]:
    """Validates the graph, or else the view's store, against the shapes that the quads describe."""
    data: Any = view.store if graph is None else graph
    shapes = as_graph(_runnable(catalogue.shapes, quads))
    _, report, text = pyshacl.validate(
        data, shacl_graph=shapes, advanced=not catalogue.is_shipped, inplace=True
    )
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
    if not details or message_of(catalogue.shapes, from_rdflib(report.value(node, rdflib.SH.sourceShape))):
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
        message = message_of(catalogue.shapes, shape) or _breach(catalogue.shapes, shape, component)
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
    shapes, focus, value = catalogue.shapes, row["this"], value_of(row)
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
    unsaid = {name for name in given if name not in message_of(shapes, constraint)}
    rows = [
        {name: term for name, term in row.items() if name not in unsaid}
        for row in found
        if value_of(row) == value_of(reported)
    ] or [reported]
    for group in [rows] if catalogue.words_its_findings(shape) else [[row] for row in rows]:
        yield query_result(catalogue, shape, constraint, group)


def _runnable(shapes: ShapesGraph, quads: list[Quad]) -> Iterator[Quad]:
    """Leaves out the messages of SPARQL constraints, since pyshacl fails to fill one with a backslash."""
    worded = {term for quad in quads if quad.predicate == SH.sparql for term in (quad.subject, quad.object)}
    components = {quad.subject for quad in quads if quad.predicate == SH.parameter}
    bound = sorted({name for component in components for name in _parameters(shapes, component)})
    for quad in quads:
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
