"""What an edition names that other NLAs may name too, and how much it says of each.

A whole network may name one control centre, or cite one NLA. Those that do so only in passing, and in the
same words, tell each other nothing that a rule can use.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from pyoxigraph import NamedNode, Triple

from nlagraph.vocabulary import NLA, RDF, RDFS, text_of

ByPredicate = Mapping[NamedNode, list[Triple]]

_CITATIONS = (NLA.refersTo, NLA.citedNumber)
_IDENTITY = (NLA.editionOf, NLA.printedNumber, NLA.number)
# All that may be said of a place, and all that may point at it, where it is named in passing.
_OF_A_NAME = {RDF.type, RDFS.label, NLA.citedOnlyIn}
_TO_A_NAME = {NLA.mentions, NLA.cites, NLA.names, NLA.insideYardOf}


@dataclass(frozen=True)
class Naming:
    """How an edition names one thing or NLA."""

    # Its name and NLA number. None where a rule could use even a mention that says the same.
    words: frozenset[str] | None = None
    is_in_passing: bool = False

    def learns_from(self, other: "Naming") -> bool:
        return not other.is_in_passing or self.words is None or not self.words.issuperset(other.words or ())


def named_things(by_predicate: ByPredicate) -> dict[str, Naming]:
    """The places, signals and plans. A place and a station are two things, which rules match by name."""
    kinds: dict[object, set[object]] = defaultdict(set)
    for triple in by_predicate[RDF.type]:
        kinds[triple.object].add(triple.subject)
    described = kinds[NLA.Location] | kinds[NLA.Station]
    bare = kinds[NLA.Place] - described
    used = set(_used(by_predicate, bare, kinds[NLA.ControlPoint])) if bare else set()
    # Any instruction that cites such a location answers its pointer.
    used |= {triple.subject for triple in by_predicate[NLA.seesInstruction]}
    plans = (triple.object for triple in by_predicate[NLA.planNumber])
    places = described | bare
    found = [(thing, Naming()) for thing in (*kinds[NLA.Signal], *plans, *places & used)]
    # A heading gives a place its own NLA. With no heading, a related document of the same name does.
    cited = _joined(by_predicate[NLA.headingOf], by_predicate[NLA.citesDocument])
    titled = _joined(by_predicate[NLA.citedTitle], by_predicate[NLA.citedNumber])
    numbers: dict[object, object] = {one.subject: one.object for one in by_predicate[NLA.citedNumber]}
    for place, _, label in by_predicate[RDFS.label]:
        if place in places:
            own = titled[label] if place in bare else map(numbers.get, cited[place])
            words = frozenset(map(text_of, [label, *own]))
            naming = Naming() if place in used else Naming(words, place in bare)
            found += [(place, naming), (label, naming)]
    namings: dict[str, Naming] = {}
    for term, naming in found:
        first = namings.setdefault(key := text_of(term), naming)
        if first != naming:
            namings[key] = Naming(first.words and naming.words and first.words | naming.words)
    return {text_of(place): Naming() for place in places} | namings


def _joined(keys: list[Triple], values: list[Triple]) -> dict[object, list[object]]:
    """For each object of the first triples, the objects that the others give the same subject."""
    key_of = {triple.subject: triple.object for triple in keys}
    joined: dict[object, list[object]] = defaultdict(list)
    for triple in values:
        joined[key_of.get(triple.subject)].append(triple.object)
    return joined


def _used(by_predicate: ByPredicate, places: set[object], control_points: set[object]) -> Iterator[object]:
    for predicate, triples in by_predicate.items():
        if predicate not in _OF_A_NAME:
            yield from places.intersection(triple.subject for triple in triples)
        if predicate == NLA.atLocation:
            triples = [triple for triple in triples if triple.subject not in control_points]
        if predicate not in _TO_A_NAME:
            yield from places.intersection(triple.object for triple in triples)


def numbers_given(by_predicate: ByPredicate) -> frozenset[tuple[str, str]]:
    related = _related(by_predicate)
    listed = [triple for triple in by_predicate[NLA.refersTo] if triple.subject in related]
    stated = (
        triple for term in (NLA.citedNumber, NLA.printedNumber, NLA.number) for triple in by_predicate[term]
    )
    numbers = _joined(listed + by_predicate[NLA.editionOf], list(stated))
    return frozenset((text_of(nla), text_of(each)) for nla, own in numbers.items() if nla for each in own)


def _related(by_predicate: ByPredicate) -> set[object]:
    return {triple.subject for triple in by_predicate[RDF.type] if triple.object == NLA.RelatedDocument}


def cited_nlas(by_predicate: ByPredicate) -> dict[str, Naming]:
    """The IRIs and numbers of its own NLA and of those that it cites."""
    related = _related(by_predicate)
    references = defaultdict(list)
    for term in (*_CITATIONS, NLA.citedTitle):
        for triple in by_predicate[term]:
            references[triple.subject].append((term, text_of(triple.object)))
    # By NLA: each way in which it is given both a number and a title, and whether it is a related document.
    ways: dict[str, dict[str, bool]] = defaultdict(dict)
    for reference, stated in references.items():
        words = " ".join(text for _, text in stated)
        is_whole = len(stated) > 1 and any(term == NLA.citedNumber for term, _ in stated)
        for own in (ways[text] for term, text in stated if term in _CITATIONS):
            if is_whole:
                own[words] = own.get(words) or reference in related
    cited = {
        key: Naming(frozenset(map(str, own.items())), True) if len(own) < 2 else Naming()
        for key, own in ways.items()
    }
    return cited | {text_of(triple.object): Naming() for term in _IDENTITY for triple in by_predicate[term]}
