"""What a source is loaded as: editions and linksets, each one named graph."""

import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import chain
from typing import Any, Protocol

from pyoxigraph import NamedNode, RdfFormat, Store, Triple, parse, serialize

from nlagraph.errors import InputError
from nlagraph.graph.indexed import Indexed
from nlagraph.graph.naming import Naming, cited_nlas, named_places, numbers_given, signal_hashes
from nlagraph.graph.outline import Border, outline_of
from nlagraph.identity import digest_of_facts
from nlagraph.prose import edition_name
from nlagraph.vocabulary import NLA, slug, text_of


@dataclass(frozen=True)
class PackedGraph:
    """Triples kept compressed, since a store needs some twenty times the memory."""

    packed: bytes = field(repr=False)

    @classmethod
    def of(cls, triples: Iterable[Triple]) -> "PackedGraph":
        # One prefix saves a tenth of the memory. More would slow the loading.
        return cls(zlib.compress(serialize(triples, format=RdfFormat.TURTLE, prefixes={"": NLA.iri}) or b""))

    def __iter__(self) -> Iterator[Triple]:
        quads = parse(zlib.decompress(self.packed), RdfFormat.TURTLE, lenient=True)
        return (quad.triple for quad in quads)

    def load_into(self, store: Store, name: str | None = None) -> None:
        """Add the triples to the named graph, or else to the default graph."""
        target = NamedNode(name) if name else None
        store.load(zlib.decompress(self.packed), RdfFormat.TURTLE, to_graph=target, lenient=True)


@dataclass(frozen=True)
class Linkset:
    id: str
    file: str
    graph: PackedGraph = field(repr=False, compare=False)


class Original(Protocol):
    """The text that an edition was read from."""

    @property
    def lines(self) -> list[Any]:
        """As the reader decoded them."""

    @property
    def remembered(self) -> bytes:
        """What makes it quicker to read a later state of the text."""

    def numbered(self) -> list[tuple[int, int | None, str]]:
        """The number, page and text of each line that is read."""

    def with_lines(self, lines: Mapping[int, str]) -> "Edition":
        """The edition as it would be if the lines with these numbers read so."""


@dataclass(frozen=True)
class Edition:
    """One issue of an NLA. Its `id` is its IRI, and the name of its graph."""

    id: str
    title: str
    number: str | None
    effective: date | None
    file: str
    # The IRI of the NLA, which comes from its title. `Timeline.siblings` sees past a change of title.
    appendix: str
    # False when `file` is RDF, so that cited lines are not lines of that file.
    is_document: bool
    # False when its number, if it has one, comes from a neighbour.
    prints_number: bool = field(repr=False, compare=False)
    # The reader's doubts about this copy that are not damage.
    cautions: tuple[str, ...] = field(repr=False, compare=False)
    graph: PackedGraph = field(repr=False, compare=False)
    # The triples that a neighbour's audit needs, if that neighbour keeps to the border.
    outline: PackedGraph = field(repr=False, compare=False)
    border: Border = field(repr=False, compare=False)
    # The IRIs and numbers of its own NLA and those that it cites.
    citations: Mapping[str, Naming] = field(repr=False, compare=False)
    # The IRI and number of its own NLA, if it states one, and of each related document.
    numbers_given: frozenset[tuple[str, str]] = field(repr=False, compare=False)
    # The places, and the signals and plans, that it names. With none in common, only citations can disagree.
    named_places: Mapping[str, Naming] = field(repr=False, compare=False)
    signal_hashes: Sequence[int] = field(repr=False, compare=False)
    # None when `file` is RDF.
    original: Original | None = field(default=None, repr=False, compare=False)
    # The triples of `graph` that its RDF file leaves unsaid, and that loading fills in.
    implied: PackedGraph = field(default=PackedGraph.of([]), repr=False, compare=False)

    @cached_property
    def digest(self) -> str:
        """The same for any two copies that state the same facts."""
        return digest_of_facts(self.graph, NamedNode(self.id))

    def is_copy_of(self, other: "Edition") -> bool:
        """Turtle from an earlier version lacks some facts, but names the bytes that it came from."""
        if self.digest == other.digest:
            return True
        own, others = ({t.predicate: t.object for t in each.outline} for each in (self, other))
        is_one_older = (NLA.isReadInDetail in own) != (NLA.isReadInDetail in others)
        is_same_file = own.get(NLA.sourceSha256) == others.get(NLA.sourceSha256)
        return is_one_older and is_same_file and self.is_document != other.is_document

    @property
    def named_things(self) -> set[object]:
        return {*self.named_places, *self.signal_hashes}

    @property
    def is_draft(self) -> bool:
        return self.effective is None

    @property
    def name(self) -> str:
        return edition_name(self.number, self.title, self.effective)

    @property
    def file_stem(self) -> str:
        return f"{slug(self.title) or 'nla'}-{self.effective or self.digest}"


def edition_from(triples: list[Triple], file: str, *, is_document: bool) -> Edition:
    """Make an edition of triples that hold one nla:Edition, with its title and its NLA."""
    facts = Indexed(triples)
    node = min(facts.typed(NLA.Edition), key=str)

    def own(*predicates: NamedNode) -> list[str]:
        return list(map(text_of, facts.values(node, *predicates)))

    stated = {each: [*said, Triple(each, NLA.statedIn, node)] for each, said in facts.by_subject.items()}
    outlined, border = outline_of(facts)
    # What is only pointed at keeps its nla:statedIn, or its lack of a class would be blamed on others.
    pointed_at = {triple.object for each in outlined for triple in stated.get(each, ())}
    outline = (
        said if each in outlined else said[-1:] if each in pointed_at else () for each, said in stated.items()
    )
    return Edition(
        id=node.value,
        title=min(own(NLA.title)),
        number=min(own(NLA.printedNumber, NLA.number), default=None),
        effective=_date(own(NLA.effectiveDate), file),
        file=file,
        appendix=min(own(NLA.editionOf)),
        is_document=is_document,
        prints_number=bool(own(NLA.printedNumber)),
        cautions=tuple(sorted(map(text_of, facts.objects(NLA.caution)))),
        graph=PackedGraph.of(chain.from_iterable(stated.values())),
        outline=PackedGraph.of(chain.from_iterable(outline)),
        border=border,
        citations=cited_nlas(facts),
        numbers_given=numbers_given(facts),
        named_places=named_places(facts),
        signal_hashes=signal_hashes(facts),
    )


def _date(printed: list[str], file: str) -> date | None:
    if len(set(printed)) > 1:
        raise InputError(file, f"one edition has several effective dates: {', '.join(sorted(printed))}")
    try:
        return date.fromisoformat(printed[0]) if printed else None
    except ValueError as error:
        raise InputError(file, f"the effective date '{printed[0]}' is not a date (YYYY-MM-DD)") from error
