"""Stations, level crossings, panels, signs and other equipment; and entries that give no kind."""

import re
from dataclasses import replace

from nlagraph.read.assemble.details.listing import Listing, measures
from nlagraph.read.assemble.details.locations import unread
from nlagraph.read.assemble.things import DIRECTIONS, kind_name, location_iri
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.places import tidy_name
from nlagraph.vocabulary import NLA

# In km. A road may cross twice, and two towns may each have a Church Street.
_NAMESAKES_APART = 0.5
_IN_CAPITALS = re.compile(r"\b(?:stop|shunt limit)\b")


def station(claim: Claim, listing: Listing) -> None:
    location, name = listing.scope.location, tidy_name(claim["name"]) or listing.scope.name
    if not (
        claim["name"] or (location and claim.km and listing.facts.holds(location, "km", claim.km.number))
    ):
        listing.reject(claim, "it is not known which station it speaks of")
        return
    node = listing.things.station(listing.builder.places.spelling(name) if "(" not in name else name)
    platforms = [listing.things.platform(node, number.upper()) for number in claim.texts("platforms")]
    known = listing.facts.nodes(node, "hasPlatform")
    if known and len(platforms) == 1 and platforms[0] not in known and not listing.is_second_copy:
        # Staggered platforms have an entry and a km each.
        listing.facts.state(node, claim.span, hasPlatform=platforms)
        listing.enter(platforms[0], claim)
    else:
        listing.enter(node, claim, hasPlatform=platforms)
    lengths = claim.all("platform_length") * (len(platforms) if claim["every"] else 1)
    # With fewer lengths than platforms, it is not known whose they are, and they are reported as unread.
    for platform, length in zip(platforms, lengths if len(lengths) == len(platforms) else (), strict=False):
        listing.facts.add(platform, length=int(length.number))
        listing.measured.append(platform)
    if claim["platforms_word"] and not platforms:
        listing.incomplete(claim, node, "it breaks off before its platform numbers")


def level_crossing(claim: Claim, listing: Listing) -> None:
    features, fitted = claim.texts("features"), claim.texts("switches")
    switches = {
        "hasManualOperationSwitch": "manual" in fitted or bool(claim["both"]),
        "hasMasterEmergencySwitch": "master" in fitted or bool(claim["both"]),
    }
    # An instruction may name the switches too, so the entry says which of them it gives.
    given = [NLA[name] for name in switches if switches[name]]
    listing.facts.add(listing.facts.passage(claim.span), states=given)
    things, name = listing.things, claim["name"]
    # A road and its footway may each have a crossing.
    if name and claim.span.text.plain.startswith(" pedestrian ", claim.slots["name"][0].span.end):
        name += " pedestrian"
    node = things.level_crossing(name) if name else None
    kms = listing.facts.numbers(node, "km") if node and not listing.is_second_copy else []
    if not node or (claim.km and any(abs(km - claim.km.number) > _NAMESAKES_APART for km in kms)):
        node = listing.at_km(
            NLA.LevelCrossing, claim, listing.facts.label(node) if node else "Level crossing"
        )
    is_automatic = "automatic" in features or bool(claim["automatically"])
    kinds = {"isAutomatic": is_automatic, "isPedestrian": "pedestrian" in features}
    # "The signal box" is that of the location which the crossing is listed under.
    keepers = [*map(things.place, claim.texts("keys")), listing.scope.location if claim["own_keys"] else None]
    listing.enter(node, claim, **kinds, **switches, keysKeptAt=list(filter(None, keepers)))


def panel(claim: Claim, listing: Listing) -> None:
    name = f"{claim['name']} {claim['hut'].lower()}" if claim["hut"] else "local control panel"
    held, kept = claim["keys"].lower(), claim["key"].lower()
    listing.enter_at_km(NLA.ControlPanel, claim, tidy_name(name), holdsKeys=held, keyWhereabouts=kept)


def sign(claim: Claim, listing: Listing) -> None:
    words = f"{claim['traffic']} train {claim['words']}" if claim["traffic"] else claim["words"]
    words, direction = _IN_CAPITALS.sub(lambda word: word[0].upper(), words.lower()), claim["direction"]
    name = tidy_name(f"{direction} {words} sign")
    listing.enter_at_km(NLA.Sign, claim, name, signText=words, direction=DIRECTIONS.get(direction))


def access(claim: Claim, listing: Listing) -> None:
    users = claim["users"] or ("" if claim["way"] else "network")
    name = tidy_name(f"{claim['road']} {users} access {claim['way']} {claim['number']}")
    listing.enter_at_km(NLA.AccessPoint, claim, name)


def portal(claim: Claim, listing: Listing) -> None:
    name = tidy_name(f"{claim['name']} {claim['end'].lower().replace(' end', '-end')} portal")
    listing.enter(listing.new(NLA.Portal, name, name, _km_key(claim)), claim)


def equipment(claim: Claim, listing: Listing) -> None:
    """A thing of any class that the lexicon lists. It goes by its own name if it has one."""
    (named,) = claim.slots["type"]
    kind = NLA[named.text]
    # These classes hold things that go by different words, such as a viaduct and a footbridge.
    word = named.span.plain if kind in (NLA.Bridge, NLA.Building, NLA.Points) else kind_name(kind)
    name = tidy_name(f"{claim['name']} {word.lower()} {claim['number']}")
    is_named = claim["name"] or claim["number"]
    thing = listing.new(kind, name, name) if is_named else listing.at_km(kind, claim, name)
    lines = listing.lines(claim.texts("line") + claim.texts("ends"))
    listing.enter(thing, claim, **{"onLine": lines, "endsLine": lines} if kind == NLA.BufferStop else {})


def speed(claim: Claim, listing: Listing) -> None:
    """It is for a siding, the thing just listed, or the only one of its kind and name under this heading."""
    facts, kind = listing.facts, NLA[claim["type"]]
    sidings = list(filter(listing.things.is_local, listing.lines(claim.texts("line"))))
    like = (
        [one for one in things if facts.is_a(one, kind) and claim["name"] in facts.label(one)]
        for things in (listing.previous, listing.scope.things[-200:])
    )
    for named in (sidings, *like):
        if len(named) == 1:
            record = facts.state if facts.has(named[0], "hasEntry") else facts.enter
            record(named[0], claim.span, **measures(claim))
            listing.current = named
            return
    listing.reject(claim, "it is not known what this speed is for")


def on_a_line(claim: Claim, listing: Listing) -> None:
    name = " and ".join(map(listing.facts.label, listing.lines(claim.texts("line"))))
    listing.enter(listing.new(NLA.UnidentifiedFeature, f"Entry on {name}", _km_key(claim), name), claim)


def name_only(claim: Claim, listing: Listing) -> None:
    name = tidy_name(f"{claim['unlisted']} {claim['number']}")
    if location_iri(name) in listing.unheaded:
        unread(replace(claim, slots={}), listing)
        return
    # Whatever reports somewhere is a detector, unless it is known for something else, as a telephone is.
    is_known = claim.slots["unlisted"][0].type == "apparatus"
    points = [] if is_known else listing.control_points(claim, "reports")
    node = listing.new(NLA.Detector if points else NLA.UnidentifiedFeature, name, _km_key(claim), name)
    listing.enter(node, claim, reportsTo=points)


def _km_key(claim: Claim) -> str:
    return f"{claim.km.number:.3f}" if claim.km else ""
