"""Collects an edition's facts, each with the passage that states it."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache

from pyoxigraph import Literal, NamedNode, Triple

from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA, RDF, RDFS, XSD

Value = NamedNode | str | int | Decimal | date
# Keyword arguments are the names of ontology properties. None, False and "" state nothing.
Values = Value | list[NamedNode] | list[str] | list[int] | list[Decimal] | None

_INDEXED = {
    "km",
    "pointsNumber",
    "releasedBy",
    "leadsFrom",
    "leadsTo",
    "lineKey",
    "listedUnder",
    "operatedFrom",
}
_LONGEST_QUOTE = 2000
_NOT_MENTIONED = {NLA.Signal, NLA.Route, NLA.Edition, NLA.Position, NLA.WorksiteLimit, NLA.Platform}


class Facts:
    def __init__(self, edition: NamedNode) -> None:
        self.edition = edition
        self._own = edition.value
        self._values: dict[NamedNode, dict[str, dict[Value, None]]] = {}
        self._members: dict[NamedNode, list[NamedNode]] = defaultdict(list)
        self._holders: dict[tuple[str, Value], dict[NamedNode, None]] = defaultdict(dict)
        self._passages: dict[tuple[int, int], NamedNode] = {}
        self._spans: dict[NamedNode, Span] = {}
        self._taken: dict[str, int] = {}

    def node(self, node: NamedNode, kind: NamedNode, label: str = "") -> NamedNode:
        """Type the node. The first label that it is given stays."""
        values = self._values.get(node) or self._values.setdefault(node, {"type": {}})
        if kind not in values["type"]:
            values["type"][kind] = None
            self._members[kind].append(node)
        if label and "label" not in values:
            values["label"] = {label: None}
        return node

    def unused(self, iri: str) -> tuple[NamedNode, str]:
        """A node that is new, and what its label needs to tell it from earlier ones with the same key."""
        count = self._taken[iri] = self._taken.get(iri, 0) + 1
        return (NamedNode(iri), "") if count == 1 else (NamedNode(f"{iri}/{count}"), f" ({count})")

    def local(self, path: str, kind: NamedNode, label: str = "") -> NamedNode:
        """A new node that belongs to this copy of this edition alone."""
        return self.node(self.unused(f"{self._own}/{path}")[0], kind, label)

    def add(self, subject: NamedNode, **values: Values) -> None:
        known = self._values[subject]
        for name, given in values.items():
            if given is None or given is False:
                continue
            for value in given if isinstance(given, list) else (given,):
                # Comparing a node with a string is slow.
                if value or value == 0:
                    known.setdefault(name, {})[value] = None
                    if name in _INDEXED:
                        self._holders[name, value][subject] = None

    def replace(self, subject: NamedNode, **values: Value) -> None:
        self._values[subject] |= {name: {value: None} for name, value in values.items()}

    def enter(self, thing: NamedNode, span: Span, **values: Values) -> None:
        """State the values of a thing at the entry that introduces it."""
        passage = self.passage(span)
        self.add(thing, hasEntry=passage, **values)
        self._note_mentions(passage, values)

    def state(self, thing: NamedNode, span: Span, **values: Values) -> None:
        """State values anywhere else. The passage then lists the properties that it gives."""
        passage = self.passage(span)
        self.add(thing, **values)
        if passage not in self._values[thing].get("hasEntry", ()):
            self.add(thing, source=passage)
            self.add(passage, states=[getattr(NLA, name) for name, value in values.items() if value])
        self._note_mentions(passage, values)

    def _note_mentions(self, passage: NamedNode, values: dict[str, Values]) -> None:
        for name, given in values.items():
            for value in given if isinstance(given, list) else (given,):
                if isinstance(value, NamedNode) and name != "listedUnder" and self._is_mentionable(value):
                    self.add(passage, mentions=value)

    def _is_mentionable(self, node: NamedNode) -> bool:
        return node in self._values and _NOT_MENTIONED.isdisjoint(self._values[node]["type"])

    def passage(self, span: Span) -> NamedNode:
        key = span.origin, span.end - span.start
        if key not in self._passages:
            passage = self._passages[key] = self.placed("text", NLA.Passage, span)
            self._spans[passage] = span
            is_long = len(span) > _LONGEST_QUOTE
            quoted = span.text.span(span.start, span.start + _LONGEST_QUOTE) if is_long else span
            self.add(passage, text=quoted.printed)
        return self._passages[key]

    def passages_over(self, first: int, last: int) -> list[NamedNode]:
        """The passages that hold any of the printed characters between two origins."""
        spans = self._spans.items()
        return [
            node for node, span in spans if span.origin <= last and first <= span.text.origin(span.end - 1)
        ]

    def mark(self, node: NamedNode, value: Span, within: Span) -> None:
        """Say which slice of a passage's text gives the node its value."""
        if (
            value.text is within.text
            and within.start <= value.start
            and value.end <= min(within.end, within.start + _LONGEST_QUOTE)
        ):
            start, end = value.start - within.start, value.end - within.start
            if value.text.original.reworded:
                end = len(Span(value.text, within.start, value.end).printed)
                start = end - len(value.printed)
            self.add(node, quoteStart=start, quoteEnd=end)

    def placed(self, path: str, kind: NamedNode, span: Span) -> NamedNode:
        """A node that stands for a stretch of the text."""
        line, column = span.text.locate(span.start)
        last, end_column = span.text.locate(max(span.start, span.end - 1))
        node, _ = self.unused(f"{self._own}/{path}/{line.number}.{column}")
        # Most nodes are of this sort, so they are spared the checks of `add`.
        known = self._values[node] = {"type": {kind: None}, "line": {line.number: None}}
        known["column"], known["endColumn"] = {column: None}, {end_column: None}
        if last.number != line.number:
            known["endLine"] = {last.number: None}
        if line.page is not None:
            known["page"] = {line.page: None}
        self._members[kind].append(node)
        return node

    def has(self, subject: NamedNode, name: str) -> bool:
        return name in self._values.get(subject, ())

    def holds(self, subject: NamedNode, name: str, value: Value) -> bool:
        return value in self._values.get(subject, {}).get(name, ())

    def is_a(self, node: NamedNode, kind: NamedNode) -> bool:
        return self.holds(node, "type", kind)

    def values(self, subject: NamedNode, name: str) -> list[Value]:
        return list(self._values.get(subject, {}).get(name, ()))

    def nodes(self, subject: NamedNode, name: str) -> list[NamedNode]:
        return [value for value in self.values(subject, name) if isinstance(value, NamedNode)]

    def numbers(self, subject: NamedNode, name: str) -> list[Decimal]:
        return [value for value in self.values(subject, name) if isinstance(value, Decimal)]

    def holders(self, name: str, value: Value, kind: NamedNode) -> Iterator[NamedNode]:
        """The things of a kind that have this value of an indexed property."""
        return (thing for thing in self._holders.get((name, value), ()) if self.is_a(thing, kind))

    def is_held(self, name: str, value: Value) -> bool:
        """Whether anything has this km or release."""
        return (name, value) in self._holders

    def label(self, node: NamedNode) -> str:
        return str(next(iter(self._values[node]["label"])))

    @property
    def kinds(self) -> list[NamedNode]:
        return list(self._members)

    def members(self, kind: NamedNode) -> list[NamedNode]:
        return self._members[kind]

    def take_triples(self) -> list[Triple]:
        """The facts are let go as they become triples, so that a huge document is not held twice."""
        literal = lru_cache(maxsize=4096, typed=True)(_literal)
        return [
            Triple(subject, _predicate(name), value if isinstance(value, NamedNode) else literal(value))
            for subject in list(self._values)
            for name, values in self._values.pop(subject).items()
            for value in values
        ]


@cache
def _predicate(name: str) -> NamedNode:
    return {"type": RDF.type, "label": RDFS.label}.get(name) or NLA[name]


def _literal(value: str | int | Decimal | date) -> Literal:
    if isinstance(value, Decimal):
        return Literal(f"{value:.3f}" if value == round(value, 3) else str(value), datatype=XSD.decimal)
    if isinstance(value, date):
        return Literal(value.isoformat(), datatype=XSD.date)
    return Literal(value)
