"""Detectors, with the signals that they set at STOP and whom they report to."""

from itertools import islice, takewhile

from pyoxigraph import NamedNode

from nlagraph.read.assemble.details.listing import Listing
from nlagraph.read.assemble.signals import name_signals, report_spoilt
from nlagraph.read.assemble.things import DIRECTIONS, kind_name
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.vocabulary import NLA, slug


def _kind_and_name(named: Mention) -> tuple[NamedNode, str]:
    """The mention is of a kind in the lexicon, or else of the words before "detector"."""
    if named.type == "detector":
        return NLA[named.text], kind_name(NLA[named.text])
    return NLA.Detector, f"{named.text} detector".replace("-", " ").capitalize()


def detector(claim: Claim, listing: Listing) -> None:
    named, *others = claim.all("type") + claim.all("unlisted")
    if any(other.text != named.text for other in others):
        listing.reject(claim, "it names detectors of several kinds")
        return
    kind, name = _kind_and_name(named)
    detectors = [listing.things.detector(kind, name, number) for number in claim.texts("numbers")]
    # In "2 (21.300km) and 3 (21.345km, Up Main)", the line is only that of the km before it.
    own = [
        one.text for one in claim.all("own_line") if claim.km and 0 < one.span.start - claim.km.span.end < 4
    ]
    for thing in detectors or [_unnumbered(kind, name, claim, listing)]:
        listing.enter(
            thing,
            claim,
            onLine=listing.lines(claim.texts("line") + own),
            direction=DIRECTIONS.get(claim["direction"]),
            reportsTo=listing.control_points(claim, "reports"),
            equipmentName=slug(named.span.plain).replace("-", " ") if kind == NLA.BearingDetector else None,
            broadcasts=[message.span.printed for message in claim.all("message")],
            hasResponse=bool(claim["response"]),
        )
        # A detector's own reporting point takes the place of the note for its page or location.
        if not claim["reports"] and kind in listing.scope.reports:
            points, note = listing.scope.reports[kind]
            listing.facts.state(thing, note, reportsTo=points)
        listing.scope.unused_notes.discard(kind)


def _unnumbered(kind: NamedNode, name: str, claim: Claim, listing: Listing) -> NamedNode:
    """The first rainfall monitor of a location bears the location's name."""
    if kind == NLA.RainfallMonitor and listing.scope.name:
        monitor = listing.things.rainfall_monitor(listing.scope.name)
        if not listing.facts.has(monitor, "hasEntry"):
            return monitor
    return listing.at_km(kind, claim, name)


def reporting(claim: Claim, listing: Listing) -> None:
    points, types = listing.control_points(claim, "reports"), claim.all("types")
    numbers = claim.texts("numbers")
    as_entry = next((other for other in claim.alternatives if other.kind == "detector"), None)
    if not types:
        # "Both report to Ash" speaks of the detectors just above.
        above = list(takewhile(listing.things.detector_kind, listing.scope.things[:-50:-1]))
        for thing in [one for one in above if not listing.facts.has(one, "reportsTo")]:
            listing.facts.state(thing, claim.span, reportsTo=points)
            listing.current.append(thing)
        if not listing.current:
            listing.reject(claim, "it is not known which detectors it speaks of")
    elif not numbers:
        for named in types:
            listing.scope.reports[NLA[named.text]] = points, claim.span
            listing.scope.unused_notes.add(NLA[named.text])
        listing.facts.add(listing.facts.passage(claim.span), mentions=points)
    elif len(types) > 1:
        listing.reject(claim, "it is not known which kind of detector the numbers belong to")
    elif as_entry and (types[0].text, numbers[0]) not in listing.placed_detectors:
        # It is the detector's own entry, and has lost its km.
        detector(as_entry, listing)
    else:
        for number in numbers:
            thing = listing.things.detector(*_kind_and_name(types[0]), number)
            listing.facts.state(thing, claim.span, reportsTo=points)
            listing.current.append(thing)


def stop_list(claim: Claim, listing: Listing) -> None:
    holders = _holders(claim, listing)
    if not holders:
        listing.reject(claim, "it is not known what sets these signals at STOP")
        return
    role = "automatic" if claim["automatic"] else ""
    named = [signal._replace(role=signal.role or role) for signal in claim.all("signals")]
    signals = name_signals(listing.builder, named, claim.span, *holders)
    for holder in holders:
        # A person sets the signals that protect a rainfall monitor's area.
        is_manual = claim["linked"] or (
            claim["protecting"] and listing.facts.is_a(holder, NLA.RainfallMonitor)
        )
        listed = {"protectedBy" if is_manual else "setsAtStop": signals}
        listing.facts.state(holder, claim.span, **listed, reportsTo=listing.control_points(claim, "reports"))
        if claim["unfinished"]:
            listing.incomplete(claim, holder, "its list of signals breaks off")
    report_spoilt(listing.builder, claim, holders)
    listing.current = holders


def _holders(claim: Claim, listing: Listing) -> list[NamedNode]:
    """What a list of signals belongs to. A sentence that gives its km may be its only entry."""
    facts, named = listing.facts, claim.all("type") + claim.all("unlisted")
    if claim["key"]:
        label = f"Emergency release key at {listing.where}"
        listing.enter(key := listing.new(NLA.EmergencyReleaseKey, label, listing.scope.name), claim)
        return [key]
    if len({mention.text for mention in named}) + bool(claim["switch"]) > 1:
        return []
    if claim["switch"]:
        # It is the switch of the crossing that is named, or else of the one just listed.
        above = [thing for thing in listing.previous if facts.is_a(thing, NLA.LevelCrossing)]
        return [listing.things.level_crossing(claim["crossing"])] if claim["crossing"] else above
    kind, name = _kind_and_name(named[0]) if named else (None, "")
    holders = _detectors(kind, name, claim, listing)
    if claim.km and kind and not any(facts.has(holder, "hasEntry") for holder in holders):
        detector(claim, listing)
        return listing.current
    after_signals = {signal.span.end + len(" at ") for signal in claim.all("signals")}
    if claim.km and (len(holders) != 1 or claim.km.span.start in after_signals):
        return []
    if claim.km and not facts.holds(holders[0], "km", claim.km.number):
        listing.position(holders[0], claim.km, claim.span)
    return holders


def _detectors(kind: NamedNode | None, name: str, claim: Claim, listing: Listing) -> list[NamedNode]:
    facts, numbers = listing.facts, claim.texts("numbers")
    above = [thing for thing in listing.previous if listing.things.detector_kind(thing)]
    if numbers and not kind:
        # A bare "detector 3" is the last that was listed with that number, or else of the kind just listed.
        numbered = (
            one for one in listing.scope.things[:-200:-1] if facts.holds(one, "detectorNumber", numbers[0])
        )
        above = [*islice(numbered, 1), *above]
        kind = listing.things.detector_kind(above[0]) if above else None
        name = facts.label(above[0]).rpartition(" ")[0] if above and kind == NLA.Detector else ""
        kind = kind or NLA.SlipDetector
    if kind and numbers:
        return [listing.things.detector(kind, name or kind_name(kind), number) for number in numbers]
    is_plural = any(one.span.plain.endswith("s") for one in claim.all("type") + claim.all("noun"))
    if (claim["several"] or is_plural) and len(above) < 2 and not claim.km:
        # "These detectors" are all that were listed since the last list of signals.
        unlisted = takewhile(
            lambda thing: listing.things.detector_kind(thing) and not facts.has(thing, "setsAtStop"),
            listing.scope.things[:-50:-1],
        )
        group = [thing for thing in unlisted if not kind or facts.is_a(thing, kind)][::-1]
        others = {thing for thing in listing.scope.things[-50:] if kind and facts.is_a(thing, kind)}
        if len(group) > 1 or claim["several"] or len(others) > 1:
            return group if len(group) > 1 else []
    if kind and claim.km:
        return list(facts.holders("km", claim.km.number, kind))

    def fits(thing: NamedNode) -> bool:
        is_there = not claim["whereabouts"] or facts.holds(thing, "whereabouts", claim["whereabouts"].lower())
        is_named = kind != NLA.Detector or facts.label(thing).startswith(name)
        return is_there and is_named and (not kind or facts.is_a(thing, kind))

    here = [thing for thing in dict.fromkeys(listing.scope.things[-200:]) if kind and fits(thing)]
    return list(filter(fits, above)) or (here if len(here) == 1 else [])


def release_key(claim: Claim, listing: Listing) -> None:
    things, where = listing.things, listing.scope.name
    released = [things.points(where, number) for number in claim.texts("points")]
    released += [things.frame(where, name) for name in claim.texts("frame")]
    listing.enter_at_km(NLA.EmergencyReleaseKey, claim, "Emergency release key", releases=released)
