"""The triples of some shape files, indexed so that a shape can be taken apart."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from nlagraph.graph.view import Term
from nlagraph.vocabulary import NLA, RDF, SH, XSD

# Each target of SHACL Core, as a pattern that matches its focus nodes.
CORE_TARGETS = {
    SH.targetClass: "$this a {}",
    SH.targetSubjectsOf: "$this {} []",
    SH.targetObjectsOf: "[] {} $this",
    SH.targetNode: "BIND ({} AS $this)",
}
TARGETS = (SH.target, *CORE_TARGETS)
_PATH_FORMS = {
    SH.inversePath: "^({})",
    SH.zeroOrOnePath: "({})?",
    SH.zeroOrMorePath: "({})*",
    SH.oneOrMorePath: "({})+",
}


class ShapesGraph:
    def __init__(self, quads: Iterable[Quad]) -> None:
        self.quads: list[Quad] = []
        self._described: dict[object, list[tuple[NamedNode, Term]]] = defaultdict(list)
        self._values: dict[object, list[Term]] = defaultdict(list)
        self._parents: dict[object, Term] = {}
        self._outcomes: dict[object, list[Term]] = defaultdict(list)
        self.extend(quads)

    def extend(self, quads: Iterable[Quad]) -> None:
        for quad in quads:
            self.quads.append(quad)
            self._described[quad.subject].append((quad.predicate, quad.object))
            self._values[quad.subject, quad.predicate].append(quad.object)
            if quad.predicate == NLA.outcomeOf:
                self._outcomes[quad.object].append(quad.subject)
            else:
                self._parents.setdefault(quad.object, quad.subject)

    def described(self, node: object) -> list[tuple[NamedNode, Term]]:
        return self._described.get(node, [])

    def values(self, node: object, predicate: NamedNode) -> list[Term]:
        return self._values.get((node, predicate), [])

    def text(self, node: object, predicate: NamedNode) -> str:
        return next((term.value for term in self.values(node, predicate) if isinstance(term, Literal)), "")

    def members(self, head: Term) -> Iterator[Term]:
        """The members of an RDF list."""
        while first := self.values(head, RDF.first):
            yield first[0]
            head = self.values(head, RDF.rest)[0]

    def family(self, rule: Term) -> list[Term]:
        """A rule's own shape, and those that are its outcomes."""
        return [rule, *self._outcomes[rule]]

    def lineage(self, shape: Term | None) -> Iterator[Term]:
        """The shape, then each that holds it or of which it is an outcome."""
        seen = set()
        while shape is not None and shape not in seen:
            yield shape
            seen.add(shape)
            shape = next(iter(self.values(shape, NLA.outcomeOf)), None) or self._parents.get(shape)

    def inherited_text(self, shape: Term, predicate: NamedNode) -> str:
        return next(filter(None, (self.text(node, predicate) for node in self.lineage(shape))), "")

    def parts(self, shape: Term) -> list[Term]:
        """The shape, with the shapes, constraints, lists and paths that it is made of."""
        found = [shape]
        for node in found:
            values = (value for key, value in self.described(node) if key != NLA.outcomeOf)
            found += [value for value in values if value in self._described and value not in found]
        return found

    def focus_patterns(self, shape: Term) -> list[str]:
        """For each Core target of the shape, a SPARQL pattern that matches its focus nodes."""
        targets = [] if self.text(shape, SH.deactivated) == "true" else self.described(shape)
        return [
            CORE_TARGETS[key].format(value)
            for key, value in targets
            if key in CORE_TARGETS and isinstance(value, NamedNode)
        ]

    def sparql_path(self, path: Term) -> str:
        if isinstance(path, NamedNode):
            return str(path)
        for key, value in self.described(path):
            if key in _PATH_FORMS:
                return f"({_PATH_FORMS[key].format(self.sparql_path(value))})"
            if key == SH.alternativePath:
                return f"({'|'.join(map(self.sparql_path, self.members(value)))})"
        return f"({'/'.join(map(self.sparql_path, self.members(path)))})"

    def turtle(self, node: Term) -> str:
        """The node as Turtle, with a blank node written out in full."""
        if isinstance(node, Literal) and node.datatype in (XSD.integer, XSD.decimal, XSD.boolean):
            return node.value
        if not isinstance(node, BlankNode):
            return str(node)
        if self.values(node, RDF.first):
            return f"( {' '.join(map(self.turtle, self.members(node)))} )"
        return f"[ {' ; '.join(f'{key} {self.turtle(value)}' for key, value in self.described(node))} ]"
