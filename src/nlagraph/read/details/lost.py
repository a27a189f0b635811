"""Records lost pages, with the km range and the locations that they blind."""

from decimal import Decimal

from pyoxigraph import NamedNode

from nlagraph.read.details.copies import Item
from nlagraph.read.details.headings import Heading
from nlagraph.read.details.listing import Listing, Under
from nlagraph.read.graphing.things import km_text
from nlagraph.read.layout.pages import PageGap
from nlagraph.vocabulary import NLA


def read_lost_pages(
    listing: Listing, gap: PageGap, following: list[Item], ends: list[NamedNode], headed: set[NamedNode]
) -> None:
    """`following` are the items after the gap; `ends` are the section ends in table order."""
    facts, current = listing.facts, listing.under.location
    heading = next((item for item in following if isinstance(item, Heading)), None)
    later = listing.things.location(heading.name) if heading else None
    passed = [
        thing for thing in facts.members(NLA.Location) if facts.has(thing, "hasEntry") and thing in ends
    ]
    start = max((ends.index(location) for location in passed[-50:]), default=-1) + 1
    stop = ends.index(later) if later in ends else len(ends)
    missing = [end for end in ends[start:stop] if end not in headed]
    is_cut_short = current is not None and facts.has(current, "detailedIn") and not _is_closed(listing)
    low, high = listing.last_km, _first_km(following)
    listing.reading.damage(
        NLA.LostPages,
        f"Lost pages {_extent(low, high)}",
        gap.span,
        gap.cause,
        pageCount=gap.count,
        route=listing.things.route,
        fromKm=low,
        toKm=high,
        obscures=([current] if current and is_cut_short else []) + missing,
    )
    # The entries that follow belong to the last heading that is lost.
    listing.start(Under(missing[-1], facts.label(missing[-1])) if missing else listing.under)


def _is_closed(listing: Listing) -> bool:
    """Whether the list had reached the country end of its yard on every line."""
    facts, location = listing.facts, listing.under.location
    limits = [thing for thing in listing.under.things if facts.is_a(thing, NLA.YardLimit)]
    closing = [limit for limit in limits if NLA.Up in facts.values(limit, "direction")]
    onward = [section for section in facts.members(NLA.Section) if location in facts.values(section, "from")]
    return len(closing) >= (1 if any(facts.is_a(section, NLA.SingleLineSection) for section in onward) else 2)


def _first_km(following: list[Item]) -> Decimal | None:
    """A heading's km lies beyond the first entries under it."""
    figures = [item.km.value for item in following[:40] if item.km]
    return min(figures[:2], default=None)


def _extent(low: Decimal | None, high: Decimal | None) -> str:
    if low is not None and high is not None:
        return f"between {km_text(low)} and {km_text(high)}"
    if high is not None:
        return f"before {km_text(high)}"
    return f"after {km_text(low)}" if low is not None else "of location details"
