"""The headings of locations, and what stands under them that is no thing: notes, pointers and unread text."""

from pyoxigraph import NamedNode

from nlagraph.read.assemble.details.listing import HeadingScope, Listing
from nlagraph.read.assemble.instructions.citations import cite
from nlagraph.read.assemble.references import citation, title_key
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.km import km_text
from nlagraph.vocabulary import NLA, slug

# Far more than any NLA has. It keeps the work for each stretch of unread text constant.
_MOST_ENDS = 50


def heading(claim: Claim, listing: Listing) -> None:
    builder, facts, km = listing.builder, listing.facts, claim.km
    location = listing.things.location(claim["name"])
    name = facts.label(location)
    if location == listing.scope.location and (km is None or facts.holds(location, "km", km.number)):
        # The heading is repeated at the top of a page that continues the list.
        facts.state(location, claim.span)
        return
    route = listing.things.route
    # A junction is entered once, though it is headed for each of its routes.
    is_on_another_route = facts.has(location, "hasPosition") and not facts.holds(location, "onRoute", route)
    record = facts.state if is_on_another_route else facts.enter
    record(location, claim.span, detailedIn=None if claim.one("nla") else facts.edition)
    node = facts.local(f"heading/{slug(name)}", NLA.Heading, name)
    facts.add(
        node, hasEntry=facts.passage(claim.span), headingOf=location, listedAfter=listing.headings.get(route)
    )
    if claim.one("nla"):
        facts.add(node, citesDocument=_own_nla(claim, listing, location))
    if km:
        builder.position(location, km, claim.span)
        builder.report_km(km, claim.span, location)
        facts.add(node, headingKm=km.number)
        listing.last_km = max(km.number, listing.last_km or km.number)
    listing.headings[route] = node
    listing.start(HeadingScope(location, name))


def _own_nla(claim: Claim, listing: Listing, location: NamedNode) -> NamedNode:
    builder, printed, name = listing.builder, claim["nla"], listing.facts.label(location)
    if printed.isdigit() and len(printed) == 3:
        return citation(builder, claim.span, printed)
    listed, _ = builder.related.get(title_key(name), ("", ""))
    number = listed if listed.startswith(printed) or listed.endswith(printed) else ""
    kind = NLA.Repair if number else NLA.MalformedValue
    cause = "an NLA number has three digits" + (
        ", and the related documents give it in full" if number else ""
    )
    label, at = f"NLA number of {name}", claim.slots["nla"][0].span
    values = {"printed": f"NLA {printed}".strip(), "readAs": f"NLA {number}" if number else ""}
    builder.damage(kind, label, claim.span, cause, at, concerns=location, **values)
    return citation(builder, claim.span, number, "" if number else name)


def no_fact(_: Claim, listing: Listing) -> None:
    """The words are understood and state nothing, so nothing after them speaks of the entry before."""
    listing.previous = []


def list_heading(claim: Claim, listing: Listing) -> None:
    """The km below it start afresh."""
    no_fact(claim, listing)
    listing.scope.positions.clear()


def column_headings(claim: Claim, listing: Listing) -> None:
    """Each table is a list of its own, unless it only goes on overleaf."""
    scope, columns = listing.scope, claim.span.plain
    no_fact(claim, listing)
    if scope.columns not in ("", columns):
        scope.positions.clear()
        if scope.location:
            listing.facts.add(scope.location, hasSeveralLists=True)
    scope.columns = columns


def see_instructions(claim: Claim, listing: Listing) -> None:
    for thing in listing.previous or filter(None, [listing.scope.location]):
        headings = [heading.span.printed for heading in claim.all("heading")]
        listing.facts.state(thing, claim.span, seesInstruction=True, citesHeading=headings)


def note(claim: Claim, listing: Listing) -> None:
    label, location = f"{claim['type'].capitalize()} at {listing.where}", listing.scope.location
    words = claim.slots["wording"][0].span
    node = listing.new(NLA.SpecialInstruction, label, label)
    listing.facts.enter(node, claim.span, wording=words.printed, listedUnder=location, cites=location)
    cite(listing.builder, node, claim, words)
    listing.previous = []


def unread(claim: Claim, listing: Listing) -> None:
    """Unread text casts doubt on the things that it may be about."""
    things = listing.things
    # A detector that is said to be gone must not come to be by being named.
    named = claim.texts("slip_detectors")
    numbers = [n for n in named if not claim["reason"] or things.is_known(NLA.SlipDetector, n)]
    about = [things.detector(NLA.SlipDetector, "Slip detector", number) for number in numbers]
    if claim.km and not claim["reason"]:
        about.append(listing.enter_at_km(NLA.UnidentifiedFeature, claim, "Unread entry"))
    elif claim["continues"]:
        about += listing.previous
    where = f"at {km_text(claim.km.number)}" if claim.km else f"under {listing.where}"
    # What comes first under a heading, with no km, may say who controls it.
    kinds = claim.texts("could_be") + ["Location"] * (not (claim.km or listing.scope.things))
    location = listing.scope.location if kinds else None
    # It may be the heading of a section's end that has none.
    words = f"-{slug(claim.span.plain[:200])}-"
    unheaded = [
        end for end in listing.unheaded[:_MOST_ENDS] if f"-{slug(listing.facts.label(end))}-" in words
    ]
    damage = report_unread(
        listing.builder, claim, where, obscures=[location, *about, *unheaded], concerns=about
    )
    listing.facts.add(damage, mayDescribe=[NLA[name] for name in kinds] + [NLA.Feature] * bool(unheaded))
    listing.previous = [] if claim["reason"] else listing.previous
    if len(unheaded) == 1 and not claim["reason"] and slug(listing.facts.label(unheaded[0])) in words[:40]:
        listing.start(HeadingScope(unheaded[0], listing.facts.label(unheaded[0])))
    elif claim.span.text.locate(claim.span.start)[0].is_heading or claim.span.plain.endswith(":"):
        list_heading(claim, listing)
    elif claim.span.has_cells and not claim.span.has_digit:
        column_headings(claim, listing)
