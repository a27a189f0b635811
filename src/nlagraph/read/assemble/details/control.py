"""Who controls a location, and which yard it abuts."""

from pyoxigraph import NamedNode

from nlagraph.read.assemble.details.listing import Listing
from nlagraph.read.model.claims import Claim


def _location(claim: Claim, listing: Listing) -> NamedNode | None:
    """The location that the claim names, or else the one whose heading it stands under."""
    if not claim["own"] and listing.scope.location:
        return listing.scope.location
    if claim["own"] in listing.builder.places:
        return listing.things.place(claim["own"])
    listing.reject(claim, "it is not known which location it speaks of")
    return None


def control(claim: Claim, listing: Listing) -> None:
    location = _location(claim, listing)
    if location and claim["switched"] not in ("", listing.facts.label(location)):
        listing.reject(claim, "it is not known who has control while the other location is switched in")
    elif (
        location
        and listing.previous
        and not claim["own"]
        and listing.facts.has(location, "usuallyControlledFrom")
    ):
        listing.reject(claim, "it may speak of the entry before it")
    elif location:
        usual, fallback = (listing.control_points(claim, slot) for slot in ("usual", "fallback"))
        if claim["unless_switched_in"] and claim.texts("usual") == [listing.facts.label(location)]:
            # "Controlled from Birch when switched in" names no usual point.
            usual = []
        elif not (usual or fallback):
            usual = [listing.things.control_point(listing.facts.label(location))]
        listing.facts.state(
            location, claim.span, usuallyControlledFrom=usual, controlledWhenSwitchedInFrom=fallback
        )
        if claim["attendance"]:
            attendance(claim, listing)
        listing.previous = []
        if claim["unless_switched_in"] or claim.texts("fallback") == [listing.facts.label(location)]:
            switching_in(claim, listing)


def switching_in(claim: Claim, listing: Listing) -> None:
    if not claim["never"] and (location := _location(claim, listing)):
        own_panel = listing.things.control_point(listing.facts.label(location))
        listing.facts.state(location, claim.span, canSwitchIn=True, controlledWhenSwitchedInFrom=own_panel)


def attendance(claim: Claim, listing: Listing) -> None:
    if location := _location(claim, listing):
        listing.facts.state(location, claim.span, attendance=claim["attendance"])


def abuts(claim: Claim, listing: Listing) -> None:
    place = listing.things.place
    if own := place(claim["own"]) if claim["own"] else _location(claim, listing):
        listing.facts.state(own, claim.span, abuts=list(map(place, claim.texts("others"))))


def siding_owner(claim: Claim, listing: Listing) -> None:
    for line in filter(None, [listing.scope.siding, *listing.lines(claim.texts("line"))]):
        listing.facts.state(line, claim.span, isOwnerControlled=True)
