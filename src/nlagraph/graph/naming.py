"""What an edition names that other NLAs may name too, and how much it says of each.

A whole network may name one control centre, or cite one NLA. Those that do so only in passing, and in the
same words, tell each other nothing that a rule can use.
"""

from array import array
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple
from zlib import crc32

from nlagraph.graph.indexed import Indexed, Nodes
from nlagraph.vocabulary import NLA, RDF, RDFS, text_of

_IDENTITY = (NLA.editionOf, NLA.printedNumber, NLA.number)
# All that may be said of a place, and all that may point at it, where it is named in passing.
_OF_A_NAME = {RDF.type, RDFS.label, NLA.citedOnlyIn}
_TO_A_NAME = {NLA.mentions, NLA.cites, NLA.names, NLA.insideYardOf}


class Naming(NamedTuple):
    """How an edition names one thing or NLA."""

    # Its name and NLA number. None where a rule could use even a mention that says the same.
    words: frozenset[str] | None = None
    is_in_passing: bool = False

    def learns_from(self, other: "Naming") -> bool:
        return not other.is_in_passing or self.words is None or not self.words.issuperset(other.words or ())


_IN_FULL = Naming()


def named_places(facts: Indexed) -> dict[str, Naming]:
    """The places and stations. Those are two things, which rules match by name."""
    places = facts.typed(NLA.Place, NLA.Station)
    bare = places - facts.typed(NLA.Location, NLA.Station)
    control_points = facts.typed(NLA.ControlPoint)
    # Any instruction that cites such a location answers its pointer.
    used = facts.subjects(NLA.seesInstruction) | {
        each for each in bare if _is_used(facts, each, control_points)
    }
    namings = dict.fromkeys(map(text_of, places & used), _IN_FULL)
    for place, _, label in (triple for triple in facts.by_predicate[RDFS.label] if triple.subject in places):
        # A heading gives a place its own NLA. With no heading, a related document of the same name does.
        if place in bare:
            references = [each.subject for each in facts.by_predicate[NLA.citedTitle] if each.object == label]
        else:
            headings = (each.subject for each in facts.by_object[place] if each.predicate == NLA.headingOf)
            references = [each for heading in headings for each in facts.values(heading, NLA.citesDocument)]
        numbers = (number for each in references for number in facts.values(each, NLA.citedNumber) or [""])
        words = frozenset(map(text_of, [label, *numbers]))
        naming = _IN_FULL if place in used else Naming(words, place in bare)
        for key in map(text_of, (place, label)):
            if (first := namings.setdefault(key, naming)) != naming:
                namings[key] = Naming(first.words and naming.words and first.words | naming.words)
    return dict(sorted((dict.fromkeys(map(text_of, places), _IN_FULL) | namings).items()))


def signal_hashes(facts: Indexed) -> Sequence[int]:
    """A 32-bit hash of each signal and plan. Two that collide cost only the loading of a stranger."""
    named = facts.typed(NLA.Signal) | facts.objects(NLA.planNumber)
    return array("I", sorted({crc32(text_of(each).encode()) for each in named}))


def _is_used(facts: Indexed, place: object, control_points: Nodes) -> bool:
    return any(triple.predicate not in _OF_A_NAME for triple in facts.by_subject[place]) or any(
        predicate not in _TO_A_NAME and not (predicate == NLA.atLocation and subject in control_points)
        for subject, predicate, _ in facts.by_object[place]
    )


def numbers_given(facts: Indexed) -> frozenset[tuple[str, str]]:
    return frozenset(
        (text_of(nla), text_of(number))
        for each in facts.typed(NLA.Edition, NLA.RelatedDocument)
        for nla in facts.values(each, NLA.editionOf, NLA.refersTo)
        for number in facts.values(each, NLA.citedNumber, NLA.printedNumber, NLA.number)
    )


def cited_nlas(facts: Indexed) -> dict[str, Naming]:
    """The IRIs and numbers of its own NLA and of those that it cites."""
    related = facts.typed(NLA.RelatedDocument)
    # By NLA: each way in which it is given both a number and a title, and whether it is a related document.
    ways: dict[str, dict[str, bool]] = defaultdict(dict)
    for reference in facts.subjects(NLA.refersTo) | facts.subjects(NLA.citedNumber):
        appendices, numbers, titles = (
            list(map(text_of, facts.values(reference, term)))
            for term in (NLA.refersTo, NLA.citedNumber, NLA.citedTitle)
        )
        words = " ".join(stated := appendices + numbers + titles)
        for own in (ways[key] for key in appendices + numbers):
            if numbers and len(stated) > 1:
                own[words] = own.get(words) or reference in related
    cited = {
        key: Naming(frozenset(map(str, own.items())), True) if len(own) < 2 else _IN_FULL
        for key, own in sorted(ways.items())
    }
    return cited | {text_of(each.object): _IN_FULL for term in _IDENTITY for each in facts.by_predicate[term]}
