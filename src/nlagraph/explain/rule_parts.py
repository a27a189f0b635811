"""Takes a rule apart, so that the query which infers a fact can also say why."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from pyoxigraph import Literal, NamedNode, Variable

from nlagraph.graph.rule import InferenceRule
from nlagraph.graph.sparql_text import SparqlText

Slot = NamedNode | Literal | Variable

_NEGATIONS = {"Builtin_NOTEXISTS", "MinusGraphPattern", "UnaryNot"}


@dataclass(frozen=True)
class Pattern:
    subject: Slot
    predicate: Slot
    value: Slot
    # True for `predicate+`.
    is_chain: bool = False

    def __iter__(self) -> Iterator[Slot]:
        return iter((self.subject, self.predicate, self.value))


@dataclass(frozen=True)
class RuleParts:
    conclusions: tuple[Pattern, ...]
    # The triple patterns of its body, less those that it negates, in the order written.
    premises: tuple[Pattern, ...]
    # The variables that a pattern binds in every solution. To bind any other beforehand would invent some.
    bindable: frozenset[str]
    select: SparqlText


@cache
def parts_of(rule: InferenceRule) -> RuleParts:
    # Oxigraph does not show its syntax tree.
    from rdflib.plugins.sparql import algebra, parser

    tree = parser.parseQuery(rule.query)
    prologue = algebra.translatePrologue(tree[0], None)
    query = algebra.traverse(tree[1], visitPost=lambda node: algebra.translatePName(node, prologue))
    computed = re.findall(r"(?i)\bAS\s+\?(\w+)", rule.query)
    bindable = frozenset(_always_bound(query.where).difference(computed))
    return RuleParts(
        conclusions=tuple(_patterns(query.template)),
        premises=tuple(_premises(algebra.traverse(query.where, visitPost=algebra.translatePath))),
        bindable=bindable,
        select=SparqlText(re.sub(r"\bCONSTRUCT\s*\{[^}]*\}", "SELECT *", rule.query, count=1)),
    )


def _always_bound(node: Any) -> set[str]:
    match node.name:
        case "TriplesBlock":
            slots = (_slot(term) for block in node.triples for term in block)
            return {slot.value for slot in slots if isinstance(slot, Variable)}
        case "GroupGraphPatternSub":
            return {name for part in node.part or () for name in _always_bound(part)}
        case "GroupOrUnionGraphPattern":
            return set.intersection(*map(_always_bound, node.graph))
        case "SubSelect":
            inner = _always_bound(node.where)
            return inner & {str(each.var) for each in node.projection} if node.projection else inner
    return set()


def _premises(node: Any) -> Iterator[Pattern]:
    name = getattr(node, "name", None) if isinstance(node, dict) else None
    if name == "TriplesBlock":
        yield from _patterns(node.triples)
    elif name not in _NEGATIONS and isinstance(node, Iterable) and not isinstance(node, str):
        for child in node.values() if isinstance(node, dict) else node:
            yield from _premises(child)


def _patterns(blocks: Any) -> Iterator[Pattern]:
    """A sequence of properties is passed over, since a solution does not give the nodes along it."""
    terms = [term for block in blocks for term in block]
    for subject, path, value in zip(terms[::3], terms[1::3], terms[2::3], strict=True):
        is_chain = getattr(path, "mod", None) == "+"
        for predicate in path.args if type(path).__name__ == "AlternativePath" else [path]:
            slots = [_slot(term) for term in (subject, predicate.path if is_chain else predicate, value)]
            if slots[0] and slots[1] and slots[2]:
                yield Pattern(slots[0], slots[1], slots[2], is_chain)


def _slot(term: Any) -> Slot | None:
    import rdflib

    if isinstance(term, rdflib.Variable):
        return Variable(str(term))
    if isinstance(term, rdflib.URIRef):
        return NamedNode(str(term))
    if isinstance(term, rdflib.Literal):
        datatype = NamedNode(term.datatype) if term.datatype else None
        return Literal(str(term), datatype=datatype, language=term.language)
    return None
