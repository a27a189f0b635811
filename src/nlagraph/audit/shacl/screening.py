"""Spares pyshacl the focus nodes that plainly pass a Core shape.

pyshacl takes a millisecond or so for each focus node, and nearly all of them pass. One query finds
the rest. A shape with a constraint that is not known here spares no node.
"""

from collections.abc import Iterable
from functools import cache
from itertools import starmap
from typing import Any

from pyoxigraph import Literal, NamedNode, Quad

from nlagraph.audit.shacl.shapes_graph import TARGETS, ShapesGraph
from nlagraph.graph.view import Term
from nlagraph.vocabulary import SH

_NOT_CONSTRAINTS = {*TARGETS, SH.sparql, SH.severity, SH.message, SH.name, SH.path, SH.qualifiedValueShape}
_NESTING = (SH.node, SH.property, SH["not"])


def aimed_at(shapes: ShapesGraph, shape: Any, nodes: Iterable[Term]) -> list[Quad]:
    """The shape's Core constraints, with just these nodes as their targets."""
    described = ((part, *pair) for part in shapes.parts(shape) for pair in shapes.described(part))
    kept: Iterable[Any] = (triple for triple in described if triple[1] not in (*TARGETS, SH.sparql))
    return [*(Quad(shape, SH.targetNode, node) for node in nodes), *starmap(Quad, kept)]


@cache
def suspects_query(shapes: ShapesGraph, shape: Term) -> str:
    """Finds the nodes that may fail the shape's Core constraints; empty if it has none."""
    if not _constraints(shapes, shape):
        return ""
    test = conformance(shapes, shape, "$this") or "false"
    return f"SELECT $this {{ {{ {' } UNION { '.join(shapes.focus_patterns(shape))} }} FILTER (!{test}) }}"


def conformance(shapes: ShapesGraph, shape: Term, node: str) -> str | None:
    """An expression that is true just where the variable conforms; None if a constraint is not known here."""
    tests = [_test(shapes, shape, node, *constraint) for constraint in _constraints(shapes, shape)]
    return f"({' && '.join(filter(None, tests))})" if tests and all(tests) else None


def _test(shapes: ShapesGraph, shape: Term, node: str, key: NamedNode, value: Term) -> str | None:
    if paths := shapes.values(shape, SH.path):
        return _test_of_values(shapes, shape, node, f"{node} {shapes.sparql_path(paths[0])}", key, value)
    if key == SH["class"]:
        return f"EXISTS {{ {node} a {value} }}"
    nested = shapes.members(value) if key == SH["or"] else [value] if key in _NESTING else []
    tests = [conformance(shapes, each, node) for each in nested]
    negation = "!" * (key == SH["not"])
    return f"{negation}({' || '.join(filter(None, tests))})" if tests and all(tests) else None


def _test_of_values(
    shapes: ShapesGraph, shape: Term, node: str, has: str, key: NamedNode, value: Term
) -> str | None:
    one, other = f"?{node[1:]}One", f"?{node[1:]}Other"
    count = value.value if isinstance(value, Literal) else ""
    if key == SH.qualifiedMinCount:
        inner = conformance(shapes, shapes.values(shape, SH.qualifiedValueShape)[0], one)
        return {"0": "true", "1": inner and f"EXISTS {{ {has} {one} FILTER {inner} }}"}.get(count)
    return {
        (SH.minCount, "1"): f"EXISTS {{ {has} [] }}",
        (SH.maxCount, "0"): f"NOT EXISTS {{ {has} [] }}",
        (SH.maxCount, "1"): f"NOT EXISTS {{ {has} {one} , {other} FILTER (!sameTerm({one}, {other})) }}",
        (SH.hasValue, count): f"EXISTS {{ {has} {value} }}",
        (SH.disjoint, ""): f"NOT EXISTS {{ {has} {one} FILTER EXISTS {{ {node} {value} {one} }} }}",
    }.get((key, count))


def _constraints(shapes: ShapesGraph, shape: Term) -> list[tuple[NamedNode, Term]]:
    return [
        (key, value)
        for key, value in shapes.described(shape)
        if key.value.startswith(SH.iri) and key not in _NOT_CONSTRAINTS
        # A property shape may only name a variable.
        if key != SH.property or _constraints(shapes, value)
    ]
