"""The speeds, lengths, km and releases that a sentence gives, to be held against those of the entries."""

import re

from nlagraph.read.assemble.instructions.scope import MOST_SUBJECTS, InstructionScope
from nlagraph.read.assemble.things import line_key, location_iri
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.model.claims import Claim
from nlagraph.vocabulary import NLA

_NUMBER_OR_DIRECTION = re.compile(r"^(?:no-\d+|up|down)-")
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


def train_length(claim: Claim, scope: InstructionScope) -> None:
    facts, length, sentence = scope.facts, claim.slots["length"][0], scope.sentence
    if claim["unfit"] or bool(claim["excess"]) != bool(claim["denied"]):
        return
    # A train's length that is merely told, as in "Wagons come in rakes of 340m", is for no line.
    is_a_limit = claim["denied"] or not claim["train"]
    starts, places = [one.span.start for one in scope.beside(length, "distance")], claim.all("in")
    if len(starts) > 1:
        # Each of several lengths is for the line that is named after it.
        end = min((start for start in starts if start > length.span.start), default=sentence.span.end)
        places = tuple(
            one
            for one in places
            if starts[0] < places[0].span.start and length.span.end < one.span.start < end
        )
    # A line that is named after a second train is that one's.
    for train in claim.all("train")[1:]:
        places = tuple(one for one in places if length.span.end < one.span.start < train.span.start) or places
    # So is one after the words for another train, or those that put this train on the main line.
    for start in (one.span.start for one in claim.all("instead")):
        last = length.span.start if start < length.span.start else sentence.span.end
        if not (places := tuple(one for one in places if not start < one.span.start < last)):
            return
    lines = [thing for words in places for thing in scope.named_in(words.span)]
    # A line that is neither a loop nor a siding may have a length too.
    lines = lines or [
        line
        for words in places
        for line in facts.holders("lineKey", words.text.lower().removesuffix(" line"), NLA.Line)
        if facts.has(line, "length")
    ]
    names = sentence.texts("places") or [scope.location]
    if claim["in_the_loop"] and not places and len(names) == 1:
        # Trains that cross at a location do so in its loop, if it has only one.
        loops = facts.holders("listedUnder", location_iri(names[0]), NLA.Line)
        lines = [line for line in loops if facts.has(line, "length")]
    elif scope.spot and (
        places[0].type == "that_place" if places else is_a_limit and not (scope.named or sentence["places"])
    ):
        lines = [scope.spot]
    lines = [line for line in lines if facts.has(line, "lineKey")]
    if lines and (len(lines) == 1 or len(places) == 1) and (places or len(starts) < 2):
        for line in lines:
            scope.give_value(line, trainLength=int(length.number))
    elif is_a_limit and not lines and len(places) == 1 and _has_a_sibling(places[0].span.plain, scope):
        report_unread(scope.builder, claim, scope.where, reason="no entry has the line that it names")
    elif not (places or is_a_limit or starts[1:]):
        scope.train = length


def _has_a_sibling(name: str, scope: InstructionScope) -> bool:
    """Whether a line with a length differs from it only in number or direction, so that it may be meant."""
    facts, key = scope.facts, _NUMBER_OR_DIRECTION.sub("", line_key(name.partition(" at ")[0]), count=1)
    lines = [one for kind in (NLA.Line, NLA.Siding) for one in facts.members(kind)[:MOST_SUBJECTS]]
    keys = (line_key(facts.label(line)) for line in lines if facts.has(line, "length"))
    return key != line_key(name) and any(_NUMBER_OR_DIRECTION.sub("", own) == key != own for own in keys)


def same_train(claim: Claim, scope: InstructionScope) -> None:
    train = scope.train
    if (
        train
        and not claim["unfit"]
        and claim.span.text.plain.count(". ", train.span.end, claim.span.start) == 1
    ):
        for line in (line for line in scope.named_by(claim, "in") if scope.facts.has(line, "lineKey")):
            scope.give_value(line, trainLength=int(train.number))


def thing_length(claim: Claim, scope: InstructionScope) -> None:
    """Beside the entry's own length, another is measured in some other way."""
    length = claim.slots["length"][0]
    others = [one.number for one in scope.beside(length, "distance") if one.span != length.span]
    for thing in scope.named_by(claim, "thing"):
        if not any(scope.facts.holds(thing, "length", other) for other in others):
            scope.give_value(thing, length=int(length.number))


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
    is_anothers = any(facts.holds(one, "releasedBy", release) for one in leading) or (
        facts.is_held("releasedBy", release) and not is_named
    )
    if len(frames) == 1 and not (claim["other"] or is_anothers):
        scope.give_value(frames.pop(), releasedBy=release)
