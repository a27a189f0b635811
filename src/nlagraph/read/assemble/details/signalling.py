"""Yard limits, signals and time-release buttons."""

import re
from dataclasses import replace

from pyoxigraph import NamedNode

from nlagraph.prose import listed
from nlagraph.read.assemble.details.listing import Listing
from nlagraph.read.assemble.signals import name_signals
from nlagraph.read.assemble.things import DIRECTIONS
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.km import km_text
from nlagraph.vocabulary import NLA

_SIGN = re.compile(
    r"\b(?:sign\b|signs\b|board|plate|enter|entr|starts?\b(?! signal)|begin|commence)", re.IGNORECASE
)
_OF_ONE_LIMIT = ("signals", "faces", "direction", "end", "bound")


def yard_limit(claim: Claim, listing: Listing) -> None:
    builder, named, own = listing.builder, claim.all("signals"), claim["own"].removesuffix("'s")
    if claim["to_km"] and claim.slots.keys().isdisjoint(_OF_ONE_LIMIT):
        # The extent of a yard gives a limit at each end.
        slots = dict(claim.slots)
        for end in (slots["km"], slots.pop("to_km")):
            if not any(listing.facts.holders("km", end[0].number, NLA.YardLimit)):
                yard_limit(replace(claim, slots={**slots, "km": end}), listing)
        return
    if claim["to_km"] or (own and own not in builder.places):
        listing.reject(claim, "it is not known which limit of which yard it speaks of")
        return
    location = listing.things.location(own) if own else listing.scope.location
    where = listing.facts.label(location) if location else ""
    km = km_text(claim.km.number) if claim.km else "an unknown km"
    at = listed(claim.texts("signals"), most=None) if named else km
    limit = listing.new(
        NLA.YardLimit, f"{where} yard limit at {at}" if where else f"Yard limit at {at}", where, at
    )
    lines = listing.lines(claim.texts("line"))
    line = lines[0] if len(lines) == 1 else None
    signals = name_signals(builder, named, claim.span, limit, line=line)
    stated = DIRECTIONS.get((named[0].direction if named else "") or claim["direction"])
    # A sign with one face is for the trains that usually use its line. In "YL/EYL: Down signals AB1
    # (Main line) and AB3 (Local line)", the direction holds for both.
    faces = "/".join(claim.texts("faces")) or claim["sign"].upper()
    usual = listing.facts.nodes(line, "direction") if line and "/" not in faces else []
    direction = (
        stated or usual or [way for one in listing.current for way in listing.facts.nodes(one, "direction")]
    )
    listing.enter(limit, claim, markedBy=signals, limitOf=location, direction=direction)
    listing.facts.add(
        limit, signText=faces or _implied_sign(claim, listing, location, stated or next(iter(usual), None))
    )
    for face in claim.all("faces"):
        if face.repair:
            kind, read_as = (NLA.Repair, face.text) if face.repair.is_clear else (NLA.MalformedValue, None)
            printed = face.span.plain.upper()
            label, cause = f"Sign {printed} of {listing.facts.label(limit)}", face.repair.cause
            builder.damage(
                kind, label, claim.span, cause, face.span, printed=printed, readAs=read_as, concerns=limit
            )
    for signal in signals:
        if claim.km and (position := listing.position(signal, claim.km, claim.span)):
            listing.facts.add(position, takenFrom=limit)
    if claim["unnamed"] and not named:
        listing.incomplete(claim, limit, "it breaks off before naming its signal")


def _implied_sign(claim: Claim, listing: Listing, location: NamedNode | None, way: NamedNode | None) -> str:
    """Where a yard is said to begin and end as the km rise, or just to have a limit, km show the face."""
    own = listing.facts.numbers(location, "km") if location else []
    is_plain = not (claim["end"] or claim["bound"] or _SIGN.search(claim.span.plain))
    if way and claim.km and own and (is_plain or (way == NLA.Up and claim["bound"])):
        return "YL" if (own[0] < claim.km.number) == (way == NLA.Up) else "EYL"
    return "EYL" if claim["end"] or claim["bound"] == "finish" else "YL"


def signal(claim: Claim, listing: Listing) -> None:
    line = next(iter(listing.lines(claim.texts("line"))), None)
    for node in name_signals(listing.builder, claim.all("signals"), claim.span, line=line):
        listing.enter(node, claim)


def time_release(claim: Claim, listing: Listing) -> None:
    numbers, where = claim.texts("points"), listing.scope.name
    if claim["of_those_before"] and not numbers:
        numbers = [str(n) for one in listing.previous for n in listing.facts.values(one, "pointsNumber")]
    purpose = f" for points {listed(numbers, most=None)}" if numbers else ""
    label = f"Time-release buttons at {listing.where}{purpose}"
    buttons = listing.new(NLA.TimeRelease, label, where, *numbers[:1])
    points = [listing.things.points(where, number) for number in numbers]
    listing.enter(buttons, claim, releases=points, atLocation=listing.scope.location)
    if claim["unfinished"] or (claim["for"] and not numbers):
        listing.incomplete(claim, buttons, "its list of points breaks off")
