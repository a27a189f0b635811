"""Facts about equipment that the sentences of an instruction state."""

from nlagraph.read.assemble.instructions.citations import duration
from nlagraph.read.assemble.instructions.scope import InstructionScope
from nlagraph.read.assemble.instructions.signal_lists import causes
from nlagraph.read.assemble.signals import name_signals
from nlagraph.read.assemble.things import DIRECTIONS
from nlagraph.read.model.claims import Claim
from nlagraph.vocabulary import NLA


def reporting(claim: Claim, scope: InstructionScope) -> None:
    """A panel that shows an alarm adds to the entry. Any other point that stands in its place disputes it."""
    things, responder = scope.builder.things, claim["responder"]
    # Any Signaller of the NLA may respond to an alarm.
    if responder and (responder in scope.builder.places or things.is_control_point(responder)):
        return
    points = list(map(things.control_point, claim.texts("reports") + claim.texts("responder")))
    for detector in causes(claim, scope) if claim["cause"] else scope.detectors:
        own = set(scope.facts.nodes(detector, "reportsTo"))
        if own and own.isdisjoint(points) and claim["cause"] and not claim["besides"]:
            scope.give_value(detector, citedPlace=points, citedAs="reporting point")
        elif not responder:
            scope.state(detector, reportsTo=points)


def control(claim: Claim, scope: InstructionScope) -> None:
    things, place = scope.builder.things, claim["own"]
    if place in scope.builder.places and claim["usual"] != place and not scope.is_special_case:
        point = things.control_point(claim["usual"])
        scope.give_value(things.place(place), citedPlace=point, citedAs="control point")


def crossing_keys(claim: Claim, scope: InstructionScope) -> None:
    if scope.crossing and (claim["crossing"] or scope.facts.holds(scope.node, "hasSubject", scope.crossing)):
        place = scope.builder.things.place(claim["keys"])
        scope.give_value(scope.crossing, citedPlace=place, citedAs="place of the keys")


def frame_siding(claim: Claim, scope: InstructionScope) -> None:
    """A frame that leads to another siding may still be on the way to this one."""
    facts = scope.facts
    for frame in () if claim["condition"] or scope.is_special_case else scope.named_by(claim, "frame"):
        own = facts.holders("operatedFrom", frame, NLA.FrameConnection)
        lines = [line for one in own for line in facts.nodes(one, "leadsTo")]
        if lines and not any(facts.is_held("leadsFrom", line) for line in lines):
            for siding in scope.named_by(claim, "thing"):
                scope.give_value(siding, citedPlace=frame, citedAs="frame")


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


def watched_direction(claim: Claim, scope: InstructionScope) -> None:
    for detector in causes(claim, scope):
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
