"""Validates a view, and gives each result the rows of values from which it is worded.

pyshacl runs a SPARQL constraint once for each focus node. A shipped one binds `$this` by itself, so it is
run just once, straight on the store. Tests hold those results to pyshacl's. All else is left to pyshacl.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from pyoxigraph import Quad

from nlagraph.audit.catalogue import Catalogue
from nlagraph.audit.shacl.closed_shapes import allowances
from nlagraph.audit.shacl.results import Result, query_result, value_of
from nlagraph.audit.shacl.screening import aimed_at, suspects_query
from nlagraph.audit.shacl.shapes_graph import CORE_TARGETS
from nlagraph.audit.shacl.uncheckable import with_all_outcomes
from nlagraph.graph.edition import Edition
from nlagraph.graph.rule import has_triple, may_match
from nlagraph.graph.view import Row, Term, View
from nlagraph.vocabulary import NLA, RDF, SH


class Validator:
    def __init__(self, view: View, catalogue: Catalogue, audited: Sequence[Edition]) -> None:
        self._view, self._catalogue, self._shapes = view, catalogue, catalogue.shapes
        self._audited = audited
        # Many shapes share a target, and a shape shares its query with its uncheckable outcome.
        self._matching = cache(lambda pattern: view.column(f"SELECT $this {{ {pattern} }}"))
        self._rows: dict[str, list[Row]] = {}

    def results(self, graph: Any = None) -> Iterator[Result]:
        """Given the view's triples as an rdflib `graph`, stock pyshacl alone decides what is reported."""
        if self._catalogue.is_shipped and graph is None:
            busy = [shape for shape in self._catalogue.targeted if self._has_focus(shape)]
            yield from (result for shape in busy for result in self._run_queries(shape))
            shapes = [quad for shape in busy for quad in self._screened(shape)]
        else:
            shapes = [*self._shapes.quads, *allowances(self._view, self._shapes)]
        if shapes:
            from nlagraph.audit.shacl.pyshacl_report import run_pyshacl

            yield from run_pyshacl(self._view, self._catalogue, graph, shapes)

    def subjects(self) -> dict[str, dict[str, int]]:
        """By rule, its number of focus nodes in each audited edition."""
        stated = {each.id: self._matching(f"$this {NLA.statedIn} <{each.id}>") for each in self._audited}
        counts = {}
        for shape, rule in self._catalogue.by_shape.items():
            focus = set().union(*map(self._matching, self._catalogue.targeted[shape]))
            counts[rule.id] = {edition: len(focus & nodes) for edition, nodes in stated.items()}
        return counts

    def _has_focus(self, shape: Any) -> bool:
        return bool(self._catalogue.targeted[shape]) and any(
            has_triple(self._view.store, *((RDF.type, term) if target == SH.targetClass else (term, None)))
            for target in CORE_TARGETS
            for term in self._shapes.values(shape, target)
        )

    def _run_queries(self, shape: Term) -> Iterator[Result]:
        for constraint in self._shapes.values(shape, SH.sparql):
            query, is_own = with_all_outcomes(self._shapes.text(constraint, SH.select))
            if query not in self._rows:
                is_idle = not may_match(query, self._view.store)
                self._rows[query] = (
                    [] if is_idle else list(self._view.select(query, self._catalogue.prefixes))
                )
            by_result = defaultdict(list)
            for row in filter(is_own, self._rows[query]):
                by_result[row["this"], value_of(row)].append(row)
            for (node, _), rows in by_result.items():
                if any(node in self._matching(pattern) for pattern in self._catalogue.targeted[shape]):
                    yield query_result(self._catalogue, shape, constraint, rows)

    def _screened(self, shape: Term) -> list[Quad]:
        """What only a neighbour states is for that neighbour's own audit."""
        query, audited = suspects_query(self._shapes, shape), set(self._audited)
        suspects = self._view.column(query) if query else ()
        own = [
            node for node in suspects if audited.intersection(self._view.editions_stating(node) or audited)
        ]
        return aimed_at(self._shapes, shape, own) if own else []
