"""The lengths that a sentence gives for trains and for things, to be held against those of the entries."""

import re

from nlagraph.read.assemble.instructions.scope import MOST_SUBJECTS, InstructionScope
from nlagraph.read.assemble.things import line_key, location_iri
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.model.claims import Claim
from nlagraph.vocabulary import NLA

_NUMBER_OR_DIRECTION = re.compile(r"^(?:no-\d+|up|down)-")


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
    for thing in () if claim["part"] else scope.named_by(claim, "thing"):
        if not any(scope.facts.holds(thing, "length", other) for other in others):
            scope.give_value(thing, length=int(length.number))
