"""One date's view: a store whose default graph holds some editions and all that they imply."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from threading import Lock

from pyoxigraph import (
    BlankNode,
    DefaultGraph,
    Literal,
    NamedNode,
    Quad,
    QuerySolutions,
    Store,
    Triple,
    Variable,
)

from nlagraph.graph.cache import are_shipped, remembered_of
from nlagraph.graph.edition import Edition, Linkset, PackedGraph
from nlagraph.graph.ontology import name_of, ontology
from nlagraph.prose import listed
from nlagraph.vocabulary import NLA, PREFIXES, RDF, RDFS, UNNAMED, XSD

Term = NamedNode | BlankNode | Literal | Triple
Row = dict[str, Term]

_NODES = (NamedNode, BlankNode)
_DEFAULT = DefaultGraph()


class LazyStore:
    """A store whose `nla:` properties are loaded as they are wanted, since a question needs under half."""

    def __init__(self, store: Store, waiting: Mapping[str | None, PackedGraph] | None = None) -> None:
        self._store, self._waiting, self._lock = store, dict(waiting or {}), Lock()

    def having(self, names: Collection[str] | None = None) -> Store:
        """The store, with all its triples or at least those of the properties with these names."""
        if self._waiting:
            with self._lock:
                for name in [each for each in self._waiting if names is None or each in (None, *names)]:
                    self._waiting[name].load_into(self._store)
                    del self._waiting[name]
        return self._store


class View:
    def __init__(self, store: Store | LazyStore, editions: Iterable[Edition]) -> None:
        self.lazy_store = store if isinstance(store, LazyStore) else LazyStore(store)
        self.editions = {edition.id: edition for edition in editions}

    @classmethod
    def of(
        cls,
        editions: Sequence[Edition],
        linksets: Sequence[Linkset] = (),
        wanted: Iterable[str] | None = None,
    ) -> "View":
        """`wanted` limits inference to what those term names need."""
        sources: list[Edition | Linkset] = [*editions, *linksets]
        if wanted is None and are_shipped(sources):
            by_property = remembered_of(sources, "view", lambda: _by_property(_inferred(editions, linksets)))
            return cls(LazyStore(stated_store([]), by_property), editions)
        return cls(_inferred(editions, linksets, wanted), editions)

    @cached_property
    def store(self) -> Store:
        return self.lazy_store.having()

    def select(self, query: str, prefixes: dict[str, str] = PREFIXES, /, **bound: Term) -> Iterator[Row]:
        """Rows by variable name, less unbound variables. A user's query must pass `refuse_service` first."""
        substitutions = {Variable(name): term for name, term in bound.items()}
        solutions = self.store.query(query, prefixes=prefixes, substitutions=substitutions)
        assert isinstance(solutions, QuerySolutions)
        names = [variable.value for variable in solutions.variables]
        for solution in solutions:
            yield {name: term for name, term in zip(names, solution, strict=True) if term is not None}

    def column(self, query: str) -> set[Term]:
        """The values of a query's one variable."""
        solutions = self.store.query(query)
        assert isinstance(solutions, QuerySolutions)
        return {solution[0] for solution in solutions}

    def objects(self, subject: Term, predicate: NamedNode) -> list[Term]:
        if not isinstance(subject, _NODES):
            return []
        quads = self.store.quads_for_pattern(subject, predicate, None, _DEFAULT)
        found = [quad.object for quad in quads]
        return sorted(found, key=str) if len(found) > 1 else found

    def subjects(self, predicate: NamedNode, value: Term | None = None) -> list[Term]:
        quads = self.store.quads_for_pattern(None, predicate, value, _DEFAULT)
        return sorted({quad.subject for quad in quads}, key=str)

    def text(self, subject: Term, predicate: NamedNode) -> str | None:
        return next((t.value for t in self.objects(subject, predicate) if not isinstance(t, Triple)), None)

    def numbers(self, subject: Term, predicate: NamedNode) -> list[Decimal]:
        """The numeric values in rising order."""
        return sorted(n for each in self.objects(subject, predicate) if (n := as_number(each)) is not None)

    def is_a(self, node: Term, kind: NamedNode) -> bool:
        return isinstance(node, _NODES) and Quad(node, RDF.type, kind) in self.store

    def editions_stating(self, node: Term) -> list[Edition]:
        names = (term.value for term in self.objects(node, NLA.statedIn) if isinstance(term, NamedNode))
        return [self.editions[name] for name in names if name in self.editions]

    @cached_property
    def cited_titles(self) -> dict[str | None, str]:
        """By NLA number, the title that it is cited with: the first in the alphabet, if they differ."""
        titled = self.subjects(NLA.citedTitle)
        pairs = ((self.text(each, NLA.citedTitle), self.text(each, NLA.citedNumber)) for each in titled)
        return {number: title for title, number in sorted(filter(all, pairs), reverse=True) if title}

    def label(self, term: Term) -> str:
        """A readable name for anything. An edition goes by its title, and a km has three decimals."""
        if isinstance(term, Literal):
            is_km = term.datatype == XSD.decimal and (number := as_number(term)) is not None
            return f"{number:.3f}" if is_km else term.value
        if not isinstance(term, NamedNode):
            return "an unnamed thing"
        if term.value in self.editions:
            return self.editions[term.value].title
        if label := self.text(term, RDFS.label):
            return label
        if term.value.startswith(UNNAMED.iri):
            return self._described(term)
        return term.value.rstrip("/").replace("#", "/").rpartition("/")[2]

    def _described(self, node: NamedNode) -> str:
        """What was a blank node goes by its narrowest class and its km."""
        kinds = self.objects(node, RDF.type)
        # To the reference engine, each class is a subclass of itself.
        broader = {each for kind in kinds for each in self.objects(kind, RDFS.subClassOf) if each != kind}
        names = (self.text(kind, RDFS.label) for kind in kinds if kind not in broader)
        kms = [f"{km:.3f}" for term in (NLA.km, NLA.kilometrage) for km in self.numbers(node, term)]
        name = re.sub(
            r"\b[A-Z](?=[a-z])", lambda first: first[0].lower(), min(filter(None, names), default="thing")
        )
        return f"the unnamed {name}" + (f" at {listed(kms)} km" if kms else "")


def stated_store(editions: Sequence[Edition], linksets: Sequence[Linkset] = ()) -> Store:
    """The ontology and the stated triples, in the default graph."""
    store = Store()
    store.extend(ontology())
    for graph in [edition.graph for edition in editions] + [linkset.graph for linkset in linksets]:
        graph.load_into(store)
    return store


def _inferred(
    editions: Sequence[Edition], linksets: Sequence[Linkset], wanted: Iterable[str] | None = None
) -> Store:
    from nlagraph.graph.inference import infer

    infer(store := stated_store(editions, linksets), wanted)
    return store


def _by_property(store: Store) -> dict[str | None, PackedGraph]:
    """A view by the names of its properties, less the ontology, whose blank nodes would lose their labels."""
    triples = defaultdict(list)
    for quad in sorted(set(store).difference(ontology()), key=str):
        # Passages are a third of all things, and have no names to be found by.
        triples[name_of(NLA.Passage if quad.object == NLA.Passage else quad.predicate)].append(quad.triple)
    return {name: PackedGraph.of(own) for name, own in triples.items()}


def as_number(term: object) -> Decimal | None:
    if not isinstance(term, Literal) or term.datatype not in (XSD.decimal, XSD.integer, XSD.double):
        return None
    try:
        number = Decimal(term.value)
    except ArithmeticError:
        return None
    return number if number.is_finite() else None
