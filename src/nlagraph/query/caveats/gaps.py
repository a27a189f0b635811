"""What the editions in force are known to lack: lost pages, damaged text, and NLAs that are not held."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from nlagraph.graph.view import Row, Term
from nlagraph.prose import natural
from nlagraph.query.index.citations import Citation
from nlagraph.query.index.route_coverage import Stretch
from nlagraph.query.index.store_index import Index
from nlagraph.vocabulary import NLA, RDF, text_of

_DAMAGE = """
SELECT ?damage ?property ?value
WHERE {
  ?damage a nla:Damage . ?damage ?property ?value .
  FILTER (?property IN (
    rdf:type, nla:citedKm, nla:concerns, nla:inPart, nla:obscures, nla:otherReading, nla:printed, nla:readAs
  ))
}
"""
_NOT_HELD = """
SELECT ?location ?number ?title
WHERE {
  ?location nla:hiddenBy ?reference .
  ?reference a nla:DocumentReference .
  OPTIONAL { ?reference nla:citedNumber ?number }
  OPTIONAL { ?reference nla:citedTitle ?title }
}
"""


class Damage(NamedTuple):
    node: Term
    citation: Citation
    # The km that lost pages may have covered.
    stretch: Stretch | None
    values: dict[Term, list[Term]]

    def all(self, name: str) -> list[Term]:
        return self.values.get(NLA[name], [])

    def text(self, name: str) -> str | None:
        return min(map(text_of, self.all(name)), default=None)

    def is_a(self, name: str) -> bool:
        return NLA[name] in self.values[RDF.type]


class NotHeld(NamedTuple):
    """A location that is described in an NLA of its own, which is not in the view."""

    location: Term
    appendix: str
    # As far as its yard could reach.
    stretches: tuple[Stretch, ...]


def damage_in(index: Index) -> list[Damage]:
    values: dict[Term, dict[Term, list[Term]]] = defaultdict(lambda: defaultdict(list))
    for row in index.store.run(_DAMAGE).rows:
        values[row["damage"]][row["property"]].append(row["value"])
    found = [
        Damage(node, citation, index.coverage.lost.get(node), dict(values[node]))
        for node, citation in index.citations.of(values).items()
    ]
    return sorted(found, key=lambda damage: (damage.citation.order, str(damage.node)))


def not_held_in(index: Index) -> Iterator[NotHeld]:
    rows = sorted(index.store.run(_NOT_HELD).rows, key=_cited_name, reverse=True)
    names = {row["location"]: _cited_name(row) for row in rows}
    for location, name in sorted(names.items(), key=lambda item: natural(item[1])):
        yield NotHeld(location, name, tuple(map(index.coverage.around, index.coverage.positions(location))))


def _cited_name(row: Row) -> str:
    return f"NLA {text_of(row.get('number') or row.get('title'))}"
