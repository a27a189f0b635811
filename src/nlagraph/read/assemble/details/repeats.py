"""Records what was found of doubled text: the repeat itself, and where its copies differ."""

from nlagraph.read.assemble.details.listing import Listing
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.km import figure_of
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA, slug


def report_difference(difference: Claim, listing: Listing) -> None:
    facts, things, copies = listing.facts, listing.current, difference.alternatives
    slot = _differing_slot(*copies) if len(copies) == 2 else ""
    one, other = (_printed(copy, slot) for copy in copies) if len(copies) == 2 else ("an entry", "")
    listing.builder.damage(
        NLA.CopyDisagreement,
        facts.label(things[0]) if things else f"Entry under {listing.where}",
        difference.span,
        "two copies of the page differ",
        _span(copies[0], slot),
        printed=one or "nothing",
        otherReading=other or "nothing",
        concerns=things or listing.scope.location,
        source=[facts.passage(copy.span) for copy in copies],
    )


def _differing_slot(first: Claim, second: Claim) -> str:
    """The shortest slot that the two copies fill differently."""
    pairs = {
        slot: (_printed(first, slot), _printed(second, slot)) for slot in {**first.slots, **second.slots}
    }
    differing = [slot for slot, (one, other) in pairs.items() if slug(one) != slug(other)]
    return min(differing, key=lambda slot: len("".join(pairs[slot])), default="")


def _span(claim: Claim, slot: str) -> Span | None:
    if not (mentions := claim.all(slot)):
        return None
    span = claim.span.text.span(mentions[0].span.start, mentions[-1].span.end)
    return figure_of(span) if slot == "km" else span


def _printed(claim: Claim, slot: str) -> str:
    span = _span(claim, slot)
    return f"{claim.km.number:.3f}" if claim.km and slot == "km" else span.printed if span else ""


def report_repeat(repeat: Claim, listing: Listing) -> None:
    facts, scope, is_page = listing.facts, listing.scope, repeat["what"] == "page"
    things = [] if is_page else listing.current
    statement = facts.label(things[0]) if things else f"Statement under {listing.where}"
    label = f"{scope.name} page".strip() if is_page else statement
    listing.builder.report_repeat(repeat, label, f"the {repeat['what']}", concerns=things or scope.location)
