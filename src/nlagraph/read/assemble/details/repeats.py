"""Records what was found of doubled text: the repeat itself, and where its copies differ."""

from nlagraph.read.assemble.details.listing import Listing
from nlagraph.read.model.claims import Claim
from nlagraph.vocabulary import NLA, slug


def report_difference(difference: Claim, listing: Listing) -> None:
    facts, things, copies = listing.facts, listing.current, difference.alternatives
    one, other = _least_difference(*copies) if len(copies) == 2 else ("an entry", "")
    listing.builder.damage(
        NLA.CopyDisagreement,
        facts.label(things[0]) if things else f"Entry under {listing.where}",
        difference.span,
        "two copies of the page differ",
        printed=one or "nothing",
        otherReading=other or "nothing",
        concerns=things or listing.scope.location,
        source=[facts.passage(copy.span) for copy in copies],
    )


def _least_difference(first: Claim, second: Claim) -> tuple[str, str]:
    """The shortest slot that the two copies fill differently."""
    pairs = [(_printed(first, slot), _printed(second, slot)) for slot in {**first.slots, **second.slots}]
    differing = [pair for pair in pairs if slug(pair[0]) != slug(pair[1])]
    return min(differing, key=lambda pair: len(pair[0]) + len(pair[1]), default=("", ""))


def _printed(claim: Claim, slot: str) -> str:
    if not (mentions := claim.all(slot)):
        return ""
    first, last = mentions[0], mentions[-1]
    return (
        f"{first.number:.3f}"
        if slot == "km"
        else first.span.text.span(first.span.start, last.span.end).printed
    )


def report_repeat(repeat: Claim, listing: Listing) -> None:
    facts, scope, is_page = listing.facts, listing.scope, repeat["what"] == "page"
    things = [] if is_page else listing.current
    statement = facts.label(things[0]) if things else f"Statement under {listing.where}"
    listing.builder.damage(
        NLA.DuplicatedText,
        f"{scope.name} page".strip() if is_page else statement,
        repeat.span,
        f"the {repeat['what']} is repeated back to back, and is read once",
        concerns=things or scope.location,
        source=[facts.passage(copy.span) for copy in repeat.all("copy")],
    )
