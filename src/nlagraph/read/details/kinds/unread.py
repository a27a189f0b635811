"""Whatever fits no kind is kept with its km and signals, and casts doubt on what it may be about."""

import re
from difflib import get_close_matches

from nlagraph.read.assemble.km import km_text
from nlagraph.read.assemble.signals import PREFIXED
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.details.entry import Entry, Kind, KmUse
from nlagraph.read.details.kinds.detectors import SLIP
from nlagraph.read.details.listing import Listing
from nlagraph.read.model.grammar import DETECTOR_NUMBER, items_of, list_of, pattern
from nlagraph.vocabulary import NLA

_DETECTORS = pattern(rf"(?:{SLIP}|\bby detectors?) ({list_of(DETECTOR_NUMBER)})")
_TELLTALES = """
    automatic bearing control controlled crossing crossover eyl half inscribed keys limit line master
    panel pilot platform points rainfall release reports section signal slip staff switched xyz yard yl
"""
_SIGNAL = pattern(PREFIXED)
_NAMES_SOMETHING = pattern(r"[a-z]{4,20} [a-z]{4}|[a-z]{8}")
_OF_ANY_EQUIPMENT = pattern(r"^automatic | on (?:the )?(?:\w+ ){1,4}lines?\b| reports? to\b")
_OF_DETECTORS = pattern(r"\b(?:signals|stop|reports?|detectors?)\b")


def _read_unread(entry: Entry, listing: Listing) -> None:
    builder, span = listing.builder, entry.span
    about = [
        listing.things.slip_detector(n) for named in span.find_all(_DETECTORS) for n in items_of(named[1])
    ]
    if entry.km:
        about.append(listing.at_km(NLA.UnidentifiedFeature, entry, "Unread entry"))
        listing.enter(about[-1], entry)
    elif not span.text.is_break_before(span.start) or span.find(_OF_DETECTORS):
        # It may be the end of the entry before.
        about += listing.previous
    where = f"at {km_text(entry.km.value)}" if entry.km else f"under {listing.where}"
    location = listing.under.location if _may_be_a_known_kind(entry) else None
    report_unread(builder, span, where, obscures=[location, *about], concerns=about)


def _may_be_a_known_kind(entry: Entry) -> bool:
    """Whether the words, however misspelt, could be a heading or an entry that some check looks for."""
    telltales, text = _TELLTALES.split(), entry.match[0][:400]
    if _SIGNAL.search(text):
        return True
    if entry.km and _NAMES_SOMETHING.match(text):
        # That it is automatic, stands on a line or reports somewhere says nothing of its kind.
        text = _OF_ANY_EQUIPMENT.sub(" ", text)
    words = re.findall(r"[a-z]{2,}", text.lower())
    return not words or "km" in words or any(get_close_matches(word, telltales, 1, 0.75) for word in words)


UNREAD = Kind(re.compile(r".*", re.DOTALL), _read_unread, KmUse.OPTIONAL)
