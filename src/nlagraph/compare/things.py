"""An edition as the things that can be compared."""

from bisect import bisect
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from difflib import SequenceMatcher
from itertools import islice

from pyoxigraph import NamedNode

from nlagraph.compare.aspects import Aspects, Respell, aspect_name, aspects_of, key_of
from nlagraph.compare.words import tokens
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence, evidence_for
from nlagraph.graph.view import Term, View
from nlagraph.prose import natural
from nlagraph.vocabulary import NLA, RDF, RDFS, Part

# These exist only as values or parts of other things, or describe the copy and not the railway.
_NOT_THINGS = {
    NLA.Abbreviation,
    NLA.Appendix,
    NLA.ControlPoint,
    NLA.Damage,
    NLA.Duty,
    NLA.Passage,
    NLA.Position,
    NLA.Role,
    NLA.Sensor,
    NLA.StatedValue,
}
# These are things only where a value of their own is stated.
_OFTEN_ONLY_NAMED = {NLA.Line, NLA.Platform, NLA.Siding}
_VALUES_OF_ITS_OWN = ("isOwnerControlled", "km", "length", "speed")
_LABELS: dict[Term, str] = {NLA.Edition: "The document", NLA.Route: "The opening statement"}
# The part of an NLA that gives each kind of thing, unless it is listed under a location.
_PARTS: dict[Term, str] = {
    NLA.Edition: "",
    NLA.InterfaceBoundary: Part.INSTRUCTIONS,
    NLA.MonitoredArea: Part.INSTRUCTIONS,
    NLA.RelatedDocument: Part.RELATED,
    NLA.Route: Part.SYSTEMS,
    NLA.Section: Part.SYSTEMS,
    NLA.SignalKeySwitch: Part.INSTRUCTIONS,
    NLA.SpecialInstruction: Part.INSTRUCTIONS,
    NLA.Worksite: Part.INSTRUCTIONS,
}


@dataclass(frozen=True, eq=False)
class Thing:
    node: NamedNode
    key: str
    kind: Term
    label: str
    aspects: Aspects
    km: Decimal | None
    evidence: tuple[Evidence, ...]
    # False for a place or piece of equipment that is only cited.
    is_entered: bool
    heading: Term | None
    # None in a facts-only graph.
    wording: str | None

    @property
    def is_instruction(self) -> bool:
        return self.kind == NLA.SpecialInstruction

    @property
    def part(self) -> str:
        return Part.DETAILS if self.heading else _PARTS.get(self.kind, Part.DETAILS)

    def describe(self, *names: str) -> str | None:
        """Such as `km: 12.300; reports to: Ash, Birch`."""
        stated = (name for name in names if name in self.aspects)
        parts = (f"{name}: {', '.join(sorted(self.aspects[name].values(), key=natural))}" for name in stated)
        return "; ".join(parts) or None


class Side:
    """One of the two editions, with what it states and no inference but the class hierarchy."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self.view = View.of([edition], wanted=[kind.value.removeprefix(NLA.iri) for kind in _NOT_THINGS])
        self.respell(str)
        listed = (each for each in self.things if each.heading and each.kind != NLA.Heading and each.evidence)
        self._kms = sorted((each.evidence[0].order, each.km) for each in listed if each.km is not None)

    def respell(self, respelt: Respell) -> None:
        """Read the things again, so that a name that was replaced makes no difference to them."""
        self.respelt = respelt
        stated = (node for node in self.view.subjects(NLA.statedIn) if isinstance(node, NamedNode))
        self.things = [self._thing(node, kind) for node in stated if (kind := self._kind(node))]
        self.things += self._unread()

    def kms_around(self, place: Evidence) -> tuple[Decimal, Decimal]:
        """The km of the entries either side of a place in the location details."""
        at = bisect(self._kms, (place.order, Decimal("Infinity")))
        before = self._kms[at - 1][1] if at else Decimal("-Infinity")
        after = self._kms[at][1] if at < len(self._kms) else Decimal("Infinity")
        return min(before, after), max(before, after)

    def lines_of(self, thing: Thing, indexes: list[int]) -> list[tuple[Evidence, ...]]:
        """The line of each of these words of an instruction or, with no document at hand, its heading."""
        start = thing.evidence[0].line if thing.evidence else None
        if not (thing.is_instruction and start and self.edition.original and indexes):
            return [thing.evidence] * len(indexes)
        words = tokens(thing.wording or "")
        lines = (line for line in self.edition.original.numbered() if line[0] >= start)
        # Page furniture may stand among its words.
        following = ((word, line) for line in lines for word in tokens(line[2]))
        printed = list(islice(following, 2 * len(words) + 200))
        matcher = SequenceMatcher(None, words, [word for word, _ in printed], autojunk=False)
        blocks = matcher.get_matching_blocks()
        line_of = {a + n: printed[b + n][1] for a, b, size in blocks for n in range(size)}
        found = (line_of.get(at) or line_of.get(at - 1) for at in indexes)
        return [(self._place(*line),) if line else thing.evidence for line in found]

    def _place(self, line: int, page: int | None, text: str) -> Evidence:
        return Evidence(self.edition.id, line, 1, line, page=page, quote=text.strip())

    def stating(self, thing: Thing, aspects: list[str]) -> tuple[Evidence, ...]:
        """The passages that give these aspects, such as a list of signals, and then its entries."""
        view = self.view
        sources = [
            source
            for source in view.objects(thing.node, NLA.source)
            if any(aspect_name(view, term) in aspects for term in view.objects(source, NLA.states))
        ]
        places = (place for source in sources for place in evidence_for(view, source))
        return tuple(dict.fromkeys([*places, *thing.evidence]))

    def _unread(self) -> list[Thing]:
        """Unread text outside every entry. It is known by its digest, which facts-only Turtle has too."""
        view, things = self.view, []
        entries = [entry for thing in self.things if thing.wording for entry in thing.evidence]
        seen: Counter[str | None] = Counter()
        for node in sorted(view.subjects(RDF.type, NLA.UnreadText), key=str):
            places = tuple(evidence_for(view, node))
            if not isinstance(node, NamedNode) or any(e.contains(at) for e in entries for at in places):
                continue
            seen[digest := view.text(node, NLA.digest)] += 1
            words = " ".join(place.quote for place in places if place.quote) or None
            key = f"unread/{digest}/{seen[digest]}"
            things.append(
                Thing(node, key, NLA.UnreadText, view.label(node), {}, None, places, True, None, words)
            )
        return things

    def _kind(self, node: NamedNode) -> Term | None:
        """Its broadest stated class, or None if it is not compared as a thing of its own."""
        view, types = self.view, self.view.objects(node, RDF.type)
        if not types or types == [NLA.DocumentReference] or not _NOT_THINGS.isdisjoint(types):
            return None
        if NLA.Signal in types:
            # In Turtle written by hand, a signal's name and km may be stated nowhere else.
            is_thing = not view.subjects(NLA.namesSignal, node)
        elif not _OFTEN_ONLY_NAMED.isdisjoint(types):
            is_thing = any(view.objects(node, NLA[name]) for name in _VALUES_OF_ITS_OWN)
        else:
            # An instruction that sets out a worksite is compared as that worksite.
            is_thing = not any(view.is_a(each, NLA.Worksite) for each in view.objects(node, NLA.hasSubject))
        return self._broadest_class(node) if is_thing else None

    def _broadest_class(self, node: Term) -> Term:
        types = self.view.objects(node, RDF.type)
        parents = {parent for kind in types for parent in self.view.objects(kind, RDFS.subClassOf)}
        return next((kind for kind in types if kind in parents), types[0])

    def _thing(self, node: NamedNode, kind: Term) -> Thing:
        view = self.view
        evidence = tuple(evidence_for(view, node))
        headings = view.objects(node, NLA.listedUnder) or view.objects(node, NLA.headingOf)
        return Thing(
            node=node,
            key=self.respelt(key_of(node, self.edition)),
            kind=kind,
            label=self.label(node),
            aspects=aspects_of(view, self.edition, node, kind, self.respelt),
            km=next(iter(view.numbers(node, NLA.km) or view.numbers(node, NLA.headingKm)), None),
            evidence=evidence,
            is_entered=not view.objects(node, NLA.citedOnlyIn),
            heading=next(iter(headings), None),
            wording=self._wording(node, kind, [place.quote for place in evidence if place.quote]),
        )

    def label(self, node: Term) -> str:
        """A name alone would not tell a station from its location, or a crossing from either."""
        kind = self._broadest_class(node)
        if kind in _LABELS:
            return _LABELS[kind]
        label, noun = self.view.label(node), self.view.label(kind).lower()
        if kind == NLA.LegendEntry:
            noun += "".join(f" at {self.view.label(at)}" for at in self.view.objects(node, NLA.listedUnder))
        return label if noun.split()[-1] in label.lower() else f"{label} ({noun})"

    def _wording(self, node: NamedNode, kind: Term, quotes: list[str]) -> str | None:
        if not quotes:
            return self.view.text(node, NLA.wording)
        if kind in (NLA.SpecialInstruction, NLA.Worksite):
            instructions = [node, *self.view.subjects(NLA.hasSubject, node)]
            return " ".join(filter(None, (self.view.text(each, NLA.wording) for each in instructions)))
        # The words of a thing in an instruction are compared as that instruction's.
        is_quoted_elsewhere = kind == NLA.Edition or _PARTS.get(kind) == Part.INSTRUCTIONS
        has_own_words = not is_quoted_elsewhere and self.view.objects(node, NLA.hasEntry)
        return " ".join(quotes) if has_own_words or kind == NLA.Route else None
