"""Takes a rule apart, so that the query which infers a fact can also say why."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from pyoxigraph import Literal, NamedNode, Variable

from nlagraph.graph.rule import InferenceRule
from nlagraph.query.sparql_text import SparqlText

Slot = NamedNode | Literal | Variable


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
    # The triple patterns of its body, less those in filters, in the order written.
    premises: tuple[Pattern, ...]
    # The variables that its body computes, which therefore cannot be bound beforehand.
    computed: frozenset[str]
    select: SparqlText


@cache
def parts_of(rule: InferenceRule) -> RuleParts:
    # Oxigraph does not show its syntax tree.
    from rdflib.plugins.sparql import algebra, parser

    tree = parser.parseQuery(rule.query)
    prologue = algebra.translatePrologue(tree[0], None)
    query = algebra.traverse(tree[1], visitPost=lambda node: algebra.translatePName(node, prologue))
    return RuleParts(
        conclusions=tuple(_patterns(query.template)),
        premises=tuple(_premises(algebra.traverse(query.where, visitPost=algebra.translatePath))),
        computed=frozenset(re.findall(r"(?i)\bAS\s+\?(\w+)", rule.query)),
        select=SparqlText(re.sub(r"\bCONSTRUCT\s*\{[^}]*\}", "SELECT *", rule.query, count=1)),
    )


def _premises(node: Any) -> Iterator[Pattern]:
    if node.name == "TriplesBlock":
        yield from _patterns(node.triples)
    elif node.name == "SubSelect":
        yield from _premises(node.where)
    elif node.name == "OptionalGraphPattern":
        yield from _premises(node.graph)
    elif node.name in ("GroupGraphPatternSub", "GroupOrUnionGraphPattern"):
        for child in node.part or node.graph or ():
            yield from _premises(child)


def _patterns(blocks: Any) -> Iterator[Pattern]:
    terms = [term for block in blocks for term in block]
    for subject, predicate, value in zip(terms[::3], terms[1::3], terms[2::3], strict=True):
        is_chain = getattr(predicate, "mod", None) == "+"
        yield Pattern(
            _slot(subject), _slot(predicate.path if is_chain else predicate), _slot(value), is_chain
        )


def _slot(term: Any) -> Slot:
    import rdflib

    if isinstance(term, rdflib.Variable):
        return Variable(str(term))
    if isinstance(term, rdflib.URIRef):
        return NamedNode(str(term))
    if isinstance(term, rdflib.Literal):
        datatype = NamedNode(term.datatype) if term.datatype else None
        return Literal(str(term), datatype=datatype, language=term.language)
    raise ValueError(f"a rule can be explained only if it uses no blank node and no path but +: {term}")
