"""Pointers to the special instructions, and warnings among the entries."""

from nlagraph.read.details.entry import Entry, Kind, KmUse
from nlagraph.read.details.listing import Listing
from nlagraph.read.instructions.citations import read_citations
from nlagraph.read.model import grammar
from nlagraph.read.model.grammar import pattern
from nlagraph.vocabulary import NLA


def _read_pointer(entry: Entry, listing: Listing) -> None:
    for thing in listing.previous or filter(None, [listing.under.location]):
        listing.facts.state(thing, entry.span, seesInstruction=True)


SEE_INSTRUCTIONS = Kind(
    pattern(rf"\({grammar.SEE_INSTRUCTIONS}\)|{grammar.SEE_INSTRUCTIONS}"),
    _read_pointer,
    KmUse.NEVER,
    opening=rf"\(?{grammar.SEE_INSTRUCTIONS}",
)


def _read_warning(entry: Entry, listing: Listing) -> None:
    label = f"{entry['type'].capitalize()} at {listing.where}"
    note = listing.new(NLA.SpecialInstruction, label, label)
    location = listing.under.location
    listing.facts.enter(
        note, entry.span, wording=entry.part("words").printed, listedUnder=location, cites=location
    )
    read_citations(listing.builder, note, entry.part("words"))
    listing.previous = []


_NEXT_ENTRY = (
    rf"(?:{grammar.SEE_INSTRUCTIONS}|(?<!at )(?<!to )(?<!and )(?<!between )(?<!from ){grammar.KM}"
    r"|(?:trailing|facing) crossover|the half pilot|usually controlled"
    r"|signals set at|\d{1,4}\W? (?:up|down) )"
)
WARNING = Kind(
    pattern(
        r"(?P<type>warning|note|caution)(?: ?: ?|[\n\v])"
        rf"(?P<words>(?:(?!{_NEXT_ENTRY})\S{{1,80}}(?:[\x20\t]|(?!\S))){{1,150}})"
    ),
    _read_warning,
    KmUse.NEVER,
    opening=r"(?:warning|note|caution) ?:",
)
