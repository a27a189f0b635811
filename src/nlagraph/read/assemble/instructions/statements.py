"""Facts about equipment that the sentences of an instruction state."""

from pyoxigraph import NamedNode

from nlagraph.read.assemble.instructions.citations import duration
from nlagraph.read.assemble.instructions.scope import InstructionScope
from nlagraph.read.assemble.signals import name_signals
from nlagraph.read.assemble.things import DIRECTIONS, location_iri
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.model.claims import Claim
from nlagraph.vocabulary import NLA

_MOST_LINES = 200


def stop_list(claim: Claim, scope: InstructionScope) -> None:
    excepted = claim.texts("excepted")
    named = [signal for signal in claim.all("signals") if signal.text not in excepted]
    holders = _causes(claim, scope)
    for holder in holders:
        if named:
            scope.state(holder, setsAtStop=name_signals(scope.builder, named, scope.sentence.span, holder))
        elif claim["unnamed"] and holder != scope.crossing:
            scope.state(holder, setsUnnamedSignals=True)
    if named and not holders and claim.slots["cause"][0].type != "the_same":
        report_unread(
            scope.builder, claim, scope.where, reason="it is not known what sets these signals at STOP"
        )


def kept_at_stop(claim: Claim, scope: InstructionScope) -> None:
    """Signals that a person holds, besides all those that the detector sets, are no list of its own."""
    held = set(map(scope.builder.things.signal, claim.texts("signals")))
    for detector in _causes(claim, scope):
        if (own := scope.facts.nodes(detector, "setsAtStop")) and held.isdisjoint(own):
            continue
        signals = name_signals(scope.builder, claim.all("signals"), scope.sentence.span, detector)
        scope.state(detector, protectedBy=signals)


def _causes(claim: Claim, scope: InstructionScope) -> list[NamedNode]:
    """The detectors that the words name, or the crossing or detectors that the instruction is about."""
    kinds = {cause.type for cause in claim.all("cause")}
    if named := [thing for cause in claim.all("cause") for thing in scope.named_in(cause.span)]:
        # "The rainfall monitor" may be any of several.
        is_unclear = len({thing for thing in named if scope.facts.is_a(thing, NLA.RainfallMonitor)}) > 1
        return [] if is_unclear else list(dict.fromkeys(named))
    if "master_switch" in kinds or (kinds == {"the_same"} and scope.has_master_switch):
        return [scope.crossing] if scope.crossing else []
    return [] if "named_detectors" in kinds else scope.detectors or scope.monitors


def reporting(claim: Claim, scope: InstructionScope) -> None:
    for detector in _causes(claim, scope) if claim["cause"] else scope.detectors:
        scope.state(detector, reportsTo=list(map(scope.builder.things.control_point, claim.texts("reports"))))


def crossing_feature(claim: Claim, scope: InstructionScope) -> None:
    if scope.crossing:
        scope.has_master_switch |= bool(claim["master"])
        scope.state(
            scope.crossing,
            hasMasterEmergencySwitch=bool(claim["master"]),
            hasManualOperationSwitch=bool(claim["manual"]),
            isAutomatic=bool(claim["automatic"]),
        )


def no_master_switch(claim: Claim, scope: InstructionScope) -> None:
    if scope.crossing and not claim["condition"]:
        scope.state(scope.crossing, lacksMasterEmergencySwitch=True)


def speed_limit(claim: Claim, scope: InstructionScope) -> None:
    """A speed that holds only in some case, or at a km or signal, is not the thing's own."""
    things = [thing for words in claim.all("over") for thing in scope.named_in(words.span)]
    if claim["limit"] and not claim["over"] and scope.spot:
        things = [scope.spot] * scope.facts.holds(scope.node, "hasSubject", scope.spot)
    is_local = any(scope.sentence[slot] for slot in ("signals", "from_km"))
    speed = int(claim.slots["speed"][0].number)
    is_lower = any(speed < int(str(own)) for one in things for own in scope.facts.values(one, "speed"))
    is_special = claim["circumstance"] or scope.is_special_case or scope.triggers
    is_its_own = not (is_local or is_special or (claim["restriction"] and is_lower))
    if len(things) == 1 and scope.sentence.texts("speed") == claim.texts("speed") and is_its_own:
        scope.give_value(things[0], speed=speed)


def train_length(claim: Claim, scope: InstructionScope) -> None:
    """Trains that cross at a location do so in its loop, if it has only one."""
    facts, places, names = scope.facts, claim.all("in"), scope.sentence.texts("places") or [scope.location]
    there = [scope.spot] if scope.spot and places and places[0].type == "that_place" else []
    lines = there or [thing for words in places for thing in scope.named_in(words.span)]
    if claim["in_the_loop"] and not places and len(names) == 1:
        loops = (line for line in facts.members(NLA.Line)[:_MOST_LINES] if facts.has(line, "length"))
        lines = [line for line in loops if facts.holds(line, "listedUnder", location_iri(names[0]))]
    if len(lines) == 1 >= len(scope.sentence.all("distance")) and scope.facts.has(lines[0], "lineKey"):
        scope.give_value(lines[0], trainLength=int(claim.slots["length"][0].number))


def signal_km(claim: Claim, scope: InstructionScope) -> None:
    """A km that is rounded, or that may be a branch's, is held against the entries but places nothing."""
    km = claim.slots["km"][0]
    is_exact = km.number.as_tuple().exponent == -3 and len(scope.facts.members(NLA.Route)) == 1
    for signal in map(scope.builder.things.signal, claim.texts("signals")):
        if not is_exact:
            scope.give_value(signal, citedKm=km.number)
        elif not scope.facts.holds(signal, "km", km.number):
            scope.builder.position(signal, km, scope.sentence.span)


def thing_km(claim: Claim, scope: InstructionScope) -> None:
    """A km for several things, or for "it", is unread if an entry that it may be meant for differs."""
    facts, km, words = scope.facts, claim.slots["km"][0].number, claim.one("thing")
    things = scope.named_in(words.span) if words else scope.detectors
    listed = [thing for thing in things if facts.has(thing, "hasEntry") and facts.has(thing, "km")]
    if words and len(things) == 1 and (listed or facts.is_a(things[0], NLA.Frame)):
        scope.give_value(things[0], citedKm=km)
    elif not all(facts.holds(thing, "km", km) for thing in listed):
        report_unread(scope.builder, claim, scope.where, reason="it is not clear what is at this km")


def thing_length(claim: Claim, scope: InstructionScope) -> None:
    for thing in scope.named_in(claim.slots["thing"][0].span):
        scope.give_value(thing, length=int(claim.slots["length"][0].number))


def frame_release(claim: Claim, scope: InstructionScope) -> None:
    for frame in scope.named_in(claim.slots["thing"][0].span):
        scope.give_value(frame, releasedBy=f"release {claim['release'].lower()}")


def watched_direction(claim: Claim, scope: InstructionScope) -> None:
    for detector in _causes(claim, scope):
        scope.state(detector, direction=DIRECTIONS[claim["direction"]])


def releasing_lever(claim: Claim, scope: InstructionScope) -> None:
    for frame in scope.frames:
        scope.state(frame, releasedBy=claim["release"].lower())


def time_release(claim: Claim, scope: InstructionScope) -> None:
    things, track = scope.builder.things, claim["track"].upper()
    release = things.keyed(NLA.TimeRelease, f"Time release on {track} track", scope.location, track)
    place = things.place(scope.location) if scope.location else None
    scope.state(
        release, trackCircuit=track, duration=duration(claim["time"]), releases=scope.frames, atLocation=place
    )


def marker_board(claim: Claim, scope: InstructionScope) -> None:
    words, signal = claim["words"].lower().replace("- ", "-"), claim.slots["near"][0]
    sign = scope.builder.things.keyed(NLA.Sign, f"{words.capitalize()} board near {signal.text}", signal.text)
    scope.state(
        sign, signText=words, standsNear=name_signals(scope.builder, [signal], scope.sentence.span, sign)
    )
