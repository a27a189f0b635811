"""The lengths that a sentence gives for trains and for things, to be held against those of the entries."""

import re

from pyoxigraph import NamedNode

from nlagraph.read.assemble.instructions.scope import MOST_SUBJECTS, InstructionScope
from nlagraph.read.assemble.things import line_key, location_iri
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.vocabulary import NLA

_NUMBER_OR_DIRECTION = re.compile(r"^(?:no-\d+|up|down)-")


def train_length(claim: Claim, scope: InstructionScope) -> None:
    length = claim.slots["length"][0]
    if claim["unfit"] or bool(claim["excess"]) != bool(claim["denied"]):
        return
    starts, named = [one.span.start for one in scope.beside(length, "distance")], scope.named_by(claim, "in")
    if claim["in_turn"] and len(named) == len(starts) and length.span.start in starts:
        scope.give_value(named[starts.index(length.span.start)], trainLength=int(length.number))
        return
    places = _places_for(claim, starts, scope)
    if claim["instead"] and not places:
        return
    lines = [line for line in _lines_at(places, claim, scope) if scope.facts.has(line, "lineKey")]
    if lines and (len(lines) == 1 or len(places) == 1) and (places or len(starts) < 2):
        for line in lines:
            scope.give_value(line, trainLength=int(length.number))
    elif (
        _is_a_limit(claim) and not lines and len(places) == 1 and _has_a_sibling(places[0].span.plain, scope)
    ):
        report_unread(scope.builder, claim, scope.where, reason="no entry has the line that it names")
    elif not (places or _is_a_limit(claim) or starts[1:]):
        scope.train = length


def _is_a_limit(claim: Claim) -> bool:
    """A train's length that is merely told, as in "Wagons come in rakes of 340m", is for no line."""
    return bool(claim["denied"]) or not claim["train"]


def _places_for(claim: Claim, starts: list[int], scope: InstructionScope) -> list[Mention]:
    """The words for the lines that this length is for. `starts` are those of all the sentence's lengths."""
    length, places, sentence = claim.slots["length"][0].span, list(claim.all("in")), scope.sentence.span
    # A line that is the subject of the sentence takes each of its limits.
    is_subject = len(places) == len(scope.named) == 1 and places[0].span.start <= sentence.start + len("the ")
    is_alone = len(scope.sentence.all("places")) < 2 and not claim["instead"]
    if len(starts) > 1 and not (is_subject and is_alone and _is_a_limit(claim)):
        # Each of several lengths is for the line that is named after it.
        end = min((start for start in starts if start > length.start), default=sentence.end)
        places = [
            one for one in places if starts[0] < places[0].span.start and length.end < one.span.start < end
        ]
    # A line that is named after a second train is that one's.
    for train in claim.all("train")[1:]:
        places = [one for one in places if length.end < one.span.start < train.span.start] or places
    # So is one after the words for another train, or those that put this train on the main line.
    for start in (one.span.start for one in claim.all("instead")):
        last = length.start if start < length.start else sentence.end
        places = [one for one in places if not start < one.span.start < last]
    return places


def _lines_at(places: list[Mention], claim: Claim, scope: InstructionScope) -> list[NamedNode]:
    """The lines that the words name. With none, it is the loop or siding that was last spoken of."""
    facts, names = scope.facts, scope.sentence.texts("places") or [scope.location]
    if claim["in_the_loop"] and not places and len(names) == 1:
        # Trains that cross at a location do so in its loop, if it has only one.
        loops = facts.holders("listedUnder", location_iri(names[0]), NLA.Line)
        return [line for line in loops if facts.has(line, "length")]
    is_implied = _is_a_limit(claim) and not (scope.named or scope.sentence["places"])
    if scope.spot and (places[0].type == "that_place" if places else is_implied):
        return [scope.spot]
    # A line that is neither a loop nor a siding may have a length too.
    keys = (words.text.lower().removesuffix(" line") for words in places)
    running = (line for key in keys for line in facts.holders("lineKey", key, NLA.Line))
    named = [thing for words in places for thing in scope.named_in(words.span)]
    return named or [line for line in running if facts.has(line, "length")]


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
    things = scope.named_by(claim, "thing") if claim["thing"] else scope.headed_spot
    for thing in () if claim["part"] else things:
        if not any(scope.facts.holds(thing, "length", other) for other in others):
            scope.give_value(thing, length=int(length.number))
