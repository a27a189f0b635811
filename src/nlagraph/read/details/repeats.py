"""Records what was found of doubled text: the repeat itself, and where its copies differ."""

from pyoxigraph import NamedNode

from nlagraph.read.details.copies import Repeat
from nlagraph.read.details.entry import Entry
from nlagraph.read.details.listing import Listing
from nlagraph.vocabulary import NLA, slug


def report_disagreement(listing: Listing, entry: Entry, other: Entry, things: list[NamedNode]) -> None:
    readings = [(entry.part(group).printed, other.part(group).printed) for group in entry.match.re.groupindex]
    readings.insert(
        0, (f"{entry.km.value:.3f}" if entry.km else "", f"{other.km.value:.3f}" if other.km else "")
    )
    differing = [pair for pair in readings if slug(pair[0]) != slug(pair[1])] or [("", "")]
    one, two = min(differing, key=lambda pair: len(pair[0]) + len(pair[1]))
    report_difference(listing, [entry, other], things, one, two)


def report_difference(
    listing: Listing, entries: list[Entry], things: list[NamedNode], one: str, two: str
) -> None:
    facts = listing.facts
    label = facts.label(things[0]) if things else f"Entry under {listing.where}"
    damage = listing.builder.damage(
        NLA.CopyDisagreement, label, entries[0].span, "two copies of the page differ"
    )
    facts.add(
        damage,
        printed=one or "nothing",
        otherReading=two or "nothing",
        concerns=things or listing.under.location,
    )
    facts.add(damage, source=[facts.passage(entry.span) for entry in entries])


def report_repeat(listing: Listing, repeat: Repeat) -> None:
    facts, location = listing.facts, listing.under.location
    things = [] if repeat.is_page else listing.current
    statement = facts.label(things[0]) if things else f"Statement under {listing.where}"
    label = f"{listing.under.name} page".strip() if repeat.is_page else statement
    cause = f"the {'page' if repeat.is_page else 'statement'} is repeated back to back, and is read once"
    damage = listing.builder.damage(
        NLA.DuplicatedText, label, repeat.copies[0], cause, concerns=things or location
    )
    facts.add(damage, source=facts.passage(repeat.copies[1]))
