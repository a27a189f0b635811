"""Finds the shortest proof of an inferred triple, by running the rules' own queries backwards."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from pyoxigraph import Literal, NamedNode, Quad, Store, Triple, Variable

from nlagraph.explain.rule_parts import Pattern, parts_of
from nlagraph.graph.inference import rules
from nlagraph.graph.ontology import name_of
from nlagraph.graph.rule import InferenceRule
from nlagraph.graph.view import Row, Term, View
from nlagraph.prose import natural
from nlagraph.vocabulary import RDF

# Deeper than any proof that the rules allow: a chain is one level, however long.
_DEEPEST = 12

Step = tuple[InferenceRule, tuple[Triple, ...]]


@dataclass(frozen=True)
class Proof:
    """A stated triple has no rule."""

    triple: Triple
    rule: InferenceRule | None = None
    premises: tuple["Proof", ...] = ()
    depth: int = 0


class Prover:
    def __init__(self, view: View) -> None:
        self._view = view
        self._stated: dict[str, Store] = {}
        self._proofs: dict[Triple, Proof] = {}
        self._solutions = cache(lambda query: list(view.select(query)))
        self._steps = cache(self._find_steps)
        self._links = cache(self._find_links)
        self._concluded = cache(self._find_concluded)
        self._routes = cache(self._find_routes)

    def is_stated(self, triple: Triple) -> bool:
        """True also of a triple that no rule could give, as in a linkset or the ontology."""
        if not _rules_for(_term_of(triple)):
            return True
        for edition in self._view.editions_stating(triple.subject):
            if edition.id not in self._stated:
                # In a store, so that its numbers are written as the view's are.
                edition.graph.load_into(self._stated.setdefault(edition.id, Store()))
            if Quad(*triple) in self._stated[edition.id]:
                return True
        return False

    def prove(self, triple: Triple) -> Proof:
        """Each premise has a shallower proof than its conclusion, so none is circular."""
        proofs = (self._within(triple, depth) for depth in range(_DEEPEST))
        return next(filter(None, proofs), Proof(triple))

    def _within(self, triple: Triple, depth: int) -> Proof | None:
        if known := self._proofs.get(triple):
            return known if known.depth <= depth else None
        if self.is_stated(triple):
            return self._proofs.setdefault(triple, Proof(triple))
        if depth == 0:
            return None
        # The shallowest is kept, so that a proof does not depend on what was asked before.
        if shallower := self._within(triple, depth - 1):
            return shallower
        for rule, premises in self._steps(triple):
            if all(self._within(premise, depth - 1) for premise in premises):
                proof = Proof(triple, rule, tuple(self._proofs[premise] for premise in premises), depth)
                return self._proofs.setdefault(triple, proof)
        return None

    def _find_steps(self, triple: Triple) -> list[Step]:
        """Each way in which one rule gives the triple, those with the fewest premises first."""
        steps = [
            (rule, premises)
            for rule in _rules_for(_term_of(triple))
            for premises in self._premises(rule, triple)
            if premises and triple not in premises
        ]
        return sorted(steps, key=lambda step: (len(step[1]), natural(" ".join(map(str, step[1])))))

    def _premises(self, rule: InferenceRule, triple: Triple) -> Iterator[tuple[Triple, ...]]:
        parts = parts_of(rule)
        for conclusion in parts.conclusions:
            if (wanted := _match(conclusion, triple)) is None:
                continue
            known = {
                name: [term]
                for name, term in wanted.items()
                if name in parts.bindable and isinstance(term, NamedNode | Literal)
            }
            is_chain = all(pattern.is_chain for pattern in parts.premises)
            for row in [wanted] if is_chain else self._solutions(parts.select.bound(known)):
                if wanted.items() <= row.items():
                    found = (each for pattern in parts.premises for each in self._instances(pattern, row))
                    yield tuple(dict.fromkeys(found))

    def _instances(self, pattern: Pattern, row: Row) -> list[Triple]:
        """None for a pattern in a branch that was not taken."""
        triple = _filled(pattern, row)
        if triple is None or Quad(*triple) not in self._view.store:
            return []
        return self._chain(triple) if pattern.is_chain else [triple]

    def _chain(self, triple: Triple) -> list[Triple]:
        routes, chain = self._routes(triple.subject, triple.predicate), list[Triple]()
        link = routes.get(triple.object)
        while link:
            chain.append(link)
            link = None if link.subject == triple.subject else routes[link.subject]
        return chain[::-1]

    def _find_routes(self, start: Term, predicate: NamedNode) -> dict[Term, Triple]:
        """For each node, the last link of a shortest chain to it."""
        routes: dict[Term, Triple] = {}
        waiting = deque([start])
        while waiting:
            for link in self._links(waiting.popleft(), predicate):
                if link.object not in routes:
                    routes[link.object] = link
                    waiting.append(link.object)
        return routes

    def _find_links(self, start: Term, predicate: NamedNode) -> list[Triple]:
        """The triples of a transitive property that do not themselves rest on a chain."""
        assert isinstance(start, NamedNode)
        triples = (Triple(start, predicate, value) for value in self._view.objects(start, predicate))
        return [each for each in triples if each in self._concluded(predicate) or self.is_stated(each)]

    def _find_concluded(self, predicate: NamedNode) -> set[Triple | None]:
        """All that the property's rules give, but for the rule of transitivity."""
        return {
            _filled(conclusion, row)
            for parts in map(parts_of, _rules_for(predicate))
            if not any(pattern.is_chain for pattern in parts.premises)
            for row in self._solutions(parts.select.text)
            for conclusion in parts.conclusions
        }


def _term_of(triple: Triple) -> Term:
    return triple.object if triple.predicate == RDF.type else triple.predicate


@cache
def _rules_for(term: Term) -> list[InferenceRule]:
    return [rule for rule in rules() if name_of(term) in rule.writes]


def _match(pattern: Pattern, triple: Triple) -> Row | None:
    row: Row = {}
    for slot, term in zip(pattern, triple, strict=True):
        if (row.setdefault(slot.value, term) if isinstance(slot, Variable) else slot) != term:
            return None
    return row


def _filled(pattern: Pattern, row: Row) -> Triple | None:
    subject, predicate, value = (row.get(at.value) if isinstance(at, Variable) else at for at in pattern)
    if isinstance(subject, NamedNode) and isinstance(predicate, NamedNode) and value is not None:
        return Triple(subject, predicate, value)
    return None
