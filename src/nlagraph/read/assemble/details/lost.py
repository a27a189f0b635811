"""Records lost pages, with the km range and the locations that they blind."""

from decimal import Decimal

from pyoxigraph import NamedNode

from nlagraph.read.assemble.details.listing import HeadingScope, Listing
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.km import km_text
from nlagraph.vocabulary import NLA


class LostPages:
    """Follows the headings along the section table, to know which ends a gap passes over."""

    def __init__(self, listing: Listing, ends: list[NamedNode], headed: set[NamedNode]) -> None:
        self._listing = listing
        self._ends = ends
        self._order = {end: index for index, end in enumerate(ends)}
        self._headed = headed
        self._passed = 0
        facts = listing.facts
        single = facts.members(NLA.SingleLineSection)
        self._start_single_lines = {start for section in single for start in facts.values(section, "from")}

    def pass_heading(self, location: NamedNode | None) -> None:
        if location in self._order:
            self._passed = max(self._passed, self._order[location] + 1)

    def record(self, gap: Claim, following: list[Claim]) -> None:
        """`following` are the first claims after the gap."""
        listing, facts = self._listing, self._listing.facts
        later = (listing.things.location(claim["name"]) for claim in following if claim.kind == "heading")
        stop = next((self._order[end] for end in later if end in self._order), len(self._ends))
        missing = [end for end in self._ends[self._passed : stop] if end not in self._headed]
        low, high = listing.last_km, _first_km(following)
        if low is not None and high is not None:
            low, high = sorted((low, high))
        listing.builder.damage(
            NLA.LostPages,
            f"Lost pages {_extent(low, high)}",
            gap.span,
            gap["cause"],
            pageCount=list(map(int, gap.texts("count"))),
            route=listing.things.route,
            fromKm=low,
            toKm=high,
            obscures=self._cut_short() + missing,
        )
        # The entries that follow belong to the last heading that is lost.
        listing.start(HeadingScope(missing[-1], facts.label(missing[-1])) if missing else listing.scope)
        self.pass_heading(listing.scope.location)

    def _cut_short(self) -> list[NamedNode]:
        """The location above the gap, unless its list had reached the country end of its yard."""
        facts, scope = self._listing.facts, self._listing.scope
        location = scope.location
        if location is None or (facts.has(location, "hasEntry") and not facts.has(location, "detailedIn")):
            return []
        limits = [thing for thing in scope.things[-200:] if facts.is_a(thing, NLA.YardLimit)]
        closing = [limit for limit in limits if facts.holds(limit, "direction", NLA.Up)]
        lines = 1 if location in self._start_single_lines else 2
        return [location] if len(closing) < lines else []


def _first_km(following: list[Claim]) -> Decimal | None:
    """A heading's km lies beyond the first entry under it."""
    return min([claim.km.number for claim in following if claim.km][:2], default=None)


def _extent(low: Decimal | None, high: Decimal | None) -> str:
    if low is not None and high is not None:
        return f"between {km_text(low)} and {km_text(high)}"
    if high is not None:
        return f"before {km_text(high)}"
    return f"after {km_text(low)}" if low is not None else "of location details"
