"""The speeds, km and releases that a sentence gives, to be held against those of the entries."""

import re

from nlagraph.read.assemble.instructions.scope import MOST_SUBJECTS, InstructionScope
from nlagraph.read.assemble.things import line_key, location_iri
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.model.claims import Claim
from nlagraph.vocabulary import NLA

_NUMBER_BEFORE = re.compile(r"\b(\d{1,3}) \($")
_UNCLEAR_KM = "it is not clear what is at this km"


def speed_limit(claim: Claim, scope: InstructionScope) -> None:
    """A speed that holds only in some case, or at a km or signal, is not the thing's own."""
    things = scope.named_by(claim, "over") if claim["over"] else scope.listed("speed")
    if claim["limit"] and not (claim["over"] or things) and scope.spot:
        things = [scope.spot] * scope.facts.holds(scope.node, "hasSubject", scope.spot)
    figure = claim.slots["speed"][0]
    is_local, speed = any(scope.beside(figure, slot) for slot in ("signals", "from_km")), int(figure.number)
    is_lower = any(speed < int(str(own)) for one in things for own in scope.facts.values(one, "speed"))
    is_special = not claim["usual"] and (claim["circumstance"] or scope.is_special_case or scope.triggers)
    lines = {line_key(scope.facts.label(line)) for one in things for line in scope.facts.nodes(one, "onLine")}
    is_local |= bool(claim["on"] and lines) and line_key(claim["on"]) not in lines
    is_local |= bool(claim["elsewhere"]) and not claim["over"]
    is_its_own = not (is_local or is_special or (claim["restriction"] and is_lower))
    if (
        len(things) == 1
        and [one.text for one in scope.beside(figure, "speed")] == [figure.text]
        and is_its_own
    ):
        scope.give_value(things[0], speed=speed)


def signal_km(claim: Claim, scope: InstructionScope) -> None:
    """A km that is rounded, or that may be a branch's, is held against the entries but places nothing."""
    km = claim.slots["km"][0]
    if claim["nearby"] and claim.span.text.plain[km.span.start - 1] != "(":
        return
    is_exact = km.number.as_tuple().exponent == -3 and len(scope.facts.members(NLA.Route)) == 1
    for signal in map(scope.builder.things.signal, claim.texts("signals")):
        if not is_exact:
            scope.give_value(signal, citedKm=km.number)
        elif not scope.facts.holds(signal, "km", km.number):
            scope.builder.position(signal, km, scope.sentence.span)


def thing_km(claim: Claim, scope: InstructionScope) -> None:
    """A km for several things, or for "it", is unread if an entry that it may be meant for differs."""
    facts, km = scope.facts, claim.slots["km"][0].number
    things = scope.listed("km") if claim["subject"] else scope.named_by(claim, "thing")
    listed = [
        one
        for one in things or scope.detectors * (not claim["thing"])
        if facts.has(one, "hasEntry") and facts.has(one, "km")
    ]
    if len(things) == 1 and (listed or facts.is_a(things[0], NLA.Frame)):
        scope.give_value(things[0], citedKm=km)
    elif not all(facts.holds(thing, "km", km) for thing in listed):
        report_unread(scope.builder, claim, scope.where, reason=_UNCLEAR_KM)


def cited_km(claim: Claim, scope: InstructionScope) -> None:
    """A km that no entry has may be meant for what the words are about. With its digits jumbled, it is."""
    km, sentence = claim.slots["km"][0], scope.sentence
    is_new = km.number.as_tuple().exponent == -3 and not (
        claim["nearby"] or scope.facts.is_held("km", km.number)
    )
    things = scope.listed("km") if is_new else []
    signals = map(scope.builder.things.signal, sentence.texts("signals") * is_new)
    kinds = set(filter(None, map(scope.builder.things.detector_kind, things)))
    # In "Slip detectors 1 (21.200km) and 2 (21.450km)", only the first is known to be named.
    number = _NUMBER_BEFORE.search(km.span.text.plain, sentence.span.start, km.span.start)
    members = (one for kind in kinds for one in scope.facts.members(kind)[:MOST_SUBJECTS])
    alike = [one for one in members if number and scope.facts.holds(one, "detectorNumber", number[1])]
    places = map(location_iri, sentence.texts("places") * is_new)
    limits = scope.facts.members(NLA.YardLimit)[:MOST_SUBJECTS] if is_new and claim["limit"] else []
    placed = [
        (one, f"{own:.3f}")
        for one in (*things, *alike, *signals, *places, *limits)
        for own in scope.facts.numbers(one, "km")
    ]
    if meant := [one for one, own in placed if sorted(own) == sorted(km.text)]:
        scope.give_value(meant[0], citedKm=km.number)
    elif things and scope.named and not claim["other"] and len(sentence.all("cited_km")) == 1:
        report_unread(scope.builder, sentence, scope.where, reason=_UNCLEAR_KM)


def frame_release(claim: Claim, scope: InstructionScope) -> None:
    for frame in scope.named_by(claim, "thing"):
        scope.give_value(frame, releasedBy=f"release {claim['release'].lower()}")


def cited_release(claim: Claim, scope: InstructionScope) -> None:
    """A release is meant for the one frame that the words are about, unless their siding's frame has it."""
    facts, release = scope.facts, f"release {claim['release'].lower()}"
    leading = list(facts.holders("leadsTo", scope.spot, NLA.FrameConnection)) if scope.spot else []
    frames = {*scope.frames} or {frame for one in leading for frame in facts.nodes(one, "operatedFrom")}
    is_named = any(one in scope.frames for _, things in scope.named for one in things)
    holders = set(facts.holders("releasedBy", release, NLA.FrameConnection))
    # One that is asked for under a siding's heading can be another frame's only on the way to that siding.
    starts = {line for one in leading for line in facts.nodes(one, "leadsFrom")}
    is_on_the_way = any(starts.intersection(facts.nodes(one, "leadsTo")) for one in holders)
    is_meant = is_named or (claim["wanted"] and scope.headed_spot and not is_on_the_way)
    is_anothers = not holders.isdisjoint(leading) or (facts.is_held("releasedBy", release) and not is_meant)
    if len(frames) == 1 and not (claim["other"] or is_anothers):
        scope.give_value(frames.pop(), releasedBy=release)
