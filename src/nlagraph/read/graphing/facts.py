"""Collects an edition's facts, each with the passage that states it."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import lru_cache

from pyoxigraph import Literal, NamedNode, Triple

from nlagraph.read.layout.text import Span
from nlagraph.vocabulary import NLA, RDF, RDFS, XSD

Value = NamedNode | str | int | Decimal | date
# Keyword arguments are the names of ontology properties. None, False and "" state nothing.
Values = Value | list[NamedNode] | list[str] | list[int] | list[Decimal] | None

_INDEXED = {"km", "pointsNumber"}
_LONGEST_QUOTE = 2000
_NOT_MENTIONED = {NLA.Signal, NLA.Route, NLA.Edition, NLA.Position, NLA.WorksiteLimit, NLA.Platform}


class Facts:
    def __init__(self, edition: NamedNode) -> None:
        self.edition = edition
        self._values: dict[NamedNode, dict[str, dict[Value, None]]] = {}
        self._members: dict[NamedNode, list[NamedNode]] = defaultdict(list)
        self._holders: dict[tuple[str, Value], dict[NamedNode, None]] = defaultdict(dict)
        self._passages: dict[tuple[int, int], NamedNode] = {}
        self._taken: dict[str, int] = {}

    def node(self, node: NamedNode, kind: NamedNode, label: str = "") -> NamedNode:
        """Type the node. The first label that it is given stays."""
        values = self._values.setdefault(node, {"type": {}})
        if kind not in values["type"]:
            values["type"][kind] = None
            self._members[kind].append(node)
        if label:
            values.setdefault("label", {label: None})
        return node

    def unused(self, iri: str) -> tuple[NamedNode, str]:
        """A node that is new, and what its label needs to tell it from earlier ones with the same key."""
        count = self._taken[iri] = self._taken.get(iri, 0) + 1
        return (NamedNode(iri), "") if count == 1 else (NamedNode(f"{iri}/{count}"), f" ({count})")

    def local(self, path: str, kind: NamedNode, label: str = "") -> NamedNode:
        """A new node that belongs to this copy of this edition alone."""
        return self.node(self.unused(f"{self.edition.value}/{path}")[0], kind, label)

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
                kinds = self._values.get(value, {}).get("type") if isinstance(value, NamedNode) else None
                if kinds and name != "listedUnder" and _NOT_MENTIONED.isdisjoint(kinds):
                    self.add(passage, mentions=value)

    def passage(self, span: Span) -> NamedNode:
        key = span.origin, len(span)
        if key not in self._passages:
            passage = self._passages[key] = self.placed("text", NLA.Passage, span)
            quoted = span.text.span(span.start, min(span.end, span.start + _LONGEST_QUOTE))
            self.add(passage, text=quoted.printed)
        return self._passages[key]

    def placed(self, path: str, kind: NamedNode, span: Span) -> NamedNode:
        """A node that stands for a stretch of the text."""
        line, column = span.text.locate(span.start)
        last, end_column = span.text.locate(max(span.start, span.end - 1))
        node = self.local(f"{path}/{line.number}.{column}", kind)
        end_line = last.number if last.number != line.number else None
        self.add(
            node, line=line.number, column=column, endLine=end_line, endColumn=end_column, page=line.page
        )
        return node

    def has(self, subject: NamedNode, name: str) -> bool:
        return name in self._values.get(subject, ())

    def holds(self, subject: NamedNode, name: str, value: Value) -> bool:
        return value in self._values.get(subject, {}).get(name, ())

    def is_a(self, node: NamedNode, kind: NamedNode) -> bool:
        return self.holds(node, "type", kind)

    def values(self, subject: NamedNode, name: str) -> list[Value]:
        return list(self._values.get(subject, {}).get(name, ()))

    def holders(self, name: str, value: Value, kind: NamedNode) -> Iterator[NamedNode]:
        """The things of a kind that have this km or points number."""
        return (thing for thing in self._holders.get((name, value), ()) if self.is_a(thing, kind))

    def label(self, node: NamedNode) -> str:
        return str(next(iter(self._values[node]["label"])))

    def members(self, kind: NamedNode) -> list[NamedNode]:
        return self._members[kind]

    def triples(self) -> Iterator[Triple]:
        literal = lru_cache(maxsize=None, typed=True)(_literal)
        for subject, known in self._values.items():
            for name, values in known.items():
                predicate = (
                    RDF.type if name == "type" else RDFS.label if name == "label" else getattr(NLA, name)
                )
                for value in values:
                    term = value if isinstance(value, NamedNode) else literal(value)
                    yield Triple(subject, predicate, term)


def _literal(value: str | int | Decimal | date) -> Literal:
    if isinstance(value, Decimal):
        return Literal(f"{value:.3f}" if value == round(value, 3) else str(value), datatype=XSD.decimal)
    if isinstance(value, date):
        return Literal(value.isoformat(), datatype=XSD.date)
    return Literal(value)
