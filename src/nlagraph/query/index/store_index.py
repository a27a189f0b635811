"""What questions need to know of a store, each part fetched once and on first use."""

from functools import cached_property

from pyoxigraph import NamedNode

from nlagraph.graph.ontology import name_of
from nlagraph.graph.view import Term
from nlagraph.prose import natural
from nlagraph.query.answer import UsedEdition
from nlagraph.query.index.citations import Citation, Citations
from nlagraph.query.index.kinds import kind_label
from nlagraph.query.index.names import Names
from nlagraph.query.index.route_coverage import RouteCoverage
from nlagraph.query.sparql.store import SparqlStore
from nlagraph.vocabulary import text_of

_EDITIONS = """
SELECT ?edition (MIN(?t) AS ?title) (MIN(?n) AS ?number) (MIN(?d) AS ?effective)
WHERE {
  ?edition a nla:Edition ; nla:title ?t .
  OPTIONAL { ?edition nla:number ?n }
  OPTIONAL { ?edition nla:effectiveDate ?d }
}
GROUP BY ?edition
"""


class Index:
    def __init__(self, store: SparqlStore) -> None:
        self.store = store
        self.citations = Citations(store)

    @cached_property
    def names(self) -> Names:
        return Names(self.store)

    @cached_property
    def coverage(self) -> RouteCoverage:
        return RouteCoverage(self.store)

    @cached_property
    def editions(self) -> dict[Term, UsedEdition]:
        """In the order of their numbers."""
        found = {
            row["edition"]: UsedEdition(
                text_of(row["edition"]),
                text_of(row["title"]),
                text_of(row.get("number")) or None,
                text_of(row.get("effective")) or None,
            )
            for row in self.store.run(_EDITIONS).rows
        }
        return dict(sorted(found.items(), key=lambda item: (not item[1].number, natural(item[1].name))))

    def label(self, term: Term) -> str:
        if term in self.editions:
            return self.editions[term].short_name
        if not isinstance(term, NamedNode):
            return text_of(term)
        thing = self.names.get(term.value)
        return thing.label if thing else kind_label(name_of(term) or term.value)

    def cite(self, citation: Citation) -> str:
        return self.label(citation.edition) + (f", line {citation.line}" if citation.line else "")

    def values_of(self, name: str) -> list[Term]:
        """Every value of the `nla:` property."""
        rows = self.store.run(f"SELECT DISTINCT ?value WHERE {{ ?thing nla:{name} ?value }}").rows
        return sorted((row["value"] for row in rows), key=str)
