"""Turns the Core constraints of a shipped shape into queries.

pyshacl takes a fifth of a second to load, and a millisecond or so for each focus node. It is still given
any shape with a constraint that is not known here.
"""

from functools import cache

from pyoxigraph import Literal, NamedNode

from nlagraph.audit.shacl.shapes_graph import TARGETS, ShapesGraph
from nlagraph.graph.view import Term
from nlagraph.vocabulary import SH

_NOT_CONSTRAINTS = {*TARGETS, SH.sparql, SH.severity, SH.message, SH.name, SH.path, SH.qualifiedValueShape}
_NESTING = (SH.node, SH.property, SH["not"])


@cache
def failure_queries(shapes: ShapesGraph, shape: Term) -> list[tuple[Term, NamedNode, str]] | None:
    """For each constraint: the shape that holds it, its component, and a query for the nodes that fail it."""
    focus, queries = " } UNION { ".join(shapes.focus_patterns(shape)), []
    for holder in (shape, *shapes.values(shape, SH.property)):
        for key, value in _constraints(shapes, holder):
            if holder != shape or key != SH.property:
                test = _test(shapes, holder, "$this", key, value)
                # Only pyshacl words a breach by itself, or reports each value that is not disjoint.
                if not test or not shapes.text(holder, SH.message) or key == SH.disjoint:
                    return None
                name = key.value.removeprefix(SH.iri)
                query = f"SELECT $this {{ {{ {focus} }} FILTER (!({test})) }}"
                queries.append((holder, SH[f"{name[0].upper()}{name[1:]}ConstraintComponent"], query))
    return queries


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
