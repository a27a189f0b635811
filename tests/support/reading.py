"""A small invented NLA to put any text into, and a plain view of what the reader made of it."""

import re
from collections import defaultdict
from functools import cache, cached_property

from nlagraph.read import Reader

ROWS = (
    "Ash–Birch\tRVD double-line bidirectional\tHalf-staffs and X, Y and Z keys available\n"
    "Birch–Cedar Point\tRVD single-line\tHalf-staffs available"
)
_PARTS = {
    "title": "Ash–Cedar Point",
    "control": "Signallers at Ash.",
    "intro": "All of the Coast line is Rail Vehicle Detection (RVD) territory:",
    "rows": ROWS,
    "heading": "Birch 20.000km",
    "details": "",
    "last": "Cedar Point 30.000km",
    "instructions": "",
    "related": "NLA 801 Ash",
    "date": "5 May 2024",
}
_FORM = (
    "{title}\n\nNetwork Control\n\n{control}\n\n"
    "Systems of Safeworking\n\n{intro}\n\nSection\tSystem\tDetails\n{rows}\n\n"
    "Location details\n\nAsh 10.000km (NLA 801)\n\n{heading}\n\n{details}\n\n{last}\n\n"
    "Special instructions\n\n{instructions}\n\nRelated documents\n\n{related}\n\nEffective date\n\n{date}\n"
)
_OF_THE_LIST = {"hasEntry", "hasPosition", "label", "listedAfter", "source"}
_OF_THE_PAGE = {
    "quoteStart",
    "quoteEnd",
    "text",
    "wording",
    "object",
    "condition",
    "line",
    "column",
    "endLine",
    "endColumn",
    "page",
    "sourceSha256",
}


def nla(**parts):
    return _FORM.format(**(_PARTS | parts))


def read(text):
    return Graph(Reader().read_bytes(text.encode(), "test").triples)


def details(*entries, reader=None):
    """The reading of some entries under one heading, and the claims that they alone give."""
    text = nla(details="\n".join(f"- {entry}" for entry in entries))
    reading = (reader or Reader()).read_bytes(text.encode(), "test.txt")
    first = text.split("\n").index("Birch 20.000km") + 2
    return reading, [claim for claim in reading.claims if first < claim.span.line <= first + len(entries)]


def things_stated(reading):
    """What is stated of things, whatever their order and wherever it is said."""
    things = [node for node in Graph(reading.triples).nodes.values() if "/edition/" not in node.iri]
    return {
        (n.label, term, value) for n in things for term in n.terms.keys() - _OF_THE_LIST for value in n[term]
    }


def facts_in(*entries):
    """What some entries state, and those of their words that are not read."""
    reading, _ = details(*entries)
    return things_stated(reading), [unread.span.printed for unread in reading.unread]


def values(name, *entries):
    """The things and values of one property that some entries state."""
    return {(thing, value) for thing, term, value in facts_in(*entries)[0] if term == name}


@cache
def statements_of(path):
    return read(path.read_text(encoding="utf-8")).statements()


def unmarked(text):
    text = re.sub(r"(?m)^#+ |^ *[-•] +|\*+|</?i>|^\|[-|]+\n", "", text)
    return re.sub(r"(?m)^\| | ?\|$", "", text).replace(" | ", "\t")


def triples_of(path):
    return Reader().read_file(path).triples


def _name(iri):
    return iri.rpartition("#")[2]


class Node:
    """`node["km"]` is a sorted list of values, things being given by their labels."""

    def __init__(self, graph, term):
        self.graph, self.iri, self.terms = graph, term.value, defaultdict(list)

    def __getitem__(self, name):
        return sorted(map(self.graph.show, self.terms.get(name, [])))

    def follow(self, name):
        return [self.graph.nodes[term] for term in self.terms.get(name, [])]

    @cached_property
    def kinds(self):
        return set(self["type"])

    @property
    def label(self):
        return self.terms["label"][0].value if "label" in self.terms else None

    def has(self, **expected):
        """The node's values for the given properties, and the expected ones, to be compared."""
        wanted = {
            name: sorted([value] if isinstance(value, str) else value) for name, value in expected.items()
        }
        return {name: self[name] for name in expected}, wanted


class Graph:
    def __init__(self, triples):
        self.triples = triples
        self.nodes = {}
        for subject, predicate, value in triples:
            if subject not in self.nodes:
                self.nodes[subject] = Node(self, subject)
            self.nodes[subject].terms[_name(predicate.value)].append(value)

    def show(self, term):
        node = self.nodes.get(term)
        return (node.label or f"line {node['line'][0]}") if node else _name(term.value)

    def all(self, *kinds):
        return [node for node in self.nodes.values() if not node.kinds.isdisjoint(kinds)]

    def one(self, kind, label=None):
        (node,) = [node for node in self.all(kind) if label in (None, node.label)]
        return node

    def labels(self, *kinds):
        return sorted(node.label for node in self.all(*kinds))

    @property
    def damage(self):
        return sorted((node["type"][0], node.label) for node in self.nodes.values() if node["cause"])

    def statements(self):
        """All that is stated, by labels and without regard to case or to where it stands on the page."""

        def named(term):
            node = self.nodes.get(term)
            return _name(term.value) if node is None else node.label

        found = []
        for node in self.nodes.values():
            subject = f"{node['type']} {node.label or node['namesSignal']}"
            for name in node.terms.keys() - _OF_THE_PAGE if node.kinds != {"Passage"} else ():
                found += [f"{subject} {name} {value}" for value in map(named, node.terms[name]) if value]
        return sorted(" ".join(words.lower().replace("–", " ").replace("-", " ").split()) for words in found)
