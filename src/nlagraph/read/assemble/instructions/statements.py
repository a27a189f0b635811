"""Facts about equipment that the sentences of an instruction state."""

import re

from pyoxigraph import NamedNode

from nlagraph.read.assemble.instructions.citations import duration
from nlagraph.read.assemble.instructions.scope import InstructionScope
from nlagraph.read.assemble.signals import name_signals
from nlagraph.read.assemble.things import DIRECTIONS
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.text import CELL
from nlagraph.vocabulary import NLA

_DENIAL = re.compile(r"\b(?:not|no|except|none)\b(?!\.? ?\d)")
_ALSO = re.compile(r"\b(?:also|too|as well|if|when|while|at night)\b")


def stop_list(claim: Claim, scope: InstructionScope) -> None:
    excepted = claim.texts("excepted")
    named = [signal for signal in claim.all("signals") if signal.text not in excepted]
    holders, span = _causes(claim, scope), scope.sentence.span
    if not named and span.plain.endswith(":"):
        scope.awaiting_signals = holders
    elif (
        not named
        and claim["the_same"]
        and (before := scope.with_signals)
        and span.start - before.span.end < 5
    ):
        named, span = list(before.all("signals")), before.span
    for holder in holders:
        if named:
            scope.facts.state(holder, span, setsAtStop=name_signals(scope.builder, named, span, holder))
        elif (claim["unnamed"] or claim["the_same"]) and holder != scope.crossing:
            scope.state(holder, setsUnnamedSignals=True)
    if named and not holders and claim.slots["cause"][0].type != "the_same":
        report_unread(
            scope.builder, claim, scope.where, reason="it is not known what sets these signals at STOP"
        )


def go_on_with_list(scope: InstructionScope) -> None:
    """After "these signals go to STOP:", the rows of a table give them."""
    sentence, span = scope.sentence, scope.sentence.span
    scope.with_signals = sentence if sentence["signals"] else scope.with_signals
    if CELL not in span.text.printed[span.start : span.end]:
        scope.awaiting_signals = scope.awaiting_signals if span.plain.endswith(":") else []
    elif sentence["signals"] and not (sentence["cited_km"] or sentence["roles"] or span.find(_DENIAL)):
        for holder in scope.awaiting_signals:
            scope.state(holder, setsAtStop=name_signals(scope.builder, sentence.all("signals"), span, holder))


def doubt_unlisted_switch(scope: InstructionScope) -> None:
    """Signals that were read as no list may be the switch's, so their owner must not be told of none."""
    crossing, sentence = scope.crossing, scope.with_signals
    is_lacking = scope.has_master_switch and not (crossing and scope.facts.has(crossing, "setsAtStop"))
    if crossing and is_lacking and sentence and "stop" in sentence.span.plain.lower():
        reason = "it is not clear whether the switch sets these signals at STOP"
        report_unread(
            scope.builder, sentence, scope.where, obscures=[crossing], concerns=[crossing], reason=reason
        )


def kept_at_stop(claim: Claim, scope: InstructionScope) -> None:
    """Signals that a person holds, besides all those that the detector sets, are no list of its own."""
    held = set(map(scope.builder.things.signal, claim.texts("signals")))
    for detector in _causes(claim, scope):
        if (own := scope.facts.nodes(detector, "setsAtStop")) and held.isdisjoint(own):
            continue
        signals = name_signals(scope.builder, claim.all("signals"), scope.sentence.span, detector)
        scope.state(detector, protectedBy=signals)


def cited_signals(claim: Claim, scope: InstructionScope) -> None:
    """Several signals that are in part those of a detector's list are meant as that list."""
    named = set(map(scope.builder.things.signal, claim.texts("signals")))
    lists = [set(scope.facts.nodes(detector, "setsAtStop")) for detector in _causes(claim, scope)]
    is_whole = len(claim.all("signals")) == len(scope.sentence.all("signals")) > 1
    is_said = claim["protection"] and not claim["by_hand"]
    # A list that differs in just one of several signals is a copy, whatever the sentence does with it.
    is_a_copy = any(len(named) == len(own) > 2 and len(own - named) == 1 for own in lists)
    crossing = (
        scope.crossing if scope.has_master_switch and claim["returning"] and not claim["by_hand"] else None
    )
    if crossing and is_whole and not (scope.detectors or scope.facts.has(crossing, "setsAtStop")):
        # As in "Turn the switch. Signals AB1 and AB2 return to STOP."
        scope.state(
            crossing,
            setsAtStop=name_signals(scope.builder, claim.all("signals"), scope.sentence.span, crossing),
        )
    elif is_whole and (is_a_copy or (is_said and any(own & named and own != named for own in lists))):
        kept_at_stop(claim, scope)


def _causes(claim: Claim, scope: InstructionScope) -> list[NamedNode]:
    """The detectors that the words name, or the crossing or detectors that the instruction is about."""
    kinds = {cause.type for cause in claim.all("cause")}
    if named := scope.named_by(claim, "cause"):
        # "The rainfall monitor" may be any of several.
        is_unclear = len({thing for thing in named if scope.facts.is_a(thing, NLA.RainfallMonitor)}) > 1
        return [] if is_unclear else list(dict.fromkeys(named))
    crossing = None if scope.detectors else scope.crossing
    has_switch = scope.has_master_switch or (
        crossing and scope.facts.has(crossing, "hasMasterEmergencySwitch")
    )
    is_of_its_list = crossing and claim.kind == "cited-signals" and scope.facts.has(crossing, "setsAtStop")
    if "master_switch" in kinds or (kinds == {"the_same"} and has_switch) or is_of_its_list:
        return [scope.crossing] if scope.crossing else []
    return [] if "named_detectors" in kinds else scope.detectors or scope.monitors


def reporting(claim: Claim, scope: InstructionScope) -> None:
    """A panel that shows an alarm adds to the entry. Any other point that stands in its place disputes it."""
    things, responder = scope.builder.things, claim["responder"]
    # Any Signaller of the NLA may respond to an alarm.
    if responder and (responder in scope.builder.places or things.is_control_point(responder)):
        return
    points = list(map(things.control_point, claim.texts("reports") + claim.texts("responder")))
    for detector in _causes(claim, scope) if claim["cause"] else scope.detectors:
        own = set(scope.facts.nodes(detector, "reportsTo"))
        if (
            own
            and own.isdisjoint(points)
            and claim["cause"]
            and (responder or not scope.sentence.span.find(_ALSO))
        ):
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
