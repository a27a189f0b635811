"""Validates a view, and gives each result the rows of values from which it is worded.

pyshacl runs a SPARQL constraint once for each focus node. A shipped one binds `$this` by itself, so it is
run just once, straight on the store. Tests hold those results to pyshacl's. All else is left to pyshacl.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import rdflib
from pyoxigraph import Literal

from nlagraph.audit.catalogue import Catalogue
from nlagraph.audit.shacl.closed_shapes import allowances
from nlagraph.audit.shacl.pyshacl_report import for_pyshacl, run_pyshacl
from nlagraph.audit.shacl.results import Result, query_result, value_of
from nlagraph.audit.shacl.screening import screened
from nlagraph.audit.shacl.shapes_graph import ShapesGraph
from nlagraph.graph.rdflib_terms import as_graph
from nlagraph.graph.view import Term, View
from nlagraph.vocabulary import RDF, SH


def validate(view: View, catalogue: Catalogue, graph: rdflib.Graph | None = None) -> Iterator[Result]:
    """Given the view's triples as a `graph`, stock pyshacl alone decides what is reported."""
    if catalogue.is_shipped and graph is None:
        busy = [shape for shape in catalogue.targeted if _has_focus(view, catalogue.shapes, shape)]
        for shape in busy:
            for constraint in catalogue.shapes.values(shape, SH.sparql):
                yield from _run_once(view, catalogue, shape, constraint)
        shapes = as_graph(quad for shape in busy for quad in screened(view, catalogue.shapes, shape))
    else:
        shapes = as_graph([*for_pyshacl(catalogue.shapes), *allowances(view, catalogue.shapes)])
    if shapes:
        yield from run_pyshacl(view, catalogue, view.store if graph is None else graph, shapes)


def _run_once(view: View, catalogue: Catalogue, shape: Term, constraint: Term) -> Iterator[Result]:
    by_result = defaultdict(list)
    for row in view.select(catalogue.shapes.text(constraint, SH.select), catalogue.prefixes):
        by_result[row["this"], value_of(row)].append(row)
    for (focus, _), rows in by_result.items():
        if _has_focus(view, catalogue.shapes, shape, focus):
            yield query_result(catalogue, shape, constraint, rows)


def _has_focus(view: View, shapes: ShapesGraph, shape: Term, node: Any = None) -> bool:
    """Whether the shape's targets take in the node or, given none, any node."""
    patterns: list[Any] = [
        *((node, RDF.type, kind) for kind in shapes.values(shape, SH.targetClass)),
        *((node, key, None) for key in shapes.values(shape, SH.targetSubjectsOf)),
        *((None, key, node) for key in shapes.values(shape, SH.targetObjectsOf)),
    ]
    # A literal is never a subject.
    patterns = [pattern for pattern in patterns if not isinstance(pattern[0], Literal)]
    is_named = any(node in (None, each) for each in shapes.values(shape, SH.targetNode))
    return is_named or any(
        next(view.store.quads_for_pattern(*pattern), None) is not None for pattern in patterns
    )
