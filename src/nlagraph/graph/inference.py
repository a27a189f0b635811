"""Runs the compiled axioms and the rules to a fixpoint."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from pyoxigraph import QuerySolutions, Store

from nlagraph.graph.axioms import compile_axioms
from nlagraph.graph.ontology import ontology
from nlagraph.graph.rule import InferenceRule, may_match
from nlagraph.resources import ONTOLOGY, SHAPES
from nlagraph.vocabulary import NLA

Stratum = tuple[InferenceRule, ...]


def infer(store: Store, wanted: Iterable[str] | None = None) -> None:
    """Add what the default graph implies: all of it, or just enough for the wanted term names."""
    needed = set(rules()) if wanted is None else _producers(wanted)
    for stratum in strata():
        if stratum[0] in needed:
            _run(stratum, store)


@cache
def rules() -> tuple[InferenceRule, ...]:
    files = sorted([*(ONTOLOGY / "rules").rglob("*.rq"), *SHAPES.rglob("*.rq")], key=lambda file: file.name)
    return (*compile_axioms(ontology()), *map(InferenceRule.from_file, files))


@cache
def strata() -> tuple[Stratum, ...]:
    """Groups of rules that feed each other, each group after all that feed it.

    The order makes FILTER NOT EXISTS sound: what a rule negates is complete before it runs. So within a
    group, the rules that negate what others write come last.
    """
    groups = defaultdict(list)
    for rule in rules():
        groups[frozenset(_producers(rule.reads) | {rule})].append(rule)
    for group in groups.values():
        written = {term for rule in group for term in rule.writes}
        group.sort(key=lambda rule: not rule.negates.isdisjoint(written))
    return tuple(tuple(groups[feeders]) for feeders in sorted(groups, key=len))


def _producers(terms: Iterable[str]) -> set[InferenceRule]:
    """The rules on which the terms depend, however indirectly."""
    found: set[InferenceRule] = set()
    needed = set(terms)
    while new := {rule for term in needed for rule in writers().get(term, ())} - found:
        found |= new
        needed = {term for rule in new for term in rule.reads}
    return found


@cache
def writers() -> dict[str, list[InferenceRule]]:
    """By the name of a term, the rules that can add to it."""
    found = defaultdict(list)
    for rule in rules():
        for term in rule.writes:
            found[term].append(rule)
    return dict(found)


def _run(stratum: Stratum, store: Store) -> None:
    waiting = list(stratum)
    while waiting:
        rule = waiting.pop(0)
        if may_match(rule.query, store):
            fed = [other for other in stratum if _feeds(rule, other) and other not in waiting]
            before = fed and _size(store, rule.writes)
            store.update(rule.update)
            waiting += fed if fed and _size(store, rule.writes) != before else ()


def _feeds(rule: InferenceRule, other: InferenceRule) -> bool:
    return not rule.writes.isdisjoint(other.reads) and (rule is not other or rule.feeds_itself)


def _size(store: Store, terms: frozenset[str]) -> list[object]:
    """How often the terms are used. Counting the whole store would cost more than most rules."""
    patterns = (f"?s a {NLA[term]}" if term[0].isupper() else f"?s {NLA[term]} ?o" for term in sorted(terms))
    solutions = store.query(f"SELECT (COUNT(*) AS ?n) {{ {{ {' } UNION { '.join(patterns)} }} }}")
    assert isinstance(solutions, QuerySolutions)
    return [row[0] for row in solutions]
