"""Spares pyshacl the focus nodes that plainly pass a Core shape.

pyshacl takes a millisecond or so for each focus node, and most pass for one simple reason, such as having
a value. One query finds the rest. A constraint that is not known here spares no node.
"""

from collections.abc import Iterator
from functools import cache

from pyoxigraph import Literal, NamedNode, Quad

from nlagraph.audit.shapes_graph import TARGETS, ShapesGraph
from nlagraph.graph.view import Term, View
from nlagraph.vocabulary import SH

_NOT_CONSTRAINTS = {*TARGETS, SH.sparql, SH.severity, SH.message, SH.name, SH.path}


def screened(view: View, shapes: ShapesGraph, shape: Term) -> Iterator[Quad]:
    """The shape's Core constraints, aimed at just the nodes that may fail them; nothing if there are none."""
    query = _suspects_query(shapes, shape)
    if suspects := query and [row["this"] for row in view.select(query)]:
        assert isinstance(shape, NamedNode)
        yield from (Quad(shape, SH.targetNode, node) for node in suspects)
        for part in shapes.parts(shape):
            described = shapes.described(part)
            yield from (Quad(part, *pair) for pair in described if pair[0] not in (*TARGETS, SH.sparql))  # type: ignore[arg-type]


@cache
def _suspects_query(shapes: ShapesGraph, shape: Term) -> str:
    if not _constraints(shapes, shape):
        return ""
    filters = "".join(f" FILTER (!({test}))" for test in _ways_to_pass(shapes, shape))
    return f"SELECT DISTINCT $this {{ {shapes.focus_pattern(shape)} {filters} }}"


def _ways_to_pass(shapes: ShapesGraph, shape: Term) -> list[str]:
    """Expressions of which any one, if true, shows that `$this` conforms."""
    if test := simple_test(shapes, shape):
        return [test]
    constraints = _constraints(shapes, shape)
    if len(constraints) != 1 or shapes.values(shape, SH.path):
        return []
    [(key, value)] = constraints
    nested = shapes.members(value) if key == SH["or"] else [value] if key in (SH.node, SH.property) else []
    return [test for each in nested for test in _ways_to_pass(shapes, each)]


def simple_test(shapes: ShapesGraph, shape: Term) -> str | None:
    """An expression that is true just where `$this` conforms, for a shape with one simple constraint."""
    constraints = _constraints(shapes, shape)
    if len(constraints) != 1:
        return None
    [(key, value)] = constraints
    if paths := shapes.values(shape, SH.path):
        path = shapes.sparql_path(paths[0])
        counts = {(SH.minCount, Literal(1)): "EXISTS", (SH.maxCount, Literal(0)): "NOT EXISTS"}
        if (key, value) in counts:
            return f"{counts[key, value]} {{ $this {path} [] }}"  # type: ignore[index]
        return f"EXISTS {{ $this {path} {value} }}" if key == SH.hasValue else None
    if key == SH["or"]:
        tests = [simple_test(shapes, each) for each in shapes.members(value)]
        return f"({' || '.join(filter(None, tests))})" if all(tests) else None
    if key == SH["not"] and (opposite := simple_test(shapes, value)):
        return f"!({opposite})"
    return f"EXISTS {{ $this a {value} }}" if key == SH["class"] else None


def _constraints(shapes: ShapesGraph, shape: Term) -> list[tuple[NamedNode, Term]]:
    return [
        (key, value)
        for key, value in shapes.described(shape)
        if key.value.startswith(SH.iri) and key not in _NOT_CONSTRAINTS
        # A property shape may only name a variable.
        if key != SH.property or _constraints(shapes, value)
    ]
