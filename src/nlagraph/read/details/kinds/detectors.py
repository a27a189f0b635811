"""Slip detectors, rainfall monitors and bearing detectors, with their signals and whom they report to."""

from pyoxigraph import NamedNode

from nlagraph.read.assemble.signals import SIGNAL_LIST
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.details.entry import Entry, Kind, KmUse
from nlagraph.read.details.kinds.signalling import HELD_SIGNALS, SET_AT_STOP, read_held_signals
from nlagraph.read.details.listing import Listing
from nlagraph.read.model.grammar import DETECTOR_NUMBER, LINE, PLACES, list_of, numbers_of, pattern
from nlagraph.vocabulary import NLA

SLIP = r"(?:land~)?slip (?:site )?detectors?"
_RAINFALL = r"rainfall (?:monitor|detector)s?"
BEARING = (
    r"(?:bearing (?:and|&) brake temperature|hot (?:axle ?box|box|bearing)(?: and (?:hot )?(?:wheel|brake))?)"
    r" (?:detector|system|monitor)s?"
)
_ANY = rf"(?:{SLIP}|{_RAINFALL}|{BEARING})"
_RANGE = r"(?:\d{1,3}(?: to |-))?"
_NUMBERS = rf"(?:Nos?\.? ?)?(?P<numbers>{list_of(_RANGE + DETECTOR_NUMBER)})"
_REPORTS = rf"(?:[:,.;]? (?:and |which )?reports? to (?P<reports>{PLACES}))?"
# Words in the plural, with no number, open a note about all such detectors.
_NOTE = r"(?:\w+ ){1,2}(?:detectors|monitors):? (?:&|and\b|report\b)"
_KINDS = {
    NLA.SlipDetector: pattern(SLIP),
    NLA.RainfallMonitor: pattern(_RAINFALL),
    NLA.BearingDetector: pattern(BEARING),
}


def _enter(detector: NamedNode, kind: NamedNode, entry: Entry, listing: Listing) -> None:
    """A detector's own reporting point takes the place of the note for its page or location."""
    listing.enter(detector, entry, reportsTo=listing.things.control_points(entry["reports"]))
    if not entry["reports"] and kind in listing.under.reports:
        points, note = listing.under.reports[kind]
        listing.facts.state(detector, note, reportsTo=points)
    listing.under.unused_notes.discard(kind)


def _read_note(entry: Entry, listing: Listing) -> None:
    points = listing.things.control_points(entry["reports"])
    for kind, words in _KINDS.items():
        if words.search(entry["which"]):
            listing.under.reports[kind] = points, entry.span
            listing.under.unused_notes.add(kind)
    listing.facts.add(listing.facts.passage(entry.span), mentions=points)


REPORTING_NOTE = Kind(
    pattern(rf"(?:all |the )?(?P<which>{list_of(_ANY)}):? reports? to (?P<reports>{PLACES})"),
    _read_note,
    KmUse.NEVER,
    opening=rf"{list_of(_ANY)}:? reports? to",
)


def _read_slip_detectors(entry: Entry, listing: Listing) -> None:
    detectors = [listing.things.slip_detector(number) for number in numbers_of(entry["numbers"])]
    for detector in detectors or [listing.at_km(NLA.SlipDetector, entry, "Slip detector")]:
        _enter(detector, NLA.SlipDetector, entry, listing)
        listing.facts.add(detector, whereabouts=entry["whereabouts"].lower())


SLIP_DETECTOR = Kind(
    pattern(
        rf"(?!{_NOTE}){SLIP}(?: {_NUMBERS})?"
        rf"(?: (?P<whereabouts>(?:on|in|under|beside) (?:the )?[a-z]{{3,20}}\b))?{_REPORTS}"
    ),
    _read_slip_detectors,
    KmUse.EXPECTED,
)


def _read_slip_signals(entry: Entry, listing: Listing) -> None:
    detectors = [listing.things.slip_detector(number) for number in numbers_of(entry["numbers"])]
    if not detectors:
        detectors = [thing for thing in listing.previous if listing.facts.is_a(thing, NLA.SlipDetector)]
    read_held_signals(entry, listing, detectors)
    listing.current += detectors
    if not detectors:
        report_unread(
            listing.builder, entry.span, f"under {listing.where}", obscures=[listing.under.location]
        )


SLIP_DETECTOR_SIGNALS = Kind(
    pattern(rf"{SET_AT_STOP} (?:the |this |these )?(?:{SLIP}|detectors?)(?: {_NUMBERS})?{HELD_SIGNALS}"),
    _read_slip_signals,
    KmUse.NEVER,
)


def _read_slip_sentence(entry: Entry, listing: Listing) -> None:
    _read_slip_signals(entry, listing)
    for detector in listing.current if entry["reports"] else []:
        listing.facts.state(detector, entry.span, reportsTo=listing.things.control_points(entry["reports"]))


SLIP_DETECTOR_SETS = Kind(
    pattern(
        rf"(?:{SLIP} {_NUMBERS}|: ?|and |which )"
        r"(?: ?(?:sets?|places?|holds?|returns?)) (?P<automatic>automatic )?"
        rf"(?P<signals>{SIGNAL_LIST})(?P<unfinished>,? and\b)? (?:at|to) stop\b{_REPORTS}"
    ),
    _read_slip_sentence,
    KmUse.NEVER,
)


def _read_rainfall_monitor(entry: Entry, listing: Listing) -> None:
    monitor = listing.things.rainfall_monitor(listing.under.name) if listing.under.name else None
    if monitor is None or listing.facts.has(monitor, "hasEntry"):
        monitor = listing.at_km(NLA.RainfallMonitor, entry, "Rainfall monitor")
    _enter(monitor, NLA.RainfallMonitor, entry, listing)


RAINFALL_MONITOR = Kind(pattern(rf"(?!{_NOTE}){_RAINFALL}{_REPORTS}"), _read_rainfall_monitor, KmUse.EXPECTED)


def _read_bearing_detector(entry: Entry, listing: Listing) -> None:
    detector = listing.at_km(NLA.BearingDetector, entry, "Bearing detector")
    _enter(detector, NLA.BearingDetector, entry, listing)
    listing.facts.state(
        detector,
        entry.span,
        equipmentName=entry["name"].lower(),
        onLine=listing.things.lines(entry["lines"]),
        broadcasts=entry.part("message").printed,
        hasResponse=bool(entry["response"]),
    )


BEARING_DETECTOR = Kind(
    pattern(
        rf"(?P<name>{BEARING})(?: \(\w{{2,5}}\))?(?:(?:, | on (?:the )?)(?P<lines>{LINE}))?"
        rf"(?:[:,.]? broadcasts (?:an? )?(?P<message>(?:\w+ ){{0,3}}message))?{_REPORTS}"
        r"(?P<response>\. (?:the )?signaller (?:must )?"
        r"(?:tells?|advises?|informs?) (?:the )?network controller"
        r"(?: (?:and|&) (?:warns?|tells?) (?:the )?(?:train crews?|drivers?))?)?"
    ),
    _read_bearing_detector,
    KmUse.EXPECTED,
)
