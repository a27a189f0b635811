"""Where things lie, and which stretches of route the editions cover."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection
from decimal import Decimal
from typing import NamedTuple

from nlagraph.graph.view import Row, Term, as_number
from nlagraph.query.sparql.store import SparqlStore
from nlagraph.vocabulary import text_of

_ENDLESS = Decimal("Infinity")

_POSITIONS = """
SELECT ?thing ?position ?route ?km ?edition
WHERE {
  { ?thing nla:hasPosition ?position .
    ?position nla:kilometrage ?km ; nla:route ?route ; nla:statedIn ?edition }
  UNION { ?route nla:branchesAt ?thing ; nla:fromKm ?km ; nla:statedIn ?edition }
}
"""
_BOUNDS = "SELECT * WHERE { ?thing nla:boundsRoute ?route ; nla:kmAtLeast ?least ; nla:kmAtMost ?most }"
_LOST_PAGES = """
SELECT ?pages ?edition ?route ?start ?end
WHERE {
  ?pages a nla:LostPages ; nla:route ?route ; nla:statedIn ?edition .
  OPTIONAL { ?pages nla:fromKm ?start }
  OPTIONAL { ?pages nla:toKm ?end }
  FILTER (BOUND(?start) || BOUND(?end))
}
"""


class Position(NamedTuple):
    node: Term
    route: Term
    km: Decimal


class Stretch(NamedTuple):
    """Part of a route. An end that is not known is infinite."""

    route: Term
    start: Decimal
    end: Decimal

    def meets(self, other: "Stretch") -> bool:
        """Two stretches that only touch do not meet, but a single km meets a stretch that ends there."""
        first, last = max(self.start, other.start), min(self.end, other.end)
        has_point = self.start == self.end or other.start == other.end
        return self.route == other.route and (first < last or (first == last and has_point))

    def out_to(self, *choices: Collection[Decimal]) -> "Stretch":
        """Widened on each side by the first choice that reaches there. If none does, that side is open."""
        start = next((min(kms) for kms in choices if kms and min(kms) < self.start), -_ENDLESS)
        end = next((max(kms) for kms in choices if kms and max(kms) > self.end), _ENDLESS)
        return Stretch(self.route, start, end)

    def __str__(self) -> str:
        if self.start == self.end:
            return f"at {self.start:.3f} km"
        if self.end == _ENDLESS:
            return "" if self.start == -_ENDLESS else f"after {self.start:.3f} km"
        if self.start == -_ENDLESS:
            return f"before {self.end:.3f} km"
        return f"between {self.start:.3f} and {self.end:.3f} km"


class RouteCoverage:
    def __init__(self, store: SparqlStore) -> None:
        self._positions: dict[Term, list[Position]] = defaultdict(list)
        # Where each junction stands along its branches.
        self.junctions: dict[Term, list[Stretch]] = defaultdict(list)
        by_route, by_edition = defaultdict(set), defaultdict(set)
        for row in store.run(_POSITIONS).rows:
            if (km := as_number(row["km"])) is not None:
                by_route[row["route"]].add(km)
                by_edition[row["edition"], row["route"]].add(km)
                if "position" in row:
                    self._positions[row["thing"]].append(Position(row["position"], row["route"], km))
                else:
                    self.junctions[row["thing"]].append(Stretch(row["route"], km, km))
        # The range within which each thing with no km is inferred to lie.
        self.bounds = {
            row["thing"]: Stretch(row["route"], Decimal(text_of(row["least"])), Decimal(text_of(row["most"])))
            for row in store.run(_BOUNDS).rows
        }
        self._kms = {route: sorted(kms) for route, kms in by_route.items()}
        # From the first km that each edition states on a route to its last.
        self.stated = [Stretch(route, min(kms), max(kms)) for (_, route), kms in by_edition.items()]
        # The km that each run of lost pages may have covered.
        self.lost: dict[Term, Stretch] = {}
        for row in store.run(_LOST_PAGES).rows:
            lost = self.lost[row["pages"]] = _up_to_neighbours(row, self.stated)
            by_edition[row["edition"], lost.route].update((lost.start, lost.end))
        self._extents = [
            (edition, Stretch(route, min(kms), max(kms))) for (edition, route), kms in by_edition.items()
        ]

    @property
    def routes(self) -> list[Term]:
        return sorted(self._kms, key=str)

    def positions(self, thing: Term) -> list[Position]:
        return sorted(self._positions.get(thing, ()), key=lambda each: (each.km, str(each.node)))

    def editions_on(self, stretch: Stretch) -> list[Term]:
        return [edition for edition, extent in self._extents if extent.meets(stretch)]

    def around(self, position: Position) -> Stretch:
        """Out to the nearest km on either side at which something is held."""
        kms = self._kms[position.route]
        before, after = bisect_left(kms, position.km), bisect_right(kms, position.km)
        return Stretch(position.route, kms[max(before - 1, 0)], kms[min(after, len(kms) - 1)])

    def uncovered(self, stretch: Stretch) -> list[Stretch]:
        """The parts of the stretch that lie outside every edition."""
        extents = [extent for _, extent in self._extents if extent.meets(stretch)]
        if not extents:
            return [stretch]
        gaps, reached = [], stretch.start
        for extent in sorted(extents, key=lambda each: each.start):
            gaps.append(Stretch(stretch.route, reached, extent.start))
            reached = max(reached, extent.end)
        return [gap for gap in [*gaps, Stretch(stretch.route, reached, stretch.end)] if gap.start < gap.end]


def _up_to_neighbours(pages: Row, held: list[Stretch]) -> Stretch:
    """Pages lost at one end of an edition reach as far as the next edition along the route."""
    start, end = as_number(pages.get("start")), as_number(pages.get("end"))
    others = [each for each in held if each.route == pages["route"]]
    if start is None:
        start = max((each.end for each in others if end is not None and each.end < end), default=-_ENDLESS)
    if end is None:
        end = min((each.start for each in others if each.start > start), default=_ENDLESS)
    return Stretch(pages["route"], start, end)
