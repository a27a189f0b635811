"""Points, ground frames and their connections, the lengths of lines, and the line legend."""

import re
from dataclasses import replace
from itertools import cycle

from nlagraph.read.assemble.details.listing import Listing, measures
from nlagraph.read.assemble.references import citation
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.places import tidy_title
from nlagraph.vocabulary import NLA, slug


def points(claim: Claim, listing: Listing) -> None:
    facts, where = listing.facts, listing.scope.name
    start, end = listing.lines(claim.texts("from")), listing.lines(claim.texts("to"))
    if claim["back"] and claim["back"] == claim["number"]:
        start, end = end, start
    if claim["each"] and claim["type"] == "CatchPoints" and start:
        # "The siding is reached from the loop by points 2, and is protected by catch points 3."
        subject = min(*claim.all("from"), *claim.all("to"), key=lambda line: line.span.start)
        claim, start, end = replace(claim, slots={**claim.slots, "line": (subject,)}), [], []
    if claim["number"]:
        node = listing.things.points(where, claim["number"])
    else:
        lines = " to ".join(map(facts.label, start + end))
        node = listing.new(NLA.Points, f"Points at {listing.where}, {lines}", where, lines)
    if facts.has(node, "hasEntry") and not (
        claim.km or start or end or claim["line"] or claim["type"] == "CatchPoints"
    ):
        # As in "Points 201 are motor operated".
        facts.state(node, claim.span, **measures(claim))
        listing.current.append(node)
        return
    facts.node(node, NLA[claim["type"] or "Points"])
    listing.enter(node, claim, leadsFrom=start, leadsTo=end, atLocation=listing.scope.location)
    facts.add(facts.passage(claim.span), isRunOn=_is_run_on(claim) and not listing.is_second_copy)
    if not claim["number"]:
        listing.incomplete(claim, node, "it has no points number")


def _is_run_on(claim: Claim) -> bool:
    """Whether other words stand before it on its line, so that its number may be a label from the diagram."""
    text, start = claim.span.text, claim.span.start
    line, column = text.locate(start)
    return not text.is_break_before(start) and len(line.text[max(0, column - 200) : column - 1].split()) >= 3


def connection(claim: Claim, listing: Listing) -> None:
    start, end = listing.lines(claim.texts("from")), listing.lines(claim.texts("to"))
    name = claim["crossover"].capitalize() or " to ".join(map(listing.facts.label, start + end))
    frame = listing.things.frame(listing.scope.name, claim["frame"]) if claim["frame"] else None
    node = listing.at_km(NLA.FrameConnection, claim, name) if name else frame
    if node is None:
        listing.reject(claim, "it names neither a frame nor a line")
        return
    listing.enter(
        node,
        claim,
        leadsFrom=start,
        leadsTo=end,
        operatedFrom=frame if name else None,
        lever=claim["lever"],
        releasingSwitch=claim["switch"].upper(),
        releasedBy=_release_name(claim["release"].lower()),
    )
    if claim["number"] and claim["number"] not in listing.listed_points:
        worked = listing.things.points(listing.scope.name, claim["number"])
        listing.enter(worked, claim, leadsFrom=start, leadsTo=end)
    if claim["key"] and not claim["switch"]:
        listing.incomplete(claim, node, "it breaks off before naming its releasing switch")
    elif claim["released"] and not claim["release"]:
        listing.incomplete(claim, node, "it breaks off before naming its release")


def _release_name(words: str) -> str:
    number = re.search(r"\d\w*", words)
    if number and "lever" not in words:
        return f"release {number[0]}"
    return words.replace("track circuit", "track-circuit").replace("- ", "-")


def length(claim: Claim, listing: Listing) -> None:
    if claim["own"] not in ("", listing.scope.name):
        listing.reject(claim, "it speaks of a line at another location")
        return
    lines, lengths = listing.lines(claim.texts("line")), claim.all("length")
    if len(lengths) not in (1, len(lines)) or (
        (lines[1:] or claim["each"]) and "total" in claim.span.plain.lower()
    ):
        listing.reject(claim, "it is not known which length is that of which line")
        return
    for line, own in zip(lines, cycle(lengths)):
        listing.facts.enter(line, claim.span, **measures(claim) | {"length": int(own.number)})
        listing.current.append(line)
        if claim.km:
            listing.position(line, claim.km, claim.span)
        if claim.km and (end := claim.one("to_km")):
            low, high = sorted((claim.km.number, end.number))
            listing.facts.add(line, fromKm=low, toKm=high)


def legend(claim: Claim, listing: Listing) -> None:
    facts, scope, lines = listing.facts, listing.scope, listing.lines(claim.texts("line"))
    if listing.is_second_copy:
        return
    name, title = " and ".join(map(facts.label, lines)), tidy_title(claim["title"])
    label = f"{name} ({title})" if title else name
    node = facts.local(f"legend/{slug(scope.name) or 'unheaded'}/{slug(name)}", NLA.LegendEntry, label)
    cited = (
        citation(listing.builder, claim.span, claim["nla"], title) if slug(title) or claim["nla"] else None
    )
    facts.enter(
        node,
        claim.span,
        onLine=lines,
        legendNumber=list(map(int, claim.texts("number"))),
        endsLine=listing.lines(claim.texts("ends")),
        citesDocument=cited,
        listedUnder=scope.location,
    )
    facts.add(node, listedAfter=scope.legend)
    scope.legend = node
