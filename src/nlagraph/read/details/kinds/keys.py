"""X, Y and Z keys, and half pilot staffs."""

import re

from pyoxigraph import NamedNode

from nlagraph.read.assemble.signals import SIGNAL, Named, cite_for_line, mention, signal_name
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.details.entry import Entry, Kind, KmUse
from nlagraph.read.details.listing import Listing
from nlagraph.read.model.grammar import LINE, NAME, PLACE, SOFT, WORD, items_of, list_of, pattern
from nlagraph.read.model.places import tidy_name
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA, slug

_KEYS = r"(?:X,? ?Y,? ?(?:and |& ?)?Z|X/Y/Z) keys?"
_STAFFS = r"(?:the )?half~(?:pilot~)?staffs?"
_SECTION = (
    rf"for (?:the )?(?P<section>[^:\"\d]{{3,120}}?(?= sections?\b)|{PLACE} ?- ?{PLACE})(?: sections?\b)?"
)
_NOUNS = r"hut|room|office|box|cabinet|posts?|signals?|platform|building|wall|panel|cupboard|case|station"
_PREPOSITIONS = r"on|in|at|beside|near|inside|outside|behind|next to|adjacent to|of"
_SPOT = rf"(?:{_PREPOSITIONS}) (?:[a-z]{{2,15}} ){{0,4}}?(?=\w)(?: ?(?:{_NOUNS})\b){{1,2}}"
_WHEREABOUTS = rf"(?P<whereabouts>(?=\w)(?: ?{_SPOT}){{1,3}})"
_QUOTED = r"(?:\"[^\"]{3,80}\"|'[^']{3,80}')"
_UNQUOTED = rf"(?:{WORD}\. )?{NAME} (?:(?:up|down) \w+ )?{SIGNAL}(?:{SOFT}(?:up|down) main\b(?! line))?"
_INSCRIBED = rf"{_QUOTED}|{_UNQUOTED}"
_INSCRIPTION = pattern(_INSCRIBED)
_INSCRIBED_LINE = pattern(r"\b(?:up|down)(?: [a-z]{3,20}\b){0,2}")
_INSCRIBED_SIGNAL = pattern(SIGNAL)
_ENDS = re.compile(r" ?- ?(?![a-z])| to | and ")


def _section(entry: Entry, listing: Listing, name: str = "") -> NamedNode:
    """A section of the table, however its dash came through; else one that is only cited."""
    things, places = listing.things, listing.builder.places
    name = name or entry["section"]
    if known := things.sections.get(slug(name)):
        return known
    start, *others = _ENDS.split(name, maxsplit=1)
    ends = [places.spelling(end) for end in (start, *others)]
    fuller = [end if end in places else places.fuller(end) or end for end in ends]
    if known := things.sections.get(slug(" ".join(fuller))):
        for end, full in zip(ends, fuller, strict=True):
            if end != full:
                listing.builder.join_names(end, full, entry.span)
        return known
    if len(ends) == 2 and all(map(slug, ends)):
        return things.section(*ends)
    return things.keyed(NLA.Section, tidy_name(name), name)


def _read_keys(entry: Entry, listing: Listing) -> None:
    names = items_of(entry["section"])
    for printed in names if all("-" in name for name in names) else [entry["section"]]:
        section = _section(entry, listing, printed)
        name = listing.facts.label(section)
        keys = listing.new(
            NLA.XYZKeys, f"X, Y and Z keys for {name} at {listing.where}", name, listing.under.name
        )
        whereabouts = entry["whereabouts"].lower()
        listing.enter(
            keys, entry, servesSection=section, keptAt=listing.under.location, whereabouts=whereabouts
        )


XYZ_KEYS = Kind(
    pattern(rf"(?:the )?{_KEYS} {_SECTION}(?:,?(?: are)?(?: located| kept)? {_WHEREABOUTS})?"),
    _read_keys,
    KmUse.OPTIONAL,
    opening=_KEYS,
)


def _read_part_of_a_set(entry: Entry, listing: Listing) -> None:
    """It is no set of keys, and hides none, so the section is left without."""
    name = tidy_name(entry.part("keys").printed)
    keys = listing.at_km(NLA.UnidentifiedFeature, entry, name)
    listing.enter(keys, entry)
    label, cause = listing.facts.label(keys), "a set has an X, a Y and a Z key"
    listing.builder.damage(NLA.MalformedValue, label, entry.span, cause, printed=name, concerns=keys)


# Without its X, the entry may have lost its start in conversion, and is left unread.
PART_OF_A_SET = Kind(
    pattern(r"(?P<keys>X (?:and|&) [YZ] keys) for [^:\d]{3,120}? section\b"),
    _read_part_of_a_set,
    KmUse.OPTIONAL,
)


def _read_staffs(entry: Entry, listing: Listing) -> None:
    section, quoted = _section(entry, listing), entry.part("inscriptions")
    staffs = [
        _read_staff(quoted.at(words), section, entry, listing) for words in quoted.find_all(_INSCRIPTION)
    ]
    if not staffs:
        name = listing.facts.label(section)
        staffs = [
            listing.new(
                NLA.HalfPilotStaff,
                f"Half pilot staff for {name} at {listing.where}",
                name,
                listing.under.name,
            )
        ]
        listing.enter(staffs[0], entry, servesSection=section, keptAt=listing.under.location)
    if entry["unfinished"] or not quoted:
        listing.incomplete(
            entry, staffs[-1], "it breaks off before an inscription", obscures=listing.under.location
        )


def _read_staff(quoted: Span, section: NamedNode, entry: Entry, listing: Listing) -> NamedNode:
    is_quoted = quoted.plain[0] in "\"'"
    words = quoted.text.span(quoted.start + is_quoted, quoted.end - is_quoted)
    line, signal = words.find(_INSCRIBED_LINE), words.find(_INSCRIBED_SIGNAL)
    if line and signal and line.start() < signal.start() < line.end():
        line = _INSCRIBED_LINE.match(words.text.plain, line.start(), signal.start())
    place_ends = min((match.start() for match in (line, signal) if match), default=words.end)
    name, inscribed = listing.facts.label(section), signal_name(signal[0]) if signal else ""
    key = inscribed or words.plain
    staff = listing.new(
        NLA.HalfPilotStaff, f"Half pilot staff {key} for {name}", name, listing.under.name, key
    )
    listing.enter(
        staff,
        entry,
        servesSection=section,
        keptAt=listing.under.location,
        inscription=words.printed,
        inscribedPlace=words.text.span(words.start, place_ends).plain,
        inscribedSignal=inscribed,
        onLine=listing.line(line[0]) if line else None,
    )
    return staff


STAFF_INSCRIPTIONS = Kind(
    pattern(
        rf"{_STAFFS} {_SECTION} (?:is|are) (?:inscribed|marked|labelled):?"
        rf"(?: ?(?P<inscriptions>{list_of(_INSCRIBED)})(?P<unfinished>,? and\b)?)?"
    ),
    _read_staffs,
    KmUse.OPTIONAL,
    opening=_STAFFS + r" (?:for|from)",
)


def _read_whereabouts(entry: Entry, listing: Listing) -> None:
    facts, section = listing.facts, _section(entry, listing)
    nearby = dict.fromkeys(listing.under.things[-50:])
    staffs = [
        s for s in nearby if facts.is_a(s, NLA.HalfPilotStaff) and section in facts.values(s, "servesSection")
    ]
    for staff in staffs:
        facts.state(staff, entry.span, whereabouts=entry["whereabouts"].lower())
    if not staffs:
        report_unread(
            listing.builder, entry.span, f"under {listing.where}", obscures=[listing.under.location]
        )


STAFF_WHEREABOUTS = Kind(
    pattern(rf"{_STAFFS} {_SECTION} (?:is|are) (?:located|kept) {_WHEREABOUTS}"),
    _read_whereabouts,
    KmUse.OPTIONAL,
)


def _read_authority(entry: Entry, listing: Listing) -> None:
    taken, passed = Named(entry.part("taken")), Named(entry.part("passed"))
    label = f"Staff from {taken.name} as authority to pass {passed.name}"
    authority = listing.new(NLA.StaffAuthority, label, taken.name, passed.name)
    signals = [mention(listing.builder, named, entry.span, authority) for named in (taken, passed)]
    line = listing.line(entry["line"])
    cite_for_line(listing.builder, taken, line)
    listing.enter(authority, entry, staffTakenFrom=signals[0], authorisesPassing=signals[1], onLine=line)


STAFF_AUTHORITY = Kind(
    pattern(
        rf"{_STAFFS} from (?:signal )?(?P<taken>{SIGNAL}) is "
        rf"(?:the )?authority to pass (?:signal )?(?P<passed>{SIGNAL})"
        rf"(?:{SOFT}at stop)?(?: during pilot staff working)?(?: (?:over|on) the (?P<line>{LINE}))?"
    ),
    _read_authority,
    KmUse.NEVER,
)
